//! What is left over: the backlog that can wait, and each type's reason.

use evenhand_solver::Millis;
use evenhand_tables::show_duration;
use serde::{Deserialize, Serialize};

use super::causes::{Cause, CauseKey};
use super::{Analysis, Remedy};
use crate::count_of;
use crate::day::{Task, TaskId, seconds};

/// A smaller backlog is given in hours, and a larger one in whole days.
const LEAST_DAYS_SHOWN: f64 = 0.5;
const MOST_DAYS_WITH_HALVES: f64 = 10.0;

/// The tasks that are left over and are not pressing.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Backlog {
    /// How many there are.
    pub tasks: usize,
    /// The sum of their baselines.
    pub baseline_seconds: f64,
    /// How many days like today they would fill. `None` if nobody is in.
    pub days: Option<f64>,
    /// How many of them have an owner in the tasks file, and keep that owner.
    pub still_owned: usize,
}

/// Tasks of one type that are left over for one reason.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Shortfall {
    /// Their type.
    #[serde(rename = "type")]
    pub kind: String,
    /// How many there are.
    pub count: usize,
    /// The sum of their baselines.
    pub baseline_seconds: f64,
    /// The reason, in words.
    pub cause: String,
    /// What to do about it, if anything.
    pub remedy: Remedy,
    /// Whether they are pressing. Those are among the report's late groups too.
    #[serde(default)]
    pub pressing: bool,
    /// Whether they are not pressing, but waiting will not get them done either.
    #[serde(default)]
    pub needs_decision: bool,
}

impl Backlog {
    /// Such as "412 tasks wait for later days: about 1.5 days of work." `None` without a backlog.
    pub fn sentence(&self) -> Option<String> {
        if self.tasks == 0 {
            return None;
        }
        let waiting = count_of(
            self.tasks,
            "task waits for a later day",
            "tasks wait for later days",
        );
        let work = match self.days {
            Some(days) if days >= MOST_DAYS_WITH_HALVES => {
                count_of(days.round() as usize, "day", "days")
            }
            Some(days) if days >= LEAST_DAYS_SHOWN => match (days * 2.0).round() / 2.0 {
                0.5 => "half a day".to_owned(),
                1.0 => "a day".to_owned(),
                days => format!("{days} days"),
            },
            _ if self.baseline_seconds == 0.0 => return Some(format!("{waiting}.")),
            _ => show_duration(self.baseline_seconds),
        };
        Some(format!("{waiting}: about {work} of work."))
    }
}

impl Analysis<'_> {
    pub(super) fn backlog(&self) -> Backlog {
        let day = self.day;
        let can_wait = |task: &&Task| task.is_left_over() && !day.is_pressing(task);
        let mut backlog = Backlog::default();
        let mut baselines = 0;
        let mut work = 0;
        for task in day.tasks.iter().filter(can_wait) {
            backlog.tasks += 1;
            backlog.still_owned += usize::from(day.line(task).came_with.is_some());
            baselines += day.timing(task).baseline;
            work += Millis::from(day.timing(task).typical.time);
        }
        let shifts: Millis = self
            .seats
            .problem
            .people
            .iter()
            .map(|person| person.shift)
            .sum();
        let daily_work = shifts as f64 * self.settings.limits.max_utilization.unwrap_or(1.0);
        backlog.baseline_seconds = seconds(baselines);
        backlog.days = (shifts > 0).then(|| work as f64 / daily_work);
        backlog
    }

    pub(super) fn shortfalls(&self) -> Vec<Shortfall> {
        let day = self.day;
        let shortfall = |(key, tasks): (CauseKey, Vec<TaskId>)| {
            let baselines = tasks.iter().map(|&id| day.timing(&day.tasks[id]).baseline);
            let waiting_is_no_cure = matches!(
                key.cause,
                Cause::NoType
                    | Cause::NoBaseline
                    | Cause::NoSkill
                    | Cause::TooLong
                    | Cause::NotPlanned
            );
            Shortfall {
                kind: day.types[key.type_id].name.clone(),
                count: tasks.len(),
                baseline_seconds: seconds(baselines.sum::<Millis>()),
                cause: self.describe(key.cause, &tasks),
                remedy: self.suggest(key.cause, tasks[0]),
                pressing: key.pressing,
                needs_decision: waiting_is_no_cure && !key.pressing,
            }
        };
        let groups = self.by_cause(|id| day.tasks[id].is_left_over());
        groups.into_iter().map(shortfall).collect()
    }
}
