//! Which of the day's tasks are the same to the solver.

use std::collections::BTreeMap;

use evenhand_clock::Length;
use evenhand_solver::Millis;
use evenhand_tables::{Fault, Status};

use super::Seats;
use super::owners::{Claim, claims};
use crate::day::{Day, MOST_PAIRS, PersonId, TaskId, TimingId, too_many_pairs};
use crate::{Mode, Settings};

/// A search is quick with up to this many pairs of a group and a person.
const FEW_PAIRS: usize = 300_000;

/// The steps that due times are rounded down to, each with the most pairs for which it is kept.
const DUE_STEPS: [(Length, usize); 5] = [
    (Length::minutes(5), FEW_PAIRS),
    (Length::minutes(15), MOST_PAIRS),
    (Length::minutes(30), MOST_PAIRS),
    (Length::hours(1), MOST_PAIRS),
    (Length::hours(4), MOST_PAIRS),
];

/// Tasks that agree in all of this are the same to the solver.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct GroupKey {
    pub(super) timing: TimingId,
    pub(super) priority: u32,
    pub(super) holder: Option<PersonId>,
    pub(super) pinned: bool,
    pub(super) started: bool,
    /// The only person who may get them. Unlike pinned tasks, they can be left over.
    pub(super) only: Option<PersonId>,
    pub(super) due: Option<Millis>,
    pub(super) due_day: Option<i32>,
}

pub(super) type Groups = BTreeMap<GroupKey, Vec<TaskId>>;

/// Due times are exact where the day is small, and are otherwise rounded down so that more tasks are alike.
pub(super) fn for_search(
    day: &Day,
    settings: &Settings,
    seats: &Seats,
    mode: Mode,
) -> Result<Groups, Fault> {
    let claims = settings
        .keep_owners
        .then(|| claims(day, settings, seats, mode));
    let exact = group(day, seats, mode, |id, key| {
        let task = &day.tasks[id];
        key.started = task.status == Status::Started && key.pinned;
        key.due_day = day.due_day(task);
        if settings.deadlines {
            key.due = day.due_today(task).map(|due| day.solver_time(due));
        }
        match claims.as_ref().and_then(|claims| claims[id]) {
            Some(Claim::Firm(owner)) => key.only = Some(owner),
            Some(Claim::Loose(owner)) => key.holder = Some(owner),
            None => {}
        }
    });
    if pairs(day, &exact) <= FEW_PAIRS {
        return Ok(exact);
    }
    for (step, most_pairs) in DUE_STEPS {
        let rounded = round_due_times(&exact, step);
        if pairs(day, &rounded) <= most_pairs {
            return Ok(rounded);
        }
    }
    Err(too_many_pairs())
}

/// By skills, priority and pins alone, whatever is due and whoever owns it.
pub(super) fn without_deadlines(day: &Day, seats: &Seats) -> Result<Groups, Fault> {
    let groups = group(day, seats, Mode::Plan, |_, _| {});
    if pairs(day, &groups) > MOST_PAIRS {
        return Err(too_many_pairs());
    }
    Ok(groups)
}

fn group(day: &Day, seats: &Seats, mode: Mode, refine: impl Fn(TaskId, &mut GroupKey)) -> Groups {
    let mut groups = Groups::new();
    for (id, task) in day.tasks.iter_enumerated() {
        let pinned = task.is_fixed();
        let holder = task.person.filter(|_| pinned || mode == Mode::Replan);
        // What is pinned to someone who is away stays with them, outside the search.
        let holder_is_away = holder.is_some_and(|person| seats.of(person).is_none());
        if !task.is_to_do() || holder_is_away {
            continue;
        }
        let mut key = GroupKey {
            timing: day.line(task).timing,
            priority: day.priority(task),
            holder,
            pinned,
            started: false,
            only: holder.filter(|_| pinned),
            due: None,
            due_day: None,
        };
        refine(id, &mut key);
        groups.entry(key).or_default().push(id);
    }
    groups
}

fn round_due_times(exact: &Groups, step: Length) -> Groups {
    let mut rounded = Groups::new();
    for (key, tasks) in exact {
        let due = key.due.map(|due| due - due.rem_euclid(step.millis()));
        rounded
            .entry(GroupKey { due, ..*key })
            .or_default()
            .extend(tasks);
    }
    rounded
}

fn pairs(day: &Day, groups: &Groups) -> usize {
    let takers = |key: &GroupKey| match key.only {
        Some(_) => 1,
        None => day.timings[key.timing].offers.len(),
    };
    groups.keys().map(takers).fold(0, usize::saturating_add)
}
