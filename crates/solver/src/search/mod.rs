//! The tabu search: a greedy plan to be safe, prices on the limits, then rounds of moves guided by those prices.

mod anchor;
mod ascent;
mod core;
mod curve;
mod dice;
mod exhaustive;
mod flow;
mod focus;
mod greedy;
mod ledger;
mod model;
mod moves;
mod outliers;
mod penalties;
mod polish;
mod prices;
mod pricing;
mod round;
mod rounding;
mod rows;
mod tabu;

use serde::{Deserialize, Serialize};

use self::anchor::Anchor;
use self::dice::Dice;
use self::ledger::{Draft, Ledger, Standing};
use self::model::{Model, Stakes};
use self::prices::{Prices, lower_bound};
use self::pricing::Pricing;
use self::tabu::Tabu;
use crate::{Invalid, Millis, Objective, Plan, Problem};

/// A slice is about this many moves, or this many offers priced.
const SLICE_STEPS: u64 = 64;
const SLICE_OFFERS: usize = 200_000;
/// A search in a hurry stops this close to the bound, and does not count a smaller gain.
const CLOSE_ENOUGH: f64 = 5e-4;
const CLOSE_ENOUGH_FOR_MANY: f64 = 4e-3;

/// A search that runs in slices. The same problem, seed and number of steps give the same plan on every platform,
/// however the steps were sliced.
pub struct Search {
    model: Model,
    dice: Dice,
    phase: Phase,
    prices: Prices,
    best: Draft,
    /// The bound on the objective, in the units of the standing, for plans that leave nothing unmet.
    target: f64,
    /// The objective moves in multiples of this.
    grain: i64,
    stakes: Stakes,
    thorough: bool,
    steps: u64,
    /// The last standing that counted as a gain, and its step.
    landmark: Option<Standing>,
    improved_at: u64,
}

enum Phase {
    Exhaustive,
    Pricing(Box<Pricing>),
    Tabu(Box<Tabu>),
    Finished { proven: bool },
}

/// What the pricing hands to the tabu search.
struct Guide {
    prices: Prices,
    reduced: Vec<f32>,
    shares: Vec<f32>,
    anchor: Anchor,
}

/// The best plan of a search.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Outcome {
    pub plan: Plan,
    /// No plan overruns less, unless it leaves more over, breaches a limit by more, or moves more tasks.
    pub bound: Millis,
    /// Whether the plan's distance from the bound says how much a better plan could gain. It does not where the
    /// bound had to leave out something that binds.
    #[serde(default)]
    pub bound_is_tight: bool,
    standing: Standing,
}

impl Outcome {
    /// The best of several searches of one problem. The first wins a tie.
    pub fn best(outcomes: impl IntoIterator<Item = Self>) -> Option<Self> {
        outcomes.into_iter().reduce(|best, other| {
            if other.standing < best.standing {
                other
            } else {
                best
            }
        })
    }
}

impl Search {
    /// A search that gives up soon after it stops gaining, as someone waiting for the plan would want.
    pub fn new(problem: &Problem, seed: u64) -> Result<Self, Invalid> {
        problem.validate()?;
        let model = Model::new(problem);
        let phase = if exhaustive::is_tiny(&model) {
            Phase::Exhaustive
        } else {
            Phase::Pricing(Pricing::new(&model).into())
        };
        Ok(Self {
            dice: Dice::new(seed),
            phase,
            prices: Prices::zero(&model),
            best: greedy::greedy(&model),
            target: 0.0,
            grain: grain(&model),
            stakes: Stakes::Objective,
            thorough: false,
            steps: 0,
            landmark: None,
            improved_at: 0,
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
                    let (prices, shares) =
                        (pricing.settled.clone(), std::mem::take(&mut pricing.shares));
                    let anchor = Anchor::new(&self.model, &prices, &shares);
                    let guide = Guide {
                        anchor,
                        reduced: prices.reduced_costs(&self.model),
                        prices,
                        shares,
                    };
                    self.target = self.objective_bound(None);
                    self.phase = Phase::Tabu(Tabu::new(&self.model, guide, &mut self.dice).into());
                }
                return true;
            }
            Phase::Tabu(tabu) => {
                // Slices end on fixed steps, so that reviews come at the same ones whoever calls.
                for _ in self.steps
                    ..(self.steps + 1)
                        .next_multiple_of(SLICE_STEPS)
                        .min(most_steps)
                {
                    self.steps += 1;
                    tabu.step(&self.model, &mut self.best, &mut self.dice);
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
        let overrun = self.best.ledger.total.overrun;
        let bound = if self.model.objective == Objective::Overrun {
            self.target as Millis
        } else {
            0
        };
        (self.steps > 0 && self.best.standing.is_valid()).then_some((overrun, bound.min(overrun)))
    }

    /// The best plan so far. It never passes `max_utilization` unless pins do.
    pub fn outcome(&self) -> Outcome {
        let mut best = match &self.phase {
            Phase::Tabu(tabu) => {
                Some(tabu.draft(&self.model)).filter(|draft| draft.standing < self.best.standing)
            }
            _ => None,
        }
        .unwrap_or_else(|| self.best.clone());
        polish::polish(&self.model, &mut best);
        Outcome {
            plan: self.model.plan(&best.amounts),
            bound: self.overrun_bound(&best.ledger),
            bound_is_tight: best.standing.stakes() == Stakes::Objective,
            standing: best.standing,
        }
    }

    /// Ends a search that has met its bound or stalled.
    fn review(&mut self) {
        let standing = &self.best.standing;
        if self.landmark.as_ref().is_none_or(|last| {
            standing.is_below(last, if self.thorough { 0.0 } else { CLOSE_ENOUGH })
        }) {
            (self.landmark, self.improved_at) = (Some(standing.clone()), self.steps);
        }
        let close = if focus::is_whole_team(&self.model) {
            CLOSE_ENOUGH
        } else {
            CLOSE_ENOUGH_FOR_MANY
        };
        let slack = if self.thorough {
            0.0
        } else {
            close * self.target
        };
        let met = standing.stakes() == Stakes::Objective
            && standing.costs[0] as f64 <= self.target + slack;
        if !met && self.steps - self.improved_at < self.patience() {
            return;
        }
        // In a re-plan that leaves something unmet, moves are ranked as dear as that is. The prices must follow.
        let holds_tasks =
            self.model.move_cost > 0 && self.model.lots.iter().any(|lot| lot.holder.is_some());
        if holds_tasks && self.stakes == Stakes::Objective && standing.stakes() != self.stakes {
            self.stakes = standing.stakes();
            self.model.set_costs(self.stakes);
            self.improved_at = self.steps;
            self.phase = Phase::Pricing(Pricing::new(&self.model).into());
        } else {
            self.phase = Phase::Finished { proven: false };
        }
    }

    /// How many steps without a better plan count as a stall.
    fn patience(&self) -> u64 {
        let offers = self.model.offers.len() as u64;
        if self.thorough {
            (400 * offers).clamp(20_000, 2_000_000)
        } else {
            (2 * offers).clamp(2_500, 20_000)
        }
    }

    /// The bound on the standing's first cost, among plans that leave no more unmet than `plan`.
    fn objective_bound(&self, plan: Option<&Ledger>) -> f64 {
        let model = &self.model;
        let fixed = Ledger::new(model).total;
        let at = |&factor: &f64| {
            lower_bound(model, &self.prices.scaled(factor), plan, |lot, offer| {
                model.objective_cost(lot, offer)
            })
        };
        // Where something is unmet, the prices are those of mending it, and far too high for the objective.
        let all_met = plan.is_none_or(|plan| plan.standing(model).stakes() == Stakes::Objective);
        let factors: &[f64] = if all_met {
            &[1.0, 0.0]
        } else {
            &[1.0, 0.1, 0.03, 0.01, 3e-3, 1e-3, 3e-4, 1e-4, 1e-5, 0.0]
        };
        let free = factors.iter().map(at).fold(0.0, f64::max) / model.objective_of(1, 1);
        // Shaved, so that float error cannot round it past the truth.
        let grains = (free / self.grain as f64 * (1.0 - 1e-9) - 1e-3).ceil();
        grains * self.grain as f64
            + model.objective_of(fixed.overrun, fixed.misses) / model.objective_of(1, 1)
    }

    fn overrun_bound(&self, plan: &Ledger) -> Millis {
        let model = &self.model;
        let unpriced = lower_bound(model, &Prices::zero(model), Some(plan), |_, offer| {
            offer.overrun.into()
        });
        let unpriced = Ledger::new(model).total.overrun + (unpriced + 1e-3) as Millis;
        let priced = match (&self.phase, model.objective) {
            (Phase::Finished { proven: true }, Objective::Overrun) => plan.total.overrun,
            (_, Objective::Overrun) => {
                self.objective_bound(Some(plan)) as Millis - plan.moves * model.move_cost
            }
            (_, Objective::Misses) => 0,
        };
        priced.max(unpriced)
    }
}

/// The greatest common divisor of everything that adds to the objective.
fn grain(model: &Model) -> i64 {
    let parts = model.offers.iter().map(|offer| match model.objective {
        Objective::Overrun => i64::from(offer.overrun),
        Objective::Misses => i64::from(offer.miss),
    });
    let mut grain = if model.objective == Objective::Misses {
        model.move_cost.min(1)
    } else {
        model.move_cost
    };
    for mut part in parts {
        while part != 0 && grain != 1 {
            (grain, part) = (part, grain % part);
        }
    }
    grain.max(1)
}
