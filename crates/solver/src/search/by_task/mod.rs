//! The search for days with deadlines or `max_type_share`: simulated annealing, task by task.
//!
//! It starts from the search by groups, whose prices say who is best placed for what when deadlines are set aside.

mod annealing;
mod day;
mod deal;
mod delta;
mod evening;
mod exhaustive;
mod penalties;
mod proposals;
mod ranked;
mod round;
mod schedule;
mod stages;
mod state;
mod takers;
mod type_share;
mod weights;

use self::annealing::Annealing;
use self::day::{Day, Merged};
use self::ranked::Ranked;
use self::takers::Takers;
use super::model::Model;
use super::pricing::{Prices, Pricing};
use super::rng::Rng;
use super::{Outcome, SLICE_STEPS, bound, greedy, outliers};
use crate::{Millis, Objective, Problem};

pub(super) struct TaskSearch {
    /// That of the merged problem.
    model: Model,
    day: Day,
    rng: Rng,
    phase: Phase,
    /// Those that give the best bound.
    prices: Prices,
    /// The bound on overrun for plans that leave nothing unmet.
    target: Millis,
    steps: u64,
}

enum Phase {
    Exhaustive,
    Pricing(Box<Pricing>),
    Annealing(Box<Annealing>),
    Finished { best: Box<Ranked>, proven: bool },
}

impl TaskSearch {
    pub(super) fn new(problem: &Problem, seed: u64) -> Self {
        let merged = Merged::new(problem);
        let mut model = outliers::model_of(&merged.problem);
        let day = Day::new(problem, merged, &model);
        let phase = if exhaustive::is_tiny(&model, &day) || model.team_size == 0 {
            Phase::Exhaustive
        } else {
            if model.is_replan() {
                charge_moves_as_a_backlog_would(&mut model);
            }
            Phase::Pricing(Pricing::new(&model).into())
        };
        Self {
            prices: Prices::zero(&model),
            model,
            day,
            rng: Rng::new(seed),
            phase,
            target: 0,
            steps: 0,
        }
    }

    pub(super) fn advance(&mut self, most_steps: u64, thorough: bool) -> bool {
        match &mut self.phase {
            Phase::Exhaustive => {
                let best = exhaustive::best_plan(&self.model, &self.day).into();
                self.phase = Phase::Finished { best, proven: true };
            }
            Phase::Pricing(pricing) => {
                if pricing.advance(&self.model) {
                    self.prices = pricing.best.clone();
                    if self.model.objective == Objective::Overrun {
                        self.target =
                            bound::objective_bound(&self.model, &self.prices, None) as Millis;
                    }
                    let relaxation = pricing.take_relaxation(&self.model);
                    let annealing =
                        Annealing::new(&self.model, &self.day, &relaxation, &mut self.rng);
                    self.phase = Phase::Annealing(annealing.into());
                }
                return true;
            }
            Phase::Annealing(annealing) => {
                let slice_end = most_steps.min(self.steps + SLICE_STEPS);
                while self.steps < slice_end {
                    self.steps += 1;
                    if !annealing.step(&self.model, &self.day, thorough, &mut self.rng) {
                        let best = annealing.best.clone().into();
                        self.phase = Phase::Finished {
                            best,
                            proven: false,
                        };
                        break;
                    }
                }
            }
            Phase::Finished { .. } => {}
        }
        !matches!(self.phase, Phase::Finished { .. }) && self.steps < most_steps
    }

    pub(super) fn progress(&self) -> Option<(Millis, Millis)> {
        let best = match &self.phase {
            Phase::Annealing(annealing) => &annealing.best,
            Phase::Finished { best, .. } => best,
            Phase::Exhaustive | Phase::Pricing(_) => return None,
        };
        let overrun = best.totals.team.overrun;
        best.score
            .is_valid()
            .then_some((overrun, self.target.min(overrun)))
    }

    pub(super) fn outcome(&self) -> Outcome {
        let model = &self.model;
        let best = match &self.phase {
            Phase::Exhaustive | Phase::Pricing(_) => {
                let takers = Takers::new(model, |offer| model.costs[offer]);
                let greedy = greedy::greedy(model);
                let placements = deal::deal(model, &self.day, &takers, &greedy);
                Ranked::new(model, &self.day, placements)
            }
            Phase::Annealing(annealing) => annealing.best_so_far(model, &self.day),
            Phase::Finished { best, .. } => best.as_ref().clone(),
        };
        let best = evening::even_out(model, &self.day, best);
        let proven = matches!(self.phase, Phase::Finished { proven: true, .. });
        let overrun = best.totals.team.overrun;
        let bound = if proven && model.objective == Objective::Overrun {
            overrun
        } else {
            let has_time = self.steps >= bound::STEPS_TO_REPRICE
                || matches!(self.phase, Phase::Finished { .. });
            bound::overrun_bound(model, &self.prices, &best.totals, has_time)
        };
        Outcome {
            plan: best.plan(model, &self.day),
            bound,
            // The bound knows nothing of deadlines or types, so any real distance from it may be their price.
            bound_is_tight: bound::is_close(bound, overrun),
            score: best.score,
        }
    }
}

/// Where work will be left over whatever is done, moves are ranked as dear as that is. The prices must follow.
fn charge_moves_as_a_backlog_would(model: &mut Model) {
    let first = greedy::greedy(model);
    if !first.totals.leaves_little_over(model) {
        model.set_costs(first.score.first_unmet());
    }
}
