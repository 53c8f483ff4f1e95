//! A past day as a problem under the lead's own limits.

use evenhand_clock::Length;
use evenhand_solver::{Group, Limits, Objective, Person, Problem};

use super::day::{CAPACITY, Day};

/// The least that the solver allows as a limit on utilization.
const LEAST_UTILIZATION: f64 = 0.01;

#[derive(Clone, Copy)]
pub(super) struct Settings {
    pub(super) limits: Limits,
    pub(super) objective: Objective,
    /// The mean of the team's shifts.
    pub(super) shift: Length,
}

/// A history does not say how long each person was in. So the team has a shift a head, and those hours are shared in
/// proportion to the work that each really did: someone who took three calls is not taken to have had a free day.
pub(super) fn problem(day: &Day, groups: Vec<Group>, settings: Settings) -> Problem {
    let workloads = day.real_workloads();
    let team_time = (settings.shift * workloads.len() as f64).millis() as f64;
    let utilization = (workloads.iter().sum::<f64>() / team_time).max(LEAST_UTILIZATION);
    let person = |workload: &f64| Person::new((workload / utilization).ceil() as i64);
    let mut problem = Problem::new(workloads.iter().map(person).collect(), groups);

    // A day on which the team really worked beyond the lead's limit is planned with no room above what it did.
    let allowed = settings.limits.max_utilization.unwrap_or(f64::INFINITY);
    let most = allowed.clamp(utilization, CAPACITY * utilization);
    problem.limits = settings.limits;
    problem.limits.max_utilization = Some(most);
    problem.limits.min_utilization = settings.limits.min_utilization.map(|least| least.min(most));
    problem.objective = settings.objective;
    if settings.limits.max_type_share.is_some() {
        for (task_type, group) in (0..).zip(&mut problem.groups) {
            group.task_type = Some(task_type);
        }
    }
    problem
}
