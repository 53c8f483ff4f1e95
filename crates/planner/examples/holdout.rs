//! Measures the forecast on a log: `cargo run --release -p evenhand-planner --example holdout -- LOG`.
//!
//! It learns from the first days, re-allocates about twelve later ones, and scores every plan by each pair's mean
//! overrun in the later period. Plain past means are measured beside it. `docs/evidence.md` has the results.

mod log;

use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;

use evenhand_forecast::{Cleaning, Forecast, Record};
use evenhand_solver::{Group, Offer, Person, Problem, Search};
use evenhand_tables::Past;

const LEARNED_SHARES: [f64; 5] = [0.4, 0.5, 0.6, 0.7, 0.8];
const PLANNED_DAYS: usize = 12;
const SHORTEST_SHARE_OF_BASELINE: f64 = 0.25;
const LONGEST_SECONDS: f32 = 8.0 * 3600.0;
const LEAST_LATER_RECORDS: f64 = 10.0;
/// Nobody is planned beyond this many times the work that they really did.
const CAPACITY: f64 = 1.15;
/// Each task stands for this many, which makes the search a linear programme in all but name.
const SPLIT: u32 = 200;
const SEARCH_STEPS: u64 = 2_000;
const MILLIS: f64 = 1_000.0;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Pair {
    kind: u32,
    person: u32,
}

#[derive(Clone, Copy, Default)]
struct Means {
    count: f64,
    time: f64,
    overrun: f64,
}

type MeansByPair = BTreeMap<Pair, Means>;

fn main() -> Result<(), Box<dyn Error>> {
    let history = log::history()?;
    let records: Vec<Record> = history.rows.iter().map(record).collect();
    let days: BTreeSet<_> = records.iter().map(|record| record.day).collect();
    let days = Vec::from_iter(days);
    let no_baselines = vec![None; history.types.all().len()];

    println!("| Learned from | Plain means: overrun | error | Forecast: overrun | error |");
    println!("|---|---|---|---|---|");
    for share in LEARNED_SHARES {
        let first_later_day = days[(share * days.len() as f64) as usize];
        let (mut earlier, mut later): (Vec<Record>, Vec<Record>) = records
            .iter()
            .partition(|record| record.day < first_later_day);
        let forecast = Forecast::learn(&earlier, &no_baselines, Cleaning::default());
        earlier.retain(|record| is_usable(record, &forecast));
        later.retain(|record| is_usable(record, &forecast));

        let plain = means(&earlier, &forecast);
        let mut truth = means(&later, &forecast);
        truth.retain(|pair, means| means.count >= LEAST_LATER_RECORDS && plain.contains_key(pair));
        let forecast_of = |&pair| Some((pair, forecast_means(&forecast, pair)?));
        let forecasts = truth.keys().filter_map(forecast_of).collect();
        let [plain, ours] = [plain, forecasts].map(|believed| {
            let percent = 100.0 * change(&later, &believed, &truth);
            format!("{percent:+.1}% | {:.1} s", error(&believed, &truth))
        });
        println!("| {:.0}% of days | {plain} | {ours} |", 100.0 * share);
    }
    Ok(())
}

fn record(past: &Past) -> Record {
    let mut record = Record::new(past.person, past.kind, past.seconds);
    record.day = past.day;
    record
}

fn pair(record: &Record) -> Pair {
    Pair {
        kind: record.kind,
        person: record.person,
    }
}

fn baseline(forecast: &Forecast, kind: u32) -> f64 {
    let baseline = forecast.baseline(kind);
    baseline.map_or(f64::INFINITY, |baseline| baseline.seconds)
}

fn is_usable(record: &Record, forecast: &Forecast) -> bool {
    let shortest = SHORTEST_SHARE_OF_BASELINE * baseline(forecast, record.kind);
    f64::from(record.seconds) >= shortest && record.seconds <= LONGEST_SECONDS
}

/// The forecast only gives the baselines.
fn means(records: &[Record], forecast: &Forecast) -> MeansByPair {
    let mut all = MeansByPair::new();
    for record in records {
        let time = f64::from(record.seconds);
        let overrun = (time - baseline(forecast, record.kind)).max(0.0);
        let means = all.entry(pair(record)).or_default();
        means.count += 1.0;
        means.time += (time - means.time) / means.count;
        means.overrun += (overrun - means.overrun) / means.count;
    }
    all
}

fn forecast_means(forecast: &Forecast, pair: Pair) -> Option<Means> {
    let time = forecast.of(pair.person, pair.kind)?;
    let expected = time.estimate(baseline(forecast, pair.kind));
    Some(Means {
        count: 0.0,
        time: expected.time,
        overrun: expected.overrun,
    })
}

/// The root mean square error of the pairs' overruns, each weighted by its later records.
fn error(believed: &MeansByPair, truth: &MeansByPair) -> f64 {
    let mut squares = 0.0;
    let mut count = 0.0;
    for (pair, means) in truth {
        squares += means.count * (believed[pair].overrun - means.overrun).powi(2);
        count += means.count;
    }
    f64::sqrt(squares / count)
}

/// Planned overrun against real, as a fraction.
fn change(later: &[Record], believed: &MeansByPair, truth: &MeansByPair) -> f64 {
    let mut days: BTreeMap<Option<i32>, Vec<Pair>> = BTreeMap::new();
    for record in later {
        if truth.contains_key(&pair(record)) {
            days.entry(record.day).or_default().push(pair(record));
        }
    }
    let mut planned = 0.0;
    let mut real = 0.0;
    for tasks in days.values().step_by((days.len() / PLANNED_DAYS).max(1)) {
        planned += planned_overrun(tasks, believed, truth);
        real += tasks.iter().map(|pair| truth[pair].overrun).sum::<f64>();
    }
    planned / real - 1.0
}

/// Plans one day's tasks on what is believed, and scores the plan on the truth.
fn planned_overrun(tasks: &[Pair], believed: &MeansByPair, truth: &MeansByPair) -> f64 {
    let mut counts: BTreeMap<u32, u32> = BTreeMap::new();
    let mut workloads: BTreeMap<u32, f64> = BTreeMap::new();
    for pair in tasks {
        *counts.entry(pair.kind).or_default() += SPLIT;
        *workloads.entry(pair.person).or_default() += believed[pair].time;
    }
    let kinds: Vec<u32> = counts.keys().copied().collect();
    let people: Vec<u32> = workloads.keys().copied().collect();

    let mut groups = Vec::new();
    for (kind, count) in counts {
        let mut offers = Vec::new();
        for (seat, &person) in (0..).zip(&people) {
            let pair = Pair { kind, person };
            if truth.contains_key(&pair) {
                let time = (MILLIS * believed[&pair].time) as u32;
                let overrun = (MILLIS * believed[&pair].overrun) as u32;
                offers.push(Offer::new(seat, time, overrun, 0));
            }
        }
        // The baseline only weighs what is left over, so any will do.
        groups.push(Group::new(count, MILLIS as i64, offers));
    }
    let person = |work: f64| Person::new((CAPACITY * MILLIS * f64::from(SPLIT) * work) as i64);
    let mut problem = Problem::new(workloads.into_values().map(person).collect(), groups);
    problem.limits.max_utilization = Some(1.0);
    problem.limits.fairness = None;

    let search = Search::new(&problem, 1).expect("the problem is valid");
    let mut overrun = 0.0;
    for share in search.run(SEARCH_STEPS).plan.shares() {
        let pair = Pair {
            kind: kinds[share.group as usize],
            person: people[share.person as usize],
        };
        overrun += f64::from(share.count) / f64::from(SPLIT) * truth[&pair].overrun;
    }
    overrun
}
