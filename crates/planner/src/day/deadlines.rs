//! The day's own stretch of the time line, and where each task's deadline lies on it.

use evenhand_clock::{Date, Instant, Length, Span, TimeOfDay};

use super::{Day, Deadline, Line, Person, Task, TypeId};

impl Day {
    /// From the first shift's start to the last one's end, among the people who came in.
    pub(crate) fn span(&self) -> Span {
        self.span
    }

    /// Midnight, or the end of the last shift if that is later. An overdue task is ranked as if it were due then.
    pub(crate) fn end(&self) -> Instant {
        self.span.end.max(self.today.end())
    }

    /// A task's `due`, or else its `created` plus its type's turnaround.
    pub(crate) fn deadline(&self, task: &Task) -> Option<Instant> {
        self.line(task).deadline.map(Deadline::instant)
    }

    /// Whether it is still to do, and due before the team's next working day begins.
    pub(crate) fn is_pressing(&self, task: &Task) -> bool {
        let is_before_then = |deadline| deadline <= self.next_day_begins;
        task.is_to_do() && self.deadline(task).is_some_and(is_before_then)
    }

    /// Whether it is still to do, and its deadline has passed. With no time of day, that means before today.
    pub(crate) fn is_overdue(&self, task: &Task) -> bool {
        let now = self.now.unwrap_or(self.today.start());
        task.is_to_do() && self.deadline(task).is_some_and(|deadline| deadline <= now)
    }

    /// For a task of the type that arrives on that date, at `time` after midnight if that is known.
    pub(crate) fn deadline_on_arrival(
        &self,
        type_id: TypeId,
        date: Date,
        time: Option<Length>,
    ) -> Option<Deadline> {
        let turnaround = self.types[type_id].turnaround?;
        Some(self.calendar.deadline(turnaround, date, time))
    }

    /// Once everyone's hours are known.
    pub(super) fn lay_out_time_line(&mut self) {
        let usual = evenhand_tables::Hours::default().span_on(self.today);
        let came_in = || self.people.iter().filter(|person| person.present);
        let shifts = || came_in().map(|person| person.hours.span());
        self.span = shifts().reduce(enclosing).unwrap_or(usual);

        let still_ahead = shifts().filter(|shift| self.now.is_none_or(|now| now < shift.end));
        let ahead = still_ahead.reduce(enclosing).unwrap_or(self.span);
        self.clock_turns = clock_turns(self.today, ahead);

        let team = self.people.iter().filter(|person| person.listed);
        let next_starts = team.filter_map(|person| self.next_start(person));
        let next_date = self.calendar.next_working_day(self.today);
        let next_start = next_starts
            .min()
            .unwrap_or(next_date.at(usual.start.time()));
        self.next_day_begins = next_start
            .max(self.span.end)
            .max(self.now.unwrap_or(next_start));
    }

    /// When their shift begins on the working day after the one that they are on.
    fn next_start(&self, person: &Person) -> Option<Instant> {
        let start = person.hours.span().start;
        let date = self.calendar.next_working_day(start.date().min(self.today));
        let hours = self.hours_on(person, date)?;
        Some(hours.span().start)
    }

    /// The instant of the day at which the clock shows that time.
    pub(crate) fn at(&self, time: TimeOfDay) -> Instant {
        self.clock_turns.next(time)
    }

    pub(super) fn deadline_of(&self, line: &Line) -> Option<Deadline> {
        let Some(due) = line.given.due else {
            let created = line.given.created?;
            let date = created.date().unwrap_or(self.today);
            return self.deadline_on_arrival(line.type_id, date, created.since_midnight());
        };
        Some(match (due.date(), due.since_midnight()) {
            (Some(date), Some(time)) => Deadline::At(date.start() + time),
            (date, None) => Deadline::EndOf(date.unwrap_or(self.today)),
            // Midnight as a time to be done by is the one ahead.
            (None, Some(time)) => match self.at(time.into()) {
                instant if instant == self.clock_turns => Deadline::At(instant + Length::DAY),
                instant => Deadline::At(instant),
            },
        })
    }
}

fn enclosing(a: Span, b: Span) -> Span {
    Span::new(a.start.min(b.start), a.end.max(b.end))
}

/// The start of the 24 hours in which a time without a date is taken to lie. That is midnight, unless the shifts
/// cross it: then it is the middle of the hours in which nobody works.
fn clock_turns(today: Date, shifts: Span) -> Instant {
    if shifts.start >= today.start() && shifts.end < today.end() {
        return today.start();
    }
    let unworked = (Length::DAY - shifts.length()).max(Length::ZERO);
    shifts.start - unworked * 0.5
}
