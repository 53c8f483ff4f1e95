//! What the advice says. Every figure in it is from a plan that was really made.

use evenhand_clock::{Length, Span};
use evenhand_solver::Limit;
use serde::{Deserialize, Serialize};

use crate::Change;

/// The answers to a manager's questions about today. It fills up as the plans are made.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Advice {
    /// Whether every question has been answered.
    pub complete: bool,
    /// The answers in sentences. Each is empty until its question has been answered.
    pub summary: AdviceSummary,
    /// The day as it is, planned as each changed day is.
    pub today: DayFigures,
    /// How far plans of the same day differ by chance. A smaller difference is no advice.
    pub noise: DayChange,
    /// People who could all be lent out today with nothing more late or left over, by name.
    pub spare: Vec<String>,
    /// The working time that they have ahead of them.
    pub spare_seconds: f64,
    /// The day without them, if there are any.
    pub without_spare: Option<DayFigures>,
    /// The help that would clear what is pressing, by type, the soonest needed first.
    pub shortages: Vec<Shortage>,
    /// The day with all of that help, if any is needed.
    pub with_help: Option<DayFigures>,
    /// The pairs of person and type that would gain most, best first.
    pub training: Vec<Training>,
    /// How many times the type's average a newly trained person is taken to need.
    pub trainee_pace: f64,
    /// How many pairs of person and type there are to choose from.
    pub pairs: usize,
    /// How many of those were planned. The rest were screened out by an estimate.
    pub pairs_planned: usize,
    /// The types that only one person who is in can do.
    pub sole_skills: Vec<SoleSkill>,
    /// The day under each width of the fairness band, narrowest first.
    pub fairness: Vec<LimitPrice>,
    /// The day under each `max-type-share`, strictest first.
    pub variety: Vec<LimitPrice>,
}

/// One or two sentences for each question.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AdviceSummary {
    /// Who can be lent out, or what help is needed.
    pub staffing: String,
    /// Whom to train on what.
    pub training: String,
    /// The types that rest on one person.
    pub sole_skills: String,
    /// The price of fairness.
    pub fairness: String,
    /// The price of variety.
    pub variety: String,
}

/// How one planned day comes out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DayFigures {
    /// Tasks that are late by their expected times, overdue ones apart.
    pub late: usize,
    /// How many are late on average when the day is played.
    pub likely_late: f64,
    /// Overdue tasks that are left over.
    pub overdue_left: usize,
    /// Tasks that nobody gets today.
    pub left_over: usize,
    /// Their baselines.
    pub left_over_seconds: f64,
    /// The expected overrun.
    pub overrun_seconds: f64,
    /// How many times a limit is breached.
    pub breaches: usize,
}

/// How one day differs from another. Below zero is fewer, or less.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DayChange {
    /// In late tasks.
    pub late: i64,
    /// In overdue tasks that are left over.
    pub overdue_left: i64,
    /// In tasks left over.
    pub left_over: i64,
    /// In their baselines.
    pub left_over_seconds: f64,
    /// In expected overrun.
    pub overrun_seconds: f64,
}

/// More hours of one skill, from people outside today's team who work at the type's average pace.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Shortage {
    /// The skill.
    #[serde(rename = "type")]
    pub kind: String,
    /// The hours of all of them together.
    pub seconds: f64,
    /// When the first of them starts, such as `2026-03-17 09:00`.
    pub from: String,
    /// When the last of them is done.
    pub by: String,
    /// Each one's hours, in seconds after 1970 on the lead's clock.
    pub shifts: Vec<Span>,
}

/// What teaching one person one type would change today.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Training {
    /// Who would learn it.
    pub person: String,
    /// What they would learn.
    #[serde(rename = "type")]
    pub kind: String,
    /// In late tasks. Below zero is fewer.
    pub late_change: i64,
    /// In tasks left over.
    pub left_over_change: i64,
    /// In the baselines of the tasks left over.
    pub left_over_change_seconds: f64,
    /// In expected overrun, which grows where more work gets done.
    pub overrun_change_seconds: f64,
    /// The day with it.
    pub after: DayFigures,
}

/// Types that rest on one person.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SoleSkill {
    /// The only one in today who can do them.
    pub person: String,
    /// The types.
    pub types: Vec<String>,
    /// How many tasks of those types are still to do.
    pub tasks: usize,
    /// The day without that person. Where there are many such people, only the largest cases are planned.
    pub without: Option<DayFigures>,
}

/// The day under one value of a limit.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LimitPrice {
    /// Which limit.
    pub limit: Limit,
    /// `None` is off.
    pub value: Option<f64>,
    /// Whether this is today's setting.
    pub is_current: bool,
    /// The day under it.
    pub after: DayFigures,
}

impl DayFigures {
    /// How this day differs from `before`.
    pub fn change_from(&self, before: &Self) -> DayChange {
        let more = |now: usize, then: usize| now as i64 - then as i64;
        let longer = |now: f64, then: f64| Length::from_seconds(now - then).seconds();
        DayChange {
            late: more(self.late, before.late),
            overdue_left: more(self.overdue_left, before.overdue_left),
            left_over: more(self.left_over, before.left_over),
            left_over_seconds: longer(self.left_over_seconds, before.left_over_seconds),
            overrun_seconds: longer(self.overrun_seconds, before.overrun_seconds),
        }
    }

    /// Pressing tasks that are not done in time.
    pub(super) fn unmet(&self) -> usize {
        self.late + self.overdue_left
    }
}

impl Advice {
    /// What lends out the spare people.
    pub fn lending_changes(&self) -> Vec<Change> {
        self.spare.iter().map(|name| absence(name)).collect()
    }

    /// What brings in the help for every shortage.
    pub fn help_changes(&self) -> Vec<Change> {
        self.shortages.iter().flat_map(Shortage::changes).collect()
    }
}

impl Shortage {
    pub(super) fn changes(&self) -> Vec<Change> {
        let borrow = |(number, &span): (usize, &Span)| Change::Borrow {
            person: format!("Extra help {number} ({})", self.kind),
            kind: self.kind.clone(),
            span,
        };
        (1..).zip(&self.shifts).map(borrow).collect()
    }
}

impl Training {
    /// What gives them the skill, at a trainee's pace.
    pub fn changes(&self) -> Vec<Change> {
        vec![Change::Train {
            person: self.person.clone(),
            kind: self.kind.clone(),
        }]
    }
}

impl SoleSkill {
    /// What takes the person out of today.
    pub fn changes(&self) -> Vec<Change> {
        vec![absence(&self.person)]
    }
}

impl LimitPrice {
    /// What sets the limit.
    pub fn changes(&self) -> Vec<Change> {
        vec![Change::Limit {
            limit: self.limit,
            value: self.value,
        }]
    }
}

pub(super) fn absence(person: &str) -> Change {
    Change::Present {
        person: person.to_owned(),
        present: false,
    }
}
