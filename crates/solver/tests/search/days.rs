//! Made-up days, and shorthand for planning them. Durations here are in seconds.

use evenhand_solver::{
    Group, Limits, Offer, Outcome, Person, Problem, Search, Verdict, Workday, check,
};
use proptest::test_runner::{Config as ProptestConfig, RngSeed};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

pub(crate) const HOUR: u32 = 3600;

pub(crate) fn team(shifts: &[u32]) -> Vec<Person> {
    shifts
        .iter()
        .map(|&shift| Person::new(i64::from(shift) * 1000))
        .collect()
}

/// `times` has one entry a person, and 0 for someone without the skill.
pub(crate) fn tasks(count: u32, baseline: u32, times: &[u32]) -> Group {
    let skilled = (0..).zip(times).filter(|&(_, &time)| time > 0);
    let offers =
        skilled.map(|(person, &time)| Offer::certain(person, time * 1000, baseline * 1000));
    Group::new(count, i64::from(baseline) * 1000, offers.collect())
}

pub(crate) fn solve(problem: &Problem) -> (Outcome, Verdict) {
    let outcome = Search::new(problem, 1).unwrap().run(20_000);
    let verdict = check(problem, &outcome.plan).unwrap();
    (outcome, verdict)
}

pub(crate) struct Shape {
    pub(crate) people: usize,
    pub(crate) groups: usize,
    pub(crate) most_each: u32,
    /// Baselines over shifts.
    pub(crate) load: f64,
    /// The chance of each skill.
    pub(crate) skill: f64,
}

pub(crate) fn random_day(seed: u64, shape: &Shape) -> Problem {
    let mut rng = Pcg32::seed_from_u64(seed);
    let groups: Vec<Group> = (0..shape.groups)
        .map(|_| {
            let baseline = rng.random_range(300..700);
            let time = |_| {
                u32::from(rng.random_bool(shape.skill)) * baseline * rng.random_range(70..150) / 100
            };
            let times: Vec<u32> = (0..shape.people).map(time).collect();
            tasks(rng.random_range(1..=shape.most_each), baseline, &times)
        })
        .collect();
    let work: i64 = groups
        .iter()
        .map(|group| i64::from(group.count) * group.baseline / 1000)
        .sum();
    let shift = (work as f64 / shape.load / shape.people as f64) as u32 + 1;
    Problem::new(team(&vec![shift; shape.people]), groups)
}

/// Switches each limit on or off by one bit of `bits`.
pub(crate) fn limits(bits: u8) -> Limits {
    let on = |bit: u8, value| (bits >> bit & 1 == 1).then_some(value);
    let mut limits = Limits::default();
    limits.min_utilization = on(0, 0.5);
    limits.fairness = on(1, 0.2);
    limits.max_productivity = on(2, 1.2);
    limits.max_miss_rate = on(3, 0.4);
    limits
}

/// Staggers the shifts, and gives the tasks priorities and due days. Most are due within a shift.
pub(crate) fn with_deadlines(mut problem: Problem, seed: u64) -> Problem {
    let mut rng = Pcg32::seed_from_u64(seed);
    let shift = problem.people[0].shift;
    let start = |index: usize| Workday::starting_at(shift * (index as i64 % 3) / 5);
    problem.workdays = (0..problem.people.len()).map(start).collect();
    for group in &mut problem.groups {
        group.priority = rng.random_range(1..=3);
        if rng.random_bool(0.8) {
            group.due = Some(rng.random_range(shift / 5..shift * 6 / 5));
            group.due_day = Some(0);
        } else {
            group.due_day = Some(rng.random_range(1..=2));
        }
    }
    problem
}

/// Gives every time a standard deviation of half of it.
pub(crate) fn make_uncertain(problem: &mut Problem) {
    for offer in problem
        .groups
        .iter_mut()
        .flat_map(|group| &mut group.offers)
    {
        offer.deviation = offer.time / 2;
    }
}

/// The same cases on every run.
pub(crate) fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        // Each case may plan a whole day.
        max_shrink_iters: 8,
        ..ProptestConfig::default()
    }
}
