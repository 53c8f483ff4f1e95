//! The column of dates in a rota whose days run down.

use std::borrow::Cow;

use super::titles::complete_from_titles;
use crate::Field;
use crate::team::account::{Account, Place};
use crate::team::column::Column;
use crate::team::rota_day::RotaDay;
use crate::team::topics::{Topic, Topics};
use crate::team::vocabulary::{List, words};

/// The column that makes a list a rota. Dates that turn out to be spells of leave get their topics instead.
pub(super) fn find_dates(
    account: &mut Account,
    topics: &mut Topics,
    has_repeats: bool,
) -> Option<usize> {
    let is_open = |column: &&Column| {
        column.holds_dates() && !column.mentions(List::Aside) && !column.mentions(List::Week)
    };
    let open: Vec<&Column> = topics.without_topic().filter(is_open).collect();
    let index = |column: &&Column| column.index;
    let headed = |list: List| open.iter().find(|column| list.is_among(&column.words));
    let first = headed(List::Start).map(index);
    let last = headed(List::End)
        .map(index)
        .filter(|&last| Some(last) != first);
    let any = open.first().map(index);

    if let Some((first, last)) = first.zip(last)
        && let Some(kind) = kind_of_leave(topics)
    {
        topics.set(first, Some(Topic::LeaveStart));
        topics.set(last, Some(Topic::LeaveEnd));
        topics.set(kind, Some(Topic::Absent));
        return None;
    }
    let named: Vec<&Column> = topics.all(Topic::Date).collect();
    let is_chosen = account.choices.columns.contains_key(&Field::Date);
    let dated = named
        .iter()
        .find(|column| is_chosen || column.holds_dates());
    let stamped = topics.all(Topic::Start).find(|column| column.holds_dates());
    let stamped = stamped.map(|column| column.index);
    // In a list of staff, the start date is when they were hired.
    let starts_shifts = has_repeats || last.is_some() && topics.has_any(&[Topic::Start]);
    let candidates = [
        dated.map(index),
        first.filter(|_| starts_shifts),
        stamped,
        any.filter(|_| has_repeats),
        named.first().map(index),
    ];
    // In a record of skills, a date is when one was learned.
    let is_of_skills = topics.has_any(&[Topic::Skills])
        && !topics.has_any(&[Topic::Shift, Topic::Start, Topic::Present, Topic::Absent]);
    if is_chosen && named.is_empty() || !is_chosen && is_of_skills && has_repeats {
        return None;
    }
    let chosen = candidates.into_iter().flatten().next()?;
    for other in named.iter().map(index).chain(last) {
        account.use_for(other, "the same day as the date");
    }
    if Some(chosen) != stamped {
        account.use_as(chosen, Field::Date, "");
    }
    Some(chosen)
}

/// The column that says `Holiday` or `Sick`, in a table that has no hours.
fn kind_of_leave(topics: &Topics) -> Option<usize> {
    let names_leave = |column: &&Column| column.mostly(|cell| List::Off.is_mentioned(&words(cell)));
    let kind = topics.columns().find(names_leave)?;
    (!topics.has_any(&[Topic::Start, Topic::Shift])).then_some(kind.index)
}

/// The day of each row. A row with none is on the day of the row above.
pub(super) fn read_days(
    account: &mut Account,
    column: usize,
    rows: &[usize],
) -> Vec<Option<RotaDay>> {
    let place = |at: usize| Place {
        row: rows[at],
        column,
    };
    // In a column of dates, which has been taken as such by now, midnight in UTC is still that date.
    let text = |at| match account.text(place(at)) {
        date if date.contains("00:00:00") && account.is_used(column) => date.into(),
        _ => account.local_text(place(at)),
    };
    let texts: Vec<Cow<str>> = (0..rows.len()).map(text).collect();
    let texts: Vec<&str> = texts.iter().map(AsRef::as_ref).collect();
    let named = account.days(&texts, place).into_iter();
    let mut days: Vec<Option<RotaDay>> = named.map(|named| Some(named?.day.checked())).collect();
    complete_from_titles(account, &mut days, place(0));
    for at in 0..rows.len() {
        let mut cells = account.sheet.cells(rows[at]);
        match days[at] {
            Some(day) => account.show(place(at), || day.to_string()),
            None if cells.any(|cell| List::Total.has(cell)) => {}
            None if texts[at].is_empty() && at > 0 => {
                days[at] = days[at - 1];
                account.note("A row with no date is read as being on the date above it");
            }
            None => account.fault(
                place(at),
                Field::Date,
                "is not a date",
                "Write it like 2026-03-17",
            ),
        }
    }
    days
}
