//! Presses the levels of the ranking into one cost that guides the annealing.
//!
//! The levels start close together, so that the plan can pass through worse ones, and are then drawn far apart.

use super::day::Day;
use super::ranked::{Ranked, risk_per_move};
use crate::search::model::Model;
use crate::search::score::Level;
use crate::search::solution::marginal_class;

/// A ratio between two levels, when they are close and when they are far apart.
struct Ratio {
    close: f64,
    apart: f64,
}

/// The most that a typical task's worth of breach costs, against the choice of person for a typical task.
const BREACH: Ratio = Ratio {
    close: 30.0,
    apart: 1000.0,
};
/// Leaving a typical task of the last class over, against that.
const LEFT_OVER: Ratio = Ratio {
    close: 10.0,
    apart: 100.0,
};
/// The classes on either side of the marginal one, against it.
const NEXT_CLASS: Ratio = Ratio {
    close: 4.0,
    apart: 30.0,
};
/// The range that the steps between all the other classes share.
const OTHER_CLASSES: Ratio = Ratio {
    close: 2.0,
    apart: 1e6,
};
/// A late task of the lowest priority: when close against the unit, and when apart against the first class.
const LATE: Ratio = Ratio {
    close: 20.0,
    apart: 100.0,
};
/// Passing the hard limit by a typical task, against a late task of the highest priority.
const OVER_CAP: f64 = 1e6;
/// A day is tight from the first of these numbers of late tasks a person, and wholly so from the second.
const TIGHT_FROM: f64 = 0.125;
const WHOLLY_TIGHT: f64 = 0.375;
/// What an expected late task costs, in units, even where its chance is accepted. It makes use of free margin.
const CAUTION: f64 = 1.0;

/// Where a level is unmet, a move is only sought if it gains this many times what the ranking charges for it.
const RELUCTANCE: f64 = 3.0;

/// What a round is mainly about, as its first plan shows.
#[derive(Clone, Copy)]
pub(super) struct Stakes {
    /// The ranking's class in which the room runs out, if it does.
    pub(super) marginal_class: Option<usize>,
    /// From 0 to 1: how far late tasks, and not what ranks below them, decide how time is best spent.
    pub(super) tightness: f64,
    /// The weight of the late tasks that moves are charged as, or 0 if they are not.
    pub(super) move_lateness: f64,
    /// Where else they are charged.
    pub(super) move_level: Level,
}

pub(super) struct Weights {
    /// What a typical task is worth at the first level below lateness that is unmet.
    pub(super) unit: f64,
    /// The most that a millisecond of excess costs, over a soft limit and over the hard one.
    pub(super) breach: f64,
    pub(super) over_cap: f64,
    /// For a millisecond of baseline, by the model's classes.
    pub(super) left_over: Vec<f64>,
    /// For a late task of the lowest priority.
    pub(super) late: f64,
    /// For any chance of being late, as a share of that.
    pub(super) caution: f32,
    /// For taking a task from its holder, beyond the move cost itself.
    pub(super) moving: f64,
}

/// The value that is this share of the way from one to the other, in equal ratios.
pub(super) fn between(from: f64, to: f64, share: f64) -> f64 {
    from * libm::pow(to / from, share)
}

impl Ratio {
    fn at(&self, steepness: f64) -> f64 {
        between(self.close, self.apart, steepness)
    }
}

impl Stakes {
    pub(super) fn new(model: &Model, day: &Day, plan: &Ranked) -> Self {
        let late_each = plan.extra_risk / model.team_size as f64;
        let left_over = &plan.left_over;
        let first_left = left_over.iter().position(|&left| left > 0);
        let move_level = match first_left {
            Some(class) => Level::LeftOver { class },
            None if plan.score.breach > 0 => Level::Breach,
            None => Level::Objective,
        };
        Self {
            marginal_class: marginal_class(model, left_over),
            tightness: ((late_each - TIGHT_FROM) / (WHOLLY_TIGHT - TIGHT_FROM)).clamp(0.0, 1.0),
            move_lateness: plan
                .unmet_priority
                .map_or(0.0, |level| day.weights[level].into()),
            move_level,
        }
    }
}

impl Weights {
    /// `steepness` is 0 with the levels close together, and 1 with them far apart.
    pub(super) fn new(model: &Model, day: &Day, stakes: &Stakes, steepness: f64) -> Self {
        let scale = &model.scale;
        let breach = BREACH.at(steepness) * scale.cost;
        let left_over = per_typical_task(model, stakes, breach, steepness);
        let of_class = |class: usize| left_over[class];
        let unit = stakes.marginal_class.map_or(scale.cost, of_class);
        let first_class = left_over.first().copied().unwrap_or(breach);
        let late = between(LATE.close * unit, LATE.apart * first_class, steepness);
        let move_cost = model.move_cost as f64;
        let below_lateness = match stakes.move_level {
            Level::LeftOver { class } => move_cost * left_over[class] / scale.baseline,
            Level::Breach => move_cost * breach / scale.time,
            Level::Objective => 0.0,
        };
        let moving = below_lateness.max(risk_per_move(model) * stakes.move_lateness * late);
        let per_baseline = |&class: &usize| left_over[class] / scale.baseline;
        Self {
            unit,
            breach: breach / scale.time,
            over_cap: OVER_CAP * late.max(first_class) / scale.time,
            left_over: day.ranked_classes.iter().map(per_baseline).collect(),
            late,
            caution: ((CAUTION + stakes.tightness * LATE.close) * unit / late) as f32,
            moving: RELUCTANCE * moving,
        }
    }
}

/// What leaving a typical task over costs, by the ranking's classes.
fn per_typical_task(model: &Model, stakes: &Stakes, breach: f64, steepness: f64) -> Vec<f64> {
    let next_step = NEXT_CLASS.at(steepness);
    let other_step = libm::pow(OTHER_CLASSES.at(steepness), 1.0 / model.classes as f64);
    let mut costs = vec![LEFT_OVER.at(steepness) * breach; model.classes];
    for lower in (1..model.classes).rev() {
        let higher = lower - 1;
        let is_next = [Some(lower), Some(higher)].contains(&stakes.marginal_class);
        let step = if is_next {
            next_step
        } else {
            other_step.min(next_step)
        };
        costs[higher] = costs[lower] * step;
    }
    costs
}
