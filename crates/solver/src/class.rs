//! The order in which work is left over.

use crate::Group;

/// Tasks that rank alike when they are left over. The least class is left last.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Class {
    /// False for pressing work that comes before all the rest.
    pub(crate) can_wait: bool,
    pub(crate) priority: u32,
    due_day: i32,
}

const NO_DUE_DAY: i32 = i32::MAX;

impl Class {
    /// Whether it holds all of its priority's tasks that have no deadline.
    pub(crate) fn is_priority_alone(&self) -> bool {
        self.can_wait && self.due_day == NO_DUE_DAY
    }
}

impl Group {
    /// Where times are uncertain, a pressing task has some chance if it is done at all, so it waits last.
    pub(crate) fn class(&self, is_certain: bool) -> Class {
        Class {
            can_wait: is_certain || self.due.is_none(),
            priority: self.priority,
            due_day: self.due_day.unwrap_or(NO_DUE_DAY),
        }
    }

    /// Its class with pressing work first.
    pub(crate) fn urgency(&self) -> Class {
        self.class(false)
    }
}
