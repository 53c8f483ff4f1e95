//! How long something lasts.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, Sub, SubAssign};

use serde::{Deserialize, Serialize};

/// A length of time. It is stored as seconds.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[serde(from = "f64", into = "f64")]
pub struct Length(i64);

impl Length {
    /// No time at all.
    pub const ZERO: Self = Self(0);
    /// Twenty-four hours.
    pub const DAY: Self = Self::hours(24);

    /// That many whole hours.
    pub const fn hours(hours: i64) -> Self {
        Self::minutes(hours * 60)
    }

    /// That many whole minutes.
    pub const fn minutes(minutes: i64) -> Self {
        Self(minutes * 60_000)
    }

    /// From the solver's unit.
    pub const fn from_millis(millis: i64) -> Self {
        Self(millis)
    }

    /// To the nearest millisecond.
    pub fn from_seconds(seconds: f64) -> Self {
        Self((seconds * 1000.0).round() as i64)
    }

    /// In the solver's unit.
    pub const fn millis(self) -> i64 {
        self.0
    }

    /// In the unit of files and JSON.
    pub fn seconds(self) -> f64 {
        self.0 as f64 / 1000.0
    }
}

impl From<f64> for Length {
    fn from(seconds: f64) -> Self {
        Self::from_seconds(seconds)
    }
}

impl From<Length> for f64 {
    fn from(length: Length) -> Self {
        length.seconds()
    }
}

// Sums saturate, so that an absurd input gives an absurd figure that a check can refuse, and no panic.
impl Add for Length {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl Sub for Length {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl AddAssign for Length {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl SubAssign for Length {
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

impl Mul<f64> for Length {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self((self.0 as f64 * factor).round() as i64)
    }
}

impl Div for Length {
    type Output = f64;

    fn div(self, other: Self) -> f64 {
        self.0 as f64 / other.0 as f64
    }
}

impl Sum for Length {
    fn sum<I: Iterator<Item = Self>>(lengths: I) -> Self {
        lengths.fold(Self::ZERO, Add::add)
    }
}

#[cfg(test)]
mod tests {
    use super::Length;

    #[test]
    fn seconds_round_to_the_millisecond() {
        assert_eq!(Length::from_seconds(1.0006).millis(), 1001);
        assert_eq!(Length::hours(8) * 0.9, Length::minutes(432));
        assert_eq!(Length::minutes(30) / Length::hours(2), 0.25);
    }

    #[test]
    fn an_absurd_sum_stays_absurd() {
        let longest = Length::from_seconds(1e300);
        assert_eq!(longest + Length::DAY, longest);
    }
}
