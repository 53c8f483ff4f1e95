//! What there is to share out, among whom, and within which limits.

use serde::{Deserialize, Serialize};

use crate::Limit;

/// A duration in milliseconds. Scores are integers, so that every platform ranks plans alike.
pub type Millis = i64;

/// A chance of one, in the millionths that [`Offer::miss`] counts.
pub const CERTAIN: u32 = 1_000_000;

/// One day's allocation problem.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Problem {
    pub people: Vec<Person>,
    pub groups: Vec<Group>,
    pub limits: Limits,
    pub objective: Objective,
    /// What taking one task from its [`Group::holder`] must save to be worth it.
    pub move_cost: Millis,
}

/// Someone who is at work today.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Person {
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
    pub count: u32,
    pub baseline: Millis,
    /// Lower numbers are more important.
    pub priority: u32,
    /// The skilled people, in rising order.
    pub offers: Vec<Offer>,
    /// Who has these tasks now.
    pub holder: Option<u32>,
    /// Whether the tasks must stay with their holder.
    pub pinned: bool,
}

/// What one task of a group is expected to take one person, in milliseconds.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Offer {
    pub person: u32,
    pub time: u32,
    pub overrun: u32,
    /// The chance of a miss, out of [`CERTAIN`].
    pub miss: u32,
}

/// The five limits, as fractions. `None` is off.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Limits {
    pub max_utilization: Option<f64>,
    pub min_utilization: Option<f64>,
    pub fairness: Option<f64>,
    pub max_productivity: Option<f64>,
    pub max_miss_rate: Option<f64>,
}

/// What to keep least once the limits are met. The other measure breaks ties.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Objective {
    #[default]
    Overrun,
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
        }
    }

    pub(crate) fn validate(&self) -> Result<(), Invalid> {
        self.limits.validate()?;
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
        }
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

impl Default for Limits {
    fn default() -> Self {
        Self {
            max_utilization: Some(0.9),
            min_utilization: None,
            fairness: Some(0.2),
            max_productivity: None,
            max_miss_rate: None,
        }
    }
}

impl Limits {
    pub fn get_mut(&mut self, limit: Limit) -> &mut Option<f64> {
        match limit {
            Limit::MaxUtilization => &mut self.max_utilization,
            Limit::MinUtilization => &mut self.min_utilization,
            Limit::Fairness => &mut self.fairness,
            Limit::MaxProductivity => &mut self.max_productivity,
            Limit::MaxMissRate => &mut self.max_miss_rate,
        }
    }

    /// Refuses a limit that no lead can have meant.
    pub fn validate(&self) -> Result<(), Invalid> {
        let ranges = [
            ("max-utilization", self.max_utilization, 0.01, 10.0),
            (
                "min-utilization",
                self.min_utilization,
                0.0,
                self.max_utilization.unwrap_or(10.0),
            ),
            ("fairness", self.fairness, 0.0, 10.0),
            ("max-productivity", self.max_productivity, 0.01, 100.0),
            ("max-miss-rate", self.max_miss_rate, 0.0, 1.0),
        ];
        for (name, value, low, high) in ranges {
            if let Some(value) = value.filter(|value| !(low..=high).contains(value)) {
                return Err(Invalid(format!(
                    "{name} is {value}, but must be from {low} to {high}"
                )));
            }
        }
        Ok(())
    }
}
