//! Sums the days into figures with 95% intervals.

use std::collections::{BTreeMap, BTreeSet};

use super::day::Tally;
use super::own_draws::RUNS;
use super::{Backtest, Coverage, Evidence, Figures, Interval, Month, Protocol, Strategy};
use crate::Estimate;
use crate::pace::square;

const SHIFT_SECONDS: f64 = 8.0 * 3600.0;
const NORMAL_95: f64 = 1.96;
/// Student's t for five runs.
const FIVE_RUNS_95: f64 = 2.776;

type Figure = fn(&Estimate) -> f64;

/// What a strategy's figure is divided by.
#[derive(Clone, Copy)]
enum Over {
    /// The real allocation's figure.
    Real,
    Known(fn(&Tally) -> f64),
}

pub(super) fn summarize(
    backtest: &Backtest,
    team: &dyn Fn(u32) -> String,
    month: &dyn Fn(i32) -> String,
) -> Evidence {
    let all = Days {
        backtest,
        tallies: backtest.tallies.iter().collect(),
    };
    let mut months: BTreeMap<(String, String), Vec<&Tally>> = BTreeMap::new();
    for tally in all.tallies.iter().filter(|tally| tally.scored > 0) {
        months
            .entry((team(tally.team), month(tally.day)))
            .or_default()
            .push(tally);
    }
    let month = |((team, month), tallies): (_, Vec<&Tally>)| Month {
        team,
        month,
        people: tallies
            .iter()
            .flat_map(|tally| &tally.people)
            .collect::<BTreeSet<_>>()
            .len(),
        tasks: tallies.iter().map(|tally| tally.scored).sum(),
        strategies: Days { backtest, tallies }.figures(),
    };
    let strategies = all.figures();
    let overrun_change = strategies[Strategy::Evenhand as usize].overrun_change;
    let [misses, overrun, tried] = backtest.covered.map(|count| count as f64);
    let (days, days_in_all) = backtest.progress();
    Evidence {
        protocol: backtest.protocol,
        days,
        days_in_all,
        scored_tasks: all.tallies.iter().map(|tally| tally.scored).sum(),
        unscored_tasks: all.tallies.iter().map(|tally| tally.unscored).sum(),
        overrun_change,
        gain_shown: backtest.protocol == Protocol::UnseenDays && overrun_change.high < 0.0,
        strategies,
        months: months.into_iter().map(month).collect(),
        coverage: Coverage {
            misses: misses / tried.max(1.0),
            overrun: overrun / tried.max(1.0),
        },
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
    fn inverse(self) -> Self {
        let estimate = 1.0 / self.estimate.max(0.01);
        let factor = libm::exp(((self.high - self.estimate) * estimate).min(10.0));
        Self {
            estimate,
            low: estimate / factor,
            high: estimate * factor,
        }
    }

    fn map(self, change: impl Fn(f64) -> f64) -> Self {
        let (a, b) = (change(self.low), change(self.high));
        Self {
            estimate: change(self.estimate),
            low: a.min(b),
            high: a.max(b),
        }
    }
}

struct Days<'a> {
    backtest: &'a Backtest,
    tallies: Vec<&'a Tally>,
}

impl Days<'_> {
    fn figures(&self) -> Vec<Figures> {
        let tasks: f64 = self.tallies.iter().map(|tally| tally.scored as f64).sum();
        let per_task = Over::Known(|tally| tally.scored as f64);
        let of = |strategy: Strategy| Figures {
            strategy,
            overrun_seconds: self
                .ratio(strategy, |e| e.overrun, per_task)
                .map(|each| each * tasks),
            overrun_change: self
                .ratio(strategy, |e| e.overrun, Over::Real)
                .map(|ratio| ratio - 1.0),
            miss_share: self
                .ratio(strategy, |e| e.miss_chance, per_task)
                .map(|share| share.min(1.0)),
            utilization: self.ratio(
                strategy,
                |e| e.time,
                Over::Known(|tally| tally.people.len() as f64 * SHIFT_SECONDS),
            ),
            productivity: self
                .ratio(strategy, |e| e.time, Over::Known(|tally| tally.baselines))
                .inverse(),
            breaches: self
                .tallies
                .iter()
                .map(|tally| tally.breaches[strategy as usize])
                .sum(),
        };
        Strategy::ALL.map(of).into()
    }

    fn ratio(&self, strategy: Strategy, figure: Figure, over: Over) -> Interval {
        match self.backtest.protocol {
            Protocol::UnseenDays => self.on_later_days(strategy, figure, over),
            Protocol::Paper | Protocol::PaperRecent => self.on_own_draws(strategy, figure, over),
        }
    }

    /// Each day's numerator and denominator, and the ratio of their sums. With nothing to compare, nothing has changed.
    fn quotient(
        &self,
        total: impl Fn(&Tally, Strategy) -> f64,
        strategy: Strategy,
        over: Over,
    ) -> (Vec<(f64, f64)>, f64, f64) {
        let below = |tally| match over {
            Over::Real => total(tally, Strategy::Real),
            Over::Known(known) => known(tally),
        };
        let days: Vec<(f64, f64)> = self
            .tallies
            .iter()
            .map(|tally| (total(tally, strategy), below(tally)))
            .collect();
        let (above, below) = days
            .iter()
            .fold((0.0, 0.0), |sum, day| (sum.0 + day.0, sum.1 + day.1));
        let ratio = if below > 0.0 {
            above / below
        } else {
            f64::from(matches!(over, Over::Real))
        };
        (days, ratio, below.max(1e-9))
    }

    /// The interval adds two variances: that of the scoring data, and that between days.
    fn on_later_days(&self, strategy: Strategy, figure: Figure, over: Over) -> Interval {
        let later = &self.backtest.later;
        let total = |tally: &Tally, strategy: Strategy| -> f64 {
            tally.given[strategy as usize]
                .iter()
                .map(|(&pair, &count)| f64::from(count) * later.mean(pair, tally.day, figure))
                .sum()
        };
        let (days, ratio, below) = self.quotient(total, strategy, over);
        let mut weights = BTreeMap::new();
        for tally in &self.tallies {
            for (strategy, factor) in [
                (strategy, 1.0),
                (
                    Strategy::Real,
                    if matches!(over, Over::Real) {
                        -ratio
                    } else {
                        0.0
                    },
                ),
            ] {
                for (&pair, &count) in &tally.given[strategy as usize] {
                    *weights.entry((pair, tally.day)).or_default() += factor * f64::from(count);
                }
            }
        }
        let between_days: f64 = days
            .iter()
            .map(|(above, below)| square(above - ratio * below))
            .sum();
        let small_sample = days.len() as f64 / (days.len() as f64 - 1.0).max(1.0);
        let variance = later.variance(&weights, figure) + small_sample * between_days;
        Interval::around(ratio, (NORMAL_95 * variance.sqrt() / below).min(1e6))
    }

    /// The interval is the paper's: over the five runs alone.
    fn on_own_draws(&self, strategy: Strategy, figure: Figure, over: Over) -> Interval {
        let of_run = |run: usize| {
            self.quotient(
                |tally, strategy| figure(&tally.runs[run][strategy as usize]),
                strategy,
                over,
            )
            .1
        };
        let ratios: [f64; RUNS] = std::array::from_fn(of_run);
        let mean = ratios.iter().sum::<f64>() / RUNS as f64;
        let variance =
            ratios.iter().map(|ratio| square(ratio - mean)).sum::<f64>() / (RUNS - 1) as f64;
        Interval::around(mean, FIVE_RUNS_95 * (variance / RUNS as f64).sqrt())
    }
}

#[cfg(test)]
mod tests {
    use super::Interval;

    #[test]
    fn an_interval_that_reaches_zero_has_a_modest_inverse() {
        let Interval {
            estimate,
            low,
            high,
        } = Interval::around(0.5, 0.5).inverse();
        assert_eq!(
            [low, estimate, high].map(|value| (100.0 * value).round()),
            [74.0, 200.0, 544.0]
        );
    }
}
