//! What a clock shows, on no day in particular.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::Length;

/// From 00:00 to just before 24:00. It is stored as seconds after midnight.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[serde(from = "Length", into = "Length")]
pub struct TimeOfDay(Length);

impl TimeOfDay {
    /// 00:00.
    pub const MIDNIGHT: Self = Self(Length::ZERO);

    /// That hour and minute.
    pub const fn at(hour: i64, minute: i64) -> Self {
        Self::after_midnight(Length::minutes(hour * 60 + minute))
    }

    /// What the clock shows that long after some midnight.
    pub const fn after_midnight(length: Length) -> Self {
        let within_day = length.millis().rem_euclid(Length::DAY.millis());
        Self(Length::from_millis(within_day))
    }

    /// How long ago midnight was.
    pub const fn since_midnight(self) -> Length {
        self.0
    }

    /// How long it is until the clock next shows `later`.
    pub fn until(self, later: Self) -> Length {
        Self::after_midnight(later.0 - self.0).0
    }
}

impl From<Length> for TimeOfDay {
    fn from(length: Length) -> Self {
        Self::after_midnight(length)
    }
}

impl From<TimeOfDay> for Length {
    fn from(time: TimeOfDay) -> Self {
        time.0
    }
}

/// Such as `09:30`, to the nearest minute.
impl fmt::Display for TimeOfDay {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let minutes = (self.0 / Length::minutes(1)).round() as i64;
        write!(out, "{:02}:{:02}", minutes / 60 % 24, minutes % 60)
    }
}

#[cfg(test)]
mod tests {
    use super::{Length, TimeOfDay};

    #[test]
    fn the_clock_goes_round_at_midnight() {
        let night = TimeOfDay::at(22, 0).until(TimeOfDay::at(5, 30));
        assert_eq!(night, Length::minutes(450));
        assert_eq!(TimeOfDay::at(26, 5).to_string(), "02:05");
        let last_second = TimeOfDay::after_midnight(Length::from_seconds(-1.0));
        assert_eq!(last_second.to_string(), "00:00");
    }
}
