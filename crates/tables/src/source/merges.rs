//! Builds a sheet from a workbook's cells, giving each merged cell's text to all that it covers.

use std::cmp::Reverse;
use std::ops::Range;

use crate::limits::{MOST_COLUMNS, Tally};
use crate::{Fault, Sheet};

/// A rectangle of cells. Rows are numbered from 1, and columns from 0.
#[derive(Clone, Debug)]
pub(super) struct Area {
    pub(super) rows: Range<u32>,
    pub(super) columns: Range<usize>,
}

/// What a sheet has beside its values.
#[derive(Debug, Default)]
pub(super) struct Marks {
    pub(super) merges: Vec<Area>,
    /// The numbers of the hidden rows, in order.
    pub(super) hidden: Vec<Range<u32>>,
}

impl Marks {
    pub(super) fn hide(&mut self, rows: Range<u32>) {
        match self.hidden.last_mut() {
            Some(last) if last.end == rows.start => last.end = rows.end,
            _ => self.hidden.push(rows),
        }
    }
}

pub(super) struct SheetBuilder<'a> {
    sheet: Sheet,
    tally: &'a mut Tally,
    /// The rows are counted against the limits, and not kept.
    is_trial: bool,
    skipped_columns: usize,
    number: u32,
    row: Vec<String>,
    /// The merges that have not begun, the next one last.
    coming: Vec<&'a Area>,
    /// Those that reach into this row, each with its text.
    open: Vec<(&'a Area, String)>,
}

impl<'a> SheetBuilder<'a> {
    pub(super) fn new(
        file: &str,
        title: &str,
        marks: Option<&'a Marks>,
        tally: &'a mut Tally,
    ) -> Self {
        let mut sheet = Sheet::new(format!("{file} [{title}]"), None);
        let mut coming = Vec::new();
        if let Some(marks) = marks {
            sheet.hidden.clone_from(&marks.hidden);
            coming.extend(&marks.merges);
            coming.sort_by_key(|area| Reverse(area.rows.start));
        }
        Self {
            sheet,
            tally,
            is_trial: false,
            skipped_columns: 0,
            number: 0,
            row: Vec::new(),
            coming,
            open: Vec::new(),
        }
    }

    pub(super) fn only_count(&mut self) {
        self.is_trial = true;
    }

    /// Leaves out that many empty columns on the left.
    pub(super) fn skip_columns(&mut self, count: usize) {
        self.skipped_columns = count;
    }

    /// Cells come row by row. One stray cell in a far corner costs nothing.
    pub(super) fn add(&mut self, number: u32, column: usize, text: String) -> Result<(), Fault> {
        if number != self.number {
            self.end_row()?;
            self.number = number;
        }
        if !text.trim().is_empty() {
            *self.cell(column) = text;
        }
        Ok(())
    }

    pub(super) fn finish(mut self) -> Result<Sheet, Fault> {
        self.end_row()?;
        Ok(self.sheet)
    }

    /// All that lies past the limit shares one place, where the tally refuses it.
    fn cell(&mut self, column: usize) -> &mut String {
        let column = column
            .saturating_sub(self.skipped_columns)
            .min(MOST_COLUMNS);
        if column >= self.row.len() {
            self.row.resize(column + 1, String::new());
        }
        &mut self.row[column]
    }

    fn end_row(&mut self) -> Result<(), Fault> {
        // A row that has nothing of its own is only the lower part of a tall one.
        if self.row.is_empty() {
            return Ok(());
        }
        self.fill_merges();
        let cells = self.row.iter().map(|cell| cell.trim());
        let width = self
            .tally
            .add_row(&self.sheet.name, self.number, cells.clone())?;
        if width > 0 && !self.is_trial {
            self.sheet.push_row(self.number, cells.take(width));
        }
        self.row.clear();
        Ok(())
    }

    fn fill_merges(&mut self) {
        let number = self.number;
        self.open.retain(|(area, _)| area.rows.contains(&number));
        while let Some(area) = self.coming.pop_if(|area| area.rows.start <= number) {
            // A title across the sheet stays one cell, so that it is not taken for a header or a row of data.
            let is_alone = self.row.iter().filter(|cell| !cell.is_empty()).count() == 1;
            let is_title = is_alone && area.columns.len() > 1;
            let text = self.cell(area.columns.start).clone();
            let has_room = self.open.len() < MOST_COLUMNS;
            if area.rows.start == number && !is_title && !text.is_empty() && has_room {
                self.open.push((area, text));
                self.sheet.has_merges = true;
            }
        }
        let open = std::mem::take(&mut self.open);
        for (area, text) in &open {
            // A whole row that was merged reaches to the sheet's edge.
            for column in area.columns.start..area.columns.end.min(MOST_COLUMNS) {
                let cell = self.cell(column);
                if cell.is_empty() {
                    cell.clone_from(text);
                }
            }
        }
        self.open = open;
    }
}
