//! A finished plan as it is stored. It names people and tasks, so that it outlasts changes to the tables.

use serde::{Deserialize, Serialize};

use crate::{BlobId, Method, Moved};

#[derive(Serialize, Deserialize)]
pub(crate) struct StoredPlan {
    pub(crate) people: Vec<String>,
    /// Each line's key, who had it in the file, and who gets each of its tasks. People are numbers into `people`.
    pub(crate) lines: Vec<(String, Option<u32>, Vec<Option<u32>>)>,
    /// The fingerprint of the workspace that it was made for, and that workspace's tasks file.
    pub(crate) inputs: BlobId,
    pub(crate) tasks_from: Option<BlobId>,
    pub(crate) method: Method,
    pub(crate) bound_seconds: f64,
    /// Whether the distance from the bound says anything about the plan.
    #[serde(default)]
    pub(crate) bound_is_tight: bool,
    /// The fingerprint of the problem that the bound was found for. A plan in format 1 has none.
    #[serde(default)]
    pub(crate) bound_for: Option<BlobId>,
    #[serde(default)]
    pub(crate) kept_owners: bool,
    pub(crate) progress: Vec<Milestone>,
    /// `None` unless it was a re-plan.
    pub(crate) moved: Option<Vec<Moved>>,
}

/// The best overrun that a search had at some moment.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Milestone {
    /// How long the search had run.
    pub after_seconds: f64,
    /// The overrun of its best plan by then.
    pub overrun_seconds: f64,
}
