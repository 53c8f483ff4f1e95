//! The five tables, typed. Bare durations are in seconds, and people and types are numbers into the table's own [`Names`].

use std::sync::Arc;

use evenhand_clock::{Date, Length};
use serde::{Deserialize, Serialize};

use crate::{Moment, Names, Team, Turnaround};

/// What a sheet was read as.
#[derive(Debug)]
#[non_exhaustive]
pub enum Table {
    /// Today's work.
    Tasks(Tasks),
    /// Who did what, and how long it took.
    History(History),
    /// Who is in, and what they can do.
    Team(Team),
    /// Each type's baseline and turnaround.
    Types(Types),
    /// Each person's time for each task or type.
    Times(Times),
}

/// Today's work.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Tasks {
    /// The types that the rows name.
    pub types: Names,
    /// The people that the rows name.
    pub people: Names,
    /// The headers of the columns that a plan's results do not replace, and that go along with it.
    pub extra_headers: Vec<String>,
    /// In the file's order.
    pub rows: Vec<Task>,
}

/// One row of the tasks.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Task {
    /// Its number in the file.
    pub row: u32,
    /// Its id, without a spreadsheet's `.0`.
    pub id: Option<String>,
    /// Its type. A task may have none.
    pub kind: Option<u32>,
    /// How many tasks the row stands for.
    pub count: Option<u32>,
    /// Its own baseline or estimate.
    pub baseline: Option<f64>,
    /// A factor on its time and its type's baseline.
    pub size: Option<f64>,
    /// Lower is more important.
    pub priority: Option<u32>,
    /// Without a time, the end of that day.
    pub due: Option<Moment>,
    /// Who has it now.
    pub person: Option<u32>,
    /// Whether it must stay with its person.
    pub pinned: bool,
    /// A task on hold is open.
    pub status: Status,
    /// Its cells under [`Tasks::extra_headers`].
    pub extras: Vec<String>,
    /// Whether it is waiting on someone else.
    pub on_hold: bool,
    /// When it arrived.
    pub created: Option<Moment>,
    /// When it was finished, if it is done and the file says.
    pub completed: Option<Moment>,
    /// The time that it takes, whoever does it.
    #[doc(hidden)]
    pub duration: Option<Length>,
    /// Its cells as the file has them.
    #[doc(hidden)]
    pub spelling: Spelling,
}

/// A task's cells as the file has them. `None` is an empty cell, or no such column.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
#[doc(hidden)]
pub struct Spelling {
    /// Only where it differs from [`Task::id`].
    pub id: Option<Arc<str>>,
    pub person: Option<Arc<str>>,
    pub status: Option<Arc<str>>,
    pub priority: Option<Arc<str>>,
}

/// How far a task has got.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Status {
    /// Not begun, or on hold.
    #[default]
    Open,
    /// Being worked on. It stays with its person.
    Started,
    /// Finished or cancelled.
    Done,
}

/// Who did what, and how long it took.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct History {
    /// The types that the rows name.
    pub types: Names,
    /// The people that the rows name.
    pub people: Names,
    /// The teams that the rows name.
    pub teams: Names,
    /// In the file's order.
    pub rows: Vec<Past>,
}

/// A task that someone has done.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Past {
    /// Its number in the file.
    pub row: u32,
    /// Its type.
    pub kind: u32,
    /// Who did it.
    pub person: u32,
    /// Their team.
    pub team: Option<u32>,
    /// The day of the work, in days since 1970.
    pub day: Option<i32>,
    /// How long one task took.
    pub seconds: f32,
    /// The task's own baseline or estimate.
    pub baseline: Option<f32>,
    /// How many tasks the row stands for: at least 1. `seconds` is their mean.
    pub count: u32,
    /// The day that it arrived.
    #[doc(hidden)]
    pub created: Option<Date>,
    /// The same for the same piece of work in any export. Rows of one file may share it.
    #[doc(hidden)]
    pub key: u64,
}

/// Each type's baseline and turnaround.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Types {
    /// The types, one a row.
    pub types: Names,
    /// By type.
    pub baselines: Vec<Option<f64>>,
    /// By type.
    pub turnarounds: Vec<Option<Turnaround>>,
}

/// Each person's time for each task or type.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Times {
    /// The types that the rows name.
    pub types: Names,
    /// The people that the rows name.
    pub people: Names,
    /// The tasks that the rows name.
    pub task_ids: Vec<String>,
    /// By task or type, and then by person.
    pub rows: Vec<Time>,
}

/// One person's time for one task or type.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Time {
    /// Its number in the file.
    pub row: u32,
    /// What the time is for.
    pub of: TimeOf,
    /// Whose time it is.
    pub person: u32,
    /// The expected time.
    pub seconds: f64,
    /// The expected time past the baseline.
    pub overrun: Option<f64>,
    /// The chance of passing the baseline.
    pub miss_chance: Option<f32>,
    /// The baseline that the overrun is measured from.
    pub baseline: Option<f64>,
    /// The time's standard deviation.
    pub deviation: Option<f64>,
}

/// What a [`Time`] is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum TimeOf {
    /// A number into [`Times::types`].
    Type(u32),
    /// A number into [`Times::task_ids`].
    Task(u32),
}

impl Status {
    /// Its name in results.
    pub fn name(self) -> &'static str {
        match self {
            Self::Open => "open",
            Self::Started => "started",
            Self::Done => "done",
        }
    }
}
