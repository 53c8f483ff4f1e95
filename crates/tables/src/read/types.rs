//! Each type's baseline and turnaround.

use evenhand_clock::Length;

use super::row::{Cell, Row, Trouble};
use super::sense;
use super::walk::Walk;
use crate::cell::duration::WORKING_DAY;
use crate::layout::{Columns, Format};
use crate::{Field, Turnaround, Types, Unit};

pub(super) fn read(walk: &mut Walk) -> Types {
    let columns = walk.columns;
    let mut types = Types::default();
    walk.each(&mut |row| {
        let name = row.name(Field::Type);
        let name = name.ok_or_else(|| {
            row.fault(
                Field::Type,
                "names no type",
                "Fill it in, or delete the row",
            )
        })?;
        let baseline = row.positive_duration(Field::Baseline)?;
        let baseline = baseline.or(baseline_of_rate(columns, row)?);
        let turnaround = turnaround(columns, row)?;
        let place = types.types.add(name) as usize;
        if place == types.baselines.len() {
            types.baselines.push(baseline);
            types.turnarounds.push(turnaround);
            return Ok(());
        }
        let problem = if types.baselines[place] != baseline {
            "has another baseline in an earlier row"
        } else if types.turnarounds[place] != turnaround {
            "has another turnaround in an earlier row"
        } else {
            return Err(Trouble::SetAside("the same as an earlier row"));
        };
        Err(row.fault(Field::Type, problem, "Keep one row for each type"))
    });
    sense::check_types(walk, &types);
    types
}

/// The time that one task takes at the rate, which is an hour's unless the header says a day's.
pub(super) fn baseline_of_rate(columns: &Columns, row: &Row) -> Cell<f64> {
    let unit = columns
        .column(Field::Rate)
        .and_then(|column| column.header.unit);
    let period = match unit {
        Some(Unit::Days) => WORKING_DAY,
        _ => Length::hours(1),
    };
    let rate = row.number_in(
        Field::Rate,
        0.001..=100_000.0,
        "Give a number of tasks above zero",
    )?;
    Ok(rate.map(|rate| period.seconds() / rate))
}

pub(super) fn turnaround(columns: &Columns, row: &Row) -> Cell<Turnaround> {
    let column = columns.column(Field::Turnaround);
    let is_working = column.is_some_and(|column| Turnaround::is_working(column.title));
    let parse = |text: &str, format: &Format| Turnaround::parse_in(text, format.unit, is_working);
    row.read(
        Field::Turnaround,
        parse,
        "is not a turnaround",
        "Write it like 4 h or 2 working days",
    )
}
