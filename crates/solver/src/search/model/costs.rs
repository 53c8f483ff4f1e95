//! Presses the levels of the ranking into one cost for each offer, by making each level far dearer than the next.

use std::cmp::Ordering;

use super::{Lot, Model};
use crate::search::ids::ByOffer;
use crate::search::score::Level;
use crate::{CERTAIN, Millis, Objective, Offer};

/// How many times dearer than ordinary costs a breach is priced at most.
const BREACH_OVER_COST: f64 = 30.0;
/// The same for left-over work against a breach, and for each class of it against the next.
const LEFT_OVER_BREACH: f64 = 20.0;
const CLASS_STEP: f64 = 8.0;
/// Keeps the steps of many classes within what a float can tell apart.
const CLASS_RANGE: f64 = 1e6;
/// Leaving a task over costs at least this many times its dearest offer.
const LEFT_OVER_DEAREST: f64 = 4.0;

/// The weights of the measures that only break ties: a miss in typical tasks, overrun, and workload.
const MISS_TIE: f64 = 5e-5;
const OVERRUN_TIE: f64 = 1e-3;
const TIME_TIE: f64 = 2e-5;
/// The scale of costs where the choice of person changes none, as a share of a typical time.
const LEAST_COST_SCALE: f64 = 1e-3;

/// Typical sizes, which make every setting of the search independent of the units.
#[derive(Clone, Copy, Default)]
pub(in crate::search) struct Scale {
    pub(in crate::search) time: f64,
    pub(in crate::search) baseline: f64,
    /// How much the choice of person changes a task's cost.
    pub(in crate::search) cost: f64,
}

impl Scale {
    pub(super) fn measure(model: &Model) -> Self {
        let tasks = model.tasks().max(1.0);
        let mean_over_tasks = |of: &dyn Fn(&Lot) -> f64| {
            let weighted = model.lots.iter().map(|lot| f64::from(lot.count) * of(lot));
            weighted.sum::<f64>() / tasks
        };
        let mean_over_takers = |lot: &Lot, of: &dyn Fn(&Offer) -> f64| {
            let offers = &model.offers[lot.taker_range()];
            offers.iter().map(of).sum::<f64>() / offers.len() as f64
        };
        let time = mean_over_tasks(&|lot| mean_over_takers(lot, &|offer| offer.time.into()));
        let mut scale = Self {
            time: time.max(1.0),
            baseline: mean_over_tasks(&|lot| lot.baseline as f64).max(1.0),
            cost: 0.0,
        };
        let spread = mean_over_tasks(&|lot| {
            let cost = |offer: &Offer| model.objective_cost_at(scale, lot, offer);
            let costs = model.offers[lot.taker_range()].iter().map(cost);
            mean_over_takers(lot, &cost) - costs.fold(f64::INFINITY, f64::min)
        });
        scale.cost = spread.max(LEAST_COST_SCALE * scale.time);
        scale
    }

    /// Cost per unit of time.
    pub(in crate::search) fn rate(&self) -> f64 {
        self.cost / self.time
    }

    /// The most that a unit of excess over a soft limit costs.
    pub(in crate::search) fn breach_price(&self) -> f64 {
        BREACH_OVER_COST * self.rate()
    }

    fn objective(&self, objective: Objective, overrun: Millis, misses: i64) -> f64 {
        match objective {
            Objective::Overrun => overrun as f64,
            Objective::Misses => misses as f64 / f64::from(CERTAIN) * self.time,
        }
    }
}

impl Model {
    /// The objective alone, with the cost of moving the task.
    pub(in crate::search) fn objective_cost(&self, lot: &Lot, offer: &Offer) -> f64 {
        self.objective_cost_at(self.scale, lot, offer)
    }

    fn objective_cost_at(&self, scale: Scale, lot: &Lot, offer: &Offer) -> f64 {
        let moving = if lot.is_move(offer) {
            self.move_cost as f64
        } else {
            0.0
        };
        moving + scale.objective(self.objective, offer.overrun.into(), offer.miss.into())
    }

    /// The objective's measure as a cost. Where misses come first, a miss is worth one typical task.
    pub(in crate::search) fn objective_of(&self, overrun: Millis, misses: i64) -> f64 {
        self.scale.objective(self.objective, overrun, misses)
    }

    /// What one millisecond of baseline costs when it is left over.
    pub(in crate::search) fn left_over_price(&self, class: usize) -> f64 {
        let step = CLASS_STEP.min(libm::pow(CLASS_RANGE, 1.0 / self.classes as f64));
        let lowest =
            LEFT_OVER_BREACH * self.scale.breach_price() * self.scale.time / self.scale.baseline;
        lowest * libm::pow(step, (self.classes - 1 - class) as f64)
    }

    /// The objective and the measures that break its ties.
    pub(in crate::search) fn assigned_cost(&self, lot: &Lot, offer: &Offer) -> f64 {
        let second_measure = match self.objective {
            Objective::Overrun => {
                MISS_TIE * self.scale.time * f64::from(offer.miss) / f64::from(CERTAIN)
            }
            Objective::Misses => OVERRUN_TIE * f64::from(offer.overrun),
        };
        self.objective_cost(lot, offer) + second_measure + TIME_TIE * f64::from(offer.time)
    }

    /// Makes the costs the objective's alone, with a typical task of the marginal class left over at this price.
    pub(in crate::search) fn set_costs_for_bound(&mut self, marginal_class: usize, price: f64) {
        let mut costs = ByOffer::with_capacity(self.offers.len());
        for lot in &self.lots {
            let offers = self.offers[lot.taker_range()].iter();
            costs.extend(offers.map(|offer| self.objective_cost(lot, offer)));
            let factor = match lot.class.cmp(&marginal_class) {
                Ordering::Less => CLASS_STEP,
                Ordering::Equal => 1.0,
                Ordering::Greater => 0.0,
            };
            let typical_tasks = lot.baseline as f64 / self.scale.baseline;
            costs.push(factor * price * self.scale.cost * typical_tasks);
        }
        self.costs = costs;
    }

    /// Works out every offer's cost, where a move must pay for itself at this level.
    pub(in crate::search) fn set_costs(&mut self, level: Level) {
        let left_over_prices: Vec<f64> = (0..self.classes)
            .map(|class| self.left_over_price(class))
            .collect();
        let move_price = match level {
            Level::Objective => 0.0,
            Level::Breach => self.scale.breach_price(),
            Level::LeftOver { class } => left_over_prices[class],
        };
        let moving = self.move_cost as f64 * move_price;
        let mut costs = ByOffer::with_capacity(self.offers.len());
        for lot in &self.lots {
            let mut dearest = 0f64;
            for offer in &self.offers[lot.taker_range()] {
                let cost = self.assigned_cost(lot, offer);
                dearest = dearest.max(cost);
                costs.push(cost + if lot.is_move(offer) { moving } else { 0.0 });
            }
            let by_baseline = left_over_prices[lot.class] * lot.baseline.max(1) as f64;
            let waiting = by_baseline.max(LEFT_OVER_DEAREST * dearest);
            costs.push(waiting + if lot.holder.is_some() { moving } else { 0.0 });
        }
        self.costs = costs;
    }
}
