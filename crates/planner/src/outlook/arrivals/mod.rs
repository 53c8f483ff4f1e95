//! What is expected to arrive: what the lead typed in, else what the history shows.

mod history;

use std::collections::BTreeMap;

use evenhand_clock::Date;
use evenhand_forecast::Scatter;
use evenhand_tables::{Fault, MOST_TASKS, show_count};
use typed_index_collections::TiVec;

use self::history::Learned;
pub use self::history::OR_TYPE_IN_ARRIVALS;
use super::result::to_tenths;
use super::{ArrivalRate, ArrivalSource};
use crate::Desk;
use crate::day::{Day, TypeId};

pub(super) struct Expected {
    learned: Option<Learned>,
    /// Tasks a working day.
    typed: TiVec<TypeId, Option<f64>>,
}

impl Expected {
    /// `given` overrules what the workspace has typed in.
    pub(super) fn new(
        desk: &Desk,
        given: &BTreeMap<String, f64>,
        notes: &mut Vec<String>,
    ) -> Result<Self, Fault> {
        let day = &desk.day;
        let mut typed = day.by_type(None);
        // The workspace may still hold a figure for a type of earlier files.
        for (name, &count) in &desk.workspace.edits.arrivals {
            if let Some(type_id) = day.find_type(name) {
                typed[type_id] = Some(checked(name, count)?);
            }
        }
        for (name, &count) in given {
            let type_id = day.find_type(name).ok_or_else(|| no_such_type(name))?;
            typed[type_id] = Some(checked(name, count)?);
        }
        let learned = match Learned::new(desk) {
            Ok(learned) => {
                notes.push(learned.note.clone());
                Some(learned)
            }
            Err(fault) if typed.iter().all(Option::is_none) => return Err(fault),
            Err(_) => {
                notes.push(typed_only_note(&typed));
                None
            }
        };
        Ok(Self { learned, typed })
    }

    pub(super) fn on(&self, day: &Day, date: Date) -> TiVec<TypeId, f64> {
        let is_working_day = day.calendar.is_working_day(date);
        let of_type = |(type_id, typed): (TypeId, &Option<f64>)| match (*typed, &self.learned) {
            (Some(count), _) if is_working_day => count,
            (None, Some(learned)) => learned.expected(type_id, date),
            _ => 0.0,
        };
        self.typed.iter_enumerated().map(of_type).collect()
    }

    pub(super) fn scatter(&self) -> Scatter {
        self.learned
            .as_ref()
            .map(Learned::scatter)
            .unwrap_or_default()
    }

    pub(super) fn rates(&self, day: &Day) -> Vec<ArrivalRate> {
        let mut by_weekday = day.by_type([0.0; 7]);
        for date in (1..=7).map(|days| day.today.plus_days(days)) {
            let weekday = date.weekday().to_monday_zero_offset() as usize;
            for (type_id, &count) in self.on(day, date).iter_enumerated() {
                by_weekday[type_id][weekday] = count;
            }
        }
        let mut rates = Vec::new();
        for (type_id, counts) in by_weekday.into_iter_enumerated() {
            let source = match self.typed[type_id] {
                Some(_) => ArrivalSource::Typed,
                None if counts.iter().any(|&count| count > 0.0) => ArrivalSource::Learned,
                None => continue,
            };
            rates.push(ArrivalRate {
                kind: day.types[type_id].name.clone(),
                source,
                by_weekday: counts.map(to_tenths),
            });
        }
        rates
    }
}

fn checked(name: &str, count: f64) -> Result<f64, Fault> {
    if (0.0..=f64::from(MOST_TASKS)).contains(&count) {
        return Ok(count);
    }
    Err(Fault::new(
        "",
        format!("{count} tasks of {name} cannot arrive in a day"),
        format!(
            "Give a number from 0 to {}",
            show_count(MOST_TASKS as usize)
        ),
    ))
}

fn no_such_type(name: &str) -> Fault {
    Fault::new(
        "",
        format!("Arrivals are given for {name}, but no table has that type"),
        "Spell it as the tasks or the history do",
    )
}

fn typed_only_note(typed: &TiVec<TypeId, Option<f64>>) -> String {
    let mut note = "Arrivals are as typed in, on each working day.".to_owned();
    if typed.contains(&None) {
        note += " Nothing arrives of the types that have no figure.";
    }
    note
}
