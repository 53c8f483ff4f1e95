//! A day of the calendar.

use std::fmt;

use jiff::SignedDuration;
use jiff::civil::{self, Weekday};
use serde::{Deserialize, Serialize};

use crate::{Instant, Length, TimeOfDay};

const EPOCH: civil::Date = civil::Date::constant(1970, 1, 1);

/// A date. It is stored as days since 1970.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[serde(transparent)]
pub struct Date(i32);

impl Date {
    /// That many days after 1 January 1970.
    pub const fn from_days(days: i32) -> Self {
        Self(days)
    }

    /// `None` where the calendar has no such day.
    pub fn new(year: i16, month: i8, day: i8) -> Option<Self> {
        civil::Date::new(year, month, day).ok().map(Self::from)
    }

    /// Days since 1 January 1970.
    pub const fn days(self) -> i32 {
        self.0
    }

    /// That many days later, or earlier if it is negative.
    #[must_use]
    pub const fn plus_days(self, days: i32) -> Self {
        Self(self.0.saturating_add(days))
    }

    /// How many days later it is than `earlier`.
    pub const fn days_since(self, earlier: Self) -> i32 {
        self.0.saturating_sub(earlier.0)
    }

    /// The midnight that begins it.
    pub fn start(self) -> Instant {
        Instant::EPOCH + Length::hours(24 * i64::from(self.0))
    }

    /// The midnight that ends it.
    pub fn end(self) -> Instant {
        self.start() + Length::DAY
    }

    /// That time on this date.
    pub fn at(self, time: TimeOfDay) -> Instant {
        self.start() + time.since_midnight()
    }

    /// For its year, month and day.
    pub fn civil(self) -> civil::Date {
        EPOCH.saturating_add(SignedDuration::from_hours(24 * i64::from(self.0)))
    }

    /// Its day of the week.
    pub fn weekday(self) -> Weekday {
        self.civil().weekday()
    }

    /// Whether it is a Saturday or a Sunday.
    pub fn is_weekend(self) -> bool {
        matches!(self.weekday(), Weekday::Saturday | Weekday::Sunday)
    }

    /// Such as `Tuesday 24 March`.
    pub fn in_words(self) -> String {
        const WEEKDAYS: &str = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday";
        const MONTHS: &str =
            "January February March April May June July August September October November December";
        let name = |names: &'static str, place: i8| {
            names.split(' ').nth(place as usize).unwrap_or_default()
        };
        let date = self.civil();
        let weekday = name(WEEKDAYS, date.weekday().to_monday_zero_offset());
        let month = name(MONTHS, date.month() - 1);
        format!("{weekday} {} {month}", date.day())
    }
}

impl From<civil::Date> for Date {
    fn from(date: civil::Date) -> Self {
        Self((date.duration_since(EPOCH).as_hours() / 24) as i32)
    }
}

/// Such as `2026-03-24`.
impl fmt::Display for Date {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.civil().fmt(out)
    }
}

#[cfg(test)]
mod tests {
    use super::Date;

    #[test]
    fn a_date_knows_its_calendar() {
        let date = Date::new(2026, 3, 24).unwrap();
        assert_eq!(date.days(), 20_536);
        assert_eq!(date.to_string(), "2026-03-24");
        assert_eq!(date.in_words(), "Tuesday 24 March");
        assert!(date.plus_days(4).is_weekend());
        assert_eq!(Date::new(2026, 2, 29), None);
    }
}
