//! Each type's baseline, and which records are too odd to learn from.

use serde::{Deserialize, Serialize};

const DERIVED_PERCENTILE: f64 = 0.7;

/// A task that someone has done.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Record {
    pub person: u32,
    pub kind: u32,
    pub seconds: f32,
    pub day: Option<i32>,
    pub team: u32,
    pub baseline: Option<f32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Cleaning {
    /// Records under this share of their baseline are set aside.
    pub too_short: f64,
    /// So are those over this many times their baseline, or their type's 70th percentile if that is longer.
    pub too_long: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outlier {
    TooShort,
    TooLong,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Baseline {
    pub seconds: f64,
    /// Whether it is the 70th percentile of the type's history, for want of a given one.
    pub derived: bool,
}

/// What a type's records are judged by.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Yardstick {
    pub(crate) baseline: Baseline,
    usual: f64,
    cleaning: Cleaning,
}

impl Record {
    pub fn new(person: u32, kind: u32, seconds: f32) -> Self {
        Self {
            person,
            kind,
            seconds,
            day: None,
            team: 0,
            baseline: None,
        }
    }
}

impl Default for Cleaning {
    fn default() -> Self {
        Self {
            too_short: 0.25,
            too_long: 40.0,
        }
    }
}

fn percentile(values: &mut [f32], share: f64) -> Option<f64> {
    let place = share * values.len().checked_sub(1)? as f64;
    let (_, &mut below, above) = values.select_nth_unstable_by(place as usize, f32::total_cmp);
    let next = above
        .iter()
        .copied()
        .min_by(f32::total_cmp)
        .unwrap_or(below);
    Some(f64::from(below) + place.fract() * f64::from(next - below))
}

/// One for each entry of `given`, or `None` for a type without history.
pub(crate) fn yardsticks(
    records: &[Record],
    given: &[Option<f64>],
    cleaning: Cleaning,
) -> Vec<Option<Yardstick>> {
    let mut times = vec![Vec::new(); given.len()];
    let mut logged = vec![Vec::new(); given.len()];
    for record in records {
        times[record.kind as usize].push(record.seconds);
        logged[record.kind as usize].extend(record.baseline);
    }
    let of_type = |kind: usize| {
        let usual = percentile(&mut times[kind], DERIVED_PERCENTILE)?;
        let known = given[kind].or_else(|| percentile(&mut logged[kind], 0.5));
        let seconds = known.unwrap_or(((usual * 1000.0).round() / 1000.0).max(0.001));
        let mut yardstick = Yardstick {
            baseline: Baseline {
                seconds,
                derived: known.is_none(),
            },
            usual,
            cleaning,
        };
        // Under a baseline so generous that every record is "too short", the records are still all there is to go on.
        if times[kind]
            .iter()
            .all(|&time| f64::from(time) < cleaning.too_short * seconds)
        {
            yardstick.cleaning.too_short = 0.0;
        }
        Some(yardstick)
    };
    (0..given.len()).map(of_type).collect()
}

impl Yardstick {
    pub(crate) fn judge(&self, record: &Record) -> Option<Outlier> {
        let (seconds, baseline) = (
            f64::from(record.seconds),
            record.baseline.map_or(self.baseline.seconds, f64::from),
        );
        if seconds < self.cleaning.too_short * baseline {
            return Some(Outlier::TooShort);
        }
        (seconds > self.cleaning.too_long * baseline.max(self.usual)).then_some(Outlier::TooLong)
    }
}
