//! What there is to share out, among whom, and within which limits.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use crate::{Limits, Workday};

/// A duration in milliseconds. Scores are integers, so that every platform ranks plans alike.
pub type Millis = i64;

/// A chance of one, in the millionths that [`Offer::miss`] counts.
pub const CERTAIN: u32 = 1_000_000;

/// Where tasks are told apart, each takes memory.
const MOST_SINGLE_TASKS: u64 = 5_000_000;

/// One day's allocation problem.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Problem {
    /// Everyone who is in. Offers and shares name them by their place here.
    pub people: Vec<Person>,
    /// The tasks. Shares name a group by its place here.
    pub groups: Vec<Group>,
    /// What a plan should keep within.
    pub limits: Limits,
    /// What to keep least.
    pub objective: Objective,
    /// What taking one task from its [`Group::holder`] must save to be worth it.
    pub move_cost: Millis,
    /// One for each person, or none at all, in which case everyone works from time 0 without a pause.
    #[serde(default)]
    pub workdays: Vec<Workday>,
}

/// Someone who is at work today.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Person {
    /// Their working time today.
    pub shift: Millis,
    /// Work already finished. It counts towards every limit.
    pub done: Millis,
    /// The baselines of the finished work.
    pub done_baseline: Millis,
    /// How much of the shift is still ahead. `max_utilization` holds for that part too.
    pub remaining: Millis,
}

/// Identical tasks.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Group {
    /// How many there are.
    pub count: u32,
    /// The time that one is meant to take.
    pub baseline: Millis,
    /// Lower numbers are more important.
    pub priority: u32,
    /// The skilled people, in rising order.
    pub offers: Vec<Offer>,
    /// Who has these tasks now.
    pub holder: Option<u32>,
    /// Whether the tasks must stay with their holder.
    pub pinned: bool,
    /// The deadline, if the tasks are pressing, on the time line of [`Workday::spans`].
    #[serde(default)]
    pub due: Option<Millis>,
    /// The day on which they are due, counted from any day. Within a priority, the later days are left over first,
    /// and tasks without a day before those.
    #[serde(default)]
    pub due_day: Option<i32>,
    /// Whether their holder has begun them. They must then be pinned, and come first in the queue.
    #[serde(default)]
    pub started: bool,
    /// Their type, by any numbering. Tasks without one do not count towards `max_type_share`.
    #[serde(default)]
    pub task_type: Option<u32>,
}

/// What one task of a group is expected to take one person, in milliseconds.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Offer {
    /// Their place in [`Problem::people`].
    pub person: u32,
    /// The expected time.
    pub time: u32,
    /// The expected time beyond the baseline.
    pub overrun: u32,
    /// The chance of a miss, out of [`CERTAIN`].
    pub miss: u32,
    /// The standard deviation of the time. 0 is a certain time.
    #[serde(default)]
    pub deviation: u32,
}

/// What to keep least once the limits are met. The other measure breaks ties.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Objective {
    /// The time beyond baselines.
    #[default]
    Overrun,
    /// The number of tasks that take longer than their baseline.
    Misses,
}

/// A problem that contradicts itself, or a plan that is not one for its problem.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Invalid(pub(crate) String);

impl Problem {
    /// A problem with the default limits and objective.
    pub fn new(people: Vec<Person>, groups: Vec<Group>) -> Self {
        Self {
            people,
            groups,
            limits: Limits::default(),
            objective: Objective::default(),
            move_cost: 0,
            workdays: Vec::new(),
        }
    }

    /// When the person works.
    pub fn workday(&self, person: u32) -> Cow<'_, Workday> {
        match self.workdays.get(person as usize) {
            Some(workday) => Cow::Borrowed(workday),
            None => Cow::Owned(Workday::default()),
        }
    }

    /// Whether deadlines or `max_type_share` make it matter which of two like tasks a person gets.
    pub(crate) fn tells_tasks_apart(&self) -> bool {
        let limits_types = self.limits.max_type_share.is_some();
        let matters =
            |group: &Group| group.due.is_some() || (limits_types && group.task_type.is_some());
        self.groups.iter().any(matters)
    }

    /// Whether every time is known.
    pub(crate) fn is_certain(&self) -> bool {
        let mut offers = self.groups.iter().flat_map(|group| &group.offers);
        offers.all(|offer| offer.deviation == 0)
    }

    /// For each person, whether `max_type_share` applies to them.
    pub(crate) fn has_several_skills(&self) -> Vec<bool> {
        let mut several = vec![false; self.people.len()];
        for (several, workday) in several.iter_mut().zip(&self.workdays) {
            *several = workday.skills > 1;
        }
        let mut first_types = vec![None; self.people.len()];
        for group in &self.groups {
            // A pin may give someone a type that they have no skill for.
            let Some(task_type) = group.task_type.filter(|_| !group.pinned) else {
                continue;
            };
            for offer in &group.offers {
                let person = offer.person as usize;
                several[person] |= *first_types[person].get_or_insert(task_type) != task_type;
            }
        }
        several
    }

    pub(crate) fn validate(&self) -> Result<(), Invalid> {
        self.limits.validate()?;
        let tasks: u64 = self.groups.iter().map(|group| u64::from(group.count)).sum();
        if tasks > MOST_SINGLE_TASKS && self.tells_tasks_apart() {
            return Err(Invalid(format!(
                "there are {tasks} tasks, but with deadlines or max-type-share the most is {MOST_SINGLE_TASKS}"
            )));
        }
        if !self.workdays.is_empty() && self.workdays.len() != self.people.len() {
            return Err(Invalid(format!(
                "there are {} people, but {} workdays",
                self.people.len(),
                self.workdays.len()
            )));
        }
        if let Some(index) = self.workdays.iter().position(|day| !day.is_in_order()) {
            return Err(Invalid(format!(
                "person {index} needs spans that are in order and do not overlap"
            )));
        }
        if let Some(index) = self
            .people
            .iter()
            .position(|person| person.shift <= 0 || person.done < 0)
        {
            return Err(Invalid(format!(
                "person {index} needs a positive shift and no negative work"
            )));
        }
        for (index, group) in self.groups.iter().enumerate() {
            let in_order = group.offers.is_sorted_by(|a, b| a.person < b.person);
            if !in_order
                || group
                    .offers
                    .last()
                    .is_some_and(|last| last.person as usize >= self.people.len())
            {
                return Err(Invalid(format!(
                    "group {index} must offer known people, each once, in rising order"
                )));
            }
            if group.started && !group.pinned {
                return Err(Invalid(format!(
                    "group {index} is started, so it must be pinned"
                )));
            }
            if group.baseline < 0 || (group.pinned && group.held().is_none()) {
                return Err(Invalid(format!(
                    "group {index} needs a baseline, and an offer from its holder if pinned"
                )));
            }
        }
        Ok(())
    }
}

impl Person {
    /// Someone whose whole shift is ahead.
    pub fn new(shift: Millis) -> Self {
        Self {
            shift,
            done: 0,
            done_baseline: 0,
            remaining: shift,
        }
    }
}

impl Group {
    /// Tasks of priority 1 that nobody holds yet.
    pub fn new(count: u32, baseline: Millis, offers: Vec<Offer>) -> Self {
        Self {
            count,
            baseline,
            priority: 1,
            offers,
            holder: None,
            pinned: false,
            due: None,
            due_day: None,
            started: false,
            task_type: None,
        }
    }

    /// The person's offer, if they have the skill.
    pub fn offer(&self, person: u32) -> Option<&Offer> {
        self.offers
            .binary_search_by_key(&person, |offer| offer.person)
            .ok()
            .map(|index| &self.offers[index])
    }

    pub(crate) fn held(&self) -> Option<&Offer> {
        self.offer(self.holder?)
    }

    /// The offers that a plan may take up: only the holder's, where the group is pinned.
    pub(crate) fn open_offers(&self) -> &[Offer] {
        match self.held() {
            Some(offer) if self.pinned => std::slice::from_ref(offer),
            _ => &self.offers,
        }
    }
}

impl Offer {
    /// A forecast: the expected time and overrun, and the chance of a miss.
    pub fn new(person: u32, time: u32, overrun: u32, miss: u32) -> Self {
        Self {
            person,
            time,
            overrun,
            miss,
            deviation: 0,
        }
    }

    /// The same offer, with a time that has this standard deviation.
    #[must_use]
    pub fn with_deviation(self, deviation: u32) -> Self {
        Self { deviation, ..self }
    }

    /// A time that is known.
    pub fn certain(person: u32, time: u32, baseline: u32) -> Self {
        Self::new(
            person,
            time,
            time.saturating_sub(baseline),
            if time > baseline { CERTAIN } else { 0 },
        )
    }
}
