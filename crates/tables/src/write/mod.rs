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
    /// The name of its sheet in a workbook.
    pub name: String,
    /// One for each column.
    pub headers: Vec<String>,
    /// The cells under the headers.
    pub rows: Vec<Vec<Cell>>,
}

/// One value to write.
#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    /// Written so that no spreadsheet runs it.
    Text(String),
    /// Written with a decimal point.
    Number(f64),
}

impl Page {
    /// With no rows yet.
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
    let bytes = write_csv(page, separator).expect("writing to memory cannot fail");
    String::from_utf8(bytes).expect("the cells are text")
}

fn write_csv(page: &Page, separator: u8) -> csv::Result<Vec<u8>> {
    let mut writer = csv::WriterBuilder::new()
        .delimiter(separator)
        .flexible(true)
        .from_writer(Vec::new());
    writer.write_record(page.headers.iter().map(|header| guard(header)))?;
    for row in &page.rows {
        writer.write_record(row.iter().map(|cell| match cell {
            Cell::Text(text) => guard(text),
            Cell::Number(value) => unmistakable(plain_number(*value)),
        }))?;
    }
    writer
        .into_inner()
        .map_err(|error| error.into_error().into())
}

/// Without the noise in a float's last digits.
pub(crate) fn plain_number(value: f64) -> String {
    const BILLIONTHS: f64 = 1e9;
    /// A larger number has no billionths to round.
    const LARGEST_ROUNDED: f64 = 1e6;
    let rounded = (value * BILLIONTHS).round() / BILLIONTHS;
    let shown = if value.abs() < LARGEST_ROUNDED {
        rounded
    } else {
        value
    };
    // Adding zero turns -0 into 0.
    (shown + 0.0).to_string()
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
