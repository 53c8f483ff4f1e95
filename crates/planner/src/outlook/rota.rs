//! Who works when on the later days.

use std::collections::BTreeMap;

use evenhand_clock::{Date, Instant, Length, Span};
use evenhand_tables::Hours as StatedHours;

use crate::day::{Day, Hours, PersonId};

const WEEK: i32 = 7;

/// Whose skills and pace someone has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Worker {
    Member(PersonId),
    /// Someone new, who has every skill at a typical pace.
    Newcomer,
}

#[derive(Clone)]
pub(super) struct Shift {
    pub(super) worker: Worker,
    pub(super) hours: Hours,
}

pub(super) fn shifts_today(day: &Day) -> Vec<Shift> {
    let present = day.people.iter_enumerated();
    present
        .filter(|(_, person)| person.listed && person.is_in())
        .map(|(id, person)| Shift {
            worker: Worker::Member(id),
            hours: person.hours.clone(),
        })
        .collect()
}

/// By the rota, whose last week repeats once it has run out. Without one, the usual hours on each working day.
pub(super) fn shifts_on(day: &Day, date: Date) -> Vec<Shift> {
    let model = same_weekday_on_rota(day, date);
    if model.is_none() && !day.calendar.is_working_day(date) {
        return Vec::new();
    }
    let model = model.unwrap_or(date);
    let later_by = date.start() - model.start();
    let mut shifts = Vec::new();
    for (id, person) in day.people.iter_enumerated() {
        let hours = day.hours_on(person, model);
        if let Some(hours) = hours.filter(|hours| person.listed && hours.length() > Length::ZERO) {
            shifts.push(Shift {
                worker: Worker::Member(id),
                hours: moved(&hours, later_by),
            });
        }
    }
    shifts
}

/// The date itself, or the last one on its weekday that a rota covers.
fn same_weekday_on_rota(day: &Day, date: Date) -> Option<Date> {
    let weeks_ahead = date.days_since(day.today) / WEEK;
    let mut same_weekdays = (0..=weeks_ahead + 1).map(|weeks| date.plus_days(-WEEK * weeks));
    same_weekdays.find(|&date| day.rota_covers(date))
}

fn moved(hours: &Hours, by: Length) -> Hours {
    let later = |span: &Span| Span::new(span.start + by, span.end + by);
    Hours::new(later(&hours.span()), hours.away().iter().map(later))
}

/// From the first shift's start to the last one's end. With no shifts, office hours.
pub(super) fn working_span(shifts: &[Shift], date: Date) -> Span {
    let spans = shifts.iter().map(|shift| shift.hours.span());
    let enclosing = |a: Span, b: Span| Span::new(a.start.min(b.start), a.end.max(b.end));
    spans
        .reduce(enclosing)
        .unwrap_or(StatedHours::default().span_on(date))
}

/// When the team next starts work after that date. Whatever is due by then is pressing on it.
pub(super) fn next_start(day: &Day, date: Date) -> Instant {
    for later in (1..=WEEK).map(|days| date.plus_days(days)) {
        let shifts = shifts_on(day, later);
        if !shifts.is_empty() {
            return working_span(&shifts, later).start;
        }
    }
    date.end()
}

/// The hours that most people have on that date.
pub(super) fn commonest_hours(shifts: &[Shift]) -> Option<Hours> {
    let key = |shift: &Shift| (shift.hours.length(), shift.hours.span());
    let mut counts = BTreeMap::new();
    for shift in shifts {
        *counts.entry(key(shift)).or_insert(0) += 1;
    }
    let commonest = shifts
        .iter()
        .max_by_key(|shift| (counts[&key(shift)], key(shift)));
    commonest.map(|shift| shift.hours.clone())
}

/// What had to be assumed about the days up to `last`.
pub(super) fn note(day: &Day, last: Date) -> Option<String> {
    let mut later = (1..=last.days_since(day.today)).map(|days| day.today.plus_days(days));
    let uncovered = later.find(|&date| !day.rota_covers(date))?;
    if day.rota_covers(day.today) {
        return Some(format!(
            "The rota does not reach {}, so its last week is repeated. Add a longer rota for the real shifts.",
            uncovered.in_words()
        ));
    }
    let mut coming_week = (1..=WEEK).map(|days| day.today.plus_days(days));
    let days = match coming_week.all(|date| day.calendar.is_working_day(date)) {
        true => "on all seven days of the week, as the history shows weekend work",
        false => "from Monday to Friday",
    };
    Some(format!(
        "There is no rota, so everyone is taken to work their usual hours {days}. \
         Add a rota with dates or weekdays for days off and leave."
    ))
}
