//! The search: a greedy plan to be safe, prices on the limits, then rounds of moves guided by those prices.

mod bound;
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

use self::model::Model;
pub use self::outcome::Outcome;
use self::pricing::{Prices, Pricing};
use self::rng::Rng;
use self::score::{Level, Score};
use self::solution::Solution;
use self::tabu::Tabu;
use crate::{Invalid, Millis, Objective, Problem};

/// A slice is about this many moves, or this many offers priced.
const SLICE_STEPS: u64 = 64;
const SLICE_OFFERS: usize = 200_000;
/// A search in a hurry stops this close to the bound, and does not count a smaller gain.
const CLOSE_ENOUGH: f64 = 5e-4;
const CLOSE_ENOUGH_FOR_MANY: f64 = 4e-3;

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

/// A search that runs in slices. The same problem, seed and number of steps give the same plan on every platform,
/// however the steps were sliced.
pub struct Search {
    model: Model,
    rng: Rng,
    phase: Phase,
    /// Those that give the best bound.
    prices: Prices,
    best: Solution,
    /// The bound on the objective, in the units of the score, for plans that leave nothing unmet.
    target: f64,
    /// The level at which the model's costs charge a move.
    move_level: Level,
    thorough: bool,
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

impl Search {
    /// A search that gives up soon after it stops gaining, as someone waiting for the plan would want.
    pub fn new(problem: &Problem, seed: u64) -> Result<Self, Invalid> {
        problem.validate()?;
        let mut model = Model::new(problem);
        if let Some(band) = problem.limits.fairness {
            model.rows = outliers::excuse(&model, band);
        }
        let phase = if exhaustive::is_tiny(&model) {
            Phase::Exhaustive
        } else {
            Phase::Pricing(Pricing::new(&model).into())
        };
        Ok(Self {
            rng: Rng::new(seed),
            phase,
            prices: Prices::zero(&model),
            best: greedy::greedy(&model),
            target: 0.0,
            move_level: Level::Objective,
            thorough: false,
            steps: 0,
            last_gain: None,
            last_gain_step: 0,
            model,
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

    /// Does a few milliseconds of work. Returns whether there is more to do within `most_steps` moves in all.
    pub fn advance(&mut self, most_steps: u64) -> bool {
        match &mut self.phase {
            Phase::Exhaustive => {
                exhaustive::improve_to_best(&self.model, &mut self.best);
                self.phase = Phase::Finished { proven: true };
            }
            Phase::Pricing(pricing) => {
                let passes = (SLICE_OFFERS / pricing.size()).max(1);
                if (0..passes).any(|_| pricing.pass(&self.model)) {
                    self.prices = pricing.best.clone();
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
                    self.review();
                }
            }
            Phase::Finished { .. } => {}
        }
        !matches!(self.phase, Phase::Finished { .. }) && self.steps < most_steps
    }

    /// Runs to the end, or to `most_steps` moves.
    pub fn run(mut self, most_steps: u64) -> Outcome {
        while self.advance(most_steps) {}
        self.outcome()
    }

    /// The best overrun so far, once a plan holds the limits, and the bound that it is heading for. This is cheap.
    pub fn progress(&self) -> Option<(Millis, Millis)> {
        let overrun = self.best.totals.team.overrun;
        let bound = match self.model.objective {
            Objective::Overrun => self.target as Millis,
            Objective::Misses => 0,
        };
        (self.steps > 0 && self.best.score.is_valid()).then_some((overrun, bound.min(overrun)))
    }

    /// The best plan so far. It never passes `max_utilization` unless pins do.
    pub fn outcome(&self) -> Outcome {
        let model = &self.model;
        let mut best = self.best_so_far();
        polish::polish(model, &mut best);
        let bound = match (&self.phase, model.objective) {
            (Phase::Finished { proven: true }, Objective::Overrun) => best.totals.team.overrun,
            _ => bound::overrun_bound(model, &self.prices, &best.totals),
        };
        Outcome {
            plan: model.plan(&best.amounts),
            bound,
            bound_is_tight: best.score.first_unmet() == Level::Objective,
            score: best.score,
        }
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
    fn review(&mut self) {
        let least_gain = if self.thorough { 0.0 } else { CLOSE_ENOUGH };
        let has_gained = |last: &Score| self.best.score.is_below(last, least_gain);
        if self.last_gain.as_ref().is_none_or(has_gained) {
            self.last_gain = Some(self.best.score.clone());
            self.last_gain_step = self.steps;
        }
        if !self.has_met_target() && !self.has_stalled() {
            return;
        }
        // In a re-plan that leaves something unmet, moves are ranked as dear as that is. The prices must follow.
        let unmet = self.best.score.first_unmet();
        let is_replan =
            self.model.move_cost > 0 && self.model.lots.iter().any(|lot| lot.holder.is_some());
        if is_replan && self.move_level == Level::Objective && unmet != Level::Objective {
            self.move_level = unmet;
            self.model.set_costs(unmet);
            self.last_gain_step = self.steps;
            self.phase = Phase::Pricing(Pricing::new(&self.model).into());
        } else {
            self.phase = Phase::Finished { proven: false };
        }
    }

    fn has_met_target(&self) -> bool {
        let close = if self.thorough {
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

    fn has_stalled(&self) -> bool {
        let patience = if self.thorough { THOROUGH } else { HURRIED };
        let by_size = patience.per_offer * self.model.offers.len() as u64;
        self.steps - self.last_gain_step >= by_size.clamp(patience.least, patience.most)
    }
}
