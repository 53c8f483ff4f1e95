//! The search. Identical tasks are moved as groups, unless deadlines or `max_type_share` make it go task by task.

mod bound;
mod by_group;
mod by_task;
mod exhaustive;
mod greedy;
mod ids;
mod model;
mod outcome;
mod outliers;
mod polish;
mod pricing;
mod rng;
mod score;
mod solution;
mod tabu;

use self::by_group::GroupSearch;
use self::by_task::TaskSearch;
pub use self::outcome::Outcome;
use crate::{Invalid, Millis, Problem};

/// A slice is about this many steps.
const SLICE_STEPS: u64 = 64;

/// A search that runs in slices. The same problem, seed and number of steps give the same plan on every platform,
/// however the steps were sliced.
pub struct Search {
    method: Method,
    thorough: bool,
}

enum Method {
    ByGroup(Box<GroupSearch>),
    ByTask(Box<TaskSearch>),
}

impl Search {
    /// A search that gives up soon after it stops gaining, as someone waiting for the plan would want.
    pub fn new(problem: &Problem, seed: u64) -> Result<Self, Invalid> {
        problem.validate()?;
        let method = if problem.tells_tasks_apart() {
            Method::ByTask(TaskSearch::new(problem, seed).into())
        } else {
            Method::ByGroup(GroupSearch::new(problem, seed).into())
        };
        Ok(Self {
            method,
            thorough: false,
        })
    }

    /// Makes it keep on far longer, for a caller who has set a budget and wants it used.
    #[must_use]
    pub fn thorough(self) -> Self {
        Self {
            thorough: true,
            ..self
        }
    }

    /// Does a few milliseconds of work. Returns whether there is more to do within `most_steps` steps in all.
    pub fn advance(&mut self, most_steps: u64) -> bool {
        match &mut self.method {
            Method::ByGroup(search) => search.advance(most_steps, self.thorough),
            Method::ByTask(search) => search.advance(most_steps, self.thorough),
        }
    }

    /// Runs to the end, or to `most_steps` steps.
    pub fn run(mut self, most_steps: u64) -> Outcome {
        while self.advance(most_steps) {}
        self.outcome()
    }

    /// The best overrun so far, once a plan holds the limits, and the bound that it is heading for. This is cheap.
    pub fn progress(&self) -> Option<(Millis, Millis)> {
        match &self.method {
            Method::ByGroup(search) => search.progress(),
            Method::ByTask(search) => search.progress(),
        }
    }

    /// The best plan so far. It never passes `max_utilization` unless pins do.
    pub fn outcome(&self) -> Outcome {
        match &self.method {
            Method::ByGroup(search) => search.outcome(),
            Method::ByTask(search) => search.outcome(),
        }
    }
}
