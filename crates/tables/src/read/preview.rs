//! The first rows as they were understood.

use std::collections::BTreeMap;

use super::row::{Cell, Row};
use crate::fault::shorten;
use crate::layout::Formats;
use crate::names::without_zero_fraction;
use crate::{
    ColumnAccount, ColumnReading, ColumnUse, Field, Reading, Role, Sheet, show_clock, show_duration,
};

const EXAMPLES: usize = 4;
const MOST_COMMON_VALUES: usize = 60;

pub(super) fn add_examples(
    sheet: &Sheet,
    rows: &[usize],
    formats: &Formats,
    reading: &mut Reading,
) {
    let rows = &rows[..rows.len().min(EXAMPLES)];
    reading.example_rows = rows.iter().map(|&row| sheet.number(row)).collect();
    let mut row = Row::new(sheet, reading.role, formats);
    for &field in reading.role.fields() {
        let Some(format) = formats.fields.get(&field) else {
            continue;
        };
        let header = sheet.headers[format.column].clone();
        let is_asked = formats
            .questions
            .iter()
            .any(|question| question.column == header);
        let examples = rows.iter().map(|&index| {
            row.index = index;
            let understood = match understand(&row, field) {
                _ if is_asked => "?".into(),
                Ok(value) => value.unwrap_or_else(|| "none".into()),
                Err(_) => "cannot be read".into(),
            };
            (shorten(row.raw(field)), shorten(&understood))
        });
        reading.columns.push(ColumnReading {
            field,
            examples: examples.collect(),
            header,
            format: format.reasons.join("; "),
        });
    }
}

fn understand(row: &Row, field: Field) -> Cell<String> {
    Ok(match field {
        Field::Shift if crate::cell::words::is_absent(row.raw(field)) => Some("absent".into()),
        _ if field.is_duration() => row
            .written_duration(field)?
            .map(|(_, seconds)| show_duration(seconds)),
        _ if field.is_moment() && row.role == Role::Team => row.time_of_day(field)?.map(show_clock),
        _ if field.is_moment() => row.moment(field)?.map(|moment| moment.to_string()),
        _ if field.is_number() => row
            .number_in(field, 0.0..=f64::MAX, "")?
            .map(|value| value.to_string()),
        Field::Priority => row.priority()?.map(|rank| rank.to_string()),
        Field::Status => row.status()?.map(|status| status.name().into()),
        Field::Pinned | Field::Present => row
            .yes_or_no(field)?
            .map(|yes| if yes { "yes" } else { "no" }.into()),
        _ => row
            .name(field)
            .map(|name| without_zero_fraction(name).into()),
    })
}

pub(super) fn common_values(sheet: &Sheet) -> Vec<Vec<String>> {
    let of_column = |column: usize| {
        let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
        for row in sheet.body.clone().step_by(sheet.body.len() / 20_000 + 1) {
            *counts.entry(sheet.cell(row, column)).or_default() += 1;
            if counts.len() > MOST_COMMON_VALUES {
                return Vec::new();
            }
        }
        let mut values: Vec<_> = counts
            .into_iter()
            .filter(|(value, _)| value.len() < 100)
            .collect();
        values.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        values
            .into_iter()
            .map(|(value, _)| value.to_owned())
            .collect()
    };
    (0..sheet.headers.len()).map(of_column).collect()
}

/// Every column, as yet unread.
pub(super) fn account(sheet: &Sheet, role: Role) -> Vec<ColumnAccount> {
    let of_column = |(column, header): (usize, &String)| {
        let mut cells = sheet.sample().map(|row| sheet.cell(row, column));
        ColumnAccount {
            header: header.clone(),
            usage: match role {
                Role::Tasks => ColumnUse::Carried,
                _ => ColumnUse::Unused,
            },
            example: shorten(cells.find(|cell| !cell.is_empty()).unwrap_or("")),
        }
    };
    sheet.headers.iter().enumerate().map(of_column).collect()
}
