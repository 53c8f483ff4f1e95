//! Widens or narrows the 90% ranges by how they fared on recent days, each forecast from earlier days alone.

use std::collections::{BTreeMap, BTreeSet};

use evenhand_clock::Date;

use crate::cleaning::OutlierRules;
use crate::day_effects::DayEffects;
use crate::ids::{Pair, PersonId};
use crate::recency::weigh;
use crate::risk::{DayTotals, WHOLE_TASK_SLACK};
use crate::thinning::of_some_people;
use crate::times::Times;
use crate::{Estimate, Record, Work};

const COVERAGE: f64 = 0.9;
/// How many of the last days are tried.
pub(crate) const TRIED_DAYS: usize = 60;
/// A history's first days are not tried. A forecast from so little errs in ways that today's does not.
const UNTRIED_DAYS: usize = 10;
/// The forecasts that are tried learn from this many days before them. Older ones weigh little.
const LEARNED_DAYS: i32 = 84;
/// A larger history is tried on some of its people, to keep to about this many records.
const MOST_RECORDS: usize = 40_000;
/// The forecast is made afresh for as many of the days as this many records in all allow, but at least a few times.
const RECORD_BUDGET: usize = 120_000;
const FEWEST_FORECASTS: usize = 4;
/// A run of quiet days does not make a range vanish, nor a run of wild ones make it useless.
const LEAST_SCALE: f64 = 0.5;
const MOST_SCALE: f64 = 5.0;

/// What each range's distance from its expectation is multiplied by.
#[derive(Clone, Copy)]
pub(crate) struct Scales {
    pub(crate) misses: f64,
    pub(crate) overrun: f64,
    pub(crate) workload: f64,
}

/// The scale that each day needed for its range to hold. Workloads have one for each person and day.
#[derive(Default)]
struct Needed {
    misses: Vec<f64>,
    overrun: Vec<f64>,
    workload: Vec<f64>,
}

impl Scales {
    pub(crate) fn learn(records: &[&Record], rules: &OutlierRules, effects: DayEffects) -> Self {
        let records = recent_in_order(records);
        let days: Vec<&[&Record]> = records.chunk_by(|a, b| a.day == b.day).collect();
        let untried = UNTRIED_DAYS.max(days.len().saturating_sub(TRIED_DAYS));
        let (earlier, tried) = days.split_at(untried.min(days.len()));
        let forecasts = (RECORD_BUDGET / records.len().max(1)).max(FEWEST_FORECASTS);

        let mut known: usize = earlier.iter().map(|day| day.len()).sum();
        let mut needed = Needed::default();
        for block in tried.chunks(tried.len().div_ceil(forecasts).max(1)) {
            let times = Times::learn(weigh(&records[..known]));
            for day in block {
                needed.add(day, &times, rules, effects);
                known += day.len();
            }
        }
        Self {
            misses: covering_scale(needed.misses),
            overrun: covering_scale(needed.overrun),
            workload: covering_scale(needed.workload),
        }
    }
}

impl Needed {
    fn add(&mut self, day: &[&Record], times: &Times, rules: &OutlierRules, effects: DayEffects) {
        let mut counts: BTreeMap<Pair, u32> = BTreeMap::new();
        let mut total = Estimate::default();
        let mut workloads: BTreeMap<PersonId, f64> = BTreeMap::new();
        for record in day.iter().filter(|record| times.tasks(record.pair()) > 0) {
            let baseline = rules.baseline_seconds(record.type_id());
            let task = Estimate::certain(record.seconds.into(), baseline);
            let tasks = f64::from(record.tasks());
            total.add(&task, tasks);
            *workloads.entry(record.person_id()).or_default() += tasks * task.time;
            let count = counts.entry(record.pair()).or_default();
            *count = count.saturating_add(record.tasks());
        }
        if counts.is_empty() {
            return;
        }
        let people: Vec<PersonId> = workloads.keys().copied().collect();
        let work = |(pair, count): (Pair, u32)| {
            let place = people.partition_point(|&other| other < pair.person);
            let baseline = rules.baseline_seconds(pair.type_id);
            Some(Work::new(place, count, times.of(pair)?, baseline))
        };
        let work: Vec<Work> = counts.into_iter().filter_map(work).collect();
        let expected = DayTotals::of(&work, people.len(), effects);

        let misses = expected
            .misses
            .scale_to_reach(total.miss_chance, WHOLE_TASK_SLACK);
        self.misses.push(misses);
        self.overrun
            .push(expected.overrun.scale_to_reach(total.overrun, 0.0));
        for (expected, actual) in expected.workloads.iter().zip(workloads.into_values()) {
            self.workload.push(expected.scale_to_reach(actual, 0.0));
        }
    }
}

fn covering_scale(needed: Vec<f64>) -> f64 {
    covering(needed).clamp(LEAST_SCALE, MOST_SCALE)
}

/// The least width that would hold on nine days in ten, if the next day is like those that needed these.
pub(crate) fn covering(mut needed: Vec<f64>) -> f64 {
    needed.sort_by(f64::total_cmp);
    let rank = COVERAGE * (needed.len() + 1) as f64;
    if rank > needed.len() as f64 {
        // So few days can show that a range is too narrow, but not that it is too wide.
        return needed.into_iter().fold(1.0, f64::max);
    }
    let below = needed[rank as usize - 1];
    let above = needed[rank.ceil() as usize - 1];
    below + rank.fract() * (above - below)
}

/// The records that the trial needs, by day.
fn recent_in_order<'a>(records: &[&'a Record]) -> Vec<&'a Record> {
    let mut dates: BTreeSet<Date> = BTreeSet::new();
    dates.extend(records.iter().filter_map(|record| record.date()));
    let Some(first_tried) = dates.into_iter().rev().take(TRIED_DAYS).min() else {
        return Vec::new();
    };
    let first_learned = Some(first_tried.plus_days(-LEARNED_DAYS));
    let mut recent = records.to_vec();
    recent.retain(|record| record.date() >= first_learned);
    let mut recent = of_some_people(&recent, MOST_RECORDS);
    recent.sort_by_key(|record| record.day);
    recent
}

#[cfg(test)]
mod tests {
    use super::covering_scale;

    #[test]
    fn the_scale_is_the_one_that_nine_days_in_ten_stay_under() {
        let tenths = |days: u32| (1..=days).rev().map(|day| f64::from(day) / 10.0).collect();
        let scales = [0, 8, 9, 14, 29].map(|days| covering_scale(tenths(days)));
        let percentages = scales.map(|scale| (100.0 * scale).round());
        assert_eq!(percentages, [100.0, 100.0, 90.0, 135.0, 270.0]);
    }
}
