//! Tables out, as CSV or as a workbook. Text stays text in both.

mod templates;
mod workbook;

pub use templates::templates;
pub use workbook::to_workbook;

use crate::Decimal;
use crate::cell::number::{self, Hint};

/// A table to write.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Page {
    pub name: String,
    pub headers: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Text(String),
    Number(f64),
}

impl Page {
    pub fn new(name: &str, headers: &[&str]) -> Self {
        Self {
            name: name.to_owned(),
            headers: headers.iter().map(|&header| header.to_owned()).collect(),
            rows: Vec::new(),
        }
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<f64> for Cell {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl<T: Into<Self>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Self {
        value.map_or_else(|| Self::Text(String::new()), Into::into)
    }
}

/// Writes delimited text with Unix line ends. A text that a spreadsheet would run as a formula gets an apostrophe in
/// front, which [`open`](crate::open) takes off again.
pub fn to_csv(page: &Page, separator: u8) -> String {
    let mut writer = csv::WriterBuilder::new()
        .delimiter(separator)
        .flexible(true)
        .from_writer(Vec::new());
    let written = writer
        .write_record(page.headers.iter().map(|header| guard(header)))
        .and_then(|()| {
            page.rows.iter().try_for_each(|row| {
                writer.write_record(row.iter().map(|cell| match cell {
                    Cell::Text(text) => guard(text),
                    Cell::Number(value) => unmistakable(plain_number(*value)),
                }))
            })
        });
    let bytes = written
        .ok()
        .and_then(|()| writer.into_inner().ok())
        .expect("writing to memory cannot fail");
    String::from_utf8(bytes).expect("the cells are text")
}

/// Without the noise in a float's last digits.
pub(crate) fn plain_number(value: f64) -> String {
    let rounded = (value * 1e9).round() / 1e9;
    (if value.abs() < 1e6 { rounded } else { value } + 0.0).to_string()
}

/// `1.250` could be over a thousand. `1.2500` cannot.
fn unmistakable(number: String) -> String {
    if matches!(number::hint(&number), Hint::Either(_)) {
        number + "0"
    } else {
        number
    }
}

fn starts_like_formula(text: &str) -> bool {
    text.trim_start_matches('\'')
        .trim_start()
        .starts_with(['=', '+', '-', '@'])
}

fn guard(text: &str) -> String {
    let is_plain =
        text == "-" || text.starts_with('-') && number::parse(text, Decimal::Point).is_some();
    if starts_like_formula(text) && !is_plain {
        format!("'{text}")
    } else {
        text.to_owned()
    }
}

/// The reverse of the guard. It also opens `="007"`, which other programs write to keep a number's zeros.
pub(crate) fn unguard(cell: &str) -> &str {
    match cell.as_bytes().first() {
        Some(b'\'') if starts_like_formula(cell) => &cell[1..],
        Some(b'=') => cell
            .strip_prefix("=\"")
            .and_then(|rest| rest.strip_suffix('"'))
            .filter(|text| !text.contains('"'))
            .unwrap_or(cell),
        _ => cell,
    }
}
