//! The best plan by trying them all, ranked from the checker's figures alone.

use evenhand_solver::{Limit, Objective, Plan, Problem, check};

/// Less is better, field by field.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rank {
    /// By expected times, for each priority.
    pub(crate) late: Vec<u64>,
    /// Baselines, for each priority and due day.
    pub(crate) left_over: Vec<i64>,
    /// The sum of all excesses.
    pub(crate) breach: i64,
    pub(crate) costs: [i64; 3],
}

/// `None` if the plan passes the hard limit.
pub(crate) fn rank(problem: &Problem, plan: &Plan) -> Option<Rank> {
    let verdict = check(problem, plan).unwrap();
    let breaches = || verdict.breaches.iter();
    if breaches().any(|breach| breach.limit == Limit::MaxUtilization) {
        return None;
    }
    let mut left: Vec<u32> = problem.groups.iter().map(|group| group.count).collect();
    for share in plan.shares() {
        left[share.group as usize] -= share.count;
    }
    let mut left_over = std::collections::BTreeMap::new();
    for (group, left) in problem.groups.iter().zip(left) {
        let class = (group.priority, group.due_day.unwrap_or(i32::MAX));
        *left_over.entry(class).or_default() += i64::from(left) * group.baseline;
    }
    let total = verdict.total;
    Some(Rank {
        late: verdict.lateness.iter().map(|counts| counts.late).collect(),
        left_over: left_over.into_values().collect(),
        breach: breaches().map(|breach| breach.excess).sum(),
        costs: match problem.objective {
            Objective::Misses => [total.misses, total.overrun, total.time],
            _ => [total.overrun, total.misses, total.time],
        },
    })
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
    let Some((&index, rest)) = tasks.split_first() else {
        return rank(problem, &given.iter().copied().collect());
    };
    let group = &problem.groups[index as usize];
    let mut ranks = Vec::new();
    if may_leave_over && !group.pinned {
        ranks.push(best_from(problem, true, rest, given));
    }
    for offer in &group.offers {
        if !group.pinned || group.holder == Some(offer.person) {
            given.push((index, offer.person, 1));
            ranks.push(best_from(problem, may_leave_over, rest, given));
            given.pop();
        }
    }
    ranks.into_iter().flatten().min()
}
