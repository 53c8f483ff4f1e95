//! The forecast and the backtest, on made-up histories whose truth is known.

mod arrivals;
mod backtest;
mod estimates;
mod risk;
mod times;

use evenhand_forecast::{Backtest, Cleaning, Evidence, Forecast, Protocol, Record};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

/// Each person does `each` tasks of both types a day, at `pace(person, type, day)` times a skewed 100 s.
fn history(
    seed: u64,
    people: u32,
    days: i32,
    each: u32,
    pace: impl Fn(u32, u32, i32) -> f32,
) -> Vec<Record> {
    let mut rng = Pcg32::seed_from_u64(seed);
    let mut records = Vec::new();
    for day in 0..days {
        for (person, kind) in
            (0..people).flat_map(|person| (0..2 * each).map(move |task| (person, task % 2)))
        {
            let mut record = Record::new(
                person,
                kind,
                pace(person, kind, day) * (50.0 - 50.0 * (1.0 - rng.random::<f32>()).ln()),
            );
            record.day = Some(day);
            records.push(record);
        }
    }
    records
}

const BASELINES: [Option<f64>; 2] = [Some(100.0); 2];

fn learn(records: &[Record]) -> Forecast {
    Forecast::learn(records, &BASELINES, Cleaning::default())
}

fn backtest(records: &[Record], protocol: Protocol) -> Evidence {
    let mut backtest = Backtest::new(records, &BASELINES, Cleaning::default(), protocol).unwrap();
    while backtest.advance() {}
    backtest.evidence(&|_| String::new(), &|day| (day / 30).to_string())
}

fn assert_near(value: f64, wanted: f64, within: f64) {
    assert!(
        (value - wanted).abs() <= within,
        "{value} is not within {within} of {wanted}"
    );
}
