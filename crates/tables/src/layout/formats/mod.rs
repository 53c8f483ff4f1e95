//! Decides each column's decimal mark, unit and date order from all of its cells, or says what must be asked.

mod dates;
mod decimals;
mod units;

use std::collections::BTreeMap;

use evenhand_clock::Length;

use super::Columns;
use crate::{Answer, Choices, DateOrder, Decimal, Field, Question, Sheet, Unit};

/// How to read one column.
#[derive(Clone)]
pub(crate) struct Format {
    pub(crate) column: usize,
    /// The columns that hold the rest of the field.
    pub(crate) companions: Vec<usize>,
    pub(crate) decimal: Decimal,
    pub(crate) unit: Unit,
    /// How long `1d` is.
    pub(crate) day: Length,
    pub(crate) order: DateOrder,
    /// Whether its times, being all midnight, say nothing.
    pub(crate) dates_only: bool,
    /// What was decided and why, in words.
    pub(crate) reasons: Vec<String>,
}

/// How to read each field's column.
pub(crate) struct Formats {
    pub(crate) fields: BTreeMap<Field, Format>,
    pub(crate) questions: Vec<Question>,
    pub(crate) warnings: Vec<String>,
}

/// The formats so far, and what they are decided from.
struct Decider<'a> {
    sheet: &'a Sheet,
    rows: &'a [usize],
    columns: &'a Columns<'a>,
    choices: &'a Choices,
    formats: Formats,
}

impl Formats {
    /// `rows` are the rows that count: those not excluded.
    pub(crate) fn decide(
        columns: &Columns,
        rows: &[usize],
        choices: &Choices,
        zone: &evenhand_clock::Zone,
    ) -> Self {
        let sheet = columns.survey.sheet;
        let plain = |(field, column)| {
            let companions: Vec<usize> = columns.companions_of(field).collect();
            let with = |&other: &usize| format!("with \"{}\"", sheet.headers[other]);
            let format = Format {
                column,
                decimal: Decimal::Point,
                unit: Unit::Seconds,
                day: Length::DAY,
                order: DateOrder::Dmy,
                dates_only: false,
                reasons: companions.iter().map(with).collect(),
                companions,
            };
            (field, format)
        };
        let formats = Self {
            fields: columns.all().map(plain).collect(),
            questions: Vec::new(),
            warnings: Vec::new(),
        };
        let mut decider = Decider {
            sheet,
            rows,
            columns,
            choices,
            formats,
        };
        decider.decide_decimals();
        decider.decide_date_order();
        decider.decide_due_times(zone);
        for (field, _) in columns.all().filter(|(field, _)| field.is_duration()) {
            decider.decide_unit(field);
            decider.decide_day(field);
        }
        decider.formats
    }
}

impl<'a> Decider<'a> {
    /// The column's cells that are not empty, each with its row.
    fn cells(&self, column: usize) -> impl Iterator<Item = (usize, &'a str)> + use<'a> {
        let sheet = self.sheet;
        let cells = self
            .rows
            .iter()
            .map(move |&row| (row, sheet.cell(row, column)));
        cells.filter(|(_, cell)| !cell.is_empty())
    }

    fn format(&mut self, field: Field) -> &mut Format {
        let format = self.formats.fields.get_mut(&field);
        format.expect("only fields that have a column are decided")
    }

    fn ask(&mut self, row: usize, column: usize, answers: Vec<(Answer, String)>) {
        self.formats.questions.push(Question {
            row: self.sheet.number(row),
            column: self.sheet.headers[column].clone(),
            value: self.sheet.cell(row, column).to_owned(),
            answers,
        });
    }
}
