//! The time that one person takes on one type.

use crate::samples::Samples;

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
    pub(crate) scale: f64,
}

/// Expectations for one task, in seconds.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    pub time: f64,
    pub overrun: f64,
    pub miss_chance: f64,
}

impl Distribution<'_> {
    /// For a task that is `size` times the usual.
    #[must_use]
    pub fn sized(mut self, size: f64) -> Self {
        self.parts.iter_mut().for_each(|part| part.scale *= size);
        self
    }

    pub fn estimate(&self, baseline: f64) -> Estimate {
        let mut estimate = Estimate::default();
        for part in self.parts.iter().filter(|part| part.share > 0.0) {
            let (chance, excess) = part.samples.beyond(baseline / part.scale);
            estimate.time += part.share * part.scale * part.samples.beyond(0.0).1;
            estimate.overrun += part.share * part.scale * excess;
            estimate.miss_chance += part.share * chance;
        }
        estimate
    }

    /// Turns a uniform number from 0 up to 1 into a time.
    pub(crate) fn draw(&self, mut uniform: f64) -> f64 {
        let mut time = 0.0;
        for part in self.parts.iter().filter(|part| part.share > 0.0) {
            time = part.scale * part.samples.quantile(uniform / part.share);
            uniform -= part.share;
            if uniform < 0.0 {
                break;
            }
        }
        time
    }
}

impl Estimate {
    pub(crate) fn add(&mut self, other: &Self, times: f64) {
        self.time += times * other.time;
        self.overrun += times * other.overrun;
        self.miss_chance += times * other.miss_chance;
    }
}
