//! The rows that keep deadlines. `y3_7` counts those of `x3_7` that are on time.

use std::collections::BTreeMap;

use super::{Programme, Term, seconds, variable};
use crate::{Group, Millis, Offer, Plan, Queued, queue};

/// The standard deviations kept free before a due time, with which a task is about nine in ten to be on time.
const MARGIN: f64 = 1.3;

/// One person's tasks that are due at one time.
#[derive(Default)]
struct DueTogether {
    /// The time of each on-time variable.
    terms: Vec<Term>,
    /// How much of it the plan has on time.
    planned: Millis,
}

/// One person's pressing work.
#[derive(Default)]
struct Workload {
    started: Millis,
    by_due: BTreeMap<Millis, DueTogether>,
    /// Sums over the pressing tasks that they could take, whose ratio is the variance of a unit of work.
    variance: f64,
    time: f64,
}

/// Started tasks are first in any plan, so their deadlines need no rows.
pub(super) fn open_due(group: &Group) -> Option<Millis> {
    group.due.filter(|_| !group.started)
}

pub(super) fn on_time_variable(group: usize, offer: &Offer) -> String {
    format!("y{group}_{}", offer.person)
}

impl Programme<'_> {
    /// Asks for as many tasks on time as the plan has, in each priority.
    pub(super) fn deadlines(&mut self, plan: &Plan) {
        let problem = self.problem;
        if problem.groups.iter().all(|group| open_due(group).is_none()) {
            return;
        }
        let mut workloads: Vec<Workload> =
            problem.people.iter().map(|_| Workload::default()).collect();
        let mut by_priority: BTreeMap<u32, Vec<Term>> = BTreeMap::new();
        for (index, group) in problem.groups.iter().enumerate() {
            let Some(due) = open_due(group) else { continue };
            for offer in group.open_offers() {
                let name = on_time_variable(index, offer);
                let terms = [(1.0, name.clone()), (-1.0, variable(index, offer))];
                self.row(&format!("among_{name}"), terms, "<= 0");
                let workload = &mut workloads[offer.person as usize];
                let together = workload.by_due.entry(due).or_default();
                together.terms.push((seconds(offer.time), name.clone()));
                let count = f64::from(group.count);
                workload.variance +=
                    count * f64::from(offer.deviation) * f64::from(offer.deviation);
                workload.time += count * f64::from(offer.time);
                by_priority
                    .entry(group.priority)
                    .or_default()
                    .push((1.0, name));
            }
        }

        let mut on_time: BTreeMap<u32, u64> = BTreeMap::new();
        for (person, tasks) in (0..).zip(Queued::by_person(problem, plan)) {
            let workload = &mut workloads[person as usize];
            for turn in queue(&problem.workday(person), &tasks) {
                let task = &tasks[turn.task];
                if task.started {
                    workload.started += task.time;
                } else if let Some(due) = task.due.filter(|_| !turn.late) {
                    workload.by_due.entry(due).or_default().planned += task.time;
                    *on_time.entry(task.priority).or_default() += 1;
                }
            }
        }
        for (priority, terms) in by_priority {
            let least = on_time.get(&priority).copied().unwrap_or(0);
            self.row(&format!("on_time{priority}"), terms, &format!(">= {least}"));
        }
        for (person, workload) in (0..).zip(workloads) {
            self.due_times(person, workload);
        }
    }

    /// `due7_2` is person 7's on-time work up to their third due time. Its margin gives way as far as the plan's does.
    fn due_times(&mut self, person: u32, workload: Workload) {
        let workday = self.problem.workday(person);
        let variance_per_time = workload.variance / workload.time.max(1.0);
        let mut planned = 0;
        for (index, (due, mut together)) in workload.by_due.into_iter().enumerate() {
            let name = format!("due{person}_{index}");
            together.terms.push((-1.0, name.clone()));
            if index > 0 {
                together
                    .terms
                    .push((1.0, format!("due{person}_{}", index - 1)));
            }
            self.row(&format!("sum_{name}"), together.terms, "= 0");

            planned += together.planned;
            let room = workday.room_before(due).max(0);
            let margin = (MARGIN * (variance_per_time * room as f64).sqrt()) as Millis;
            let most = planned.max(room - margin - workload.started);
            self.row(
                &format!("by_{name}"),
                [(1.0, name)],
                &format!("<= {}", seconds(most)),
            );
        }
    }
}
