use evenhand_solver::{Limit, Objective, Plan, Search, check};
use proptest::prelude::*;

use crate::brute_force::{best_rank, rank};
use crate::days::{Shape, config, limits, random_day, solve, tasks, team};

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn every_plan_passes_the_checker(
        seed: u64, bits: u8, people in 1usize..60, groups in 1usize..25, load in 0.1..2.0, skill in 0.05..1.0, steps in 0u64..600,
    ) {
        let mut problem = random_day(seed, &Shape { people, groups, most_each: 20, load, skill });
        problem.limits = limits(bits);
        for (index, group) in problem.groups.iter_mut().enumerate() {
            group.priority = 1 + index as u32 % 3;
        }
        let outcome = Search::new(&problem, seed).unwrap().run(steps);
        let verdict = check(&problem, &outcome.plan).unwrap();
        prop_assert!(verdict.breaches.iter().all(|breach| breach.limit != Limit::MaxUtilization));
        prop_assert!(outcome.bound <= verdict.total.overrun, "{} > {}", outcome.bound, verdict.total.overrun);
    }

    #[test]
    fn tiny_days_equal_brute_force(seed: u64, bits: u8, load in 0.5..1.5, skill in 0.5..1.0, by_misses: bool) {
        // Fairness is left to the next test: with missing skills there are outliers, whom the search excuses.
        let mut problem = random_day(seed, &Shape { people: 3, groups: 3, most_each: 2, load, skill });
        problem.limits = limits(bits & !2);
        problem.objective = if by_misses { Objective::Misses } else { Objective::Overrun };
        problem.groups[0].priority = 2;
        let (outcome, _) = solve(&problem);
        let (found, best) = (rank(&problem, &outcome.plan).unwrap(), best_rank(&problem, true).unwrap());
        prop_assert_eq!((&found.left_over, found.breach > 0), (&best.left_over, best.breach > 0));
        prop_assert!(best.breach > 0 || found == best, "{found:?} is not {best:?}");
    }
}

proptest! {
    #![proptest_config(config(25))]

    /// These days are too large for the search to try every plan, so it is the tabu search that is tested.
    #[test]
    fn the_tabu_search_equals_brute_force_and_the_bound_holds(seed: u64, bits: u8, load in 0.55..0.8) {
        let mut problem = random_day(seed, &Shape { people: 3, groups: 9, most_each: 1, load, skill: 1.0 });
        problem.limits = limits(bits);
        let best = best_rank(&problem, false).filter(|best| best.breach == 0);
        prop_assume!(best.is_some());
        let (outcome, _) = solve(&problem);
        let (found, best) = (rank(&problem, &outcome.plan).unwrap(), best.unwrap());
        prop_assert_eq!((found.left_over, found.breach, found.costs[0]), (best.left_over, 0, best.costs[0]));
        prop_assert!(outcome.bound <= best.costs[0]);
    }
}

#[test]
fn slicing_and_looking_do_not_change_the_plan() {
    let problem = random_day(
        3,
        &Shape {
            people: 12,
            groups: 90,
            most_each: 1,
            load: 0.8,
            skill: 0.6,
        },
    );
    let mut sliced = Search::new(&problem, 9).unwrap();
    for most_steps in [1, 70, 71, 500, 1500] {
        while sliced.advance(most_steps) {}
        check(&problem, &sliced.outcome().plan).unwrap();
    }
    assert_eq!(
        sliced.outcome().plan,
        Search::new(&problem, 9).unwrap().run(1500).plan
    );
}

#[test]
fn a_day_without_people_or_tasks_has_a_plan() {
    use evenhand_solver::Problem;
    assert_eq!(
        solve(&Problem::new(team(&[]), vec![tasks(3, 60, &[])]))
            .1
            .left_over,
        3
    );
    assert_eq!(
        solve(&Problem::new(team(&[100, 100]), vec![])).0.plan,
        Plan::default()
    );
}

#[test]
fn the_checker_refuses_what_is_no_plan() {
    let mut problem =
        evenhand_solver::Problem::new(team(&[900; 3]), vec![tasks(2, 60, &[60, 60, 0])]);
    let fault = |problem: &_, shares: &[_]| {
        check(problem, &shares.iter().copied().collect())
            .unwrap_err()
            .to_string()
    };
    assert!(fault(&problem, &[(0, 2, 1)]).contains("lacks the skill"));
    assert!(fault(&problem, &[(0, 0, 3)]).contains("has 2 tasks, not 3"));
    problem.groups[0].holder = Some(0);
    problem.groups[0].pinned = true;
    assert!(fault(&problem, &[(0, 1, 2)]).contains("pinned"));
    assert!(fault(&problem, &[(0, 0, 1)]).contains("has 2 tasks, not 1"));
}
