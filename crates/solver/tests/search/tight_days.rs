use evenhand_solver::{Limit, Problem, Verdict};

use crate::days::{HOUR, Shape, random_day, solve, tasks, team};

fn in_breach(verdict: &Verdict) -> Vec<(Option<u32>, Limit)> {
    verdict
        .breaches
        .iter()
        .map(|breach| (breach.person, breach.limit))
        .collect()
}

/// Two types. Even people are quick at the first and slow at the second, odd people the reverse. The last can do neither.
fn crossed_day(regulars: usize, tasks_each: u32) -> Problem {
    let times = |quick| -> Vec<u32> {
        (0..regulars)
            .map(|person| if person % 2 == quick { 600 } else { 1200 })
            .collect()
    };
    let count = tasks_each * regulars as u32 / 2;
    Problem::new(
        team(&vec![8 * HOUR; regulars + 1]),
        vec![tasks(count, 600, &times(0)), tasks(count, 600, &times(1))],
    )
}

fn only_for(person: usize, count: u32, time: u32) -> evenhand_solver::Group {
    tasks(count, time, &[vec![0; person], vec![time]].concat())
}

#[test]
fn a_specialist_does_not_make_the_rest_slower() {
    for regulars in [2, 4, 10, 20] {
        let mut problem = crossed_day(regulars, 16);
        problem.groups.push(only_for(regulars, 7, HOUR));
        let (_, verdict) = solve(&problem);
        assert_eq!(
            (verdict.left_over, verdict.total.overrun),
            (0, 0),
            "with {regulars} regulars"
        );
        assert!(in_breach(&verdict).contains(&(Some(regulars as u32), Limit::Fairness)));
        assert!(regulars < 10 || verdict.breaches.len() == 1);
    }
}

#[test]
fn one_huge_task_does_not_make_the_rest_slower() {
    let mut problem = crossed_day(20, 16);
    problem.people.pop();
    problem.groups.push(tasks(1, 7 * HOUR, &[7 * HOUR; 20]));
    let (_, verdict) = solve(&problem);
    assert_eq!(
        (
            verdict.left_over,
            verdict.total.overrun,
            verdict.breaches.len()
        ),
        (0, 0, 1)
    );
}

#[test]
fn a_trainee_is_reported_alone_and_gets_what_they_can_do() {
    let mut problem = crossed_day(10, 30);
    problem.groups.push(tasks(2, 300, &[300; 11]));
    let (_, verdict) = solve(&problem);
    assert_eq!(in_breach(&verdict), [(Some(10), Limit::Fairness)]);
    assert_eq!((verdict.loads[10].tasks, verdict.total.overrun), (2, 0));
}

#[test]
fn part_timers_get_work_in_proportion() {
    let mut problem = Problem::new(
        team(&[8 * HOUR, 8 * HOUR, 4 * HOUR, 2 * HOUR]),
        vec![tasks(220, 240, &[300, 280, 200, 200])],
    );
    problem.limits.fairness = Some(0.05);
    let (_, verdict) = solve(&problem);
    assert_eq!((verdict.left_over, in_breach(&verdict)), (0, vec![]));
}

#[test]
fn overload_leaves_the_lowest_priority_over() {
    let mut problem = random_day(
        5,
        &Shape {
            people: 10,
            groups: 60,
            most_each: 6,
            load: 1.5,
            skill: 0.7,
        },
    );
    for (index, group) in problem.groups.iter_mut().enumerate() {
        group.priority = 1 + index as u32 % 2;
    }
    let (outcome, verdict) = solve(&problem);
    let urgent = |group: u32| problem.groups[group as usize].priority == 1;
    let given: u32 = outcome
        .plan
        .shares()
        .iter()
        .filter(|share| urgent(share.group))
        .map(|share| share.count)
        .sum();
    assert_eq!(
        given,
        (0..60)
            .filter(|&group| urgent(group))
            .map(|group| problem.groups[group as usize].count)
            .sum()
    );
    assert!(verdict.left_over > 0);
    for (load, person) in verdict.loads.iter().zip(&problem.people) {
        assert!((0.88..=0.9).contains(&(load.time as f64 / person.shift as f64)));
    }
}

#[test]
fn the_bound_of_an_overloaded_day_is_near_its_plan() {
    let shape = Shape {
        people: 10,
        groups: 20,
        most_each: 200,
        load: 1.3,
        skill: 0.3,
    };
    let (outcome, verdict) = solve(&random_day(3, &shape));
    let overrun = verdict.total.overrun;
    assert!(verdict.left_over > 0 && overrun > 0);
    assert!(
        (overrun * 8 / 10..=overrun).contains(&outcome.bound),
        "{} for {overrun}",
        outcome.bound
    );
}

#[test]
fn a_day_that_fits_exactly_leaves_nothing_over() {
    // Each person's 1,000 s can be filled only as 500 + 300 + 200 or the like, with nothing to spare.
    let groups = [500, 300, 200].map(|time| tasks(8, time, &[time; 8]));
    let mut problem = Problem::new(team(&[1000; 8]), groups.into());
    problem.limits.max_utilization = Some(1.0);
    assert_eq!(solve(&problem).1.left_over, 0);
}

#[test]
fn narrow_bands_are_met() {
    for seed in 0..5 {
        let mut problem = random_day(
            seed,
            &Shape {
                people: 15,
                groups: 150,
                most_each: 1,
                load: 0.8,
                skill: 0.5,
            },
        );
        problem.limits.fairness = Some(0.02);
        let (_, verdict) = solve(&problem);
        assert_eq!(
            (verdict.left_over, in_breach(&verdict)),
            (0, vec![]),
            "seed {seed}"
        );
    }
}

#[test]
fn the_miss_rate_is_met_at_the_cost_of_overrun() {
    // The quick person has room for one long task or four short ones. The long one saves more overrun.
    let groups = (0..20).flat_map(|_| [tasks(1, 400, &[400, 900]), tasks(4, 100, &[100, 110])]);
    let mut problem = Problem::new(team(&[8000, 80_000]), groups.collect());
    problem.limits.max_utilization = Some(1.0);
    problem.limits.fairness = None;
    assert_eq!(solve(&problem).1.total.overrun, 800_000);
    problem.limits.max_miss_rate = Some(0.5);
    let (_, verdict) = solve(&problem);
    assert_eq!(
        (in_breach(&verdict), verdict.total.overrun),
        (vec![], 5_400_000)
    );
}

#[test]
fn pins_hold_past_the_limit_and_nothing_is_added_to_them() {
    let mut problem = Problem::new(
        team(&[HOUR; 3]),
        vec![tasks(7, 600, &[600; 3]), tasks(20, 100, &[50, 150, 150])],
    );
    problem.groups[0].holder = Some(0);
    problem.groups[0].pinned = true;
    let (_, verdict) = solve(&problem);
    assert_eq!((verdict.loads[0].tasks, verdict.left_over), (7, 0));
    assert!(in_breach(&verdict).contains(&(Some(0), Limit::MaxUtilization)));
}

#[test]
fn a_large_team_gets_a_valid_plan_near_the_bound() {
    let problem = random_day(
        2,
        &Shape {
            people: 120,
            groups: 12,
            most_each: 2000,
            load: 0.75,
            skill: 0.4,
        },
    );
    let (outcome, verdict) = solve(&problem);
    assert_eq!((verdict.left_over, in_breach(&verdict)), (0, vec![]));
    assert!(verdict.total.overrun as f64 <= 1.02 * outcome.bound as f64);
}
