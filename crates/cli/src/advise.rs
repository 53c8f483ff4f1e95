//! `advise`.

use std::path::PathBuf;

use clap::Args;
use evenhand_tables::{Fault, to_csv, to_workbook};
use indicatif::ProgressBar;

use crate::flags::DayFlags;
use crate::loading::load_day;
use crate::{files, json, note};

#[derive(Args)]
pub(crate) struct Flags {
    /// How many of the most promising pairs of person and type to plan for training [default: 10]
    #[arg(long, value_name = "N")]
    pairs: Option<usize>,
    /// Also write the advice as a workbook
    #[arg(long, value_name = "FILE")]
    workbook: Option<PathBuf>,
    #[command(flatten)]
    day: DayFlags,
}

pub(crate) fn run(flags: &Flags) -> Result<String, Fault> {
    let (desk, workspace) = load_day(&flags.day)?;
    if workspace.settings.seconds.is_some() {
        note!("note: advice makes many plans, each cut short by --steps and not by --seconds");
    }
    let mut adviser = desk.adviser()?;
    if let Some(pairs) = flags.pairs {
        adviser = adviser.with_pairs(pairs);
    }
    let bar = ProgressBar::no_length();
    while adviser.advance()? {
        let (made, in_all) = adviser.progress();
        bar.set_length(in_all as u64);
        bar.set_position(made as u64);
    }
    bar.finish_and_clear();

    let advice = adviser.advice();
    for sentence in advice.sentences() {
        note!("{sentence}");
    }
    if let Some(path) = &flags.workbook {
        files::write(path, to_workbook(&[advice.page()])?)?;
    }
    if flags.day.common.json {
        return Ok(json(advice));
    }
    Ok(to_csv(&advice.page(), b','))
}
