//! The day's hours and deadlines in the solver's terms: milliseconds after the midnight that begins today.

use evenhand_clock::{Instant, Length};
use evenhand_solver::{Millis, Queued, Workday};
use evenhand_tables::Status;

use crate::day::{Day, Deadline, PersonId, Task};

/// Tasks due further ahead than this many days are equally far from urgent.
const LAST_DUE_DAY: i32 = 10;

impl Day {
    pub(crate) fn solver_time(&self, instant: Instant) -> Millis {
        (instant - self.today.start()).millis()
    }

    pub(crate) fn instant_of(&self, time: Millis) -> Instant {
        self.today.start() + Length::from_millis(time)
    }

    /// What a pressing task is planned for. An overdue one has until the end of today.
    pub(crate) fn due_today(&self, task: &Task) -> Option<Instant> {
        if self.is_overdue(task) {
            return Some(self.end());
        }
        self.deadline(task).filter(|_| self.is_pressing(task))
    }

    /// In how many days it is due. Whatever is pressing counts as due today.
    pub(super) fn due_day(&self, task: &Task) -> Option<i32> {
        let date = match self.line(task).deadline? {
            _ if self.is_pressing(task) => self.today,
            Deadline::At(instant) => instant.date(),
            Deadline::EndOf(date) => date,
        };
        Some(date.days_since(self.today).clamp(0, LAST_DUE_DAY))
    }

    /// The person's working spans that are still ahead.
    pub(crate) fn workday(&self, person: PersonId) -> Workday {
        let hours = &self.people[person].hours;
        let mut from = hours.free_from(self.now);
        let mut spans = Vec::new();
        for away in hours.away() {
            if away.start > from {
                spans.push(self.solver_time(from)..self.solver_time(away.start));
                from = away.end;
            }
        }
        let end = hours.span().end.max(from);
        spans.push(self.solver_time(from)..self.solver_time(end));
        Workday::new(spans)
    }

    /// The task as it would stand in that person's queue.
    pub(super) fn queued(&self, task: &Task, person: PersonId) -> Queued {
        let offer = self.timing(task).offer_or_typical(person);
        let mut queued = Queued::new(offer.time.into(), self.priority(task));
        queued.deviation = offer.deviation.into();
        queued.due = self.due_today(task).map(|due| self.solver_time(due));
        queued.due_day = self.due_day(task);
        queued.started = task.status == Status::Started;
        queued
    }

    /// Sorts the soonest due first, and those with no deadline last.
    pub(crate) fn soonest_due(&self, task: &Task) -> impl Ord + Copy + use<> {
        let deadline = self.deadline(task);
        (deadline.is_none(), deadline)
    }
}
