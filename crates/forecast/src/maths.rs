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

/// A draw from the gamma distribution with this mean and variance, by Marsaglia and Tsang's method.
pub(crate) fn gamma(shape: f64, rng: &mut Pcg32) -> f64 {
    if shape < 1.0 {
        return gamma(shape + 1.0, rng) * libm::pow(rng.random(), 1.0 / shape);
    }
    let scale = shape - 1.0 / 3.0;
    loop {
        let normal = normal(rng);
        let root = 1.0 + normal / (3.0 * scale.sqrt());
        let cube = root * square(root);
        let log_chance = square(normal) / 2.0 + scale * (1.0 - cube + libm::log(cube));
        if root > 0.0 && libm::log(rng.random()) < log_chance {
            return scale * cube;
        }
    }
}
