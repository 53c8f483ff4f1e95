//! Small sums and random draws. They go through `libm`, so that every platform gets the same digits.

use std::f64::consts::TAU;

use rand::RngExt;
use rand_pcg::Pcg32;

pub(crate) fn square(x: f64) -> f64 {
    x * x
}

/// A draw from the standard normal distribution, by the Box-Muller transform.
pub(crate) fn normal(rng: &mut Pcg32) -> f64 {
    let radius = (-2.0 * libm::log(1.0 - rng.random::<f64>())).sqrt();
    radius * libm::cos(TAU * rng.random::<f64>())
}

/// A log-normal factor with a mean of 1. `spread` is the standard deviation of its logarithm.
pub(crate) fn random_factor(spread: f64, rng: &mut Pcg32) -> f64 {
    libm::exp(spread * normal(rng) - square(spread) / 2.0)
}
