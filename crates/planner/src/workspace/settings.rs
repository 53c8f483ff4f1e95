//! Limits, and how to search.

use evenhand_forecast::Cleaning;
use evenhand_solver::{Limits, Objective};
use evenhand_tables::Fault;
use serde::{Deserialize, Serialize};

const MOST_THREADS: u32 = 64;
const DAY_SECONDS: f64 = 86_400.0;
const LIMIT_FIX: &str = "Write a fraction (0.9), a percentage (90%) or off";

/// What a plan must keep to, and how it is searched for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Settings {
    /// What each person may be given.
    pub limits: Limits,
    /// What to keep least once the limits are met.
    pub objective: Objective,
    /// How the plan is found.
    pub method: Method,
    /// Which rows of the history are too odd to learn from.
    pub cleaning: Cleaning,
    /// What a move must save in a re-plan, in seconds.
    pub move_cost: f64,
    /// The same seed, steps and threads give the same plan.
    pub seed: u32,
    /// The longest that a search runs. With neither `seconds` nor `steps`, the search stops as soon as it stalls.
    pub seconds: Option<f64>,
    /// The most moves that each search makes.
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

/// How a plan is found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// Evenhand's own search, which keeps the limits.
    #[default]
    Tabu,
    /// The published method, for comparison.
    Paper,
    /// The published method's first step alone, which ignores every limit.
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
    /// Refuses a value that no lead can have meant.
    pub fn validate(&self) -> Result<(), Fault> {
        self.limits
            .validate()
            .map_err(|invalid| Fault::new("", invalid.to_string(), LIMIT_FIX))?;
        let ranges = [
            ("move-cost", self.move_cost, 0.0, DAY_SECONDS),
            ("seconds", self.seconds.unwrap_or(1.0), 0.0, DAY_SECONDS),
            (
                "threads",
                self.threads.unwrap_or(1).into(),
                1.0,
                MOST_THREADS.into(),
            ),
            ("max-overtime", self.max_overtime, 0.0, DAY_SECONDS),
            ("too-short", self.cleaning.too_short, 0.0, 1.0),
            ("too-long", self.cleaning.too_long, 1.0, 1e9),
        ];
        for (name, value, low, high) in ranges {
            if !(low..=high).contains(&value) {
                let fix = format!("Give a number from {low} to {high}");
                return Err(Fault::new("", format!("{name} is {value}"), fix));
            }
        }
        Ok(())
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
        _ => Err(Fault::new("", "is not a limit", LIMIT_FIX).at(None, None, text)),
    }
}
