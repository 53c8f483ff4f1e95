//! Finds where one type fills too much of a person's shift.

use std::collections::BTreeMap;

use super::Breach;
use crate::{Limit, Millis, Plan, Problem};

/// The breaches of `max_type_share`, by person and then by type. The plan must be one that [`check`](crate::check)
/// accepts.
#[doc(hidden)]
pub fn type_share_breaches(problem: &Problem, plan: &Plan) -> Vec<Breach> {
    let Some(most) = problem.limits.max_type_share else {
        return Vec::new();
    };
    let mut work: BTreeMap<(u32, u32), Millis> = BTreeMap::new();
    for (person, workday) in (0..).zip(&problem.workdays) {
        for &(task_type, time) in &workday.done_by_type {
            *work.entry((person, task_type)).or_default() += time;
        }
    }
    for share in plan.shares() {
        let group = &problem.groups[share.group as usize];
        if let (Some(task_type), Some(offer)) = (group.task_type, group.offer(share.person)) {
            let time = Millis::from(share.count) * Millis::from(offer.time);
            *work.entry((share.person, task_type)).or_default() += time;
        }
    }

    let has_several_skills = problem.has_several_skills();
    let breach = |((person, task_type), time): ((u32, u32), Millis)| {
        if !has_several_skills[person as usize] {
            return None;
        }
        let shift = problem.people[person as usize].shift as f64;
        let share = time as f64 / shift;
        let excess = time as f64 - most * shift;
        let breach = Breach::new(Some(person), Limit::MaxTypeShare, share, most, excess)?;
        Some(Breach {
            task_type: Some(task_type),
            ..breach
        })
    };
    work.into_iter().filter_map(breach).collect()
}
