//! The method of Paul, Bose, Chalup and Raravi, as published. It is kept for comparison and may break any limit.

use crate::{Group, Load, Offer, Plan, Problem};

const MOST_ITERATIONS: usize = 100;
/// The paper starts the penalty's weight at 1 and gives no rule for changing it.
const ALPHA: f64 = 1.0;

/// Gives each task to the skilled person who saves most against its baseline.
pub fn savings(problem: &Problem) -> Plan {
    let pick =
        |(index, group): (usize, &Group)| Some((index as u32, fastest(group)?.person, group.count));
    problem.groups.iter().enumerate().filter_map(pick).collect()
}

/// Starts from [`savings`], then moves tasks that miss to better-scoring people unless total overrun would grow.
pub fn paper(problem: &Problem) -> Plan {
    let mut loads = vec![Load::default(); problem.people.len()];
    let mut tasks = Vec::new();
    for (index, group) in problem.groups.iter().enumerate() {
        if let Some(offer) = fastest(group) {
            loads[offer.person as usize].add(offer, group.baseline, group.count.into());
            tasks.extend((0..group.count).map(|_| (index, offer)));
        }
    }
    for _ in 0..MOST_ITERATIONS {
        let mut changed = false;
        let mut refused = None;
        for (index, held) in &mut tasks {
            let group = &problem.groups[*index];
            // An identical task was just refused and nothing has changed since.
            if i64::from(held.time) <= group.baseline || refused == Some((*index, held.person)) {
                continue;
            }
            match best_scorer(problem, &loads, group, held)
                .filter(|taker| taker.overrun <= held.overrun)
            {
                Some(taker) => {
                    loads[held.person as usize].add(held, group.baseline, -1);
                    loads[taker.person as usize].add(taker, group.baseline, 1);
                    *held = taker;
                    changed = true;
                    refused = None;
                }
                None => refused = Some((*index, held.person)),
            }
        }
        if !changed {
            break;
        }
    }
    tasks
        .into_iter()
        .map(|(index, offer)| (index as u32, offer.person, 1))
        .collect()
}

fn fastest(group: &Group) -> Option<&Offer> {
    group.open_offers().iter().min_by_key(|offer| offer.time)
}

fn productivity(load: &Load) -> f64 {
    load.baseline as f64 / load.time.max(1) as f64
}

/// Of those below every upper limit, the one who scores best, if that is at least the holder's score.
fn best_scorer<'a>(
    problem: &Problem,
    loads: &[Load],
    group: &'a Group,
    held: &Offer,
) -> Option<&'a Offer> {
    let limits = &problem.limits;
    let top_productivity = loads
        .iter()
        .map(productivity)
        .fold(f64::MIN_POSITIVE, f64::max);
    let top_workload = loads.iter().map(|load| load.time).max().unwrap_or(0).max(1) as f64;
    let team = loads.iter().map(|load| load.time).sum::<i64>() as f64
        / problem
            .people
            .iter()
            .map(|person| person.shift)
            .sum::<i64>() as f64;
    let of = |offer: &Offer| {
        (
            &loads[offer.person as usize],
            problem.people[offer.person as usize].shift,
        )
    };
    let score = |offer: &Offer| {
        let (load, shift) = of(offer);
        let penalty_seconds = (shift - load.time - group.baseline).min(0) as f64 / 1000.0;
        productivity(load) / top_productivity
            + load.time as f64 / top_workload
            + ALPHA * penalty_seconds
    };
    let below_limits = |offer: &&Offer| {
        let (load, shift) = of(offer);
        let used = load.time as f64 / shift as f64;
        limits.max_utilization.is_none_or(|most| used < most)
            && limits
                .max_productivity
                .is_none_or(|most| productivity(load) < most)
            && limits
                .fairness
                .is_none_or(|band| used < (1.0 + band) * team)
    };
    let others = group
        .open_offers()
        .iter()
        .filter(|offer| offer.person != held.person);
    others
        .filter(below_limits)
        .max_by(|a, b| score(a).total_cmp(&score(b)))
        .filter(|best| score(best) >= score(held))
}
