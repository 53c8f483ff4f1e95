//! What a plan should keep within.

use serde::{Deserialize, Serialize};

use crate::Invalid;

/// The limits, as fractions. `None` is off.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Limits {
    /// The most of a person's shift that their workload may fill. It is the one hard limit.
    pub max_utilization: Option<f64>,
    /// The least that it should fill.
    pub min_utilization: Option<f64>,
    /// How far each utilization may be from the team's, as a share of the team's.
    pub fairness: Option<f64>,
    /// The most that a person's baselines may be, over their workload.
    pub max_productivity: Option<f64>,
    /// The most that expected misses may be, over the assigned tasks.
    pub max_miss_rate: Option<f64>,
    /// The most of a person's shift that one type may fill, unless it is their only skill.
    pub max_type_share: Option<f64>,
}

/// One of the limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Limit {
    /// See [`Limits::max_utilization`].
    MaxUtilization,
    /// See [`Limits::min_utilization`].
    MinUtilization,
    /// See [`Limits::fairness`].
    Fairness,
    /// See [`Limits::max_productivity`].
    MaxProductivity,
    /// See [`Limits::max_miss_rate`].
    MaxMissRate,
    /// See [`Limits::max_type_share`].
    MaxTypeShare,
}

impl Limit {
    /// Its name as a flag, such as `max-utilization`.
    pub fn name(self) -> &'static str {
        match self {
            Self::MaxUtilization => "max-utilization",
            Self::MinUtilization => "min-utilization",
            Self::Fairness => "fairness",
            Self::MaxProductivity => "max-productivity",
            Self::MaxMissRate => "max-miss-rate",
            Self::MaxTypeShare => "max-type-share",
        }
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            max_utilization: Some(0.9),
            min_utilization: None,
            fairness: Some(0.2),
            max_productivity: None,
            max_miss_rate: None,
            max_type_share: None,
        }
    }
}

impl Limits {
    /// The setting of one limit.
    pub fn get_mut(&mut self, limit: Limit) -> &mut Option<f64> {
        match limit {
            Limit::MaxUtilization => &mut self.max_utilization,
            Limit::MinUtilization => &mut self.min_utilization,
            Limit::Fairness => &mut self.fairness,
            Limit::MaxProductivity => &mut self.max_productivity,
            Limit::MaxMissRate => &mut self.max_miss_rate,
            Limit::MaxTypeShare => &mut self.max_type_share,
        }
    }

    /// Refuses a limit that no lead can have meant.
    pub fn validate(&self) -> Result<(), Invalid> {
        let ranges = [
            ("max-utilization", self.max_utilization, 0.01, 10.0),
            (
                "min-utilization",
                self.min_utilization,
                0.0,
                self.max_utilization.unwrap_or(10.0),
            ),
            ("fairness", self.fairness, 0.0, 10.0),
            ("max-productivity", self.max_productivity, 0.01, 100.0),
            ("max-miss-rate", self.max_miss_rate, 0.0, 1.0),
            ("max-type-share", self.max_type_share, 0.01, 1.0),
        ];
        for (name, value, low, high) in ranges {
            if let Some(value) = value.filter(|value| !(low..=high).contains(value)) {
                return Err(Invalid(format!(
                    "{name} is {value}, but must be from {low} to {high}"
                )));
            }
        }
        Ok(())
    }
}
