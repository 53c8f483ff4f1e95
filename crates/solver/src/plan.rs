//! Who gets how many of each group's tasks.

use serde::{Deserialize, Serialize};

/// An allocation. Whatever it does not share out is left over.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Plan {
    shares: Vec<Share>,
}

/// Some of a group's tasks, given to one person.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Share {
    /// The group's place in the problem.
    pub group: u32,
    /// The person's place in the problem.
    pub person: u32,
    /// How many tasks.
    pub count: u32,
}

impl Plan {
    /// The shares by group and then by person, one for each pair that has any tasks.
    pub fn shares(&self) -> &[Share] {
        &self.shares
    }
}

/// Collects `(group, person, count)` in any order.
impl FromIterator<(u32, u32, u32)> for Plan {
    fn from_iter<I: IntoIterator<Item = (u32, u32, u32)>>(parts: I) -> Self {
        let mut parts: Vec<_> = parts.into_iter().filter(|&(.., count)| count > 0).collect();
        parts.sort_unstable();
        let merge = |run: &[(u32, u32, u32)]| Share {
            group: run[0].0,
            person: run[0].1,
            count: run.iter().map(|&(.., count)| count).sum(),
        };
        Self {
            shares: parts
                .chunk_by(|a, b| (a.0, a.1) == (b.0, b.1))
                .map(merge)
                .collect(),
        }
    }
}
