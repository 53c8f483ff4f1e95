//! What the lead asks of the outlook.

use std::collections::BTreeMap;

use evenhand_clock::Date;
use evenhand_tables::Fault;
use serde::{Deserialize, Serialize};

use super::dates;
use crate::count_of;
use crate::day::{Day, PersonId};

const MOST_EXTRA_PEOPLE: u32 = 1_000;
const MOST_VOLUME: f64 = 10.0;

/// How far to look, and what to try.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct OutlookRequest {
    /// Calendar days, today included.
    pub days: u32,
    /// Tasks a working day, by type. They overrule both the history and what the workspace has typed in.
    pub arrivals: BTreeMap<String, f64>,
    /// A change to play beside the plain course.
    pub what_if: WhatIf,
}

/// Changes that hold from tomorrow. The default changes nothing.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct WhatIf {
    /// How many people join.
    pub extra_people: u32,
    /// Whose skills, pace and hours they have. Without it: every skill, a typical pace, and the commonest shift.
    pub like: Option<String>,
    /// Who is away, and when.
    pub leave: Vec<Leave>,
    /// What arrivals are multiplied by: 1.2 is 20% more.
    pub volume: f64,
}

/// Days on which someone is away.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Leave {
    /// Their name.
    pub person: String,
    /// The first day. Without it, tomorrow.
    #[serde(default, with = "dates::optional")]
    pub from: Option<Date>,
    /// The last day. Without it, they stay away.
    #[serde(default, with = "dates::optional")]
    pub to: Option<Date>,
}

impl Default for OutlookRequest {
    fn default() -> Self {
        Self {
            days: Self::USUAL_DAYS,
            arrivals: BTreeMap::new(),
            what_if: WhatIf::default(),
        }
    }
}

impl Default for WhatIf {
    fn default() -> Self {
        Self {
            extra_people: 0,
            like: None,
            leave: Vec::new(),
            volume: 1.0,
        }
    }
}

impl OutlookRequest {
    /// How far it looks unless told.
    pub const USUAL_DAYS: u32 = 10;
    /// Weekday patterns say little about anything further off.
    pub const MOST_DAYS: u32 = 90;

    /// Refuses numbers that nobody can have meant.
    pub fn validate(&self) -> Result<(), Fault> {
        let WhatIf {
            extra_people,
            volume,
            ..
        } = self.what_if;
        let refuse = |problem: String, fix: String| Err(Fault::new("", problem, fix));
        if !(1..=Self::MOST_DAYS).contains(&self.days) {
            return refuse(
                format!("The outlook cannot cover {} days", self.days),
                format!("Give a number of days from 1 to {}", Self::MOST_DAYS),
            );
        }
        if extra_people > MOST_EXTRA_PEOPLE {
            return refuse(
                format!("{extra_people} more people are too many"),
                format!("Give a number up to {MOST_EXTRA_PEOPLE}"),
            );
        }
        if !(0.0..=MOST_VOLUME).contains(&volume) {
            return refuse(
                format!("The volume is {volume} times the usual"),
                format!("Give a factor from 0 to {MOST_VOLUME}, such as 1.2 for 20% more"),
            );
        }
        Ok(())
    }
}

impl WhatIf {
    /// Whether it changes nothing.
    pub fn is_empty(&self) -> bool {
        self.extra_people == 0 && self.leave.is_empty() && self.volume == 1.0
    }

    /// Such as `With 1 more person and 20% more volume`.
    pub(super) fn label(&self) -> String {
        let mut changes = Vec::new();
        if self.extra_people > 0 {
            let people = count_of(self.extra_people as usize, "more person", "more people");
            changes.push(match &self.like {
                Some(name) => format!("{people} like {name}"),
                None => people,
            });
        }
        changes.extend(self.leave.iter().map(Leave::label));
        if self.volume != 1.0 {
            let percent = 100.0 * (self.volume - 1.0).abs();
            let direction = if self.volume > 1.0 { "more" } else { "less" };
            changes.push(format!("{percent:.0}% {direction} volume"));
        }
        format!("With {}", changes.join(" and "))
    }
}

impl Leave {
    /// Both days are included.
    pub fn new(person: impl Into<String>, from: Option<Date>, to: Option<Date>) -> Self {
        Self {
            person: person.into(),
            from,
            to,
        }
    }

    pub(super) fn covers(&self, date: Date) -> bool {
        self.from.is_none_or(|from| from <= date) && self.to.is_none_or(|to| date <= to)
    }

    pub(super) fn label(&self) -> String {
        let when = match (self.from, self.to) {
            (Some(from), Some(to)) if from == to => format!(" on {}", from.in_words()),
            (Some(from), Some(to)) => format!(" from {} to {}", from.in_words(), to.in_words()),
            (Some(from), None) => format!(" from {}", from.in_words()),
            (None, Some(to)) => format!(" until {}", to.in_words()),
            (None, None) => String::new(),
        };
        format!("{} away{when}", self.person)
    }
}

pub(super) fn team_member(day: &Day, name: &str) -> Result<PersonId, Fault> {
    let member = day.find_person(name).filter(|&id| day.people[id].listed);
    member.ok_or_else(|| {
        let problem = format!("Nobody in the team is called {name}");
        Fault::new(
            "",
            problem,
            "Spell the name as the team table or the history does",
        )
    })
}
