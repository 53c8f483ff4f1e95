//! One row of a history.

use evenhand_clock::Date;

use crate::ids::{Pair, PersonId, TypeId};

/// A task that someone has done.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Record {
    /// Who did it.
    pub person: u32,
    /// Its type.
    pub kind: u32,
    /// How long it took. Of several tasks, this is their mean.
    pub seconds: f32,
    /// When it was done, in days since 1970.
    pub day: Option<i32>,
    /// The backtest moves work only within a team.
    pub team: u32,
    /// The task's own estimate, in seconds.
    pub baseline: Option<f32>,
    /// How many tasks the record stands for, as in a report of daily totals.
    pub count: u32,
}

impl Record {
    /// One task of team 0, with no date and no estimate.
    pub fn new(person: u32, kind: u32, seconds: f32) -> Self {
        Self {
            person,
            kind,
            seconds,
            day: None,
            team: 0,
            baseline: None,
            count: 1,
        }
    }

    pub(crate) fn person_id(&self) -> PersonId {
        PersonId(self.person)
    }

    pub(crate) fn type_id(&self) -> TypeId {
        TypeId(self.kind)
    }

    pub(crate) fn pair(&self) -> Pair {
        Pair::new(self.type_id(), self.person_id())
    }

    /// A record is of at least one.
    pub(crate) fn tasks(&self) -> u32 {
        self.count.max(1)
    }

    pub(crate) fn date(&self) -> Option<Date> {
        self.day.map(Date::from_days)
    }
}
