//! One task as a page or a printed list shows it, in the lead's own words.

use evenhand_clock::{Instant, Length, Span};
use evenhand_tables::Status;
use serde::{Deserialize, Serialize};

use super::{Queues, words};
use crate::day::{Day, Deadline, Task, TaskId};
use crate::workspace::TaskKey;

/// A task that is on time by expected times is at risk from this chance of being late.
const AT_RISK_CHANCE: f64 = 0.25;

/// How a task stands to its deadline. The worst sorts last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Timeliness {
    /// It has none, or is done or on hold.
    NoDeadline,
    /// It is not pressing.
    Later,
    /// It is pressing, and safely planned.
    OnTime,
    /// It is on time by expected times, but could well be late.
    AtRisk,
    /// Its deadline has passed.
    Overdue,
    /// By expected times it is finished after its deadline, or not today.
    Late,
}

/// One task.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TaskRow {
    /// Names it in a [`Change`](crate::Change).
    pub key: TaskKey,
    /// Its id, with its number if its row stands for several.
    pub task: String,
    /// Its type.
    pub kind: String,
    /// `None` where left over.
    pub person: Option<String>,
    /// Who has it in the tasks file, whatever the plan does with it.
    pub previous_owner: Option<String>,
    /// In its person's queue, from 1.
    pub place: Option<u32>,
    /// 1 is the highest.
    pub priority: Option<u32>,
    /// As the file has it, such as "High".
    pub priority_word: Option<String>,
    /// A task on hold is open.
    pub status: Status,
    /// As the file has it, unless the lead has marked it since.
    pub status_word: String,
    /// Whether it waits on someone else.
    pub on_hold: bool,
    /// Whether it must stay with its person.
    pub pinned: bool,
    /// Its deadline as text: the time alone if that is today.
    pub due: Option<String>,
    /// For a date without a time, the midnight that ends it.
    pub deadline: Option<Instant>,
    /// Whether its deadline is a date without a time.
    pub due_is_whole_day: bool,
    /// How it stands to its deadline.
    pub timeliness: Timeliness,
    /// Such as "4 days overdue" or "will be late". Empty where there is nothing to warn of.
    pub warning: String,
    /// `None` unless it is pressing and not overdue.
    pub late_chance: Option<f64>,
    /// When it should start and finish.
    pub span: Option<Span>,
    /// The time that it is meant to take.
    pub baseline_seconds: f64,
    /// The time that it is expected to take its person.
    pub time_seconds: Option<f64>,
    /// The chance that it outlasts its baseline.
    pub miss_chance: Option<f64>,
    /// The file's other columns, as headers and values.
    pub extras: Vec<(String, String)>,
}

impl Day {
    pub(super) fn label(&self, id: TaskId) -> String {
        let line = self.line(&self.tasks[id]);
        match line.count() {
            1 => line.id.clone(),
            _ => format!("{} #{}", line.id, line.place_of(id) + 1),
        }
    }

    /// A date without a time is a day overdue on the day after it.
    pub(super) fn overdue_by(&self, task: &Task) -> Option<Length> {
        let deadline = self.line(task).deadline.filter(|_| self.is_overdue(task))?;
        let now = self
            .now
            .unwrap_or(self.span().start.max(self.today.start()));
        Some(match deadline {
            Deadline::At(instant) if now - instant < Length::DAY => now - instant,
            Deadline::At(instant) => now.date().start() - instant.date().start(),
            Deadline::EndOf(date) => now.date().start() - date.start(),
        })
    }

    pub(super) fn priority_word(&self, task: &Task) -> Option<String> {
        let given = &self.line(task).given;
        let own_word = given
            .spelling
            .priority
            .as_deref()
            .filter(|word| !word.is_empty());
        own_word
            .map(str::to_owned)
            .or(given.priority.map(|number| number.to_string()))
    }

    pub(super) fn status_word(&self, task: &Task) -> String {
        let given = &self.line(task).given;
        let is_as_given =
            task.status == given.status && (task.is_done() || task.on_hold == given.on_hold);
        let own_word = given
            .spelling
            .status
            .as_deref()
            .filter(|word| is_as_given && !word.is_empty());
        let usual_word = match task.status {
            Status::Done => "Done",
            _ if task.on_hold => "On hold",
            Status::Started => "Started",
            _ => "Open",
        };
        own_word.unwrap_or(usual_word).to_owned()
    }

    fn due_text(&self, deadline: Deadline) -> String {
        match deadline {
            Deadline::At(instant) if instant.date() == self.today => instant.time().to_string(),
            _ => words::deadline(deadline),
        }
    }
}

impl Queues {
    pub(super) fn timeliness(&self, day: &Day, id: TaskId) -> Timeliness {
        let task = &day.tasks[id];
        if !task.is_to_do() || day.deadline(task).is_none() {
            return Timeliness::NoDeadline;
        }
        if day.is_overdue(task) {
            return Timeliness::Overdue;
        }
        match self.late_chance(day, id) {
            None => Timeliness::Later,
            Some(_) if self.is_late(day, id) => Timeliness::Late,
            Some(chance) if chance >= AT_RISK_CHANCE => Timeliness::AtRisk,
            Some(_) => Timeliness::OnTime,
        }
    }

    /// Whether it is late or overdue, or is not pressing but is so far down a queue that it ends after its deadline.
    pub(super) fn ends_past_deadline(&self, day: &Day, id: TaskId) -> bool {
        let task = &day.tasks[id];
        let planned = self.span(id).zip(day.deadline(task));
        day.is_overdue(task)
            || self.is_behind(day, id)
            || planned.is_some_and(|(span, deadline)| span.end > deadline)
    }

    pub(super) fn warning(&self, day: &Day, id: TaskId) -> String {
        if let Some(length) = day.overdue_by(&day.tasks[id]) {
            return format!("{} overdue", words::rough_length(length));
        }
        match self.timeliness(day, id) {
            Timeliness::Late => "will be late".into(),
            Timeliness::AtRisk => "may be late".into(),
            _ => String::new(),
        }
    }

    pub(super) fn row(&self, day: &Day, id: TaskId) -> TaskRow {
        let task = &day.tasks[id];
        let line = day.line(task);
        let assignment = self.assignment(day, &[id]);
        let extra = |column: usize| {
            (
                day.extra_headers[column].clone(),
                day.extra(line, column).to_owned(),
            )
        };
        TaskRow {
            key: day.key(id),
            task: day.label(id),
            kind: assignment.kind,
            person: assignment.person,
            previous_owner: assignment.owner,
            place: assignment.place,
            priority: line.given.priority,
            priority_word: day.priority_word(task),
            status: task.status,
            status_word: day.status_word(task),
            on_hold: assignment.on_hold,
            pinned: assignment.pinned,
            due: line.deadline.map(|deadline| day.due_text(deadline)),
            deadline: day.deadline(task),
            due_is_whole_day: matches!(line.deadline, Some(Deadline::EndOf(_))),
            timeliness: self.timeliness(day, id),
            warning: self.warning(day, id),
            late_chance: assignment.late_chance,
            span: self.span(id),
            baseline_seconds: assignment.baseline_seconds,
            time_seconds: assignment.time_seconds,
            miss_chance: assignment.miss_chance,
            extras: day.carried_columns().into_iter().map(extra).collect(),
        }
    }
}
