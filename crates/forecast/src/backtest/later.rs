//! The scoring data: what each person took on each type, from any given day onwards.

use std::collections::BTreeMap;

use evenhand_clock::Date;
use typed_index_collections::{TiVec, ti_vec};

use crate::cleaning::OutlierRules;
use crate::ids::{Pair, TypeId};
use crate::maths::square;
use crate::{Cleaning, Estimate, Record};

/// Picks the time, the overrun or the chance of a miss.
pub(super) type Figure = fn(&Estimate) -> f64;

pub(super) struct Later {
    rules: OutlierRules,
    /// For each pair, its days in order.
    pairs: BTreeMap<Pair, Vec<Onwards>>,
    types: TiVec<TypeId, Moments>,
}

/// Totals over one day and all after it.
#[derive(Clone, Copy, Default)]
struct Onwards {
    date: Date,
    count: f64,
    /// Fewer than the count, where records are totals.
    records: f64,
    total: Estimate,
}

/// Sums over all records of one type.
#[derive(Clone, Default)]
struct Moments {
    count: f64,
    sums: Estimate,
    squares: Estimate,
}

impl Later {
    /// `records` are in order of day. Scoring may know the whole history, so its baselines come from all of it.
    pub(super) fn new(records: &[Record], given: &[Option<f64>], cleaning: Cleaning) -> Self {
        let rules = OutlierRules::learn(records, given, cleaning);
        let mut pairs: BTreeMap<Pair, Vec<Onwards>> = BTreeMap::new();
        let mut types: TiVec<TypeId, Moments> = ti_vec![Moments::default(); given.len()];
        for record in rules.keep(records).into_iter().rev() {
            let date = record.date().unwrap_or_default();
            let baseline = rules.baseline_seconds(record.type_id());
            let task = Estimate::certain(record.seconds.into(), baseline);
            let tasks = f64::from(record.tasks());
            let days = pairs.entry(record.pair()).or_default();
            let mut onwards = days.last().copied().unwrap_or_default();
            days.pop_if(|last| last.date == date);
            onwards.date = date;
            onwards.count += tasks;
            onwards.records += 1.0;
            onwards.total.add(&task, tasks);
            days.push(onwards);
            types[record.type_id()].add(&task);
        }
        for days in pairs.values_mut() {
            days.reverse();
        }
        Self {
            rules,
            pairs,
            types,
        }
    }

    pub(super) fn baseline(&self, type_id: TypeId) -> f64 {
        self.rules.baseline_seconds(type_id)
    }

    fn onwards(&self, pair: Pair, date: Date) -> Option<&Onwards> {
        let days = self.pairs.get(&pair)?;
        days.get(days.partition_point(|onwards| onwards.date < date))
    }

    pub(super) fn can_score(&self, pair: Pair, date: Date) -> bool {
        self.onwards(pair, date).is_some()
    }

    pub(super) fn mean(&self, pair: Pair, date: Date, figure: Figure) -> f64 {
        self.onwards(pair, date)
            .map_or(0.0, |onwards| figure(&onwards.total) / onwards.count)
    }

    /// The variance of a weighted sum of means, which comes from the luck of the records behind them.
    ///
    /// The means of one pair share their records: two of them covary by one record's variance over the longer one's count.
    pub(super) fn variance(&self, weights: &BTreeMap<(Pair, Date), f64>, figure: Figure) -> f64 {
        let mut variance = 0.0;
        let mut last_pair = None;
        let mut earlier_per_record = 0.0;
        for (&(pair, date), &weight) in weights {
            if last_pair != Some(pair) {
                last_pair = Some(pair);
                earlier_per_record = 0.0;
            }
            let onwards = self.onwards(pair, date);
            let per_record = onwards.map_or(0.0, |onwards| weight / onwards.records);
            let of_one_record = self.types[pair.type_id].variance(figure);
            variance += of_one_record * weight * (per_record + 2.0 * earlier_per_record);
            earlier_per_record += per_record;
        }
        f64::max(variance, 0.0)
    }
}

impl Moments {
    fn add(&mut self, task: &Estimate) {
        let squared = Estimate {
            time: square(task.time),
            overrun: square(task.overrun),
            miss_chance: square(task.miss_chance),
        };
        self.count += 1.0;
        self.sums.add(task, 1.0);
        self.squares.add(&squared, 1.0);
    }

    /// Of one record's figure.
    fn variance(&self, figure: Figure) -> f64 {
        let scatter = figure(&self.squares) - square(figure(&self.sums)) / self.count.max(1.0);
        scatter.max(0.0) / (self.count - 1.0).max(1.0)
    }
}
