//! The flags.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};
use evenhand_forecast::Protocol;
use evenhand_planner::{Method, Settings, parse_limit};
use evenhand_solver::{Limit, Objective};
use evenhand_tables::{DateOrder, Decimal, Field, Role, Unit, parse_moment};
use serde::de::{DeserializeOwned, IntoDeserializer};

/// Shares out a service team's tasks so that baselines are overrun least, fairly and within limits.
#[derive(Parser)]
#[command(name = "evenhand", version)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Plan today's tasks, and print who gets each
    Plan(Planning),
    /// Plan again, keeping each task's person unless a move saves more than --move-cost
    Replan(Planning),
    /// Print each person's expected time, overrun and chance of a miss for each type
    Forecast {
        #[command(flatten)]
        past: Past,
        /// Who is in, their shifts and their skills
        #[arg(long, value_name = "FILE")]
        team: Option<PathBuf>,
    },
    /// Show what planning would have gained, on days that it did not learn from
    Backtest {
        #[command(flatten)]
        past: Past,
        /// unseen-days, or the paper's flattering protocol: paper or paper-recent
        #[arg(long, default_value = "unseen-days", value_parser = named::<Protocol>)]
        protocol: Protocol,
    },
    /// Write the files of a made-up team into a folder
    Sample { folder: PathBuf },
    /// Write a template of each table into a folder, as CSV and as one workbook
    Templates { folder: PathBuf },
}

#[derive(Args)]
pub(crate) struct Past {
    /// Who did what, and how long it took
    #[arg(long, value_name = "FILE")]
    pub(crate) history: PathBuf,
    #[command(flatten)]
    pub(crate) common: Common,
}

#[derive(Args)]
#[command(allow_negative_numbers = true)]
pub(crate) struct Planning {
    /// Today's tasks
    #[arg(long, value_name = "FILE")]
    pub(crate) tasks: PathBuf,
    /// Who did what, and how long it took
    #[arg(long, value_name = "FILE")]
    pub(crate) history: Option<PathBuf>,
    /// Each person's time for each task or type
    #[arg(long, value_name = "FILE")]
    pub(crate) times: Option<PathBuf>,
    /// Who is in, their shifts and their skills
    #[arg(long, value_name = "FILE")]
    pub(crate) team: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) common: Common,

    /// The most of a shift that anyone is given: a fraction, a percentage or off [default: 0.9]
    #[arg(long, value_name = "X", value_parser = limit, help_heading = "Limits")]
    max_utilization: Option<Setting>,
    /// The least of a shift that anyone is given [default: off]
    #[arg(long, value_name = "X", value_parser = limit, help_heading = "Limits")]
    min_utilization: Option<Setting>,
    /// How far anyone's utilization may be from the team's, as a share of it [default: 0.2]
    #[arg(long, value_name = "X", value_parser = limit, help_heading = "Limits")]
    fairness: Option<Setting>,
    /// The most that anyone's baselines may be of their workload [default: off]
    #[arg(long, value_name = "X", value_parser = limit, help_heading = "Limits")]
    max_productivity: Option<Setting>,
    /// The most expected misses for each assigned task [default: off]
    #[arg(long, value_name = "X", value_parser = limit, help_heading = "Limits")]
    max_miss_rate: Option<Setting>,

    /// overrun or misses
    #[arg(long, default_value = "overrun", value_parser = named::<Objective>, help_heading = "Search")]
    objective: Objective,
    /// tabu, or as published: paper or savings
    #[arg(long, default_value = "tabu", value_parser = named::<Method>, help_heading = "Search")]
    method: Method,
    /// Search for up to this long [default: until it stalls]
    #[arg(long, value_name = "S", help_heading = "Search")]
    seconds: Option<f64>,
    /// Make up to this many moves. The same seed, steps and threads give the same plan
    #[arg(long, value_name = "N", help_heading = "Search")]
    steps: Option<u32>,
    #[arg(long, value_name = "N", default_value_t = Settings::default().seed, help_heading = "Search")]
    seed: u32,
    /// Run this many searches at once; the best wins [default: 1]
    #[arg(long, value_name = "N", help_heading = "Search")]
    threads: Option<u32>,
    /// What a move must save in a re-plan
    #[arg(long, value_name = "SECONDS", default_value_t = Settings::default().move_cost, help_heading = "Search")]
    move_cost: f64,

    /// The time of day, from which on shifts remain
    #[arg(long, value_name = "HH:MM", value_parser = |text: &str| parse_moment(text).and_then(|m| m.time).ok_or("write it like 11:00"))]
    pub(crate) now: Option<f64>,
    /// The day that due dates are measured from [default: today]
    #[arg(long, value_name = "YYYY-MM-DD", value_parser = |text: &str| parse_moment(text).and_then(|m| m.day).ok_or("write it like 2026-02-13"))]
    pub(crate) today: Option<i32>,
    /// Also write the integer programme, in LP format
    #[arg(long, value_name = "FILE")]
    pub(crate) lp: Option<PathBuf>,
    /// Also write a workbook with a summary and a sheet a person
    #[arg(long, value_name = "FILE")]
    pub(crate) workbook: Option<PathBuf>,
}

#[derive(Args)]
pub(crate) struct Common {
    /// Each type's baseline
    #[arg(long, value_name = "FILE")]
    pub(crate) types: Option<PathBuf>,
    /// Print the whole result as JSON
    #[arg(long)]
    pub(crate) json: bool,
    /// Name a field's column, as in history.person=server. An empty header means that there is none
    #[arg(long, value_name = "TABLE.FIELD=HEADER", value_parser = column, help_heading = "Reading")]
    pub(crate) column: Vec<(Role, Field, String)>,
    /// The unit of bare numbers: seconds, minutes or hours. Under minutes 4:30 is 4 min 30 s, under hours 4 h 30 min
    #[arg(long, value_name = "TABLE.FIELD=UNIT", value_parser = unit, help_heading = "Reading")]
    pub(crate) unit: Vec<(Role, Field, Unit)>,
    /// Leave out the rows with this value
    #[arg(long, value_name = "TABLE.HEADER=VALUE", value_parser = of_column, help_heading = "Reading")]
    pub(crate) exclude: Vec<(Role, String, String)>,
    /// The order of a table's dates: dmy, mdy or ymd
    #[arg(long, value_name = "TABLE=ORDER", value_parser = of_table::<DateOrder>, help_heading = "Reading")]
    pub(crate) date_order: Vec<(Role, DateOrder)>,
    /// The mark before a fraction: point or comma
    #[arg(long, value_name = "TABLE=MARK", value_parser = of_table::<Decimal>, help_heading = "Reading")]
    pub(crate) decimal: Vec<(Role, Decimal)>,
    /// Set aside history under this share of its baseline [default: 25%]
    #[arg(long, value_name = "X", value_parser = limit, help_heading = "Reading")]
    too_short: Option<Setting>,
    /// Set aside history over this many times its type's usual [default: 20]
    #[arg(long, value_name = "X", value_parser = limit, help_heading = "Reading")]
    too_long: Option<Setting>,
}

/// A limit as given. `None` is off.
#[derive(Clone, Copy)]
struct Setting(Option<f64>);

fn limit(text: &str) -> Result<Setting, String> {
    parse_limit(text)
        .map(Setting)
        .map_err(|fault| fault.to_string())
}

fn named<T: DeserializeOwned>(text: &str) -> Result<T, String> {
    T::deserialize(text.to_lowercase().into_deserializer())
        .map_err(|error: serde::de::value::Error| error.to_string().replace("variant", "name"))
}

fn of_table<T: DeserializeOwned>(text: &str) -> Result<(Role, T), String> {
    let (table, value) = text
        .split_once('=')
        .ok_or("write the table, an equals sign, and the value")?;
    Ok((named(table)?, named(value)?))
}

fn of_column(text: &str) -> Result<(Role, String, String), String> {
    let parts = text
        .split_once('.')
        .and_then(|(table, rest)| Some((table, rest.split_once('=')?)));
    let (table, (name, value)) = parts.ok_or("write it like history.person=server")?;
    Ok((named(table)?, name.to_owned(), value.to_owned()))
}

fn column(text: &str) -> Result<(Role, Field, String), String> {
    let (role, name, value) = of_column(text)?;
    let field = role
        .fields()
        .iter()
        .find(|field| field.name().eq_ignore_ascii_case(&name));
    let known: Vec<&str> = role.fields().iter().map(|field| field.name()).collect();
    Ok((
        role,
        *field.ok_or(format!(
            "{} has no field {name}; it has {}",
            role.name(),
            known.join(", ")
        ))?,
        value,
    ))
}

fn unit(text: &str) -> Result<(Role, Field, Unit), String> {
    match column(text)? {
        (_, field, _) if !field.is_duration() => Err(format!("{} is not a duration", field.name())),
        (role, field, unit) => Ok((
            role,
            field,
            Unit::from_word(&unit.to_lowercase())
                .ok_or("the unit must be seconds, minutes or hours")?,
        )),
    }
}

impl Common {
    pub(crate) fn settings(&self) -> Settings {
        let mut settings = Settings::default();
        let cleaning = &mut settings.cleaning;
        cleaning.too_short = self
            .too_short
            .map_or(cleaning.too_short, |Setting(share)| share.unwrap_or(0.0));
        cleaning.too_long = self
            .too_long
            .map_or(cleaning.too_long, |Setting(times)| times.unwrap_or(1e9));
        settings
    }
}

impl Planning {
    pub(crate) fn settings(&self) -> Settings {
        let mut settings = self.common.settings();
        let limits = [
            (Limit::MaxUtilization, self.max_utilization),
            (Limit::MinUtilization, self.min_utilization),
            (Limit::Fairness, self.fairness),
            (Limit::MaxProductivity, self.max_productivity),
            (Limit::MaxMissRate, self.max_miss_rate),
        ];
        for (limit, given) in limits {
            if let Some(Setting(value)) = given {
                *settings.limits.get_mut(limit) = value;
            }
        }
        (settings.objective, settings.method, settings.move_cost) =
            (self.objective, self.method, self.move_cost);
        (
            settings.seed,
            settings.seconds,
            settings.steps,
            settings.threads,
        ) = (self.seed, self.seconds, self.steps, self.threads);
        settings
    }
}
