//! Excel workbooks.

use rust_xlsxwriter::{Format, Workbook, XlsxError};

use super::{Cell, Page};
use crate::Fault;

const MOST_NAME_CHARS: usize = 25;

/// One sheet a page. Text is stored as text, so it never becomes a formula.
pub fn to_workbook(pages: &[Page]) -> Result<Vec<u8>, Fault> {
    write(pages).map_err(|error| {
        Fault::new(
            "",
            format!("The workbook cannot be written ({error})"),
            "Download the CSV instead",
        )
    })
}

fn write(pages: &[Page]) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    let bold = Format::new().set_bold();
    let mut taken = vec!["history".to_owned()];
    for page in pages {
        let sheet = workbook.add_worksheet();
        sheet
            .set_name(sheet_name(&page.name, &mut taken))?
            .set_freeze_panes(1, 0)?;
        for (column, header) in page.headers.iter().enumerate() {
            let length = |row: &Vec<Cell>| {
                if let Some(Cell::Text(text)) = row.get(column) {
                    text.chars().count()
                } else {
                    8
                }
            };
            let width = page
                .rows
                .iter()
                .take(200)
                .map(length)
                .fold(header.chars().count(), usize::max)
                .min(60);
            sheet
                .write_string_with_format(0, column as u16, header, &bold)?
                .set_column_width(column as u16, width as f64 + 2.0)?;
        }
        for (row, cells) in (1..).zip(&page.rows) {
            for (column, cell) in (0..).zip(cells) {
                match cell {
                    Cell::Text(text) => sheet.write_string(row, column, text)?,
                    Cell::Number(value) => sheet.write_number(row, column, *value)?,
                };
            }
        }
    }
    workbook.save_to_buffer()
}

/// Excel wants a short name without certain marks, which no other sheet has in any case. It keeps "History" for itself.
fn sheet_name(wanted: &str, taken: &mut Vec<String>) -> String {
    let allowed = |c: char| {
        if "[]:*?/\\'".contains(c) || c.is_control() || c.len_utf16() > 1 {
            '_'
        } else {
            c
        }
    };
    let plain: String = wanted.chars().take(MOST_NAME_CHARS).map(allowed).collect();
    let mut names = (1..).map(|copy| {
        if copy == 1 && !plain.is_empty() {
            plain.clone()
        } else {
            format!("{plain} {copy}")
        }
    });
    let name = names
        .find(|name| !taken.contains(&name.to_lowercase()))
        .unwrap_or_default();
    taken.push(name.to_lowercase());
    name
}
