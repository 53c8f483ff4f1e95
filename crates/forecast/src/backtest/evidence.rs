//! What a backtest found.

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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Strategy {
    Real,
    EvenSplit,
    Savings,
    Paper,
    Evenhand,
}

/// An estimate with its 95% interval.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Interval {
    pub estimate: f64,
    pub low: f64,
    pub high: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Evidence {
    pub protocol: Protocol,
    /// The days that were planned, and how many a full run plans.
    pub days: usize,
    pub days_in_all: usize,
    pub scored_tasks: usize,
    /// Those of a person and type with no earlier record, or given to one with no later record.
    pub unscored_tasks: usize,
    /// Evenhand against the real allocation, as a fraction.
    pub overrun_change: Interval,
    /// Whether that interval is wholly below zero, on unseen days.
    pub gain_shown: bool,
    pub strategies: Vec<Figures>,
    pub months: Vec<Month>,
    pub coverage: Coverage,
}

/// One way of allocating, over some days.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Figures {
    pub strategy: Strategy,
    pub overrun_seconds: Interval,
    pub overrun_change: Interval,
    pub miss_share: Interval,
    /// Of an 8-hour shift for each day that a person worked.
    pub utilization: Interval,
    pub productivity: Interval,
    /// How often a person's day was planned beyond the capacity that they showed.
    pub breaches: usize,
}

/// One team's month.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Month {
    pub team: String,
    pub month: String,
    pub people: usize,
    pub tasks: usize,
    pub strategies: Vec<Figures>,
}

/// The share of days whose real figures fell within the 90% range forecast for their real allocation.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Coverage {
    pub misses: f64,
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
