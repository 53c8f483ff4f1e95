//! Each person's pace against a task's own estimate: the same forecast, made on time over estimate.

use std::collections::{BTreeMap, BTreeSet};

use crate::cleaning::OutlierRules;
use crate::ids::{Pair, PersonId, TypeId};
use crate::recency::weigh;
use crate::thinning::keep_latest;
use crate::times::Times;
use crate::{Distribution, Record};

/// Stands for every type at once.
const ANY_TYPE: TypeId = TypeId(0);
/// Only this many of the latest records are learned from, so that a large history does not take twice as long.
const MOST_RECORDS: usize = 200_000;
/// The pace over all types is only a fallback, and makes do with fewer.
const MOST_POOLED: usize = 50_000;

pub(crate) struct EstimateRatios {
    by_type: Times,
    pooled: Times,
}

impl EstimateRatios {
    pub(crate) fn learn(records: &[&Record]) -> Self {
        let mut ratios: Vec<Record> = records.iter().filter_map(|record| ratio(record)).collect();
        keep_latest(&mut ratios, MOST_RECORDS);
        let by_type = learn_times(ratios.iter());
        for ratio in &mut ratios {
            ratio.kind = ANY_TYPE.0;
        }
        let step = ratios.len().div_ceil(MOST_POOLED).max(1);
        let pooled = learn_times(ratios.iter().step_by(step));
        Self { by_type, pooled }
    }

    /// From the closest record there is. `None` if no record has an estimate.
    pub(crate) fn of(
        &self,
        person: Option<PersonId>,
        type_id: Option<TypeId>,
    ) -> Option<Distribution<'_>> {
        let everyone = self.pooled.of_type(ANY_TYPE)?;
        let of_type = type_id.and_then(|type_id| self.by_type.of_type(type_id));
        let Some(person) = person else {
            return of_type.or(Some(everyone));
        };
        if let Some(type_id) = type_id
            && self.by_type.tasks(Pair::new(type_id, person)) > 0
        {
            return self.by_type.of(Pair::new(type_id, person));
        }
        // Some types run over their estimates more than others, whoever does them.
        let type_factor = of_type.map_or(1.0, |of_type| of_type.mean() / everyone.mean());
        let general = self.pooled.of(Pair::new(ANY_TYPE, person))?;
        Some(general.sized(type_factor))
    }
}

/// The record with its time over its estimate in place of its time.
fn ratio(record: &Record) -> Option<Record> {
    let estimate = record.baseline.filter(|&estimate| estimate > 0.0)?;
    Some(Record {
        seconds: record.seconds / estimate,
        ..*record
    })
}

fn learn_times<'a>(ratios: impl Iterator<Item = &'a Record>) -> Times {
    Times::learn(weigh(&ratios.collect::<Vec<_>>()))
}

/// Where a type's estimates differ, scales each of its tasks to one whose estimate is the type's baseline.
/// Otherwise whoever was given the large tasks would look slow, and moving those would look like a gain.
pub(crate) fn scale_to_one_size(records: &mut [Record], rules: &OutlierRules) {
    let mut first_estimates = BTreeMap::new();
    let mut differing = BTreeSet::new();
    for record in records.iter() {
        if let Some(estimate) = record.baseline
            && *first_estimates.entry(record.type_id()).or_insert(estimate) != estimate
        {
            differing.insert(record.type_id());
        }
    }
    for record in records {
        if differing.contains(&record.type_id())
            && let Some(ratio) = ratio(record)
        {
            let baseline = rules.baseline_seconds(record.type_id()) as f32;
            record.seconds = ratio.seconds * baseline;
            record.baseline = Some(baseline);
        }
    }
}
