//! The current plan's figures and reasons. All of it is worked out from the plan as it stands, the lead's own moves
//! included, and none from the search that made it.

mod breaches;
mod desk;
mod explain;
mod export;
mod figures;
mod moved;
mod queues;
mod rows;
mod shortfalls;

use evenhand_forecast::Risk;
use evenhand_solver::{Limit, Limits, Load};
use serde::{Deserialize, Serialize};
use typed_index_collections::TiVec;

#[doc(hidden)]
pub use self::explain::{Alternative, Explanation};
pub(crate) use self::moved::moved;
pub(crate) use self::queues::Queues;
#[doc(hidden)]
pub use self::queues::{Block, TimelineRow};
pub use self::rows::Assignment;
pub(crate) use self::rows::Selection;
#[doc(hidden)]
pub use self::rows::{Query, Show, SortBy, TaskRow, Window};
use crate::day::{Day, PersonId};
use crate::planning::Seats;
use crate::{Change, Method, Settings};

/// A plan's figures. Overrun and misses are expectations over the assigned tasks that are not done yet.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// The answer in one sentence.
    pub summary: String,
    pub method: Method,
    pub limits: Limits,
    /// Whether the tables, team or limits have changed since it was made.
    pub out_of_date: bool,
    pub assigned: usize,
    pub unassigned: usize,
    pub done: usize,
    pub overrun_seconds: f64,
    /// No plan overruns less, unless it leaves more over, breaches a limit by more, or moves more tasks.
    pub bound_seconds: f64,
    pub misses: f64,
    pub utilization: f64,
    pub productivity: Option<f64>,
    /// How far the person furthest from the team's utilization is, as a share of it.
    pub fairness_spread: f64,
    /// Of the tasks with a due time, the share expected to finish by it.
    pub on_time_share: Option<f64>,
    pub people: Vec<PersonFigures>,
    pub breaches: Vec<Breach>,
    pub left_over: Vec<Shortfall>,
    /// This plan first, then the other ways to give out its tasks.
    pub comparisons: Vec<Comparison>,
    /// `None` where times are certain or the user's own.
    pub risk: Option<Risk>,
    /// `None` unless it is a re-plan.
    pub moved: Option<Vec<Moved>>,
}

/// A report with who gets what.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct FullReport {
    #[serde(flatten)]
    pub report: Report,
    pub assignments: Vec<Assignment>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PersonFigures {
    pub person: String,
    pub shift_seconds: f64,
    pub tasks: usize,
    /// With the work already done.
    pub workload_seconds: f64,
    pub utilization: f64,
    pub productivity: Option<f64>,
    pub overrun_seconds: f64,
    pub misses: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Breach {
    /// `None` for the miss rate, which is the team's.
    pub person: Option<String>,
    pub limit: Limit,
    pub value: f64,
    /// The nearest value that the limit allows.
    pub allowed: f64,
    pub excess_seconds: f64,
    /// Who, which limit and by how much, in words.
    pub description: String,
    pub cause: String,
    pub remedy: Remedy,
}

/// Tasks of one type that are left over for one reason.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Shortfall {
    #[serde(rename = "type")]
    pub kind: String,
    pub count: usize,
    pub baseline_seconds: f64,
    pub cause: String,
    pub remedy: Remedy,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[non_exhaustive]
pub struct Remedy {
    pub text: String,
    /// What carries it out, followed by a re-plan. Empty where the lead must decide.
    #[doc(hidden)]
    pub changes: Vec<Change>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Comparison {
    pub name: String,
    pub assigned: usize,
    pub overrun_seconds: f64,
    pub misses: f64,
    pub utilization: f64,
    pub fairness_spread: f64,
    pub breaches: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Moved {
    pub task: String,
    pub count: usize,
    pub from: String,
    /// `None` if it is now left over.
    pub to: Option<String>,
    pub reason: String,
}

/// In JSON it is its text alone, because its changes mean nothing outside their workspace.
impl Serialize for Remedy {
    fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        if out.is_human_readable() {
            self.text.serialize(out)
        } else {
            (&self.text, &self.changes).serialize(out)
        }
    }
}

/// A day with the sums that every part of the report needs.
pub(crate) struct Analysis<'a> {
    day: &'a Day,
    settings: &'a Settings,
    seats: Seats,
    /// By person, of the tasks still to do.
    loads: TiVec<PersonId, Load>,
    breaches: Vec<evenhand_solver::Breach>,
}

impl<'a> Analysis<'a> {
    pub(crate) fn new(day: &'a Day, settings: &'a Settings) -> Self {
        let (seats, loads) = (Seats::new(day, settings), day.loads(|task| task.doer()));
        Self {
            breaches: evenhand_solver::breaches(&seats.problem, &seats.pick(&loads)),
            day,
            settings,
            seats,
            loads,
        }
    }
}

fn percent(share: f64) -> String {
    format!("{}%", (share * 1000.0).round() / 10.0)
}

fn tasks(count: usize) -> String {
    crate::count_of(count, "task", "tasks")
}

/// Such as "Ana, Bo and 3 others".
fn list(names: &[String]) -> String {
    match names {
        [] => String::new(),
        [one] => one.clone(),
        [first @ .., last] if first.len() < 4 => format!("{} and {last}", first.join(", ")),
        _ => format!("{} and {} others", names[..3].join(", "), names.len() - 3),
    }
}
