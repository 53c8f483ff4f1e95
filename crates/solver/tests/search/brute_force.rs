//! The best plan by trying them all, ranked from the checker's figures alone.

use evenhand_solver::{Limit, Objective, Plan, Problem, check};

/// Left-over baselines for priorities 1 and 2, whether any limit is breached, and the three costs.
pub(crate) type Rank = ([i64; 2], bool, [i64; 3]);

/// `None` if the plan passes the hard limit.
pub(crate) fn rank(problem: &Problem, plan: &Plan) -> Option<Rank> {
    let verdict = check(problem, plan).unwrap();
    if verdict
        .breaches
        .iter()
        .any(|breach| breach.limit == Limit::MaxUtilization)
    {
        return None;
    }
    let mut left_over = [0; 2];
    for (index, group) in (0..).zip(&problem.groups) {
        let given: u32 = plan
            .shares()
            .iter()
            .filter(|share| share.group == index)
            .map(|share| share.count)
            .sum();
        left_over[group.priority as usize - 1] += i64::from(group.count - given) * group.baseline;
    }
    let total = verdict.total;
    let costs = match problem.objective {
        Objective::Misses => [total.misses, total.overrun, total.time],
        _ => [total.overrun, total.misses, total.time],
    };
    Some((left_over, !verdict.breaches.is_empty(), costs))
}

pub(crate) fn best_rank(problem: &Problem, may_leave_over: bool) -> Option<Rank> {
    let tasks: Vec<u32> = (0..)
        .zip(&problem.groups)
        .flat_map(|(index, group)| vec![index; group.count as usize])
        .collect();
    best_from(problem, may_leave_over, &tasks, &mut Vec::new())
}

fn best_from(
    problem: &Problem,
    may_leave_over: bool,
    tasks: &[u32],
    given: &mut Vec<(u32, u32, u32)>,
) -> Option<Rank> {
    let Some((&group, rest)) = tasks.split_first() else {
        return rank(problem, &given.iter().copied().collect());
    };
    let mut ranks = vec![
        may_leave_over
            .then(|| best_from(problem, true, rest, given))
            .flatten(),
    ];
    for offer in &problem.groups[group as usize].offers {
        given.push((group, offer.person, 1));
        ranks.push(best_from(problem, may_leave_over, rest, given));
        given.pop();
    }
    ranks.into_iter().flatten().min()
}
