//! Dates and times of day.

use std::fmt;

use evenhand_clock::{Length, Zone};
use jiff::SignedDuration;
use jiff::civil::Date;
use serde::{Deserialize, Serialize};

use super::number;
use crate::{DateOrder, Decimal};

const DAY: f64 = 86_400.0;
const EPOCH: Date = Date::constant(1970, 1, 1);
/// Excel's serial for 1 January 1970.
const EXCEL_EPOCH: f64 = 25_569.0;
const MONTHS: [&str; 12] = [
    "january januar janvier enero",
    "february februar février febrero",
    "march märz mrz mars marzo",
    "april avril abril",
    "may mai mayo",
    "june juni juin junio",
    "july juli juillet julio",
    "august août agosto",
    "september septembre septiembre",
    "october oktober octobre octubre",
    "november novembre noviembre",
    "december dezember décembre diciembre",
];
const WEEKDAYS: [&str; 7] = [
    "monday",
    "tuesday",
    "wednesday",
    "thursday",
    "friday",
    "saturday",
    "sunday",
];

/// A date, a time of day, or both, on the clock that it was written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Moment {
    /// Days since 1970.
    pub day: Option<i32>,
    /// Seconds after midnight.
    pub time: Option<f64>,
    /// Seconds ahead of UTC.
    offset: i32,
}

/// A moment before the order of its date is known.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Written {
    moment: Moment,
    pub(crate) unordered: Option<[u32; 3]>,
    /// The order that goes with how it is punctuated: dots are day first, and AM or PM month first.
    pub(crate) custom: Option<DateOrder>,
}

/// Reads a date that leaves no doubt about its order, a time of day, or both.
pub fn parse_moment(text: &str) -> Option<Moment> {
    let unordered = |written: &Written| written.unordered.is_none();
    let time = || {
        Some(Moment {
            time: Some(time_of_day(text.trim())?),
            ..Moment::default()
        })
    };
    time().or_else(|| {
        parse(text.trim())
            .filter(unordered)
            .map(|written| written.moment)
    })
}

/// As [`parse_moment`], with an offset or `Z` moved to the zone.
pub fn parse_moment_in(text: &str, zone: &Zone) -> Option<Moment> {
    let moment = parse_moment(text)?;
    let has_offset = moment.offset != 0 || text.trim_end().ends_with('Z');
    let (Some(date), Some(time), true) = (moment.date(), moment.since_midnight(), has_offset)
    else {
        return Some(moment);
    };
    let local = zone.localize(
        date.start() + time,
        Length::from_seconds(moment.offset.into()),
    );
    Some(Moment {
        time: Some(local.time().since_midnight().seconds()),
        ..Moment::on(local.date().days())
    })
}

impl Moment {
    /// Its date, if it has one.
    #[doc(hidden)]
    pub fn date(self) -> Option<evenhand_clock::Date> {
        self.day.map(evenhand_clock::Date::from_days)
    }

    /// Its time of day, if it has one. `24:00` is a whole day.
    #[doc(hidden)]
    pub fn since_midnight(self) -> Option<Length> {
        self.time.map(Length::from_seconds)
    }

    /// A date without a time, from days since 1970.
    pub fn on(day: i32) -> Self {
        Self {
            day: Some(day),
            ..Self::default()
        }
    }

    /// Seconds from `self` to `end`. Where either lacks a date, an earlier time of day is on the next day.
    pub(crate) fn until(self, end: Self) -> f64 {
        let seconds = end.time.unwrap_or(0.0)
            - self.time.unwrap_or(0.0)
            - f64::from(end.offset - self.offset);
        match self.day.zip(end.day) {
            Some((from, to)) => seconds + f64::from(to - from) * DAY,
            // Half a day back is two clocks that disagree, not a task of over twelve hours.
            None if seconds < -DAY / 2.0 => seconds + DAY,
            None => seconds,
        }
    }
}

/// ISO 8601, to the second.
impl fmt::Display for Moment {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let date = self.day.and_then(|day| {
            EPOCH
                .checked_add(SignedDuration::from_hours(24 * i64::from(day)))
                .ok()
        });
        if let Some(date) = date {
            write!(
                out,
                "{}-{:02}-{:02}{}",
                date.year(),
                date.month(),
                date.day(),
                if self.time.is_some() { " " } else { "" }
            )?;
        }
        match self.time.map(|time| time as u32) {
            Some(time) if time % 60 == 0 => write!(out, "{:02}:{:02}", time / 3600, time / 60 % 60),
            Some(time) => write!(
                out,
                "{:02}:{:02}:{:02}",
                time / 3600,
                time / 60 % 60,
                time % 60
            ),
            None => Ok(()),
        }
    }
}

impl Written {
    pub(crate) fn in_order(self, order: DateOrder) -> Option<Moment> {
        let Some([a, b, c]) = self.unordered else {
            return Some(self.moment);
        };
        let day = match order {
            DateOrder::Dmy => day_number(c, b, a),
            DateOrder::Mdy => day_number(c, a, b),
            DateOrder::Ymd => day_number(a, b, c),
        };
        Some(Moment {
            day: Some(day?),
            ..self.moment
        })
    }
}

fn day_number(year: u32, month: u32, day: u32) -> Option<i32> {
    let year = match year {
        0..70 => year + 2000,
        70..100 => year + 1900,
        1900..2200 => year,
        _ => return None,
    };
    let date = Date::new(year as i16, month.try_into().ok()?, day.try_into().ok()?).ok()?;
    Some((date.duration_since(EPOCH).as_hours() / 24) as i32)
}

pub(crate) fn parse(text: &str) -> Option<Written> {
    if text
        .bytes()
        .all(|byte| byte.is_ascii_digit() || byte == b'.' || byte == b',')
        && let Some(moment) = from_number(text)
    {
        return Some(Written {
            moment,
            ..Written::default()
        });
    }
    // OpenDocument writes a time of day as a duration.
    if text.starts_with("PT") {
        let time = super::duration::parse(text, Decimal::Point)?.seconds(crate::Unit::Seconds);
        return (time < DAY).then_some(Written {
            moment: Moment {
                time: Some(time),
                ..Moment::default()
            },
            ..Written::default()
        });
    }
    let (date, time) = text.split_at(start_of_time(text));
    let date = date.trim_end_matches(['T', ' ', ',', '@', '-', '\u{a0}']);
    let mut written = if date.is_empty() && !time.is_empty() {
        Written::default()
    } else {
        parse_date(date)?
    };
    if !time.is_empty() {
        let (time, offset) = split_zone(time)?;
        (written.moment.time, written.moment.offset) = (Some(time_of_day(time)?), offset);
        if time.ends_with(['m', 'M']) {
            written.custom.get_or_insert(DateOrder::Mdy);
        }
    }
    Some(written)
}

/// `990201`, `20260203`, an Excel serial or fraction of a day, or seconds or milliseconds since 1970.
fn from_number(text: &str) -> Option<Moment> {
    let value = number::parse(
        text,
        if text.contains(',') {
            Decimal::Comma
        } else {
            Decimal::Point
        },
    )?;
    let at = |seconds: f64, timed: bool| {
        let seconds = (seconds * 1000.0).round() / 1000.0;
        Moment {
            day: Some((seconds / DAY).floor() as i32),
            time: timed.then(|| seconds.rem_euclid(DAY)),
            offset: 0,
        }
    };
    let whole = value as u32;
    match (text.len(), value) {
        (6 | 8, _) if !text.contains(['.', ',']) => {
            day_number(whole / 10_000, whole / 100 % 100, whole % 100).map(Moment::on)
        }
        (_, 0.0..1.0) => Some(Moment {
            time: Some((value * DAY).round()),
            ..Moment::default()
        }),
        (_, 25_569.0..80_000.0) => Some(at(
            ((value - EXCEL_EPOCH) * DAY).round(),
            value.fract() > 0.0,
        )),
        (_, 6e8..4e9) => Some(at(value, true)),
        (_, 6e11..4e12) => Some(at(value / 1000.0, true)),
        _ => None,
    }
}

/// Where the hour starts, or the end of the text if there is no time in it.
fn start_of_time(text: &str) -> usize {
    let meridiem = || {
        text.get(text.len().checked_sub(2)?..)
            .filter(|end| ["am", "pm", "AM", "PM"].contains(end))
            .map(|_| text.len() - 2)
    };
    let Some(after_hour) = text.find(':').or_else(meridiem) else {
        return text.len();
    };
    text[..after_hour]
        .trim_end()
        .trim_end_matches(|c: char| c.is_ascii_digit())
        .len()
}

fn split_zone(time: &str) -> Option<(&str, i32)> {
    let (time, offset) = match time.find(['+', '-']) {
        None => (time, 0),
        Some(at) => {
            let digits = time[at + 1..].replace(':', "");
            let value: i32 = digits
                .parse()
                .ok()
                .filter(|value| (0..=1500).contains(value))?;
            let minutes = if digits.len() <= 2 {
                value * 60
            } else {
                value / 100 * 60 + value % 100
            };
            (
                &time[..at],
                if time[at..].starts_with('-') {
                    -60 * minutes
                } else {
                    60 * minutes
                },
            )
        }
    };
    let time = time.trim_end();
    Some((
        ["Z", "UTC", "GMT"]
            .iter()
            .find_map(|zone| time.strip_suffix(zone))
            .unwrap_or(time)
            .trim_end(),
        offset,
    ))
}

/// `16:05`, `4:05:30.25 PM`, `9am`, `9h30`, `9`.
pub(crate) fn time_of_day(text: &str) -> Option<f64> {
    let clock = text.trim_end_matches(|c: char| !c.is_ascii_digit());
    let mut parts = clock.split([':', 'h']);
    let whole = |part: &str| {
        part.parse::<u8>()
            .ok()
            .filter(|_| part.len() <= 2 && !part.starts_with('+'))
            .map(f64::from)
    };
    let hour = whole(parts.next()?)?;
    let minute = parts.next().map_or(Some(0.0), whole)?;
    let second = parts.next().map_or(Some(0.0), |part| {
        number::parse(
            part,
            if part.contains(',') {
                Decimal::Comma
            } else {
                Decimal::Point
            },
        )
    })?;
    let suffix = &text[clock.len()..];
    let hour = match if suffix.is_empty() {
        String::new()
    } else {
        suffix.trim().to_lowercase().replace(['.', ' '], "")
    }
    .as_str()
    {
        "" | "h" | "uhr" => hour,
        "am" if hour <= 12.0 => hour % 12.0,
        "pm" if hour <= 12.0 => hour % 12.0 + 12.0,
        _ => return None,
    };
    let seconds = (hour * 60.0 + minute) * 60.0 + second;
    (parts.next().is_none() && minute < 60.0 && (0.0..61.0).contains(&second) && seconds <= DAY)
        .then_some(seconds)
}

fn parse_date(text: &str) -> Option<Written> {
    let (mut numbers, mut count, mut month) = ([0u32; 3], 0, None);
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let same_kind = |c: char| {
            c.is_ascii_digit() == first.is_ascii_digit()
                && c.is_alphabetic() == first.is_alphabetic()
        };
        let (token, after) = rest.split_at(rest.find(|c| !same_kind(c)).unwrap_or(rest.len()));
        rest = after;
        if first.is_ascii_digit() {
            *numbers.get_mut(count)? = token.parse().ok()?;
            count += 1;
        } else if first.is_alphabetic() {
            let word = token.to_lowercase();
            let starts = |name: &str| word.chars().count() >= 3 && name.starts_with(&word);
            match MONTHS.iter().position(|names| names.split(' ').any(starts)) {
                Some(index) => month = Some(index as u32 + 1),
                None if WEEKDAYS.into_iter().any(starts) => {}
                None if ["st", "nd", "rd", "th", "of", "at", "de", "年", "月", "日"]
                    .contains(&word.as_str()) => {}
                None => return None,
            }
        }
    }
    let [a, b, c] = numbers;
    let day = match (count, month) {
        (2, Some(month)) if a > 31 => day_number(a, month, b),
        (2, Some(month)) => day_number(b, month, a),
        (1, None) if text.len() == 8 => day_number(a / 10_000, a / 100 % 100, a % 100),
        (3, None) if a > 31 => day_number(a, b, c),
        (3, None) => {
            let written = Written {
                unordered: Some(numbers),
                custom: text.contains('.').then_some(DateOrder::Dmy),
                ..Written::default()
            };
            return DateOrder::ALL
                .iter()
                .any(|&order| written.in_order(order).is_some())
                .then_some(written);
        }
        _ => None,
    };
    Some(Written {
        moment: Moment::on(day?),
        ..Written::default()
    })
}
