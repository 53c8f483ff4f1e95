//! Each person's hours on a date: by the rota or the team table, and then the lead's edits.

use evenhand_clock::{Date, Instant, Length, Span};
use evenhand_tables::{Duty, Fault, Hours as StatedHours, Member, Team};

use super::{Day, Hours, Person};
use crate::workspace::PersonEdit;

/// Less rest than this after a night means that the rota has moved someone to another shift.
const SHORT_REST: Length = Length::hours(12);
/// A typed time this soon after the end of last night's shift still speaks of that shift.
const AFTER_A_NIGHT: Length = Length::hours(3);

/// What is said of one person on one date.
pub(super) struct Shift {
    pub(super) is_in: bool,
    /// If they are not in, the hours that they would have if they were called in.
    pub(super) stated: StatedHours,
}

impl Day {
    /// `None` on a day off. Where no rota covers the date they have their usual hours, whether or not the team works
    /// then. Today's absences and overtime are left out.
    pub(crate) fn hours_on(&self, person: &Person, date: Date) -> Option<Hours> {
        let shift = self.shift_on(person, date);
        let is_in = shift.is_in && person.edit.borrowed.is_none();
        is_in.then(|| Hours::new(shift.stated.span_on(date), shift.stated.away_on(date)))
    }

    /// Whether a rota says who works on that date.
    pub(crate) fn rota_covers(&self, date: Date) -> bool {
        self.teams().any(|team| team.is_rota() && team.covers(date))
    }

    pub(super) fn teams(&self) -> impl Iterator<Item = &Team> {
        self.team_tables.iter().filter_map(|loaded| loaded.team())
    }

    /// Their row in each team table that has one, newest first.
    pub(super) fn memberships<'a>(
        &'a self,
        person: &'a Person,
    ) -> impl Iterator<Item = (&'a Team, &'a Member)> {
        person.rows.iter().filter_map(|&(table, row)| {
            let team = self.team_tables[table].team()?;
            Some((team, &team.rows[row]))
        })
    }

    /// Sets everyone's hours for today.
    pub(super) fn add_shifts(&mut self, now_is_typed: bool) -> Result<(), Fault> {
        for id in self.people.keys() {
            let person = &self.people[id];
            let date = self.date_of_shift(person, now_is_typed);
            let shift = self.shift_on(person, date);
            let hours = with_overtime(&shift.stated, date, &person.edit);
            let person = &mut self.people[id];
            person.present = shift.is_in && person.edit.present != Some(false);
            person.left_at = person
                .edit
                .left_at
                .map(|at| left_at(&hours, self.today, at.into()));
            person.hours = hours;
            person.stated = shift.stated;
        }
        self.check_rota()
    }

    /// In the small hours, a night shift is the one that began yesterday.
    fn date_of_shift(&self, person: &Person, now_is_typed: bool) -> Date {
        let yesterday = self.today.plus_days(-1);
        let (Some(now), Some(last)) = (self.now, self.hours_on(person, yesterday)) else {
            return self.today;
        };
        let ended = last.span().end;
        let next_start = self
            .hours_on(person, self.today)
            .map(|own| own.span().start);
        let works_again_soon = next_start.is_some_and(|start| start < ended + SHORT_REST);
        let grace = match now_is_typed && !works_again_soon {
            true => AFTER_A_NIGHT,
            false => Length::ZERO,
        };
        if ended > self.today.start() && now < ended + grace {
            yesterday
        } else {
            self.today
        }
    }

    fn shift_on(&self, person: &Person, date: Date) -> Shift {
        let mut shift = self.shift_in_tables(person, date);
        if let Some(edit) = self.hours_edit(person, date) {
            shift.is_in |= edit.present == Some(true);
            edit.change_hours(&mut shift.stated);
        }
        shift
    }

    /// On a rota each day has its own hours, so a change holds only for the day that it was made on.
    pub(super) fn hours_edit<'a>(&self, person: &'a Person, date: Date) -> Option<&'a PersonEdit> {
        if !self.memberships(person).any(|(team, _)| team.is_rota()) {
            return Some(&person.edit);
        }
        person.edit.today.as_deref().filter(|_| date <= self.today)
    }

    /// A rota knows the day better than a list does, but an absence in either holds.
    fn shift_in_tables(&self, person: &Person, date: Date) -> Shift {
        let duties = |of_rotas: bool| {
            let tables = self
                .memberships(person)
                .filter(move |(team, _)| team.is_rota() == of_rotas);
            tables.map(move |(team, member)| team.duty(member, date))
        };
        let by_rota = duties(true).find(|duty| *duty != Duty::NotCovered);
        let is_in = match &by_rota {
            _ if duties(false).any(|duty| duty == Duty::Off) => false,
            Some(duty) => *duty != Duty::Off,
            None => person.usually_in && !self.rota_covers(date),
        };
        let is_only_marked_in = is_in && by_rota.is_some();
        let stated = by_rota
            .into_iter()
            .chain(duties(false))
            .find_map(stated_hours);
        let stated = match stated {
            None if !is_only_marked_in => self.usual_hours(person),
            stated => stated,
        };
        Shift {
            is_in,
            stated: stated.unwrap_or_default(),
        }
    }

    /// Those of their nearest working day.
    fn usual_hours(&self, person: &Person) -> Option<StatedHours> {
        const WEEK: i32 = 7;
        let on_date = |date: Date| {
            let mut tables = self.memberships(person);
            tables.find_map(|(team, member)| stated_hours(team.duty(member, date)))
        };
        let nearest_first = (0..=WEEK).flat_map(|days| [-days, days]);
        nearest_first
            .map(|days| self.today.plus_days(days))
            .find_map(on_date)
    }

    /// A rota that has run out must not pass for a day on which everyone is in.
    fn check_rota(&self) -> Result<(), Fault> {
        let on_last_night = |person: &Person| person.hours.span().start < self.today.start();
        if self.rota_covers(self.today) || self.people.iter().any(on_last_night) {
            return Ok(());
        }
        for loaded in &self.team_tables {
            if let Some(range) = loaded.team().and_then(Team::rota_range) {
                let today = self.today.in_words();
                return Err(Fault::new(
                    &loaded.read.reading.name,
                    format!("the rota runs from {range}, and does not reach {today}"),
                    "Give a rota for that day, or plan one of its days",
                ));
            }
        }
        Ok(())
    }
}

/// `None` where the table has them off, or in without saying when.
fn stated_hours(duty: Duty) -> Option<StatedHours> {
    match duty {
        Duty::Works(hours) if hours != StatedHours::default() => Some(hours),
        _ => None,
    }
}

/// Overtime leaves the breaks where they are.
fn with_overtime(stated: &StatedHours, date: Date, edit: &PersonEdit) -> Hours {
    let span = edit.borrowed.unwrap_or(stated.span_on(date));
    let longer = Span::new(span.start - edit.early, span.end + edit.overtime.into());
    Hours::new(longer, stated.away_on(date))
}

/// When someone went home, from a time of day that was stored without its date.
fn left_at(hours: &Hours, today: Date, since_midnight: Length) -> Instant {
    let in_shift = hours.span().start.next(since_midnight.into());
    if hours.span().contains(in_shift) {
        in_shift
    } else {
        today.start() + since_midnight
    }
}
