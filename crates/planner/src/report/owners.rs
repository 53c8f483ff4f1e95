//! What becomes of the tasks that have owners in the tasks file.

use serde::{Deserialize, Serialize};

use super::Analysis;

/// The owners' tasks that are still to do today.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Owners {
    /// How many there are: `kept`, `moved` and `waiting` together.
    pub owned: usize,
    /// Planned for their owners.
    pub kept: usize,
    /// Planned for someone else.
    pub moved: usize,
    /// Left over, and still their owners'.
    pub waiting: usize,
    /// Whether the plan was made to keep owners.
    pub keeping: bool,
}

impl Analysis<'_> {
    pub(super) fn owners(&self, keeping: bool) -> Option<Owners> {
        let mut owners = Owners {
            keeping,
            ..Owners::default()
        };
        for task in self.day.tasks.iter().filter(|task| task.is_to_do()) {
            let Some(owner) = self.day.line(task).came_with else {
                continue;
            };
            owners.owned += 1;
            match task.person {
                Some(person) if person == owner => owners.kept += 1,
                Some(_) => owners.moved += 1,
                None => owners.waiting += 1,
            }
        }
        (owners.owned > 0).then_some(owners)
    }
}
