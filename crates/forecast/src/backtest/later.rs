//! The scoring data: what each person took on each type, from any given day onwards.

use std::collections::BTreeMap;

use crate::cleaning::yardsticks;
use crate::pace::square;
use crate::risk::outcome;
use crate::{Cleaning, Estimate, Record};

/// A type and a person.
pub(super) type Pair = (u32, u32);

pub(super) struct Later {
    baselines: Vec<f64>,
    /// For each pair, its days in order.
    pairs: BTreeMap<Pair, Vec<Onwards>>,
    /// For each type, the variance of one task's figures.
    variances: Vec<Estimate>,
}

/// Totals over one day and all after it.
#[derive(Clone, Copy, Default)]
struct Onwards {
    day: i32,
    count: f64,
    total: Estimate,
}

impl Later {
    /// `records` are in order of day. Scoring may know the whole history, so its baselines come from all of it.
    pub(super) fn new(records: &[Record], given: &[Option<f64>], cleaning: Cleaning) -> Self {
        let yardsticks = yardsticks(records, given, cleaning);
        let mut pairs: BTreeMap<Pair, Vec<Onwards>> = BTreeMap::new();
        let mut moments = vec![(0.0, Estimate::default(), Estimate::default()); given.len()];
        for record in records.iter().rev() {
            let Some(yardstick) = yardsticks[record.kind as usize]
                .filter(|yardstick| yardstick.judge(record).is_none())
            else {
                continue;
            };
            let (day, task) = (
                record.day.unwrap_or(0),
                outcome(record.seconds.into(), yardstick.baseline.seconds),
            );
            let days = pairs.entry((record.kind, record.person)).or_default();
            let mut onwards = days
                .pop_if(|last| last.day == day)
                .or(days.last().copied())
                .unwrap_or_default();
            (onwards.day, onwards.count) = (day, onwards.count + 1.0);
            onwards.total.add(&task, 1.0);
            days.push(onwards);

            let (count, sums, squares) = &mut moments[record.kind as usize];
            *count += 1.0;
            sums.add(&task, 1.0);
            squares.add(
                &Estimate {
                    time: square(task.time),
                    overrun: square(task.overrun),
                    ..task
                },
                1.0,
            );
        }
        pairs.values_mut().for_each(|days| days.reverse());
        let variance = |(count, sums, squares): (f64, Estimate, Estimate)| {
            let of = |figure: fn(&Estimate) -> f64| {
                (figure(&squares) - square(figure(&sums)) / count.max(1.0)).max(0.0)
                    / (count - 1.0).max(1.0)
            };
            Estimate {
                time: of(|e| e.time),
                overrun: of(|e| e.overrun),
                miss_chance: of(|e| e.miss_chance),
            }
        };
        Self {
            baselines: yardsticks
                .iter()
                .map(|yardstick| yardstick.map_or(0.0, |yardstick| yardstick.baseline.seconds))
                .collect(),
            pairs,
            variances: moments.into_iter().map(variance).collect(),
        }
    }

    pub(super) fn baseline(&self, kind: u32) -> f64 {
        self.baselines[kind as usize]
    }

    fn onwards(&self, pair: Pair, day: i32) -> Option<&Onwards> {
        let days = self.pairs.get(&pair)?;
        days.get(days.partition_point(|onwards| onwards.day < day))
    }

    pub(super) fn can_score(&self, pair: Pair, day: i32) -> bool {
        self.onwards(pair, day).is_some()
    }

    pub(super) fn mean(&self, pair: Pair, day: i32, figure: fn(&Estimate) -> f64) -> f64 {
        self.onwards(pair, day)
            .map_or(0.0, |onwards| figure(&onwards.total) / onwards.count)
    }

    /// The variance of a weighted sum of means, which comes from the luck of the records behind them.
    ///
    /// The means of one pair share their records: two of them covary by one task's variance over the longer one's count.
    pub(super) fn variance(
        &self,
        weights: &BTreeMap<(Pair, i32), f64>,
        figure: fn(&Estimate) -> f64,
    ) -> f64 {
        let (mut variance, mut current, mut earlier) = (0.0, None, 0.0);
        for (&(pair, day), &weight) in weights {
            if current.replace(pair) != Some(pair) {
                earlier = 0.0;
            }
            let per_record = self
                .onwards(pair, day)
                .map_or(0.0, |onwards| weight / onwards.count);
            variance +=
                figure(&self.variances[pair.0 as usize]) * weight * (per_record + 2.0 * earlier);
            earlier += per_record;
        }
        variance.max(0.0)
    }
}
