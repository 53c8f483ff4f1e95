//! Numbers that each index one of the day's collections, and no other.

use evenhand_solver::Offer;

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $name(u32);

        impl From<usize> for $name {
            fn from(index: usize) -> Self {
                Self(index as u32)
            }
        }

        impl From<$name> for usize {
            fn from(id: $name) -> Self {
                id.0 as Self
            }
        }
    };
}

id!(
    /// Anyone whom a table names, whether or not they are in.
    PersonId
);
id!(
    /// A type of task.
    TypeId
);
id!(
    /// A row of the tasks table, which may stand for several tasks.
    LineId
);
id!(
    /// A single task.
    TaskId
);
id!(
    /// A set of tasks that take the same time.
    TimingId
);

impl PersonId {
    /// Whose offer it is. Only for the day's own offers: the solver numbers just the people who are in.
    pub(crate) fn of(offer: &Offer) -> Self {
        Self(offer.person)
    }

    /// As the day's offers and a stored plan hold it.
    pub(crate) fn number(self) -> u32 {
        self.0
    }
}
