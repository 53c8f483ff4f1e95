//! What a search hands back.

use serde::{Deserialize, Serialize};

use super::score::Score;
use crate::{Millis, Plan};

/// The best plan of a search.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Outcome {
    /// Who gets what.
    pub plan: Plan,
    /// No plan overruns less, unless it leaves more over, breaches a limit by more, or moves more tasks.
    pub bound: Millis,
    /// Whether the plan's distance from the bound says how much a better plan could gain. It does not where the
    /// bound had to leave out something that binds.
    #[serde(default)]
    pub bound_is_tight: bool,
    #[serde(rename = "standing")]
    pub(super) score: Score,
}

impl Outcome {
    /// The best of several searches of one problem. The first wins a tie.
    pub fn best(outcomes: impl IntoIterator<Item = Self>) -> Option<Self> {
        outcomes.into_iter().min_by(|a, b| a.score.cmp(&b.score))
    }
}
