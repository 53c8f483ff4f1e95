//! Days with a few long tasks, against the plain definition of fairness.

use evenhand_solver::{Problem, Verdict};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use crate::brute_force::{best_rank, rank};
use crate::days::{HOUR, solve, tasks, team};

fn day_for_equals(people: usize, lengths: &[u32]) -> Problem {
    let task = |&length: &u32| tasks(1, length, &vec![length; people]);
    let groups = lengths.iter().map(task).collect();
    Problem::new(team(&vec![8 * HOUR; people]), groups)
}

fn sorted_hours(verdict: &Verdict) -> Vec<i64> {
    let hours = |load: &evenhand_solver::Load| load.time / i64::from(HOUR * 1000);
    let mut hours: Vec<i64> = verdict.loads.iter().map(hours).collect();
    hours.sort_unstable();
    hours
}

#[test]
fn three_long_tasks_leave_nobody_idle() {
    let (_, verdict) = solve(&day_for_equals(3, &[3 * HOUR, 3 * HOUR, 6 * HOUR]));
    assert_eq!(sorted_hours(&verdict), [3, 3, 6]);
}

#[test]
fn people_below_the_band_still_share_evenly() {
    // Both ways to deal the short tasks breach the band by the same sum.
    let (_, verdict) = solve(&day_for_equals(3, &[HOUR, HOUR, 7 * HOUR]));
    assert_eq!(sorted_hours(&verdict), [1, 1, 7]);
}

#[test]
fn equals_get_the_same_within_the_band_too() {
    let problem = Problem::new(team(&[8 * HOUR; 5]), vec![tasks(100, 900, &[900; 5])]);
    assert_eq!(sorted_hours(&solve(&problem).1), [5; 5]);
}

#[test]
fn few_long_tasks_are_as_even_as_in_the_best_of_all_plans() {
    let mut rng = Pcg32::seed_from_u64(1);
    for day in 0..80 {
        let people = rng.random_range(2..=4u32) as usize;
        let most_tasks = if people == 4 { 6 } else { 8 };
        let count = rng.random_range(people as u32..=most_tasks.min(2 * people as u32 + 1));
        let lengths: Vec<u32> = (0..count)
            .map(|_| rng.random_range(1..=13) * HOUR / 2)
            .collect();
        let mut problem = day_for_equals(people, &lengths);
        problem.limits.max_utilization = None;
        // On every other day they differ a little in pace.
        for offer in problem
            .groups
            .iter_mut()
            .flat_map(|group| &mut group.offers)
        {
            offer.time -= offer.time / 50 * offer.person * (day % 2);
        }
        let found = rank(&problem, &solve(&problem).0.plan).unwrap();
        let best = best_rank(&problem, false).unwrap();
        assert_eq!(
            found.breach, best.breach,
            "day {day}: {lengths:?} for {people}"
        );
    }
}

/// These are too large for the search to try every plan.
#[test]
fn the_tabu_search_evens_out_long_tasks_as_well() {
    let mut rng = Pcg32::seed_from_u64(2);
    for _ in 0..6 {
        let mut lengths: Vec<u32> = (0..7).map(|_| rng.random_range(1..=6) * HOUR / 2).collect();
        lengths.push(7 * HOUR);
        let problem = day_for_equals(4, &lengths);
        let found = rank(&problem, &solve(&problem).0.plan).unwrap();
        assert_eq!(found, best_rank(&problem, false).unwrap(), "{lengths:?}");
    }
}
