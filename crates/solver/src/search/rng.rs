//! Random draws that are the same on every platform.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

pub(super) struct Rng(Pcg32);

impl Rng {
    pub(super) fn new(seed: u64) -> Self {
        Self(Pcg32::seed_from_u64(seed))
    }

    /// Drawn as a `u32`, because a `usize` would use the generator differently in wasm.
    pub(super) fn below(&mut self, end: usize) -> usize {
        self.0.random_range(0..end as u32) as usize
    }

    /// One of the items, which must not be empty.
    pub(super) fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    /// From `least` to `most`, as often in any one doubling as in another.
    pub(super) fn log_uniform(&mut self, least: f64, most: f64) -> f64 {
        least * libm::pow(most / least, self.unit().into())
    }

    /// From 0 to 1.
    pub(super) fn unit(&mut self) -> f32 {
        self.0.random()
    }

    /// From -1 to 1.
    pub(super) fn signed_unit(&mut self) -> f32 {
        2.0 * self.unit() - 1.0
    }
}
