//! Sizes past which a file is refused before its memory is taken. `docs/tables.md` lists them.

use crate::{Fault, show_count};

/// The largest file that is opened.
pub const MOST_FILE_BYTES: usize = 250_000_000;
/// The most tasks in a day, counts included.
pub const MOST_TASKS: u32 = 1_000_000;
pub(crate) const MOST_UNPACKED_BYTES: u64 = 500_000_000;
pub(crate) const MOST_ROWS: usize = 5_000_000;
pub(crate) const MOST_COLUMNS: usize = 10_000;
pub(crate) const MOST_CELLS: usize = 50_000_000;
/// A ticket's description can have a whole log pasted into it.
pub(crate) const MOST_CELL_CHARS: usize = 500_000;
pub(crate) const MOST_ROW_BYTES: usize = 4_000_000;
/// A workbook can repeat one long shared string in every cell.
pub(crate) const MOST_TEXT_BYTES: usize = 2 * MOST_FILE_BYTES;
/// The workbook library holds each of a workbook's distinct texts apart.
pub(crate) const MOST_SHARED_STRINGS: usize = 5_000_000;
/// The workbook library lays out every cell of an OpenDocument sheet.
pub(crate) const MOST_OPEN_DOCUMENT_CELLS: usize = 10_000_000;
/// People and their shifts in one team file.
pub(crate) const MOST_ROTA_ENTRIES: usize = 500_000;
pub(crate) const MOST_SPANS_A_DAY: usize = 200;
pub(crate) const LONGEST_SECONDS: f64 = 1_000.0 * 3600.0;

const EXPORT_LESS: &str = "Export a shorter period, or fewer columns";

/// Counts what a file holds against the limits. It keeps none of it, so a doubtful file can be counted first.
#[derive(Debug, Default)]
pub(crate) struct Tally {
    rows: usize,
    cells: usize,
    text_bytes: usize,
}

impl Tally {
    /// Counts a row of trimmed cells, and returns how many there are up to the last that is filled.
    pub(crate) fn add_row<'a>(
        &mut self,
        file: &str,
        number: u32,
        cells: impl Iterator<Item = &'a str>,
    ) -> Result<usize, Fault> {
        let refusal = |most, what, fix| too_many(file, number, most, what, fix);
        let mut width = 0;
        for (column, cell) in cells.enumerate().filter(|(_, cell)| !cell.is_empty()) {
            if column >= MOST_COLUMNS {
                let fix = "Delete the columns that are not needed";
                return Err(refusal(MOST_COLUMNS, "columns", fix));
            }
            if cell.len() > MOST_CELL_CHARS && cell.chars().count() > MOST_CELL_CHARS {
                let fix = "Shorten it, or close its quotation mark";
                let mut fault = refusal(MOST_CELL_CHARS, "characters in one cell", fix);
                fault.column = Some((column + 1).to_string().into());
                return Err(fault);
            }
            self.text_bytes += cell.len();
            width = column + 1;
        }
        self.rows += usize::from(width > 0);
        self.cells += width;
        if self.rows > MOST_ROWS {
            Err(refusal(MOST_ROWS, "rows", EXPORT_LESS))
        } else if self.cells > MOST_CELLS {
            Err(refusal(MOST_CELLS, "cells", EXPORT_LESS))
        } else if self.text_bytes > MOST_TEXT_BYTES {
            Err(refusal(MOST_TEXT_BYTES, "bytes of text", EXPORT_LESS))
        } else {
            Ok(width)
        }
    }
}

pub(crate) fn too_many(file: &str, row: u32, most: usize, what: &str, fix: &str) -> Fault {
    let problem = format!("there are more than {} {what}", show_count(most));
    let mut fault = Fault::new(file, problem, fix);
    fault.row = Some(row);
    fault
}
