//! The tasks, one by one, and who has each: by the file, then the plan, then the lead's own hand.

use std::collections::HashMap;
use std::ops::Range;

use evenhand_tables::{Fault, MOST_TASKS, Status, Tasks, show_count};

use super::types::NO_TYPE;
use super::{Day, Deadline, LineId, PersonId, TaskId, TimingId, TypeId};
use crate::desk::library::{Library, table};
use crate::planning::StoredPlan;
use crate::workspace::TYPED_IN_KEY;
use crate::{BlobId, Edits};

/// A row of the tasks table, or the tasks of one type that were typed in.
#[derive(Clone, Default)]
pub(crate) struct Line {
    /// Names it from one export to the next.
    pub(crate) key: String,
    pub(crate) id: String,
    pub(crate) type_id: TypeId,
    pub(crate) timing: TimingId,
    /// The row as it was read.
    pub(crate) given: evenhand_tables::Task,
    /// Who has it in the tasks file.
    pub(crate) came_with: Option<PersonId>,
    pub(crate) deadline: Option<Deadline>,
    /// Whether its cell in the column of types is empty. It is left over for that reason.
    pub(crate) lacks_type: bool,
    /// Whether `id` is the file's own, and not made up for a row that has none.
    pub(crate) has_own_id: bool,
    /// Its place in [`Day::task_tables`]. `None` if it was typed in.
    pub(crate) table: Option<usize>,
    tasks: Range<usize>,
}

#[derive(Clone, Copy)]
pub(crate) struct Task {
    pub(crate) line: LineId,
    pub(crate) person: Option<PersonId>,
    /// The same, even if they have gone home or lost the skill.
    pub(crate) last_with: Option<PersonId>,
    pub(crate) pinned: bool,
    pub(crate) status: Status,
    /// Waiting on someone else. It stays with its person, and takes no time today.
    pub(crate) on_hold: bool,
    /// Done before today, so that it takes none of today's time.
    pub(crate) done_earlier: bool,
}

impl Line {
    pub(crate) fn tasks(&self) -> impl ExactSizeIterator<Item = TaskId> + use<> {
        self.tasks.clone().map(TaskId::from)
    }

    pub(crate) fn count(&self) -> usize {
        self.tasks.len()
    }

    /// Which of its tasks that is, from 0.
    pub(crate) fn place_of(&self, task: TaskId) -> u32 {
        (usize::from(task) - self.tasks.start) as u32
    }

    pub(crate) fn task_at(&self, place: u32) -> Option<TaskId> {
        self.tasks.clone().nth(place as usize).map(TaskId::from)
    }

    pub(crate) fn is_typed_in(&self) -> bool {
        self.table.is_none()
    }
}

impl Task {
    /// Whether it stays with its person whatever the plan.
    pub(crate) fn is_fixed(&self) -> bool {
        self.person.is_some() && (self.pinned || self.on_hold || self.status != Status::Open)
    }

    pub(crate) fn is_done(&self) -> bool {
        self.status == Status::Done
    }

    /// Whether it is work for today's plan.
    pub(crate) fn is_to_do(&self) -> bool {
        !self.is_done() && !self.on_hold
    }

    /// Whose shift it has taken time from.
    pub(crate) fn done_today_by(&self) -> Option<PersonId> {
        self.person.filter(|_| self.is_done() && !self.done_earlier)
    }

    /// Who has it still to do.
    pub(crate) fn doer(&self) -> Option<PersonId> {
        self.person.filter(|_| self.is_to_do())
    }

    pub(crate) fn is_left_over(&self) -> bool {
        self.person.is_none() && self.is_to_do()
    }
}

impl Day {
    pub(super) fn add_tasks(
        &mut self,
        library: &Library,
        edits: &Edits,
        plan: Option<&StoredPlan>,
    ) -> Result<(), Fault> {
        let file = table!(library, Tasks);
        if let Some((loaded, tasks)) = file {
            self.task_tables.push(loaded.clone());
            self.add_file(&loaded.source, tasks);
        }
        self.add_typed_in(edits)?;
        if let Some(plan) = plan {
            let source = file.map(|(loaded, _)| &loaded.source);
            self.follow_plan(plan, plan.tasks_from.as_ref() != source);
        }
        self.follow_task_edits(edits);
        Ok(())
    }

    fn add_file(&mut self, source: &BlobId, tasks: &Tasks) {
        self.extra_headers.clone_from(&tasks.extra_headers);
        let types = self.type_names.translate(&tasks.types);
        let people = self.people_names.translate(&tasks.people);
        let ids = tasks.rows.iter().filter_map(|row| row.id.as_deref());
        let mut copies: HashMap<&str, u32> = ids.map(|id| (id, 0)).collect();
        for (index, row) in tasks.rows.iter().enumerate() {
            let mut line = Line {
                type_id: match row.kind {
                    Some(own) => types.of(own),
                    None => self.type_named_by_id(row),
                },
                given: row.clone(),
                has_own_id: row.id.is_some(),
                lacks_type: row.kind.is_none() && !tasks.types.all().is_empty(),
                table: Some(0),
                came_with: row.person.map(|own| people.of(own)),
                ..Line::default()
            };
            if let Some(id) = &row.id {
                let copy = copies.entry(id).or_default();
                *copy += 1;
                line.id.clone_from(id);
                line.key = format!("{id}\t{}\t{copy}", self.types[line.type_id].name);
            } else {
                line.id = unused_id(format!("T{}", index + 1), &copies);
                // A row's place says nothing about which task it is in the next export.
                line.key = format!("\t{}\t{index}", source.as_str());
            }
            self.add_line(line);
        }
    }

    /// A lone column of names may have been taken for ids.
    fn type_named_by_id(&self, row: &evenhand_tables::Task) -> TypeId {
        let named = row.id.as_ref().and_then(|id| self.find_type(id));
        named.or(self.find_type(NO_TYPE)).unwrap_or_default()
    }

    fn add_typed_in(&mut self, edits: &Edits) -> Result<(), Fault> {
        for (name, &count) in edits.waiting.iter().filter(|&(_, &count)| count > 0) {
            if self.tasks.len() as u64 + u64::from(count) > MOST_TASKS.into() {
                let problem = format!(
                    "The {name} that were typed in take the day past {} tasks",
                    show_count(MOST_TASKS as usize)
                );
                return Err(Fault::new("", problem, "Lower the number"));
            }
            let mut given = evenhand_tables::Task::default();
            given.count = Some(count);
            given.extras = vec![String::new(); self.extra_headers.len()];
            self.add_line(Line {
                key: format!("{TYPED_IN_KEY}{name}"),
                id: format!("{name} (added)"),
                type_id: self.find_type(name).unwrap_or_default(),
                given,
                ..Line::default()
            });
        }
        Ok(())
    }

    fn add_line(&mut self, mut line: Line) {
        let status = match line.given.status {
            Status::Started if line.came_with.is_none() => Status::Open,
            status => status,
        };
        let completed = line.given.completed.and_then(|moment| moment.date());
        let first_date = self.span().start.date().min(self.today);
        line.deadline = self.deadline_of(&line);
        let task = Task {
            line: self.lines.next_key(),
            person: line.came_with,
            last_with: line.came_with,
            pinned: line.given.pinned,
            status,
            on_hold: line.given.on_hold && status != Status::Done,
            done_earlier: completed.is_some_and(|date| date < first_date),
        };
        let first = self.tasks.len();
        line.tasks = first..first + line.given.count.unwrap_or(1) as usize;
        self.tasks.resize(line.tasks.end, task);
        self.lines.push(line);
    }

    /// An export that is newer than the plan knows better who has a task, if it differs from the export before it.
    fn follow_plan(&mut self, plan: &StoredPlan, file_is_newer: bool) {
        let people = plan.people.iter().map(|name| self.find_person(name));
        let people: Vec<Option<PersonId>> = people.collect();
        let known = |number: Option<u32>| *people.get(number? as usize)?;
        let planned: HashMap<&str, _> = plan
            .lines
            .iter()
            .map(|(key, came_with, holders)| (key.as_str(), (*came_with, holders)))
            .collect();
        for line in &self.lines {
            let Some(&(came_with, holders)) = planned.get(line.key.as_str()) else {
                continue;
            };
            let reassigned = line.came_with.is_some() && line.came_with != known(came_with);
            for (task_id, &holder) in line.tasks().zip(holders) {
                let task = &mut self.tasks[task_id];
                let file_knows_better = file_is_newer && (reassigned || task.is_fixed());
                if !file_knows_better {
                    task.person = known(holder);
                }
            }
        }
    }

    fn follow_task_edits(&mut self, edits: &Edits) {
        for line in &self.lines {
            let Some(own_edits) = edits.tasks.get(&line.key) else {
                continue;
            };
            for (&place, edit) in own_edits {
                let Some(task_id) = line.task_at(place) else {
                    continue;
                };
                let task = &mut self.tasks[task_id];
                if let Some(name) = &edit.person {
                    task.person = self.people_names.find(name).or(task.person);
                }
                task.pinned = edit.pinned.unwrap_or(task.pinned);
                // A fresher export may know that what was marked as started is done.
                if !(task.is_done() && edit.status == Some(Status::Started)) {
                    task.status = edit.status.unwrap_or(task.status);
                }
                task.on_hold &= edit.status.is_none();
                task.done_earlier |= edit.done_on.is_some();
            }
        }
    }

    /// A plan or a file may name someone who has since gone home, or lost the skill.
    pub(super) fn release_from_the_unable(&mut self) {
        for task in &mut self.tasks {
            task.last_with = task.person;
            let timing = &self.timings[self.lines[task.line].timing];
            let is_able =
                |person: PersonId| self.people[person].is_in() && timing.offer(person).is_some();
            if !task.is_fixed() && !task.person.is_some_and(is_able) {
                task.person = None;
            }
        }
    }
}

fn unused_id(mut id: String, taken: &HashMap<&str, u32>) -> String {
    while taken.contains_key(id.as_str()) {
        id.push('+');
    }
    id
}
