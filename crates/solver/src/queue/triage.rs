//! Chooses the deadlines to give up, where one person cannot keep them all.
//!
//! Those that are kept are best worked soonest due first. So this walks them in that order, and remembers for each
//! cost the choice that takes the least time (Lawler and Moore's recursion).

use super::chance::{Work, risk};
use crate::Millis;

/// With uncertain times, a late task weighs as much as this many of the next priority.
/// A strict order would give up whole tasks for a sliver of chance.
pub(crate) const PRIORITY_STEP: f64 = 8.0;
/// Keeps the weights of many priorities within what a float can tell apart.
const WEIGHT_RANGE: f64 = 1e12;
/// Beyond this many choices the recursion is thinned out, and is no longer exact.
const MOST_CHOICES: usize = 256;
const MOST_UNCERTAIN_CHOICES: usize = 24;

/// A task with a deadline.
pub(super) struct Pressing {
    /// Its index in the queue's input.
    pub(super) task: usize,
    pub(super) time: Millis,
    pub(super) deviation: Millis,
    pub(super) priority: u32,
    /// The working time before its deadline.
    pub(super) room: Millis,
}

/// One way to decide the tasks so far.
#[derive(Clone, Copy)]
struct Choice {
    cost: f64,
    work: Work,
    /// The last task given up, as an index into the list of [`GivenUp`].
    last_given_up: Option<usize>,
}

struct GivenUp {
    position: usize,
    previous: Option<usize>,
}

/// Which of the tasks keep their deadlines. They come soonest due first, after the work `ahead`.
pub(super) fn keep(ahead: Work, tasks: &[Pressing]) -> Vec<bool> {
    let is_certain = ahead.variance == 0.0 && tasks.iter().all(|task| task.deviation == 0);
    let weights = weights(tasks, is_certain);
    let mut kept = vec![true; tasks.len()];
    let to_beat = cost_of_keeping_all(ahead, tasks, &weights);
    if to_beat < 1.0 {
        return kept;
    }
    let most_choices = if is_certain {
        MOST_CHOICES
    } else {
        MOST_UNCERTAIN_CHOICES
    };

    let mut given_up = Vec::new();
    let mut choices = vec![Choice {
        cost: 0.0,
        work: ahead,
        last_given_up: None,
    }];
    let mut next = Vec::new();
    for (position, (task, &weight)) in tasks.iter().zip(&weights).enumerate() {
        next.clear();
        for choice in &choices {
            let work = choice.work.plus(task.time, task.deviation);
            next.push(Choice {
                cost: choice.cost + cost(work.chance_beyond(task.room), weight),
                work,
                ..*choice
            });
            if choice.cost + weight <= to_beat {
                next.push(Choice {
                    cost: choice.cost + weight,
                    work: choice.work,
                    last_given_up: Some(given_up.len()),
                });
                given_up.push(GivenUp {
                    position,
                    previous: choice.last_given_up,
                });
            }
        }
        keep_undominated(&mut next, most_choices);
        std::mem::swap(&mut choices, &mut next);
    }

    let mut link = choices[0].last_given_up;
    while let Some(index) = link {
        kept[given_up[index].position] = false;
        link = given_up[index].previous;
    }
    kept
}

/// Every chance counts, but priority only tells for the part that the ranking sees.
fn cost(chance: f64, weight: f64) -> f64 {
    chance + (weight - 1.0) * risk(chance)
}

fn cost_of_keeping_all(ahead: Work, tasks: &[Pressing], weights: &[f64]) -> f64 {
    let mut work = ahead;
    let mut total = 0.0;
    for (task, &weight) in tasks.iter().zip(weights) {
        work = work.plus(task.time, task.deviation);
        total += cost(work.chance_beyond(task.room), weight);
    }
    total
}

/// What each task costs if it is late. The lowest priority costs 1.
fn weights(tasks: &[Pressing], is_certain: bool) -> Vec<f64> {
    let mut priorities: Vec<u32> = tasks.iter().map(|task| task.priority).collect();
    priorities.sort_unstable();
    priorities.dedup();
    let wanted_step = if is_certain {
        (tasks.len() + 1) as f64
    } else {
        PRIORITY_STEP
    };
    let step = wanted_step.min(libm::pow(WEIGHT_RANGE, 1.0 / priorities.len() as f64));
    let weight = |task: &Pressing| {
        let lower = priorities.len() - priorities.partition_point(|&other| other <= task.priority);
        (0..lower).fold(1.0, |weight, _| weight * step)
    };
    tasks.iter().map(weight).collect()
}

/// Leaves the choices in rising cost, each quicker than the one before.
fn keep_undominated(choices: &mut Vec<Choice>, most: usize) {
    choices.sort_by(|a, b| {
        a.cost
            .total_cmp(&b.cost)
            .then(a.work.time.cmp(&b.work.time))
    });
    choices.dedup_by(|dearer, cheaper| dearer.work.time >= cheaper.work.time);
    if choices.len() > most {
        // The cheap end is where the answer usually lies, so it is kept whole.
        let mut position = 0;
        choices.retain(|_| {
            position += 1;
            position <= most / 2 || position % 2 == 0
        });
    }
}
