use evenhand_solver::{Limit, Plan, Problem, check, even_split, paper, savings};

use crate::days::{HOUR, tasks, team};

fn plan(shares: &[(u32, u32, u32)]) -> Plan {
    shares.iter().copied().collect()
}

#[test]
fn savings_ignores_every_limit() {
    let problem = Problem::new(team(&[HOUR; 2]), vec![tasks(10, 500, &[600, 700])]);
    assert_eq!(savings(&problem), plan(&[(0, 0, 10)]));
    let breaches = check(&problem, &savings(&problem)).unwrap().breaches;
    assert_eq!(
        (breaches[0].limit, breaches[0].excess),
        (Limit::MaxUtilization, 2_760_000)
    );
}

#[test]
fn the_paper_moves_a_missing_task_only_on_a_tie() {
    let slower = Problem::new(team(&[HOUR; 2]), vec![tasks(10, 500, &[600, 700])]);
    assert_eq!(paper(&slower), savings(&slower));
    // The holder's penalty applies until the baseline fits the rest of their shift.
    let tied = Problem::new(team(&[HOUR; 2]), vec![tasks(7, 500, &[600, 600])]);
    assert_eq!(paper(&tied), plan(&[(0, 0, 5), (0, 1, 2)]));
}

#[test]
fn an_even_split_is_blind_to_speed_and_takes_the_same_tasks() {
    let problem = Problem::new(team(&[2 * HOUR, HOUR]), vec![tasks(12, 100, &[900, 10])]);
    assert_eq!(
        even_split(&problem, &plan(&[(0, 1, 9)])),
        plan(&[(0, 0, 6), (0, 1, 3)])
    );
}
