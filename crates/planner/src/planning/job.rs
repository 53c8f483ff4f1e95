//! A search to run, with its budget.

use evenhand_solver::{Problem, Search};
use evenhand_tables::Fault;
use serde::{Deserialize, Serialize};

use crate::{Method, Settings};

/// How long a search with no budget of its own may run, if it does not stall first.
const DEFAULT_SECONDS: f64 = 5.0;

/// How much of the current allocation a search keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mode {
    /// Only started, done and pinned tasks stay.
    Plan,
    /// Every task stays unless a move saves more than the move cost.
    Replan,
}

/// A search to run. It can be sent to other threads or workers, one lane each.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Job {
    problem: Problem,
    settings: Settings,
}

impl Job {
    pub(crate) fn new(problem: Problem, settings: &Settings) -> Self {
        Self {
            problem,
            settings: settings.clone(),
        }
    }

    /// How many searches to run. The published methods need none.
    pub fn lanes(&self, unless_set: u32) -> u32 {
        if self.settings.method == Method::Tabu {
            self.settings.threads.unwrap_or(unless_set)
        } else {
            0
        }
    }

    /// The most steps that each search may take.
    pub fn most_steps(&self) -> u64 {
        self.settings.steps.map_or(u64::MAX, u64::from)
    }

    /// A budget in steps alone has no limit in time, so that its plan is the same on any machine.
    pub fn most_seconds(&self) -> f64 {
        match (self.settings.seconds, self.settings.steps) {
            (Some(seconds), _) => seconds,
            (None, Some(_)) => f64::INFINITY,
            (None, None) => DEFAULT_SECONDS,
        }
    }

    /// One of the searches. Each lane has its own random numbers.
    pub fn start(&self, lane: u32) -> Result<Search, Fault> {
        start_search(&self.problem, &self.settings, lane)
    }
}

pub(super) fn start_search(
    problem: &Problem,
    settings: &Settings,
    lane: u32,
) -> Result<Search, Fault> {
    let seed = u64::from(lane) << 32 | u64::from(settings.seed);
    let search = Search::new(problem, seed).map_err(inconsistent)?;
    let has_budget = settings.seconds.is_some() || settings.steps.is_some();
    Ok(if has_budget {
        search.thorough()
    } else {
        search
    })
}

pub(crate) fn inconsistent(invalid: evenhand_solver::Invalid) -> Fault {
    Fault::new(
        "",
        format!("The plan does not fit the day ({invalid})"),
        "Plan again",
    )
}
