//! The tasks, one by one, and who has each: by the file, then the plan, then the lead's own hand.

use std::collections::HashMap;

use evenhand_tables::Status;

use super::{Day, Line, LineId, Notice, PersonId};
use crate::planning::StoredPlan;
use crate::workspace::TaskEdit;
use crate::{Edits, count_of};

/// On a very good day, someone may finish tasks that were expected to take this many shifts.
const MOST_DONE_A_SHIFT: f64 = 1.5;

/// One piece of work. A line with a count has several.
#[derive(Clone, Copy)]
pub(crate) struct Task {
    pub(crate) line: LineId,
    pub(crate) person: Option<PersonId>,
    /// The same, even if they have gone home or lost the skill.
    pub(crate) last_with: Option<PersonId>,
    pub(crate) pinned: bool,
    pub(crate) status: Status,
    /// Waiting on someone else. It stays with its person, and takes no time today.
    pub(crate) on_hold: bool,
    /// Done before today, so that it takes none of today's time.
    pub(crate) done_earlier: bool,
    /// Whether the lead has marked its status since the plan was made.
    pub(crate) marked_since_plan: bool,
}

impl Task {
    /// Whether it stays with its person whatever the plan.
    pub(crate) fn is_fixed(&self) -> bool {
        self.person.is_some() && (self.pinned || self.on_hold || self.status != Status::Open)
    }

    pub(crate) fn is_done(&self) -> bool {
        self.status == Status::Done
    }

    /// Whether it is work for today's plan.
    pub(crate) fn is_to_do(&self) -> bool {
        !self.is_done() && !self.on_hold
    }

    /// Whose shift it has taken time from.
    pub(crate) fn done_today_by(&self) -> Option<PersonId> {
        self.person.filter(|_| self.is_done() && !self.done_earlier)
    }

    /// Who has it still to do.
    pub(crate) fn doer(&self) -> Option<PersonId> {
        self.person.filter(|_| self.is_to_do())
    }

    pub(crate) fn is_left_over(&self) -> bool {
        self.person.is_none() && self.is_to_do()
    }

    fn follow(&mut self, edit: &TaskEdit, line: &Line, person: Option<PersonId>) {
        let file_is_fresher = line.drop > edit.after_drop;
        // The ticket system knows best what is closed, and who closed it.
        if self.is_done() && file_is_fresher && edit.status.is_some() {
            self.person = self
                .person
                .filter(|_| !line.is_gone)
                .or(person)
                .or(self.person);
            self.done_earlier |= edit.done_earlier;
            return;
        }
        let file_says_who_did_it = self.is_done() && !line.is_gone && line.came_with.is_some();
        if !file_says_who_did_it || edit.status.is_some() {
            self.person = person.or(self.person);
        }
        self.pinned = edit.pinned.unwrap_or(self.pinned);
        let Some(status) = edit.status else {
            return;
        };
        let is_outdated = match status {
            Status::Started => self.is_done() || self.on_hold && file_is_fresher,
            Status::Done => false,
            _ => self.on_hold && file_is_fresher,
        };
        if !is_outdated {
            self.status = status;
            self.on_hold = false;
            self.done_earlier |= edit.done_earlier;
            self.marked_since_plan = !edit.is_planned_for;
        }
    }
}

impl Day {
    /// An export that is newer than the plan knows better who has a task, if it differs from the export before it.
    pub(super) fn follow_plan(&mut self, plan: &StoredPlan, file_is_newer: bool) {
        let people = plan.people.iter().map(|name| self.find_person(name));
        let people: Vec<Option<PersonId>> = people.collect();
        let known = |number: Option<u32>| *people.get(number? as usize)?;
        let planned: HashMap<&str, _> = plan
            .lines
            .iter()
            .map(|(key, came_with, holders)| (key.as_str(), (*came_with, holders)))
            .collect();
        for line in &self.lines {
            let Some(&(came_with, holders)) = planned.get(line.key.as_str()) else {
                continue;
            };
            let reassigned = line.came_with.is_some() && line.came_with != known(came_with);
            for (task_id, &holder) in line.tasks().zip(holders) {
                let task = &mut self.tasks[task_id];
                let file_knows_better = file_is_newer && (reassigned || task.is_fixed());
                if line.is_gone {
                    task.person = known(holder).or(line.came_with);
                } else if !file_knows_better {
                    task.person = known(holder);
                }
            }
        }
    }

    pub(super) fn follow_task_edits(&mut self, edits: &Edits) {
        let mut reopened = 0;
        for line in &self.lines {
            let Some(own_edits) = edits.tasks.get(&line.key) else {
                continue;
            };
            for (&place, edit) in own_edits {
                let Some(task_id) = line.task_at(place) else {
                    continue;
                };
                let task = &mut self.tasks[task_id];
                if edit.done_earlier && line.drop > edit.after_drop && !task.is_done() {
                    reopened += 1;
                    continue;
                }
                let person = edit.person.as_deref();
                task.follow(
                    edit,
                    line,
                    person.and_then(|name| self.people_names.find(name)),
                );
            }
        }
        if reopened > 0 {
            let tasks = count_of(reopened, "task that was", "tasks that were");
            self.notices.push(Notice::plain(format!(
                "The latest export shows as open {tasks} marked done on an earlier day. What is open there is planned again."
            )));
        }
    }

    /// An export may list tickets that were closed weeks ago, and not say when. They would fill today's shifts.
    pub(super) fn doubt_undated_closings(&mut self) {
        let is_undated = |task: &Task, line: &Line| {
            let closed_in_file = line.given.status == Status::Done && !line.is_gone;
            closed_in_file && line.given.completed.is_none() && task.done_today_by().is_some()
        };
        let closed = self.loads(|task| task.person.filter(|_| is_undated(task, self.line(task))));
        let fits = |(load, person): (&evenhand_solver::Load, &super::Person)| {
            load.time <= (person.hours.length() * MOST_DONE_A_SHIFT).millis()
        };
        if closed.iter().zip(&self.people).all(fits) {
            return;
        }
        let mut count = 0;
        for task in &mut self.tasks {
            if is_undated(task, &self.lines[task.line]) {
                task.done_earlier = true;
                count += 1;
            }
        }
        let tasks = count_of(count, "closed task has", "closed tasks have");
        self.notices.push(Notice::plain(format!(
            "{tasks} no date of closing, and they are more than a day's work, so none is counted as done today."
        )));
    }

    /// The day with those who have gone home still at their lists, to tell how far they had got.
    pub(crate) fn before_anyone_left(&self) -> Self {
        let mut day = self.clone();
        for task in &mut day.tasks {
            let has_left = |&person: &PersonId| self.people[person].left_at.is_some();
            task.person = task.person.or(task.last_with.filter(has_left));
        }
        for person in &mut day.people {
            person.left_at = None;
        }
        day
    }

    /// A plan or a file may name someone who has since gone home, or lost the skill.
    pub(super) fn release_from_the_unable(&mut self) {
        for task in &mut self.tasks {
            task.last_with = task.person;
            let timing = &self.timings[self.lines[task.line].timing];
            let is_able =
                |person: PersonId| self.people[person].is_in() && timing.offer(person).is_some();
            if !task.is_fixed() && !task.person.is_some_and(is_able) {
                task.person = None;
            }
        }
    }
}
