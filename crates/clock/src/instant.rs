//! Points and stretches of the one time line.

use std::fmt;
use std::ops::{Add, AddAssign, Sub};

use serde::{Deserialize, Serialize};

use crate::{Date, Length, TimeOfDay};

/// A date and time on the lead's wall clock. It is stored as seconds after that clock showed 1970-01-01 00:00.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[serde(transparent)]
pub struct Instant(Length);

/// From one instant up to, but not including, another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Span {
    /// Its first instant.
    pub start: Instant,
    /// The first instant after it.
    pub end: Instant,
}

impl Instant {
    /// The start of 1970.
    pub const EPOCH: Self = Self(Length::ZERO);

    /// The date that it falls on.
    pub fn date(self) -> Date {
        let days = self.0.millis().div_euclid(Length::DAY.millis());
        Date::from_days(days.clamp(i32::MIN.into(), i32::MAX.into()) as i32)
    }

    /// What the clock shows.
    pub fn time(self) -> TimeOfDay {
        TimeOfDay::after_midnight(self.0)
    }

    /// The first instant from this one on at which the clock shows `time`.
    #[must_use]
    pub fn next(self, time: TimeOfDay) -> Self {
        self + self.time().until(time)
    }
}

impl Span {
    /// An end before the start makes it empty.
    pub fn new(start: Instant, end: Instant) -> Self {
        Self {
            start,
            end: end.max(start),
        }
    }

    /// How long it lasts.
    pub fn length(self) -> Length {
        self.end - self.start
    }

    /// Whether it has no length.
    pub fn is_empty(self) -> bool {
        self.end <= self.start
    }

    /// Whether the instant lies in it.
    pub fn contains(self, instant: Instant) -> bool {
        (self.start..self.end).contains(&instant)
    }

    /// The part that both share, which may be empty.
    #[must_use]
    pub fn overlap(self, other: Self) -> Self {
        Self::new(self.start.max(other.start), self.end.min(other.end))
    }
}

impl Add<Length> for Instant {
    type Output = Self;

    fn add(self, length: Length) -> Self {
        Self(self.0 + length)
    }
}

impl AddAssign<Length> for Instant {
    fn add_assign(&mut self, length: Length) {
        self.0 += length;
    }
}

impl Sub<Length> for Instant {
    type Output = Self;

    fn sub(self, length: Length) -> Self {
        Self(self.0 - length)
    }
}

impl Sub for Instant {
    type Output = Length;

    fn sub(self, earlier: Self) -> Length {
        self.0 - earlier.0
    }
}

/// Such as `2026-03-24 09:30`.
impl fmt::Display for Instant {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The time is shown to the nearest minute, which may be on the next date.
        let date = (*self + Length::from_seconds(30.0)).date();
        write!(out, "{date} {}", self.time())
    }
}

#[cfg(test)]
mod tests {
    use super::{Date, Length, Span, TimeOfDay};

    #[test]
    fn spans_share_only_their_overlap() {
        let at = |hour| Date::from_days(-1).at(TimeOfDay::at(hour, 0));
        let morning = Span::new(at(9), at(12));
        let overlap = morning.overlap(Span::new(at(11), at(14)));
        assert_eq!(overlap.length(), Length::hours(1));
        assert!(morning.overlap(Span::new(at(13), at(14))).is_empty());
        assert!(!morning.contains(at(12)));
        assert_eq!(at(9).to_string(), "1969-12-31 09:00");
    }

    #[test]
    fn rounding_up_to_midnight_shows_the_next_date() {
        let last_second = Date::from_days(0).end() - Length::from_seconds(1.0);
        assert_eq!(last_second.to_string(), "1970-01-02 00:00");
    }
}
