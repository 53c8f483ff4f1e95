//! What the user has said about a table. Whatever they have not said is guessed or asked.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::{Field, Role};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Choices {
    pub role: Option<Role>,
    /// The header of each field's column. An empty one means that there is none.
    pub columns: BTreeMap<Field, String>,
    pub units: BTreeMap<Field, Unit>,
    pub date_order: Option<DateOrder>,
    pub decimal: Option<Decimal>,
    /// Rows with this value under this header are left out.
    pub exclude: Vec<(String, String)>,
}

/// The unit of bare numbers. `4:30` is hours and minutes under `Hours` or `Days`, else minutes and seconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Unit {
    Milliseconds,
    Seconds,
    Minutes,
    Hours,
    Days,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum DateOrder {
    Dmy,
    Mdy,
    Ymd,
}

/// What comes before a number's fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Decimal {
    Point,
    Comma,
}

/// One way to settle a [`Question`](crate::Question).
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Answer {
    Unit(Field, Unit),
    DateOrder(DateOrder),
    Decimal(Decimal),
}

impl Choices {
    pub fn accept(&mut self, answer: Answer) {
        match answer {
            Answer::Unit(field, unit) => drop(self.units.insert(field, unit)),
            Answer::DateOrder(order) => self.date_order = Some(order),
            Answer::Decimal(decimal) => self.decimal = Some(decimal),
        }
    }
}

impl Unit {
    pub const ALL: &[Self] = &[
        Self::Seconds,
        Self::Minutes,
        Self::Hours,
        Self::Days,
        Self::Milliseconds,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Milliseconds => "milliseconds",
            Self::Seconds => "seconds",
            Self::Minutes => "minutes",
            Self::Hours => "hours",
            Self::Days => "days",
        }
    }

    /// From a lower-case word such as `min`, `hrs` or `sekunden`.
    #[doc(hidden)]
    pub fn from_word(word: &str) -> Option<Self> {
        Some(match word {
            "ms" | "msec" | "millis" | "millisecond" | "milliseconds" => Self::Milliseconds,
            "s" | "sec" | "secs" | "second" | "seconds" | "sek" | "sekunden" | "segundos"
            | "secondes" | "秒" => Self::Seconds,
            "m" | "min" | "mins" | "minute" | "minutes" | "mn" | "minuten" | "minutos" | "分" => {
                Self::Minutes
            }
            "h" | "hr" | "hrs" | "hour" | "hours" | "std" | "stunden" | "horas" | "heures"
            | "uur" | "時間" => Self::Hours,
            "d" | "day" | "days" | "tage" | "días" | "jours" => Self::Days,
            _ => return None,
        })
    }

    pub(crate) fn seconds(self) -> f64 {
        match self {
            Self::Milliseconds => 0.001,
            Self::Seconds => 1.0,
            Self::Minutes => 60.0,
            Self::Hours => 3600.0,
            Self::Days => 86_400.0,
        }
    }
}

impl DateOrder {
    pub const ALL: &[Self] = &[Self::Dmy, Self::Mdy, Self::Ymd];

    #[doc(hidden)]
    pub fn describe(self) -> &'static str {
        match self {
            Self::Dmy => "day first",
            Self::Mdy => "month first",
            Self::Ymd => "year first",
        }
    }
}
