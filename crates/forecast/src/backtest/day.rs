//! One team's day, as a problem for the solver, and allocated in each of the five ways.

use evenhand_clock::{Date, Length};
use evenhand_solver::{
    CERTAIN, Group, Offer, Person, Plan, Problem, Search, check, even_split, paper, savings,
};

use super::tally::{Counts, PerStrategy};
use crate::ids::{Pair, PersonId, TypeId};
use crate::{Estimate, Forecast, Record, Work};

/// Nobody is planned beyond this many times the work that they really did.
pub(super) const CAPACITY: f64 = 1.15;
const SEARCH_STEPS: u64 = 400;
const SEARCH_SEED: u64 = 1;

pub(super) struct Day<'a> {
    pub(super) forecast: &'a Forecast,
    pub(super) date: Date,
    pub(super) team: u32,
    /// Those that can be planned: their person has done their type before.
    pub(super) tasks: Vec<&'a Record>,
    /// How many cannot.
    pub(super) unplanned: usize,
    /// In rising order. The solver knows each by their place here, their seat.
    pub(super) people: Vec<PersonId>,
    pub(super) real: Counts,
}

pub(super) fn millis(seconds: f64) -> u32 {
    Length::from_seconds(seconds)
        .millis()
        .clamp(0, u32::MAX.into()) as u32
}

pub(super) fn count_tasks(records: &[&Record]) -> usize {
    let counts = records.iter().map(|record| record.tasks());
    counts.fold(0, u32::saturating_add) as usize
}

impl<'a> Day<'a> {
    /// `records` are of one day and team, and there is at least one.
    pub(super) fn new(forecast: &'a Forecast, records: &'a [Record]) -> Self {
        let usable = forecast.rules.keep(records).into_iter();
        let (tasks, unplanned): (Vec<&Record>, Vec<_>) =
            usable.partition(|record| forecast.times.tasks(record.pair()) > 0);
        let mut real = Counts::new();
        for task in &tasks {
            let count = real.entry(task.pair()).or_default();
            *count = count.saturating_add(task.tasks());
        }
        let mut people: Vec<PersonId> = real.keys().map(|pair| pair.person).collect();
        people.sort_unstable();
        people.dedup();
        Self {
            forecast,
            date: records[0].date().unwrap_or_default(),
            team: records[0].team,
            tasks,
            unplanned: count_tasks(&unplanned),
            people,
            real,
        }
    }

    pub(super) fn baseline(&self, type_id: TypeId) -> f64 {
        self.forecast.rules.baseline_seconds(type_id)
    }

    pub(super) fn seat(&self, person: PersonId) -> u32 {
        self.people.partition_point(|&other| other < person) as u32
    }

    /// `None` unless the person has done the type before.
    pub(super) fn offer(&self, pair: Pair) -> Option<Offer> {
        let times = &self.forecast.times;
        if times.tasks(pair) == 0 {
            return None;
        }
        let expected = times.of(pair)?.estimate(self.baseline(pair.type_id));
        Some(Offer::new(
            self.seat(pair.person),
            millis(expected.time).max(1),
            millis(expected.overrun),
            (expected.miss_chance * f64::from(CERTAIN)) as u32,
        ))
    }

    /// The work that each seat really did, in milliseconds of forecast time. The day's real times would let its plan
    /// see what it is scored on.
    pub(super) fn real_workloads(&self) -> Vec<f64> {
        let mut workloads = vec![0.0; self.people.len()];
        for (&pair, &count) in &self.real {
            if let Some(offer) = self.offer(pair) {
                workloads[offer.person as usize] += f64::from(count) * f64::from(offer.time);
            }
        }
        workloads
    }

    /// With each person's capacity as the only limit.
    pub(super) fn problem(&self, groups: Vec<Group>) -> Problem {
        let person = |workload: f64| Person::new((CAPACITY * workload).ceil() as i64);
        let people = self.real_workloads().into_iter().map(person).collect();
        let mut problem = Problem::new(people, groups);
        problem.limits.max_utilization = Some(1.0);
        problem.limits.fairness = None;
        problem
    }

    pub(super) fn real_work(&self) -> Vec<Work<'_>> {
        let work = |(&pair, &count): (&Pair, &u32)| {
            let seat = self.seat(pair.person) as usize;
            let time = self.forecast.times.of(pair)?;
            Some(Work::new(seat, count, time, self.baseline(pair.type_id)))
        };
        self.real.iter().filter_map(work).collect()
    }

    pub(super) fn real_total(&self) -> Estimate {
        let mut total = Estimate::default();
        for task in &self.tasks {
            let baseline = self.baseline(task.type_id());
            total.add(
                &Estimate::certain(task.seconds.into(), baseline),
                task.tasks().into(),
            );
        }
        total
    }
}

/// Every strategy's plan, each with all of the tasks.
pub(super) fn allocate(problem: &Problem, real: Plan) -> PerStrategy<Plan> {
    let evenhand = search(problem, &real);
    let even = even_split(problem, &real);
    [real, even, savings(problem), paper(problem), evenhand]
}

/// Leaving work over would look like a gain. On a day where the search cannot fit it all in, nothing is claimed.
pub(super) fn search(problem: &Problem, real: &Plan) -> Plan {
    let is_whole = |plan: &Plan| check(problem, plan).is_ok_and(|verdict| verdict.left_over == 0);
    Search::new(problem, SEARCH_SEED)
        .map(|search| search.run(SEARCH_STEPS).plan)
        .ok()
        .filter(is_whole)
        .unwrap_or_else(|| real.clone())
}

pub(super) fn count_breaches(problem: &Problem, plan: &Plan) -> usize {
    check(problem, plan).map_or(0, |verdict| verdict.breaches.len())
}
