//! The headline figures of other ways to give out the tasks.

use evenhand_solver::{Load, breaches, check, even_split};
use serde::{Deserialize, Serialize};
use typed_index_collections::{TiSlice, TiVec};

use super::Analysis;
use super::figures::misses;
use crate::day::{PersonId, Task, seconds};
use crate::planning::DayProblem;

pub(super) const EVEN_SPLIT: &str = "An even split";

/// One way to give out the tasks. Its fields mean what they do in a [`Report`](super::Report).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Comparison {
    /// Which way it is.
    pub name: String,
    /// How many tasks it gives out.
    pub assigned: usize,
    /// Their expected overrun.
    pub overrun_seconds: f64,
    /// How many of them are expected to outlast their baselines.
    pub misses: f64,
    /// The team's workload over its shifts.
    pub utilization: f64,
    /// How far the person furthest from the team's utilization is, as a share of it.
    pub fairness_spread: f64,
    /// How many limits do not hold, each person's counted apart. `max-type-share` is not among them.
    pub breaches: usize,
}

impl Analysis<'_> {
    /// This plan comes first.
    pub(super) fn comparisons(&self) -> Vec<Comparison> {
        let mut comparisons = vec![self.compare("This plan", &self.loads)];
        let owner = |task: &Task| self.day.line(task).came_with.filter(|_| task.is_to_do());
        let as_given = self.compare("As in the tasks file", &self.day.loads(owner));
        if as_given.assigned > 0 {
            comparisons.push(as_given);
        }
        if let Some(loads) = self.even_split() {
            comparisons.push(self.compare(EVEN_SPLIT, &loads));
        }
        comparisons
    }

    pub(super) fn compare(&self, name: &str, loads: &TiSlice<PersonId, Load>) -> Comparison {
        let people = &self.seats.problem.people;
        let seated = self.seats.pick(loads);
        let workloads = || {
            people
                .iter()
                .zip(&seated)
                .map(|(person, load)| person.done + load.time)
        };
        let shifts = || people.iter().map(|person| person.shift);
        let utilization = workloads().sum::<i64>() as f64 / shifts().sum::<i64>().max(1) as f64;
        let distances = workloads()
            .zip(shifts())
            .map(|(work, shift)| (work as f64 / shift as f64 - utilization).abs());
        let furthest = distances.fold(0.0, f64::max);
        let mut total = Load::default();
        for load in loads {
            total.tasks += load.tasks;
            total.overrun += load.overrun;
            total.misses += load.misses;
        }
        Comparison {
            name: name.to_owned(),
            assigned: total.tasks as usize,
            overrun_seconds: seconds(total.overrun),
            misses: misses(&total),
            utilization,
            fairness_spread: if utilization > 0.0 {
                furthest / utilization
            } else {
                0.0
            },
            breaches: breaches(&self.seats.problem, &seated).len()
                + self.away_with_work(loads).len(),
        }
    }

    pub(super) fn away_with_work(&self, loads: &TiSlice<PersonId, Load>) -> Vec<PersonId> {
        let is_such =
            |&person: &PersonId| loads[person].tasks > 0 && self.seats.of(person).is_none();
        loads.keys().filter(is_such).collect()
    }

    fn even_split(&self) -> Option<TiVec<PersonId, Load>> {
        let grouped = DayProblem::without_deadlines(self.day, self.settings).ok()?;
        let problem = &grouped.seats.problem;
        let plan = even_split(problem, &grouped.current(self.day));
        let mut loads = self.loads.clone();
        for (&person, load) in self
            .seats
            .people
            .iter()
            .zip(check(problem, &plan).ok()?.loads)
        {
            loads[person] = load;
        }
        Some(loads)
    }
}
