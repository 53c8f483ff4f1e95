//! Weighs a history so that recent weeks count for more.

use std::collections::BTreeMap;

use evenhand_clock::Date;
use typed_index_collections::{TiVec, ti_vec};

use crate::Record;
use crate::ids::{Pair, PersonId};
use crate::samples::Sample;

/// A record's weight halves with every this many days before the person's last.
const HALF_LIFE_DAYS: f64 = 28.0;
/// Older records weigh as much as those of this age.
const OLDEST_DAYS: i32 = 365;

/// Each pair's times, in the order of the records.
pub(crate) type WeightedTimes = BTreeMap<Pair, Vec<Sample>>;

pub(crate) fn weight_at(age_days: i32) -> f64 {
    libm::exp2(-f64::from(age_days) / HALF_LIFE_DAYS)
}

pub(crate) fn weigh(records: &[&Record]) -> WeightedTimes {
    let last_dates = last_dates(records);
    let by_age: Vec<f32> = (0..=OLDEST_DAYS).map(|age| weight_at(age) as f32).collect();
    let mut weighted = WeightedTimes::new();
    for record in records {
        let age = match (last_dates[record.person_id()], record.date()) {
            (Some(last), Some(date)) => last.days_since(date).min(OLDEST_DAYS),
            _ => 0,
        };
        weighted.entry(record.pair()).or_default().push(Sample {
            value: record.seconds,
            weight: by_age[age as usize] * record.tasks() as f32,
            tasks: record.tasks(),
        });
    }
    weighted
}

fn last_dates(records: &[&Record]) -> TiVec<PersonId, Option<Date>> {
    let last_person = records.iter().map(|record| record.person_id()).max();
    let people = last_person.map_or(0, |last| usize::from(last) + 1);
    let mut last_dates: TiVec<PersonId, _> = ti_vec![None; people];
    for record in records {
        let last = &mut last_dates[record.person_id()];
        *last = record.date().max(*last);
    }
    last_dates
}
