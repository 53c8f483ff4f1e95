//! `max_type_share`, in the checker, the search and the integer programme.

use evenhand_solver::{Limit, Problem, Workday, check, integer_programme};

use crate::days::{HOUR, solve, tasks, team};

/// Each of two people is quick at one of two types.
fn crossed_day(most: Option<f64>) -> Problem {
    let mut groups = vec![tasks(30, 600, &[600, 660]), tasks(30, 600, &[660, 600])];
    for (task_type, group) in (0..).zip(&mut groups) {
        group.task_type = Some(task_type);
    }
    let mut problem = Problem::new(team(&[8 * HOUR; 2]), groups);
    problem.limits.max_type_share = most;
    problem
}

#[test]
fn the_checker_names_the_person_and_the_type() {
    let (unvaried, _) = solve(&crossed_day(None));
    let verdict = check(&crossed_day(Some(0.5)), &unvaried.plan).unwrap();
    let breach = verdict.breaches[1];
    assert_eq!(
        (verdict.breaches.len(), breach.limit),
        (2, Limit::MaxTypeShare)
    );
    assert_eq!((breach.person, breach.task_type), (Some(1), Some(1)));
    assert_eq!((breach.value, breach.excess), (0.625, 3_600_000));
}

#[test]
fn variety_is_bought_with_the_least_overrun() {
    // Half a shift is 24 tasks, so each passes 6 to the other.
    let (_, verdict) = solve(&crossed_day(Some(0.5)));
    assert_eq!(
        (verdict.breaches.len(), verdict.total.overrun),
        (0, 12 * 60_000)
    );
}

#[test]
fn finished_work_counts() {
    let mut problem = crossed_day(Some(0.5));
    problem.people[0].done = 1_200_000;
    problem.workdays = vec![Workday::default(); 2];
    problem.workdays[0].done_by_type = vec![(0, 1_200_000)];
    let (_, verdict) = solve(&problem);
    assert_eq!(
        (verdict.breaches.len(), verdict.total.overrun),
        (0, 14 * 60_000)
    );
}

#[test]
fn an_only_skill_is_exempt_and_no_work_is_left_over_for_variety() {
    let mut problem = crossed_day(Some(0.5));
    problem.groups[0].offers.remove(1);
    problem.groups[1].offers.remove(0);
    assert_eq!(solve(&problem).1.breaches, []);

    // The first has another skill, for which there is no work today.
    problem.workdays = vec![Workday::default(); 2];
    problem.workdays[0].skills = 2;
    let (_, verdict) = solve(&problem);
    assert_eq!((verdict.left_over, verdict.breaches.len()), (0, 1));
}

#[test]
fn the_integer_programme_has_a_row_for_each_person_and_type() {
    let problem = crossed_day(Some(0.5));
    let text = integer_programme(&problem, &solve(&problem).0.plan).unwrap();
    assert_eq!(text.matches(" max_type_share").count(), 4);
    assert!(text.contains(" max_type_share1_0:\n  + 660 x0_1\n  <= 14400\n"));
}
