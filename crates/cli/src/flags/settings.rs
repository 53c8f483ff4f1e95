//! The flags for the limits and the search.

use clap::{ArgAction, Args};
use evenhand_planner::{Method, Settings, parse_limit};
use evenhand_solver::{Limit, Objective};

use super::named;

#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub(crate) struct LimitFlags {
    /// The most of a shift that anyone is given: a fraction, a percentage or off [default: 0.9]
    #[arg(long, value_name = "X", value_parser = limit)]
    max_utilization: Option<Setting>,
    /// The least of a shift that anyone is given [default: off]
    #[arg(long, value_name = "X", value_parser = limit)]
    min_utilization: Option<Setting>,
    /// How far anyone's utilization may be from the team's, as a share of it [default: 0.2]
    #[arg(long, value_name = "X", value_parser = limit)]
    fairness: Option<Setting>,
    /// The most that anyone's baselines may be of their workload [default: off]
    #[arg(long, value_name = "X", value_parser = limit)]
    max_productivity: Option<Setting>,
    /// The most expected misses for each assigned task [default: off]
    #[arg(long, value_name = "X", value_parser = limit)]
    max_miss_rate: Option<Setting>,
    /// The most of a shift that one type may fill, unless it is the person's only skill [default: off]
    #[arg(long, value_name = "X", value_parser = limit)]
    max_type_share: Option<Setting>,
}

#[derive(Args)]
#[command(next_help_heading = "Search")]
pub(crate) struct SearchFlags {
    /// Whether to plan for deadlines. Late tasks are counted either way
    #[arg(long, value_name = "on|off", default_value = "on", value_parser = switch, action = ArgAction::Set)]
    deadlines: bool,
    /// Leave each task with the owner that it has in the tasks file
    #[arg(long)]
    keep_owners: bool,
    /// The most overtime that a remedy may give one person
    #[arg(long, value_name = "SECONDS", default_value_t = Settings::default().max_overtime)]
    max_overtime: f64,
    /// overrun or misses
    #[arg(long, default_value = "overrun", value_parser = named::<Objective>)]
    objective: Objective,
    /// tabu, or as published: paper or savings
    #[arg(long, default_value = "tabu", value_parser = named::<Method>)]
    method: Method,
    /// Search for up to this long [default: until it stalls]
    #[arg(long, value_name = "S")]
    seconds: Option<f64>,
    /// Make up to this many moves. The same seed, steps and threads give the same plan
    #[arg(long, value_name = "N")]
    steps: Option<u32>,
    /// Where the search's random choices start from
    #[arg(long, value_name = "N", default_value_t = Settings::default().seed)]
    seed: u32,
    /// Run this many searches at once; the best wins [default: 1]
    #[arg(long, value_name = "N")]
    threads: Option<u32>,
    /// What a move must save in a re-plan
    #[arg(long, value_name = "SECONDS", default_value_t = Settings::default().move_cost)]
    move_cost: f64,
}

/// A limit as given. `None` is off.
#[derive(Clone, Copy)]
pub(super) struct Setting(pub(super) Option<f64>);

pub(super) fn limit(text: &str) -> Result<Setting, String> {
    let limit = parse_limit(text).map_err(|fault| fault.to_string())?;
    Ok(Setting(limit))
}

fn switch(text: &str) -> Result<bool, &'static str> {
    match text.to_lowercase().as_str() {
        "on" => Ok(true),
        "off" => Ok(false),
        _ => Err("write on or off"),
    }
}

impl LimitFlags {
    pub(crate) fn apply(&self, settings: &mut Settings) {
        let limits = [
            (Limit::MaxUtilization, self.max_utilization),
            (Limit::MinUtilization, self.min_utilization),
            (Limit::Fairness, self.fairness),
            (Limit::MaxProductivity, self.max_productivity),
            (Limit::MaxMissRate, self.max_miss_rate),
            (Limit::MaxTypeShare, self.max_type_share),
        ];
        for (limit, given) in limits {
            if let Some(Setting(value)) = given {
                *settings.limits.get_mut(limit) = value;
            }
        }
    }
}

impl SearchFlags {
    pub(crate) fn apply(&self, settings: &mut Settings) {
        settings.deadlines = self.deadlines;
        settings.keep_owners = self.keep_owners;
        settings.max_overtime = self.max_overtime;
        settings.objective = self.objective;
        settings.method = self.method;
        settings.seconds = self.seconds;
        settings.steps = self.steps;
        settings.seed = self.seed;
        settings.threads = self.threads;
        settings.move_cost = self.move_cost;
    }
}
