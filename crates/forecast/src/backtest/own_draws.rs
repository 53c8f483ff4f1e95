//! The paper's protocol.

use std::collections::BTreeMap;

use evenhand_solver::{CERTAIN, Group, Offer, check};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::day::{Day, Tally, allocate, millis};
use super::{Protocol, Strategy};
use crate::samples::Samples;
use crate::{Estimate, Record};

pub(super) const RUNS: usize = 5;

/// As in the paper, the real allocation is scored on its real times and every other on the draws that it was made from.
pub(super) fn score(day: &Day, past: &BTreeMap<(u32, u32), Samples>, protocol: Protocol) -> Tally {
    let mut tally = day.tally();
    tally.scored = day.tasks.len();
    tally.baselines = day.tasks.iter().map(|task| day.baseline(task.kind)).sum();
    let mut rng = Pcg32::seed_from_u64(tally.day as u64);
    for _ in 0..RUNS {
        let group = |task: &&Record| {
            let baseline = millis(day.baseline(task.kind));
            let offer = |(seat, &person)| {
                let times = past.get(&(task.kind, person))?;
                let time = if protocol == Protocol::PaperRecent {
                    times.quantile(rng.random())
                } else {
                    times.nth(rng.random())
                };
                Some(Offer::certain(seat, millis(time), baseline))
            };
            Group::new(
                1,
                baseline.into(),
                (0..).zip(&day.people).filter_map(offer).collect(),
            )
        };
        let problem = day.problem(day.tasks.iter().map(group).collect());
        let real = (0..)
            .zip(&day.tasks)
            .map(|(index, task)| (index, day.seat(task.person), 1))
            .collect();
        let mut totals = allocate(&problem, real, &mut tally.breaches).map(|plan| {
            let total = check(&problem, &plan)
                .map(|verdict| verdict.total)
                .unwrap_or_default();
            let miss_chance = total.misses as f64 / f64::from(CERTAIN);
            Estimate {
                time: total.time as f64 / 1000.0,
                overrun: total.overrun as f64 / 1000.0,
                miss_chance,
            }
        });
        totals[Strategy::Real as usize] = day.real_total();
        tally.runs.push(totals);
    }
    tally.breaches = tally.breaches.map(|count| count.div_ceil(RUNS));
    tally.breaches[Strategy::Real as usize] = 0;
    tally
}
