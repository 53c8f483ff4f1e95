//! The headline figures, and the same for other ways to give out the tasks.

use evenhand_forecast::{Risk, Work};
use evenhand_solver::{CERTAIN, Load, breaches, check, even_split};
use evenhand_tables::show_count;
use typed_index_collections::{TiSlice, TiVec};

use super::{Analysis, Comparison, PersonFigures, Queues, Report, tasks};
use crate::Mode;
use crate::day::{PersonId, TimingId, seconds};
use crate::planning::DayProblem;
use crate::planning::StoredPlan;

pub(super) fn misses(load: &Load) -> f64 {
    load.misses as f64 / f64::from(CERTAIN)
}

impl Analysis<'_> {
    pub(crate) fn report(&self, plan: &StoredPlan, out_of_date: bool, queues: &Queues) -> Report {
        let own = self.compare("This plan", &self.loads);
        let unassigned = self
            .day
            .tasks
            .iter()
            .filter(|task| task.is_left_over())
            .count();
        let even = self
            .even_split()
            .map(|loads| self.compare("An even split", &loads));
        let came = self
            .day
            .loads(|task| self.day.line(task).came_with.filter(|_| task.is_to_do()));
        let came =
            Some(self.compare("As in the tasks file", &came)).filter(|came| came.assigned > 0);
        let seated = || {
            self.seats
                .problem
                .people
                .iter()
                .zip(self.seats.pick(&self.loads))
        };
        let earned: i64 = seated()
            .map(|(person, load)| person.done_baseline + load.baseline)
            .sum();
        Report {
            summary: summary(&own, even.as_ref(), unassigned),
            method: plan.method,
            limits: self.settings.limits,
            out_of_date,
            assigned: own.assigned,
            unassigned,
            done: self.day.tasks.iter().filter(|task| task.is_done()).count(),
            overrun_seconds: own.overrun_seconds,
            bound_seconds: plan.bound_seconds.min(own.overrun_seconds),
            misses: own.misses,
            utilization: own.utilization,
            productivity: productivity(
                earned,
                seated().map(|(person, load)| person.done + load.time).sum(),
            ),
            fairness_spread: own.fairness_spread,
            on_time_share: queues.on_time_share(self.day),
            people: self.people(),
            breaches: self.explained_breaches(),
            left_over: self.shortfalls(),
            risk: self.risk(own.assigned),
            comparisons: [Some(own), came, even].into_iter().flatten().collect(),
            moved: plan.moved.clone(),
        }
    }

    fn people(&self) -> Vec<PersonFigures> {
        let figures = |(&index, person): (&PersonId, &evenhand_solver::Person)| {
            let load = &self.loads[index];
            PersonFigures {
                person: self.day.name(index).to_owned(),
                shift_seconds: seconds(person.shift),
                tasks: load.tasks as usize,
                workload_seconds: seconds(person.done + load.time),
                utilization: (person.done + load.time) as f64 / person.shift as f64,
                productivity: productivity(
                    person.done_baseline + load.baseline,
                    person.done + load.time,
                ),
                overrun_seconds: seconds(load.overrun),
                misses: misses(load),
            }
        };
        self.seats
            .people
            .iter()
            .zip(&self.seats.problem.people)
            .map(figures)
            .collect()
    }

    /// `loads` are by person.
    fn compare(&self, name: &str, loads: &TiSlice<PersonId, Load>) -> Comparison {
        let (people, seated) = (&self.seats.problem.people, self.seats.pick(loads));
        let workloads = || {
            people
                .iter()
                .zip(&seated)
                .map(|(person, load)| ((person.done + load.time) as f64, person.shift as f64))
        };
        let utilization = workloads().map(|(work, _)| work).sum::<f64>()
            / workloads().map(|(_, shift)| shift).sum::<f64>().max(1.0);
        let apart = workloads()
            .map(|(work, shift)| (work / shift - utilization).abs())
            .fold(0.0, f64::max);
        Comparison {
            name: name.to_owned(),
            assigned: loads.iter().map(|load| load.tasks as usize).sum(),
            overrun_seconds: seconds(loads.iter().map(|load| load.overrun).sum::<i64>()),
            misses: loads.iter().map(|load| load.misses).sum::<i64>() as f64 / f64::from(CERTAIN),
            utilization: utilization + 0.0,
            fairness_spread: if utilization > 0.0 {
                apart / utilization
            } else {
                0.0
            },
            breaches: breaches(&self.seats.problem, &seated).len()
                + self.away_with_work(loads).count(),
        }
    }

    pub(super) fn away_with_work<'a>(
        &'a self,
        loads: &'a TiSlice<PersonId, Load>,
    ) -> impl Iterator<Item = PersonId> + 'a {
        loads
            .iter_enumerated()
            .filter(|&(person, load)| load.tasks > 0 && self.seats.of(person).is_none())
            .map(|(person, _)| person)
    }

    fn even_split(&self) -> Option<TiVec<PersonId, Load>> {
        let grouped = DayProblem::new(self.day, self.settings, Mode::Plan).ok()?;
        let problem = &grouped.seats.problem;
        let verdict = check(problem, &even_split(problem, &grouped.current(self.day))).ok()?;
        let mut loads = self.loads.clone();
        self.seats
            .people
            .iter()
            .zip(verdict.loads)
            .for_each(|(&person, load)| loads[person] = load);
        Some(loads)
    }

    fn risk(&self, assigned: usize) -> Option<Risk> {
        let day = self.day;
        let held = day
            .tasks
            .iter()
            .filter_map(|task| Some((self.seats.of(task.doer()?)?, day.line(task).timing)));
        let mut held: Vec<(u32, TimingId)> = held.collect();
        held.sort_unstable();
        let mut time_left: Vec<f64> = self
            .seats
            .problem
            .people
            .iter()
            .map(|person| seconds(person.remaining.min(person.shift - person.done)))
            .collect();
        let mut work = Vec::new();
        for alike in held.chunk_by(|a, b| a == b) {
            let (seat, timing) = (alike[0].0 as usize, &day.timings[alike[0].1]);
            let person = self.seats.people[seat];
            match day
                .time_taken(Some(person), timing)
                .filter(|_| timing.is_forecast)
            {
                Some(time) => work.push(Work::new(
                    seat,
                    alike.len() as u32,
                    time,
                    seconds(timing.baseline),
                )),
                // A time with no spread only takes up room, as long as it adds no miss that the ranges would lack.
                None if timing.offer_or_typical(person).miss == 0 => {
                    time_left[seat] -=
                        alike.len() as f64 * seconds(timing.offer_or_typical(person).time)
                }
                None => return None,
            }
        }
        let allowed = self
            .settings
            .limits
            .max_miss_rate
            .map(|rate| rate * assigned as f64);
        Some(
            day.learned
                .as_ref()
                .filter(|_| !work.is_empty())?
                .forecast
                .risk(&work, &time_left, allowed),
        )
    }
}

fn productivity(baselines: i64, workload: i64) -> Option<f64> {
    (workload > 0).then(|| baselines as f64 / workload as f64)
}

fn summary(own: &Comparison, even: Option<&Comparison>, unassigned: usize) -> String {
    let left = if unassigned > 0 {
        format!(" and {} left over", show_count(unassigned))
    } else {
        String::new()
    };
    let over = match own.misses.round() as usize {
        0 => "none is expected to run over".to_owned(),
        count => format!("about {} will run over", show_count(count)),
    };
    let against = match even.map_or(0, |even| (even.misses.round() - own.misses.round()) as i64) {
        0 => String::new(),
        gain => format!(
            ", {} {} than an even split",
            show_count(gain.unsigned_abs() as usize),
            if gain > 0 { "fewer" } else { "more" }
        ),
    };
    format!("{} assigned{left}; {over}{against}.", tasks(own.assigned))
}
