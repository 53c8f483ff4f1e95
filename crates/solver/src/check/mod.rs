//! Recounts a plan straight from the definitions. It shares no logic with the search, so each tests the other.

mod lateness;
mod type_share;

pub use self::lateness::Lateness;
pub use self::type_share::type_share_breaches;
use crate::{CERTAIN, Invalid, Limit, Millis, Offer, Plan, Problem};

/// Smaller excesses, in milliseconds, are rounding in the limit's own product.
const ROUNDING: f64 = 1e-3;

/// A plan's figures.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Verdict {
    /// What the plan gives each person. Finished work is not in it.
    pub loads: Vec<Load>,
    /// The sum of those.
    pub total: Load,
    /// How many tasks nobody gets.
    pub left_over: u64,
    /// The limits that do not hold.
    pub breaches: Vec<Breach>,
    /// How many pressing tasks are left over, or finished after their deadline by expected times.
    pub late: u64,
    /// How many to expect to be late when the day is played.
    pub expected_late: f64,
    /// The same for each priority that has pressing tasks, the highest first.
    pub lateness: Vec<Lateness>,
}

/// Sums over some tasks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Load {
    /// How many there are.
    pub tasks: i64,
    /// Their expected times.
    pub time: Millis,
    /// Their baselines.
    pub baseline: Millis,
    /// Their expected overruns.
    pub overrun: Millis,
    /// Expected misses, times [`CERTAIN`].
    pub misses: i64,
}

/// A limit that does not hold.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Breach {
    /// `None` for the miss rate, which is the team's.
    pub person: Option<u32>,
    /// Which limit it is.
    pub limit: Limit,
    /// The utilization, productivity or miss rate that the plan gives.
    pub value: f64,
    /// The nearest value that the limit allows.
    pub allowed: f64,
    /// The gap as an amount of work. A miss too many counts as the mean baseline.
    pub excess: Millis,
    /// The type that fills too much of the shift, for `max_type_share`.
    pub task_type: Option<u32>,
}

impl Breach {
    /// `None` unless the limit is exceeded.
    fn new(
        person: Option<u32>,
        limit: Limit,
        value: f64,
        allowed: f64,
        excess: f64,
    ) -> Option<Self> {
        (excess > ROUNDING).then(|| Self {
            person,
            limit,
            value,
            allowed,
            excess: (excess - ROUNDING).ceil() as Millis,
            task_type: None,
        })
    }
}

impl Load {
    /// Adds tasks, or takes them away where `count` is negative.
    pub fn add(&mut self, offer: &Offer, baseline: Millis, count: i64) {
        self.tasks += count;
        self.time += count * i64::from(offer.time);
        self.baseline += count * baseline;
        self.overrun += count * i64::from(offer.overrun);
        self.misses += count * i64::from(offer.miss);
    }
}

/// Recounts a plan. It fails if the plan invents a task, breaks a pin, or uses someone without the skill.
pub fn check(problem: &Problem, plan: &Plan) -> Result<Verdict, Invalid> {
    problem.validate()?;
    let mut loads = vec![Load::default(); problem.people.len()];
    let mut total = Load::default();
    let mut given = vec![0u64; problem.groups.len()];
    for share in plan.shares() {
        let fault = |what: &str| {
            Invalid(format!(
                "group {}, person {}: {what}",
                share.group, share.person
            ))
        };
        let group = problem
            .groups
            .get(share.group as usize)
            .ok_or_else(|| fault("no such group"))?;
        let offer = group
            .offer(share.person)
            .ok_or_else(|| fault("lacks the skill"))?;
        if group.pinned && group.holder != Some(share.person) {
            return Err(fault("pinned to someone else"));
        }
        loads[share.person as usize].add(offer, group.baseline, share.count.into());
        total.add(offer, group.baseline, share.count.into());
        given[share.group as usize] += u64::from(share.count);
    }
    let mut left_over = 0;
    for (index, (group, &given)) in problem.groups.iter().zip(&given).enumerate() {
        match u64::from(group.count).checked_sub(given) {
            Some(left) if left == 0 || !group.pinned => left_over += left,
            _ => {
                return Err(Invalid(format!(
                    "group {index} has {} tasks, not {given}",
                    group.count
                )));
            }
        }
    }
    let mut breaches = breaches(problem, &loads);
    breaches.extend(type_share_breaches(problem, plan));
    let lateness = lateness::lateness(problem, plan, &given);
    Ok(Verdict {
        late: lateness.iter().map(|counts| counts.late).sum(),
        expected_late: lateness
            .iter()
            .fold(0.0, |sum, counts| sum + counts.expected),
        lateness,
        breaches,
        loads,
        total,
        left_over,
    })
}

/// The limits that these loads, one for each person, would break. Loads do not tell types apart, so
/// `max_type_share` is left to [`check`].
pub fn breaches(problem: &Problem, loads: &[Load]) -> Vec<Breach> {
    let limits = &problem.limits;
    let sum = |of: fn(&Load) -> i64| loads.iter().map(of).sum::<i64>() as f64;
    let done: Millis = problem.people.iter().map(|person| person.done).sum();
    let shifts: Millis = problem.people.iter().map(|person| person.shift).sum();
    let team = (sum(|load| load.time) + done as f64) / shifts as f64;

    let mut found = Vec::new();
    let mut note = |person, limit, value, allowed, excess: f64| {
        found.extend(Breach::new(person, limit, value, allowed, excess));
    };
    for (index, (person, load)) in problem.people.iter().zip(loads).enumerate() {
        let who = Some(index as u32);
        let shift = person.shift as f64;
        let workload = (person.done + load.time) as f64;
        let used = workload / shift;
        if let Some(most) = limits.max_utilization {
            // Finished work cannot be given back, so only planned work counts as too much.
            let room = (most * shift - person.done as f64)
                .min(most * person.remaining as f64)
                .max(0.0);
            note(
                who,
                Limit::MaxUtilization,
                used,
                (person.done as f64 + room) / shift,
                load.time as f64 - room,
            );
        }
        if let Some(least) = limits.min_utilization {
            note(
                who,
                Limit::MinUtilization,
                used,
                least,
                least * shift - workload,
            );
        }
        if let Some(band) = limits.fairness {
            let low = (1.0 - band) * team;
            let high = (1.0 + band) * team;
            note(who, Limit::Fairness, used, high, workload - high * shift);
            note(who, Limit::Fairness, used, low, low * shift - workload);
        }
        if let Some(most) = limits.max_productivity {
            let earned = (person.done_baseline + load.baseline) as f64;
            note(
                who,
                Limit::MaxProductivity,
                earned / workload.max(1.0),
                most,
                earned / most - workload,
            );
        }
    }
    let tasks = sum(|load| load.tasks);
    if let Some(most) = limits.max_miss_rate.filter(|_| tasks > 0.0) {
        let rate = sum(|load| load.misses) / f64::from(CERTAIN) / tasks;
        note(
            None,
            Limit::MaxMissRate,
            rate,
            most,
            (rate - most) * sum(|load| load.baseline),
        );
    }
    found
}
