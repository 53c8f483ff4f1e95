//! Measures the forecast on a log: `cargo run --release -p evenhand-planner --example holdout -- LOG`.
//!
//! It learns from the first days, re-allocates about twelve later ones, and scores every plan by each pair's mean
//! overrun in the later period. Plain past means are measured beside it. `docs/evidence.md` has the results.

use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;

use evenhand_forecast::{Cleaning, Forecast, Record};
use evenhand_solver::{Group, Offer, Person, Problem, Search};
use evenhand_tables::{Choices, Table, open, read};

const LONGEST_SECONDS: f32 = 8.0 * 3600.0;
const LEAST_LATER_RECORDS: f64 = 10.0;
/// Each task stands for this many, which makes the search a linear programme in all but name.
const SPLIT: u32 = 200;

/// By type and person.
type ByPair<T> = BTreeMap<(u32, u32), T>;

#[derive(Clone, Copy, Default)]
struct Means {
    count: f64,
    time: f64,
    overrun: f64,
}

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().nth(1).ok_or("name a history file")?;
    let (reading, table) = read(
        &open(&path, &std::fs::read(&path)?, &mut |_| {})?[0],
        &Choices::default(),
        &mut |_| {},
    );
    let Some(Table::History(history)) = table else {
        return Err(format!("{:?} {:?}", reading.faults, reading.questions).into());
    };
    let record = |past: &evenhand_tables::Past| {
        let mut record = Record::new(past.person, past.kind, past.seconds);
        record.day = past.day;
        record
    };
    let records: Vec<Record> = history.rows.iter().map(record).collect();
    let days: Vec<_> = records
        .iter()
        .map(|record| record.day)
        .collect::<BTreeSet<_>>()
        .into_iter()
        .collect();

    println!(
        "| Learned from | Plain means: overrun | error | Forecast: overrun | error |\n|---|---|---|---|---|"
    );
    for share in [0.4, 0.5, 0.6, 0.7, 0.8] {
        let (earlier, later): (Vec<Record>, Vec<Record>) = records
            .iter()
            .partition(|record| record.day < days[(share * days.len() as f64) as usize]);
        let forecast = Forecast::learn(
            &earlier,
            &vec![None; history.types.all().len()],
            Cleaning::default(),
        );
        let baseline = |kind| {
            forecast
                .baseline(kind)
                .map_or(f64::INFINITY, |baseline| baseline.seconds)
        };
        let is_usable = |record: &Record| {
            f64::from(record.seconds) >= 0.25 * baseline(record.kind)
                && record.seconds <= LONGEST_SECONDS
        };
        let [earlier, later] = [earlier, later]
            .map(|records| records.into_iter().filter(is_usable).collect::<Vec<_>>());
        let (plain, mut truth) = (means(&earlier, &baseline), means(&later, &baseline));
        truth.retain(|pair, means| means.count >= LEAST_LATER_RECORDS && plain.contains_key(pair));
        let estimate = |&(kind, person): &(u32, u32)| {
            let estimate = forecast.of(person, kind)?.estimate(baseline(kind));
            Some((
                (kind, person),
                Means {
                    count: 0.0,
                    time: estimate.time,
                    overrun: estimate.overrun,
                },
            ))
        };
        let forecasts = truth.keys().filter_map(estimate).collect();
        let [plain, ours] = [plain, forecasts].map(|believed| {
            format!(
                "{:+.1}% | {:.1} s",
                100.0 * change(&later, &believed, &truth),
                error(&believed, &truth)
            )
        });
        println!("| {:.0}% of days | {plain} | {ours} |", 100.0 * share);
    }
    Ok(())
}

fn means(records: &[Record], baseline: &dyn Fn(u32) -> f64) -> ByPair<Means> {
    let mut all = ByPair::<Means>::new();
    for record in records {
        let (means, time) = (
            all.entry((record.kind, record.person)).or_default(),
            f64::from(record.seconds),
        );
        means.count += 1.0;
        means.time += (time - means.time) / means.count;
        means.overrun += ((time - baseline(record.kind)).max(0.0) - means.overrun) / means.count;
    }
    all
}

/// The root mean square error of the pairs' overruns, each weighted by its later records.
fn error(believed: &ByPair<Means>, truth: &ByPair<Means>) -> f64 {
    let squares: f64 = truth
        .iter()
        .map(|(pair, means)| means.count * (believed[pair].overrun - means.overrun).powi(2))
        .sum();
    (squares / truth.values().map(|means| means.count).sum::<f64>()).sqrt()
}

/// Planned overrun against real, as a fraction.
fn change(later: &[Record], believed: &ByPair<Means>, truth: &ByPair<Means>) -> f64 {
    let mut days: BTreeMap<Option<i32>, Vec<(u32, u32)>> = BTreeMap::new();
    for record in later
        .iter()
        .filter(|record| truth.contains_key(&(record.kind, record.person)))
    {
        days.entry(record.day)
            .or_default()
            .push((record.kind, record.person));
    }
    let (mut planned, mut real) = (0.0, 0.0);
    for tasks in days.values().step_by((days.len() / 12).max(1)) {
        let (mut counts, mut workloads) =
            (BTreeMap::<u32, u32>::new(), BTreeMap::<u32, f64>::new());
        for pair in tasks {
            *counts.entry(pair.0).or_default() += SPLIT;
            *workloads.entry(pair.1).or_default() += believed[pair].time;
            real += truth[pair].overrun;
        }
        let (kinds, people): (Vec<u32>, Vec<u32>) = (
            counts.keys().copied().collect(),
            workloads.keys().copied().collect(),
        );
        let group = |(&kind, &count): (&u32, &u32)| {
            let offer = |(seat, &person)| {
                let means = truth
                    .contains_key(&(kind, person))
                    .then(|| believed[&(kind, person)])?;
                Some(Offer::new(
                    seat,
                    (1e3 * means.time) as u32,
                    (1e3 * means.overrun) as u32,
                    0,
                ))
            };
            Group::new(count, 1000, (0..).zip(&people).filter_map(offer).collect())
        };
        let shifts = workloads
            .values()
            .map(|work| Person::new((1.15e3 * f64::from(SPLIT) * work) as i64));
        let mut problem = Problem::new(shifts.collect(), counts.iter().map(group).collect());
        (problem.limits.max_utilization, problem.limits.fairness) = (Some(1.0), None);
        for share in Search::new(&problem, 1)
            .expect("the problem is valid")
            .run(2000)
            .plan
            .shares()
        {
            planned += f64::from(share.count) / f64::from(SPLIT)
                * truth[&(kinds[share.group as usize], people[share.person as usize])].overrun;
        }
    }
    planned / real - 1.0
}
