//! The caller's numbers for people and types, as types that index their own collections.

macro_rules! id {
    ($name:ident) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) struct $name(pub(crate) u32);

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

id!(PersonId);
id!(TypeId);

/// One person on one type. Pairs sort by type first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Pair {
    pub(crate) type_id: TypeId,
    pub(crate) person: PersonId,
}

impl Pair {
    pub(crate) fn new(type_id: TypeId, person: PersonId) -> Self {
        Self { type_id, person }
    }
}
