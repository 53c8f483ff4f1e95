//! When a person works, and the rest of what deadlines and `max_type_share` need to know of them.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::Millis;

/// What a [`Person`](crate::Person) cannot hold, since that type is `Copy`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Workday {
    /// The working spans that are still ahead, in order, on the time line of [`Group::due`](crate::Group::due).
    /// Work pauses between them. Work that outlasts the last one is finished after it.
    pub spans: Vec<Range<Millis>>,
    /// How many types they can do, where that is more than today's offers show.
    pub skills: u32,
    /// The finished work of each type, for `max_type_share`.
    pub done_by_type: Vec<(u32, Millis)>,
}

impl Default for Workday {
    /// Works from time 0 without a pause.
    fn default() -> Self {
        Self::starting_at(0)
    }
}

impl Workday {
    /// Someone who works during these spans.
    pub fn new(spans: Vec<Range<Millis>>) -> Self {
        Self {
            spans,
            skills: 0,
            done_by_type: Vec::new(),
        }
    }

    /// Someone who works from `start` without a pause.
    pub fn starting_at(start: Millis) -> Self {
        let until_done = start..start;
        Self::new(vec![until_done])
    }

    /// How much work can be finished by `time`. It is negative before they start, so that not even a task of no
    /// length is on time then.
    pub fn room_before(&self, time: Millis) -> Millis {
        let Some((last, earlier)) = self.spans.split_last() else {
            return -1;
        };
        if time < self.spans[0].start {
            return -1;
        }
        let within = |span: &Range<Millis>| time.clamp(span.start, span.end) - span.start;
        earlier.iter().map(within).sum::<Millis>() + (time - last.start).max(0)
    }

    /// When this much work is finished. Without any spans, it is counted from time 0.
    pub fn finish_of(&self, work: Millis) -> Millis {
        self.time_after(work, |left, length| left <= length)
    }

    /// When the next task starts after this much work: as [`Self::finish_of`], but past a pause that begins just then.
    pub fn start_after(&self, work: Millis) -> Millis {
        self.time_after(work, |left, length| left < length)
    }

    fn time_after(&self, work: Millis, is_within: impl Fn(Millis, Millis) -> bool) -> Millis {
        let Some((last, earlier)) = self.spans.split_last() else {
            return work;
        };
        let mut left = work;
        for span in earlier {
            let length = span.end - span.start;
            if is_within(left, length) {
                return span.start + left;
            }
            left -= length;
        }
        last.start + left
    }

    pub(crate) fn is_in_order(&self) -> bool {
        self.spans.iter().all(|span| span.start <= span.end)
            && self.spans.is_sorted_by(|a, b| a.end <= b.start)
    }
}
