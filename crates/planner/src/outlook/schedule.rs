//! What is known of each day before it is played: who is in, what is expected to arrive, and when that will be due.

use evenhand_clock::{Date, Instant, Length, Span};
use evenhand_tables::Fault;
use typed_index_collections::TiVec;

use super::WhatIf;
use super::arrivals::Expected;
use super::promises::promises;
use super::request::team_member;
use super::rota::{self, Shift, Worker};
use crate::day::{Day, TypeId};

#[derive(Clone)]
pub(super) struct ScheduledDay {
    pub(super) date: Date,
    /// `None` where the whole day is ahead.
    pub(super) now: Option<Instant>,
    pub(super) shifts: Vec<Shift>,
    pub(super) arriving: TiVec<TypeId, f64>,
    /// An arriving task gets one of its type's, at random. A type with no deadlines has none.
    pub(super) deadlines: TiVec<TypeId, Vec<Instant>>,
    /// Whatever is due by then is pressing.
    pub(super) next_day_begins: Instant,
}

/// From today on, as things stand.
pub(super) fn plain(day: &Day, expected: &Expected, days: u32) -> Vec<ScheduledDay> {
    let promises = promises(day);
    let deadlines = |date: Date, span: Span| {
        let of_types = promises.iter();
        of_types
            .map(|promise| promise.map_or(Vec::new(), |promise| promise.deadlines(day, date, span)))
            .collect()
    };
    let rest_of_today = rest_of_today(day);
    let share_ahead = rest_of_today.length() / day.span().length().max(Length::minutes(1));
    let whole_day = expected.on(day, day.today);
    let mut schedule = vec![ScheduledDay {
        date: day.today,
        now: day.now,
        shifts: rota::shifts_today(day),
        arriving: whole_day.iter().map(|count| count * share_ahead).collect(),
        deadlines: deadlines(day.today, rest_of_today),
        next_day_begins: day.next_day_begins,
    }];
    for date in (1..days.cast_signed()).map(|days| day.today.plus_days(days)) {
        let shifts = rota::shifts_on(day, date);
        schedule.push(ScheduledDay {
            date,
            now: None,
            arriving: expected.on(day, date),
            deadlines: deadlines(date, rota::working_span(&shifts, date)),
            next_day_begins: rota::next_start(day, date),
            shifts,
        });
    }
    schedule
}

/// When tasks can still arrive today. With no time of day, today's tasks are taken to be all of today's work.
fn rest_of_today(day: &Day) -> Span {
    let span = day.span();
    span.overlap(Span::new(day.now.unwrap_or(span.end), span.end))
}

/// The same days, with the change made from tomorrow.
pub(super) fn changed(
    day: &Day,
    plain: &[ScheduledDay],
    what_if: &WhatIf,
) -> Result<Vec<ScheduledDay>, Fault> {
    let mut schedule = plain.to_vec();
    let later_days = &mut schedule[1..];
    let like = what_if.like.as_ref().map(|name| team_member(day, name));
    let extra = like.transpose()?.map_or(Worker::Newcomer, Worker::Member);
    for (later, plain) in later_days.iter_mut().zip(&plain[1..]) {
        for count in &mut later.arriving {
            *count *= what_if.volume;
        }
        for leave in &what_if.leave {
            let away = Worker::Member(team_member(day, &leave.person)?);
            if leave.covers(later.date) {
                later.shifts.retain(|shift| shift.worker != away);
            }
        }
        if let Some(shift) = extra_shift(plain, extra) {
            let shifts = std::iter::repeat_n(shift, what_if.extra_people as usize);
            later.shifts.extend(shifts);
        }
    }
    for leave in &what_if.leave {
        if !later_days.iter().any(|later| leave.covers(later.date)) {
            return Err(Fault::new(
                "",
                format!(
                    "{} is on none of the outlook's days after today",
                    leave.label()
                ),
                "Check the dates, or look further ahead",
            ));
        }
    }
    Ok(schedule)
}

/// A newcomer works five days a week: the team's from Monday to Friday.
fn extra_shift(day: &ScheduledDay, worker: Worker) -> Option<Shift> {
    match worker {
        Worker::Member(_) => day
            .shifts
            .iter()
            .find(|shift| shift.worker == worker)
            .cloned(),
        Worker::Newcomer if day.date.is_weekend() => None,
        Worker::Newcomer => Some(Shift {
            worker,
            hours: rota::commonest_hours(&day.shifts)?,
        }),
    }
}
