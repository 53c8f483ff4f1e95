//! How far a day's arrivals stray from their forecast.

use rand::RngExt;
use rand_pcg::Pcg32;

use super::totals::{WEEK, coming_week, error_factor};
use crate::Range;
use crate::calibration::{TRIED_DAYS, covering};
use crate::day_effects::{Residuals, shared_spread};
use crate::maths::{gamma, random_factor, square};
use crate::total::NORMAL_90;

/// The dispersions that are tried, each a step times the last. The least stands for a count that never varies.
const LEAST_DISPERSION: f64 = 1e-4;
const DISPERSION_STEP: f64 = 1.1;

/// How far arrivals stray from their expectation. The default is that of tasks that arrive independently.
#[derive(Clone, Copy, Debug)]
pub struct Scatter {
    /// The variance of a day's count, over its mean.
    dispersion: f64,
    /// The part of that which lasts: the standard deviation of a factor that a run of days shares.
    level_spread: f64,
}

impl Default for Scatter {
    fn default() -> Self {
        Self {
            dispersion: 1.0,
            level_spread: 0.0,
        }
    }
}

impl Scatter {
    /// From the errors on the last days, each forecast from the weeks before it.
    pub(super) fn learn(totals: &[f64]) -> Self {
        let first_tried = totals.len().saturating_sub(TRIED_DAYS).max(WEEK);
        let mut needed = Vec::new();
        let mut weeks = Vec::new();
        for known in (first_tried..totals.len()).step_by(WEEK) {
            let coming_week = coming_week(&totals[..known]);
            let to_today = error_factor(totals.len()) / error_factor(known);
            let mut residuals = Residuals::default();
            for (&actual, expected) in totals[known..].iter().zip(coming_week) {
                if expected > 0.0 {
                    needed.push(to_today * dispersion_to_reach(expected, actual));
                    residuals.add(actual, expected);
                }
            }
            weeks.push(residuals);
        }
        let dispersion = covering(needed);
        let busiest = totals[totals.len() - WEEK..]
            .iter()
            .copied()
            .fold(1.0, f64::max);
        let whole_spread = (dispersion / busiest).sqrt();
        Self {
            dispersion,
            level_spread: shared_spread(weeks.into_iter()).min(whole_spread),
        }
    }

    /// A factor on the expected arrivals of a run of days.
    pub fn draw_level(&self, rng: &mut Pcg32) -> f64 {
        random_factor(self.level_spread, rng)
    }

    /// One day's count for each of the expected ones.
    pub fn draw_day(&self, expected: &[f64], level: f64, rng: &mut Pcg32) -> Vec<u32> {
        let lasting = square(self.level_spread) * expected.iter().sum::<f64>();
        let dispersion = (self.dispersion - lasting).max(LEAST_DISPERSION);
        // Each type's fraction of a task passes to the next, so that rounding neither adds tasks nor loses any.
        let mut fraction: f64 = rng.random();
        let draw = |&mean: &f64| {
            if mean <= 0.0 {
                return 0;
            }
            let count = fraction + level * dispersion * gamma(mean / dispersion, rng);
            fraction = count.fract();
            count as u32
        };
        expected.iter().map(draw).collect()
    }
}

/// That of the gamma distribution which days are drawn from, whose cube root is nearly normal (Wilson and Hilferty).
fn count_range(mean: f64, dispersion: f64) -> Range {
    let root_variance = dispersion / (9.0 * mean.max(dispersion));
    let end = |normal: f64| {
        let root = 1.0 - root_variance + normal * root_variance.sqrt();
        (mean * root * square(root)).round()
    };
    Range {
        low: end(-NORMAL_90),
        high: end(NORMAL_90),
    }
}

/// The least dispersion under which the count is within its range. A freak day, such as a holiday, stops at the one
/// whose standard deviation is the mean itself.
fn dispersion_to_reach(expected: f64, actual: f64) -> f64 {
    let mut dispersion = LEAST_DISPERSION;
    loop {
        let range = count_range(expected, dispersion);
        if (range.low..=range.high).contains(&actual) || dispersion > expected.max(1.0) {
            return dispersion;
        }
        dispersion *= DISPERSION_STEP;
    }
}
