//! The team: who is in, for how long, and what they can do.

use evenhand_clock::Length;

use super::Walk;
use super::row::{Row, Trouble};
use crate::cell::duration::Written;
use crate::cell::words;
use crate::{Fault, Field, Hours, Member, Names, Team};

const DAY: f64 = 86_400.0;

pub(super) fn read(walk: &mut Walk) -> Team {
    let (sheet, rows) = (walk.sheet, walk.rows);
    // One odd cell must be reported. It must not make its column stop counting as a skill.
    let mostly_ticks = |&column: &usize| {
        let cells = || rows.iter().map(|&row| words::tick(sheet.cell(row, column)));
        let odd = cells().filter(Option::is_none).count();
        odd == 0 || odd * 3 <= cells().filter(|&tick| tick == Some(true)).count()
    };
    let grid: Vec<usize> = walk.columns.unused().filter(mostly_ticks).collect();
    let mut team = Team {
        tick_headers: grid
            .iter()
            .map(|&column| sheet.headers[column].clone())
            .collect(),
        states_shifts: [Field::Shift, Field::Start, Field::Present]
            .iter()
            .any(|&field| walk.has(field)),
        ..Team::default()
    };
    let mut names = Names::default();
    walk.each(&mut |row| {
        let name = row.name(Field::Person).ok_or_else(|| {
            row.fault(
                Field::Person,
                "names nobody",
                "Fill it in, or delete the row",
            )
        })?;
        let (start, shift) = hours(row)?;
        let ticks = grid
            .iter()
            .map(|&column| tick(row, column))
            .collect::<Result<_, _>>()?;
        let shift = if row.yes_or_no(Field::Present)? == Some(false) {
            Some(0.0)
        } else {
            shift
        };
        let index = names.add(name) as usize;
        if let Some(first) = team.rows.get(index) {
            return Err(row.fault(
                Field::Person,
                format!("is in row {} too", first.row),
                "Keep one row for each person",
            ));
        }
        let skills = row.name(Field::Skills).map(str::to_owned);
        team.rows.push(Member {
            row: row.number(),
            name: names.all()[index].clone(),
            shift,
            start,
            skills,
            ticks,
            hours: (shift != Some(0.0)).then(|| Hours {
                start: start.map(|start| Length::from_seconds(start).into()),
                length: shift.map(Length::from_seconds),
                ..Hours::default()
            }),
            rota: Vec::new(),
        });
        Ok(())
    });
    team
}

fn tick(row: &Row, column: usize) -> Result<bool, Trouble> {
    let cell = row.sheet.cell(row.index, column);
    words::tick(cell).ok_or_else(|| {
        let fault = Fault::new(
            &row.sheet.name,
            "is neither yes nor no",
            "Write x for a skill, and leave the others empty",
        );
        Trouble::Fault(
            fault
                .at(Some(row.number()), Some(&row.sheet.headers[column]), cell)
                .into(),
        )
    })
}

/// When the shift starts, and how long it is.
fn hours(row: &Row) -> Result<(Option<f64>, Option<f64>), Trouble> {
    if [Field::Shift, Field::Start]
        .iter()
        .any(|&field| words::is_absent(row.raw(field)))
    {
        return Ok((None, Some(0.0)));
    }
    let start = row.time_of_day(Field::Start)?;
    if let Some((
        Written::Span {
            start: from,
            seconds,
        },
        _,
    )) = row.written_duration(Field::Shift)?
    {
        return Ok((start.or(Some(from)), Some(seconds)));
    }
    let until_end = start
        .zip(row.time_of_day(Field::End)?)
        .map(|(start, end)| (end - start).rem_euclid(DAY));
    Ok((start, row.duration(Field::Shift)?.or(until_end)))
}
