//! Each person's time for each task or type, known or forecast by the user.

use std::collections::HashMap;

use super::row::{Row, Trouble};
use super::walk::Walk;
use crate::cell::words;
use crate::names::without_zero_fraction;
use crate::{Fault, Field, Time, TimeOf, Times};

const FILL_IT_IN: &str = "Fill it in, or delete the row";

pub(super) fn read(walk: &mut Walk) -> Times {
    let mut times = Times::default();
    times.rows.reserve(walk.rows.len());
    let mut ids: HashMap<&str, u32> = HashMap::new();
    let subject = if walk.has(Field::Task) {
        Field::Task
    } else {
        Field::Type
    };
    walk.each(&mut |row| {
        let name = row.name(Field::Person);
        let is_somebody =
            |name: &&str| times.people.find(name).is_some() || !words::is_nobody(name);
        let person = name
            .filter(is_somebody)
            .ok_or_else(|| row.fault(Field::Person, "names nobody", FILL_IT_IN))?;
        let no_time = Trouble::SetAside("no time, so the person is taken to lack the skill");
        let seconds = row.positive_duration(Field::Time)?.ok_or(no_time)?;
        let id = without_zero_fraction(row.raw(Field::Task));
        let of = match (id, row.name(Field::Type)) {
            ("", None) => {
                return Err(row.fault(subject, "does not say what the time is for", FILL_IT_IN));
            }
            ("", Some(kind)) => TimeOf::Type(times.types.add(kind)),
            (id, _) => TimeOf::Task(*ids.entry(id).or_insert_with(|| {
                times.task_ids.push(id.to_owned());
                times.task_ids.len() as u32 - 1
            })),
        };
        times.rows.push(Time {
            row: row.number(),
            of,
            seconds,
            overrun: row.duration(Field::Overrun)?,
            miss_chance: miss_chance(row)?,
            baseline: row.positive_duration(Field::Baseline)?,
            deviation: row.duration(Field::Deviation)?,
            person: times.people.add(person),
        });
        Ok(())
    });
    times
        .rows
        .sort_unstable_by_key(|time| (time.of, time.person, time.row));
    refuse_repeats(walk, &times, subject);
    times
}

fn miss_chance(row: &Row) -> Result<Option<f32>, Trouble> {
    let fix = "Give a chance from 0 to 1, or a percentage";
    let chance = row.number_in(Field::MissChance, 0.0..=1.0, fix)?;
    Ok(chance.map(|chance| chance as f32))
}

fn refuse_repeats(walk: &mut Walk, times: &Times, subject: Field) {
    let mut neighbours = times.rows.array_windows();
    let Some([first, again]) = neighbours.find(|[a, b]| a.of == b.of && a.person == b.person)
    else {
        return;
    };
    let problem = format!(
        "already has a time for this {} in row {}",
        subject.name(),
        first.row
    );
    let fix = "Keep one time for each pair, or read the file as a history";
    let name = &times.people.all()[again.person as usize];
    let fault = Fault::new(&walk.sheet.name, problem, fix);
    walk.reading
        .faults
        .push(fault.at(Some(again.row), Some(walk.header(Field::Person)), name));
}
