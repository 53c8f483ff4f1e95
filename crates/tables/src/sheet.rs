//! A grid of text with its header found, packed into one string so that a million rows stay small.

use std::ops::Range;

use crate::limits::{MOST_CELL_CHARS, MOST_CELLS, MOST_COLUMNS, MOST_ROWS};
use crate::names::fold;
use crate::{Fault, layout, show_count};

/// One table's worth of cells: a text file, or one sheet of a workbook.
#[derive(Debug, Default)]
pub struct Sheet {
    /// The file's name, and the sheet's if it is from a workbook.
    pub(crate) name: String,
    /// `None` for a workbook.
    pub(crate) delimiter: Option<u8>,
    /// What was decided or skipped on the way here.
    pub(crate) notes: Vec<String>,
    pub(crate) headers: Vec<String>,
    /// The rows of data.
    pub(crate) body: Range<usize>,
    pub(crate) header_row: usize,
    text: String,
    cell_ends: Vec<u32>,
    /// Each row that has anything in it: its number in the file, and where its cells end.
    rows: Vec<(u32, u32)>,
}

impl Sheet {
    /// The same for any two files with the same headers, in whatever order.
    #[doc(hidden)]
    pub fn signature(&self) -> String {
        let mut headers: Vec<String> = self.headers.iter().map(|header| fold(header)).collect();
        headers.sort_unstable();
        headers.join("\n")
    }

    pub(crate) fn new(name: String, delimiter: Option<u8>, bytes: usize) -> Self {
        Self {
            name,
            delimiter,
            text: String::with_capacity(bytes),
            ..Self::default()
        }
    }

    /// Adds a row, unless it is blank. Cells are trimmed.
    pub(crate) fn push_row<'a>(
        &mut self,
        number: u32,
        cells: impl Iterator<Item = &'a str>,
    ) -> Result<(), Fault> {
        let mut filled_to = self.cell_ends.len();
        let first = filled_to;
        for (column, cell) in cells.enumerate() {
            let cell = cell.trim();
            if column >= MOST_COLUMNS {
                if cell.is_empty() {
                    continue;
                }
                return Err(self.too_large(
                    number,
                    MOST_COLUMNS,
                    "columns",
                    "Delete the columns that are not needed",
                ));
            }
            if cell.len() > MOST_CELL_CHARS && cell.chars().count() > MOST_CELL_CHARS {
                let fault = self.too_large(
                    number,
                    MOST_CELL_CHARS,
                    "characters in one cell",
                    "Shorten it, or close its quotation mark",
                );
                return Err(Fault {
                    column: Some((column + 1).to_string().into()),
                    ..fault
                });
            }
            self.text.push_str(cell);
            self.cell_ends.push(self.text.len() as u32);
            if !cell.is_empty() {
                filled_to = self.cell_ends.len();
            }
        }
        self.cell_ends.truncate(filled_to);
        if filled_to > first {
            self.rows.push((number, filled_to as u32));
        }
        let fix = "Export a shorter period, or fewer columns";
        match () {
            () if self.rows.len() > MOST_ROWS => {
                Err(self.too_large(number, MOST_ROWS, "rows", fix))
            }
            () if self.cell_ends.len() > MOST_CELLS => {
                Err(self.too_large(number, MOST_CELLS, "cells", fix))
            }
            // A workbook can repeat one long shared string in every cell.
            () if self.text.len() > 2 * crate::MOST_FILE_BYTES => {
                Err(self.too_large(number, 2 * crate::MOST_FILE_BYTES, "bytes of text", fix))
            }
            () => Ok(()),
        }
    }

    pub(crate) fn too_large(&self, row: u32, most: usize, what: &str, fix: &str) -> Fault {
        Fault {
            row: Some(row),
            ..Fault::new(
                &self.name,
                format!("there are more than {} {what}", show_count(most)),
                fix,
            )
        }
    }

    /// Finds the header and the data under it.
    pub(crate) fn finish(mut self) -> Self {
        self.text.shrink_to_fit();
        self.cell_ends.shrink_to_fit();
        layout::frame(&mut self);
        self
    }

    pub(crate) fn row_count(&self) -> usize {
        self.rows.len()
    }

    pub(crate) fn number(&self, row: usize) -> u32 {
        self.rows[row].0
    }

    fn cell_range(&self, row: usize) -> Range<usize> {
        row.checked_sub(1)
            .map_or(0, |before| self.rows[before].1 as usize)..self.rows[row].1 as usize
    }

    fn text_of(&self, cell: usize) -> &str {
        &self.text[cell
            .checked_sub(1)
            .map_or(0, |before| self.cell_ends[before] as usize)
            ..self.cell_ends[cell] as usize]
    }

    /// The row's cells, up to the last that has anything in it.
    pub(crate) fn cells(&self, row: usize) -> impl ExactSizeIterator<Item = &str> {
        self.cell_range(row).map(|cell| self.text_of(cell))
    }

    pub(crate) fn cell(&self, row: usize, column: usize) -> &str {
        self.cell_range(row)
            .nth(column)
            .map_or("", |cell| self.text_of(cell))
    }

    /// Rows of data spread over the sheet: enough to judge a column by.
    pub(crate) fn sample(&self) -> impl Iterator<Item = usize> {
        self.body.clone().step_by(self.body.len() / 500 + 1)
    }

    pub(crate) fn find_column(&self, header: &str) -> Option<usize> {
        let exact = self.headers.iter().position(|own| own == header);
        exact.or_else(|| {
            self.headers
                .iter()
                .position(|own| fold(own) == fold(header))
        })
    }
}
