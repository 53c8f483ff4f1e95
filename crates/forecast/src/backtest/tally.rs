//! What each day adds to the evidence.

use std::collections::BTreeMap;

use evenhand_clock::Date;

use super::day::Day;
use super::{Coverage, Strategy};
use crate::ids::{Pair, PersonId};
use crate::total::ROUNDING;
use crate::{Estimate, Range};

pub(super) type PerStrategy<T> = [T; Strategy::ALL.len()];
/// How many tasks of each type each person has.
pub(super) type Counts = BTreeMap<Pair, u32>;

/// One team's day.
#[derive(Default)]
pub(super) struct Tally {
    pub(super) date: Date,
    pub(super) team: u32,
    pub(super) people: Vec<PersonId>,
    pub(super) scored: usize,
    pub(super) unscored: usize,
    /// The sum of the scored tasks' baselines.
    pub(super) baselines: f64,
    pub(super) breaches: PerStrategy<usize>,
    /// The scored tasks as each strategy gave them out, for scoring on later days.
    pub(super) given: PerStrategy<Counts>,
    /// Or else each run's totals on its own draws.
    pub(super) runs: Vec<PerStrategy<Estimate>>,
}

/// How many days' real figures fell within the range forecast for their real allocation.
#[derive(Default)]
pub(super) struct CoveredDays {
    misses: u32,
    overrun: u32,
    tried: u32,
}

impl Tally {
    /// With nothing scored yet.
    pub(super) fn new(day: &Day) -> Self {
        Self {
            date: day.date,
            team: day.team,
            people: day.people.clone(),
            unscored: day.unplanned,
            ..Self::default()
        }
    }
}

impl CoveredDays {
    pub(super) fn add(&mut self, day: &Day) {
        if day.tasks.is_empty() {
            return;
        }
        let totals = day.forecast.totals(&day.real_work(), day.people.len());
        let scales = day.forecast.scales;
        let real = day.real_total();
        let covers =
            |range: Range, value| (range.low - ROUNDING..=range.high + ROUNDING).contains(&value);
        self.misses += u32::from(covers(totals.misses_range(scales.misses), real.miss_chance));
        self.overrun += u32::from(covers(totals.overrun.range(scales.overrun), real.overrun));
        self.tried += 1;
    }

    pub(super) fn shares(&self) -> Coverage {
        let tried = f64::from(self.tried.max(1));
        Coverage {
            misses: f64::from(self.misses) / tried,
            overrun: f64::from(self.overrun) / tried,
        }
    }
}
