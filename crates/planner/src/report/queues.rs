//! Each person's tasks in working order, with when each should start and finish.

use evenhand_clock::{Length, Span};
use evenhand_tables::Status;
use serde::{Deserialize, Serialize};
use typed_index_collections::TiVec;

use crate::day::{Day, Person, PersonId, TaskId};

/// Beyond this many blocks in all, neighbours are drawn as one.
const MOST_BLOCKS: usize = 60_000;
const MOST_BLOCKS_EACH: usize = 150;

#[derive(Default)]
pub(crate) struct Queues {
    /// By person: the tasks still to do.
    pub(crate) order: TiVec<PersonId, Vec<TaskId>>,
    /// When each task should start and finish.
    pub(crate) times: TiVec<TaskId, Option<Span>>,
}

/// One person's line on the timeline. Times are in seconds after midnight.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TimelineRow {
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
        let mut order = day.by_person(Vec::new());
        let mut times: TiVec<TaskId, _> = vec![None; day.tasks.len()].into();
        for (id, task) in day.tasks.iter_enumerated() {
            if let Some(person) = task.doer() {
                order[person].push(id);
            }
        }
        for (person_id, queue) in order.iter_mut_enumerated() {
            queue.sort_by_cached_key(|&id| {
                let task = &day.tasks[id];
                let deadline = day.deadline(task);
                let is_waiting = task.status != Status::Started;
                (is_waiting, day.priority(task), deadline.is_none(), deadline)
            });
            let person = &day.people[person_id];
            if !person.is_in() {
                continue;
            }
            let mut clock = person.hours.free_from(day.now);
            for &id in &*queue {
                let offer = day.timing(&day.tasks[id]).offer_or_typical(person_id);
                let span = person
                    .hours
                    .run(clock, Length::from_millis(offer.time.into()));
                times[id] = Some(span);
                clock = span.end;
            }
        }
        Self { order, times }
    }

    /// A task with a due time is late if it is expected to finish after it, or is not planned at all.
    pub(crate) fn is_late(&self, day: &Day, id: TaskId) -> bool {
        let task = &day.tasks[id];
        let Some(deadline) = day.deadline(task).filter(|_| task.is_to_do()) else {
            return false;
        };
        match self.times[id] {
            Some(span) => span.end > deadline,
            None => day.is_pressing(task),
        }
    }

    pub(super) fn on_time_share(&self, day: &Day) -> Option<f64> {
        let has_deadline = |&id: &TaskId| {
            let task = &day.tasks[id];
            task.is_to_do() && day.deadline(task).is_some()
        };
        let with_deadline = || day.tasks.keys().filter(has_deadline);
        let all = with_deadline().count();
        let on_time = with_deadline().filter(|&id| !self.is_late(day, id)).count();
        (all > 0).then(|| on_time as f64 / all as f64)
    }

    pub(crate) fn timeline(&self, day: &Day) -> Vec<TimelineRow> {
        let blocks_each = (MOST_BLOCKS / day.people.len().max(1)).clamp(1, MOST_BLOCKS_EACH);
        let block = |tasks: &[TaskId]| {
            let first = self.times[tasks[0]]?;
            let last = self.times[*tasks.last()?]?;
            Some(Block {
                start: day.seconds_into_day(first.start) as f32,
                finish: day.seconds_into_day(last.end) as f32,
                late: tasks.iter().any(|&task| self.is_late(day, task)),
            })
        };
        let row = |(person, queue): (&Person, &Vec<TaskId>)| {
            let shift = person.hours.span();
            let tasks_a_block = queue.len().div_ceil(blocks_each).max(1);
            TimelineRow {
                person: person.name.clone(),
                shift: (
                    day.seconds_into_day(shift.start),
                    day.seconds_into_day(shift.end),
                ),
                tasks: queue.len(),
                late: queue.iter().filter(|&&id| self.is_late(day, id)).count(),
                blocks: queue.chunks(tasks_a_block).filter_map(block).collect(),
            }
        };
        let queues = day.people.iter().zip(&self.order);
        queues
            .filter(|(person, _)| person.is_in())
            .map(row)
            .collect()
    }
}
