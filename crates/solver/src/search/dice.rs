//! Random draws that are the same on every platform.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

pub(super) struct Dice(Pcg32);

impl Dice {
    pub(super) fn new(seed: u64) -> Self {
        Self(Pcg32::seed_from_u64(seed))
    }

    /// Drawn as a `u32`, because a `usize` would use the generator differently in wasm.
    pub(super) fn below(&mut self, end: usize) -> usize {
        self.0.random_range(0..end as u32) as usize
    }

    /// From `least` to `most`, as often in any one doubling as in another.
    pub(super) fn spread(&mut self, least: f64, most: f64) -> f64 {
        least * libm::pow(most / least, self.unit().into())
    }

    pub(super) fn unit(&mut self) -> f32 {
        self.0.random()
    }
}
