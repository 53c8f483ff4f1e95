//! Tasks that wait to be pulled, the most urgent first.

use evenhand_solver::Millis;

use crate::day::{TaskId, TimingId};

/// A person looks no further down a list than this for a task that suits.
const LOOK_AHEAD: usize = 64;

/// Sorts the most urgent first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Waiting {
    /// An overdue task's is the end of today, and it is the latest possible where there is none.
    pub(super) due: Millis,
    pub(super) priority: u32,
    pub(super) task: TaskId,
    pub(super) timing: TimingId,
    pub(super) is_pressing: bool,
}

/// A sorted list during one play of the day.
pub(super) struct List<'a> {
    tasks: &'a [Waiting],
    /// For a task that is taken, a later place from which to look on. For any other, its own place.
    skip_to: Vec<usize>,
    /// The first place whose task was not yet due when the list was last looked at.
    not_yet_due: usize,
}

impl<'a> List<'a> {
    pub(super) fn new(tasks: &'a [Waiting]) -> Self {
        Self {
            tasks,
            skip_to: (0..=tasks.len()).collect(),
            not_yet_due: 0,
        }
    }

    pub(super) fn take(&mut self, place: usize) {
        self.skip_to[place] = place + 1;
    }

    /// Where the tasks begin that are not due before `now`, which never goes back.
    pub(super) fn not_yet_due(&mut self, now: Millis) -> usize {
        while self
            .tasks
            .get(self.not_yet_due)
            .is_some_and(|task| task.due < now)
        {
            self.not_yet_due += 1;
        }
        self.not_yet_due
    }

    /// The next few tasks that are not taken, from a place on, with their places.
    pub(super) fn waiting_from(
        &mut self,
        mut place: usize,
    ) -> impl Iterator<Item = (usize, Waiting)> {
        let next = move || {
            while self.skip_to[place] != place {
                // Each look halves the way for the next one.
                self.skip_to[place] = self.skip_to[self.skip_to[place]];
                place = self.skip_to[place];
            }
            let found = (place, *self.tasks.get(place)?);
            place += 1;
            Some(found)
        };
        std::iter::from_fn(next).take(LOOK_AHEAD)
    }
}
