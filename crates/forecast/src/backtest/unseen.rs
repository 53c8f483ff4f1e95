//! Plans a day on the forecast, to be scored on days that the forecast has not seen.

use std::collections::{BTreeMap, VecDeque};

use evenhand_solver::{Group, Plan, Problem, Share};

use super::Strategy;
use super::day::{Day, allocate, count_breaches, millis, search};
use super::later::Later;
use super::limited::{self, Settings};
use super::tally::{PerStrategy, Tally};
use crate::ids::{Pair, TypeId};

/// The day's tasks as the solver has them: one group a type.
struct Folded {
    /// Each group's type, in rising order.
    types: Vec<TypeId>,
    groups: Vec<Group>,
    real: Plan,
}

pub(super) struct Scored {
    /// With each person's capacity as the only limit.
    pub(super) tally: Tally,
    pub(super) under_limits: Option<Tally>,
}

pub(super) fn score(day: &Day, later: &Later, settings: Option<Settings>) -> Scored {
    let folded = Folded::new(day);
    let problem = day.problem(folded.groups.clone());
    let mut plans = allocate(&problem, folded.real.clone());
    let tally = folded.tally(day, &problem, &plans, later);
    let under_limits = settings.map(|settings| {
        let problem = limited::problem(day, folded.groups.clone(), settings);
        plans[Strategy::Evenhand as usize] = search(&problem, &folded.real);
        folded.tally(day, &problem, &plans, later)
    });
    Scored {
        tally,
        under_limits,
    }
}

impl Folded {
    fn new(day: &Day) -> Self {
        let mut counts: BTreeMap<TypeId, u32> = BTreeMap::new();
        for (pair, &count) in &day.real {
            let of_type = counts.entry(pair.type_id).or_default();
            *of_type = of_type.saturating_add(count);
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
    fn tally(
        &self,
        day: &Day,
        problem: &Problem,
        plans: &PerStrategy<Plan>,
        later: &Later,
    ) -> Tally {
        let mut tally = Tally::new(day);
        tally.breaches = plans.each_ref().map(|plan| count_breaches(problem, plan));
        for (group, &type_id) in (0..).zip(&self.types) {
            let mut shares = plans.each_ref().map(|plan| shares_of(plan, group));
            while let Some((seats, count)) = take_alike(&mut shares) {
                let pairs = seats.map(|seat| Pair::new(type_id, day.people[seat as usize]));
                if !pairs.iter().all(|&pair| later.can_score(pair, day.date)) {
                    tally.unscored += count as usize;
                    continue;
                }
                tally.scored += count as usize;
                tally.baselines += f64::from(count) * later.baseline(type_id);
                for (given, pair) in tally.given.iter_mut().zip(pairs) {
                    *given.entry(pair).or_default() += count;
                }
            }
        }
        tally
    }
}

fn shares_of(plan: &Plan, group: u32) -> VecDeque<Share> {
    let shares = plan.shares().iter().copied();
    shares.filter(|share| share.group == group).collect()
}

/// Takes the next tasks that each plan gives to a single seat, and returns those seats and the number of tasks.
/// A plan's shares are lined up by seat, so the same place under each plan is the same task.
fn take_alike(plans: &mut PerStrategy<VecDeque<Share>>) -> Option<(PerStrategy<u32>, u32)> {
    let mut count = u32::MAX;
    for shares in plans.iter() {
        count = count.min(shares.front()?.count);
    }
    let seats = plans.each_ref().map(|shares| shares[0].person);
    for shares in plans {
        shares[0].count -= count;
        if shares[0].count == 0 {
            shares.pop_front();
        }
    }
    Some((seats, count))
}
