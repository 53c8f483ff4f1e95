//! The times that are learned.

use evenhand_forecast::{Cleaning, Forecast, Outlier, Record};

use crate::{assert_near, history, learn};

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
fn the_deviation_is_that_of_one_task_and_grows_with_its_size() {
    let forecast = learn(&history(1, 3, 20, 100, |_, _, _| 1.0));
    let time = forecast.of(0, 0).unwrap();
    assert_near(time.deviation(), 50.0, 3.0);
    assert_near(time.sized(3.0).deviation(), 150.0, 9.0);

    let steady = learn(&[Record::new(0, 0, 130.0); 9]);
    assert_near(steady.of(0, 0).unwrap().deviation(), 0.0, 1e-3);
}

#[test]
fn a_total_weighs_as_much_as_its_tasks() {
    let total = |seconds, count| {
        let mut record = Record::new(0, 0, seconds);
        record.count = count;
        record
    };
    let records = [total(300.0, 90), total(600.0, 10)];
    let forecast = Forecast::learn(&records, &[None], Cleaning::default());
    assert_eq!(forecast.samples(0, 0), 100);
    assert_eq!(forecast.baseline(0).unwrap().seconds, 300.0);
    assert_near(forecast.of(0, 0).unwrap().estimate(300.0).time, 330.0, 0.1);
}
