//! One row's cells, each read by its column's format. A blank cell is `None`, and a bad one is never a default.

use crate::cell::duration::{self, Written};
use crate::cell::{moment, number, words};
use crate::layout::{Format, Formats};
use crate::limits::LONGEST_SECONDS;
use crate::names::narrow;
use crate::{Decimal, Fault, Field, Moment, Role, Sheet, Status};

pub(super) enum Trouble {
    SetAside(&'static str),
    Fault(Box<Fault>),
}

pub(super) type Cell<T> = Result<Option<T>, Trouble>;

pub(super) struct Row<'a> {
    pub(super) sheet: &'a Sheet,
    pub(super) role: Role,
    pub(super) index: usize,
    /// By field.
    formats: Vec<Option<&'a Format>>,
}

impl<'a> Row<'a> {
    pub(super) fn new(sheet: &'a Sheet, role: Role, formats: &'a Formats) -> Self {
        let mut by_field = vec![None; Field::COUNT];
        formats
            .fields
            .iter()
            .for_each(|(&field, format)| by_field[field as usize] = Some(format));
        Self {
            sheet,
            role,
            index: 0,
            formats: by_field,
        }
    }

    pub(super) fn number(&self) -> u32 {
        self.sheet.number(self.index)
    }

    pub(super) fn raw(&self, field: Field) -> &'a str {
        self.formats[field as usize].map_or("", |format| self.sheet.cell(self.index, format.column))
    }

    pub(super) fn fault(&self, field: Field, problem: impl Into<String>, fix: &str) -> Trouble {
        let header =
            self.formats[field as usize].map(|format| self.sheet.headers[format.column].as_str());
        let fault = Fault::new(&self.sheet.name, problem, fix).at(
            Some(self.number()),
            header,
            self.raw(field),
        );
        Trouble::Fault(
            Fault {
                field: Some(field),
                ..fault
            }
            .into(),
        )
    }

    /// A separator inside a cell without quotes pushes every later cell into the wrong column.
    pub(super) fn check_width(&self) -> Result<(), Trouble> {
        let Some(last) = self
            .sheet
            .cells(self.index)
            .skip(self.sheet.headers.len())
            .last()
        else {
            return Ok(());
        };
        if self.sheet.delimiter.is_none() {
            return Ok(());
        }
        let fix = "Put quotation marks around the cell that has a separator in it, or give the column a header";
        let fault = Fault::new(&self.sheet.name, "stands beyond the last header", fix).at(
            Some(self.number()),
            None,
            last,
        );
        Err(Trouble::Fault(fault.into()))
    }

    fn read<T>(
        &self,
        field: Field,
        parse: impl FnOnce(&str, &Format) -> Option<T>,
        problem: &str,
        fix: &str,
    ) -> Cell<T> {
        let text = self.raw(field);
        match self.formats[field as usize] {
            Some(format) if !self.is_blank(field, text) => parse(&narrow(text), format)
                .map(Some)
                .ok_or_else(|| self.fault(field, problem, fix)),
            _ => Ok(None),
        }
    }

    /// Where a blank has a default, `NaN` or `N/A` may be a number that went wrong, and must not pass for one.
    fn is_blank(&self, field: Field, text: &str) -> bool {
        let has_default = field.is_number()
            && self.role != Role::History
            && (field != Field::Time || text.eq_ignore_ascii_case("nan"));
        if has_default {
            matches!(text, "" | "-")
        } else {
            words::is_blank(text)
        }
    }

    pub(super) fn name(&self, field: Field) -> Option<&'a str> {
        let is_empty = if field == Field::Person {
            words::is_nobody
        } else {
            words::is_blank
        };
        Some(self.raw(field)).filter(|text| !is_empty(text))
    }

    fn unreadable_number(&self, field: Field, what: &'static str) -> &'static str {
        let text = self.raw(field);
        let is_infinite = text.parse::<f64>().is_ok_and(f64::is_infinite) || text == "∞";
        if is_infinite { "is infinite" } else { what }
    }

    pub(super) fn written_duration(&self, field: Field) -> Cell<(Written, f64)> {
        let parse = |text: &str, format: &Format| {
            duration::parse(text, format.decimal)
                .map(|written| (written, written.seconds(format.unit)))
        };
        let fix = "Write it like 90 min, 1:30:00, or as a number like the rest of the column";
        self.read(field, parse, "", fix).map_err(|_| {
            self.fault(
                field,
                self.unreadable_number(field, "is not a duration"),
                fix,
            )
        })
    }

    /// Zero or more, and not absurd.
    pub(super) fn duration(&self, field: Field) -> Cell<f64> {
        match self.written_duration(field)? {
            Some((_, ..0.0)) => {
                Err(self.fault(field, "is negative", "Give a duration of zero or more"))
            }
            Some((_, seconds)) if seconds > LONGEST_SECONDS => Err(self.too_long(field)),
            written => Ok(written.map(|(_, seconds)| seconds)),
        }
    }

    pub(super) fn too_long(&self, field: Field) -> Trouble {
        self.fault(
            field,
            "is absurdly long, at more than 1,000 hours",
            "Check the value and the column's unit",
        )
    }

    pub(super) fn positive_duration(&self, field: Field) -> Cell<f64> {
        match self.duration(field)? {
            Some(..0.001) => Err(self.fault(field, "is zero", "Give a duration above zero")),
            seconds => Ok(seconds),
        }
    }

    /// A number or a percentage within `range`, which `fix` puts into words.
    pub(super) fn number_in(
        &self,
        field: Field,
        range: std::ops::RangeInclusive<f64>,
        fix: &str,
    ) -> Cell<f64> {
        let parse = |text: &str, format: &Format| match text.strip_suffix('%') {
            Some(percent) => {
                number::parse(percent.trim_end(), format.decimal).map(|value| value / 100.0)
            }
            None => number::parse(text, format.decimal),
        };
        match self.read(
            field,
            parse,
            self.unreadable_number(field, "is not a number"),
            fix,
        )? {
            Some(..0.0) => Err(self.fault(field, "is negative", fix)),
            Some(value) if !range.contains(&value) => {
                Err(self.fault(field, "is out of range", fix))
            }
            value => Ok(value),
        }
    }

    pub(super) fn moment(&self, field: Field) -> Cell<Moment> {
        let parse = |text: &str, format: &Format| moment::parse(text)?.in_order(format.order);
        self.read(
            field,
            parse,
            "is not a date or time in the order of the rest",
            "Write it like 2026-02-13 16:05",
        )
    }

    pub(super) fn time_of_day(&self, field: Field) -> Cell<f64> {
        let parse = |text: &str, format: &Format| {
            let hours = || {
                number::parse(text, Decimal::Point)
                    .filter(|hours| (1.0..24.0).contains(hours) && (hours * 4.0).fract() == 0.0)
            };
            moment::time_of_day(text)
                .or_else(|| moment::parse(text)?.in_order(format.order)?.time)
                .or_else(|| Some(hours()? * 3600.0))
        };
        self.read(field, parse, "is not a time of day", "Write it like 09:00")
    }

    pub(super) fn yes_or_no(&self, field: Field) -> Cell<bool> {
        self.read(
            field,
            |text, _| words::yes_or_no(text),
            "is neither yes nor no",
            "Write yes or no",
        )
    }

    pub(super) fn priority(&self) -> Cell<u32> {
        self.read(
            Field::Priority,
            |text, _| words::priority(text),
            "is not a priority",
            "Write a number (1 is highest), or Urgent, High, Medium or Low",
        )
    }

    pub(super) fn status(&self) -> Cell<Status> {
        self.read(
            Field::Status,
            |text, _| words::status(text),
            "is not a known status",
            "Write open, started or done, or exclude such rows",
        )
    }
}
