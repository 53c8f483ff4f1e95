//! How soon after it arrives a task is due.

use std::fmt;

use evenhand_clock::Length;
use serde::{Deserialize, Serialize};

use super::duration::WORKING_DAY;
use super::{parse_typed_duration, show_duration};
use crate::Unit;
use crate::language::{is_in, plain};

const MOST_DAYS: f64 = 1_000.0;

/// How soon after it arrives a task is due.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Turnaround {
    /// Nights and weekends count.
    Clock(Length),
    /// Only the team's working days count. Zero is the same day.
    WorkingDays(u32),
}

impl Turnaround {
    /// Reads `4 h`, `2 days` or `2 working days`. A bare number is in hours.
    pub fn parse(text: &str) -> Option<Self> {
        Self::parse_in(text, Unit::Hours, false)
    }

    /// Whether a cell or a header speaks of working time.
    pub(crate) fn is_working(text: &str) -> bool {
        let text = text.to_lowercase();
        let mut words = text.split(|c: char| !c.is_alphabetic());
        words.any(|word| is_in("working", &plain(word)) || is_in("working-days", &plain(word)))
    }

    /// `unit` and `working` are what the column's header says.
    pub(crate) fn parse_in(text: &str, unit: Unit, working: bool) -> Option<Self> {
        let text = text.trim().to_lowercase();
        if is_in("same-day", &plain(&text)) {
            return Some(Self::WorkingDays(0));
        }
        if is_in("next-day", &plain(&text)) {
            return Some(Self::WorkingDays(1));
        }
        let (amount, unit) = amount_and_unit(&text, unit);
        let seconds = match amount.replace(',', ".").parse::<f64>() {
            Ok(number) => number * unit.seconds(),
            Err(_) => parse_typed_duration(&amount, unit)?,
        };
        let days = seconds / Length::DAY.seconds();
        if !(0.0..=MOST_DAYS).contains(&days) {
            return None;
        }
        let length = Length::from_seconds(seconds);
        let working_days = match unit {
            Unit::Days => days,
            _ => length / WORKING_DAY,
        };
        if !(working || Self::is_working(&text)) {
            (length > Length::ZERO).then_some(Self::Clock(length))
        } else if working_days.fract() == 0.0 {
            Some(Self::WorkingDays(working_days as u32))
        } else {
            // Part of a working day is counted by the clock, which is never later than the truth.
            let part = WORKING_DAY * working_days.fract();
            Some(Self::Clock(Length::DAY * working_days.trunc() + part))
        }
    }
}

/// Takes the words for "working" out, and a single unit off the end.
fn amount_and_unit(text: &str, unit: Unit) -> (String, Unit) {
    let (amount, rest) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let words: Vec<&str> = rest
        .split_whitespace()
        .filter(|word| !is_in("working", &plain(word)))
        .collect();
    let named = match words[..] {
        [] => Some(unit),
        [word] if is_in("working-days", &plain(word)) => Some(Unit::Days),
        [word] => Unit::from_word(word),
        _ => None,
    };
    match named {
        Some(unit) => (amount.trim().to_owned(), unit),
        None => (format!("{amount}{}", words.join(" ")), unit),
    }
}

/// In words that [`Turnaround::parse`] reads back.
impl fmt::Display for Turnaround {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Clock(length)
                if length > Length::DAY && (length / Length::DAY).fract() == 0.0 =>
            {
                write!(out, "{} days", length / Length::DAY)
            }
            Self::Clock(length) => out.write_str(&show_duration(length.seconds())),
            Self::WorkingDays(1) => out.write_str("1 working day"),
            Self::WorkingDays(days) => write!(out, "{days} working days"),
        }
    }
}
