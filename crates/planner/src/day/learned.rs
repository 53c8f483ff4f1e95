//! The forecast from the history, in the history's own numbering.

use std::collections::BTreeSet;
use std::sync::Arc;

use evenhand_clock::Date;
use evenhand_forecast::{Cleaning, Forecast, Outlier, Record};
use evenhand_tables::{History, Past, SetAside};

use crate::desk::library::{Loaded, Read};

/// Without a team table, the team is whoever worked within this many days of the history's end.
const ACTIVE_DAYS: i32 = 28;
/// A team works weekends if at least this share of its history falls on them. Less is the odd ticket closed from home.
const WEEKEND_SHARE: f64 = 0.02;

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
    /// `None` without dates.
    pub(super) works_weekends: Option<bool>,
}

impl Learned {
    pub(crate) fn records(history: &History) -> Vec<Record> {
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
        let mut pairs = BTreeSet::new();
        for past in &history.rows {
            pairs.insert((past.person, past.kind));
        }
        Self {
            from: loaded.read.clone(),
            baselines,
            cleaning,
            set_aside: outliers(&forecast, history, cleaning),
            forecast,
            pairs,
            active: active_people(history),
            works_weekends: works_weekends(history),
        }
    }
}

fn record(past: &Past) -> Record {
    let mut record = Record::new(past.person, past.kind, past.seconds);
    record.day = past.day;
    record.count = past.count;
    record.baseline = past.baseline;
    record.team = past.team.unwrap_or(u32::MAX);
    record
}

fn outliers(forecast: &Forecast, history: &History, cleaning: Cleaning) -> Vec<SetAside> {
    let too_short = format!("under {:.0}% of the baseline", cleaning.too_short * 100.0);
    let too_long = format!(
        "left open for over {} times the type's usual",
        cleaning.too_long
    );
    let mut set_aside = Vec::new();
    for past in &history.rows {
        match forecast.outlier(&record(past)) {
            Some(Outlier::TooShort) => SetAside::count(&mut set_aside, &too_short, past.row),
            Some(Outlier::TooLong) => SetAside::count(&mut set_aside, &too_long, past.row),
            None => {}
        }
    }
    set_aside
}

fn active_people(history: &History) -> Vec<bool> {
    let last_day = history.rows.iter().filter_map(|past| past.day).max();
    let mut active = vec![false; history.people.all().len()];
    for past in &history.rows {
        let days_ago = last_day.zip(past.day).map(|(last, day)| last - day);
        active[past.person as usize] |= days_ago.is_none_or(|days| days < ACTIVE_DAYS);
    }
    active
}

fn works_weekends(history: &History) -> Option<bool> {
    let days = || history.rows.iter().filter_map(|past| past.day);
    let dated = days().count();
    let on_weekends = days().filter(|&day| Date::from_days(day).is_weekend());
    (dated > 0).then(|| on_weekends.count() as f64 >= WEEKEND_SHARE * dated as f64)
}
