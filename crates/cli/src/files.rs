//! Reads the files that the flags name, and tells how they were read.

use std::io::Read;
use std::path::Path;

use evenhand_planner::{Desk, SheetUse, Workspace};
use evenhand_tables::{
    Answer, Choices, Fault, MOST_FILE_BYTES, Question, Reading, Role, show_count,
};

use crate::arguments::Common;
use crate::note;

pub(crate) fn load(
    workspace: &mut Workspace,
    files: &[(Role, Option<&Path>)],
    flags: &Common,
) -> Result<Desk, Fault> {
    workspace.settings.validate()?;
    let mut desk = Desk::default();
    for &(role, path) in files {
        let Some(path) = path else { continue };
        // Not `add`, which would take one workbook given for two tables as the same file dropped twice.
        workspace.sources.push(desk.open_as(
            role,
            &path.display().to_string(),
            &read(path)?,
            choices(role, flags),
        )?);
    }
    desk.update(workspace, &mut |_| {});

    let mut faults = Vec::new();
    for sheet in desk
        .sheets()
        .iter()
        .filter(|sheet| sheet.using != SheetUse::Ignored)
    {
        let reading = &sheet.reading;
        describe(reading);
        faults.extend(
            reading
                .faults
                .iter()
                .map(|fault| with_flag(fault, reading.role)),
        );
        faults.extend(
            reading
                .questions
                .iter()
                .filter(|_| reading.faults.is_empty())
                .map(|question| ask(reading, question)),
        );
    }
    if let Some(last) = faults.pop() {
        faults.iter().for_each(|fault| note!("error: {fault}"));
        return Err(last);
    }
    desk.obstacle()?;
    let roster = desk.roster();
    roster
        .set_aside
        .iter()
        .for_each(|rows| note!("history: {rows}"));
    let derived: Vec<&str> = roster
        .types
        .iter()
        .filter(|kind| kind.derived)
        .map(|kind| kind.name.as_str())
        .take(20)
        .collect();
    if !derived.is_empty() {
        note!(
            "baselines derived as the 70th percentile: {}",
            derived.join(", ")
        );
    }
    roster
        .notices
        .iter()
        .for_each(|notice| note!("warning: {}", notice.text));
    Ok(desk)
}

fn read(path: &Path) -> Result<Vec<u8>, Fault> {
    let name = path.display().to_string();
    let unreadable = |error: std::io::Error| {
        Fault::new(
            &name,
            format!("the file cannot be read ({error})"),
            "Check its name and place",
        )
    };
    let file = std::fs::File::open(path).map_err(unreadable)?;
    let size = file.metadata().map_err(unreadable)?.len();
    if size > MOST_FILE_BYTES as u64 {
        return Err(Fault::file_too_large(&name));
    }
    let mut bytes = Vec::with_capacity(size as usize);
    // A pipe has no size until it is read.
    file.take(MOST_FILE_BYTES as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(unreadable)?;
    Ok(bytes)
}

pub(crate) fn write(path: &Path, bytes: impl AsRef<[u8]>) -> Result<(), Fault> {
    let written = path
        .parent()
        .map_or(Ok(()), std::fs::create_dir_all)
        .and_then(|()| std::fs::write(path, bytes));
    written.map_err(|error| {
        Fault::new(
            &path.display().to_string(),
            format!("the file cannot be written ({error})"),
            "Choose another place",
        )
    })?;
    note!("wrote {}", path.display());
    Ok(())
}

fn choices(role: Role, flags: &Common) -> Choices {
    let mut choices = Choices::default();
    choices.columns = flags
        .column
        .iter()
        .filter(|flag| flag.0 == role)
        .map(|(_, field, header)| (*field, header.clone()))
        .collect();
    choices.units = flags
        .unit
        .iter()
        .filter(|flag| flag.0 == role)
        .map(|&(_, field, unit)| (field, unit))
        .collect();
    choices.exclude = flags
        .exclude
        .iter()
        .filter(|flag| flag.0 == role)
        .map(|(_, header, value)| (header.clone(), value.clone()))
        .collect();
    choices.date_order = flags
        .date_order
        .iter()
        .rfind(|flag| flag.0 == role)
        .map(|flag| flag.1);
    choices.decimal = flags
        .decimal
        .iter()
        .rfind(|flag| flag.0 == role)
        .map(|flag| flag.1);
    choices
}

fn describe(reading: &Reading) {
    let column = |column: &evenhand_tables::ColumnReading| {
        let format = if column.format.is_empty() {
            String::new()
        } else {
            format!(" ({})", column.format)
        };
        format!("{} = \"{}\"{format}", column.field.name(), column.header)
    };
    let role = reading.role.name();
    if reading.faults.is_empty() && reading.questions.is_empty() {
        let columns: Vec<String> = reading.columns.iter().map(column).collect();
        note!(
            "{role}: {} rows from {}; {}",
            show_count(reading.rows),
            reading.name,
            columns.join(", ")
        );
        reading
            .set_aside
            .iter()
            .for_each(|rows| note!("{role}: {rows}"));
    }
    reading
        .notes
        .iter()
        .for_each(|text| note!("{role}: {text}"));
}

fn with_flag(fault: &Fault, role: Role) -> Fault {
    let mut fault = fault.clone();
    if let Some(field) = fault.field {
        fault.fix += &format!(
            ". To choose its column, pass --column {}.{}=HEADER",
            role.name(),
            field.name()
        );
    }
    fault
}

fn ask(reading: &Reading, question: &Question) -> Fault {
    let role = reading.role.name();
    let option = |(answer, meaning): &(Answer, String)| match answer {
        Answer::Unit(field, unit) => format!(
            "--unit {role}.{}={} for {meaning}",
            field.name(),
            unit.name()
        ),
        Answer::DateOrder(order) => {
            format!(
                "--date-order {role}={} for {meaning}",
                format!("{order:?}").to_lowercase()
            )
        }
        Answer::Decimal(mark) => format!(
            "--decimal {role}={} for {meaning}",
            format!("{mark:?}").to_lowercase()
        ),
    };
    let options: Vec<String> = question.answers.iter().map(option).collect();
    Fault::new(
        &reading.name,
        "is ambiguous",
        format!("Pass {}", options.join(", or ")),
    )
    .at(Some(question.row), Some(&question.column), &question.value)
}
