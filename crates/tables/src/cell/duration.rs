//! Lengths of time.

use super::{moment, number};
use crate::limits::LONGEST_SECONDS;
use crate::{Decimal, Unit};

/// A duration as written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Written {
    /// One that names its own units, in seconds.
    Whole(f64),
    Bare(f64),
    /// Like `4:30`, counted in its smaller unit: 270.
    TwoPart(f64),
    /// Like `09:00-16:30`.
    Span {
        start: f64,
        seconds: f64,
    },
}

impl Written {
    pub(crate) fn needs_unit(self) -> bool {
        matches!(self, Self::Bare(value) | Self::TwoPart(value) if value != 0.0)
    }

    pub(crate) fn seconds(self, unit: Unit) -> f64 {
        match self {
            Self::Whole(seconds) | Self::Span { seconds, .. } => seconds,
            Self::Bare(value) => value * unit.seconds(),
            Self::TwoPart(value) if matches!(unit, Unit::Hours | Unit::Days) => value * 60.0,
            Self::TwoPart(value) => value,
        }
    }
}

/// Reads what someone typed into a box whose bare numbers are in `unit`. It is never negative or absurd.
pub fn parse_typed_duration(text: &str, unit: Unit) -> Option<f64> {
    let written =
        parse(text.trim(), Decimal::Point).or_else(|| parse(text.trim(), Decimal::Comma))?;
    Some(written.seconds(unit)).filter(|seconds| (0.0..=LONGEST_SECONDS).contains(seconds))
}

pub(crate) fn parse(text: &str, decimal: Decimal) -> Option<Written> {
    if let Some(value) = number::parse(text, decimal) {
        return Some(Written::Bare(value));
    }
    if let Some(rest) = text.strip_prefix(['-', '−']) {
        return match unsigned(rest, decimal)? {
            Written::Whole(seconds) => Some(Written::Whole(-seconds)),
            Written::TwoPart(value) => Some(Written::TwoPart(-value)),
            _ => None,
        };
    }
    unsigned(text, decimal).or_else(|| span(text))
}

fn unsigned(text: &str, decimal: Decimal) -> Option<Written> {
    clock(text).or_else(|| {
        let text = text.to_lowercase();
        iso(&text)
            .or_else(|| words(&text, decimal))
            .filter(|seconds| seconds.is_finite())
            .map(Written::Whole)
    })
}

/// `4:30`, `26:15:00`, `0:02:46.5`, and with days in front, `1.02:15:00` and `1:02:15:00`.
fn clock(text: &str) -> Option<Written> {
    let digits = |part: &str| {
        part.parse::<u32>()
            .ok()
            .filter(|_| !part.starts_with('+'))
            .map(f64::from)
    };
    let sixtieths = |part: &str| {
        let value = number::parse(
            part,
            if part.contains(',') {
                Decimal::Comma
            } else {
                Decimal::Point
            },
        )?;
        (part.starts_with(|c: char| c.is_ascii_digit()) && value < 60.0).then_some(value)
    };
    let mut parts = text.rsplit(':');
    let (last, second_last) = (sixtieths(parts.next()?)?, parts.next()?);
    let Some(hours) = parts.next() else {
        return Some(Written::TwoPart(digits(second_last)? * 60.0 + last));
    };
    let (days, hours) = parts
        .next()
        .map(|days| (days, hours))
        .or_else(|| hours.split_once('.'))
        .unwrap_or(("0", hours));
    let minutes =
        digits(second_last).filter(|&minutes| minutes < 60.0 && parts.next().is_none())?;
    Some(Written::Whole(
        ((digits(days)? * 24.0 + digits(hours)?) * 60.0 + minutes) * 60.0 + last,
    ))
}

/// `PT1H30M`. Months have no fixed length, so `M` counts only after the `T`.
fn iso(text: &str) -> Option<f64> {
    let rest = text.strip_prefix('p')?;
    let (days, time) = rest.split_once('t').unwrap_or((rest, ""));
    let decimal = if text.contains(',') {
        Decimal::Comma
    } else {
        Decimal::Point
    };
    (days.is_empty() || days.ends_with('d') && !days.contains('m'))
        .then(|| words(&format!("{days}{time}"), decimal))?
}

/// `1h 30m`, `90 min`, `1h30`, `1 day, 2:03:04`, `7:30 h`.
fn words(text: &str, decimal: Decimal) -> Option<f64> {
    let (mut rest, mut total, mut last_unit) = (text, 0.0, None::<Unit>);
    while !rest.is_empty() {
        let (amount, after) = rest.split_at(rest.find(char::is_alphabetic).unwrap_or(rest.len()));
        let (word, after) = after.split_at(
            after
                .find(|c: char| !c.is_alphabetic())
                .unwrap_or(after.len()),
        );
        let amount = amount.trim();
        let other = if decimal == Decimal::Point {
            Decimal::Comma
        } else {
            Decimal::Point
        };
        let bare = number::parse(amount, decimal)
            .or_else(|| number::parse(amount, other))
            .filter(|&value| value >= 0.0);
        let written = bare.map(Written::Bare).or_else(|| clock(amount))?;
        let unit = match (word, last_unit, written) {
            ("", Some(Unit::Days), Written::Whole(_) | Written::TwoPart(_)) => Unit::Hours,
            ("", Some(Unit::Hours), Written::Bare(..60.0)) => Unit::Minutes,
            ("", Some(Unit::Minutes), Written::Bare(..60.0)) => Unit::Seconds,
            _ => Unit::from_word(word)
                .filter(|unit| last_unit.is_none_or(|last| unit.seconds() < last.seconds()))?,
        };
        total += written.seconds(unit);
        last_unit = Some(unit);
        rest = after.trim_start_matches([' ', ',', '.', '\u{a0}']);
        rest = rest.strip_prefix("and ").unwrap_or(rest);
    }
    last_unit.map(|_| total)
}

/// `09:00-16:30`, `9am to 5pm`, `9-17`. One that ends before it starts runs past midnight.
fn span(text: &str) -> Option<Written> {
    let (from, to) = text
        .split_once(['-', '–', '—'])
        .or_else(|| text.split_once(" to "))?;
    let (start, end) = (
        moment::time_of_day(from.trim())?,
        moment::time_of_day(to.trim())?,
    );
    // "9-5" is an office day, not one of twenty hours.
    let plain_hours = !text.contains(['m', 'M'])
        && !to.trim().starts_with('0')
        && end < start
        && start <= 12.0 * 3600.0;
    let seconds =
        (end - start + if plain_hours { 12.0 * 3600.0 } else { 0.0 }).rem_euclid(86_400.0);
    Some(Written::Span { start, seconds })
}
