//! Numbers, with either mark before the fraction and any mark between thousands.

use crate::Decimal;

const SPACERS: [char; 5] = [' ', '\u{a0}', '\u{202f}', '\'', '’'];

impl Decimal {
    pub(crate) fn other(self) -> Self {
        match self {
            Self::Point => Self::Comma,
            Self::Comma => Self::Point,
        }
    }

    fn marks(self) -> (char, char) {
        match self {
            Self::Point => ('.', ','),
            Self::Comma => (',', '.'),
        }
    }
}

/// For a number that has no marks between thousands, so that any mark is the decimal one.
pub(crate) fn parse_either(text: &str) -> Option<f64> {
    let has_comma = text.contains(',');
    parse(
        text,
        if has_comma {
            Decimal::Comma
        } else {
            Decimal::Point
        },
    )
}

/// Only ever finite.
pub(crate) fn parse(text: &str, decimal: Decimal) -> Option<f64> {
    if text.len() < 16 && !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit()) {
        return Some(
            text.bytes()
                .fold(0u64, |sum, digit| sum * 10 + u64::from(digit - b'0')) as f64,
        );
    }
    let (sign, text) = match text.strip_prefix(['-', '−']) {
        Some(rest) => (-1.0, rest),
        None => (1.0, text.strip_prefix('+').unwrap_or(text)),
    };
    if !text.starts_with(|c: char| c.is_ascii_digit() || c == '.' || c == ',') {
        return None;
    }
    let (point, grouping) = decimal.marks();
    let is_grouping = |c| c == grouping || SPACERS.contains(&c);
    let (whole, fraction) = text.split_once(point).unwrap_or((text, ""));
    let value: f64 = if whole.contains(is_grouping) {
        let mut groups = whole.split(is_grouping);
        let first = groups
            .next()
            .filter(|first| (1..=3).contains(&first.len()) && !first.starts_with('0'))?;
        let rest: Vec<&str> = groups.collect();
        if rest.iter().any(|group| group.len() != 3) {
            return None;
        }
        format!("{first}{}.{fraction}", rest.concat())
            .parse()
            .ok()?
    } else if decimal == Decimal::Point {
        text.parse().ok()?
    } else {
        text.replace(',', ".").parse().ok()?
    };
    value.is_finite().then_some(sign * value)
}

/// What one cell says about its column's decimal mark.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Hint {
    Nothing,
    Whole(f64),
    Settles(Decimal),
    /// Like `1,250`. Holds the mark that would be the decimal one.
    Either(Decimal),
}

pub(crate) fn hint(text: &str) -> Hint {
    if !text.contains(['.', ',']) {
        return parse(text, Decimal::Point).map_or(Hint::Nothing, Hint::Whole);
    }
    // The number of "1,5 h" or "12.5%" counts too.
    let text = text.trim_end_matches(|c: char| c.is_alphabetic() || c == '%' || c == ' ');
    match (parse(text, Decimal::Point), parse(text, Decimal::Comma)) {
        (Some(_), Some(_)) => Hint::Either(if text.contains('.') {
            Decimal::Point
        } else {
            Decimal::Comma
        }),
        (Some(_), None) => Hint::Settles(Decimal::Point),
        (None, Some(_)) => Hint::Settles(Decimal::Comma),
        (None, None) => Hint::Nothing,
    }
}
