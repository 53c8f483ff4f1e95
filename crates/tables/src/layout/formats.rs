//! Decides each column's decimal mark, unit and date order from all of its cells, or says what must be asked.

use std::collections::{BTreeMap, BTreeSet};

use super::Columns;
use crate::cell::duration::{self, Written};
use crate::cell::moment;
use crate::cell::number::{self, Hint};
use crate::names::narrow;
use crate::{
    Answer, Choices, DateOrder, Decimal, Field, Question, Role, Sheet, Unit, show_duration,
};

/// How to read one column.
#[derive(Clone)]
pub(crate) struct Format {
    pub(crate) column: usize,
    pub(crate) decimal: Decimal,
    pub(crate) unit: Unit,
    pub(crate) order: DateOrder,
    /// What was decided and why, in words.
    pub(crate) reasons: Vec<String>,
}

pub(crate) struct Formats {
    pub(crate) fields: BTreeMap<Field, Format>,
    pub(crate) questions: Vec<Question>,
}

struct Deciding<'a> {
    sheet: &'a Sheet,
    rows: &'a [usize],
    choices: &'a Choices,
    formats: Formats,
}

/// What a column's cells say about its decimal mark.
#[derive(Default)]
struct Marks {
    points: usize,
    commas: usize,
    /// The first cell like `1,250`: its row and its mark.
    doubtful: Option<(usize, Decimal)>,
    doubtful_ends_in_zero: bool,
    largest_whole: Option<f64>,
}

impl Marks {
    fn settled(&self) -> Option<Decimal> {
        (self.points + self.commas > 0).then_some(if self.commas > self.points {
            Decimal::Comma
        } else {
            Decimal::Point
        })
    }
}

impl Formats {
    /// `rows` are the rows that count: those not excluded.
    pub(crate) fn decide(
        sheet: &Sheet,
        rows: &[usize],
        role: Role,
        columns: &Columns,
        choices: &Choices,
    ) -> Self {
        let plain = |column| Format {
            column,
            decimal: Decimal::Point,
            unit: Unit::Seconds,
            order: DateOrder::Dmy,
            reasons: Vec::new(),
        };
        let fields = columns
            .all()
            .map(|(field, column)| (field, plain(column)))
            .collect();
        let mut deciding = Deciding {
            sheet,
            rows,
            choices,
            formats: Self {
                fields,
                questions: Vec::new(),
            },
        };
        deciding.decimals();
        deciding.date_order(role);
        for (field, column) in columns.all().filter(|(field, _)| field.is_duration()) {
            deciding.unit(field, columns.headers[column].unit);
        }
        deciding.formats
    }
}

impl<'a> Deciding<'a> {
    fn cells(&self, column: usize) -> impl Iterator<Item = (usize, &'a str)> + use<'a> {
        let sheet = self.sheet;
        self.rows
            .iter()
            .map(move |&row| (row, sheet.cell(row, column)))
            .filter(|(_, cell)| !cell.is_empty())
    }

    fn columns_of(&self, kind: fn(Field) -> bool) -> Vec<(Field, usize)> {
        self.formats
            .fields
            .iter()
            .filter(|&(&field, _)| kind(field))
            .map(|(&field, format)| (field, format.column))
            .collect()
    }

    fn change(&mut self, field: Field, change: impl FnOnce(&mut Format)) {
        self.formats.fields.get_mut(&field).map(change);
    }

    fn ask(&mut self, row: usize, column: usize, answers: Vec<(Answer, String)>) {
        let (header, value) = (
            self.sheet.headers[column].clone(),
            self.sheet.cell(row, column).to_owned(),
        );
        self.formats.questions.push(Question {
            row: self.sheet.number(row),
            column: header,
            value,
            answers,
        });
    }

    fn marks(&self, column: usize) -> Marks {
        let mut marks = Marks::default();
        for (row, cell) in self.cells(column) {
            match number::hint(&narrow(cell)) {
                Hint::Settles(Decimal::Point) => marks.points += 1,
                Hint::Settles(Decimal::Comma) => marks.commas += 1,
                Hint::Whole(value) => {
                    marks.largest_whole = Some(
                        marks
                            .largest_whole
                            .map_or(value, |largest| largest.max(value)),
                    )
                }
                Hint::Either(mark) => {
                    marks.doubtful.get_or_insert((row, mark));
                    marks.doubtful_ends_in_zero |= cell.ends_with('0');
                }
                Hint::Nothing => {}
            }
        }
        marks
    }

    fn decimals(&mut self) {
        let columns: Vec<_> = self
            .columns_of(Field::is_number)
            .into_iter()
            .map(|(field, column)| (field, column, self.marks(column)))
            .collect();
        let elsewhere = columns.iter().find_map(|(.., marks)| marks.settled());
        for (field, column, marks) in columns {
            let known = self.choices.decimal.or(marks.settled()).or(elsewhere);
            let decimal = match (known, marks.doubtful) {
                (Some(decimal), _) => decimal,
                (None, None) => Decimal::Point,
                (None, Some((row, mark))) => {
                    self.weigh_doubtful(&marks, mark).unwrap_or_else(|| {
                        self.ask_decimal(row, column);
                        mark
                    })
                }
            };
            self.change(field, |format| {
                format.decimal = decimal;
                match (decimal, marks.doubtful) {
                    (_, Some((_, mark))) if mark != decimal => {
                        format.reasons.push("with a mark between thousands".into())
                    }
                    (Decimal::Comma, _) => format.reasons.push("decimal comma".into()),
                    (Decimal::Point, _) => {}
                }
            });
        }
    }

    /// The decimal mark of a column where every marked number has just three digits after its `mark`.
    fn weigh_doubtful(&self, marks: &Marks, mark: Decimal) -> Option<Decimal> {
        let other = if mark == Decimal::Point {
            Decimal::Comma
        } else {
            Decimal::Point
        };
        let largest = marks.largest_whole.unwrap_or(0.0);
        // Semicolons are what a spreadsheet falls back on where the comma is decimal.
        let local = if self.sheet.delimiter == Some(b';') {
            Decimal::Comma
        } else {
            Decimal::Point
        };
        match () {
            // A number that a workbook holds as a number has been written with a point.
            () if self.sheet.delimiter.is_none() && mark == Decimal::Point => Some(mark),
            () if largest >= 1000.0 => Some(mark),
            // Whoever writes 980 for a whole number would write 1.25 for a fraction, not 1.250.
            () if largest >= 10.0 && marks.doubtful_ends_in_zero => Some(other),
            () if mark != local && (largest >= 100.0 || self.sheet.delimiter == Some(b',')) => {
                Some(other)
            }
            () if mark == Decimal::Point
                && local == mark
                && (largest < 100.0 || self.sheet.delimiter == Some(b',')) =>
            {
                Some(mark)
            }
            () => None,
        }
    }

    fn ask_decimal(&mut self, row: usize, column: usize) {
        let cell = self
            .sheet
            .cell(row, column)
            .trim_end_matches(|c: char| !c.is_ascii_digit());
        let answer = |decimal| {
            Some((
                Answer::Decimal(decimal),
                format!("the number {}", number::parse(cell, decimal)?),
            ))
        };
        if !self
            .formats
            .questions
            .iter()
            .any(|question| matches!(question.answers[..], [(Answer::Decimal(_), _), ..]))
        {
            self.ask(
                row,
                column,
                [Decimal::Point, Decimal::Comma]
                    .into_iter()
                    .filter_map(answer)
                    .collect(),
            );
        }
    }

    /// One order for all of the table's dates.
    fn date_order(&mut self, role: Role) {
        let columns = self.columns_of(Field::is_moment);
        let mut dates = BTreeMap::new();
        let mut unordered_fields = BTreeSet::new();
        for &(field, column) in &columns {
            let mut last_date = "";
            for (row, cell) in self.cells(column) {
                let date = cell
                    .split_once(' ')
                    .filter(|(date, _)| date.len() > 5)
                    .map_or(cell, |(date, _)| date);
                let year_first = cell
                    .as_bytes()
                    .first_chunk::<4>()
                    .is_some_and(|year| year.iter().all(u8::is_ascii_digit));
                if year_first || std::mem::replace(&mut last_date, date) == date {
                    continue;
                }
                if let Some((parts, written)) = moment::parse(&narrow(cell))
                    .and_then(|written| Some((written.unordered?, written)))
                {
                    dates.entry(parts).or_insert((written, row, column));
                    unordered_fields.insert(field);
                }
            }
        }
        let Some(&(first, ..)) = dates.values().next() else {
            return;
        };
        let fitting = |order| {
            dates
                .values()
                .filter(|(written, ..)| written.in_order(order).is_some())
                .count()
        };
        let (day_first, month_first) = (fitting(DateOrder::Dmy), fitting(DateOrder::Mdy));
        let day =
            |written: moment::Written, order| written.in_order(order).and_then(|moment| moment.day);
        let doubtful = dates
            .values()
            .find(|(written, ..)| day(*written, DateOrder::Dmy) != day(*written, DateOrder::Mdy));
        let likelier = if month_first > day_first {
            DateOrder::Mdy
        } else {
            DateOrder::Dmy
        };

        let (order, why) = match (self.choices.date_order, first.custom, doubtful) {
            (Some(order), ..) => (order, "as chosen"),
            _ if fitting(DateOrder::Ymd) > 2 * day_first.max(month_first) => {
                (DateOrder::Ymd, "as the dates show")
            }
            _ if day_first != month_first => (likelier, "as the dates show"),
            (_, Some(order), _) if fitting(order) == dates.len() => {
                (order, "as is usual for dates written this way")
            }
            // A history of one day is the same whichever day it was.
            (_, _, Some(&(written, row, column))) if dates.len() > 1 || role != Role::History => {
                let answer = |order: DateOrder| {
                    Some((
                        Answer::DateOrder(order),
                        format!("{} ({})", written.in_order(order)?, order.describe()),
                    ))
                };
                self.ask(
                    row,
                    column,
                    [DateOrder::Dmy, DateOrder::Mdy]
                        .into_iter()
                        .filter_map(answer)
                        .collect(),
                );
                (likelier, "until you say")
            }
            _ => (likelier, "though it makes no difference here"),
        };
        for (field, _) in columns {
            self.change(field, |format| {
                format.order = order;
                format.reasons.extend(
                    unordered_fields
                        .contains(&field)
                        .then(|| format!("{}, {why}", order.describe())),
                );
            });
        }
    }

    fn unit(&mut self, field: Field, in_header: Option<Unit>) {
        let Format {
            column, decimal, ..
        } = self.formats.fields[&field];
        let needing = || {
            self.cells(column).filter_map(|(row, cell)| {
                Some((
                    row,
                    duration::parse(&narrow(cell), decimal)
                        .filter(|written| written.needs_unit())?,
                ))
            })
        };
        let Some((row, example)) = needing().next() else {
            return;
        };
        let from_shifts = || {
            let longest = needing()
                .map(|(_, written)| written.seconds(Unit::Hours) / 3600.0)
                .fold(0.0, f64::max);
            match longest {
                // Shifts of 0.5 and 1 are shares of a full day at least as often as they are hours.
                ..=1.0 => None,
                ..=24.0 => Some(Unit::Hours),
                // 40 is a week's hours.
                ..=60.0 => None,
                ..=1440.0 => Some(Unit::Minutes),
                _ => Some(Unit::Seconds),
            }
        };
        let decided = (self
            .choices
            .units
            .get(&field)
            .map(|&unit| (unit, "as chosen")))
        .or(in_header.map(|unit| (unit, "as the header says")))
        .or_else(|| match field {
            Field::Duration => Some((
                self.unit_from_ends(needing())?,
                "which matches start and end",
            )),
            Field::Shift => Some((from_shifts()?, "the only unit that fits a day")),
            _ => None,
        });
        let Some((unit, why)) = decided else {
            let units: &[Unit] = if matches!(example, Written::TwoPart(_)) {
                &[Unit::Minutes, Unit::Hours]
            } else {
                &[Unit::Seconds, Unit::Minutes, Unit::Hours]
            };
            let answer = |&unit: &Unit| {
                (
                    Answer::Unit(field, unit),
                    show_duration(example.seconds(unit)),
                )
            };
            return self.ask(row, column, units.iter().map(answer).collect());
        };
        self.change(field, |format| {
            format.unit = unit;
            format.reasons.insert(0, format!("{}, {why}", unit.name()));
        });
    }

    /// The one unit in which nearly every duration equals the time from start to end.
    fn unit_from_ends(&self, durations: impl Iterator<Item = (usize, Written)>) -> Option<Unit> {
        let (start, end) = (
            self.formats.fields.get(&Field::Start)?,
            self.formats.fields.get(&Field::End)?,
        );
        let at = |row, format: &Format| {
            moment::parse(self.sheet.cell(row, format.column))?.in_order(format.order)
        };
        let spans = durations
            .filter_map(|(row, written)| Some((written, at(row, start)?.until(at(row, end)?))));
        let spans: Vec<(Written, f64)> = spans.take(500).filter(|&(_, span)| span > 0.0).collect();
        let matching = |unit: Unit| {
            let close = |&&(written, span): &&(Written, f64)| {
                (0.5..2.0).contains(&(written.seconds(unit) / span))
            };
            spans.iter().filter(close).count()
        };
        Unit::ALL
            .iter()
            .copied()
            .find(|&unit| matching(unit) * 4 > spans.len() * 3)
    }
}
