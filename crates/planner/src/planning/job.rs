//! A search to run, with its budget.

use evenhand_solver::{Problem, Search};
use evenhand_tables::Fault;
use serde::{Deserialize, Serialize};

use crate::{Method, Settings};

/// How long a search with no budget of its own may run, if it does not stall first.
const DEFAULT_SECONDS: f64 = 5.0;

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

    pub fn most_steps(&self) -> u64 {
        self.settings.steps.map_or(u64::MAX, u64::from)
    }

    /// A budget in steps alone has no limit in time, so that its plan is the same on any machine.
    pub fn most_seconds(&self) -> f64 {
        self.settings
            .seconds
            .unwrap_or(if self.settings.steps.is_some() {
                f64::INFINITY
            } else {
                DEFAULT_SECONDS
            })
    }

    pub fn start(&self, lane: u32) -> Result<Search, Fault> {
        let search = Search::new(
            &self.problem,
            u64::from(lane) << 32 | u64::from(self.settings.seed),
        )
        .map_err(inconsistent)?;
        Ok(
            if self.settings.seconds.is_some() || self.settings.steps.is_some() {
                search.thorough()
            } else {
                search
            },
        )
    }
}

pub(crate) fn inconsistent(invalid: evenhand_solver::Invalid) -> Fault {
    Fault::new(
        "",
        format!("The plan does not fit the day ({invalid})"),
        "Plan again",
    )
}
