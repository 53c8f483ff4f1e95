//! Ratios of sums over some days, with their 95% intervals.

use std::collections::BTreeMap;

use super::later::Figure;
use super::own_draws::RUNS;
use super::tally::Tally;
use super::{Backtest, Interval, Protocol, Strategy};
use crate::maths::square;

const NORMAL_95: f64 = 1.96;
/// Student's t for five runs.
const FIVE_RUNS_95: f64 = 2.776;
// These keep every figure finite where there is next to nothing to divide by.
const LEAST_DENOMINATOR: f64 = 1e-9;
const LONGEST_REACH: f64 = 1e6;
const LEAST_INVERTED: f64 = 0.01;
const LONGEST_LOG_REACH: f64 = 10.0;

/// What a strategy's figure is divided by.
#[derive(Clone, Copy)]
pub(super) enum Over {
    /// The real allocation's figure.
    Real,
    Known(fn(&Tally) -> f64),
}

/// Some of a backtest's days.
pub(super) struct Days<'a> {
    pub(super) backtest: &'a Backtest,
    pub(super) tallies: Vec<&'a Tally>,
}

struct Fraction {
    numerator: f64,
    denominator: f64,
}

impl Days<'_> {
    pub(super) fn ratio(&self, strategy: Strategy, figure: Figure, over: Over) -> Interval {
        match self.backtest.protocol {
            Protocol::UnseenDays => self.on_later_days(strategy, figure, over),
            Protocol::Paper | Protocol::PaperRecent => self.on_own_draws(strategy, figure, over),
        }
    }

    /// One for each day. `total` gives a strategy's figure on a day.
    fn fractions(
        &self,
        total: impl Fn(&Tally, Strategy) -> f64,
        strategy: Strategy,
        over: Over,
    ) -> Vec<Fraction> {
        let fraction = |tally: &&Tally| Fraction {
            numerator: total(tally, strategy),
            denominator: match over {
                Over::Real => total(tally, Strategy::Real),
                Over::Known(known) => known(tally),
            },
        };
        self.tallies.iter().map(fraction).collect()
    }

    /// The interval adds two variances: that of the scoring data, and that between days.
    fn on_later_days(&self, strategy: Strategy, figure: Figure, over: Over) -> Interval {
        let later = &self.backtest.later;
        let total = |tally: &Tally, strategy: Strategy| -> f64 {
            tally.given[strategy as usize]
                .iter()
                .map(|(&pair, &count)| f64::from(count) * later.mean(pair, tally.date, figure))
                .sum()
        };
        let days = self.fractions(total, strategy, over);
        let all = Fraction::pooled(&days);
        let ratio = all.ratio(over);

        let mut weights = BTreeMap::new();
        let mut add_weights = |strategy: Strategy, factor: f64| {
            for tally in &self.tallies {
                for (&pair, &count) in &tally.given[strategy as usize] {
                    *weights.entry((pair, tally.date)).or_default() += factor * f64::from(count);
                }
            }
        };
        add_weights(strategy, 1.0);
        if let Over::Real = over {
            add_weights(Strategy::Real, -ratio);
        }

        let squared_error = |day: &Fraction| square(day.numerator - ratio * day.denominator);
        let between_days: f64 = days.iter().map(squared_error).sum();
        let small_sample = days.len() as f64 / (days.len() as f64 - 1.0).max(1.0);
        let variance = later.variance(&weights, figure) + small_sample * between_days;
        let reach = NORMAL_95 * variance.sqrt() / all.denominator.max(LEAST_DENOMINATOR);
        Interval::around(ratio, reach.min(LONGEST_REACH))
    }

    /// The interval is the paper's: over the five runs alone.
    fn on_own_draws(&self, strategy: Strategy, figure: Figure, over: Over) -> Interval {
        let of_run = |run: usize| {
            let total =
                |tally: &Tally, strategy: Strategy| figure(&tally.runs[run][strategy as usize]);
            Fraction::pooled(&self.fractions(total, strategy, over)).ratio(over)
        };
        let ratios: [f64; RUNS] = std::array::from_fn(of_run);
        let mean = ratios.iter().sum::<f64>() / RUNS as f64;
        let scatter: f64 = ratios.iter().map(|ratio| square(ratio - mean)).sum();
        let variance = scatter / (RUNS - 1) as f64;
        Interval::around(mean, FIVE_RUNS_95 * (variance / RUNS as f64).sqrt())
    }
}

impl Fraction {
    fn pooled(days: &[Self]) -> Self {
        Self {
            numerator: days.iter().map(|day| day.numerator).sum(),
            denominator: days.iter().map(|day| day.denominator).sum(),
        }
    }

    fn ratio(&self, over: Over) -> f64 {
        match over {
            _ if self.denominator > 0.0 => self.numerator / self.denominator,
            // With nothing to compare, nothing has changed.
            Over::Real => 1.0,
            Over::Known(_) => 0.0,
        }
    }
}

impl Interval {
    /// None of the ratios here can be negative.
    fn around(estimate: f64, reach: f64) -> Self {
        Self {
            estimate,
            low: (estimate - reach).max(0.0),
            high: estimate + reach,
        }
    }

    /// Taken on the logarithmic scale, because a wide interval reaches zero, which has no inverse.
    pub(super) fn inverse(self) -> Self {
        let estimate = 1.0 / self.estimate.max(LEAST_INVERTED);
        let log_reach = (self.high - self.estimate) * estimate;
        let factor = libm::exp(log_reach.min(LONGEST_LOG_REACH));
        Self {
            estimate,
            low: estimate / factor,
            high: estimate * factor,
        }
    }

    /// `change` must keep the order of values.
    pub(super) fn map(self, change: impl Fn(f64) -> f64) -> Self {
        Self {
            estimate: change(self.estimate),
            low: change(self.low),
            high: change(self.high),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Interval;

    #[test]
    fn an_interval_that_reaches_zero_has_a_modest_inverse() {
        let inverse = Interval::around(0.5, 0.5).inverse();
        let percentages = inverse.map(|value| (100.0 * value).round());
        assert_eq!(
            [percentages.low, percentages.estimate, percentages.high],
            [74.0, 200.0, 544.0]
        );
    }
}
