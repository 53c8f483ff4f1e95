//! Today, put together from the tables, the lead's edits and the current plan.

mod learned;
mod lines;
mod people;
mod profiles;
mod roster;
mod spellings;
mod types;

use std::sync::Arc;

use evenhand_solver::{Load, Millis, Offer};
use evenhand_tables::{Fault, Moment, Names, Status};
use serde::{Deserialize, Serialize};

pub(crate) use self::learned::Learned;
pub(crate) use self::profiles::{MOST_PAIRS, too_many_pairs};
pub use self::roster::{Pace, PaceDetail, Person, Roster, TaskType};
use crate::desk::library::Library;
use crate::planning::Allocation;
use crate::{Change, Workspace};

pub(crate) const DAY: f64 = 86_400.0;

#[derive(Default)]
pub(crate) struct Day {
    pub(crate) people: Vec<Worker>,
    pub(crate) kinds: Vec<Kind>,
    pub(crate) lines: Vec<Line>,
    pub(crate) tasks: Vec<Task>,
    pub(crate) profiles: Vec<Profile>,
    pub(crate) extra_headers: Vec<String>,
    pub(crate) notices: Vec<Notice>,
    /// What stops it from being planned.
    pub(crate) obstacle: Option<Fault>,
    pub(crate) learned: Option<Arc<Learned>>,
    pub(crate) today: i32,
    pub(crate) now: Option<f64>,
    people_names: Register,
    kind_names: Register,
    /// For each type, the times that the user gave, by person.
    given_times: Vec<Vec<(u32, evenhand_tables::Time)>>,
}

/// Something odd that does not stop a plan.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Notice {
    pub text: String,
    /// A change that would settle it.
    pub offer: Option<Change>,
}

pub(crate) struct Worker {
    pub(crate) name: String,
    /// Whether they belong to the team, and are not just a name in some table.
    pub(crate) listed: bool,
    pub(crate) present: bool,
    pub(crate) shift: f64,
    pub(crate) start: f64,
    pub(crate) left_at: Option<f64>,
    /// By type.
    skills: Vec<bool>,
    /// Whether the team table states their skills, and the types that the lead has taken from them.
    /// Both overrule a time given for a single task, which otherwise shows the skill.
    skills_stated: bool,
    refused: Vec<u32>,
    pub(crate) in_history: Option<u32>,
}

pub(crate) struct Kind {
    pub(crate) name: String,
    pub(crate) baseline: Option<f64>,
    pub(crate) derived: bool,
    pub(crate) in_history: Option<u32>,
}

/// A row of the tasks table, or the tasks of one type that were typed in.
pub(crate) struct Line {
    pub(crate) key: String,
    pub(crate) id: String,
    pub(crate) kind: u32,
    pub(crate) profile: u32,
    /// The row as it was read.
    pub(crate) given: evenhand_tables::Task,
    pub(crate) tasks: std::ops::Range<usize>,
}

#[derive(Clone, Copy)]
pub(crate) struct Task {
    pub(crate) line: u32,
    pub(crate) person: Option<u32>,
    /// The same, even if they have gone home or lost the skill.
    pub(crate) last_with: Option<u32>,
    /// Who has it in the tasks file.
    pub(crate) came_with: Option<u32>,
    pub(crate) pinned: bool,
    pub(crate) status: Status,
}

/// What is the same for identical tasks.
pub(crate) struct Profile {
    pub(crate) kind: u32,
    pub(crate) size: f64,
    /// 0 where none is known.
    pub(crate) baseline: Millis,
    /// By skilled person, whether or not they are in.
    pub(crate) offers: Vec<Offer>,
    /// Whether the offers are forecast from the history.
    pub(crate) is_forecast: bool,
    /// For someone who holds one of these tasks without the skill.
    typical: Offer,
}

/// Numbers names across tables, under the spellings that the lead has declared the same.
#[derive(Default)]
struct Register {
    names: Names,
    spellings: Names,
    meanings: Vec<String>,
}

impl Register {
    fn new(workspace: &Workspace) -> Self {
        let mut register = Self::default();
        for (spelling, name) in &workspace.edits.same_as {
            if register.spellings.add(spelling) as usize == register.meanings.len() {
                register.meanings.push(name.clone());
            }
        }
        register
    }

    fn meaning<'a>(&'a self, name: &'a str) -> &'a str {
        self.spellings
            .find(name)
            .map_or(name, |index| &self.meanings[index as usize])
    }

    fn add(&mut self, name: &str) -> u32 {
        let name = self.meaning(name).to_owned();
        self.names.add(&name)
    }

    fn find(&self, name: &str) -> Option<u32> {
        self.names.find(self.meaning(name))
    }

    /// The number of each of a table's own names.
    fn translate(&self, own: &Names) -> Vec<u32> {
        own.all()
            .iter()
            .filter_map(|name| self.find(name))
            .collect()
    }
}

pub(crate) fn millis(seconds: f64) -> Millis {
    (seconds * 1000.0).round() as Millis
}

pub(crate) fn seconds(millis: impl Into<Millis>) -> f64 {
    millis.into() as f64 / 1000.0
}

impl Day {
    /// `learned` is the last forecast, which is used again if nothing that it depends on has changed.
    pub(crate) fn new(
        library: &Library,
        workspace: &Workspace,
        plan: Option<&Allocation>,
        learned: Option<Arc<Learned>>,
    ) -> Self {
        let mut day = Self {
            people_names: Register::new(workspace),
            kind_names: Register::new(workspace),
            today: workspace.edits.today,
            now: workspace.edits.now,
            ..Self::default()
        };
        let built = workspace.settings.validate().and_then(|()| {
            day.add_types(library, workspace, learned)?;
            day.add_people(library, &workspace.edits)?;
            day.add_lines(library, &workspace.edits, plan)?;
            day.add_profiles(library)
        });
        if built.is_ok() {
            day.notice_spellings(library);
        } else {
            (day.lines, day.tasks) = (Vec::new(), Vec::new());
        }
        day.obstacle = library.obstacle().or(built.err());
        day
    }

    pub(crate) fn line(&self, task: &Task) -> &Line {
        &self.lines[task.line as usize]
    }

    pub(crate) fn profile(&self, task: &Task) -> &Profile {
        &self.profiles[self.line(task).profile as usize]
    }

    pub(crate) fn name(&self, person: u32) -> &str {
        &self.people[person as usize].name
    }

    pub(crate) fn find_person(&self, name: &str) -> Option<u32> {
        self.people_names.find(name)
    }

    pub(crate) fn find_kind(&self, name: &str) -> Option<u32> {
        self.kind_names.find(name)
    }

    pub(crate) fn key(&self, index: usize) -> crate::workspace::TaskKey {
        let line = self.line(&self.tasks[index]);
        (line.key.clone(), (index - line.tasks.start) as u32)
    }

    /// In seconds after today's midnight. A date alone means the end of that day.
    pub(crate) fn due(&self, task: &Task) -> Option<f64> {
        let Moment { day, time, .. } = self.line(task).given.due?;
        Some(day.map_or(0.0, |day| f64::from(day - self.today) * DAY) + time.unwrap_or(DAY))
    }

    /// Tasks without a priority come after all that have one.
    pub(crate) fn priority(&self, task: &Task) -> u32 {
        self.line(task).given.priority.unwrap_or(u32::MAX)
    }

    /// Each person's sums over the tasks that `holder` gives them.
    pub(crate) fn loads(&self, holder: impl Fn(&Task) -> Option<u32>) -> Vec<Load> {
        let mut loads = vec![Load::default(); self.people.len()];
        for task in &self.tasks {
            if let Some(person) = holder(task) {
                let profile = self.profile(task);
                loads[person as usize].add(&profile.offer_or_typical(person), profile.baseline, 1);
            }
        }
        loads
    }
}

impl Task {
    /// Whether it stays with its person whatever the plan.
    pub(crate) fn is_fixed(&self) -> bool {
        self.person.is_some() && (self.pinned || self.status != Status::Open)
    }

    pub(crate) fn is_done(&self) -> bool {
        self.status == Status::Done
    }

    /// Who has it still to do.
    pub(crate) fn doer(&self) -> Option<u32> {
        self.person.filter(|_| !self.is_done())
    }

    pub(crate) fn is_left_over(&self) -> bool {
        self.person.is_none() && !self.is_done()
    }
}

impl Worker {
    pub(crate) fn can_do(&self, kind: u32) -> bool {
        self.listed && self.skills[kind as usize]
    }

    pub(crate) fn is_in(&self) -> bool {
        self.present && self.shift > 0.0 && self.left_at.is_none()
    }

    /// On a night shift, the small hours are those of the morning after.
    pub(crate) fn on_own_clock(&self, time: f64) -> f64 {
        if time < self.start && time + DAY <= self.start + self.shift {
            time + DAY
        } else {
            time
        }
    }

    /// When they can next start a task.
    pub(crate) fn free_from(&self, now: Option<f64>) -> f64 {
        now.map_or(self.start, |now| self.on_own_clock(now).max(self.start))
    }

    pub(crate) fn remaining(&self, now: Option<f64>) -> f64 {
        (self.shift - (self.free_from(now) - self.start)).max(0.0)
    }
}

impl Profile {
    pub(crate) fn offer(&self, person: u32) -> Option<&Offer> {
        self.offers
            .binary_search_by_key(&person, |offer| offer.person)
            .ok()
            .map(|index| &self.offers[index])
    }

    pub(crate) fn offer_or_typical(&self, person: u32) -> Offer {
        let mut offer = *self.offer(person).unwrap_or(&self.typical);
        offer.person = person;
        offer
    }
}
