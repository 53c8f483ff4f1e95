//! Figures as the page writes them.

use evenhand_clock::{Date, Instant, Length, Span};
use evenhand_planner::count_of;
use evenhand_tables::{show_count, show_duration};

/// From this length on, minutes would only be false precision.
const WHOLE_HOURS_FROM: Length = Length::hours(100);
/// The same for seconds.
const WHOLE_MINUTES_FROM: Length = Length::minutes(2);

pub(crate) fn percent(share: f64) -> String {
    format!("{:.0}%", share * 100.0)
}

/// With a decimal only where it has one.
pub(crate) fn exact_percent(share: f64) -> String {
    format!("{}%", (share * 1000.0).round() / 10.0)
}

/// A share with its sign.
pub(crate) fn change(share: f64) -> String {
    match (share * 100.0).round() {
        0.0 => "0%".into(),
        whole => format!("{whole:+}%").replace('-', "−"),
    }
}

/// A change in a length of time, with its sign.
pub(crate) fn signed_duration(seconds: f64) -> String {
    let sign = if seconds >= 0.5 { "+" } else { "" };
    format!("{sign}{}", rough_duration(seconds))
}

/// An estimated length of time, with no more precision than it has.
pub(crate) fn rough(length: Length) -> String {
    let size = Length::from_millis(length.millis().abs());
    let unit = if size >= WHOLE_HOURS_FROM {
        Length::hours(1)
    } else if size >= WHOLE_MINUTES_FROM || size == Length::ZERO {
        Length::minutes(1)
    } else {
        Length::from_seconds(1.0)
    };
    match unit * (length / unit).round() {
        Length::ZERO => "0 min".into(),
        rounded => show_duration(rounded.seconds()),
    }
}

/// The same from seconds.
pub(crate) fn rough_duration(seconds: f64) -> String {
    rough(Length::from_seconds(seconds))
}

pub(crate) fn whole(number: f64) -> String {
    show_count(number.round() as usize)
}

pub(crate) fn ratio(value: f64) -> String {
    format!("{value:.2}")
}

pub(crate) fn tasks(count: usize) -> String {
    count_of(count, "task", "tasks")
}

pub(crate) fn people(count: usize) -> String {
    count_of(count, "person", "people")
}

/// Such as `3 to 9`, or `3` where both ends read the same.
pub(crate) fn range(low: f64, high: f64, show: fn(f64) -> String) -> String {
    let [low, high] = [low, high].map(show);
    if low == high {
        low
    } else {
        format!("{low} to {high}")
    }
}

/// Such as `a, b and c`.
pub(crate) fn listed(parts: &[String]) -> String {
    match parts {
        [] => String::new(),
        [only] => only.clone(),
        [first @ .., last] => format!("{} and {last}", first.join(", ")),
    }
}

/// Such as `09:00–17:00`.
pub(crate) fn hours(span: Span) -> String {
    format!("{}–{}", span.start.time(), span.end.time())
}

/// Such as `Tue 24 Mar`.
pub(crate) fn short_date(date: Date) -> String {
    const LETTERS: usize = 3;
    let in_words = date.in_words();
    let parts = in_words.split(' ');
    let parts: Vec<&str> = parts
        .map(|part| part.get(..LETTERS).unwrap_or(part))
        .collect();
    parts.join(" ")
}

/// Such as `Tuesday 24 March 2026`.
pub(crate) fn long_date(date: Date) -> String {
    format!("{} {}", date.in_words(), date.civil().year())
}

/// The time, after its date unless that is `today`.
pub(crate) fn when(instant: Instant, today: Date) -> String {
    if instant.date() == today {
        instant.time().to_string()
    } else {
        format!("{} {}", short_date(instant.date()), instant.time())
    }
}

/// A field's name as the start of a sentence.
pub(crate) fn capitalized(text: &str) -> String {
    let mut letters = text.chars();
    let first = letters.next().map(|first| first.to_uppercase().to_string());
    first.unwrap_or_default() + &letters.as_str().replace('_', " ")
}
