//! One pass over a table's rows.

use std::collections::HashMap;

use evenhand_clock::Zone;

use super::row::{Row, Trouble};
use crate::layout::{Columns, Formats, is_void};
use crate::{Choices, Fault, Field, Progress, Reading, Role, SetAside, Sheet, show_count};

const LISTED_FAULTS: usize = 10;
const NOTED_FAULTS: usize = 3;
const ROWS_BETWEEN_REPORTS: usize = 1 << 15;

/// A table whose columns and formats are decided.
pub(super) struct Walk<'a> {
    pub(super) sheet: &'a Sheet,
    pub(super) columns: &'a Columns<'a>,
    pub(super) formats: &'a Formats,
    pub(super) choices: &'a Choices,
    pub(super) zone: &'a Zone,
    pub(super) rows: Vec<usize>,
    pub(super) reading: &'a mut Reading,
    pub(super) progress: Progress<'a>,
}

/// One of a column's distinct cells, and the rows that have it.
pub(super) struct Word<'a> {
    pub(super) text: &'a str,
    pub(super) rows: Vec<usize>,
}

impl<'a> Walk<'a> {
    /// The first row. Set its `index` for another.
    pub(super) fn row(&self) -> Row<'a> {
        Row::new(self.sheet, self.columns.role, self.formats, self.zone)
    }

    pub(super) fn has(&self, field: Field) -> bool {
        self.columns.has(field)
    }

    /// Empty where the field has no column.
    pub(super) fn cell(&self, row: usize, field: Field) -> &'a str {
        let column = self.columns.get(field);
        column.map_or("", |column| self.sheet.cell(row, column))
    }

    /// Empty where the field has no column.
    pub(super) fn header(&self, field: Field) -> &'a str {
        self.columns.column(field).map_or("", |column| column.title)
    }

    /// The field's distinct cells that say something, in the order that they first come.
    pub(super) fn words(&self, field: Field) -> Vec<Word<'a>> {
        let mut words: Vec<Word> = Vec::new();
        let Some(column) = self.columns.get(field) else {
            return words;
        };
        let mut places = HashMap::new();
        let mut place = 0;
        for &row in &self.rows {
            let text = self.sheet.cell(row, column);
            // Most rows have the word of the row before, which spares a look-up.
            if words.get(place).is_none_or(|word| word.text != text) {
                place = *places.entry(text).or_insert(words.len());
            }
            match words.get_mut(place) {
                Some(word) => word.rows.push(row),
                None => words.push(Word {
                    text,
                    rows: vec![row],
                }),
            }
        }
        words.retain(|word| !is_void(word.text));
        words
    }

    /// Takes the unwanted rows out, and counts them under the reason.
    pub(super) fn set_aside(&mut self, reason: &str, is_unwanted: impl FnMut(usize) -> bool) {
        super::rows::set_aside(
            self.sheet,
            &mut self.rows,
            self.reading,
            reason,
            is_unwanted,
        );
    }

    /// Hands each row to `take`, and keeps account of those that it refuses.
    pub(super) fn each(&mut self, take: &mut dyn FnMut(&Row<'a>) -> Result<(), Trouble>) {
        // A history is evidence, and can spare a row. Any other table is today's facts, and cannot.
        let can_spare = self.columns.role == Role::History;
        let mut faults = Vec::new();
        let mut faulty = 0;
        let mut row = self.row();
        for (done, &index) in self.rows.iter().enumerate() {
            row.index = index;
            match row.check_width().and_then(|()| take(&row)) {
                Ok(()) => self.reading.rows += 1,
                Err(Trouble::SetAside(reason)) => {
                    SetAside::count(&mut self.reading.set_aside, reason, row.number());
                }
                Err(Trouble::Fault(fault)) => {
                    faulty += 1;
                    if can_spare {
                        SetAside::count(
                            &mut self.reading.set_aside,
                            &reason_of(&fault),
                            row.number(),
                        );
                    }
                    if faulty <= LISTED_FAULTS {
                        faults.push(*fault);
                    }
                }
            }
            if done.is_multiple_of(ROWS_BETWEEN_REPORTS) {
                (self.progress)(done as f32 / self.rows.len() as f32);
            }
        }
        if can_spare && faulty * 10 <= self.rows.len() {
            for fault in faults.iter().take(NOTED_FAULTS) {
                let note = format!("Set aside: {fault}");
                self.reading.notes.push(note.trim_end_matches('.').into());
            }
            return;
        }
        self.reading.faults.append(&mut faults);
        if faulty > LISTED_FAULTS {
            self.reading.notes.push(format!(
                "{} rows cannot be read; the first {LISTED_FAULTS} are listed",
                show_count(faulty)
            ));
        }
    }
}

fn reason_of(fault: &Fault) -> String {
    match &fault.column {
        Some(column) => format!("the cell under {column} {}", fault.problem),
        None => fault.problem.clone(),
    }
}
