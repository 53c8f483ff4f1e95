//! The five tables, typed. Durations are in seconds, and people and types are numbers into the table's own [`Names`].

use serde::{Deserialize, Serialize};

use crate::{Moment, Names, Team};

#[derive(Debug)]
#[non_exhaustive]
pub enum Table {
    Tasks(Tasks),
    History(History),
    Team(Team),
    Types(Types),
    Times(Times),
}

#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Tasks {
    pub types: Names,
    pub people: Names,
    /// The headers of the columns that mean nothing to a plan, and go along with it.
    pub extra_headers: Vec<String>,
    pub rows: Vec<Task>,
}

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Task {
    pub row: u32,
    pub id: Option<String>,
    pub kind: Option<u32>,
    pub count: Option<u32>,
    pub baseline: Option<f64>,
    pub size: Option<f64>,
    /// Lower is more important.
    pub priority: Option<u32>,
    pub due: Option<Moment>,
    pub person: Option<u32>,
    pub pinned: bool,
    pub status: Status,
    pub extras: Vec<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Status {
    #[default]
    Open,
    Started,
    Done,
}

#[derive(Debug, Default)]
#[non_exhaustive]
pub struct History {
    pub types: Names,
    pub people: Names,
    pub teams: Names,
    pub rows: Vec<Past>,
}

/// A task that someone has done.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Past {
    pub row: u32,
    pub kind: u32,
    pub person: u32,
    pub team: Option<u32>,
    /// Days since 1970.
    pub day: Option<i32>,
    pub seconds: f32,
    pub baseline: Option<f32>,
}

#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Types {
    pub types: Names,
    /// By type.
    pub baselines: Vec<Option<f64>>,
}

#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Times {
    pub types: Names,
    pub people: Names,
    pub task_ids: Vec<String>,
    pub rows: Vec<Time>,
}

#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Time {
    pub row: u32,
    pub of: TimeOf,
    pub person: u32,
    pub seconds: f64,
    pub overrun: Option<f64>,
    pub miss_chance: Option<f32>,
    pub baseline: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum TimeOf {
    Type(u32),
    /// A number into [`Times::task_ids`].
    Task(u32),
}

impl Status {
    pub fn name(self) -> &'static str {
        match self {
            Self::Open => "open",
            Self::Started => "started",
            Self::Done => "done",
        }
    }
}
