//! Puts the report together, and works out its headline figures.

use evenhand_solver::{CERTAIN, Load, Millis};
use typed_index_collections::TiVec;

use super::{Analysis, PersonFigures, Report};
use crate::day::{Task, TimingId, seconds};
use crate::planning::StoredPlan;

pub(super) fn misses(load: &Load) -> f64 {
    load.misses as f64 / f64::from(CERTAIN)
}

impl Analysis<'_> {
    /// Without what takes long: the remedies and the pull queue. The plan's bound holds only while a search
    /// would be given the same problem again.
    pub(super) fn report(&self, plan: &StoredPlan, bound_holds: bool) -> Report {
        let day = self.day;
        let comparisons = self.comparisons();
        let own = comparisons[0].clone();
        let unassigned = self.count(Task::is_left_over);
        let bound_seconds = match (bound_holds, unassigned) {
            (true, _) => plan.bound_seconds.min(own.overrun_seconds),
            (false, 0) => seconds(self.least_overrun()),
            (false, _) => 0.0,
        };
        let bound_tells = bound_holds && plan.bound_is_tight;
        let mut report = Report {
            summary: String::new(),
            method: plan.method,
            limits: self.settings.limits,
            out_of_date: self.out_of_date,
            assigned: own.assigned,
            unassigned,
            done: self.count(Task::is_done),
            on_hold: self.count(|task| task.on_hold && !task.is_done()),
            pressing: self.count(|task| day.is_pressing(task)),
            late: day
                .tasks
                .keys()
                .filter(|&id| self.queues.is_late(day, id))
                .count(),
            overdue: self.count(|task| day.is_overdue(task)),
            overrun_seconds: own.overrun_seconds,
            bound_seconds,
            above_bound: above(own.overrun_seconds, bound_seconds).filter(|_| bound_tells),
            misses: own.misses,
            utilization: own.utilization,
            productivity: self.team_productivity(),
            fairness_spread: own.fairness_spread,
            on_time_share: self.on_time_share(),
            deadlines: self.deadlines(),
            late_groups: self.late_groups(),
            remedies: None,
            backlog: self.backlog(),
            owners: self.owners(plan.kept_owners),
            people: self.people(),
            breaches: self.explained_breaches(),
            left_over: self.shortfalls(),
            comparisons,
            pull_queue: None,
            risk: self.risk(own.assigned),
            moved: plan.moved.clone(),
        };
        report.summary = report.summarize();
        report
    }

    /// If each task went to whoever overruns it least. It is a bound whatever has changed, but a weak one.
    fn least_overrun(&self) -> Millis {
        let least_of = |offers| self.seats.present(offers).map(|offer| offer.overrun).min();
        let timings = self.day.timings.iter();
        let least: TiVec<TimingId, _> = timings.map(|timing| least_of(&timing.offers)).collect();
        let of_task = |task: &Task| {
            let held = self.day.timing(task).offer_or_typical(task.doer()?).overrun;
            let best = least[self.day.line(task).timing];
            Some(Millis::from(best.map_or(held, |best| best.min(held))))
        };
        self.day.tasks.iter().filter_map(of_task).sum()
    }

    fn team_productivity(&self) -> Option<f64> {
        let mut baselines = 0;
        let mut workload = 0;
        for (&id, person) in self.seats.people.iter().zip(&self.seats.problem.people) {
            baselines += person.done_baseline + self.loads[id].baseline;
            workload += person.done + self.loads[id].time;
        }
        productivity(baselines, workload)
    }

    fn people(&self) -> Vec<PersonFigures> {
        let mut people = Vec::new();
        for (&id, person) in self.seats.people.iter().zip(&self.seats.problem.people) {
            let load = &self.loads[id];
            let workload = person.done + load.time;
            people.push(PersonFigures {
                person: self.day.name(id).to_owned(),
                shift_seconds: seconds(person.shift),
                tasks: load.tasks as usize,
                workload_seconds: seconds(workload),
                utilization: workload as f64 / person.shift as f64,
                productivity: productivity(person.done_baseline + load.baseline, workload),
                overrun_seconds: seconds(load.overrun),
                misses: misses(load),
            });
        }
        people
    }
}

fn productivity(baselines: Millis, workload: Millis) -> Option<f64> {
    (workload > 0).then(|| baselines as f64 / workload as f64)
}

/// No share of a bound of nothing can be given, unless the plan meets it.
fn above(overrun: f64, bound: f64) -> Option<f64> {
    if overrun <= bound {
        return Some(0.0);
    }
    (bound > 0.0).then(|| overrun / bound - 1.0)
}
