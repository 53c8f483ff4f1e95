//! The paper's protocol.

use std::collections::BTreeMap;

use evenhand_clock::Length;
use evenhand_solver::{CERTAIN, Group, Offer, Plan, Problem, check};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::day::{Day, allocate, count_breaches, count_tasks, millis};
use super::tally::Tally;
use super::{Protocol, Strategy};
use crate::ids::Pair;
use crate::recency::weigh;
use crate::samples::Samples;
use crate::{Estimate, Forecast, Record};

pub(super) const RUNS: usize = 5;

/// Each pair's past times as they are, with their recency weights.
type PastTimes = BTreeMap<Pair, Samples>;

pub(super) fn past_times(forecast: &Forecast, past: &[Record]) -> PastTimes {
    weigh(&forecast.rules.keep(past))
        .into_iter()
        .map(|(pair, times)| (pair, Samples::new(times)))
        .collect()
}

/// As in the paper, the real allocation is scored on its real times and every other on the draws that it was made from.
pub(super) fn score(day: &Day, past: &PastTimes, protocol: Protocol) -> Tally {
    let mut tally = Tally::new(day);
    tally.scored = count_tasks(&day.tasks);
    let baseline = |task: &&Record| f64::from(task.tasks()) * day.baseline(task.type_id());
    tally.baselines = day.tasks.iter().map(baseline).sum();
    let real: Plan = (0..)
        .zip(&day.tasks)
        .map(|(group, task)| (group, day.seat(task.person_id()), task.tasks()))
        .collect();
    let mut rng = Pcg32::seed_from_u64(day.date.days() as u64);
    for _ in 0..RUNS {
        let group = |task: &&Record| draw_group(day, task, past, protocol, &mut rng);
        let problem = day.problem(day.tasks.iter().map(group).collect());
        let plans = allocate(&problem, real.clone());
        for (breaches, plan) in tally.breaches.iter_mut().zip(&plans) {
            *breaches += count_breaches(&problem, plan);
        }
        let mut totals = plans.map(|plan| total(&problem, &plan));
        totals[Strategy::Real as usize] = day.real_total();
        tally.runs.push(totals);
    }
    tally.breaches = tally.breaches.map(|count| count.div_ceil(RUNS));
    tally.breaches[Strategy::Real as usize] = 0;
    tally
}

/// The task, with one past time drawn for each person who has done its type.
fn draw_group(
    day: &Day,
    task: &Record,
    past: &PastTimes,
    protocol: Protocol,
    rng: &mut Pcg32,
) -> Group {
    let baseline = millis(day.baseline(task.type_id()));
    let mut offers = Vec::new();
    for (seat, &person) in (0..).zip(&day.people) {
        let Some(times) = past.get(&Pair::new(task.type_id(), person)) else {
            continue;
        };
        let time = if protocol == Protocol::PaperRecent {
            times.quantile(rng.random())
        } else {
            times.unweighted_quantile(rng.random())
        };
        offers.push(Offer::certain(seat, millis(time), baseline));
    }
    Group::new(task.tasks(), baseline.into(), offers)
}

fn total(problem: &Problem, plan: &Plan) -> Estimate {
    let total = check(problem, plan)
        .map(|verdict| verdict.total)
        .unwrap_or_default();
    Estimate {
        time: Length::from_millis(total.time).seconds(),
        overrun: Length::from_millis(total.overrun).seconds(),
        miss_chance: total.misses as f64 / f64::from(CERTAIN),
    }
}
