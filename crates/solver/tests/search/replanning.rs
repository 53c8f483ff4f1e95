use evenhand_solver::{Group, Plan, Problem};

use crate::days::{HOUR, Shape, make_uncertain, random_day, solve, tasks, team, with_deadlines};

/// The same day, with each task held by whoever the plan gave it to.
fn held(problem: &Problem, plan: &Plan) -> Problem {
    let mut again = problem.clone();
    again.move_cost = 60_000;
    for share in plan.shares() {
        let mut group: Group = problem.groups[share.group as usize].clone();
        group.count = share.count;
        group.holder = Some(share.person);
        again.groups[share.group as usize].count -= share.count;
        again.groups.push(group);
    }
    again
}

fn moved(problem: &Problem, plan: &Plan) -> u32 {
    let kept = plan
        .shares()
        .iter()
        .filter(|share| problem.groups[share.group as usize].holder == Some(share.person));
    let held = problem.groups.iter().filter(|group| group.holder.is_some());
    held.map(|group| group.count).sum::<u32>() - kept.map(|share| share.count).sum::<u32>()
}

#[test]
fn nothing_moves_unless_something_changed_and_then_little() {
    for (seed, load) in [(1, 0.5), (2, 0.8), (3, 0.95), (4, 1.4)] {
        let problem = random_day(
            seed,
            &Shape {
                people: 20,
                groups: 10,
                most_each: 200,
                load,
                skill: 0.5,
            },
        );
        let (outcome, verdict) = solve(&problem);
        let mut again = held(&problem, &outcome.plan);
        assert_eq!(moved(&again, &solve(&again).0.plan), 0, "load {load}");

        again.groups[..10]
            .iter_mut()
            .for_each(|group| group.count += 1);
        let moves = moved(&again, &solve(&again).0.plan);
        assert!(
            i64::from(moves) * 100 <= 3 * verdict.total.tasks,
            "{moves} moves at load {load}"
        );
    }
}

#[test]
fn with_deadlines_too_a_new_urgent_task_moves_little() {
    for (seed, load) in [(1, 0.7), (2, 1.0), (3, 1.6)] {
        let shape = Shape {
            people: 10,
            groups: 100,
            most_each: 5,
            load,
            skill: 0.6,
        };
        let mut problem = with_deadlines(random_day(seed, &shape), seed);
        make_uncertain(&mut problem);
        let (outcome, before) = solve(&problem);
        let mut again = held(&problem, &outcome.plan);
        let mut urgent = tasks(2, 500, &[500; 10]);
        urgent.due = Some(problem.people[0].shift / 3);
        again.groups.push(urgent);

        let (outcome, after) = solve(&again);
        let moves = moved(&again, &outcome.plan);
        assert!(
            i64::from(moves) * 100 <= 5 * before.total.tasks,
            "{moves} moves at load {load}"
        );
        assert!(
            after.lateness[0].late <= before.lateness[0].late,
            "load {load}"
        );
    }
}

#[test]
fn a_task_moves_only_if_that_saves_more_than_it_costs() {
    let mut problem = Problem::new(
        team(&[HOUR; 2]),
        vec![tasks(1, 100, &[150, 100]), tasks(1, 100, &[170, 100])],
    );
    problem
        .groups
        .iter_mut()
        .for_each(|group| group.holder = Some(0));
    problem.move_cost = 60_000;
    problem.limits.fairness = None;
    assert_eq!(
        solve(&problem).0.plan,
        [(0, 0, 1), (1, 1, 1)].into_iter().collect()
    );
}

#[test]
fn finished_work_counts_and_only_the_rest_of_the_shift_is_filled() {
    let mut problem = Problem::new(team(&[8 * HOUR; 2]), vec![tasks(4, HOUR, &[HOUR; 2])]);
    problem.people[0].done = 4 * i64::from(HOUR) * 1000;
    assert_eq!(solve(&problem).1.loads[1].tasks, 4);
    problem.people[1].remaining = 2 * i64::from(HOUR) * 1000;
    assert_eq!(solve(&problem).1.loads[1].tasks, 1);
}
