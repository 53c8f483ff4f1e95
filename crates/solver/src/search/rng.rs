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

    /// True with this chance.
    pub(super) fn chance(&mut self, chance: f32) -> bool {
        self.unit() < chance
    }

    /// Exponentially distributed with a mean of about 1. The logarithm is read off a float's bits, which is quick.
    pub(super) fn exponential(&mut self) -> f64 {
        const BITS_PER_DOUBLING: f64 = (1 << 23) as f64;
        let below_one = 1f32.to_bits() - (1.0 - self.unit()).to_bits();
        f64::from(below_one) * (std::f64::consts::LN_2 / BITS_PER_DOUBLING)
    }

    /// From -1 to 1.
    pub(super) fn signed_unit(&mut self) -> f32 {
        2.0 * self.unit() - 1.0
    }
}
