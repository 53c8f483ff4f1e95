//! A plan's place in the ranking.

use serde::{Deserialize, Serialize};

use crate::Millis;

/// Late tasks are counted in tenths, so that a sliver of chance outranks nothing.
pub(super) const RISK_UNITS: f64 = 10.0;

/// Less is better, field by field.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) struct Score {
    pub(super) over_cap: Millis,
    /// Late tasks in [`RISK_UNITS`], for each priority that has pressing ones.
    #[serde(default)]
    pub(super) late: Vec<i64>,
    /// Baselines, for each class.
    pub(super) left_over: Vec<Millis>,
    pub(super) breach: Millis,
    /// The objective, the other measure, and the workload.
    pub(super) costs: [i64; 3],
}

/// A level of the ranking, below lateness.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Level {
    LeftOver { class: usize },
    Breach,
    Objective,
}

impl Score {
    /// The first level that the plan leaves unmet, which is where a move must pay for itself.
    pub(super) fn first_unmet(&self) -> Level {
        match self.left_over.iter().position(|&left| left > 0) {
            Some(class) => Level::LeftOver { class },
            None if self.breach > 0 => Level::Breach,
            None => Level::Objective,
        }
    }

    /// Whether the first measure that differs is less by more than this share.
    pub(super) fn is_below(&self, other: &Self, share: f64) -> bool {
        let mut pairs = self.measures().zip(other.measures());
        let differing = pairs.find(|(own, other)| own != other);
        differing.is_some_and(|(own, other)| (own as f64) < (1.0 - share) * other as f64)
    }

    fn measures(&self) -> impl Iterator<Item = i64> {
        let unmet = self.late.iter().chain(&self.left_over).copied();
        unmet.chain([self.breach, self.costs[0]])
    }

    /// Whether every limit holds.
    pub(super) fn is_valid(&self) -> bool {
        self.over_cap == 0 && self.breach == 0
    }
}
