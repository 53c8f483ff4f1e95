//! How long some tasks take together, when each one's time is uncertain.

use std::f64::consts::{SQRT_2, TAU};

use evenhand_solver::Millis;
use rand::RngExt;
use rand_pcg::Pcg32;

use crate::day::Day;

/// A sum of times. It is taken as log-normal, as single times are.
#[derive(Clone, Copy, Default)]
pub(crate) struct Work {
    mean: f64,
    variance: f64,
}

impl Day {
    /// How much a good or bad day moves all of one person's times, as a share of them. Only a history tells.
    pub(crate) fn day_effect(&self) -> f64 {
        let learned = self.learned.as_ref();
        learned.map_or(0.0, |learned| learned.forecast.person_day_spread())
    }
}

impl Work {
    pub(crate) fn new(time: Millis, deviation: Millis) -> Self {
        let mut work = Self::default();
        work.add(time, deviation);
        work
    }

    /// A factor around 1, by which one day differs from the usual.
    pub(crate) fn factor(spread: f64) -> Self {
        Self {
            mean: 1.0,
            variance: spread * spread,
        }
    }

    pub(crate) fn add(&mut self, time: Millis, deviation: Millis) {
        self.mean += time as f64;
        self.variance += deviation as f64 * deviation as f64;
    }

    /// Work whose times are all known stays certain.
    pub(crate) fn with_day_effect(mut self, spread: f64) -> Self {
        if !self.is_certain() {
            self.variance += (spread * self.mean) * (spread * self.mean);
        }
        self
    }

    pub(crate) fn is_certain(self) -> bool {
        self.variance == 0.0 || self.mean <= 0.0
    }

    pub(crate) fn chance_beyond(self, room: Millis) -> f64 {
        if self.is_certain() || room <= 0 {
            return f64::from(self.mean > room as f64);
        }
        let spread = self.log_spread();
        let score = libm::log(room as f64 / self.mean) / spread + spread / 2.0;
        libm::erfc(score / SQRT_2) / 2.0
    }

    pub(crate) fn draw(self, rng: &mut Pcg32) -> f64 {
        if self.is_certain() {
            return self.mean;
        }
        let radius = (-2.0 * libm::log(1.0 - rng.random::<f64>())).sqrt();
        let score = radius * libm::cos(TAU * rng.random::<f64>());
        let spread = self.log_spread();
        self.mean * libm::exp(spread * (score - spread / 2.0))
    }

    fn log_spread(self) -> f64 {
        libm::log1p(self.variance / (self.mean * self.mean)).sqrt()
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::{Pcg32, Work};

    #[test]
    fn draws_agree_with_the_mean_and_the_chance() {
        let work = Work::new(1_000, 600);
        let rng = &mut Pcg32::seed_from_u64(1);
        let draws: Vec<f64> = (0..20_000).map(|_| work.draw(rng)).collect();
        let mean = draws.iter().sum::<f64>() / 20_000.0;
        let beyond = draws.iter().filter(|&&time| time > 1_500.0).count() as f64 / 20_000.0;
        assert!((mean - 1_000.0).abs() < 15.0, "{mean}");
        assert!(
            (beyond - work.chance_beyond(1_500)).abs() < 0.01,
            "{beyond}"
        );
    }
}
