//! Numbers that can index only their own collections.

use std::ops::Range;

use typed_index_collections::TiVec;

use crate::Offer;

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
        pub(super) struct $name(pub(super) u32);

        impl From<usize> for $name {
            fn from(index: usize) -> Self {
                Self(index as u32)
            }
        }

        impl From<$name> for usize {
            fn from(id: $name) -> Self {
                id.0 as usize
            }
        }
    };
}

id! {
    /// A person's place in the problem. The one after the last is "nobody", who takes what is left over.
    PersonId
}
id! {
    /// A lot's place in the model.
    LotId
}
id! {
    /// An offer's place among those of all lots.
    OfferId
}

id! {
    /// A single task's place in the order of working.
    TaskId
}

pub(super) type ByTask<T> = TiVec<TaskId, T>;
pub(super) type ByPerson<T> = TiVec<PersonId, T>;
pub(super) type ByOffer<T> = TiVec<OfferId, T>;

impl PersonId {
    /// Who makes the offer.
    pub(super) fn of(offer: &Offer) -> Self {
        Self(offer.person)
    }
}

impl OfferId {
    /// Each id in the range.
    pub(super) fn each(
        range: Range<Self>,
    ) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        (range.start.0..range.end.0).map(Self)
    }
}
