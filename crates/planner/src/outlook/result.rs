//! What the outlook found.

use evenhand_clock::Date;
use serde::{Deserialize, Serialize};

use super::dates;

/// The next days as they stand, and with the change that was tried.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Outlook {
    /// As things stand.
    pub plain: Course,
    /// With the request's change, if it has one.
    pub what_if: Option<Course>,
    /// Each type of which anything arrives.
    pub arrivals: Vec<ArrivalRate>,
    /// What was assumed or left out, a sentence or two each.
    pub notes: Vec<String>,
    /// How often the days were played.
    pub runs: usize,
    /// How often a whole job plays them.
    pub runs_in_all: usize,
}

/// How the next days go under one set of assumptions.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Course {
    /// Such as `As things stand`, or `With 1 more person`.
    pub label: String,
    /// The answer in a sentence or two.
    pub summary: String,
    /// The day by which the backlog has cleared in half of the runs.
    #[serde(with = "dates::optional")]
    pub clears_on: Option<Date>,
    /// Tasks a working day. Below zero, the backlog shrinks.
    pub growth_a_day: f64,
    /// Where it does not clear: the types whose backlog grows, the most work first.
    pub growing: Vec<TypeGrowth>,
    /// From today on.
    pub days: Vec<OutlookDay>,
}

/// One day's numbers of tasks.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct OutlookDay {
    /// Which day it is.
    #[serde(with = "dates")]
    pub date: Date,
    /// How many people work on it.
    pub people: usize,
    /// New tasks. Today's are those still to come.
    pub arriving: DayFigure,
    /// Tasks that are finished on it.
    pub done: DayFigure,
    /// What is left at its end.
    pub backlog: DayFigure,
    /// Tasks that miss their deadline on it, or will before the next working day. None is counted twice.
    pub late: DayFigure,
    /// The part of the backlog that has missed its deadline.
    pub overdue: DayFigure,
}

/// A mean, with the range that holds nine runs in ten.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DayFigure {
    /// The mean.
    pub estimate: f64,
    /// One run in twenty is below it.
    pub low: f64,
    /// One run in twenty is above it.
    pub high: f64,
}

/// How fast one type's backlog grows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TypeGrowth {
    /// The type's name.
    #[serde(rename = "type")]
    pub kind: String,
    /// Tasks a working day.
    pub tasks_a_day: f64,
    /// The work in those, at a typical pace.
    pub seconds_a_day: f64,
}

/// How many tasks of a type arrive.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ArrivalRate {
    /// The type's name.
    #[serde(rename = "type")]
    pub kind: String,
    /// Where the figures come from.
    pub source: ArrivalSource,
    /// On each day of the coming week, Monday first.
    pub by_weekday: [f64; 7],
}

/// Where an [`ArrivalRate`] comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ArrivalSource {
    /// The dates on which the history's and today's tasks were created.
    Learned,
    /// The lead.
    Typed,
}

/// The page's messages cannot carry a flattened field, so only the JSON has one.
#[derive(Serialize)]
struct Json<'a> {
    #[serde(flatten)]
    plain: &'a Course,
    what_if: Option<&'a Course>,
    arrivals: &'a [ArrivalRate],
    notes: &'a [String],
    runs: usize,
}

impl Outlook {
    /// As the command line prints it, with the plain course's fields at the top.
    pub fn as_json(&self) -> impl Serialize {
        Json {
            plain: &self.plain,
            what_if: self.what_if.as_ref(),
            arrivals: &self.arrivals,
            notes: &self.notes,
            runs: self.runs,
        }
    }

    /// The plain course, and then the other.
    pub fn courses(&self) -> Vec<&Course> {
        match &self.what_if {
            Some(what_if) => vec![&self.plain, what_if],
            None => vec![&self.plain],
        }
    }
}

pub(super) fn to_tenths(value: f64) -> f64 {
    // Adding zero turns a negative zero into a plain one.
    (10.0 * value).round() / 10.0 + 0.0
}
