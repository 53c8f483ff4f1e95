//! Plans a day on the forecast, to be scored on days that the forecast has not seen.

use std::collections::BTreeMap;

use evenhand_solver::{Group, Plan};

use super::day::{Day, allocate, count_breaches, millis};
use super::later::Later;
use super::tally::{PerStrategy, Tally};
use crate::ids::{Pair, PersonId, TypeId};

/// The day's tasks as the solver has them: one group a type.
struct Folded {
    /// Each group's type, in rising order.
    types: Vec<TypeId>,
    groups: Vec<Group>,
    real: Plan,
}

pub(super) fn score(day: &Day, later: &Later) -> Tally {
    let folded = Folded::new(day);
    let problem = day.problem(folded.groups.clone());
    let plans = allocate(&problem, folded.real.clone());
    let mut tally = folded.tally(day, &plans, later);
    tally.breaches = plans.each_ref().map(|plan| count_breaches(&problem, plan));
    tally
}

impl Folded {
    fn new(day: &Day) -> Self {
        let mut counts: BTreeMap<TypeId, u32> = BTreeMap::new();
        for (pair, count) in &day.real {
            *counts.entry(pair.type_id).or_default() += count;
        }
        let types: Vec<TypeId> = counts.keys().copied().collect();
        let group = |(type_id, count)| {
            let offer = |&person| day.offer(Pair::new(type_id, person));
            let offers = day.people.iter().filter_map(offer).collect();
            Group::new(count, millis(day.baseline(type_id)).into(), offers)
        };
        let share = |(pair, &count): (&Pair, &u32)| {
            let group = types.partition_point(|&other| other < pair.type_id);
            (group as u32, day.seat(pair.person), count)
        };
        Self {
            groups: counts.into_iter().map(group).collect(),
            real: day.real.iter().map(share).collect(),
            types,
        }
    }

    /// A task is scored only if later days can tell about whoever each strategy gave it to.
    fn tally(&self, day: &Day, plans: &PerStrategy<Plan>, later: &Later) -> Tally {
        let mut tally = Tally::new(day);
        for (index, (&type_id, group)) in (0..).zip(self.types.iter().zip(&self.groups)) {
            let holders = plans.each_ref().map(|plan| holders(day, plan, index));
            for task in 0..group.count as usize {
                let pairs = holders.each_ref().map(|of| Pair::new(type_id, of[task]));
                if !pairs.iter().all(|&pair| later.can_score(pair, day.date)) {
                    tally.unscored += 1;
                    continue;
                }
                tally.scored += 1;
                tally.baselines += later.baseline(type_id);
                for (given, pair) in tally.given.iter_mut().zip(pairs) {
                    *given.entry(pair).or_default() += 1;
                }
            }
        }
        tally
    }
}

/// Who has each of a group's tasks. They are lined up by person, so the same place under each plan is the same task.
fn holders(day: &Day, plan: &Plan, group: u32) -> Vec<PersonId> {
    let mut holders = Vec::new();
    for share in plan.shares().iter().filter(|share| share.group == group) {
        let person = day.people[share.person as usize];
        holders.extend(std::iter::repeat_n(person, share.count as usize));
    }
    holders
}
