//! How much whole days differ, beyond what the luck of their single tasks explains.

use std::collections::BTreeMap;

use evenhand_clock::Date;

use crate::cleaning::OutlierRules;
use crate::ids::{Pair, PersonId};
use crate::maths::square;
use crate::thinning::of_some_people;
use crate::times::Times;
use crate::{Estimate, Record};

/// Three spreads need no more records than this.
const MOST_RECORDS: usize = 200_000;

/// Standard deviations, each as a share of the day's total.
#[derive(Clone, Copy)]
pub(crate) struct DayEffects {
    /// Of the team's day.
    pub(crate) misses: f64,
    pub(crate) overrun: f64,
    /// Of one person's day.
    pub(crate) workload: f64,
}

/// The errors within one group, such as a day. They would be independent if the group had no effect of its own.
#[derive(Clone, Copy, Default)]
pub(crate) struct Residuals {
    sum: f64,
    squares: f64,
    expected: f64,
    expected_squares: f64,
}

#[derive(Default)]
struct TeamDay {
    misses: Residuals,
    overrun: Residuals,
}

impl DayEffects {
    pub(crate) fn learn(records: &[&Record], rules: &OutlierRules, times: &Times) -> Self {
        let mut expectations: BTreeMap<Pair, Option<Estimate>> = BTreeMap::new();
        let mut team_days: BTreeMap<Date, TeamDay> = BTreeMap::new();
        let mut person_days: BTreeMap<(Date, PersonId), Residuals> = BTreeMap::new();
        for record in of_some_people(records, MOST_RECORDS) {
            let baseline = rules.baseline_seconds(record.type_id());
            let expect = || Some(times.of(record.pair())?.estimate(baseline));
            let expected = *expectations.entry(record.pair()).or_insert_with(expect);
            let (Some(date), Some(expected)) = (record.date(), expected) else {
                continue;
            };
            let actual = Estimate::certain(record.seconds.into(), baseline);
            let tasks = f64::from(record.tasks());
            let team_day = team_days.entry(date).or_default();
            team_day
                .misses
                .add(tasks * actual.miss_chance, tasks * expected.miss_chance);
            team_day
                .overrun
                .add(tasks * actual.overrun, tasks * expected.overrun);
            let person_day = person_days.entry((date, record.person_id())).or_default();
            person_day.add(tasks * actual.time, tasks * expected.time);
        }
        Self {
            misses: shared_spread(team_days.values().map(|day| day.misses)),
            overrun: shared_spread(team_days.values().map(|day| day.overrun)),
            workload: shared_spread(person_days.into_values()),
        }
    }
}

impl Residuals {
    pub(crate) fn add(&mut self, actual: f64, expected: f64) {
        self.sum += actual - expected;
        self.squares += square(actual - expected);
        self.expected += expected;
        self.expected_squares += square(expected);
    }
}

/// The standard deviation of a factor that all of a group share, judged by the products of its errors, two by two.
pub(crate) fn shared_spread(groups: impl Iterator<Item = Residuals>) -> f64 {
    let mut error_products = 0.0;
    let mut expected_products = 0.0;
    for group in groups {
        error_products += square(group.sum) - group.squares;
        expected_products += square(group.expected) - group.expected_squares;
    }
    if expected_products > 0.0 {
        f64::clamp(error_products / expected_products, 0.0, 1.0).sqrt()
    } else {
        0.0
    }
}
