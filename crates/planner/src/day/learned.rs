//! The forecast from the history, in the history's own numbering.

use std::collections::BTreeSet;
use std::sync::Arc;

use evenhand_forecast::{Cleaning, Forecast, Outlier, Record};
use evenhand_tables::{History, SetAside};

use crate::desk::library::{Loaded, Read};

/// Without a team table, the team is whoever worked within this many days of the history's end.
const ACTIVE_DAYS: i32 = 28;

pub(crate) struct Learned {
    from: Arc<Read>,
    pub(crate) baselines: Vec<Option<f64>>,
    pub(crate) cleaning: Cleaning,
    pub(crate) forecast: Forecast,
    pub(crate) set_aside: Vec<SetAside>,
    /// Each person and type with any record.
    pub(super) pairs: BTreeSet<(u32, u32)>,
    /// By person.
    pub(super) active: Vec<bool>,
}

impl Learned {
    pub(crate) fn records(history: &History) -> Vec<Record> {
        let record = |past: &evenhand_tables::Past| {
            let mut record = Record::new(past.person, past.kind, past.seconds);
            (record.day, record.baseline, record.team) =
                (past.day, past.baseline, past.team.unwrap_or(u32::MAX));
            record
        };
        history.rows.iter().map(record).collect()
    }

    pub(super) fn is_of(
        &self,
        loaded: &Loaded,
        baselines: &[Option<f64>],
        cleaning: Cleaning,
    ) -> bool {
        Arc::ptr_eq(&self.from, &loaded.read)
            && self.baselines == baselines
            && self.cleaning == cleaning
    }

    pub(super) fn new(
        loaded: &Loaded,
        history: &History,
        baselines: Vec<Option<f64>>,
        cleaning: Cleaning,
    ) -> Self {
        let records = Self::records(history);
        let forecast = Forecast::learn(&records, &baselines, cleaning);
        let too_short = format!("under {:.0}% of the baseline", cleaning.too_short * 100.0);
        let too_long = format!(
            "left open for over {} times the type's usual",
            cleaning.too_long
        );
        let last_day = records.iter().filter_map(|record| record.day).max();
        let (mut set_aside, mut pairs, mut active) = (
            Vec::new(),
            BTreeSet::new(),
            vec![false; history.people.all().len()],
        );
        for (record, past) in records.iter().zip(&history.rows) {
            match forecast.outlier(record) {
                Some(Outlier::TooShort) => SetAside::count(&mut set_aside, &too_short, past.row),
                Some(Outlier::TooLong) => SetAside::count(&mut set_aside, &too_long, past.row),
                None => {}
            }
            pairs.insert((record.person, record.kind));
            active[record.person as usize] |= last_day
                .zip(record.day)
                .is_none_or(|(last, day)| last - day < ACTIVE_DAYS);
        }
        Self {
            from: loaded.read.clone(),
            baselines,
            cleaning,
            forecast,
            set_aside,
            pairs,
            active,
        }
    }
}
