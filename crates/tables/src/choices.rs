//! What the user has said about a table. Whatever they have not said is guessed or asked.

use std::collections::BTreeMap;

use serde::ser::SerializeStruct;
use serde::{Deserialize, Serialize, Serializer};

use crate::language::{lists_of, plain};
use crate::names::fold;
use crate::{Field, Reply, Role};

/// What the user has said about a table. The default says nothing.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Choices {
    /// Which table it is.
    pub role: Option<Role>,
    /// The header of each field's column. An empty one means that there is none.
    pub columns: BTreeMap<Field, String>,
    /// The unit of each field's bare numbers.
    pub units: BTreeMap<Field, Unit>,
    /// The order of the table's dates.
    pub date_order: Option<DateOrder>,
    /// The table's decimal mark.
    pub decimal: Option<Decimal>,
    /// Rows with this value under this header are left out.
    pub exclude: Vec<(String, String)>,
    /// Words' meanings, ignored columns and answered checks. Add to it with [`Self::reply`].
    pub replies: Vec<Reply>,
}

/// A stored plan knows its inputs by a hash of their JSON, so JSON has `replies` only where there are some.
impl Serialize for Choices {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let has_replies = !self.replies.is_empty() || !serializer.is_human_readable();
        let mut out = serializer.serialize_struct("Choices", 6 + usize::from(has_replies))?;
        out.serialize_field("role", &self.role)?;
        out.serialize_field("columns", &self.columns)?;
        out.serialize_field("units", &self.units)?;
        out.serialize_field("date_order", &self.date_order)?;
        out.serialize_field("decimal", &self.decimal)?;
        out.serialize_field("exclude", &self.exclude)?;
        if has_replies {
            out.serialize_field("replies", &self.replies)?;
        }
        out.end()
    }
}

/// The unit of bare numbers. `4:30` is hours and minutes under `Hours` or `Days`, else minutes and seconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Unit {
    /// Thousandths of a second.
    Milliseconds,
    /// Seconds.
    Seconds,
    /// Minutes.
    Minutes,
    /// Hours.
    Hours,
    /// Days.
    Days,
}

/// The order of the parts of a date such as `03/02/26`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum DateOrder {
    /// Day, month, year.
    Dmy,
    /// Month, day, year.
    Mdy,
    /// Year, month, day.
    Ymd,
}

/// What comes before a number's fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Decimal {
    /// As in `1.5`.
    Point,
    /// As in `1,5`.
    Comma,
}

/// One way to settle a [`Question`](crate::Question).
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Answer {
    /// The unit of a field's bare numbers.
    Unit(Field, Unit),
    /// The order of the table's dates.
    DateOrder(DateOrder),
    /// The table's decimal mark.
    Decimal(Decimal),
}

impl Choices {
    /// Settles a [`Question`](crate::Question).
    pub fn accept(&mut self, answer: Answer) {
        match answer {
            Answer::Unit(field, unit) => {
                self.units.insert(field, unit);
            }
            Answer::DateOrder(order) => self.date_order = Some(order),
            Answer::Decimal(decimal) => self.decimal = Some(decimal),
        }
    }

    /// Settles a [`Doubt`](crate::Doubt), in place of any earlier reply to it.
    pub fn reply(&mut self, reply: Reply) {
        match reply {
            Reply::Format(answer) => self.accept(answer),
            Reply::Column(field, header) => {
                let ignored = Reply::Ignore(header.clone());
                self.replies.retain(|known| !same_subject(known, &ignored));
                self.columns.insert(field, header);
            }
            reply => {
                self.replies.retain(|known| !same_subject(known, &reply));
                self.replies.push(reply);
            }
        }
    }

    /// What the user has said that a word of this field means.
    pub(crate) fn meaning(&self, field: Field, word: &str) -> Option<&str> {
        self.replies.iter().find_map(|reply| match reply {
            Reply::Word(own, known, meaning) if *own == field && fold(known) == fold(word) => {
                Some(meaning.trim())
            }
            _ => None,
        })
    }

    /// Whether the user has said that a column means nothing.
    pub(crate) fn is_ignored(&self, header: &str) -> bool {
        let is_it =
            |reply: &Reply| matches!(reply, Reply::Ignore(own) if fold(own) == fold(header));
        self.replies.iter().any(is_it)
    }

    /// The user's answer to the check of that name.
    pub(crate) fn answer(&self, topic: &str) -> Option<&str> {
        self.replies.iter().find_map(|reply| match reply {
            Reply::Check(own, answer) if own == topic => Some(answer.as_str()),
            _ => None,
        })
    }
}

fn same_subject(a: &Reply, b: &Reply) -> bool {
    match (a, b) {
        (Reply::Word(field, word, _), Reply::Word(other_field, other_word, _)) => {
            field == other_field && fold(word) == fold(other_word)
        }
        (Reply::Ignore(a), Reply::Ignore(b)) => fold(a) == fold(b),
        (Reply::Check(a, _), Reply::Check(b, _)) => a == b,
        _ => false,
    }
}

impl Unit {
    /// Every unit, the commonest first.
    pub const ALL: &[Self] = &[
        Self::Seconds,
        Self::Minutes,
        Self::Hours,
        Self::Days,
        Self::Milliseconds,
    ];

    /// Its name in flags and messages.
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
        let lists = if word.is_ascii() {
            lists_of(word)
        } else {
            lists_of(&plain(word))
        };
        let mut units = Self::ALL.iter().copied();
        units.find(|unit| lists.contains(&unit.name()))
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
    /// Every order.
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
