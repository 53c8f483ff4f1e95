//! Pace against a task's own estimate.

use evenhand_forecast::{Protocol, Record};

use crate::{assert_near, backtest, history, learn};

/// Person 0 gets tasks that are eight times the size of the others'. Each record has its true size as its estimate.
fn with_estimates(mut records: Vec<Record>) -> Vec<Record> {
    for record in &mut records {
        let size = if record.person == 0 { 8.0 } else { 1.0 };
        record.seconds *= size;
        record.baseline = Some(100.0 * size);
    }
    records
}

#[test]
fn a_person_is_judged_by_the_estimates_of_their_tasks() {
    let pace = |person, _, _| if person == 1 { 1.5 } else { 1.0 };
    let mut records = with_estimates(history(1, 3, 20, 20, pace));
    records.retain(|record| record.person != 1 || record.kind == 0);
    let forecast = learn(&records);
    let takes = |person, kind| {
        let ratio = forecast.against_estimate(person, kind).unwrap();
        ratio.sized(600.0).estimate(600.0).time
    };
    assert_near(takes(Some(0), Some(0)), 600.0, 40.0);
    assert_near(takes(Some(1), Some(0)), 900.0, 60.0);
    // On a type that is new to them, or to everyone, they keep their pace.
    assert_near(takes(Some(1), Some(1)), 900.0, 120.0);
    assert_near(takes(Some(1), None), 900.0, 60.0);
    assert_near(takes(None, Some(0)), 700.0, 40.0);
}

#[test]
fn a_history_without_estimates_says_nothing_about_them() {
    let forecast = learn(&history(1, 3, 5, 5, |_, _, _| 1.0));
    assert!(forecast.against_estimate(Some(0), Some(0)).is_none());
}

#[test]
fn taking_work_from_whoever_had_the_large_tasks_is_no_gain() {
    let records = with_estimates(history(2, 4, 30, 10, |_, _, _| 1.0));
    let evidence = backtest(&records, Protocol::UnseenDays);
    assert!(!evidence.gain_shown);
    assert_near(evidence.overrun_change.estimate, 0.0, 0.1);
}
