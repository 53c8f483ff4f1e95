//! Decides whether a comma or a point comes before each column's fractions.

use super::Decider;
use crate::cell::number::{self, Hint};
use crate::names::narrow;
use crate::{Answer, Decimal};

/// What a column's cells say about its decimal mark.
#[derive(Default)]
struct Marks {
    points: usize,
    commas: usize,
    /// The first cell like `1,250`: its row and its mark.
    doubtful: Option<(usize, Decimal)>,
    doubtful_ends_in_zero: bool,
    largest_whole: f64,
}

impl Marks {
    fn settled(&self) -> Option<Decimal> {
        if self.commas > self.points {
            Some(Decimal::Comma)
        } else {
            (self.points > 0).then_some(Decimal::Point)
        }
    }
}

impl Decider<'_> {
    pub(super) fn decide_decimals(&mut self) {
        let numbers = self.columns.all().filter(|(field, _)| field.is_number());
        let columns: Vec<_> = numbers
            .map(|(field, column)| (field, column, self.marks(column)))
            .collect();
        let elsewhere = columns.iter().find_map(|(.., marks)| marks.settled());
        let mut has_asked = false;
        for (field, column, marks) in columns {
            let mut decimal = self.choices.decimal.or(marks.settled()).or(elsewhere);
            if let Some((row, mark)) = marks.doubtful {
                decimal = decimal.or_else(|| self.weigh_doubtful(&marks, mark));
                if decimal.is_none() && !has_asked {
                    self.ask_decimal(row, column);
                    has_asked = true;
                }
                decimal.get_or_insert(mark);
            }
            let format = self.format(field);
            format.decimal = decimal.unwrap_or(Decimal::Point);
            if marks
                .doubtful
                .is_some_and(|(_, mark)| mark != format.decimal)
            {
                format.reasons.push("with a mark between thousands".into());
            } else if format.decimal == Decimal::Comma {
                format.reasons.push("decimal comma".into());
            }
        }
    }

    fn marks(&self, column: usize) -> Marks {
        let mut marks = Marks::default();
        for (row, cell) in self.cells(column) {
            match number::hint(&narrow(cell)) {
                Hint::Settles(Decimal::Point) => marks.points += 1,
                Hint::Settles(Decimal::Comma) => marks.commas += 1,
                Hint::Whole(value) => marks.largest_whole = marks.largest_whole.max(value),
                Hint::Either(mark) => {
                    marks.doubtful.get_or_insert((row, mark));
                    marks.doubtful_ends_in_zero |= cell.ends_with('0');
                }
                Hint::Nothing => {}
            }
        }
        marks
    }

    /// The decimal mark of a column where every marked number has just three digits after its `mark`.
    fn weigh_doubtful(&self, marks: &Marks, mark: Decimal) -> Option<Decimal> {
        let largest = marks.largest_whole;
        let delimiter = self.sheet.delimiter;
        // A number that a workbook holds as a number has been written with a point.
        if delimiter.is_none() && mark == Decimal::Point {
            return Some(mark);
        }
        // A column that writes 1000 has no marks between thousands.
        if largest >= 1000.0 {
            return Some(mark);
        }
        // Whoever writes 980 for a whole number would write 1.25 for a fraction, not 1.250.
        if largest >= 10.0 && marks.doubtful_ends_in_zero {
            return Some(mark.other());
        }
        // Semicolons are what a spreadsheet falls back on where the comma is decimal.
        let local = match delimiter {
            Some(b';') => Decimal::Comma,
            _ => Decimal::Point,
        };
        let has_hundreds = largest >= 100.0;
        let is_by_commas = delimiter == Some(b',');
        if mark != local {
            (has_hundreds || is_by_commas).then_some(local)
        } else {
            (mark == Decimal::Point && (!has_hundreds || is_by_commas)).then_some(mark)
        }
    }

    fn ask_decimal(&mut self, row: usize, column: usize) {
        let cell = self.sheet.cell(row, column);
        let digits = cell.trim_end_matches(|c: char| !c.is_ascii_digit());
        let answer = |decimal| {
            let meaning = format!("the number {}", number::parse(digits, decimal)?);
            Some((Answer::Decimal(decimal), meaning))
        };
        let answers = [Decimal::Point, Decimal::Comma]
            .into_iter()
            .filter_map(answer);
        self.ask(row, column, answers.collect());
    }
}
