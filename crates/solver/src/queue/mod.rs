//! The order in which one person works their tasks. The search, the checker and the report all take it from here.

pub(crate) mod chance;
pub(crate) mod triage;

use std::collections::BinaryHeap;

use self::chance::Work;
use self::triage::Pressing;
use crate::{Group, Millis, Offer, Plan, Problem, Workday};

/// A task lets more important ones go first only while its chance of being late stays below this.
/// Many tasks end up just within it, so it is far below the chance that the ranking accepts.
const SAFE_CHANCE: f64 = 0.001;

/// One task that a person has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Queued {
    /// The time that it is expected to take.
    pub time: Millis,
    /// The standard deviation of that time.
    pub deviation: Millis,
    /// As [`Group::priority`].
    pub priority: u32,
    /// As [`Group::due`].
    pub due: Option<Millis>,
    /// As [`Group::due_day`].
    pub due_day: Option<i32>,
    /// As [`Group::started`].
    pub started: bool,
}

/// A task's turn in a queue.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Turn {
    /// The task's index among those given.
    pub task: usize,
    /// When it is expected to start.
    pub start: Millis,
    /// When it is expected to be finished.
    pub finish: Millis,
    /// Whether it is pressing and, by expected times, finished after its deadline.
    pub late: bool,
    /// The chance of that when the day is played.
    pub late_chance: f64,
}

impl Queued {
    /// A task that has no deadline and a certain time.
    pub fn new(time: Millis, priority: u32) -> Self {
        Self {
            time,
            deviation: 0,
            priority,
            due: None,
            due_day: None,
            started: false,
        }
    }

    /// One of the group's tasks, as done by the person who makes the offer.
    pub fn of(group: &Group, offer: &Offer) -> Self {
        Self {
            time: offer.time.into(),
            deviation: offer.deviation.into(),
            priority: group.priority,
            due: group.due,
            due_day: group.due_day,
            started: group.started,
        }
    }

    /// Each person's tasks under a plan for the problem.
    pub(crate) fn by_person(problem: &Problem, plan: &Plan) -> Vec<Vec<Self>> {
        let mut tasks = vec![Vec::new(); problem.people.len()];
        for share in plan.shares() {
            let group = &problem.groups[share.group as usize];
            if let Some(offer) = group.offer(share.person) {
                let copies = std::iter::repeat_n(Self::of(group, offer), share.count as usize);
                tasks[share.person as usize].extend(copies);
            }
        }
        tasks
    }
}

/// Puts one person's tasks in the order of working.
///
/// Started tasks come first. The rest run by priority, then by deadline, then as given, except that a pressing task
/// moves up as far as it needs to be safely on time. One that cannot be saved, or only by making more tasks late,
/// does not move up.
pub fn queue(workday: &Workday, tasks: &[Queued]) -> Vec<Turn> {
    let mut order: Vec<usize> = (0..tasks.len())
        .filter(|&index| tasks[index].started)
        .collect();
    let started = work_of(tasks, &order);
    let deadlines = deadlines_to_keep(workday, tasks, started);
    order.extend(order_waiting(tasks, deadlines));

    let mut work = Work::default();
    let turn = |index: usize| {
        let task = &tasks[index];
        let start = workday.start_after(work.time);
        work = work.plus(task.time, task.deviation);
        let finish = workday.finish_of(work.time);
        let room = task.due.map(|due| workday.room_before(due));
        Turn {
            task: index,
            start: start.min(finish),
            finish,
            late: room.is_some_and(|room| work.time > room),
            late_chance: room.map_or(0.0, |room| work.chance_beyond(room)),
        }
    };
    order.into_iter().map(turn).collect()
}

fn work_of(tasks: &[Queued], indices: &[usize]) -> Work {
    let add = |work: Work, &index: &usize| work.plus(tasks[index].time, tasks[index].deviation);
    indices.iter().fold(Work::default(), add)
}

/// The waiting tasks whose deadlines are worth keeping, soonest first.
fn deadlines_to_keep(workday: &Workday, tasks: &[Queued], started: Work) -> Vec<Pressing> {
    let mut pressing = Vec::new();
    for (index, task) in tasks.iter().enumerate() {
        if let Some(due) = task.due.filter(|_| !task.started) {
            pressing.push(Pressing {
                task: index,
                time: task.time,
                deviation: task.deviation,
                priority: task.priority,
                room: workday.room_before(due),
            });
        }
    }
    pressing.sort_by_key(|task| (task.room, task.priority, task.time));
    let mut kept = triage::keep(started, &pressing).into_iter();
    pressing.retain(|_| kept.next() == Some(true));
    pressing
}

/// Fills the queue from its end. Each turn goes to the least important task that is safe there, or else to the one
/// that is due last.
fn order_waiting(tasks: &[Queued], mut deadlines: Vec<Pressing>) -> Vec<usize> {
    let rank = |index: usize| {
        let task = &tasks[index];
        let due = task.due.unwrap_or(Millis::MAX);
        (task.priority, due, task.due_day.unwrap_or(i32::MAX), index)
    };
    let mut is_free: Vec<bool> = tasks.iter().map(|task| !task.started).collect();
    for pressing in &deadlines {
        is_free[pressing.task] = false;
    }
    let all: Vec<usize> = (0..tasks.len()).collect();
    let mut work = work_of(tasks, &all);
    let free = all.into_iter().filter(|&index| is_free[index]);
    let mut safe: BinaryHeap<_> = free.map(rank).collect();

    let mut order = Vec::with_capacity(tasks.len());
    loop {
        while let Some(last) = deadlines.pop_if(|last| work.chance_beyond(last.room) < SAFE_CHANCE)
        {
            safe.push(rank(last.task));
        }
        let least_important = safe.pop().map(|(.., index)| index);
        let Some(index) = least_important.or_else(|| Some(deadlines.pop()?.task)) else {
            break;
        };
        work = work.minus(tasks[index].time, tasks[index].deviation);
        order.push(index);
    }
    order.reverse();
    order
}
