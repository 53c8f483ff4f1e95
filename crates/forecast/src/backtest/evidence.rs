//! What a backtest found.

use evenhand_solver::Limits;
use serde::{Deserialize, Serialize};

/// How plans are made and scored.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Protocol {
    /// Plans on the forecast, scored on days that it did not learn from.
    #[default]
    UnseenDays,
    /// The paper's: one past time drawn for each task and person, five runs, each scored on its own draws.
    /// It flatters, because a plan picks the luckiest draws and is then credited with their luck.
    Paper,
    /// The same, with recent times drawn more often.
    PaperRecent,
}

/// A way of allocating a day's tasks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Strategy {
    /// As the history has it.
    Real,
    /// Each type dealt round among those with the skill.
    EvenSplit,
    /// Each task to whoever is quickest at it, whatever their load.
    Savings,
    /// The published method, which starts from the savings.
    Paper,
    /// The tabu search.
    Evenhand,
}

/// An estimate with its 95% interval.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Interval {
    /// The likeliest value.
    pub estimate: f64,
    /// The interval's lower end.
    pub low: f64,
    /// Its upper end.
    pub high: f64,
}

/// What a backtest found.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Evidence {
    /// How it was found.
    pub protocol: Protocol,
    /// The days that were planned.
    pub days: usize,
    /// How many a full run plans.
    pub days_in_all: usize,
    /// The tasks that the figures are about.
    pub scored_tasks: usize,
    /// Those of a person and type with no earlier record, or given to one with no later record.
    pub unscored_tasks: usize,
    /// Evenhand against the real allocation, as a fraction.
    pub overrun_change: Interval,
    /// Whether that interval is wholly below zero on unseen days, and the change large enough to matter.
    pub gain_shown: bool,
    /// Each way of allocating, over all days.
    pub strategies: Vec<Figures>,
    /// The same by team and month.
    pub months: Vec<Month>,
    /// How well the forecast's ranges held.
    pub coverage: Coverage,
    /// The same days, planned under the lead's own limits. `None` if none were given, or by the paper's protocol.
    #[serde(default)]
    pub under_limits: Option<UnderLimits>,
}

/// What planning gains under the lead's own limits, such as a fairness band.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct UnderLimits {
    /// Those limits.
    pub limits: Limits,
    /// The tasks that the figures are about.
    pub scored_tasks: usize,
    /// The others.
    pub unscored_tasks: usize,
    /// Evenhand against the real allocation, as a fraction.
    pub overrun_change: Interval,
    /// Whether that interval is wholly below zero, and the change large enough to matter.
    pub gain_shown: bool,
    /// Each way of allocating, with its breaches of those limits.
    pub strategies: Vec<Figures>,
    /// The same by team and month.
    pub months: Vec<Month>,
}

/// One way of allocating, over some days.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Figures {
    /// Which way it is.
    pub strategy: Strategy,
    /// The total over the scored tasks.
    pub overrun_seconds: Interval,
    /// Against the real allocation, as a fraction.
    pub overrun_change: Interval,
    /// The share of tasks that take longer than their baseline.
    pub miss_share: Interval,
    /// Of an 8-hour shift for each day that a person worked.
    pub utilization: Interval,
    /// The tasks' baselines over their times.
    pub productivity: Interval,
    /// How often a person's day was planned beyond the capacity that they showed.
    pub breaches: usize,
}

/// One team's month.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Month {
    /// The team's name.
    pub team: String,
    /// The month's name.
    pub month: String,
    /// How many people worked in it.
    pub people: usize,
    /// How many tasks were scored.
    pub tasks: usize,
    /// Each way of allocating.
    pub strategies: Vec<Figures>,
}

/// The share of days whose real figures fell within the 90% range forecast for their real allocation.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Coverage {
    /// For the number of misses.
    pub misses: f64,
    /// For the total overrun.
    pub overrun: f64,
}

impl Strategy {
    pub(super) const ALL: [Self; 5] = [
        Self::Real,
        Self::EvenSplit,
        Self::Savings,
        Self::Paper,
        Self::Evenhand,
    ];

    /// Its name, for a reader.
    pub fn label(self) -> &'static str {
        match self {
            Self::Real => "Real allocation",
            Self::EvenSplit => "Even split",
            Self::Savings => "Savings",
            Self::Paper => "The paper's method",
            Self::Evenhand => "Evenhand",
        }
    }
}
