//! The allocation as rows: all of them for an export, or a sorted and filtered window of them for a page.

use evenhand_solver::CERTAIN;
use evenhand_tables::Status;
use serde::{Deserialize, Serialize};
use typed_index_collections::TiVec;

use super::Queues;
use crate::day::{Day, LineId, PersonId, TaskId, TypeId, seconds};
use crate::workspace::TaskKey;

/// A task is at risk from this chance of a miss.
const RISKY: f64 = 0.5;

/// One task. Times of day are in seconds after midnight.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TaskRow {
    pub key: TaskKey,
    pub task: String,
    pub kind: String,
    pub person: Option<String>,
    pub priority: Option<u32>,
    pub due: Option<String>,
    pub baseline_seconds: f64,
    pub time_seconds: Option<f64>,
    pub miss_chance: Option<f64>,
    pub times: Option<(f64, f64)>,
    pub late: bool,
    pub pinned: bool,
    pub status: Status,
}

/// A row's tasks that one person gets, with the figures of one of them.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Assignment {
    pub task: String,
    #[serde(rename = "type")]
    pub kind: String,
    /// `None` where left over.
    pub person: Option<String>,
    pub count: usize,
    pub status: Status,
    pub pinned: bool,
    pub baseline_seconds: f64,
    pub time_seconds: Option<f64>,
    pub overrun_seconds: Option<f64>,
    pub miss_chance: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Query {
    /// Looked for in a task's id, type, person and extra columns.
    pub text: String,
    pub person: Option<String>,
    pub kind: Option<String>,
    pub show: Show,
    pub sort_by: SortBy,
    pub descending: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Show {
    #[default]
    All,
    LikelyToMiss,
    Late,
    LeftOver,
    Pinned,
    NotDone,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum SortBy {
    /// The order of the file.
    #[default]
    Task,
    Type,
    /// And then each person's working order.
    Person,
    Priority,
    Due,
    Time,
    Risk,
    Start,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Window {
    /// How many rows match, and the place of the first one here.
    pub total: usize,
    pub first: usize,
    pub rows: Vec<TaskRow>,
}

/// The last query, and the tasks that it found.
pub(crate) struct Selection {
    pub(super) query: Query,
    pub(super) tasks: Vec<TaskId>,
}

fn chance(millionths: u32) -> f64 {
    f64::from(millionths) / f64::from(CERTAIN)
}

impl Day {
    fn offer_of(&self, index: TaskId) -> Option<evenhand_solver::Offer> {
        let task = &self.tasks[index];
        Some(self.timing(task).offer_or_typical(task.person?))
    }

    /// The places of each line's tasks that one person has in one state.
    pub(crate) fn shares(&self) -> impl Iterator<Item = Vec<TaskId>> {
        self.lines.iter().flat_map(|line| {
            let state = |&index: &TaskId| {
                (
                    self.tasks[index].person.map_or(u32::MAX, PersonId::number),
                    self.tasks[index].status.name(),
                    self.tasks[index].pinned,
                )
            };
            let mut tasks: Vec<TaskId> = line.tasks().collect();
            tasks.sort_by_key(state);
            tasks
                .chunk_by(|a, b| state(a) == state(b))
                .map(<[TaskId]>::to_vec)
                .collect::<Vec<_>>()
        })
    }

    pub(crate) fn assignment(&self, share: &[TaskId]) -> Assignment {
        let (task, offer) = (&self.tasks[share[0]], self.offer_of(share[0]));
        Assignment {
            task: self.line(task).id.clone(),
            kind: self.types[self.line(task).type_id].name.clone(),
            person: task.person.map(|person| self.name(person).to_owned()),
            count: share.len(),
            status: task.status,
            pinned: task.pinned && task.person.is_some(),
            baseline_seconds: seconds(self.timing(task).baseline),
            time_seconds: offer.map(|offer| seconds(offer.time)),
            overrun_seconds: offer.map(|offer| seconds(offer.overrun)),
            miss_chance: offer.map(|offer| chance(offer.miss)),
        }
    }
}

impl Queues {
    pub(crate) fn row(&self, day: &Day, index: TaskId) -> TaskRow {
        let line = day.line(&day.tasks[index]);
        let Assignment {
            task,
            kind,
            person,
            status,
            pinned,
            baseline_seconds,
            time_seconds,
            miss_chance,
            ..
        } = day.assignment(&[index]);
        TaskRow {
            key: day.key(index),
            task: if line.count() > 1 {
                format!("{task} #{}", line.place_of(index) + 1)
            } else {
                task
            },
            kind,
            person,
            priority: line.given.priority,
            due: line.given.due.map(|mut due| {
                due.day = due
                    .day
                    .filter(|&date| date != day.today.days() || due.time.is_none());
                due.to_string()
            }),
            baseline_seconds,
            time_seconds,
            miss_chance,
            times: self.times[index].map(|span| {
                (
                    day.seconds_into_day(span.start),
                    day.seconds_into_day(span.end),
                )
            }),
            late: self.is_late(day, index),
            pinned,
            status,
        }
    }

    /// The places of the tasks that match, in order.
    pub(crate) fn select(&self, day: &Day, query: &Query) -> Vec<TaskId> {
        let wanted = query.text.trim().to_lowercase();
        let has = |text: &String| wanted.is_empty() || text.to_lowercase().contains(&wanted);
        let people: TiVec<PersonId, bool> =
            day.people.iter().map(|person| has(&person.name)).collect();
        let kinds: TiVec<TypeId, bool> = day.types.iter().map(|kind| has(&kind.name)).collect();
        let lines: TiVec<LineId, bool> = day
            .lines
            .iter()
            .map(|line| kinds[line.type_id] || has(&line.id) || line.given.extras.iter().any(has))
            .collect();
        let (person, kind) = (
            query.person.as_ref().map(|name| day.find_person(name)),
            query.kind.as_ref().map(|name| day.find_type(name)),
        );
        let matches = |&index: &TaskId| {
            let task = &day.tasks[index];
            let shown = match query.show {
                Show::All => true,
                Show::LikelyToMiss => {
                    !task.is_done()
                        && day
                            .offer_of(index)
                            .is_some_and(|offer| chance(offer.miss) >= RISKY)
                }
                Show::Late => self.is_late(day, index),
                Show::LeftOver => task.is_left_over(),
                Show::Pinned => task.pinned,
                Show::NotDone => !task.is_done(),
            };
            let found = lines[task.line] || task.person.is_some_and(|person| people[person]);
            shown
                && found
                && person.is_none_or(|person| person.is_some() && person == task.person)
                && kind.is_none_or(|kind| kind == Some(day.line(task).type_id))
        };
        let mut selected: Vec<TaskId> = day.tasks.keys().filter(matches).collect();

        let people: TiVec<PersonId, i64> =
            alphabetical(day.people.iter().map(|person| &person.name));
        let kinds: TiVec<TypeId, i64> = alphabetical(day.types.iter().map(|kind| &kind.name));
        selected.sort_by_cached_key(|&index| {
            let task = &day.tasks[index];
            let start = self.times[index].map(|span| (span.start - day.today.start()).millis());
            let key = match query.sort_by {
                SortBy::Task => Some(usize::from(index) as i64),
                SortBy::Type => Some(kinds[day.line(task).type_id]),
                SortBy::Person => task.person.map(|person| people[person]),
                SortBy::Priority => day.line(task).given.priority.map(i64::from),
                SortBy::Due => day
                    .deadline(task)
                    .map(|due| (due - day.today.start()).millis()),
                SortBy::Time => day.offer_of(index).map(|offer| offer.time.into()),
                SortBy::Risk => day.offer_of(index).map(|offer| offer.miss.into()),
                SortBy::Start => start,
            };
            // Rows with nothing to sort by come last in both directions.
            (
                key.map_or(i64::MAX, |key| if query.descending { -key } else { key }),
                start,
            )
        });
        selected
    }
}

/// Each name's place in the alphabet.
fn alphabetical<'a, Id>(names: impl Iterator<Item = &'a String>) -> TiVec<Id, i64> {
    let names: Vec<String> = names.map(|name| name.to_lowercase()).collect();
    let mut sorted = names.clone();
    sorted.sort_unstable();
    names
        .iter()
        .map(|name| sorted.partition_point(|other| other < name) as i64)
        .collect()
}
