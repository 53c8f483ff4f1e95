//! What is wrong with the input, where, and how to mend it.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::Field;

const SHOWN_CHARS: usize = 60;

/// What is wrong with the input, where, and how to mend it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Fault {
    /// Empty where the fault is not in a file.
    pub file: String,
    /// As a spreadsheet would number it.
    pub row: Option<u32>,
    /// The header of the column.
    pub column: Option<Box<str>>,
    /// The cell, shortened to fit a line.
    pub value: Option<Box<str>>,
    /// Continues the value, where there is one: "is not a duration".
    pub problem: String,
    /// What to do about it.
    pub fix: String,
    /// The field that choosing another column might mend.
    pub field: Option<Field>,
}

impl Fault {
    /// A fault of a whole file, or with an empty `file`, of none.
    pub fn new(file: &str, problem: impl Into<String>, fix: impl Into<String>) -> Self {
        Self {
            file: file.to_owned(),
            problem: problem.into(),
            fix: fix.into(),
            ..Self::default()
        }
    }

    /// Points it at one cell.
    #[must_use]
    pub fn at(self, row: Option<u32>, column: Option<&str>, value: &str) -> Self {
        Self {
            row,
            column: column.map(Box::from),
            value: Some(shorten(value).into()),
            ..self
        }
    }
}

/// Fit to print on one line of a terminal.
pub(crate) fn shorten(text: &str) -> String {
    let mut short: String = text
        .chars()
        .take(SHOWN_CHARS)
        .map(|c| if c.is_control() { ' ' } else { c })
        .collect();
    if text.chars().nth(SHOWN_CHARS).is_some() {
        short.push('…');
    }
    short
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut place: Vec<String> = Vec::new();
        if !self.file.is_empty() {
            place.push(self.file.clone());
        }
        if let Some(row) = self.row {
            place.push(format!("row {row}"));
        }
        if let Some(column) = &self.column {
            place.push(format!("column \"{column}\""));
        }
        if !place.is_empty() {
            write!(out, "{}: ", place.join(", "))?;
        }
        match self.value.as_deref() {
            Some("") => write!(out, "an empty cell ")?,
            Some(value) => write!(out, "\"{value}\" ")?,
            None => {}
        }
        let stop = if self.problem.ends_with('?') { "" } else { "." };
        write!(out, "{}{stop} {}.", self.problem, self.fix)
    }
}

impl std::error::Error for Fault {}
