//! A thin shell over the planner: results to standard output, notes to standard error, and exit 2 on bad input.

mod advise;
mod backtest;
mod clock;
mod files;
mod flags;
mod forecast;
mod loading;
mod outlook;
mod planning;
mod readings;

use std::io::{ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::Parser;
use evenhand_planner::{Mode, sample};
use evenhand_tables::{Fault, templates, to_csv, to_workbook};

use crate::flags::{Arguments, Command};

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
        Command::Plan(flags) => planning::run(&flags, Mode::Plan),
        Command::Replan(flags) => planning::run(&flags, Mode::Replan),
        Command::Forecast(flags) => forecast::run(&flags),
        Command::Backtest(flags) => backtest::run(&flags),
        Command::Advise(flags) => advise::run(&flags),
        Command::Outlook(flags) => outlook::run(&flags),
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

fn json(value: &impl serde::Serialize) -> String {
    serde_json::to_string_pretty(value).expect("all keys are text") + "\n"
}

fn write_sample(folder: &Path) -> Result<String, Fault> {
    for (name, text) in sample(clock::today().days()) {
        files::write(&folder.join(name), text)?;
    }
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
