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
            sheet.write_string_with_format(0, column as u16, header, &bold)?;
            sheet.set_column_width(column as u16, width_of(page, column) as f64)?;
        }
        for (row, cells) in (1..).zip(&page.rows) {
            for (column, cell) in (0..).zip(cells) {
                match cell {
                    Cell::Text(text) => sheet.write_string(row, column, fit_to_cell(text))?,
                    Cell::Number(value) => sheet.write_number(row, column, *value)?,
                };
            }
        }
    }
    workbook.save_to_buffer()
}

/// Excel holds no more in one cell. The CSV keeps all of it.
fn fit_to_cell(text: &str) -> String {
    const MOST_UNITS: usize = 32_767;
    if text.encode_utf16().count() <= MOST_UNITS {
        return text.to_owned();
    }
    let mut units = 0;
    let fits = |c: &char| {
        units += c.len_utf16();
        units < MOST_UNITS
    };
    text.chars().take_while(fits).chain(['…']).collect()
}

/// In characters, to fit the header and the first rows.
fn width_of(page: &Page, column: usize) -> usize {
    const MEASURED_ROWS: usize = 200;
    const NUMBER_WIDTH: usize = 8;
    const WIDEST: usize = 60;
    const MARGIN: usize = 2;
    let width = |row: &Vec<Cell>| match row.get(column) {
        Some(Cell::Text(text)) => text.chars().count(),
        _ => NUMBER_WIDTH,
    };
    let widths = page.rows.iter().take(MEASURED_ROWS).map(width);
    let widest = widths.fold(page.headers[column].chars().count(), usize::max);
    widest.min(WIDEST) + MARGIN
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
