//! The things that the lead can change, one at a time.

use std::collections::BTreeMap;

use evenhand_clock::{Length, Span};
use evenhand_solver::Limit;
use evenhand_tables::{ClockSpan, Status, Turnaround};
use serde::{Deserialize, Serialize};

use super::TaskKey;
use crate::Workspace;

/// One thing that the lead can change. People and types that no table has come into being by being named.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
#[doc(hidden)]
pub enum Change {
    Present {
        person: String,
        present: bool,
    },
    /// Their working time, without the time away.
    Shift {
        person: String,
        seconds: f64,
    },
    /// Added to any that they already have.
    Overtime {
        person: String,
        seconds: f64,
    },
    /// Overtime before the shift, added to any that they already have.
    StartEarly {
        person: String,
        length: Length,
    },
    /// In seconds after midnight.
    Start {
        person: String,
        time: f64,
    },
    /// The stretches that they work, in order. None at all goes back to the tables' hours.
    Hours {
        person: String,
        spans: Vec<ClockSpan>,
    },
    Away {
        person: String,
        spans: Vec<ClockSpan>,
    },
    /// A break with no time of its own.
    Break {
        person: String,
        length: Length,
    },
    /// In seconds after midnight. `None` calls them back.
    SendHome {
        person: String,
        time: Option<f64>,
    },
    Skill {
        person: String,
        kind: String,
        has: bool,
    },
    /// Gives the skill to someone who is new to it, and so slower than the type's average.
    Train {
        person: String,
        kind: String,
    },
    /// Someone from outside for today, who works just that span and knows only that type.
    Borrow {
        person: String,
        kind: String,
        span: Span,
    },
    KeepOwners(bool),
    /// `None` goes back to the tables' baseline.
    Baseline {
        kind: String,
        seconds: Option<f64>,
    },
    /// `None` goes back to the tables' turnaround.
    Turnaround {
        kind: String,
        turnaround: Option<Turnaround>,
    },
    /// Tasks that no file has.
    Waiting {
        kind: String,
        count: u32,
    },
    /// For the outlook. `None` goes back to the history's.
    Arrivals {
        kind: String,
        a_day: Option<f64>,
    },
    SameAs {
        spelling: String,
        name: String,
    },
    Limit {
        limit: Limit,
        value: Option<f64>,
    },
    /// Gives the task to the person, and holds it there or lets it go.
    Pin {
        task: TaskKey,
        person: String,
        pinned: bool,
    },
    Status {
        task: TaskKey,
        person: Option<String>,
        status: Status,
    },
}

impl Workspace {
    /// Records a change. The desk follows it at its next update.
    #[doc(hidden)]
    pub fn apply(&mut self, change: Change) {
        let edits = &mut self.edits;
        match change {
            Change::Present { person, present } => {
                edits.change_hours(person, |edit| edit.present = Some(present))
            }
            Change::Shift { person, seconds } => edits.change_hours(person, |edit| {
                edit.shift = Some(seconds);
                edit.drop_overtime();
            }),
            Change::Overtime { person, seconds } => edits.person(person).overtime += seconds,
            Change::Start { person, time } => {
                edits.change_hours(person, |edit| edit.start = Some(time))
            }
            Change::Hours { person, spans } => edits.change_hours(person, |edit| {
                edit.working.clone_from(&spans);
                edit.shift = None;
                edit.start = None;
                edit.drop_overtime();
            }),
            Change::Away { person, spans } => {
                edits.change_hours(person, |edit| edit.away = Some(spans.clone()))
            }
            Change::Break { person, length } => {
                edits.change_hours(person, |edit| edit.break_length = Some(length))
            }
            Change::SendHome { person, time } => edits.person(person).left_at = time,
            Change::StartEarly { person, length } => edits.person(person).early += length,
            Change::Skill { person, kind, has } => {
                let edit = edits.person(person);
                edit.trained_in.remove(&kind);
                edit.skills.insert(kind, has);
            }
            Change::Train { person, kind } => {
                let edit = edits.person(person);
                edit.trained_in.insert(kind.clone());
                edit.skills.insert(kind, true);
            }
            Change::Borrow { person, kind, span } => {
                let edit = edits.person(person);
                edit.present = Some(true);
                edit.borrowed = Some(span);
                edit.skills.insert(kind, true);
            }
            Change::KeepOwners(keep) => self.settings.keep_owners = keep,
            Change::Baseline { kind, seconds } => set(&mut edits.baselines, kind, seconds),
            Change::Turnaround { kind, turnaround } => {
                set(&mut edits.turnarounds, kind, turnaround)
            }
            Change::Waiting { kind, count } => set(&mut edits.waiting, kind, Some(count)),
            Change::Arrivals { kind, a_day } => set(&mut edits.arrivals, kind, a_day),
            Change::SameAs { spelling, name } => set(&mut edits.same_as, spelling, Some(name)),
            Change::Limit { limit, value } => *self.settings.limits.get_mut(limit) = value,
            Change::Pin {
                task,
                person,
                pinned,
            } => {
                let edit = edits.task(task);
                edit.person = Some(person);
                edit.pinned = Some(pinned);
            }
            Change::Status {
                task,
                person,
                status,
            } => {
                let edit = edits.task(task);
                edit.person = person;
                edit.status = Some(status);
                edit.after_drop = self.drops;
                edit.done_earlier = false;
                edit.is_planned_for = false;
            }
        }
    }
}

fn set<T>(by_name: &mut BTreeMap<String, T>, name: String, value: Option<T>) {
    match value {
        Some(value) => by_name.insert(name, value),
        None => by_name.remove(&name),
    };
}
