//! Each type's baseline, and which records are too odd to learn from.

use serde::{Deserialize, Serialize};
use typed_index_collections::{TiVec, ti_vec};

use crate::Record;
use crate::ids::TypeId;
use crate::percentile::{Repeated, percentile};

const DERIVED_PERCENTILE: f64 = 0.7;
const MEDIAN: f64 = 0.5;

/// The thresholds beyond which a record is not learned from.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Cleaning {
    /// Records under this share of their baseline are set aside.
    pub too_short: f64,
    /// So are those over this many times their baseline, or their type's 70th percentile if that is longer.
    pub too_long: f64,
}

/// Why a record is set aside.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outlier {
    /// It is under [`Cleaning::too_short`].
    TooShort,
    /// It is over [`Cleaning::too_long`].
    TooLong,
}

/// The time that a task of some type is meant to take.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Baseline {
    /// Its length.
    pub seconds: f64,
    /// Whether it is the 70th percentile of the type's history, for want of a given one.
    pub derived: bool,
}

/// What each type's records are judged by. A type without history has no rule.
pub(crate) struct OutlierRules(TiVec<TypeId, Option<OutlierRule>>);

struct OutlierRule {
    baseline: Baseline,
    /// The 70th percentile of the type's times.
    usual: f64,
    cleaning: Cleaning,
}

/// What the history holds for one type, in seconds.
#[derive(Clone, Default)]
struct Logged {
    times: Vec<Repeated>,
    estimates: Vec<Repeated>,
}

impl Default for Cleaning {
    fn default() -> Self {
        Self {
            too_short: 0.25,
            too_long: 40.0,
        }
    }
}

impl OutlierRules {
    /// `given` has an entry for every type: its baseline, if the user gave one.
    pub(crate) fn learn(records: &[Record], given: &[Option<f64>], cleaning: Cleaning) -> Self {
        let mut logged: TiVec<TypeId, Logged> = ti_vec![Logged::default(); given.len()];
        for record in records {
            let of_type = &mut logged[record.type_id()];
            of_type
                .times
                .push(Repeated::new(record.seconds, record.tasks()));
            if let Some(estimate) = record.baseline {
                of_type
                    .estimates
                    .push(Repeated::new(estimate, record.tasks()));
            }
        }
        let rule = |(logged, &given)| OutlierRule::learn(logged, given, cleaning);
        Self(logged.into_iter().zip(given).map(rule).collect())
    }

    pub(crate) fn baseline(&self, type_id: TypeId) -> Option<Baseline> {
        Some(self.0.get(type_id)?.as_ref()?.baseline)
    }

    /// 0 for a type without history.
    pub(crate) fn baseline_seconds(&self, type_id: TypeId) -> f64 {
        self.baseline(type_id)
            .map_or(0.0, |baseline| baseline.seconds)
    }

    pub(crate) fn judge(&self, record: &Record) -> Option<Outlier> {
        self.0.get(record.type_id())?.as_ref()?.judge(record)
    }

    /// The records that are no outliers.
    pub(crate) fn keep<'a>(&self, records: &'a [Record]) -> Vec<&'a Record> {
        let is_usual = |record: &&Record| self.judge(record).is_none();
        records.iter().filter(is_usual).collect()
    }
}

impl OutlierRule {
    fn learn(mut logged: Logged, given: Option<f64>, mut cleaning: Cleaning) -> Option<Self> {
        let usual = percentile(&mut logged.times, DERIVED_PERCENTILE)?;
        let known = given.or_else(|| percentile(&mut logged.estimates, MEDIAN));
        let baseline = Baseline {
            seconds: known.unwrap_or(in_whole_milliseconds(usual)),
            derived: known.is_none(),
        };
        // Under a baseline so generous that every record is "too short", the records are still all there is to go on.
        let shortest = cleaning.too_short * baseline.seconds;
        if logged
            .times
            .iter()
            .all(|time| f64::from(time.value) < shortest)
        {
            cleaning.too_short = 0.0;
        }
        Some(Self {
            baseline,
            usual,
            cleaning,
        })
    }

    fn judge(&self, record: &Record) -> Option<Outlier> {
        let seconds = f64::from(record.seconds);
        let baseline = record.baseline.map_or(self.baseline.seconds, f64::from);
        if seconds < self.cleaning.too_short * baseline {
            Some(Outlier::TooShort)
        } else if seconds > self.cleaning.too_long * baseline.max(self.usual) {
            Some(Outlier::TooLong)
        } else {
            None
        }
    }
}

/// At least one, because the solver counts in them.
fn in_whole_milliseconds(seconds: f64) -> f64 {
    (seconds * 1000.0).round().max(1.0) / 1000.0
}
