//! Limits, and how to search.

use evenhand_forecast::Cleaning;
use evenhand_solver::{Limits, Objective};
use evenhand_tables::Fault;
use serde::{Deserialize, Serialize};

const MOST_THREADS: u32 = 64;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Settings {
    pub limits: Limits,
    pub objective: Objective,
    pub method: Method,
    pub cleaning: Cleaning,
    /// What a move must save in a re-plan, in seconds.
    pub move_cost: f64,
    pub seed: u32,
    /// With neither `seconds` nor `steps`, the search stops as soon as it stalls.
    pub seconds: Option<f64>,
    pub steps: Option<u32>,
    /// Independent searches, of which the best wins.
    pub threads: Option<u32>,
    /// Whether plans keep deadlines. Late tasks are counted either way.
    pub deadlines: bool,
    /// The most overtime that a remedy may give one person, in seconds.
    pub max_overtime: f64,
    /// Whether a task that has an owner in the tasks file stays theirs, in a plan as in a re-plan.
    pub keep_owners: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    #[default]
    Tabu,
    Paper,
    Savings,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            limits: Limits::default(),
            objective: Objective::default(),
            method: Method::default(),
            cleaning: Cleaning::default(),
            move_cost: 60.0,
            seed: 1,
            seconds: None,
            steps: None,
            threads: None,
            deadlines: true,
            max_overtime: 7_200.0,
            keep_owners: false,
        }
    }
}

impl Settings {
    pub fn validate(&self) -> Result<(), Fault> {
        let fix = "Write a fraction (0.9), a percentage (90%) or off";
        self.limits
            .validate()
            .map_err(|invalid| Fault::new("", invalid.to_string(), fix))?;
        let ranges = [
            ("move-cost", self.move_cost, 0.0, 86_400.0),
            ("seconds", self.seconds.unwrap_or(1.0), 0.0, 86_400.0),
            (
                "threads",
                self.threads.unwrap_or(1).into(),
                1.0,
                MOST_THREADS.into(),
            ),
            ("max-overtime", self.max_overtime, 0.0, 86_400.0),
            ("too-short", self.cleaning.too_short, 0.0, 1.0),
            ("too-long", self.cleaning.too_long, 1.0, 1e9),
        ];
        match ranges
            .into_iter()
            .find(|(_, value, low, high)| !(low..=high).contains(&value))
        {
            Some((name, value, low, high)) => Err(Fault::new(
                "",
                format!("{name} is {value}"),
                format!("Give a number from {low} to {high}"),
            )),
            None => Ok(()),
        }
    }
}

/// Reads `0.9`, `90%` or `off`.
pub fn parse_limit(text: &str) -> Result<Option<f64>, Fault> {
    let text = text.trim();
    if text.eq_ignore_ascii_case("off") {
        return Ok(None);
    }
    let (number, over) = text
        .strip_suffix('%')
        .map_or((text, 1.0), |number| (number.trim_end(), 100.0));
    match number.replace(',', ".").parse::<f64>() {
        Ok(value) if value.is_finite() && value >= 0.0 => Ok(Some(value / over)),
        _ => Err(Fault::new(
            "",
            "is not a limit",
            "Write a fraction (0.9), a percentage (90%) or off",
        )
        .at(None, None, text)),
    }
}
