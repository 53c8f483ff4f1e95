//! What the reader has not understood, and the replies that settle it.

use serde::{Deserialize, Serialize};

use crate::fault::shorten;
use crate::{Answer, Fault, Field, Role, show_count};

/// A word, a column or a whole reading that the user must settle before there is a table.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Doubt {
    /// What it is about.
    pub kind: DoubtKind,
    /// The first row that it concerns.
    pub row: Option<u32>,
    /// The header of its column. Empty where it has none.
    pub column: String,
    /// The word, or an example from the column. May be empty.
    pub value: String,
    /// How many rows it concerns.
    pub count: usize,
    /// The question, in whole sentences.
    pub text: String,
    /// Each reply, with its label.
    pub replies: Vec<(Reply, String)>,
    /// The place in `replies` of the likeliest.
    pub suggested: Option<usize>,
}

/// What a [`Doubt`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum DoubtKind {
    /// An unknown word of this field. Any meaning may be typed, with [`Doubt::meaning`].
    Word(Field),
    /// An unused column that looks as if it changes the plan.
    Column,
    /// Something that goes against common sense, or that the file hides.
    Check,
}

/// One way to settle a [`Doubt`]. Give it to [`Choices::reply`](crate::Choices::reply).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Reply {
    /// A field, one of its words, and what the word means.
    Word(Field, String, String),
    /// A field and the header of its column. An empty header means that it has none.
    Column(Field, String),
    /// The header of a column that means nothing to the plan.
    Ignore(String),
    /// The name of a check, such as `hidden-rows`, and its answer, such as `skip`.
    Check(String, String),
    /// A unit, date order or decimal mark.
    Format(Answer),
}

impl Doubt {
    /// An unknown word. `meanings` are those to offer, and `suggested` need not be among them.
    pub(crate) fn word(
        field: Field,
        column: &str,
        word: &str,
        meanings: &[&str],
        suggested: Option<&str>,
    ) -> Self {
        let mut offered = meanings.to_vec();
        if let Some(suggested) = suggested.filter(|meaning| !meanings.contains(meaning)) {
            offered.insert(0, suggested);
        }
        let reply = |&meaning: &&str| {
            let reply = Reply::Word(field, word.to_owned(), meaning.to_owned());
            (reply, meaning.to_owned())
        };
        Self {
            kind: DoubtKind::Word(field),
            row: None,
            column: column.to_owned(),
            value: word.to_owned(),
            count: 0,
            text: format!("What does \"{}\" mean?", shorten(word)),
            replies: offered.iter().map(reply).collect(),
            suggested: offered.iter().position(|&own| Some(own) == suggested),
        }
    }

    /// An unused column. `why` continues "It", and `fields` are what it could be, the likeliest first.
    pub(crate) fn column(column: &str, why: &str, fields: &[Field]) -> Self {
        let reply = |&field: &Field| {
            let label = format!("it is the {}", field.name().replace('_', " "));
            (Reply::Column(field, column.to_owned()), label)
        };
        let mut replies: Vec<_> = fields.iter().map(reply).collect();
        replies.push((Reply::Ignore(column.to_owned()), "ignore it".into()));
        Self {
            kind: DoubtKind::Column,
            row: None,
            column: column.to_owned(),
            value: String::new(),
            count: 0,
            text: format!(
                "The column \"{}\" is not used, but it {why}. Does it matter?",
                shorten(column)
            ),
            replies,
            suggested: Some(0),
        }
    }

    /// A check named `topic`. Each answer comes with its label, and the first is suggested.
    pub(crate) fn check(topic: &str, text: String, answers: &[(&str, &str)]) -> Self {
        let reply = |&(answer, label): &(&str, &str)| {
            let reply = Reply::Check(topic.to_owned(), answer.to_owned());
            (reply, label.to_owned())
        };
        Self {
            kind: DoubtKind::Check,
            row: None,
            column: String::new(),
            value: String::new(),
            count: 0,
            text,
            replies: answers.iter().map(reply).collect(),
            suggested: Some(0),
        }
    }

    /// Says how many rows it concerns, and the number of the first.
    #[must_use]
    pub(crate) fn in_rows(self, count: usize, first: u32) -> Self {
        Self {
            count,
            row: Some(first),
            ..self
        }
    }

    /// The reply that gives an unknown word a typed meaning. `None` for other doubts.
    pub fn meaning(&self, typed: &str) -> Option<Reply> {
        let DoubtKind::Word(field) = self.kind else {
            return None;
        };
        Some(Reply::Word(field, self.value.clone(), typed.to_owned()))
    }

    /// The likeliest reply, if there is one.
    pub fn suggestion(&self) -> Option<&Reply> {
        Some(&self.replies.get(self.suggested?)?.0)
    }

    /// As an error whose fix gives the command line's flags to paste.
    pub fn to_fault(&self, file: &str, role: Role) -> Fault {
        let labelled = |(reply, label): &(Reply, String)| match reply {
            Reply::Word(..) => reply.flag(role),
            _ => format!("{} ({label})", reply.flag(role)),
        };
        let fix = match (self.kind, self.suggestion()) {
            (DoubtKind::Word(_), Some(likeliest)) => {
                let labels: Vec<&str> = self.replies.iter().map(|(_, label)| &**label).collect();
                let flag = likeliest.flag(role);
                format!("Likely {flag} (choose from: {})", labels.join(", "))
            }
            _ => {
                let flags: Vec<String> = self.replies.iter().map(labelled).collect();
                format!("Pass {}", flags.join(", or "))
            }
        };
        let mut fault = Fault::new(file, self.text.trim_end_matches('.'), fix);
        if let DoubtKind::Word(field) = self.kind {
            let rows = if self.count == 1 { "row" } else { "rows" };
            fault.problem = format!(
                "is not a known {} ({} {rows})",
                field.name().replace('_', " "),
                show_count(self.count)
            );
        }
        fault.row = self.row;
        if matches!(self.kind, DoubtKind::Word(_)) {
            fault = fault.at(self.row, Some(&self.column), &self.value);
        }
        fault
    }
}

impl Reply {
    /// The command line's flag for it, quoted for a shell where it needs to be.
    pub fn flag(&self, role: Role) -> String {
        let table = role.name();
        let (flag, argument) = match self {
            Self::Word(field, word, meaning) => {
                let field = field.name();
                ("value", format!("{table}.{field}={word}={meaning}"))
            }
            Self::Column(field, header) => ("column", format!("{table}.{}={header}", field.name())),
            Self::Ignore(header) => ("ignore", format!("{table}.{header}")),
            Self::Check(topic, answer) => ("answer", format!("{table}.{topic}={answer}")),
            Self::Format(Answer::Unit(field, unit)) => {
                ("unit", format!("{table}.{}={}", field.name(), unit.name()))
            }
            Self::Format(Answer::DateOrder(order)) => {
                ("date-order", format!("{table}={order:?}").to_lowercase())
            }
            Self::Format(Answer::Decimal(mark)) => {
                ("decimal", format!("{table}={mark:?}").to_lowercase())
            }
        };
        format!("--{flag} {}", quote(&argument))
    }
}

/// Double quotes work in every shell, but only single ones keep a POSIX shell from running what a file holds.
fn quote(argument: &str) -> String {
    let argument = argument.replace(char::is_control, " ");
    let is_plain = |c: char| c.is_alphanumeric() || "._=-:".contains(c);
    if argument.chars().all(is_plain) {
        argument
    } else if argument.contains(['"', '$', '`', '\\', '!']) {
        format!("'{}'", argument.replace('\'', r"'\''"))
    } else {
        format!("\"{argument}\"")
    }
}
