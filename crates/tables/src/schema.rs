//! The five tables and their fields.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Role {
    Tasks,
    History,
    Team,
    Types,
    Times,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Field {
    Task,
    Type,
    Person,
    Count,
    Baseline,
    Size,
    Priority,
    Due,
    Pinned,
    Status,
    Duration,
    Start,
    End,
    Date,
    Team,
    Shift,
    Skills,
    Present,
    Time,
    Overrun,
    MissChance,
}

impl Role {
    pub const ALL: &[Self] = &[
        Self::Tasks,
        Self::History,
        Self::Team,
        Self::Types,
        Self::Times,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Tasks => "tasks",
            Self::History => "history",
            Self::Team => "team",
            Self::Types => "types",
            Self::Times => "times",
        }
    }

    pub fn fields(self) -> &'static [Field] {
        use Field::*;
        match self {
            Self::Tasks => &[
                Task, Type, Count, Baseline, Size, Priority, Due, Person, Pinned, Status,
            ],
            Self::History => &[Type, Person, Duration, Start, End, Date, Baseline, Team],
            Self::Team => &[Person, Shift, Start, End, Skills, Present],
            Self::Types => &[Type, Baseline],
            Self::Times => &[Person, Task, Type, Time, Overrun, MissChance, Baseline],
        }
    }

    /// The first field that the table needs and lacks.
    pub(crate) fn lacks(self, has: impl Fn(Field) -> bool) -> Option<Field> {
        use Field::*;
        let needs: &[(Field, bool)] = match self {
            Self::Tasks => &[(Type, has(Task))],
            Self::History => &[
                (Type, false),
                (Person, false),
                (Duration, has(Start) && has(End)),
            ],
            Self::Team => &[(Person, false)],
            Self::Types => &[(Type, false), (Baseline, false)],
            Self::Times => &[(Person, false), (Time, false), (Type, has(Task))],
        };
        needs
            .iter()
            .find(|&&(field, stand_in)| !has(field) && !stand_in)
            .map(|&(field, _)| field)
    }
}

impl Field {
    /// The canonical header.
    pub fn name(self) -> &'static str {
        match self {
            Self::Task => "task",
            Self::Type => "type",
            Self::Person => "person",
            Self::Count => "count",
            Self::Baseline => "baseline",
            Self::Size => "size",
            Self::Priority => "priority",
            Self::Due => "due",
            Self::Pinned => "pinned",
            Self::Status => "status",
            Self::Duration => "duration",
            Self::Start => "start",
            Self::End => "end",
            Self::Date => "date",
            Self::Team => "team",
            Self::Shift => "shift",
            Self::Skills => "skills",
            Self::Present => "present",
            Self::Time => "time",
            Self::Overrun => "overrun",
            Self::MissChance => "miss_chance",
        }
    }

    pub fn is_duration(self) -> bool {
        matches!(
            self,
            Self::Baseline | Self::Duration | Self::Shift | Self::Time | Self::Overrun
        )
    }

    pub(crate) fn is_moment(self) -> bool {
        matches!(self, Self::Start | Self::End | Self::Date | Self::Due)
    }

    pub(crate) fn is_number(self) -> bool {
        self.is_duration() || matches!(self, Self::Count | Self::Size | Self::MissChance)
    }
}
