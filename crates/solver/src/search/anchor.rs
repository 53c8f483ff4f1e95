//! Keeps the team's total workload, and so the fairness band, near where the prices were found.
//!
//! Moves are scored with the band standing still. Where many are free, the band would otherwise drift to where the
//! prices no longer hold, at a cost that no single move shows.

use super::dice::Dice;
use super::model::Model;
use super::prices::Prices;
use super::rows::{CAP, FLOOR, HIGH, LOW};

/// The pull is at its full strength this far from the anchor, as a share of the workload.
const REACH: f64 = 0.03;
/// With this many tasks a person or fewer, a fresh start strays as often as it ever does.
const FEW_TASKS: f64 = 10.0;
const MOST_STRAY_CHANCE: f64 = 0.8;
/// Enough to move a band that the prices do not care about, in typical costs for each unit of time.
const LEAST_STRAY_STRENGTH: f64 = 0.03;

#[derive(Clone, Copy)]
pub(super) struct Anchor {
    counted: f64,
    /// What moving the band is worth to those whom it binds.
    strength: f64,
}

impl Anchor {
    /// `shares` is the fractional plan.
    pub(super) fn new(model: &Model, prices: &Prices, shares: &[f32]) -> Self {
        let is_counted = |person: usize| {
            model
                .rows
                .people
                .get(person)
                .is_some_and(|rows| rows.counted)
        };
        let fixed = model
            .fixed
            .iter()
            .enumerate()
            .filter(|&(person, _)| is_counted(person))
            .map(|(_, load)| load.time as f64);
        let shared = model
            .offers
            .iter()
            .zip(shares)
            .filter(|(offer, _)| is_counted(offer.person as usize));
        let worth = prices
            .people
            .iter()
            .zip(&model.rows.people)
            .map(|(price, rows)| {
                (price[CAP] + price[HIGH]) * rows.high.share
                    + (price[FLOOR] + price[LOW]) * rows.low.share
            });
        Self {
            counted: fixed
                .chain(shared.map(|(offer, &share)| f64::from(share) * f64::from(offer.time)))
                .sum(),
            // Beyond ordinary costs, prices are those of left-over work and breaches, which the band does not decide.
            strength: worth.sum::<f64>().min(model.scale.rate()),
        }
    }

    /// Whole tasks may fit better with the band a little higher or lower. `share` is from -1 to 1.
    pub(super) fn shifted(self, share: f32) -> Self {
        Self {
            counted: self.counted * (1.0 + REACH / 2.0 * f64::from(share)),
            ..self
        }
    }

    /// Where people have few tasks each, the best plan's band may be well away from the fractional plan's. So a fresh
    /// start may look up to half a task a person higher or lower.
    pub(super) fn strayed(self, model: &Model, dice: &mut Dice) -> Self {
        let a_task_each = model.scale.time * model.people as f64;
        let chance = MOST_STRAY_CHANCE * (FEW_TASKS * a_task_each / self.counted.max(1.0)).min(1.0);
        let has_band = model.rows.people.iter().any(|rows| rows.high.share > 0.0);
        if !has_band || f64::from(dice.unit()) >= chance {
            return self;
        }
        Self {
            counted: self.counted + a_task_each * f64::from(dice.unit() - 0.5),
            strength: self.strength.max(LEAST_STRAY_STRENGTH * model.scale.rate()),
        }
    }

    /// The cost of one more unit of workload.
    pub(super) fn pull(&self, counted: i64) -> f32 {
        (self.strength * ((counted as f64 / self.counted.max(1.0) - 1.0) / REACH).clamp(-1.0, 1.0))
            as f32
    }
}
