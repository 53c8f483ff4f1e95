//! Gives each field a column: the user's choice, or else the best guess from the header and the cells under it.

use std::collections::{BTreeMap, HashSet};

use super::vocabulary::{Header, NAMED};
use crate::cell::duration::{self, Written};
use crate::cell::{moment, number, words};
use crate::{Choices, Decimal, Fault, Field, Names, Role, Sheet};

const LEAST_SCORE: i32 = 25;
const MORNING: f64 = 7.0 * 3600.0;

pub(crate) struct Columns {
    pub(crate) headers: Vec<Header>,
    chosen: BTreeMap<Field, usize>,
    pub(crate) faults: Vec<Fault>,
}

impl Columns {
    pub(crate) fn new(sheet: &Sheet, role: Role, choices: &Choices) -> Self {
        let headers = sheet
            .headers
            .iter()
            .map(|header| Header::new(header))
            .collect();
        let mut columns = Self {
            headers,
            chosen: BTreeMap::new(),
            faults: Vec::new(),
        };
        let mut open = role.fields().to_vec();
        for (&field, header) in choices
            .columns
            .iter()
            .filter(|(field, _)| role.fields().contains(field))
        {
            open.retain(|&other| other != field);
            match sheet.find_column(header) {
                _ if header.is_empty() => {}
                Some(column) => drop(columns.chosen.insert(field, column)),
                None => columns.faults.push(Fault {
                    field: Some(field),
                    ..no_such_column(sheet, header)
                }),
            }
        }
        // Start and end come last, because the duration's header says which of several pairs is its own.
        let (ends, rest): (Vec<Field>, Vec<Field>) = open
            .iter()
            .partition(|field| matches!(field, Field::Start | Field::End));
        let (dates, rest): (Vec<Field>, Vec<Field>) =
            rest.iter().partition(|&&field| field == Field::Date);
        for fields in [rest, ends, dates] {
            columns.guess(sheet, role, &fields);
        }
        if role == Role::Tasks && open.contains(&Field::Type) && open.contains(&Field::Task) {
            columns.take_repeated_task_as_type(sheet);
        }
        if let Some(field) = role
            .lacks(|field| columns.get(field).is_some())
            .filter(|_| columns.faults.is_empty())
        {
            let what = if field == Field::Duration {
                "duration (or start and end)"
            } else {
                field.name()
            };
            let fix = format!("Say which of these it is: {}", list_headers(sheet));
            let problem = format!(
                "no column was recognized as the {what}, which a {} table needs",
                role.name()
            );
            columns.faults.push(Fault {
                field: Some(field),
                row: Some(sheet.number(sheet.header_row)),
                ..Fault::new(&sheet.name, problem, fix)
            });
        }
        columns
    }

    pub(crate) fn get(&self, field: Field) -> Option<usize> {
        self.chosen.get(&field).copied()
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = (Field, usize)> {
        self.chosen.iter().map(|(&field, &column)| (field, column))
    }

    pub(crate) fn unused(&self) -> impl Iterator<Item = usize> {
        (0..self.headers.len()).filter(|&column| self.all().all(|(_, used)| used != column))
    }

    fn guess(&mut self, sheet: &Sheet, role: Role, fields: &[Field]) {
        let mut candidates = Vec::new();
        for column in self.unused() {
            for &field in fields {
                let named = self.headers[column].score(role, field);
                let could_be_unnamed =
                    matches!(field, Field::Duration | Field::Date) && self.headers.len() < 50;
                if named > 0 || could_be_unnamed {
                    let score = judge(sheet, role, field, column, &self.headers[column], named)
                        + self.kinship(field, column);
                    candidates.push((-score, column, field));
                }
            }
        }
        candidates.sort_unstable();
        for (_, column, field) in candidates
            .into_iter()
            .filter(|&(negated, ..)| -negated >= LEAST_SCORE)
        {
            if self.get(field).is_none() && self.all().all(|(_, used)| used != column) {
                self.chosen.insert(field, column);
            }
        }
    }

    /// `ser_start` and `ser_exit` go with `ser_time`.
    fn kinship(&self, field: Field, column: usize) -> i32 {
        let first_word = |column: usize| {
            Some(&self.headers[column].words)
                .filter(|words| words.len() > 1)
                .map(|words| &words[0])
        };
        let shared = first_word(column).is_some()
            && self.get(Field::Duration).and_then(first_word) == first_word(column);
        if shared && matches!(field, Field::Start | Field::End) {
            30
        } else {
            0
        }
    }

    /// A lone column `Task` that mostly repeats itself holds types, not ids.
    fn take_repeated_task_as_type(&mut self, sheet: &Sheet) {
        let Some(column) = self
            .get(Field::Task)
            .filter(|_| self.get(Field::Type).is_none())
        else {
            return;
        };
        let cells = filled_cells(sheet, column);
        if distinct(&cells) * 2 <= cells.len() && self.get(Field::Count).is_none() {
            self.chosen.remove(&Field::Task);
            self.chosen.insert(Field::Type, column);
        }
    }
}

pub(crate) fn filled_cells(sheet: &Sheet, column: usize) -> Vec<&str> {
    sheet
        .sample()
        .map(|row| sheet.cell(row, column))
        .filter(|cell| !words::is_blank(cell))
        .collect()
}

pub(super) fn distinct(cells: &[&str]) -> usize {
    cells.iter().collect::<HashSet<_>>().len()
}

/// The header's score, moved by how well the cells fit. A sure header stands, so that bad cells are reported.
fn judge(
    sheet: &Sheet,
    role: Role,
    field: Field,
    column: usize,
    header: &Header,
    named: i32,
) -> i32 {
    let cells = filled_cells(sheet, column);
    let mostly = |fits: &dyn Fn(&str) -> bool| {
        cells.iter().filter(|cell| fits(cell)).count() * 2 >= cells.len().max(1)
    };
    let length = |cell: &str| {
        duration::parse(cell, Decimal::Point).or_else(|| duration::parse(cell, Decimal::Comma))
    };
    let is_number = |cell: &str| {
        matches!(
            number::hint(cell),
            number::Hint::Whole(_) | number::Hint::Settles(_) | number::Hint::Either(_)
        )
    };
    let is_moment = |cell: &str| {
        moment::parse(cell).is_some() || role == Role::Team && moment::time_of_day(cell).is_some()
    };
    if named == 0 {
        let fits = match field {
            Field::Duration => mostly(&|cell| {
                matches!(length(cell), Some(Written::Whole(_))) && !cell.contains(':')
            }),
            _ => mostly(&|cell| {
                !is_number(cell)
                    && moment::parse(cell).is_some()
                    && cell.len() >= 8
                    && !cell[..cell.floor_char_boundary(3)].contains(':')
            }),
        };
        let is_due = header.has_any("due birth deadline target baseline");
        return if fits && !is_due { LEAST_SCORE } else { 0 };
    }
    let fits = match field {
        Field::Person if role != Role::Tasks && cells.len() > 3 && distinct(&cells) == 1 => {
            return if named == 100 { 60 } else { named / 3 + 5 };
        }
        Field::Type if cells.len() > 3 && distinct(&cells) == 1 => {
            return if named == 100 { 60 } else { named / 2 };
        }
        Field::Person if role == Role::Tasks && named <= NAMED => {
            header.words != ["name"] && named == NAMED
        }
        Field::Person | Field::Type | Field::Team => {
            !mostly(&|cell| cell.contains(':') && is_moment(cell))
        }
        Field::Task if role == Role::Tasks && named < NAMED => is_unique(sheet, column),
        Field::Task if role == Role::Tasks => distinct(&cells) * 2 > cells.len(),
        Field::Count | Field::Size => named >= NAMED && mostly(&is_number),
        Field::Priority => mostly(&|cell| words::priority(cell).is_some()),
        Field::Status => mostly(&|cell| words::status(cell).is_some()),
        Field::Pinned | Field::Present => {
            named >= NAMED && mostly(&|cell| words::yes_or_no(cell).is_some())
        }
        Field::Skills => !mostly(&|cell| words::tick(cell).is_some()),
        Field::Shift => mostly(&|cell| length(cell).is_some() || words::is_absent(cell)),
        // A column `Time` that runs through office hours says when, not how long.
        Field::Duration | Field::Time
            if (named <= NAMED || field == Field::Time)
                && mostly(&|cell| {
                    cell.matches(':').count() == 2
                        && moment::time_of_day(cell).is_some_and(|time| time >= MORNING)
                }) =>
        {
            false
        }
        _ if field.is_duration() => mostly(&|cell| length(cell).is_some()),
        _ if field.is_moment() => mostly(&is_moment),
        _ => true,
    };
    match named {
        _ if fits => named,
        90.. => LEAST_SCORE + 1,
        _ => 0,
    }
}

fn is_unique(sheet: &Sheet, column: usize) -> bool {
    let mut seen = HashSet::new();
    sheet
        .body
        .clone()
        .all(|row| seen.insert(sheet.cell(row, column)))
}

fn list_headers(sheet: &Sheet) -> String {
    let listed: Vec<String> = sheet
        .headers
        .iter()
        .take(30)
        .map(|header| crate::fault::shorten(header))
        .collect();
    listed.join(", ")
}

pub(crate) fn no_such_column(sheet: &Sheet, header: &str) -> Fault {
    let fix = match Names::nearest(header, sheet.headers.iter().map(String::as_str)) {
        Some(nearest) => format!(
            "The nearest is \"{nearest}\". The headers are: {}",
            list_headers(sheet)
        ),
        None => format!("Choose one of: {}", list_headers(sheet)),
    };
    Fault::new(&sheet.name, format!("there is no column \"{header}\""), fix)
}
