//! Counts the late tasks of a plan, by working through each person's queue.

use std::collections::BTreeMap;

use crate::queue::chance::risk;
use crate::{Plan, Problem, Queued, queue};

/// How the pressing tasks of one priority fare.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Lateness {
    /// The priority that these counts are for.
    pub priority: u32,
    /// How many of its tasks have a [`Group::due`](crate::Group::due).
    pub pressing: u64,
    /// How many of those are left over, or finished after it by expected times.
    pub late: u64,
    /// How many to expect to be late when the day is played.
    pub expected: f64,
    /// The same as the ranking counts it, where a task that is nine in ten to be on time counts nothing.
    pub risk: f64,
}

/// For each priority that has pressing tasks, the highest first. `given` counts each group's assigned tasks.
pub(super) fn lateness(problem: &Problem, plan: &Plan, given: &[u64]) -> Vec<Lateness> {
    let mut by_priority: BTreeMap<u32, Lateness> = BTreeMap::new();
    for (group, given) in problem.groups.iter().zip(given) {
        if group.due.is_some() {
            let left_over = u64::from(group.count) - given;
            let counts = by_priority.entry(group.priority).or_default();
            counts.priority = group.priority;
            counts.pressing += u64::from(group.count);
            counts.late += left_over;
            counts.expected += left_over as f64;
            counts.risk += left_over as f64;
        }
    }
    if by_priority.is_empty() {
        return Vec::new();
    }
    for (person, tasks) in (0..).zip(Queued::by_person(problem, plan)) {
        for turn in queue(&problem.workday(person), &tasks) {
            if let Some(counts) = by_priority.get_mut(&tasks[turn.task].priority) {
                counts.late += u64::from(turn.late);
                counts.expected += turn.late_chance;
                counts.risk += risk(turn.late_chance);
            }
        }
    }
    by_priority.into_values().collect()
}
