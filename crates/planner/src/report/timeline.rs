//! Each person's day as blocks on the time line.

use evenhand_clock::Span;
use serde::{Deserialize, Serialize};

use super::{Queues, Timeliness};
use crate::day::{Day, PersonId, TaskId};

/// Beyond this many blocks in all, neighbours are drawn as one.
const MOST_BLOCKS: usize = 60_000;
const MOST_BLOCKS_EACH: usize = 150;

/// One person's line on the timeline.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TimelineRow {
    /// Their name.
    pub person: String,
    /// Someone who is not in has a row only while tasks are held for them, and no blocks.
    pub is_in: bool,
    /// From the start of their shift to its end, overtime included.
    pub hours: Span,
    /// Breaks, meetings and the gaps of a split shift.
    pub away: Vec<Span>,
    /// How many tasks they have still to do.
    pub tasks: usize,
    /// How many of those will be late, overdue ones apart.
    pub late: usize,
    /// How many of those are overdue.
    pub overdue: usize,
    /// Their tasks that wait on someone else.
    pub on_hold: usize,
    /// The tasks that are left over and still theirs.
    pub waiting: usize,
    /// In working order.
    pub blocks: Vec<Block>,
}

/// A stretch of work. A task that pauses over an away span has a block on each side of it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Block {
    /// When it is worked.
    pub span: Span,
    /// The worst among its tasks.
    pub timeliness: Timeliness,
}

impl Queues {
    pub(super) fn timeline(&self, day: &Day) -> Vec<TimelineRow> {
        let mut on_hold = day.by_person(0);
        let mut waiting = day.by_person(0);
        for task in day.tasks.iter().filter(|task| !task.is_done()) {
            match (task.person, day.line(task).came_with) {
                (Some(person), _) if task.on_hold => on_hold[person] += 1,
                (None, Some(owner)) => waiting[owner] += 1,
                _ => {}
            }
        }
        let mut rows = Vec::new();
        for (id, person) in day.people.iter_enumerated() {
            let order = &self.order[id];
            if !person.is_in() && order.is_empty() {
                continue;
            }
            rows.push(TimelineRow {
                person: person.name.clone(),
                is_in: person.is_in(),
                hours: person.hours.span(),
                away: person.hours.away().to_vec(),
                tasks: order.len(),
                late: order
                    .iter()
                    .filter(|&&task| self.is_late(day, task))
                    .count(),
                overdue: order
                    .iter()
                    .filter(|&&task| day.is_overdue(&day.tasks[task]))
                    .count(),
                on_hold: on_hold[id],
                waiting: waiting[id],
                blocks: self.blocks(day, id),
            });
        }
        rows
    }

    fn blocks(&self, day: &Day, person: PersonId) -> Vec<Block> {
        let order = &self.order[person];
        let most_blocks = (MOST_BLOCKS / day.people.len()).clamp(1, MOST_BLOCKS_EACH);
        let mut blocks = Vec::new();
        for neighbours in order.chunks(order.len().div_ceil(most_blocks).max(1)) {
            let Some(whole) = self.span_of(neighbours) else {
                continue;
            };
            let worst = neighbours
                .iter()
                .map(|&task| self.timeliness(day, task))
                .max();
            let timeliness = worst.unwrap_or(Timeliness::NoDeadline);
            let parts = without(whole, day.people[person].hours.away());
            blocks.extend(parts.into_iter().map(|span| Block { span, timeliness }));
        }
        blocks
    }

    /// From the first start among these tasks to the last finish.
    pub(super) fn span_of(&self, tasks: &[TaskId]) -> Option<Span> {
        let spans = tasks.iter().filter_map(|&task| self.span(task));
        spans.reduce(|a, b| Span::new(a.start.min(b.start), a.end.max(b.end)))
    }
}

/// The parts of `whole` that lie outside the gaps, which are in order.
fn without(whole: Span, gaps: &[Span]) -> Vec<Span> {
    let mut parts = Vec::new();
    let mut start = whole.start;
    for gap in gaps.iter().filter(|gap| !gap.overlap(whole).is_empty()) {
        parts.push(Span::new(start, gap.start));
        start = gap.end;
    }
    parts.push(Span::new(start, whole.end));
    parts.retain(|part| !part.is_empty());
    parts
}
