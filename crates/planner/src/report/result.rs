//! What a report holds. Its fields are also those of the JSON.

use evenhand_forecast::Risk;
use evenhand_solver::Limits;
use serde::{Deserialize, Serialize};

use super::{
    Assignment, Backlog, Breach, Comparison, Deadlines, LateGroup, Moved, Owners, PullComparison,
    Remedy, Shortfall,
};
use crate::Method;

/// A plan's figures. Overrun and misses are expectations over the assigned tasks that are not done yet.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// The answer in a sentence or two.
    pub summary: String,
    /// How the plan was made.
    pub method: Method,
    /// The limits as they are set now.
    pub limits: Limits,
    /// Whether the tables, team or limits have changed since it was made.
    pub out_of_date: bool,
    /// Tasks that someone has still to do today.
    pub assigned: usize,
    /// Tasks that are left over.
    pub unassigned: usize,
    /// Tasks that are finished.
    pub done: usize,
    /// Tasks that wait on someone else. They are in none of the other counts.
    #[serde(default)]
    pub on_hold: usize,
    /// Tasks that are due before the team's next working day begins, overdue ones included.
    #[serde(default)]
    pub pressing: usize,
    /// Pressing tasks that, by expected times, are finished after their deadline or not today. Overdue ones are apart.
    #[serde(default)]
    pub late: usize,
    /// Tasks whose deadline has passed.
    #[serde(default)]
    pub overdue: usize,
    /// The time by which tasks are expected to outlast their baselines.
    pub overrun_seconds: f64,
    /// No plan overruns less, unless it makes more late, leaves more over, breaches a limit by more, or moves more tasks.
    pub bound_seconds: f64,
    /// How far the overrun is above the bound, as a share of it. `None` where that says nothing about the plan: the
    /// bound is loose, or the day has changed since the search.
    #[serde(default)]
    pub above_bound: Option<f64>,
    /// How many tasks are expected to outlast their baselines.
    pub misses: f64,
    /// The team's workload over its shifts.
    pub utilization: f64,
    /// The team's baselines over its workload. `None` without any work.
    pub productivity: Option<f64>,
    /// How far the person furthest from the team's utilization is, as a share of it.
    pub fairness_spread: f64,
    /// Of the tasks with a due time, the share expected to finish by it.
    pub on_time_share: Option<f64>,
    /// More on the deadlines.
    #[serde(default)]
    pub deadlines: Deadlines,
    /// The late tasks, and the overdue ones that are not done today either. The worst come first.
    #[serde(default)]
    pub late_groups: Vec<LateGroup>,
    /// What would save some of those, the cheapest first. Each has been checked by planning it.
    /// `None` until they are asked for, and on a day that is too large to plan many times over.
    #[serde(default)]
    pub remedies: Option<Vec<Remedy>>,
    /// What is left over and can wait.
    #[serde(default)]
    pub backlog: Backlog,
    /// `None` where the tasks file names no owners.
    #[serde(default)]
    pub owners: Option<Owners>,
    /// Those who are in.
    pub people: Vec<PersonFigures>,
    /// The limits that do not hold.
    pub breaches: Vec<Breach>,
    /// All that is left over, by type and reason.
    pub left_over: Vec<Shortfall>,
    /// This plan first, then the other ways to give out its tasks. The pull queue, which is last, chooses its own.
    pub comparisons: Vec<Comparison>,
    /// The plan beside a ticket system's queue, when both are played with uncertain times.
    /// On a very large day it is only in a full report, and only if something is pressing.
    #[serde(default)]
    pub pull_queue: Option<PullComparison>,
    /// `None` where times are certain or the user's own.
    pub risk: Option<Risk>,
    /// `None` unless it is a re-plan.
    pub moved: Option<Vec<Moved>>,
}

/// A report with who gets what.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct FullReport {
    /// With its remedies.
    #[serde(flatten)]
    pub report: Report,
    /// In the order of the tasks file.
    pub assignments: Vec<Assignment>,
}

/// One person's day.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PersonFigures {
    /// Their name.
    pub person: String,
    /// Their working time, without the time away.
    pub shift_seconds: f64,
    /// How many they have still to do.
    pub tasks: usize,
    /// With the work already done.
    pub workload_seconds: f64,
    /// Their workload over their shift.
    pub utilization: f64,
    /// Their baselines over their workload. `None` if they are idle.
    pub productivity: Option<f64>,
    /// The time by which their tasks are expected to outlast the baselines.
    pub overrun_seconds: f64,
    /// How many of their tasks are expected to do so.
    pub misses: f64,
}
