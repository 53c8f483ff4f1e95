//! The time that one person takes on one type.

use crate::maths::square;
use crate::samples::{MISS_TOLERANCE, Samples};

/// A mixture of the person's own record, the type's usual spread at their pace, and the type's long tail.
#[derive(Clone, Copy)]
pub struct Distribution<'a> {
    pub(crate) parts: [Part<'a>; 3],
    /// How many records it is worth, for its own uncertainty.
    pub(crate) evidence: f64,
}

#[derive(Clone, Copy)]
pub(crate) struct Part<'a> {
    pub(crate) share: f64,
    pub(crate) samples: &'a Samples,
    /// Turns a sample into seconds.
    pub(crate) scale: f64,
}

/// Expectations for one task, in seconds.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// How long it takes.
    pub time: f64,
    /// How long it runs past its baseline, with 0 where it does not.
    pub overrun: f64,
    /// The chance that it does.
    pub miss_chance: f64,
}

impl Distribution<'_> {
    /// For a task that is `size` times the usual.
    #[must_use]
    pub fn sized(mut self, size: f64) -> Self {
        for part in &mut self.parts {
            part.scale *= size;
        }
        self
    }

    /// What to expect of a task with this baseline, in seconds.
    pub fn estimate(&self, baseline: f64) -> Estimate {
        let mut estimate = Estimate::default();
        for part in self.used_parts() {
            let beyond = part.samples.beyond(baseline / part.scale);
            estimate.time += part.share * part.scale * part.samples.mean();
            estimate.overrun += part.share * part.scale * beyond.excess;
            estimate.miss_chance += part.share * beyond.chance;
        }
        estimate
    }

    pub(crate) fn mean(&self) -> f64 {
        self.estimate(0.0).time
    }

    /// The standard deviation of one task's time, in seconds.
    pub fn deviation(&self) -> f64 {
        self.overrun_variance(0.0).sqrt()
    }

    /// Of one task. Over a baseline of 0, the overrun is the whole time.
    pub(crate) fn overrun_variance(&self, baseline: f64) -> f64 {
        let mut mean = 0.0;
        let mut mean_square = 0.0;
        for part in self.used_parts() {
            let beyond = part.samples.beyond(baseline / part.scale);
            mean += part.share * part.scale * beyond.excess;
            mean_square += part.share * square(part.scale) * beyond.squared_excess;
        }
        f64::max(mean_square - square(mean), 0.0)
    }

    /// Turns a uniform number from 0 up to 1 into a time.
    pub(crate) fn draw(&self, mut uniform: f64) -> f64 {
        let mut time = 0.0;
        for part in self.used_parts() {
            time = part.scale * part.samples.quantile(uniform / part.share);
            uniform -= part.share;
            if uniform < 0.0 {
                break;
            }
        }
        time
    }

    /// A part with no share may have no samples.
    fn used_parts(&self) -> impl Iterator<Item = &Part<'_>> {
        self.parts.iter().filter(|part| part.share > 0.0)
    }
}

impl Estimate {
    /// Of a time that has happened.
    pub(crate) fn certain(time: f64, baseline: f64) -> Self {
        Self {
            time,
            overrun: (time - baseline).max(0.0),
            miss_chance: f64::from(time > baseline * MISS_TOLERANCE),
        }
    }

    pub(crate) fn add(&mut self, other: &Self, times: f64) {
        self.time += times * other.time;
        self.overrun += times * other.overrun;
        self.miss_chance += times * other.miss_chance;
    }
}
