//! The search for days on which identical tasks are alike in every way: a greedy plan to be safe, prices on the
//! limits, then rounds of tabu search guided by those prices.

use super::model::Model;
use super::pricing::{Prices, Pricing};
use super::rng::Rng;
use super::score::{Level, Score};
use super::solution::Solution;
use super::tabu::{self, Tabu};
use super::{Outcome, SLICE_STEPS, bound, exhaustive, greedy, outliers, polish};
use crate::{Millis, Objective, Problem};

/// A search in a hurry stops this close to the bound, and does not count a smaller gain.
const CLOSE_ENOUGH: f64 = 5e-4;
const CLOSE_ENOUGH_FOR_MANY: f64 = 4e-3;

/// With fewer tasks a person than this, splitting them gains much that no plan can.
const MANY_TASKS: f64 = 20.0;

/// How many steps without a better plan count as a stall.
struct Patience {
    per_offer: u64,
    least: u64,
    most: u64,
}

const HURRIED: Patience = Patience {
    per_offer: 2,
    least: 2_500,
    most: 20_000,
};
const THOROUGH: Patience = Patience {
    per_offer: 400,
    least: 20_000,
    most: 2_000_000,
};

pub(super) struct GroupSearch {
    model: Model,
    rng: Rng,
    phase: Phase,
    /// Those that give the best bound.
    prices: Prices,
    are_prices_sharp: bool,
    best: Solution,
    /// The bound on the objective, in the units of the score, for plans that leave nothing unmet.
    target: f64,
    /// The level at which the model's costs charge a move.
    move_level: Level,
    steps: u64,
    /// The last score that counted as a gain, and its step.
    last_gain: Option<Score>,
    last_gain_step: u64,
}

enum Phase {
    Exhaustive,
    Pricing(Box<Pricing>),
    Tabu(Box<Tabu>),
    Finished { proven: bool },
}

impl GroupSearch {
    pub(super) fn new(problem: &Problem, seed: u64) -> Self {
        let model = outliers::model_of(problem);
        let phase = if exhaustive::is_tiny(&model) {
            Phase::Exhaustive
        } else {
            Phase::Pricing(Pricing::new(&model).into())
        };
        Self {
            rng: Rng::new(seed),
            phase,
            prices: Prices::zero(&model),
            are_prices_sharp: false,
            best: greedy::greedy(&model),
            target: 0.0,
            move_level: Level::Objective,
            steps: 0,
            last_gain: None,
            last_gain_step: 0,
            model,
        }
    }

    pub(super) fn advance(&mut self, most_steps: u64, thorough: bool) -> bool {
        match &mut self.phase {
            Phase::Exhaustive => {
                exhaustive::improve_to_best(&self.model, &mut self.best);
                self.phase = Phase::Finished { proven: true };
            }
            Phase::Pricing(pricing) => {
                if pricing.advance(&self.model) {
                    self.prices = pricing.best.clone();
                    self.are_prices_sharp = !pricing.was_cut_short();
                    self.target = bound::objective_bound(&self.model, &self.prices, None);
                    let relaxation = pricing.take_relaxation(&self.model);
                    let tabu = Tabu::new(&self.model, relaxation, &mut self.rng);
                    self.phase = Phase::Tabu(tabu.into());
                }
                return true;
            }
            Phase::Tabu(tabu) => {
                // Slices end on fixed steps, so that reviews come at the same ones whoever calls.
                let slice_end = (self.steps + 1).next_multiple_of(SLICE_STEPS);
                while self.steps < slice_end.min(most_steps) {
                    self.steps += 1;
                    tabu.step(&self.model, &mut self.best, &mut self.rng);
                }
                if self.steps.is_multiple_of(SLICE_STEPS) {
                    self.review(thorough);
                }
            }
            Phase::Finished { .. } => {}
        }
        !matches!(self.phase, Phase::Finished { .. }) && self.steps < most_steps
    }

    pub(super) fn progress(&self) -> Option<(Millis, Millis)> {
        let overrun = self.best.totals.team.overrun;
        let bound = match self.model.objective {
            Objective::Overrun => self.target as Millis,
            Objective::Misses => 0,
        };
        (self.steps > 0 && self.best.score.is_valid()).then_some((overrun, bound.min(overrun)))
    }

    pub(super) fn outcome(&self) -> Outcome {
        let model = &self.model;
        let mut best = self.best_so_far();
        polish::polish(model, &mut best);
        let bound = match (&self.phase, model.objective) {
            (Phase::Finished { proven: true }, Objective::Overrun) => best.totals.team.overrun,
            _ => {
                let has_time = self.steps >= bound::STEPS_TO_REPRICE
                    || matches!(self.phase, Phase::Finished { .. });
                bound::overrun_bound(model, &self.prices, &best.totals, has_time)
            }
        };
        Outcome {
            plan: model.plan(&best.amounts),
            bound,
            bound_is_tight: bound::is_close(bound, best.totals.team.overrun)
                || self.has_close_relaxation(&best.score),
            score: best.score,
        }
    }

    /// Whether the plan in which tasks may be split, whose cost is the bound, is close to the best whole one.
    fn has_close_relaxation(&self, score: &Score) -> bool {
        let model = &self.model;
        self.are_prices_sharp
            && model.objective == Objective::Overrun
            && score.first_unmet() == Level::Objective
            && model.tasks() >= MANY_TASKS * model.team_size as f64
    }

    /// The best plan, counting the round that is under way.
    fn best_so_far(&self) -> Solution {
        if let Phase::Tabu(tabu) = &self.phase {
            let current = tabu.current(&self.model);
            if current.score < self.best.score {
                return current;
            }
        }
        self.best.clone()
    }

    /// Ends a search that has met its bound or stalled.
    fn review(&mut self, thorough: bool) {
        let least_gain = if thorough { 0.0 } else { CLOSE_ENOUGH };
        let has_gained = |last: &Score| self.best.score.is_below(last, least_gain);
        if self.last_gain.as_ref().is_none_or(has_gained) {
            self.last_gain = Some(self.best.score.clone());
            self.last_gain_step = self.steps;
        }
        if !self.has_met_target(thorough) && !self.has_stalled(thorough) {
            return;
        }
        // In a re-plan that leaves something unmet, moves are ranked as dear as that is. The prices must follow.
        let unmet = self.best.score.first_unmet();
        if self.model.is_replan()
            && self.move_level == Level::Objective
            && unmet != Level::Objective
        {
            self.move_level = unmet;
            self.model.set_costs(unmet);
            self.last_gain_step = self.steps;
            self.phase = Phase::Pricing(Pricing::new(&self.model).into());
        } else {
            self.phase = Phase::Finished { proven: false };
        }
    }

    fn has_met_target(&self, thorough: bool) -> bool {
        let close = if thorough {
            0.0
        } else if tabu::is_whole_team(&self.model) {
            CLOSE_ENOUGH
        } else {
            CLOSE_ENOUGH_FOR_MANY
        };
        let score = &self.best.score;
        score.first_unmet() == Level::Objective
            && score.costs[0] as f64 <= self.target + close * self.target
    }

    fn has_stalled(&self, thorough: bool) -> bool {
        let patience = if thorough { THOROUGH } else { HURRIED };
        let by_size = patience.per_offer * self.model.offers.len() as u64;
        self.steps - self.last_gain_step >= by_size.clamp(patience.least, patience.most)
    }
}
