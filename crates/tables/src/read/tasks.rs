//! Today's tasks, and the types' baselines.

use std::collections::HashMap;

use super::Walk;
use super::row::{Cell, Row, Trouble};
use crate::names::without_zero_fraction;
use crate::{Field, MOST_TASKS, Task, Tasks, Types, show_count};

pub(super) fn read_tasks(walk: &mut Walk) -> Tasks {
    let sheet = walk.sheet;
    let is_used = |&column: &usize| {
        !sheet.cell(sheet.header_row, column).is_empty()
            || sheet
                .body
                .clone()
                .any(|row| !sheet.cell(row, column).is_empty())
    };
    let extras: Vec<usize> = walk.columns.unused().filter(is_used).collect();
    let mut tasks = Tasks {
        extra_headers: extras
            .iter()
            .map(|&column| sheet.headers[column].clone())
            .collect(),
        ..Tasks::default()
    };
    let (has_id, has_count) = (walk.has(Field::Task), walk.has(Field::Count));
    // A plan for tasks without types has that column, but empty.
    let has_type = walk.columns.get(Field::Type).is_some_and(|column| {
        walk.rows
            .iter()
            .any(|&row| !sheet.cell(row, column).is_empty())
    });
    let mut first_rows = HashMap::new();
    let mut total = 0;
    walk.each(&mut |row| {
        let id = Some(without_zero_fraction(row.raw(Field::Task))).filter(|id| !id.is_empty());
        let kind = row.name(Field::Type);
        if kind.is_none() && (has_type || id.is_none()) {
            return Err(row.fault(
                if has_type || !has_id {
                    Field::Type
                } else {
                    Field::Task
                },
                "does not say what the task is",
                "Fill it in, or delete the row",
            ));
        }
        let task = Task {
            row: row.number(),
            id: id.map(str::to_owned),
            kind: kind.map(|kind| tasks.types.add(kind)),
            count: count(row)?,
            baseline: row.positive_duration(Field::Baseline)?,
            size: row.number_in(
                Field::Size,
                0.001..=1000.0,
                "Give a factor from 0.001 to 1,000; 1 is a usual task",
            )?,
            priority: row.priority()?,
            due: row.moment(Field::Due)?,
            person: row
                .name(Field::Person)
                .map(|person| tasks.people.add(person)),
            pinned: row.yes_or_no(Field::Pinned)?.unwrap_or(false),
            status: row.status()?.unwrap_or_default(),
            extras: extras
                .iter()
                .map(|&column| sheet.cell(row.index, column).to_owned())
                .collect(),
            ..Task::default()
        };
        if task.pinned && task.person.is_none() {
            return Err(row.fault(
                Field::Pinned,
                "pins the task to nobody",
                "Name its person, or take the pin off",
            ));
        }
        // A plan gives a row with a count back as one row for each person, all under its id.
        let share = has_count.then_some((task.person, task.pinned, task.status));
        if let Some(first) = id.and_then(|id| first_rows.insert((id, share), task.row)) {
            return Err(row.fault(
                Field::Task,
                format!("is a repeated task id: row {first} has it too"),
                "Give each task its own id, or delete the repeat",
            ));
        }
        total += u64::from(task.count.unwrap_or(1));
        if total > MOST_TASKS.into() {
            let problem = format!(
                "takes the day past the limit of {} tasks",
                show_count(MOST_TASKS as usize)
            );
            return Err(row.fault(
                if has_count { Field::Count } else { Field::Type },
                problem,
                "Plan the day in parts",
            ));
        }
        tasks.rows.push(task);
        Ok(())
    });
    tasks
}

fn count(row: &Row) -> Cell<u32> {
    let fix = "Give a whole number from 0 to 1,000,000";
    match row.number_in(Field::Count, 0.0..=MOST_TASKS.into(), fix)? {
        Some(count) if count.fract() != 0.0 => {
            Err(row.fault(Field::Count, "is not a whole number", fix))
        }
        count => Ok(count.map(|count| count as u32)),
    }
}

pub(super) fn read_types(walk: &mut Walk) -> Types {
    let mut types = Types::default();
    walk.each(&mut |row| {
        let name = row.name(Field::Type).ok_or_else(|| {
            row.fault(
                Field::Type,
                "names no type",
                "Fill it in, or delete the row",
            )
        })?;
        let baseline = row.positive_duration(Field::Baseline)?;
        match types.baselines.get(types.types.add(name) as usize) {
            None => {
                types.baselines.push(baseline);
                types.turnarounds.push(None);
            }
            Some(&known) if known == baseline => {
                return Err(Trouble::SetAside("the same as an earlier row"));
            }
            Some(_) => {
                return Err(row.fault(
                    Field::Type,
                    "has another baseline in an earlier row",
                    "Keep one row for each type",
                ));
            }
        }
        Ok(())
    });
    types
}
