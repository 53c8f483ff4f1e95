//! A sum of uncertain amounts, known by its mean and variance, and its 90% range.

use crate::Range;
use crate::maths::square;

/// One normal draw in twenty is above this.
pub(crate) const NORMAL_90: f64 = 1.645;
/// Beyond this the range's upper end would begin to fall again.
const MOST_LOG_VARIANCE: f64 = NORMAL_90 * NORMAL_90;
/// A smaller distance, in seconds or tasks, is rounding.
pub(crate) const ROUNDING: f64 = 1e-3;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Total {
    pub(crate) mean: f64,
    pub(crate) variance: f64,
}

impl Total {
    /// Adds an amount that is independent of the rest.
    pub(crate) fn add(&mut self, mean: f64, variance: f64) {
        self.mean += mean;
        self.variance += variance;
    }

    /// After all of it is multiplied by one factor with a mean of 1 and this standard deviation.
    pub(crate) fn with_shared_factor(self, spread: f64) -> Self {
        Self {
            mean: self.mean,
            variance: self.variance + square(spread) * (self.variance + square(self.mean)),
        }
    }

    /// That of a log-normal distribution, with each side's distance from the mean multiplied by `scale`.
    pub(crate) fn range(self, scale: f64) -> Range {
        let end = |normal| self.stretch(self.quantile(normal), scale);
        Range {
            low: end(-NORMAL_90).max(0.0),
            high: end(NORMAL_90),
        }
    }

    /// Multiplies the value's distance from the mean by `scale`.
    pub(crate) fn stretch(self, value: f64, scale: f64) -> f64 {
        self.mean + scale * (value - self.mean)
    }

    /// The scale at which the range would come within `slack` of `actual`.
    pub(crate) fn scale_to_reach(self, actual: f64, slack: f64) -> f64 {
        let error = actual - self.mean;
        let distance = error.abs() - slack;
        if distance <= ROUNDING {
            return 0.0;
        }
        let half_width = (self.quantile(NORMAL_90.copysign(error)) - self.mean).abs();
        distance / half_width.max(ROUNDING)
    }

    fn quantile(self, normal: f64) -> f64 {
        if self.mean <= 0.0 {
            return 0.0;
        }
        let log_variance = libm::log1p(self.variance / square(self.mean)).min(MOST_LOG_VARIANCE);
        self.mean * libm::exp(normal * log_variance.sqrt() - log_variance / 2.0)
    }
}

#[cfg(test)]
mod tests {
    use super::Total;

    #[test]
    fn the_range_is_that_of_a_log_normal_distribution() {
        // The standard one lies between 0.193 and 5.18 nine times in ten.
        let total = Total {
            mean: 1.6487,
            variance: 4.6708,
        };
        let range = total.range(1.0);
        assert!((range.low - 0.193).abs() < 0.001 && (range.high - 5.18).abs() < 0.01);

        let scale = total.scale_to_reach(25.0, 0.0);
        assert!((total.range(scale).high - 25.0).abs() < 1e-9);
    }
}
