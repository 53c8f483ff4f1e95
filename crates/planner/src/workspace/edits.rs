//! What the lead has changed by hand. It lies over the files, which stay as they were.

use std::collections::BTreeMap;

use evenhand_solver::Limit;
use evenhand_tables::Status;
use serde::{Deserialize, Serialize};

use crate::Workspace;

/// Durations are in seconds, and times of day in seconds after midnight.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Edits {
    /// The day being planned, in days since 1970. Due dates are measured from it.
    pub today: i32,
    pub now: Option<f64>,
    pub(crate) people: BTreeMap<String, PersonEdit>,
    pub(crate) baselines: BTreeMap<String, f64>,
    /// Tasks that were typed in, by type.
    pub(crate) waiting: BTreeMap<String, u32>,
    /// By the key of a task's line, and then by its place in that line.
    pub(crate) tasks: BTreeMap<String, BTreeMap<u32, TaskEdit>>,
    /// Spellings, with the names that they stand for.
    pub(crate) same_as: BTreeMap<String, String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct PersonEdit {
    pub(crate) present: Option<bool>,
    pub(crate) shift: Option<f64>,
    /// Today's only.
    pub(crate) overtime: f64,
    pub(crate) start: Option<f64>,
    pub(crate) left_at: Option<f64>,
    pub(crate) skills: BTreeMap<String, bool>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct TaskEdit {
    pub(crate) person: Option<String>,
    pub(crate) pinned: Option<bool>,
    pub(crate) status: Option<Status>,
}

/// Names one task from plan to plan: its line's key, and its place among the line's `count`.
pub(crate) type TaskKey = (String, u32);

/// One thing that the lead can change. People and types that no table has come into being by being named.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Change {
    Present {
        person: String,
        present: bool,
    },
    Shift {
        person: String,
        seconds: f64,
    },
    Overtime {
        person: String,
        seconds: f64,
    },
    Start {
        person: String,
        time: f64,
    },
    /// `None` calls them back.
    SendHome {
        person: String,
        time: Option<f64>,
    },
    Skill {
        person: String,
        kind: String,
        has: bool,
    },
    /// `None` goes back to the tables' baseline.
    Baseline {
        kind: String,
        seconds: Option<f64>,
    },
    Waiting {
        kind: String,
        count: u32,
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
    #[doc(hidden)]
    pub fn apply(&mut self, change: Change) {
        let edits = &mut self.edits;
        match change {
            Change::Present { person, present } => edits.person(person).present = Some(present),
            Change::Shift { person, seconds } => {
                let edit = edits.person(person);
                (edit.shift, edit.overtime) = (Some(seconds), 0.0);
            }
            Change::Overtime { person, seconds } => edits.person(person).overtime += seconds,
            Change::Start { person, time } => edits.person(person).start = Some(time),
            Change::SendHome { person, time } => edits.person(person).left_at = time,
            Change::Skill { person, kind, has } => {
                drop(edits.person(person).skills.insert(kind, has))
            }
            Change::Baseline {
                kind,
                seconds: Some(seconds),
            } => drop(edits.baselines.insert(kind, seconds)),
            Change::Baseline {
                kind,
                seconds: None,
            } => drop(edits.baselines.remove(&kind)),
            Change::Waiting { kind, count } => drop(edits.waiting.insert(kind, count)),
            Change::SameAs { spelling, name } => drop(edits.same_as.insert(spelling, name)),
            Change::Limit { limit, value } => *self.settings.limits.get_mut(limit) = value,
            Change::Pin {
                task,
                person,
                pinned,
            } => {
                let edit = edits.task(task);
                (edit.person, edit.pinned) = (Some(person), Some(pinned));
            }
            Change::Status {
                task,
                person,
                status,
            } => {
                let edit = edits.task(task);
                (edit.person, edit.status) = (person, Some(status));
            }
        }
    }
}

impl Edits {
    fn person(&mut self, name: String) -> &mut PersonEdit {
        self.people.entry(name).or_default()
    }

    fn task(&mut self, (line, place): TaskKey) -> &mut TaskEdit {
        self.tasks
            .entry(line)
            .or_default()
            .entry(place)
            .or_default()
    }

    /// A new plan decides who has each task that is free to move.
    pub(crate) fn forget_loose_moves(&mut self) {
        for edit in self.tasks.values_mut().flat_map(BTreeMap::values_mut) {
            if edit.pinned != Some(true) && edit.status.is_none_or(|status| status == Status::Open)
            {
                edit.person = None;
            }
        }
    }

    pub(crate) fn start_day(&mut self, today: i32) {
        (self.today, self.now) = (today, None);
        self.tasks.clear();
        self.waiting.clear();
        for edit in self.people.values_mut() {
            (edit.present, edit.left_at, edit.overtime) =
                (edit.present.filter(|&present| present), None, 0.0);
        }
    }
}
