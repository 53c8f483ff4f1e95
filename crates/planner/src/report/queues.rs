//! Each person's tasks in working order, with when each should start and finish.

use evenhand_tables::Status;
use serde::{Deserialize, Serialize};

use crate::day::{Day, seconds};

/// Beyond this many blocks in all, neighbours are drawn as one.
const MOST_BLOCKS: usize = 60_000;
const MOST_BLOCKS_EACH: usize = 150;

#[derive(Default)]
pub(crate) struct Queues {
    /// By person: the tasks still to do.
    pub(crate) order: Vec<Vec<usize>>,
    /// By task: the start and finish, in seconds after midnight.
    pub(crate) times: Vec<Option<(f64, f64)>>,
}

/// One person's line on the timeline. Times are in seconds after midnight.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Lane {
    pub person: String,
    pub shift: (f64, f64),
    pub tasks: usize,
    pub late: usize,
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Block {
    pub start: f32,
    pub finish: f32,
    pub late: bool,
}

impl Queues {
    /// Started tasks come first, then priority decides, then the due time.
    pub(crate) fn new(day: &Day) -> Self {
        let mut queues = Self {
            order: vec![Vec::new(); day.people.len()],
            times: vec![None; day.tasks.len()],
        };
        for (index, task) in day.tasks.iter().enumerate() {
            if let Some(person) = task.doer() {
                queues.order[person as usize].push(index);
            }
        }
        for ((person, worker), order) in (0..).zip(&day.people).zip(&mut queues.order) {
            order.sort_by_cached_key(|&index| {
                let task = &day.tasks[index];
                (
                    task.status != Status::Started,
                    day.priority(task),
                    day.due(task).map_or(i64::MAX, |due| due as i64),
                )
            });
            let mut clock = worker.free_from(day.now);
            for &index in order.iter().filter(|_| worker.is_in()) {
                let start = clock;
                clock += seconds(day.profile(&day.tasks[index]).offer_or_typical(person).time);
                queues.times[index] = Some((start, clock));
            }
        }
        queues
    }

    /// A task with a due time is late if it is expected to finish after it, or is not planned at all.
    pub(crate) fn is_late(&self, day: &Day, index: usize) -> bool {
        let task = &day.tasks[index];
        let due = day.due(task).filter(|_| !task.is_done());
        due.is_some_and(|due| match (self.times[index], task.person) {
            (Some((_, finish)), Some(person))
                if day
                    .line(task)
                    .given
                    .due
                    .is_some_and(|due| due.day.is_none()) =>
            {
                finish > day.people[person as usize].on_own_clock(due)
            }
            (Some((_, finish)), _) => finish > due,
            (None, _) => due <= crate::day::DAY,
        })
    }

    pub(super) fn on_time_share(&self, day: &Day) -> Option<f64> {
        let with_due = || {
            (0..day.tasks.len()).filter(|&index| {
                day.due(&day.tasks[index]).is_some() && !day.tasks[index].is_done()
            })
        };
        let all = with_due().count();
        (all > 0).then(|| {
            with_due()
                .filter(|&index| !self.is_late(day, index))
                .count() as f64
                / all as f64
        })
    }

    pub(crate) fn lanes(&self, day: &Day) -> Vec<Lane> {
        let blocks_each = (MOST_BLOCKS / day.people.len().max(1)).clamp(1, MOST_BLOCKS_EACH);
        let lane = |(worker, order): (&crate::day::Worker, &Vec<usize>)| {
            let block = |tasks: &[usize]| {
                let (first, last) = (self.times[tasks[0]]?, self.times[*tasks.last()?]?);
                Some(Block {
                    start: first.0 as f32,
                    finish: last.1 as f32,
                    late: tasks.iter().any(|&task| self.is_late(day, task)),
                })
            };
            Lane {
                person: worker.name.clone(),
                shift: (worker.start, worker.start + worker.shift),
                tasks: order.len(),
                late: order
                    .iter()
                    .filter(|&&task| self.is_late(day, task))
                    .count(),
                blocks: order
                    .chunks(order.len().div_ceil(blocks_each).max(1))
                    .filter_map(block)
                    .collect(),
            }
        };
        day.people
            .iter()
            .zip(&self.order)
            .filter(|(worker, _)| worker.is_in())
            .map(lane)
            .collect()
    }
}
