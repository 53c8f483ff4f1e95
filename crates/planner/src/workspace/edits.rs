//! What the lead has changed by hand. It lies over the files, which stay as they were.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use evenhand_clock::{Date, Length, Span};
use evenhand_tables::{ClockSpan, Hours, Status, Turnaround};
use serde::{Deserialize, Serialize};

/// Everything that the lead has typed in or marked. Bare numbers are seconds, as format 1 stored them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
#[doc(hidden)]
pub struct Edits {
    /// The day being planned, in days since 1970.
    pub today: i32,
    /// Seconds after the midnight that begins today. A night shift may take it past 24 hours.
    pub now: Option<f64>,
    /// Whether `now` was read from the clock, and not typed in.
    pub(crate) now_is_real: bool,
    /// The real date on which `today` was chosen, if it was chosen to try something out.
    pub(crate) date_tried_on: Option<Date>,
    pub(crate) people: BTreeMap<String, PersonEdit>,
    pub(crate) baselines: BTreeMap<String, f64>,
    pub(crate) turnarounds: BTreeMap<String, Turnaround>,
    /// Tasks that were typed in, by type.
    pub(crate) waiting: BTreeMap<String, u32>,
    /// For the outlook: how many tasks of each type arrive on a working day.
    pub arrivals: BTreeMap<String, f64>,
    /// By the key of a task's line, and then by its place in that line.
    pub(crate) tasks: BTreeMap<String, BTreeMap<u32, TaskEdit>>,
    /// Spellings, with the names that they stand for.
    pub(crate) same_as: BTreeMap<String, String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct PersonEdit {
    pub(crate) present: Option<bool>,
    /// The stretches that they work. `shift` and `start` were typed later, and overrule it.
    pub(crate) working: Vec<ClockSpan>,
    /// Working time, without the time away.
    pub(crate) shift: Option<f64>,
    pub(crate) start: Option<f64>,
    pub(crate) away: Option<Vec<ClockSpan>>,
    pub(crate) break_length: Option<Length>,
    /// Those of the above that were changed today. On a rota each day has its own hours, so only these count.
    pub(crate) today: Option<Box<PersonEdit>>,
    /// Today's only.
    pub(crate) overtime: f64,
    /// Today's only: overtime before the shift.
    pub(crate) early: Length,
    /// Someone from outside, who is here for just this stretch.
    pub(crate) borrowed: Option<Span>,
    pub(crate) left_at: Option<f64>,
    pub(crate) skills: BTreeMap<String, bool>,
    /// The types that they are new to.
    pub(crate) trained_in: BTreeSet<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct TaskEdit {
    pub(crate) person: Option<String>,
    pub(crate) pinned: Option<bool>,
    pub(crate) status: Option<Status>,
    /// The number of the last drop of files before the status was marked.
    pub(crate) after_drop: u32,
    /// Whether it was marked as done on an earlier day.
    pub(crate) done_earlier: bool,
    /// Whether a plan has been made since the status was marked.
    pub(crate) is_planned_for: bool,
}

/// Names one task from plan to plan: its line's key, and its place among the line's `count`.
pub(crate) type TaskKey = (String, u32);

/// Begins the key of a line of tasks that were typed in.
pub(crate) const TYPED_IN_KEY: &str = "\t\t";

impl PersonEdit {
    pub(crate) fn change_hours(&self, hours: &mut Hours) {
        if let Some(away) = &self.away {
            hours.away.clone_from(away);
        }
        if let Some(length) = self.break_length {
            hours.break_length = length;
        }
        if let Some(first) = self.working.first() {
            let ends = self
                .working
                .iter()
                .map(|part| first.start.until(part.start) + part.length);
            hours.start = Some(first.start);
            hours.length = ends.max();
            hours.away.extend(self.gaps());
        }
        if let Some(start) = self.start {
            hours.start = Some(Length::from(start).into());
        }
        if let Some(shift) = self.shift {
            stretch_to(hours, shift.into());
        }
    }

    pub(super) fn drop_overtime(&mut self) {
        self.overtime = 0.0;
        self.early = Length::ZERO;
    }

    /// What lies between the parts of a split shift.
    pub(crate) fn gaps(&self) -> impl Iterator<Item = ClockSpan> {
        let is_apart = |pair: &&[ClockSpan]| pair[0].start.until(pair[1].start) > pair[0].length;
        let pairs = self.working.windows(2).filter(is_apart);
        pairs.map(|pair| ClockSpan::between(pair[0].end(), pair[1].start))
    }
}

/// Moves the end of the shift so that it holds this much working time.
fn stretch_to(hours: &mut Hours, working: Length) {
    let mut is_enough = |length: Length| {
        hours.length = Some(length);
        hours.working_time() >= working
    };
    if is_enough(working) {
        return;
    }
    // A longer shift may take in more of the time away, so the shortest that is enough is found by halving.
    let mut too_short = working;
    let mut enough = working.max(Length::DAY);
    while enough - too_short > Length::from_millis(1) {
        let middle = Length::from_millis(too_short.millis().midpoint(enough.millis()));
        if is_enough(middle) {
            enough = middle;
        } else {
            too_short = middle;
        }
    }
    hours.length = Some(enough);
}

impl Edits {
    pub(super) fn person(&mut self, name: String) -> &mut PersonEdit {
        self.people.entry(name).or_default()
    }

    /// For a change to when someone works.
    pub(super) fn change_hours(&mut self, name: String, change: impl Fn(&mut PersonEdit)) {
        let edit = self.person(name);
        change(edit);
        change(edit.today.get_or_insert_default());
    }

    pub(super) fn task(&mut self, (line, place): TaskKey) -> &mut TaskEdit {
        let places = self.tasks.entry(line).or_default();
        places.entry(place).or_default()
    }

    /// A new plan decides who has each task that is free to move.
    pub(super) fn forget_loose_moves(&mut self) {
        for edit in self.tasks.values_mut().flat_map(BTreeMap::values_mut) {
            edit.is_planned_for = true;
            let is_open = edit.status.is_none_or(|status| status == Status::Open);
            if is_open && edit.pinned != Some(true) {
                edit.person = None;
            }
        }
    }

    /// Lets go of earlier days' marks on lines that are no longer in use.
    pub(crate) fn forget_done_earlier(&mut self, in_use: &HashSet<&str>) {
        self.tasks.retain(|key, places| {
            places.retain(|_, edit| !edit.done_earlier || in_use.contains(key.as_str()));
            !places.is_empty()
        });
    }

    pub(super) fn start_day(&mut self, today: Date) {
        self.today = today.days();
        self.now = None;
        self.now_is_real = false;
        self.date_tried_on = None;
        self.waiting.clear();
        self.keep_only_done_marks();
        self.people.retain(|_, edit| edit.borrowed.is_none());
        for edit in self.people.values_mut() {
            edit.present = edit.present.filter(|&present| present);
            edit.today = None;
            edit.left_at = None;
            edit.drop_overtime();
        }
    }

    /// Yesterday's file may stay in use, and what was finished from it must not be planned again.
    fn keep_only_done_marks(&mut self) {
        self.tasks.retain(|key, places| {
            places.retain(|_, edit| {
                edit.pinned = None;
                edit.done_earlier = true;
                edit.status == Some(Status::Done)
            });
            !places.is_empty() && !key.starts_with(TYPED_IN_KEY)
        });
    }
}
