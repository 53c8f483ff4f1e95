//! Which days the team works, and when a turnaround runs out.

use std::collections::BTreeMap;

use evenhand_clock::{Date, Instant, Length};
use evenhand_tables::{Duty, Team, Turnaround};

/// A rota is consulted this far before and after today. Beyond that, the usual week holds.
const ROTA_DAYS: i32 = 62;

#[derive(Clone, Default)]
pub(crate) struct Calendar {
    /// Whether anyone is in, on each date that a rota covers.
    by_rota: BTreeMap<Date, bool>,
    /// `None` where no history tells.
    works_weekends: Option<bool>,
}

/// When a task must be finished.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Deadline {
    At(Instant),
    EndOf(Date),
}

impl Deadline {
    pub(crate) fn instant(self) -> Instant {
        match self {
            Self::At(instant) => instant,
            Self::EndOf(date) => date.end(),
        }
    }
}

impl Calendar {
    pub(super) fn new(today: Date, teams: &[&Team], works_weekends: Option<bool>) -> Self {
        let mut by_rota = BTreeMap::new();
        for rota in teams.iter().filter(|team| team.is_rota()) {
            let dates = (-ROTA_DAYS..=ROTA_DAYS).map(|days| today.plus_days(days));
            for date in dates.filter(|&date| rota.covers(date)) {
                let works = |member| matches!(rota.duty(member, date), Duty::Works(_));
                *by_rota.entry(date).or_default() |= rota.rows.iter().any(works);
            }
        }
        Self {
            by_rota,
            works_weekends,
        }
    }

    /// By the rota; else Monday to Friday, and weekends too where the history shows work on them.
    pub(crate) fn is_working_day(&self, date: Date) -> bool {
        match self.by_rota.get(&date) {
            Some(&is_worked) => is_worked,
            None => !date.is_weekend() || self.works_weekends == Some(true),
        }
    }

    /// By the rota; else the day after, or Monday where the history shows no weekend work.
    pub(crate) fn next_working_day(&self, date: Date) -> Date {
        let is_off = |date: Date| match self.by_rota.get(&date) {
            Some(&is_worked) => !is_worked,
            None => date.is_weekend() && self.works_weekends == Some(false),
        };
        let mut next = date.plus_days(1);
        while is_off(next) {
            next = next.plus_days(1);
        }
        next
    }

    /// For a task that arrived on that date, at `time` after midnight if that is known.
    pub(crate) fn deadline(
        &self,
        turnaround: Turnaround,
        arrived: Date,
        time: Option<Length>,
    ) -> Deadline {
        let days = match (turnaround, time) {
            (Turnaround::WorkingDays(days), _) => days,
            (Turnaround::Clock(length), Some(time)) => {
                return Deadline::At(arrived.start() + time + length);
            }
            (Turnaround::Clock(length), None) => {
                return Deadline::EndOf((arrived.start() + length).date());
            }
        };
        let mut date = arrived;
        let mut left = days;
        while left > 0 || !self.is_working_day(date) {
            date = date.plus_days(1);
            if self.is_working_day(date) {
                left = left.saturating_sub(1);
            }
        }
        // What arrives on a day off has the whole of its working days.
        match time {
            Some(time) if days > 0 && self.is_working_day(arrived) => {
                Deadline::At(date.start() + time)
            }
            _ => Deadline::EndOf(date),
        }
    }
}
