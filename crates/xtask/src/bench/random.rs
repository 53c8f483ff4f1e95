//! The draws that made-up days are built from.

use rand::RngExt;
use rand_pcg::Pcg32;

/// A log-normal factor whose median is 1.
pub(super) fn scatter(rng: &mut Pcg32, spread: f64) -> f64 {
    let radius = (-2.0 * (1.0 - rng.random::<f64>()).ln()).sqrt();
    let angle = std::f64::consts::TAU * rng.random::<f64>();
    (spread * (radius * angle.cos())).exp()
}

/// A log-normal factor whose mean is 1.
pub(super) fn luck(rng: &mut Pcg32, spread: f64) -> f64 {
    scatter(rng, spread) * (-spread * spread / 2.0).exp()
}

/// One of so many types. The first are the commonest.
pub(super) fn draw_type(rng: &mut Pcg32, types: usize) -> usize {
    (2.0 * (types as f64 / 2.0 + 1.0).powf(rng.random())) as usize - 2
}

/// Any one of the choices.
pub(super) fn pick<T: Copy>(rng: &mut Pcg32, choices: &[T]) -> T {
    choices[rng.random_range(0..choices.len() as u32) as usize]
}
