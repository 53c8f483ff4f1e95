//! Levels 2 and 3 of the ranking: the fewest late, then the least left over.

use evenhand_solver::{
    Group, Limit, Plan, Problem, Search, Workday, check, even_split, integer_programme,
};
use proptest::prelude::*;

use crate::brute_force::{best_rank, rank};
use crate::days::{
    HOUR, Shape, config, limits, make_uncertain, random_day, solve, tasks, team, with_deadlines,
};

fn at(hours: f64) -> i64 {
    (hours * f64::from(HOUR) * 1000.0) as i64
}

fn due(hours: f64, mut group: Group) -> Group {
    group.due = Some(at(hours));
    group.due_day = Some(0);
    group
}

fn plan(shares: &[(u32, u32, u32)]) -> Plan {
    shares.iter().copied().collect()
}

fn without_band(shifts: &[u32], groups: Vec<Group>) -> Problem {
    let mut problem = Problem::new(team(shifts), groups);
    problem.limits.fairness = None;
    problem
}

#[test]
fn what_is_due_at_ten_does_not_go_to_someone_who_starts_at_eleven() {
    let quick_one_is_late = tasks(1, 600, &[900, 300]);
    let groups = vec![
        due(10.0, quick_one_is_late.clone()),
        due(12.0, quick_one_is_late),
    ];
    let mut problem = without_band(&[8 * HOUR; 2], groups);
    problem.workdays = vec![
        Workday::starting_at(at(9.0)),
        Workday::starting_at(at(11.0)),
    ];
    assert_eq!(solve(&problem).0.plan, plan(&[(0, 0, 1), (1, 1, 1)]));
}

#[test]
fn a_meeting_takes_its_time_out_of_the_room_before_a_deadline() {
    let mut problem = without_band(
        &[8 * HOUR; 2],
        vec![due(12.0, tasks(3, HOUR, &[HOUR, HOUR + 60]))],
    );
    let around_meeting = Workday::new(vec![at(9.0)..at(10.0), at(12.0)..at(19.0)]);
    problem.workdays = vec![around_meeting, Workday::starting_at(at(9.0))];
    assert_eq!(solve(&problem).0.plan, plan(&[(0, 0, 1), (0, 1, 2)]));
}

#[test]
fn margin_is_kept_up_to_nine_in_ten_and_no_further() {
    let taker_with_due = |hours| {
        // The first has less overrun, but starts later.
        let mut problem = without_band(
            &[8 * HOUR; 2],
            vec![due(hours, tasks(1, HOUR, &[HOUR, HOUR + 600]))],
        );
        problem.workdays = vec![Workday::starting_at(at(2.0)), Workday::default()];
        make_uncertain(&mut problem);
        solve(&problem).0.plan.shares()[0].person
    };
    assert_eq!(taker_with_due(3.2), 1);
    assert_eq!(taker_with_due(3.8), 0);
}

#[test]
fn the_margin_gives_way_where_it_would_make_a_task_late() {
    let mut problem = without_band(&[8 * HOUR], vec![due(2.1, tasks(2, HOUR, &[HOUR]))]);
    make_uncertain(&mut problem);
    let (_, verdict) = solve(&problem);
    assert_eq!((verdict.late, verdict.left_over), (0, 0));
    assert!(
        (0.3..0.5).contains(&verdict.expected_late),
        "{}",
        verdict.expected_late
    );
}

#[test]
fn a_backlog_waits_by_priority_and_then_by_due_day() {
    let waiting = |priority, due_day| {
        let mut group = tasks(40, 600, &[600; 4]);
        group.priority = priority;
        group.due_day = due_day;
        group
    };
    let mut groups = vec![
        waiting(2, None),
        waiting(2, Some(3)),
        waiting(2, Some(1)),
        waiting(1, Some(5)),
    ];
    let given = |groups: &[Group]| {
        let problem = Problem::new(team(&[8 * HOUR; 4]), groups.to_vec());
        let mut given = vec![0; groups.len()];
        for share in solve(&problem).0.plan.shares() {
            given[share.group as usize] += share.count;
        }
        given
    };
    assert_eq!(given(&groups), [40, 40, 40, 40]);
    groups.extend([due(8.0, waiting(3, None)), waiting(3, Some(1))]);
    assert_eq!(given(&groups), [12, 40, 40, 40, 40, 0]);
    groups.push(due(8.0, waiting(3, None)));
    assert_eq!(given(&groups), [0, 12, 40, 40, 40, 0, 40]);
}

#[test]
fn started_and_pinned_tasks_stay_and_others_make_way_for_them() {
    let mut groups = vec![
        tasks(1, 2 * HOUR, &[2 * HOUR; 2]),
        due(3.0, tasks(1, HOUR, &[HOUR; 2])),
        due(3.0, tasks(2, HOUR, &[HOUR, HOUR + 900])),
    ];
    for group in &mut groups[..2] {
        group.holder = Some(0);
        group.pinned = true;
    }
    groups[0].started = true;
    let (outcome, verdict) = solve(&without_band(&[8 * HOUR; 2], groups));
    assert_eq!(outcome.plan, plan(&[(0, 0, 1), (1, 0, 1), (2, 1, 2)]));
    assert_eq!(verdict.late, 0);
}

const BUSY: Shape = Shape {
    people: 12,
    groups: 150,
    most_each: 3,
    load: 0.7,
    skill: 0.6,
};

#[test]
fn a_busy_day_keeps_its_deadlines_at_a_fraction_of_the_overrun_of_an_even_split() {
    let plain = random_day(1, &BUSY);
    let mut problem = with_deadlines(plain.clone(), 1);
    make_uncertain(&mut problem);
    let blind = check(&problem, &solve(&plain).0.plan).unwrap();
    let (outcome, verdict) = solve(&problem);
    let even = check(&problem, &even_split(&problem, &outcome.plan)).unwrap();
    assert!(blind.late > 0);
    assert_eq!(
        (verdict.late, verdict.left_over, verdict.breaches.len()),
        (0, 0, 0)
    );
    assert!(verdict.expected_late < 3.0, "{}", verdict.expected_late);
    assert!(verdict.total.overrun * 4 < even.total.overrun);
}

#[test]
fn slicing_and_looking_do_not_change_the_plan() {
    let problem = with_deadlines(random_day(2, &BUSY), 2);
    let mut sliced = Search::new(&problem, 9).unwrap();
    for most_steps in [1, 70, 71, 300] {
        check(&problem, &sliced.outcome().plan).unwrap();
        while sliced.advance(most_steps) {}
    }
    let whole = Search::new(&problem, 9).unwrap().run(300);
    assert_eq!(sliced.outcome().plan, whole.plan);
}

#[test]
fn deadlines_without_people_or_takers_are_late() {
    let nobody_in = Problem::new(team(&[]), vec![due(1.0, tasks(3, 60, &[]))]);
    assert_eq!(solve(&nobody_in).1.late, 3);
    let no_skill = Problem::new(team(&[HOUR]), vec![due(1.0, tasks(3, 60, &[0]))]);
    assert_eq!(solve(&no_skill).1.late, 3);
}

#[test]
fn workdays_that_contradict_the_problem_are_refused() {
    let mut problem = Problem::new(team(&[HOUR; 2]), vec![tasks(1, 60, &[60; 2])]);
    let fault = |problem: &Problem| check(problem, &Plan::default()).unwrap_err().to_string();
    problem.workdays = vec![Workday::default()];
    assert!(fault(&problem).contains("2 people, but 1 workdays"));
    problem.workdays.push(Workday::new(vec![0..20, 10..30]));
    assert!(fault(&problem).contains("person 1 needs spans"));
    problem.workdays.clear();
    problem.groups[0].started = true;
    assert!(fault(&problem).contains("must be pinned"));
}

#[test]
fn the_integer_programme_asks_for_as_many_on_time_as_the_plan_has() {
    let problem = without_band(&[8 * HOUR], vec![due(2.5, tasks(3, HOUR, &[HOUR]))]);
    let text = integer_programme(&problem, &solve(&problem).0.plan).unwrap();
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    for row in [
        "among_y0_0: + 1 y0_0 - 1 x0_0 <= 0",
        "on_time1: + 1 y0_0 >= 2",
        "sum_due0_0: + 3600 y0_0 - 1 due0_0 = 0",
        "by_due0_0: + 1 due0_0 <= 9000",
        "General x0_0 y0_0 End",
    ] {
        assert!(text.contains(row), "{row} is not in {text}");
    }
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn every_plan_passes_the_checker(
        seed: u64, bits: u8, people in 1usize..50, groups in 1usize..25, load in 0.1..2.0, skill in 0.05..1.0,
        steps in 0u64..200, is_uncertain: bool,
    ) {
        let mut problem = with_deadlines(random_day(seed, &Shape { people, groups, most_each: 20, load, skill }), seed);
        problem.limits = limits(bits);
        problem.limits.max_type_share = (bits > 127).then_some(0.4);
        problem.move_cost = 60_000;
        for (index, group) in problem.groups.iter_mut().enumerate() {
            group.task_type = Some(index as u32 % 4);
            group.holder = group.offers.get(index % 3).map(|offer| offer.person).filter(|_| seed % 2 == 0);
            group.pinned = group.holder.is_some() && index % 5 == 0;
            group.started = group.pinned && index % 2 == 0;
            group.count = if group.pinned { 1 } else { group.count };
        }
        if is_uncertain {
            make_uncertain(&mut problem);
        }
        let outcome = Search::new(&problem, seed).unwrap().run(steps);
        let verdict = check(&problem, &outcome.plan).unwrap();
        let is_pinned_to = |person| problem.groups.iter().any(|group| group.pinned && group.holder == person);
        for breach in verdict.breaches.iter().filter(|breach| breach.limit == Limit::MaxUtilization) {
            prop_assert!(is_pinned_to(breach.person));
        }
        prop_assert!(outcome.bound <= verdict.total.overrun, "{} > {}", outcome.bound, verdict.total.overrun);
    }

    #[test]
    fn tiny_days_equal_brute_force(seed: u64, load in 0.5..1.5, skill in 0.5..1.0) {
        let mut problem = with_deadlines(random_day(seed, &Shape { people: 3, groups: 5, most_each: 1, load, skill }), seed);
        problem.limits.fairness = None;
        let found = rank(&problem, &solve(&problem).0.plan);
        prop_assert_eq!(found, best_rank(&problem, true));
    }
}

proptest! {
    #![proptest_config(config(25))]

    /// These days are too large for the search to try every plan, so it is the annealing that is tested.
    #[test]
    fn the_annealing_equals_brute_force(seed: u64, load in 0.5..1.2) {
        let mut problem = with_deadlines(random_day(seed, &Shape { people: 3, groups: 7, most_each: 1, load, skill: 1.0 }), seed);
        problem.limits.fairness = None;
        let (outcome, _) = solve(&problem);
        let found = rank(&problem, &outcome.plan).unwrap();
        let best = best_rank(&problem, true).unwrap();
        prop_assert_eq!((found.late, found.left_over, found.costs[0]), (best.late, best.left_over, best.costs[0]));
        prop_assert!(outcome.bound <= best.costs[0]);
    }
}

#[test]
fn people_who_are_alike_get_even_loads_on_a_day_with_deadlines() {
    let groups = vec![
        due(6.0, tasks(12, 600, &[600; 4])),
        tasks(108, 600, &[600; 4]),
    ];
    let problem = Problem::new(team(&[8 * HOUR; 4]), groups);
    for seed in 0..4 {
        let plan = Search::new(&problem, seed).unwrap().run(500).plan;
        let loads = check(&problem, &plan).unwrap().loads;
        let counts: Vec<i64> = loads.iter().map(|load| load.tasks).collect();
        assert_eq!(counts, [30; 4], "seed {seed}");
    }
}
