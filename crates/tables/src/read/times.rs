//! Each person's time for each task or type, known or forecast by the user.

use std::collections::HashMap;

use super::Walk;
use super::row::Trouble;
use crate::names::without_zero_fraction;
use crate::{Fault, Field, Time, TimeOf, Times};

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
        let person = row.name(Field::Person).ok_or_else(|| {
            row.fault(
                Field::Person,
                "names nobody",
                "Fill it in, or delete the row",
            )
        })?;
        let seconds = row
            .positive_duration(Field::Time)?
            .ok_or(Trouble::SetAside(
                "no time, so the person is taken to lack the skill",
            ))?;
        let of = match (
            without_zero_fraction(row.raw(Field::Task)),
            row.name(Field::Type),
        ) {
            ("", None) => {
                return Err(row.fault(
                    subject,
                    "does not say what the time is for",
                    "Fill it in, or delete the row",
                ));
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
            deviation: None,
            seconds,
            overrun: row.duration(Field::Overrun)?,
            miss_chance: row
                .number_in(
                    Field::MissChance,
                    0.0..=1.0,
                    "Give a chance from 0 to 1, or a percentage",
                )?
                .map(|chance| chance as f32),
            baseline: row.positive_duration(Field::Baseline)?,
            person: times.people.add(person),
        });
        Ok(())
    });

    times
        .rows
        .sort_unstable_by_key(|time| (time.of, time.person, time.row));
    if let Some([first, again]) = times
        .rows
        .array_windows()
        .find(|[a, b]| (a.of, a.person) == (b.of, b.person))
    {
        let problem = format!(
            "already has a time for this {} in row {}",
            subject.name(),
            first.row
        );
        let fault = Fault::new(
            &walk.sheet.name,
            problem,
            "Keep one time for each pair, or read the file as a history",
        );
        let header = walk
            .columns
            .get(Field::Person)
            .map(|column| walk.sheet.headers[column].as_str());
        walk.reading.faults.push(fault.at(
            Some(again.row),
            header,
            &times.people.all()[again.person as usize],
        ));
    }
    times
}
