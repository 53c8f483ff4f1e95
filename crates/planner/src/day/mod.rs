//! Today, put together from the tables, the lead's edits and the current plan.

mod calendar;
mod deadlines;
mod hours;
mod ids;
mod learned;
mod lines;
mod names;
mod offers;
mod people;
mod roster;
mod shifts;
mod spellings;
mod tasks;
mod timings;
mod types;

use std::sync::Arc;

use evenhand_clock::{Date, Instant, Length, Span};
use evenhand_solver::{Load, Millis};
use evenhand_tables::Fault;
use serde::{Deserialize, Serialize};
use typed_index_collections::TiVec;

pub(crate) use self::calendar::{Calendar, Deadline};
pub(crate) use self::hours::Hours;
pub(crate) use self::ids::{LineId, PersonId, TaskId, TimingId, TypeId};
pub(crate) use self::learned::Learned;
use self::names::Register;
pub(crate) use self::people::Person;
#[doc(hidden)]
pub use self::roster::{Pace, PaceDetail, PersonSummary, Roster, TypeSummary};
pub(crate) use self::timings::{MOST_PAIRS, TRAINEE_PACE, Timing, too_many_pairs};
pub(crate) use self::types::TaskType;
pub(crate) use self::{lines::Line, tasks::Task};
use crate::desk::library::{Library, Loaded};
use crate::planning::StoredPlan;
use crate::workspace::TaskKey;
use crate::{Change, Workspace};

#[derive(Clone, Default)]
pub(crate) struct Day {
    pub(crate) people: TiVec<PersonId, Person>,
    pub(crate) types: TiVec<TypeId, TaskType>,
    pub(crate) lines: TiVec<LineId, Line>,
    pub(crate) tasks: TiVec<TaskId, Task>,
    pub(crate) timings: TiVec<TimingId, Timing>,
    pub(crate) extra_headers: Vec<String>,
    pub(crate) notices: Vec<Notice>,
    /// What stops it from being planned.
    pub(crate) obstacle: Option<Fault>,
    pub(crate) learned: Option<Arc<Learned>>,
    pub(crate) today: Date,
    /// `None` while the whole day is ahead.
    pub(crate) now: Option<Instant>,
    pub(crate) calendar: Calendar,
    /// Whatever is due by then is pressing.
    pub(crate) next_day_begins: Instant,
    span: Span,
    /// A time without a date lies in the 24 hours from this.
    clock_turns: Instant,
    /// Newest first.
    team_tables: Vec<Loaded>,
    /// The tables that the tasks are from, the main one first.
    pub(crate) task_tables: Vec<Loaded>,
    people_names: Register<PersonId>,
    type_names: Register<TypeId>,
}

/// Something odd that does not stop a plan.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
#[doc(hidden)]
pub struct Notice {
    /// What is odd, where, and what to do about it.
    pub text: String,
    /// A change that would settle it.
    pub offer: Option<Change>,
}

impl Notice {
    fn plain(text: String) -> Self {
        Self { text, offer: None }
    }
}

pub(crate) fn millis(seconds: f64) -> Millis {
    Length::from_seconds(seconds).millis()
}

pub(crate) fn seconds(millis: impl Into<Millis>) -> f64 {
    Length::from_millis(millis.into()).seconds()
}

impl Day {
    /// `learned` is the last forecast, which is used again if nothing that it depends on has changed.
    pub(crate) fn new(
        library: &Library,
        workspace: &Workspace,
        plan: Option<&StoredPlan>,
        learned: Option<Arc<Learned>>,
    ) -> Self {
        let edits = &workspace.edits;

        let mut day = Self {
            people_names: Register::new(edits),
            type_names: Register::new(edits),
            today: workspace.today(),
            now: workspace.now(),
            notices: library.notices.iter().cloned().map(Notice::plain).collect(),
            ..Self::default()
        };
        let built = day.build(library, workspace, plan, learned);
        if built.is_err() {
            day.lines.clear();
            day.tasks.clear();
        }
        day.obstacle = library.obstacle().or(built.err());
        day
    }

    fn build(
        &mut self,
        library: &Library,
        workspace: &Workspace,
        plan: Option<&StoredPlan>,
        learned: Option<Arc<Learned>>,
    ) -> Result<(), Fault> {
        workspace.settings.validate()?;
        self.add_types(library, workspace, learned)?;
        self.add_people(library, &workspace.edits)?;
        self.add_shifts(workspace.is_trying_time())?;
        self.lay_out_time_line();
        self.add_lines(library, workspace)?;
        if let Some(plan) = plan {
            self.follow_plan(plan, plan.tasks_from != library.tasks_source());
        }
        self.follow_task_edits(&workspace.edits);
        self.add_timings(library)?;
        self.check_for_types(library)?;
        self.release_from_the_unable();
        self.doubt_undated_closings();
        self.notice_spellings(library);
        Ok(())
    }

    pub(crate) fn line(&self, task: &Task) -> &Line {
        &self.lines[task.line]
    }

    pub(crate) fn timing(&self, task: &Task) -> &Timing {
        &self.timings[self.line(task).timing]
    }

    pub(crate) fn name(&self, person: PersonId) -> &str {
        &self.people[person].name
    }

    pub(crate) fn find_person(&self, name: &str) -> Option<PersonId> {
        self.people_names.find(name)
    }

    pub(crate) fn find_type(&self, name: &str) -> Option<TypeId> {
        self.type_names.find(name)
    }

    pub(crate) fn key(&self, task: TaskId) -> TaskKey {
        let line = self.line(&self.tasks[task]);
        (line.key.clone(), line.place_of(task))
    }

    pub(crate) fn find_task(&self, (key, place): &TaskKey) -> Option<TaskId> {
        let line = self.lines.iter().find(|line| line.key == *key)?;
        line.task_at(*place)
    }

    /// For pages and files, which count from the midnight that begins today.
    pub(crate) fn seconds_into_day(&self, instant: Instant) -> f64 {
        (instant - self.today.start()).seconds()
    }

    /// Tasks without a priority come after all that have one.
    pub(crate) fn priority(&self, task: &Task) -> u32 {
        self.line(task).given.priority.unwrap_or(u32::MAX)
    }

    /// Each person's sums over the tasks that `holder` gives them.
    pub(crate) fn loads(
        &self,
        holder: impl Fn(&Task) -> Option<PersonId>,
    ) -> TiVec<PersonId, Load> {
        let mut loads = self.by_person(Load::default());
        for task in &self.tasks {
            if let Some(person) = holder(task) {
                let timing = self.timing(task);
                loads[person].add(&timing.offer_or_typical(person), timing.baseline, 1);
            }
        }
        loads
    }

    /// The same value for everyone, to be filled in.
    pub(crate) fn by_person<T: Clone>(&self, value: T) -> TiVec<PersonId, T> {
        vec![value; self.people.len()].into()
    }

    /// The same value for every type, to be filled in.
    pub(crate) fn by_type<T: Clone>(&self, value: T) -> TiVec<TypeId, T> {
        vec![value; self.types.len()].into()
    }
}
