//! The chance that some work outlasts the time that there is for it.

use std::f64::consts::SQRT_2;

use crate::Millis;

/// A task that is no likelier than this to be late has all the margin that the ranking asks for.
pub(crate) const ACCEPTED_CHANCE: f64 = 0.1;

/// Work this many standard deviations short of its room has no chance worth working out.
const BEYOND_DOUBT: f64 = 12.0;

/// Tasks done one after another, whose times are independent.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Work {
    pub(crate) time: Millis,
    pub(crate) variance: f64,
}

impl Work {
    /// With one more task.
    pub(crate) fn plus(self, time: Millis, deviation: Millis) -> Self {
        Self {
            time: self.time + time,
            variance: self.variance + deviation as f64 * deviation as f64,
        }
    }

    /// With one task fewer.
    pub(crate) fn minus(self, time: Millis, deviation: Millis) -> Self {
        Self {
            time: self.time - time,
            variance: (self.variance - deviation as f64 * deviation as f64).max(0.0),
        }
    }

    /// The chance of taking longer than `room`. The sum is taken as log-normal, as single times are.
    pub(crate) fn chance_beyond(self, room: Millis) -> f64 {
        if self.variance < 1.0 || self.time <= 0 || room <= 0 {
            return if self.time > room { 1.0 } else { 0.0 };
        }
        let mean = self.time as f64;
        let slack = (room - self.time) as f64;
        if slack > 0.0 && slack * slack > BEYOND_DOUBT * BEYOND_DOUBT * self.variance {
            return 0.0;
        }
        let log_variance = libm::log1p(self.variance / (mean * mean));
        let z = (libm::log(room as f64 / mean) + log_variance / 2.0) / log_variance.sqrt();
        libm::erfc(z / SQRT_2) / 2.0
    }
}

/// What a chance of being late counts for in the ranking: nothing up to [`ACCEPTED_CHANCE`], and 1 for a certainty.
pub(crate) fn risk(chance: f64) -> f64 {
    (chance - ACCEPTED_CHANCE).max(0.0) / (1.0 - ACCEPTED_CHANCE)
}
