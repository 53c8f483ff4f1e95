//! `max_type_share` as rows: one capacity for each person and type.

use std::collections::BTreeMap;

use crate::search::ids::{ByPerson, PersonId};
use crate::search::solution::whole;
use crate::{Group, Millis, Problem};

/// How much work of each type each person has. It is empty where the limit is off.
#[derive(Clone, Default)]
pub(super) struct TypeShare {
    people: ByPerson<PersonShare>,
}

#[derive(Clone)]
struct PersonShare {
    /// The most work of one type. It is infinite for someone with one skill.
    most: f64,
    work: BTreeMap<u32, Millis>,
}

impl TypeShare {
    /// With the finished work in it.
    pub(super) fn new(problem: &Problem) -> Self {
        let Some(share) = problem.limits.max_type_share else {
            return Self::default();
        };
        let person_share = |(person, several): (&crate::Person, bool)| PersonShare {
            most: if several {
                share * person.shift as f64
            } else {
                f64::INFINITY
            },
            work: BTreeMap::new(),
        };
        let people = problem.people.iter().zip(problem.has_several_skills());
        let mut rows = Self {
            people: people.map(person_share).collect(),
        };
        for (person, workday) in (0..).map(PersonId).zip(&problem.workdays) {
            for &(task_type, time) in &workday.done_by_type {
                rows.add(person, Some(task_type), time);
            }
        }
        rows
    }

    /// The group's type, if the limit is on.
    pub(super) fn type_of(&self, group: &Group) -> Option<u32> {
        group.task_type.filter(|_| !self.people.is_empty())
    }

    /// Adds work, or takes it away where `time` is negative.
    pub(super) fn add(&mut self, person: PersonId, task_type: Option<u32>, time: Millis) {
        if let (Some(task_type), Some(share)) = (task_type, self.people.get_mut(person)) {
            *share.work.entry(task_type).or_default() += time;
        }
    }

    /// How much the person's excess would grow with this much more work of the type.
    pub(super) fn growth(&self, person: PersonId, task_type: Option<u32>, time: Millis) -> f64 {
        let (Some(task_type), Some(share)) = (task_type, self.people.get(person)) else {
            return 0.0;
        };
        let excess = share.work.get(&task_type).copied().unwrap_or(0) as f64 - share.most;
        (excess + time as f64).max(0.0) - excess.max(0.0)
    }

    /// The person's excess, over all types.
    pub(super) fn excess(&self, person: PersonId) -> Millis {
        let Some(share) = self.people.get(person) else {
            return 0;
        };
        let excess = |&time: &Millis| whole(time as f64 - share.most);
        share.work.values().map(excess).sum()
    }
}
