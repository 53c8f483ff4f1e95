//! A thin shell over the planner: results to standard output, notes to standard error, and exit 2 on bad input.

mod arguments;
mod files;
mod planning;

use std::io::{ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::Parser;
use evenhand_forecast::Protocol;
use evenhand_planner::{Desk, Mode, Workspace, evidence_page, sample, verdict};
use evenhand_tables::{
    Cell, Fault, Role, parse_moment, show_count, templates, to_csv, to_workbook,
};
use indicatif::ProgressBar;

use crate::arguments::{Arguments, Command, Past};

/// A line on standard error. Names from the user's files must not steer the terminal, and a closed pipe is no fault.
macro_rules! note {
    ($($words:tt)*) => {{
        use std::io::Write;
        _ = writeln!(std::io::stderr(), "{}", format!($($words)*).replace(char::is_control, " "));
    }};
}
pub(crate) use note;

fn main() -> ExitCode {
    let result = match Arguments::parse().command {
        Command::Plan(flags) => planning::plan(&flags, Mode::Plan),
        Command::Replan(flags) => planning::plan(&flags, Mode::Replan),
        Command::Forecast { past, team } => forecast(&past, team.as_deref()),
        Command::Backtest { past, protocol } => backtest(&past, protocol),
        Command::Sample { folder } => write_sample(&folder),
        Command::Templates { folder } => write_templates(&folder),
    };
    match result.map(|output| std::io::stdout().write_all(output.as_bytes())) {
        Ok(Err(error)) if error.kind() != ErrorKind::BrokenPipe => {
            note!("error: the result cannot be written ({error})");
            ExitCode::FAILURE
        }
        Ok(_) => ExitCode::SUCCESS,
        Err(fault) => {
            note!("error: {fault}");
            ExitCode::from(2)
        }
    }
}

fn today() -> i32 {
    parse_moment(&jiff::ZonedDateTime::now().date().to_string())
        .and_then(|moment| moment.day)
        .unwrap_or_default()
}

fn json(value: &impl serde::Serialize) -> String {
    serde_json::to_string_pretty(value).expect("all keys are text") + "\n"
}

fn load_past(past: &Past, team: Option<&Path>) -> Result<Desk, Fault> {
    let mut workspace = Workspace::default();
    workspace.settings = past.common.settings();
    let tables = [
        (Role::History, Some(past.history.as_path())),
        (Role::Team, team),
        (Role::Types, past.common.types.as_deref()),
    ];
    files::load(&mut workspace, &tables, &past.common)
}

fn forecast(past: &Past, team: Option<&Path>) -> Result<String, Fault> {
    let page = load_past(past, team)?.forecast_page();
    if !past.common.json {
        return Ok(to_csv(&page, b','));
    }
    let value = |cell: &Cell| match cell {
        Cell::Number(number) if number.fract() == 0.0 => (*number as i64).into(),
        Cell::Number(number) => (*number).into(),
        Cell::Text(text) => text.as_str().into(),
    };
    let object = |row: &Vec<Cell>| {
        page.headers
            .iter()
            .cloned()
            .zip(row.iter().map(value))
            .collect()
    };
    Ok(json(
        &page
            .rows
            .iter()
            .map(object)
            .collect::<Vec<serde_json::Map<_, _>>>(),
    ))
}

fn backtest(past: &Past, protocol: Protocol) -> Result<String, Fault> {
    let desk = load_past(past, None)?;
    let mut backtest = desk.backtest(protocol)?;
    let bar = ProgressBar::new(backtest.progress().1 as u64);
    while backtest.advance() {
        bar.inc(1);
    }
    bar.finish_and_clear();
    let evidence = desk.evidence(&backtest);
    note!("{}", verdict(&evidence));
    note!(
        "{} tasks were scored, and {} could not be",
        show_count(evidence.scored_tasks),
        show_count(evidence.unscored_tasks)
    );
    Ok(if past.common.json {
        json(&evidence)
    } else {
        to_csv(&evidence_page(&evidence), b',')
    })
}

fn write_sample(folder: &Path) -> Result<String, Fault> {
    sample(today())
        .into_iter()
        .try_for_each(|(name, text)| files::write(&folder.join(name), text))?;
    Ok(String::new())
}

fn write_templates(folder: &Path) -> Result<String, Fault> {
    let (roles, pages): (Vec<_>, Vec<_>) = templates().into_iter().unzip();
    for (role, page) in roles.iter().zip(&pages) {
        files::write(
            &folder.join(format!("{}-template.csv", role.name())),
            to_csv(page, b','),
        )?;
    }
    files::write(&folder.join("templates.xlsx"), to_workbook(&pages)?)?;
    Ok(String::new())
}
