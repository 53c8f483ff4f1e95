//! Keeps the team's total workload, and so the fairness band, near where the prices were found.
//!
//! Moves are scored with the band standing still. Where many are free, the band would otherwise drift to where the
//! prices no longer hold, at a cost that no single move shows.

use super::Prices;
use crate::search::ids::{ByOffer, PersonId};
use crate::search::model::Model;
use crate::search::model::rows::{CAP, FLOOR, HIGH, LOW};
use crate::search::rng::Rng;

/// The pull is at its full strength this far from the target, as a share of the workload.
const REACH: f64 = 0.03;
/// With this many tasks a person or fewer, a fresh start strays as often as it ever does.
const FEW_TASKS: f64 = 10.0;
const MOST_STRAY_CHANCE: f64 = 0.8;
/// Enough to move a band that the prices do not care about, in typical costs for each unit of time.
const LEAST_STRAY_STRENGTH: f64 = 0.03;

#[derive(Clone, Copy)]
pub(in crate::search) struct BandTarget {
    counted: f64,
    /// What moving the band is worth to those whom it binds.
    strength: f64,
}

impl BandTarget {
    /// `shares` is the fractional plan.
    pub(super) fn new(model: &Model, prices: &Prices, shares: &ByOffer<f32>) -> Self {
        let people = &model.rows.people;
        let is_counted = |person: PersonId| people.get(person).is_some_and(|rows| rows.counted);
        let mut counted = 0.0;
        for person in model.team().filter(|&person| is_counted(person)) {
            counted += model.fixed[person].time as f64;
        }
        for (offer, &share) in model.offers.iter().zip(shares) {
            if is_counted(PersonId::of(offer)) {
                counted += f64::from(share) * f64::from(offer.time);
            }
        }
        let worth = prices.people.iter().zip(people).map(|(price, rows)| {
            (price[CAP] + price[HIGH]) * rows.high.share
                + (price[FLOOR] + price[LOW]) * rows.low.share
        });
        Self {
            counted,
            // Beyond ordinary costs, prices are those of left-over work and breaches, which the band does not decide.
            strength: worth.sum::<f64>().min(model.scale.rate()),
        }
    }

    /// Whole tasks may fit better with the band a little higher or lower. `share` is from -1 to 1.
    pub(in crate::search) fn shifted(self, share: f32) -> Self {
        Self {
            counted: self.counted * (1.0 + REACH / 2.0 * f64::from(share)),
            ..self
        }
    }

    /// Where people have few tasks each, the best plan's band may be well away from the fractional plan's. So a fresh
    /// start may look up to half a task a person higher or lower.
    pub(in crate::search) fn strayed(self, model: &Model, rng: &mut Rng) -> Self {
        let a_task_each = model.scale.time * model.team_size as f64;
        let chance = MOST_STRAY_CHANCE * (FEW_TASKS * a_task_each / self.counted.max(1.0)).min(1.0);
        let has_band = model.rows.people.iter().any(|rows| rows.high.share > 0.0);
        if !has_band || f64::from(rng.unit()) >= chance {
            return self;
        }
        Self {
            counted: self.counted + a_task_each * f64::from(rng.unit() - 0.5),
            strength: self.strength.max(LEAST_STRAY_STRENGTH * model.scale.rate()),
        }
    }

    /// The cost of one more unit of workload.
    pub(in crate::search) fn pull(&self, counted: i64) -> f32 {
        let drift = counted as f64 / self.counted.max(1.0) - 1.0;
        (self.strength * (drift / REACH).clamp(-1.0, 1.0)) as f32
    }
}
