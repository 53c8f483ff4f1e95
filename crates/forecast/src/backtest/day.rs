//! One team's day, allocated in each of the five ways.

use std::collections::BTreeMap;

use evenhand_solver::{
    CERTAIN, Group, Offer, Person, Plan, Problem, Search, check, even_split, paper, savings,
};

use super::Strategy;
use super::later::Later;
use crate::risk::outcome;
use crate::{Estimate, Forecast, Record, Work};

/// Nobody is planned beyond this many times the work that they really did.
const CAPACITY: f64 = 1.15;
const SEARCH_STEPS: u64 = 400;

pub(super) type PerStrategy<T> = [T; Strategy::ALL.len()];
/// Counts by type and person.
pub(super) type Counts = BTreeMap<(u32, u32), u32>;

pub(super) struct Day<'a> {
    pub(super) forecast: &'a Forecast,
    /// Those that can be planned: their person has done their type before.
    pub(super) tasks: Vec<&'a Record>,
    pub(super) people: Vec<u32>,
    real: Counts,
    first: &'a Record,
    unplanned: usize,
}

/// What a day adds to the evidence.
pub(super) struct Tally {
    pub(super) day: i32,
    pub(super) team: u32,
    pub(super) people: Vec<u32>,
    pub(super) scored: usize,
    pub(super) unscored: usize,
    pub(super) breaches: PerStrategy<usize>,
    /// The scored tasks as each strategy gave them out, for scoring on later days.
    pub(super) given: PerStrategy<Counts>,
    /// Or else each run's totals on its own draws, with the sum of the baselines.
    pub(super) runs: Vec<PerStrategy<Estimate>>,
    pub(super) baselines: f64,
}

pub(super) fn millis(seconds: f64) -> u32 {
    (seconds * 1000.0).round() as u32
}

impl<'a> Day<'a> {
    pub(super) fn new(forecast: &'a Forecast, records: &'a [Record]) -> Self {
        let usable = records
            .iter()
            .filter(|record| forecast.outlier(record).is_none());
        let (tasks, unplanned): (Vec<&Record>, Vec<_>) =
            usable.partition(|record| forecast.samples(record.person, record.kind) > 0);
        let mut real = Counts::new();
        tasks
            .iter()
            .for_each(|task| *real.entry((task.kind, task.person)).or_default() += 1);
        let mut people: Vec<u32> = real.keys().map(|&(_, person)| person).collect();
        people.sort_unstable();
        people.dedup();
        Self {
            forecast,
            tasks,
            people,
            real,
            first: &records[0],
            unplanned: unplanned.len(),
        }
    }

    pub(super) fn baseline(&self, kind: u32) -> f64 {
        self.forecast
            .baseline(kind)
            .map_or(0.0, |baseline| baseline.seconds)
    }

    pub(super) fn seat(&self, person: u32) -> u32 {
        self.people.partition_point(|&other| other < person) as u32
    }

    /// The offers of those who have done the type before.
    fn offers(&self, kind: u32) -> Vec<Offer> {
        let skilled = (0..)
            .zip(&self.people)
            .filter(|&(_, &person)| self.forecast.samples(person, kind) > 0);
        let offer = |(seat, &person)| {
            let Estimate {
                time,
                overrun,
                miss_chance,
            } = self
                .forecast
                .of(person, kind)?
                .estimate(self.baseline(kind));
            Some(Offer::new(
                seat,
                millis(time).max(1),
                millis(overrun),
                (miss_chance * f64::from(CERTAIN)) as u32,
            ))
        };
        skilled.filter_map(offer).collect()
    }

    /// Capacity is counted in forecast times. The day's real times would let its plan see what it is scored on.
    pub(super) fn problem(&self, groups: Vec<Group>) -> Problem {
        let mut shown = vec![0.0; self.people.len()];
        for (&(kind, person), &count) in &self.real {
            let time = self
                .forecast
                .of(person, kind)
                .map_or(0.0, |time| time.estimate(0.0).time);
            shown[self.seat(person) as usize] += f64::from(count) * f64::from(millis(time).max(1));
        }
        let mut problem = Problem::new(
            shown
                .iter()
                .map(|work| Person::new((CAPACITY * work).ceil() as i64))
                .collect(),
            groups,
        );
        (problem.limits.max_utilization, problem.limits.fairness) = (Some(1.0), None);
        problem
    }

    pub(super) fn tally(&self) -> Tally {
        Tally {
            day: self.first.day.unwrap_or(0),
            team: self.first.team,
            people: self.people.clone(),
            scored: 0,
            unscored: self.unplanned,
            breaches: Default::default(),
            given: Default::default(),
            runs: Vec::new(),
            baselines: 0.0,
        }
    }

    /// Plans on the forecast. A task is scored only if later days can tell about whoever each strategy gave it to.
    pub(super) fn score_on(&self, later: &Later) -> Tally {
        let mut kinds: Vec<(u32, u32)> = Vec::new();
        for (&(kind, _), &count) in &self.real {
            match kinds.last_mut() {
                Some(last) if last.0 == kind => last.1 += count,
                _ => kinds.push((kind, count)),
            }
        }
        let group = |&(kind, count): &(u32, u32)| {
            Group::new(count, millis(self.baseline(kind)).into(), self.offers(kind))
        };
        let problem = self.problem(kinds.iter().map(group).collect());
        let index = |kind: u32| kinds.partition_point(|&(other, _)| other < kind) as u32;
        let real = self
            .real
            .iter()
            .map(|(&(kind, person), &count)| (index(kind), self.seat(person), count))
            .collect();
        let mut tally = self.tally();
        let plans = allocate(&problem, real, &mut tally.breaches);

        for (index, &(kind, count)) in (0..).zip(&kinds) {
            // Lined up by person, so that the same place in each line is the same task.
            let lines = plans.each_ref().map(|plan| {
                let shares = plan.shares().iter().filter(|share| share.group == index);
                shares
                    .flat_map(|share| {
                        vec![self.people[share.person as usize]; share.count as usize]
                    })
                    .collect::<Vec<u32>>()
            });
            for task in 0..count as usize {
                if lines
                    .iter()
                    .all(|line| later.can_score((kind, line[task]), tally.day))
                {
                    tally.scored += 1;
                    tally.baselines += later.baseline(kind);
                    tally
                        .given
                        .iter_mut()
                        .zip(&lines)
                        .for_each(|(given, line)| {
                            *given.entry((kind, line[task])).or_default() += 1
                        });
                } else {
                    tally.unscored += 1;
                }
            }
        }
        tally
    }

    /// Whether the day's real misses, and its real overrun, were within the range forecast for its real allocation.
    pub(super) fn within_forecast_range(&self) -> Option<[bool; 2]> {
        let work = |(&(kind, person), &count)| {
            Some(Work::new(
                self.seat(person) as usize,
                count,
                self.forecast.of(person, kind)?,
                self.baseline(kind),
            ))
        };
        let work: Vec<Work> = self.real.iter().filter_map(work).collect();
        let risk = self
            .forecast
            .risk(&work, &vec![0.0; self.people.len()], None);
        let total = self.real_total();
        let within = |range: crate::Range, value: f64| {
            (range.low - 1e-3..=range.high + 1e-3).contains(&value)
        };
        (!work.is_empty()).then(|| {
            [
                within(risk.misses, total.miss_chance),
                within(risk.overrun_seconds, total.overrun),
            ]
        })
    }

    pub(super) fn real_total(&self) -> Estimate {
        let mut total = Estimate::default();
        self.tasks.iter().for_each(|task| {
            total.add(&outcome(task.seconds.into(), self.baseline(task.kind)), 1.0)
        });
        total
    }
}

/// Every strategy's plan, each with all of the tasks. Adds each plan's breaches to `breaches`.
pub(super) fn allocate(
    problem: &Problem,
    real: Plan,
    breaches: &mut PerStrategy<usize>,
) -> PerStrategy<Plan> {
    let searched = Search::new(problem, 1).map(|search| search.run(SEARCH_STEPS).plan);
    // Leaving work over would look like a gain. On a day where the search cannot fit it all in, nothing is claimed.
    let whole = searched
        .ok()
        .filter(|plan| check(problem, plan).is_ok_and(|verdict| verdict.left_over == 0));
    let evenhand = whole.unwrap_or_else(|| real.clone());
    let even = even_split(problem, &real);
    let plans = [real, even, savings(problem), paper(problem), evenhand];
    for (count, plan) in breaches.iter_mut().zip(&plans) {
        *count += check(problem, plan).map_or(0, |verdict| verdict.breaches.len());
    }
    plans
}
