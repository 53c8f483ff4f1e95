//! Sums the days into the evidence.

use std::collections::{BTreeMap, BTreeSet};

use super::later::Figure;
use super::ratios::{Days, Over};
use super::tally::Tally;
use super::{Backtest, Evidence, Figures, Interval, Month, Protocol, Strategy, UnderLimits};

const SHIFT_SECONDS: f64 = 8.0 * 3600.0;

const TIME: Figure = |task| task.time;
const OVERRUN: Figure = |task| task.overrun;
const MISSES: Figure = |task| task.miss_chance;

const PER_TASK: Over = Over::Known(|tally| tally.scored as f64);
const PER_SHIFT: Over = Over::Known(|tally| tally.people.len() as f64 * SHIFT_SECONDS);
const PER_BASELINE: Over = Over::Known(|tally| tally.baselines);

/// A gain is shown only if it is at least this share of the overrun, and this share of the time worked.
const LEAST_GAIN_OF_OVERRUN: f64 = 0.01;
const LEAST_GAIN_OF_TIME: f64 = 0.001;

/// How the caller names a team, and the month of a day.
pub(super) struct Names<'a> {
    pub(super) team: &'a dyn Fn(u32) -> String,
    pub(super) month: &'a dyn Fn(i32) -> String,
}

pub(super) fn summarize(backtest: &Backtest, names: &Names) -> Evidence {
    let all = Days::all(backtest, &backtest.tallies);
    let (days, days_in_all) = backtest.progress();
    Evidence {
        protocol: backtest.protocol,
        days,
        days_in_all,
        scored_tasks: all.scored_tasks(),
        unscored_tasks: all.unscored_tasks(),
        overrun_change: all.overrun_change(Strategy::Evenhand),
        gain_shown: backtest.protocol == Protocol::UnseenDays && all.show_a_gain(),
        strategies: all.strategies(),
        months: all.months(names),
        coverage: backtest.covered.shares(),
        under_limits: under_limits(backtest, names),
    }
}

fn under_limits(backtest: &Backtest, names: &Names) -> Option<UnderLimits> {
    let all = Days::all(backtest, &backtest.tallies_under_limits);
    Some(UnderLimits {
        limits: backtest.settings?.limits,
        scored_tasks: all.scored_tasks(),
        unscored_tasks: all.unscored_tasks(),
        overrun_change: all.overrun_change(Strategy::Evenhand),
        gain_shown: all.show_a_gain(),
        strategies: all.strategies(),
        months: all.months(names),
    })
}

impl<'a> Days<'a> {
    fn all(backtest: &'a Backtest, tallies: &'a [Tally]) -> Self {
        Self {
            backtest,
            tallies: tallies.iter().collect(),
        }
    }

    fn months(&self, names: &Names) -> Vec<Month> {
        let mut months: BTreeMap<(String, String), Vec<&Tally>> = BTreeMap::new();
        for tally in self.tallies.iter().filter(|tally| tally.scored > 0) {
            let team = (names.team)(tally.team);
            let month = (names.month)(tally.date.days());
            months.entry((team, month)).or_default().push(tally);
        }
        let month = |((team, month), tallies)| {
            let days = Days {
                backtest: self.backtest,
                tallies,
            };
            Month {
                team,
                month,
                people: days.people(),
                tasks: days.scored_tasks(),
                strategies: days.strategies(),
            }
        };
        months.into_iter().map(month).collect()
    }

    fn overrun_change(&self, strategy: Strategy) -> Interval {
        self.ratio(strategy, OVERRUN, Over::Real)
            .map(|ratio| ratio - 1.0)
    }

    fn show_a_gain(&self) -> bool {
        let change = self.overrun_change(Strategy::Evenhand);
        let per_real_task = |figure| self.ratio(Strategy::Real, figure, PER_TASK).estimate;
        let saved_per_task = -change.estimate * per_real_task(OVERRUN);
        change.high < 0.0
            && change.estimate <= -LEAST_GAIN_OF_OVERRUN
            && saved_per_task >= LEAST_GAIN_OF_TIME * per_real_task(TIME)
    }

    fn unscored_tasks(&self) -> usize {
        self.tallies.iter().map(|tally| tally.unscored).sum()
    }

    fn scored_tasks(&self) -> usize {
        self.tallies.iter().map(|tally| tally.scored).sum()
    }

    fn people(&self) -> usize {
        let people = self.tallies.iter().flat_map(|tally| &tally.people);
        people.collect::<BTreeSet<_>>().len()
    }

    fn strategies(&self) -> Vec<Figures> {
        Strategy::ALL.map(|strategy| self.figures(strategy)).into()
    }

    fn figures(&self, strategy: Strategy) -> Figures {
        let ratio = |figure, over| self.ratio(strategy, figure, over);
        let tasks = self.scored_tasks() as f64;
        let breaches = |tally: &&Tally| tally.breaches[strategy as usize];
        Figures {
            strategy,
            overrun_seconds: ratio(OVERRUN, PER_TASK).map(|each| each * tasks),
            overrun_change: self.overrun_change(strategy),
            miss_share: ratio(MISSES, PER_TASK).map(|share| share.min(1.0)),
            utilization: ratio(TIME, PER_SHIFT),
            productivity: ratio(TIME, PER_BASELINE).inverse(),
            breaches: self.tallies.iter().map(breaches).sum(),
        }
    }
}
