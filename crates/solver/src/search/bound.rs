//! The lower bound on the objective that any prices give.

use super::model::{Lot, Model};
use super::pricing::{Prices, Pricing};
use super::score::Level;
use super::solution::{Totals, marginal_class};
use crate::{Millis, Objective, Offer};

/// Where something is unmet, the prices are those of mending it, and far too high for the objective. These
/// fractions of them are tried.
const FRACTIONS: [f64; 10] = [1.0, 0.1, 0.03, 0.01, 3e-3, 1e-3, 3e-4, 1e-4, 1e-5, 0.0];
/// What float error may add to a bound, as a share and as an amount.
const RELATIVE_ERROR: f64 = 1e-9;
const ABSOLUTE_ERROR: f64 = 1e-3;

/// What leaving a typical task of the marginal class over is priced at, in typical costs.
const LEFT_OVER_PRICES: [f64; 6] = [1.0, 2.0, 4.0, 8.0, 16.0, 40.0];
const MOST_OFFERS_TO_REPRICE: usize = 300_000;
/// A search that is cut shorter than this would be slowed too much by pricing again.
pub(super) const STEPS_TO_REPRICE: u64 = 4_096;

/// A plan within this share of its bound is close to the best, whatever the bound leaves out.
const CLOSE: f64 = 0.05;

/// Whether the overrun is so near the bound that the distance is worth knowing.
pub(super) fn is_close(bound: Millis, overrun: Millis) -> bool {
    overrun as f64 <= (1.0 + CLOSE) * bound as f64
}

/// The bound on the score's first cost, among plans that leave no more unmet than `plan`, or else nothing.
pub(super) fn objective_bound(model: &Model, prices: &Prices, plan: Option<&Totals>) -> f64 {
    let all_met = plan.is_none_or(|plan| plan.score(model).first_unmet() == Level::Objective);
    let fractions: &[f64] = if all_met { &[1.0, 0.0] } else { &FRACTIONS };
    let at = |&fraction: &f64| {
        let cost = |lot: &Lot, offer: &Offer| model.objective_cost(lot, offer);
        lower_bound(model, &prices.scaled(fraction), plan, cost)
    };
    let unit = model.objective_of(1, 1);
    let free = fractions.iter().map(at).fold(0.0, f64::max) / unit;
    let step = objective_step(model) as f64;
    let steps = (free / step * (1.0 - RELATIVE_ERROR) - ABSOLUTE_ERROR).ceil();
    let fixed = Totals::new(model).team;
    steps * step + model.objective_of(fixed.overrun, fixed.misses) / unit
}

/// The bound on overrun alone, among plans that leave no more unmet than `plan` and move no more tasks.
/// With `has_time`, an overloaded day is priced again for it.
pub(super) fn overrun_bound(
    model: &Model,
    prices: &Prices,
    plan: &Totals,
    has_time: bool,
) -> Millis {
    let bound = overrun_bound_at(model, prices, plan);
    let can_reprice = has_time
        && model.objective == Objective::Overrun
        && model.offers.len() <= MOST_OFFERS_TO_REPRICE;
    match marginal_class(model, &plan.left_over) {
        Some(class) if can_reprice => bound.max(repriced_bound(model, plan, class)),
        _ => bound,
    }
}

/// The search's prices are those of left-over work, beside which overrun is lost. Any price on that work gives a
/// bound, so this tries rising ones until the bound falls again.
fn repriced_bound(model: &Model, plan: &Totals, marginal_class: usize) -> Millis {
    let mut repriced = model.clone();
    let mut best = 0;
    for price in LEFT_OVER_PRICES {
        repriced.set_costs_for_bound(marginal_class, price);
        let mut pricing = Pricing::brief(&repriced);
        while !pricing.advance(&repriced) {}
        let bound = overrun_bound_at(model, &pricing.best, plan);
        if bound < best {
            break;
        }
        best = bound;
    }
    best
}

fn overrun_bound_at(model: &Model, prices: &Prices, plan: &Totals) -> Millis {
    let overrun = |_: &Lot, offer: &Offer| offer.overrun.into();
    let free = lower_bound(model, &Prices::zero(model), Some(plan), overrun);
    let unpriced = Totals::new(model).team.overrun + (free + ABSOLUTE_ERROR) as Millis;
    let priced = match model.objective {
        Objective::Overrun => {
            objective_bound(model, prices, Some(plan)) as Millis - plan.moves * model.move_cost
        }
        Objective::Misses => 0,
    };
    priced.max(unpriced)
}

/// No plan has a smaller sum of `cost` unless it leaves more over than `plan`, or exceeds some row by more.
fn lower_bound(
    model: &Model,
    prices: &Prices,
    plan: Option<&Totals>,
    cost: impl Fn(&Lot, &Offer) -> f64,
) -> f64 {
    let mut bound = prices.charge(model, &Totals::new(model), |excess| excess);
    let mut may_wait = vec![0; model.classes];
    if let Some(plan) = plan {
        bound -= prices.charge(model, plan, |excess| excess.max(0.0));
        may_wait.clone_from(&plan.left_over);
    }

    let rates = prices.rates(model);
    let cost_per_baseline = |lot: &Lot| {
        let priced = |offer| cost(lot, offer) + rates.on(model, lot, offer);
        let costs = model.offers[lot.taker_range()].iter().map(priced);
        costs.fold(f64::INFINITY, f64::min) / lot.baseline.max(1) as f64
    };
    let mut lots: Vec<(f64, &Lot)> = model
        .lots
        .iter()
        .map(|lot| (cost_per_baseline(lot), lot))
        .collect();
    // In each class, the work that may wait is the work that is dearest for its baseline.
    if may_wait.iter().any(|&left| left > 0) {
        lots.sort_by(|a, b| b.0.total_cmp(&a.0));
    }
    for (rate, lot) in lots {
        let work = i64::from(lot.count) * lot.baseline.max(1);
        let waiting = if rate > 0.0 {
            work.min(may_wait[lot.class])
        } else {
            0
        };
        may_wait[lot.class] -= waiting;
        bound += rate * (work - waiting) as f64;
    }
    bound
}

/// The objective moves in multiples of this: the greatest common divisor of everything that adds to it.
fn objective_step(model: &Model) -> i64 {
    let mut step = match model.objective {
        Objective::Overrun => model.move_cost,
        Objective::Misses => model.move_cost.min(1),
    };
    for offer in &model.offers {
        if step == 1 {
            break;
        }
        let part = match model.objective {
            Objective::Overrun => offer.overrun,
            Objective::Misses => offer.miss,
        };
        step = greatest_common_divisor(step, part.into());
    }
    step.max(1)
}

fn greatest_common_divisor(a: i64, b: i64) -> i64 {
    if b == 0 {
        a
    } else {
        greatest_common_divisor(b, a % b)
    }
}
