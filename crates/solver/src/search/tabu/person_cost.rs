//! What a change in one person's load does to the guiding cost.
//!
//! That cost is the reduced costs of a plan's offers, plus the price of each row's slack, plus a penalty on each row's
//! excess. Within the limits it is the true cost less a constant, and no part of it is negative.

use std::ops::{Add, Mul, Sub};

use wide::f32x4;

use crate::search::model::rows::{CAP, FLOOR, HIGH, LOW, PRODUCTIVITY, PerRow};

/// One number, or four at once.
pub(super) trait Number:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
    fn larger(self, other: Self) -> Self;
}

impl Number for f32 {
    fn larger(self, other: Self) -> Self {
        if self > other { self } else { other }
    }
}

impl Number for f32x4 {
    fn larger(self, other: Self) -> Self {
        self.fast_max(other)
    }
}

/// A row: `excess` now, a `penalty` for each unit above zero, and a negated `price` for each below.
#[derive(Clone, Copy, Default)]
pub(super) struct Hinge<N> {
    excess: N,
    penalty: N,
    negated_price: N,
}

#[derive(Clone, Copy, Default)]
pub(super) struct PersonCost<N> {
    ceiling: Hinge<N>,
    /// The hard limit, where the band's ceiling is below it, or the band's where it is not.
    outer_ceiling: Hinge<N>,
    floor: Hinge<N>,
    productivity: Hinge<N>,
    pace: N,
}

impl<N: Number> Hinge<N> {
    #[inline(always)]
    pub(super) fn at(&self, change: N) -> N {
        let excess = self.excess + change;
        (self.penalty * excess).larger(self.negated_price * excess)
    }

    /// For a row whose excess falls as the workload grows.
    #[inline(always)]
    fn at_fall(&self, change: N) -> N {
        let excess = self.excess - change;
        (self.penalty * excess).larger(self.negated_price * excess)
    }
}

impl Hinge<f32> {
    pub(super) fn new(excess: f64, penalty: f64, price: f64) -> Self {
        Self {
            excess: excess as f32,
            penalty: penalty as f32,
            negated_price: -price as f32,
        }
    }

    fn widen(&self) -> Hinge<f32x4> {
        Hinge {
            excess: self.excess.into(),
            penalty: self.penalty.into(),
            negated_price: self.negated_price.into(),
        }
    }
}

impl<N: Number> PersonCost<N> {
    /// The person's cost once their workload and baselines have grown by these amounts.
    #[inline(always)]
    pub(super) fn at(&self, time: N, baseline: N) -> N {
        let ceilings = self.ceiling.at(time) + self.outer_ceiling.at(time);
        ceilings + self.floor.at_fall(time) + self.productivity.at(self.pace * baseline - time)
    }
}

impl PersonCost<f32> {
    /// The band is taken as standing still. The prices already carry what moving it is worth.
    pub(super) fn new(excess: &PerRow, prices: &PerRow, penalties: &PerRow, pace: f64) -> Self {
        let (inner, outer) = if excess[HIGH] > excess[CAP] {
            (HIGH, CAP)
        } else {
            (CAP, HIGH)
        };
        let floor = if excess[LOW] > excess[FLOOR] {
            LOW
        } else {
            FLOOR
        };
        Self {
            ceiling: Hinge::new(excess[inner], penalties[inner], prices[CAP] + prices[HIGH]),
            outer_ceiling: Hinge::new(excess[outer], penalties[outer], 0.0),
            floor: Hinge::new(excess[floor], penalties[floor], prices[FLOOR] + prices[LOW]),
            productivity: Hinge::new(
                excess[PRODUCTIVITY],
                penalties[PRODUCTIVITY],
                prices[PRODUCTIVITY],
            ),
            pace: pace as f32,
        }
    }

    /// The cost as things stand.
    pub(super) fn now(&self) -> f32 {
        self.at(0.0, 0.0)
    }

    pub(super) fn widen(&self) -> PersonCost<f32x4> {
        PersonCost {
            ceiling: self.ceiling.widen(),
            outer_ceiling: self.outer_ceiling.widen(),
            floor: self.floor.widen(),
            productivity: self.productivity.widen(),
            pace: self.pace.into(),
        }
    }
}
