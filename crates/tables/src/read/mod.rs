//! A sheet to a typed table, with an account of how it was read.

mod history;
mod preview;
mod row;
mod tasks;
mod times;

use evenhand_clock::Zone;

use self::row::{Row, Trouble};
use crate::layout::{Columns, Formats, guess_role, no_such_column};
use crate::names::fold;
use crate::{Choices, Fault, Field, Progress, Reading, Role, SetAside, Sheet, Table, show_count};

const LISTED_FAULTS: usize = 10;

/// Reads a sheet. There is a table only if the reading has no question and no fault.
///
/// Each of the reading's doubts is among its faults too, and each warning among its notes.
pub fn read(sheet: &Sheet, choices: &Choices, progress: Progress) -> (Reading, Option<Table>) {
    let (mut reading, table) = read_in(sheet, choices, &Zone::default(), progress);
    for doubt in &reading.doubts {
        reading
            .faults
            .push(doubt.to_fault(&reading.name, reading.role));
    }
    reading.notes.extend_from_slice(&reading.warnings);
    (reading, table)
}

/// Reads a sheet, with times that have an offset moved to the zone. There is a table only if the reading is settled.
pub fn read_in(
    sheet: &Sheet,
    choices: &Choices,
    _zone: &Zone,
    progress: Progress,
) -> (Reading, Option<Table>) {
    let (mut reading, table) = read_table(sheet, choices, progress);
    for column in reading.columns.clone() {
        if let Some(place) = sheet.find_column(&column.header) {
            reading.mark_used(place, column.field.name());
        }
    }
    let table = table.filter(|_| reading.is_settled());
    (reading, table)
}

fn read_table(sheet: &Sheet, choices: &Choices, progress: Progress) -> (Reading, Option<Table>) {
    let role = choices.role.unwrap_or_else(|| guess_role(sheet));
    let columns = Columns::new(sheet, role, choices);
    let mut reading = Reading {
        name: sheet.name.clone(),
        role,
        headers: sheet.headers.clone(),
        columns: Vec::new(),
        example_rows: Vec::new(),
        common_values: preview::common_values(sheet),
        rows: 0,
        notes: sheet.notes.clone(),
        set_aside: Vec::new(),
        questions: Vec::new(),
        faults: if role == Role::Team {
            Vec::new()
        } else {
            columns.faults.clone()
        },
        doubts: Vec::new(),
        warnings: Vec::new(),
        account: preview::account(sheet, role),
        system: None,
        also: None,
    };
    if sheet.body.is_empty() {
        reading.faults = vec![Fault::new(
            &sheet.name,
            "there is a header alone, with no rows under it",
            "Export it again with its rows",
        )];
    }
    let rows = included_rows(sheet, choices, &mut reading);
    if role == Role::Team {
        let team = crate::team::read_team(sheet, &rows, choices, &mut reading);
        return (reading, Some(Table::Team(team)));
    }
    let formats = Formats::decide(sheet, &rows, role, &columns, choices);
    preview::add_examples(sheet, &rows, &formats, &mut reading);
    reading.questions.clone_from(&formats.questions);
    if !reading.faults.is_empty() || !reading.questions.is_empty() {
        return (reading, None);
    }

    let mut walk = Walk {
        sheet,
        columns: &columns,
        formats: &formats,
        rows: &rows,
        reading,
        progress,
    };
    let table = match role {
        Role::Tasks => Table::Tasks(tasks::read_tasks(&mut walk)),
        Role::Types => Table::Types(tasks::read_types(&mut walk)),
        Role::History => Table::History(history::read(&mut walk)),
        Role::Team => unreachable!("a team has a reader of its own"),
        Role::Times => Table::Times(times::read(&mut walk)),
    };
    let mut reading = walk.reading;
    if reading.rows == 0 && reading.faults.is_empty() && role != Role::Tasks {
        let reasons: Vec<String> = reading.set_aside.iter().map(SetAside::to_string).collect();
        reading.faults.push(Fault::new(
            &sheet.name,
            format!("no row can be used: {}", reasons.join("; ")),
            "Check the columns that were chosen",
        ));
    }
    let table = reading.faults.is_empty().then_some(table);
    (reading, table)
}

/// The rows of data, less those that the user excluded and the headers of exports that were joined.
fn included_rows(sheet: &Sheet, choices: &Choices, reading: &mut Reading) -> Vec<usize> {
    let mut rows: Vec<usize> = sheet.body.clone().collect();
    let mut set_aside =
        |rows: &mut Vec<usize>, reason: &str, unwanted: &mut dyn FnMut(usize) -> bool| {
            let before = rows.len();
            rows.retain(|&row| {
                !unwanted(row) || {
                    SetAside::count(&mut reading.set_aside, reason, sheet.number(row));
                    false
                }
            });
            rows.len() < before
        };
    if sheet.headers.len() > 1 {
        set_aside(&mut rows, "the header again", &mut |row| {
            sheet.cells(row).eq(sheet.cells(sheet.header_row))
        });
    }
    for (header, value) in &choices.exclude {
        let Some(column) = sheet.find_column(header) else {
            reading.faults.push(no_such_column(sheet, header));
            continue;
        };
        let (unwanted, mut verdicts) = (fold(value), std::collections::HashMap::new());
        let mut matches = |row| {
            *verdicts
                .entry(sheet.cell(row, column))
                .or_insert_with_key(|cell| fold(cell) == unwanted)
        };
        if !set_aside(
            &mut rows,
            &format!("excluded, as {header} is \"{value}\""),
            &mut matches,
        ) {
            reading.notes.push(format!(
                "No row has \"{value}\" under {header}, so none was excluded for it"
            ));
        }
    }
    rows
}

/// One pass over a table's rows.
struct Walk<'a> {
    sheet: &'a Sheet,
    columns: &'a Columns,
    formats: &'a Formats,
    rows: &'a [usize],
    reading: Reading,
    progress: Progress<'a>,
}

impl<'a> Walk<'a> {
    /// Hands each row to `take`, and keeps account of those that it refuses.
    fn each(&mut self, take: &mut dyn FnMut(&Row<'a>) -> Result<(), Trouble>) {
        let mut faulty = 0;
        let mut row = Row::new(self.sheet, self.reading.role, self.formats);
        for (done, &index) in self.rows.iter().enumerate() {
            row.index = index;
            match row.check_width().and_then(|()| take(&row)) {
                Ok(()) => self.reading.rows += 1,
                Err(Trouble::SetAside(reason)) => {
                    SetAside::count(&mut self.reading.set_aside, reason, row.number())
                }
                Err(Trouble::Fault(fault)) => {
                    faulty += 1;
                    // A history is evidence, and can spare a row. Any other table is today's facts, and cannot.
                    if self.reading.role == Role::History {
                        let cell = fault
                            .column
                            .as_ref()
                            .map_or_else(String::new, |column| format!("the cell under {column} "));
                        SetAside::count(
                            &mut self.reading.set_aside,
                            &format!("{cell}{}", fault.problem),
                            row.number(),
                        );
                    }
                    if faulty <= LISTED_FAULTS {
                        self.reading.faults.push(*fault);
                    }
                }
            }
            if done.is_multiple_of(1 << 15) {
                (self.progress)(done as f32 / self.rows.len() as f32);
            }
        }
        if self.reading.role == Role::History && faulty * 10 <= self.rows.len() {
            self.reading
                .notes
                .extend(self.reading.faults.drain(..).take(3).map(|fault| {
                    format!("Set aside: {fault}")
                        .trim_end_matches('.')
                        .to_owned()
                }));
        } else if faulty > LISTED_FAULTS {
            self.reading.notes.push(format!(
                "{} rows cannot be read; the first {LISTED_FAULTS} are listed",
                show_count(faulty)
            ));
        }
    }

    fn has(&self, field: Field) -> bool {
        self.columns.get(field).is_some()
    }
}
