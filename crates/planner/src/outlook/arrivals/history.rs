//! Arrivals as the history shows them. Only `created` says when a task arrived: the day it was finished does not.
//!
//! A history holds the tasks that were finished within some period. It lacks those that arrived before that period and
//! were finished quickly, so earlier days are left out. It also lacks those that are still open, which today's tasks
//! supply.

use std::collections::BTreeSet;

use evenhand_clock::Date;
use evenhand_forecast::{Arrival, Arrivals, Scatter};
use evenhand_tables::{Fault, History, Past};

use crate::day::{Day, TypeId};
use crate::desk::library::table;
use crate::{Desk, count_of};

/// With no work for longer than this, what lies on the other side is a stray date or another export.
const LONGEST_GAP_DAYS: i32 = 21;
/// At least this share of the history's rows must say when they were created.
const LEAST_DATED_HISTORY: f64 = 0.5;
/// Today's tasks make up for what the history lacks if this share of them do.
const LEAST_DATED_TASKS: f64 = 0.9;
/// Otherwise the last days are left out: as many as it takes for this share of tasks to be finished.
const FINISHED_SHARE: f64 = 0.95;
/// Ends the fix of every refusal that typed-in arrivals would settle.
pub const OR_TYPE_IN_ARRIVALS: &str = "or type in how many tasks of each type arrive a day";

pub(super) struct Learned {
    arrivals: Arrivals,
    /// Makes up for the rows that do not say when they were created.
    factor: f64,
    pub(super) note: String,
}

/// Both days are included.
#[derive(Clone, Copy)]
struct Period {
    first: Date,
    last: Date,
}

impl Learned {
    pub(super) fn new(desk: &Desk) -> Result<Self, Fault> {
        let day = &desk.day;
        let Some((loaded, history)) = table!(desk.library, History) else {
            return Err(Fault::new(
                "",
                "The outlook needs to know what arrives, and there is no history",
                format!("Add a history with a created column, {OR_TYPE_IN_ARRIVALS}"),
            ));
        };
        let file = &loaded.read.reading.name;
        let mut arrivals = finished_arrivals(day, history);
        let dated_share = arrivals.len() as f64 / history.rows.len().max(1) as f64;
        if dated_share < LEAST_DATED_HISTORY {
            return Err(Fault::new(
                file,
                "the history does not say on what date its tasks arrived, and the day of finishing cannot stand in",
                format!("Export it with a created column, {OR_TYPE_IN_ARRIVALS}"),
            ));
        }

        let worked = worked_period(history, day.today);
        let is_whole = tasks_complete_it(day, worked);
        let mut period = worked;
        if !is_whole {
            period.last = worked.last.plus_days(-days_to_finish(history));
        }
        period.last = period.last.min(day.today.plus_days(-1));
        arrivals.extend(open_arrivals(day, worked));

        let learned = Arrivals::learn(&arrivals, day.types.len(), period.first, period.last);
        let was_cut = !is_whole && period.last < worked.last.min(day.today.plus_days(-1));
        Ok(Self {
            arrivals: learned.ok_or_else(|| too_short(file, period, was_cut))?,
            factor: 1.0 / dated_share,
            note: note(period, was_cut),
        })
    }

    pub(super) fn expected(&self, type_id: TypeId, date: Date) -> f64 {
        self.factor * self.arrivals.expected(number(type_id), date)
    }

    pub(super) fn scatter(&self) -> Scatter {
        self.arrivals.scatter
    }
}

impl Period {
    fn days(self) -> i32 {
        (self.last.days_since(self.first) + 1).max(0)
    }
}

fn number(type_id: TypeId) -> u32 {
    usize::from(type_id) as u32
}

fn finished_arrivals(day: &Day, history: &History) -> Vec<Arrival> {
    let names = history.types.all().iter();
    let types: Vec<Option<TypeId>> = names.map(|name| day.find_type(name)).collect();
    let arrival = |past: &Past| {
        Some(Arrival {
            kind: number(types[past.kind as usize]?),
            date: past.created?,
            count: past.count,
        })
    };
    history.rows.iter().filter_map(arrival).collect()
}

/// Those of today's tasks that the history cannot hold.
fn open_arrivals(day: &Day, worked: Period) -> Vec<Arrival> {
    let history_has_today = worked.last >= day.today;
    let mut arrivals = Vec::new();
    for task in &day.tasks {
        let line = day.line(task);
        let is_in_history = task.is_done() && (task.done_earlier || history_has_today);
        let created = line.given.created.and_then(|created| created.date());
        if let Some(date) = created.filter(|_| !is_in_history) {
            arrivals.push(Arrival {
                kind: number(line.type_id),
                date,
                count: 1,
            });
        }
    }
    arrivals
}

/// The last unbroken period of work up to today that is long enough to learn from, or else the longest.
fn worked_period(history: &History, today: Date) -> Period {
    let worked_on = |past: &Past| past.day.map(Date::from_days).or(past.created);
    let mut dates = BTreeSet::new();
    dates.extend(history.rows.iter().filter_map(worked_on));
    let dates: Vec<Date> = dates.range(..=today).copied().collect();
    let periods = dates
        .chunk_by(|earlier, later| later.days_since(*earlier) <= LONGEST_GAP_DAYS)
        .map(|dates| Period {
            first: dates[0],
            last: dates[dates.len() - 1],
        });
    let best = periods.max_by_key(|period| period.days().min(Arrivals::FEWEST_DAYS));
    best.unwrap_or(Period {
        first: today,
        last: today,
    })
}

/// Whether every task that was open at the history's end is among today's, with the date on which it was created.
fn tasks_complete_it(day: &Day, worked: Period) -> bool {
    let mut days_between =
        (1..day.today.days_since(worked.last)).map(|days| worked.last.plus_days(days));
    let mut open = 0;
    let mut dated = 0;
    for task in day.tasks.iter().filter(|task| !task.is_done()) {
        let created = day.line(task).given.created;
        open += 1;
        dated += u32::from(created.is_some_and(|created| created.date().is_some()));
    }
    !day.task_tables.is_empty()
        && f64::from(dated) >= LEAST_DATED_TASKS * f64::from(open)
        && !days_between.any(|date| day.calendar.is_working_day(date))
}

/// Nearly all tasks are finished within this many days of their arrival.
fn days_to_finish(history: &History) -> i32 {
    let wait = |past: &Past| Some(Date::from_days(past.day?).days_since(past.created?));
    let mut waits: Vec<i32> = history.rows.iter().filter_map(wait).collect();
    waits.sort_unstable();
    let place = (FINISHED_SHARE * waits.len() as f64) as usize;
    waits.get(place).map_or(0, |&days| days.max(0))
}

fn too_short(file: &str, period: Period, was_cut: bool) -> Fault {
    let days = count_of(period.days() as usize, "day", "days");
    let needed = Arrivals::FEWEST_DAYS;
    let mut problem = format!(
        "the history is too short: it shows all arrivals on {days} before today, and the outlook needs {needed}"
    );
    if was_cut {
        problem += ". Its last days do not count, because it lacks the tasks that were still open";
    }
    Fault::new(
        file,
        problem,
        format!("Export a longer period, {OR_TYPE_IN_ARRIVALS}"),
    )
}

fn note(period: Period, was_cut: bool) -> String {
    let mut note = format!(
        "Arrivals are learned from the tasks created from {} to {}.",
        period.first.in_words(),
        period.last.in_words()
    );
    if was_cut {
        note +=
            " Later days are left out, because the history lacks the tasks that were still open.";
    }
    note
}
