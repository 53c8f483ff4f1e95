//! The forecast and the backtest, on made-up histories whose truth is known.

use evenhand_forecast::{Backtest, Cleaning, Evidence, Forecast, Outlier, Protocol, Record, Work};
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

#[test]
fn expected_overrun_is_not_the_overrun_of_the_expected_time() {
    let estimate = learn(&history(1, 3, 20, 100, |_, _, _| 1.0))
        .of(0, 0)
        .unwrap()
        .estimate(100.0);
    assert_near(estimate.time, 100.0, 3.0);
    assert_near(estimate.overrun, 50.0 / std::f64::consts::E, 2.0);
    assert_near(estimate.miss_chance, 1.0 / std::f64::consts::E, 0.03);
}

#[test]
fn times_that_never_vary_are_forecast_exactly() {
    let records: Vec<Record> = (0..12)
        .map(|task| Record::new(task % 2, 0, if task % 2 == 0 { 100.0 } else { 160.0 }))
        .collect();
    let forecast = learn(&records);
    let [on_time, late] = [0, 1].map(|person| forecast.of(person, 0).unwrap().estimate(100.0));
    assert_eq!(
        (
            on_time.overrun,
            on_time.miss_chance,
            late.overrun,
            late.miss_chance
        ),
        (0.0, 0.0, 60.0, 1.0)
    );
}

#[test]
fn a_thin_record_leans_on_the_persons_general_pace() {
    let mut records = history(2, 12, 10, 20, |person, _, _| 0.7 + 0.08 * person as f32);
    records.retain(|record| record.kind == 0 || ![0, 11].contains(&record.person));
    records.extend([0, 11].map(|person| Record::new(person, 1, 110.0)));
    let forecast = learn(&records);
    let time = |person| forecast.of(person, 1).unwrap().estimate(100.0).time;
    assert!(
        time(0) < 100.0 && time(11) > 130.0,
        "{} and {}",
        time(0),
        time(11)
    );
}

#[test]
fn someone_without_a_record_gets_the_types_distribution() {
    let forecast = learn(&history(3, 4, 5, 10, |person, _, _| 1.0 + person as f32));
    assert_eq!(forecast.samples(9, 0), 0);
    assert_eq!(
        forecast.of(9, 0).unwrap().estimate(100.0),
        forecast.of_type(0).unwrap().estimate(100.0)
    );
}

#[test]
fn recent_weeks_weigh_more() {
    let forecast = learn(&history(
        4,
        2,
        112,
        10,
        |_, _, day| if day < 56 { 2.0 } else { 1.0 },
    ));
    assert_near(forecast.of(0, 0).unwrap().estimate(100.0).time, 120.0, 6.0);
}

#[test]
fn one_ticket_left_open_does_not_make_a_person_slow() {
    let mut records = history(5, 6, 5, 10, |_, _, _| 1.0);
    let before = learn(&records).of(0, 0).unwrap().estimate(100.0).overrun;
    records.push(Record::new(0, 0, 1900.0));
    // A plain mean would rise by 35 s.
    assert_near(
        learn(&records).of(0, 0).unwrap().estimate(100.0).overrun,
        before,
        10.0,
    );
}

#[test]
fn many_very_long_tickets_show_in_their_persons_forecast() {
    let mut records = history(5, 10, 10, 10, |_, _, _| 1.0);
    records.extend([Record::new(0, 0, 1900.0); 8]);
    let forecast = learn(&records);
    let [often, never] =
        [0, 1].map(|person| forecast.of(person, 0).unwrap().estimate(100.0).overrun);
    assert!(often > 2.0 * never, "{often} against {never}");
}

#[test]
fn baselines_are_derived_and_outliers_set_aside() {
    let records: Vec<Record> = (1..=11)
        .map(|step| Record::new(0, 0, 10.0 * step as f32))
        .collect();
    let forecast = Forecast::learn(&records, &[None], Cleaning::default());
    let baseline = forecast.baseline(0).unwrap();
    assert_eq!(
        (baseline.seconds, baseline.derived, forecast.samples(0, 0)),
        (80.0, true, 10)
    );
    let verdicts =
        [19.0, 20.0, 3200.0, 3201.0].map(|seconds| forecast.outlier(&Record::new(0, 0, seconds)));
    assert_eq!(
        verdicts,
        [Some(Outlier::TooShort), None, None, Some(Outlier::TooLong)]
    );
}

#[test]
fn a_planted_gain_is_found_at_its_true_size() {
    // Half of the people take 1.5 times as long on one type, and half on the other. The best plan gives neither theirs.
    let evidence = backtest(
        &history(
            6,
            6,
            40,
            10,
            |person, kind, _| if person % 2 == kind { 1.5 } else { 1.0 },
        ),
        Protocol::UnseenDays,
    );
    let (quick, slow) = (50.0 * (-1f64).exp(), 75.0 * (-1f64 / 3.0).exp());
    let truth = quick / ((quick + slow) / 2.0) - 1.0;
    let change = evidence.overrun_change;
    assert_near(change.estimate, truth, 0.06);
    assert!(
        evidence.gain_shown && (change.low..change.high).contains(&truth),
        "{change:?} against {truth}"
    );
    assert_eq!(
        (
            evidence.days,
            evidence.unscored_tasks,
            evidence.months.len()
        ),
        (32, 0, 2)
    );
    assert_eq!(
        evidence
            .strategies
            .iter()
            .map(|figures| figures.breaches > 0)
            .collect::<Vec<_>>(),
        [false, false, true, true, false]
    );
}

#[test]
fn equally_fast_people_show_no_gain_and_ranges_cover_nine_days_in_ten() {
    let runs: Vec<Evidence> = (0..40)
        .map(|seed| {
            backtest(
                &history(seed, 5, 15, 4, |_, _, _| 1.0),
                Protocol::UnseenDays,
            )
        })
        .collect();
    let mean = |of: fn(&Evidence) -> f64| runs.iter().map(of).sum::<f64>() / runs.len() as f64;
    // A 95% interval is wholly below the truth once in forty.
    assert!(runs.iter().filter(|evidence| evidence.gain_shown).count() <= 2);
    assert_near(mean(|evidence| evidence.overrun_change.estimate), 0.0, 0.04);
    assert_near(mean(|evidence| evidence.coverage.overrun), 0.9, 0.05);
}

#[test]
fn the_papers_protocol_finds_a_gain_in_pure_noise_and_is_not_believed() {
    for protocol in [Protocol::Paper, Protocol::PaperRecent] {
        let evidence = backtest(&history(7, 6, 6, 4, |_, _, _| 1.0), protocol);
        assert!(evidence.overrun_change.high < -0.9 && !evidence.gain_shown);
    }
}

#[test]
fn risk_gives_the_chance_of_running_past_a_shift() {
    let forecast = learn(&history(8, 2, 30, 50, |_, _, _| 1.0));
    let work =
        [0, 1].map(|person| Work::new(person, 40, forecast.of(person as u32, 0).unwrap(), 100.0));
    let risk = forecast.risk(&work, &[4000.0, 6000.0], Some(29.0));
    assert_near(risk.past_shift_chances[0], 0.5, 0.15);
    assert_eq!(risk.past_shift_chances[1], 0.0);
    assert_near(risk.miss_rate_chance.unwrap(), 0.5, 0.2);
    assert_near(risk.misses.high - risk.misses.low, 14.0, 3.0);
}
