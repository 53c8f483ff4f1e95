//! Sums the days into the evidence.

use std::collections::{BTreeMap, BTreeSet};

use super::later::Figure;
use super::ratios::{Days, Over};
use super::tally::Tally;
use super::{Backtest, Evidence, Figures, Month, Protocol, Strategy};

const SHIFT_SECONDS: f64 = 8.0 * 3600.0;

const TIME: Figure = |task| task.time;
const OVERRUN: Figure = |task| task.overrun;
const MISSES: Figure = |task| task.miss_chance;

const PER_TASK: Over = Over::Known(|tally| tally.scored as f64);
const PER_SHIFT: Over = Over::Known(|tally| tally.people.len() as f64 * SHIFT_SECONDS);
const PER_BASELINE: Over = Over::Known(|tally| tally.baselines);

pub(super) fn summarize(
    backtest: &Backtest,
    team_name: &dyn Fn(u32) -> String,
    month_name: &dyn Fn(i32) -> String,
) -> Evidence {
    let all = Days {
        backtest,
        tallies: backtest.tallies.iter().collect(),
    };
    let strategies = all.strategies();
    let overrun_change = strategies[Strategy::Evenhand as usize].overrun_change;
    let (days, days_in_all) = backtest.progress();
    Evidence {
        protocol: backtest.protocol,
        days,
        days_in_all,
        scored_tasks: all.scored_tasks(),
        unscored_tasks: all.tallies.iter().map(|tally| tally.unscored).sum(),
        overrun_change,
        gain_shown: backtest.protocol == Protocol::UnseenDays && overrun_change.high < 0.0,
        strategies,
        months: months(backtest, team_name, month_name),
        coverage: backtest.covered.shares(),
    }
}

fn months(
    backtest: &Backtest,
    team_name: &dyn Fn(u32) -> String,
    month_name: &dyn Fn(i32) -> String,
) -> Vec<Month> {
    let mut months: BTreeMap<(String, String), Vec<&Tally>> = BTreeMap::new();
    for tally in backtest.tallies.iter().filter(|tally| tally.scored > 0) {
        let names = (team_name(tally.team), month_name(tally.date.days()));
        months.entry(names).or_default().push(tally);
    }
    let month = |((team, month), tallies)| {
        let days = Days { backtest, tallies };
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

impl Days<'_> {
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
            overrun_change: ratio(OVERRUN, Over::Real).map(|ratio| ratio - 1.0),
            miss_share: ratio(MISSES, PER_TASK).map(|share| share.min(1.0)),
            utilization: ratio(TIME, PER_SHIFT),
            productivity: ratio(TIME, PER_BASELINE).inverse(),
            breaches: self.tallies.iter().map(breaches).sum(),
        }
    }
}
