//! The commands, and the flags that name their files.

mod reading;
mod settings;

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};
use evenhand_clock::{Date, Length};
use evenhand_planner::Settings;
use evenhand_tables::parse_moment;
use serde::de::{DeserializeOwned, IntoDeserializer};

pub(crate) use self::reading::ReadingFlags;
pub(crate) use self::settings::{LimitFlags, SearchFlags};
use crate::{advise, backtest, forecast, outlook, planning};

/// Shares out a service team's tasks so that deadlines are kept and baselines are overrun least, fairly and within
/// limits.
#[derive(Parser)]
#[command(name = "evenhand", version)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Plan today's tasks, and print who gets each
    Plan(planning::Flags),
    /// Plan again, keeping each task's person unless a move saves more than --move-cost
    Replan(planning::Flags),
    /// Say who can be lent out or what help is needed, whom to train, and what fairness and variety cost
    Advise(advise::Flags),
    /// Print each person's expected time, overrun and chance of a miss for each type
    Forecast(forecast::Flags),
    /// Show what planning would have gained, on days that it did not learn from
    Backtest(backtest::Flags),
    /// Play the next days on the rota, and say when the backlog clears
    Outlook(outlook::Flags),
    /// Write the files of a made-up team into a folder
    Sample { folder: PathBuf },
    /// Write a template of each table into a folder, as CSV and as one workbook
    Templates { folder: PathBuf },
}

/// What a command takes that works from the history alone.
#[derive(Args)]
pub(crate) struct PastFlags {
    /// Who did what, and how long it took. Repeat it to join files
    #[arg(long, value_name = "FILE", required = true)]
    pub(crate) history: Vec<PathBuf>,
    #[command(flatten)]
    pub(crate) common: CommonFlags,
}

/// What a command takes that plans a day.
#[derive(Args)]
#[command(allow_negative_numbers = true)]
pub(crate) struct DayFlags {
    /// Today's tasks. Repeat it to join files
    #[arg(long, value_name = "FILE", required = true)]
    pub(crate) tasks: Vec<PathBuf>,
    /// Who did what, and how long it took. Repeat it to join files
    #[arg(long, value_name = "FILE")]
    pub(crate) history: Vec<PathBuf>,
    /// Each person's time for each task or type
    #[arg(long, value_name = "FILE")]
    pub(crate) times: Option<PathBuf>,
    /// Who is in, their shifts and their skills. Repeat it for a rota and a matrix of skills
    #[arg(long, value_name = "FILE")]
    pub(crate) team: Vec<PathBuf>,
    /// The time of day, from which on shifts remain
    #[arg(long, value_name = "HH:MM", value_parser = time_of_day)]
    pub(crate) now: Option<Length>,
    /// The day to plan [default: today]
    #[arg(long, value_name = "YYYY-MM-DD", value_parser = date)]
    pub(crate) today: Option<Date>,
    #[command(flatten)]
    pub(crate) common: CommonFlags,
    #[command(flatten)]
    limits: LimitFlags,
    #[command(flatten)]
    search: SearchFlags,
}

#[derive(Args)]
pub(crate) struct CommonFlags {
    /// Each type's baseline and turnaround
    #[arg(long, value_name = "FILE")]
    pub(crate) types: Vec<PathBuf>,
    /// Print the whole result as JSON
    #[arg(long)]
    pub(crate) json: bool,
    #[command(flatten)]
    pub(crate) reading: ReadingFlags,
}

impl DayFlags {
    pub(crate) fn settings(&self) -> Settings {
        let mut settings = self.common.reading.settings();
        self.limits.apply(&mut settings);
        self.search.apply(&mut settings);
        settings
    }
}

/// As a length after midnight, so that 24:00 is the end of the day.
fn time_of_day(text: &str) -> Result<Length, &'static str> {
    let time = parse_moment(text).and_then(|moment| moment.since_midnight());
    time.ok_or("write it like 11:00")
}

pub(crate) fn date(text: &str) -> Result<Date, &'static str> {
    let date = parse_moment(text).and_then(|moment| moment.date());
    date.ok_or("write it like 2026-02-13")
}

/// One of an enum's names, as they are in JSON.
pub(crate) fn named<T: DeserializeOwned>(text: &str) -> Result<T, String> {
    T::deserialize(text.to_lowercase().into_deserializer())
        .map_err(|error: serde::de::value::Error| error.to_string().replace("variant", "name"))
}
