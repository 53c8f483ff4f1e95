//! The order of one person's tasks.

use evenhand_solver::{Queued, Workday, queue};
use proptest::prelude::*;

use crate::days::config;

const MINUTE: i64 = 60_000;

fn task(minutes: i64, priority: u32, due: Option<i64>) -> Queued {
    let mut task = Queued::new(minutes * MINUTE, priority);
    task.due = due.map(|due| due * MINUTE);
    task
}

fn order(tasks: &[Queued]) -> Vec<usize> {
    let turns = queue(&Workday::default(), tasks);
    turns.iter().map(|turn| turn.task).collect()
}

#[test]
fn a_task_moves_up_only_as_far_as_it_needs() {
    let urgent = task(60, 1, None);
    let tasks = [
        task(30, 3, Some(160)),
        urgent,
        urgent,
        urgent,
        task(10, 2, None),
    ];
    assert_eq!(order(&tasks), [1, 2, 0, 3, 4]);
}

#[test]
fn it_moves_further_where_times_are_uncertain() {
    let urgent = task(60, 1, None);
    let mut tasks = [task(30, 3, Some(160)), urgent, urgent, urgent];
    for task in &mut tasks {
        task.deviation = task.time / 5;
    }
    assert_eq!(order(&tasks), [1, 0, 2, 3]);
}

#[test]
fn started_tasks_stay_first_even_if_that_makes_another_late() {
    let mut tasks = [task(30, 1, Some(40)), task(60, 3, None)];
    tasks[1].started = true;
    let turns = queue(&Workday::default(), &tasks);
    assert_eq!((turns[0].task, turns[1].late), (1, true));
}

#[test]
fn a_task_that_cannot_be_saved_makes_no_other_late() {
    let tasks = [
        task(90, 1, Some(60)),
        task(30, 3, Some(70)),
        task(30, 3, None),
    ];
    assert_eq!(order(&tasks), [1, 0, 2]);
}

#[test]
fn one_important_task_is_saved_before_several_lesser_ones() {
    let lesser = task(20, 2, Some(60));
    assert_eq!(
        order(&[lesser, lesser, lesser, task(60, 1, Some(60))])[0],
        3
    );
}

#[test]
fn work_pauses_between_spans_and_goes_on_after_the_last() {
    let workday = Workday::new(vec![540 * MINUTE..600 * MINUTE, 660 * MINUTE..720 * MINUTE]);
    let tasks = [task(60, 1, Some(630)), task(90, 1, Some(740))];
    let minutes =
        |turn: &evenhand_solver::Turn| (turn.start / MINUTE, turn.finish / MINUTE, turn.late);
    let turns: Vec<_> = queue(&workday, &tasks).iter().map(minutes).collect();
    assert_eq!(turns, [(540, 600, false), (660, 750, true)]);
}

#[test]
fn the_chance_of_being_late_is_that_of_a_log_normal_time() {
    // A spread of 0.5 in the logarithm has this deviation, and is 1.675 times its mean once in ten.
    let mut tasks = [task(1000, 1, Some(1675))];
    tasks[0].deviation = 533 * MINUTE;
    let chance = queue(&Workday::default(), &tasks)[0].late_chance;
    assert!((chance - 0.1).abs() < 1e-3, "{chance}");
}

/// The late tasks of each priority, if these come first, the soonest due first.
fn late_keeping(tasks: &[Queued], kept: u32) -> [u32; 3] {
    let mut order: Vec<usize> = (0..tasks.len()).collect();
    order.sort_by_key(|&index| (kept >> index & 1 == 0, tasks[index].due));
    let mut late = [0; 3];
    let mut clock = 0;
    for task in order.into_iter().map(|index| &tasks[index]) {
        clock += task.time;
        late[task.priority as usize] += u32::from(task.due.is_some_and(|due| clock > due));
    }
    late
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn no_order_has_fewer_late(
        drawn in prop::collection::vec((1i64..60, 0u32..3, prop::option::weighted(0.8, 0i64..200)), 0..10),
    ) {
        let tasks: Vec<Queued> = drawn.iter().map(|&(time, priority, due)| task(time, priority, due)).collect();
        let turns = queue(&Workday::default(), &tasks);
        let mut late = [0; 3];
        for turn in &turns {
            late[tasks[turn.task].priority as usize] += u32::from(turn.late);
        }
        let fewest = (0..1 << tasks.len()).map(|kept| late_keeping(&tasks, kept)).min();
        prop_assert_eq!(Some(late), fewest);

        let mut each_once = order(&tasks);
        each_once.sort_unstable();
        prop_assert!(each_once.into_iter().eq(0..tasks.len()));
    }
}
