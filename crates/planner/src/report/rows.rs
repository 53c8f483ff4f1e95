//! The allocation as rows: all of them for an export, or a sorted and filtered window of them for a page.

use evenhand_solver::CERTAIN;
use evenhand_tables::Status;
use serde::{Deserialize, Serialize};

use super::Queues;
use crate::day::{Day, seconds};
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

fn chance(millionths: u32) -> f64 {
    f64::from(millionths) / f64::from(CERTAIN)
}

impl Day {
    fn offer_of(&self, index: usize) -> Option<evenhand_solver::Offer> {
        let task = &self.tasks[index];
        Some(self.profile(task).offer_or_typical(task.person?))
    }

    /// The places of each line's tasks that one person has in one state.
    pub(crate) fn shares(&self) -> impl Iterator<Item = Vec<usize>> {
        self.lines.iter().flat_map(|line| {
            let state = |&index: &usize| {
                (
                    self.tasks[index].person.unwrap_or(u32::MAX),
                    self.tasks[index].status.name(),
                    self.tasks[index].pinned,
                )
            };
            let mut tasks: Vec<usize> = line.tasks.clone().collect();
            tasks.sort_by_key(state);
            tasks
                .chunk_by(|a, b| state(a) == state(b))
                .map(<[usize]>::to_vec)
                .collect::<Vec<_>>()
        })
    }

    pub(crate) fn assignment(&self, share: &[usize]) -> Assignment {
        let (task, offer) = (&self.tasks[share[0]], self.offer_of(share[0]));
        Assignment {
            task: self.line(task).id.clone(),
            kind: self.kinds[self.line(task).kind as usize].name.clone(),
            person: task.person.map(|person| self.name(person).to_owned()),
            count: share.len(),
            status: task.status,
            pinned: task.pinned && task.person.is_some(),
            baseline_seconds: seconds(self.profile(task).baseline),
            time_seconds: offer.map(|offer| seconds(offer.time)),
            overrun_seconds: offer.map(|offer| seconds(offer.overrun)),
            miss_chance: offer.map(|offer| chance(offer.miss)),
        }
    }
}

impl Queues {
    pub(crate) fn row(&self, day: &Day, index: usize) -> TaskRow {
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
            task: if line.tasks.len() > 1 {
                format!("{task} #{}", index - line.tasks.start + 1)
            } else {
                task
            },
            kind,
            person,
            priority: line.given.priority,
            due: line.given.due.map(|mut due| {
                due.day = due
                    .day
                    .filter(|&date| date != day.today || due.time.is_none());
                due.to_string()
            }),
            baseline_seconds,
            time_seconds,
            miss_chance,
            times: self.times[index],
            late: self.is_late(day, index),
            pinned,
            status,
        }
    }

    /// The places of the tasks that match, in order.
    pub(crate) fn select(&self, day: &Day, query: &Query) -> Vec<usize> {
        let wanted = query.text.trim().to_lowercase();
        let has = |text: &String| wanted.is_empty() || text.to_lowercase().contains(&wanted);
        let people: Vec<bool> = day.people.iter().map(|person| has(&person.name)).collect();
        let kinds: Vec<bool> = day.kinds.iter().map(|kind| has(&kind.name)).collect();
        let lines: Vec<bool> = day
            .lines
            .iter()
            .map(|line| {
                kinds[line.kind as usize] || has(&line.id) || line.given.extras.iter().any(has)
            })
            .collect();
        let (person, kind) = (
            query.person.as_ref().map(|name| day.find_person(name)),
            query.kind.as_ref().map(|name| day.find_kind(name)),
        );
        let matches = |&index: &usize| {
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
            let found = lines[task.line as usize]
                || task.person.is_some_and(|person| people[person as usize]);
            shown
                && found
                && person.is_none_or(|person| person.is_some() && person == task.person)
                && kind.is_none_or(|kind| kind == Some(day.line(task).kind))
        };
        let mut selected: Vec<usize> = (0..day.tasks.len()).filter(matches).collect();

        let people = alphabetical(day.people.iter().map(|person| &person.name));
        let kinds = alphabetical(day.kinds.iter().map(|kind| &kind.name));
        selected.sort_by_cached_key(|&index| {
            let task = &day.tasks[index];
            let start = self.times[index].map(|(start, _)| (start * 1000.0) as i64);
            let key = match query.sort_by {
                SortBy::Task => Some(index as i64),
                SortBy::Type => Some(kinds[day.line(task).kind as usize]),
                SortBy::Person => task.person.map(|person| people[person as usize]),
                SortBy::Priority => day.line(task).given.priority.map(i64::from),
                SortBy::Due => day.due(task).map(|due| due as i64),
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
fn alphabetical<'a>(names: impl Iterator<Item = &'a String>) -> Vec<i64> {
    let names: Vec<String> = names.map(|name| name.to_lowercase()).collect();
    let mut sorted = names.clone();
    sorted.sort_unstable();
    names
        .iter()
        .map(|name| sorted.partition_point(|other| other < name) as i64)
        .collect()
}
