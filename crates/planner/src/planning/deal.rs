//! Deals the solver's plan, which counts identical tasks, back out to single tasks.

use std::collections::BTreeMap;

use evenhand_solver::{Plan, Share};
use typed_index_collections::TiVec;

use super::DayProblem;
use crate::day::{Day, PersonId, TaskId};

impl DayProblem {
    /// Who gets each of the day's tasks under the plan.
    pub(crate) fn deal(&self, day: &Day, plan: &Plan) -> TiVec<TaskId, Option<PersonId>> {
        let mut holders: TiVec<TaskId, _> = day.tasks.iter().map(|task| task.person).collect();
        for &task in self.members.iter().flatten() {
            holders[task] = None;
        }
        for shares in plan.shares().chunk_by(|a, b| a.group == b.group) {
            self.deal_group(day, shares, &mut holders);
        }
        holders
    }

    /// The latest due wait, those who have a task keep it, and the rest are dealt round so that nobody gets all of
    /// the early ones.
    fn deal_group(
        &self,
        day: &Day,
        shares: &[Share],
        holders: &mut TiVec<TaskId, Option<PersonId>>,
    ) {
        let mut owed: BTreeMap<PersonId, u32> = shares
            .iter()
            .map(|share| (self.seats.person(share.person), share.count))
            .collect();
        let count = owed.values().sum::<u32>() as usize;
        let mut loose = Vec::new();
        for &task in &self.members[shares[0].group as usize][..count] {
            let person = day.tasks[task].person;
            match person.and_then(|person| owed.get_mut(&person)) {
                Some(owed) if *owed > 0 => {
                    *owed -= 1;
                    holders[task] = person;
                }
                _ => loose.push(task),
            }
        }
        let mut turns = Vec::new();
        for (person, count) in owed {
            turns.extend((0..count).map(|turn| (turn, person)));
        }
        turns.sort_unstable();
        for (task, (_, person)) in loose.into_iter().zip(turns) {
            holders[task] = Some(person);
        }
    }
}
