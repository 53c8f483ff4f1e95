//! Tells how the files were read, and asks what they leave open.

use evenhand_planner::{Desk, Roster, SheetUse};
use evenhand_tables::{Answer, ColumnReading, Fault, Question, Reading, Reply, Role, show_count};

use crate::note;

/// The most names that one line lists.
const LISTED_NAMES: usize = 20;

/// Fails if anything must be mended or answered first. All such things are told at once.
pub(crate) fn tell(desk: &Desk) -> Result<(), Fault> {
    let is_wanted = |using| matches!(using, SheetUse::InUse | SheetUse::Blocking);
    let sheets = desk.sheets().iter().filter(|sheet| is_wanted(sheet.using));
    let readings: Vec<&Reading> = sheets.map(|sheet| &sheet.reading).collect();
    let mut faults = Vec::new();
    for reading in &readings {
        describe(reading);
        faults.extend(faults_of(reading));
    }
    faults.extend(all_suggestions(&readings));
    if let Some(last) = faults.pop() {
        for fault in faults {
            note!("error: {fault}");
        }
        return Err(last);
    }
    // Only for the tasks can a missing column come to light this late.
    desk.obstacle()
        .map_err(|fault| with_flag(&fault, Role::Tasks))?;
    describe_day(&desk.roster());
    Ok(())
}

fn describe(reading: &Reading) {
    let role = reading.role.name();
    if let Some(system) = &reading.system {
        note!(
            "{role}: {} looks like an export from {system}",
            reading.name
        );
    }
    if reading.is_settled() {
        let columns: Vec<String> = reading.columns.iter().map(describe_column).collect();
        let rows = show_count(reading.rows);
        note!(
            "{role}: {rows} rows from {}; {}",
            reading.name,
            columns.join(", ")
        );
        let unused: Vec<String> = reading.unused().map(|own| format!("\"{own}\"")).collect();
        if !unused.is_empty() {
            note!("{role}: columns not used: {}", listed(&unused));
        }
        for rows in &reading.set_aside {
            note!("{role}: {rows}");
        }
    }
    for text in &reading.notes {
        note!("{role}: {text}");
    }
    for text in &reading.warnings {
        note!("warning: {}: {text}", reading.name);
    }
}

fn describe_column(column: &ColumnReading) -> String {
    let named = format!("{} = \"{}\"", column.field.name(), column.header);
    match column.format.as_str() {
        "" => named,
        format => format!("{named} ({format})"),
    }
}

fn describe_day(roster: &Roster) {
    for rows in &roster.set_aside {
        note!("history: {rows}");
    }
    let derived = roster.types.iter().filter(|own| own.derived);
    let derived: Vec<String> = derived.map(|own| own.name.clone()).collect();
    if !derived.is_empty() {
        note!(
            "baselines derived as the 70th percentile: {}",
            listed(&derived)
        );
    }
    for notice in &roster.notices {
        note!("warning: {}", notice.text);
    }
}

fn listed(names: &[String]) -> String {
    match names.split_at_checked(LISTED_NAMES) {
        Some((first, rest)) if !rest.is_empty() => {
            format!("{} and {} more", first.join(", "), show_count(rest.len()))
        }
        _ => names.join(", "),
    }
}

/// Questions wait until the faults are mended, since mending may settle them.
fn faults_of(reading: &Reading) -> Vec<Fault> {
    if !reading.faults.is_empty() {
        let faults = reading.faults.iter();
        return faults.map(|fault| with_flag(fault, reading.role)).collect();
    }
    let questions = reading.questions.iter().map(|own| ask(reading, own));
    let doubts = (reading.doubts.iter()).map(|own| own.to_fault(&reading.name, reading.role));
    questions.chain(doubts).collect()
}

fn with_flag(fault: &Fault, role: Role) -> Fault {
    let mut fault = fault.clone();
    if let Some(field) = fault.field {
        let flag = format!("--column {}.{}=HEADER", role.name(), field.name());
        fault.fix += &format!(". To choose its column, pass {flag}");
    }
    fault
}

fn ask(reading: &Reading, question: &Question) -> Fault {
    let option = |(answer, meaning): &(Answer, String)| {
        format!(
            "{} for {meaning}",
            Reply::Format(*answer).flag(reading.role)
        )
    };
    let options: Vec<String> = question.answers.iter().map(option).collect();
    let fix = format!("Pass {}", options.join(", or "));
    let fault = Fault::new(&reading.name, "is ambiguous", fix);
    fault.at(Some(question.row), Some(&question.column), &question.value)
}

/// One line to paste, where several doubts each have a likeliest answer.
fn all_suggestions(readings: &[&Reading]) -> Option<Fault> {
    let mut flags = Vec::new();
    for reading in readings.iter().filter(|own| own.faults.is_empty()) {
        for reply in reading.doubts.iter().filter_map(|own| own.suggestion()) {
            let flag = reply.flag(reading.role);
            if !flags.contains(&flag) {
                flags.push(flag);
            }
        }
    }
    // The sentence goes on after the flags, so that its full stop is not pasted with them.
    let fix = format!("Add {} to take the likeliest answers", flags.join(" "));
    (flags.len() > 1).then(|| Fault::new("", "The files leave these questions open", fix))
}
