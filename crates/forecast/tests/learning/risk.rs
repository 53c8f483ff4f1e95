//! How far a planned day can stray.

use evenhand_forecast::{Record, Work};

use crate::{assert_near, history, learn};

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

#[test]
fn ranges_hold_on_nine_days_in_ten_though_the_team_keeps_slowing() {
    const TEAMS: u64 = 150;
    const EACH: u32 = 8;
    let mut covered = 0;
    for seed in 0..TEAMS {
        // A forecast lags behind this, so its own spread makes the ranges too narrow.
        let records = history(seed, 2, 31, EACH, |_, _, day| 1.0 + 0.02 * day as f32);
        let (past, last_day) = records.split_at(records.len() - 4 * EACH as usize);
        let forecast = learn(past);
        let work = [(0, 0), (0, 1), (1, 0), (1, 1)]
            .map(|(person, kind)| Work::new(0, EACH, forecast.of(person, kind).unwrap(), 100.0));
        let range = forecast.risk(&work, &[0.0], None).overrun_seconds;
        let overrun = |record: &Record| f64::from(record.seconds - 100.0).max(0.0);
        let real: f64 = last_day.iter().map(overrun).sum();
        covered += u32::from((range.low..=range.high).contains(&real));
    }
    assert_near(f64::from(covered) / TEAMS as f64, 0.9, 0.07);
}

#[test]
fn times_that_never_vary_have_no_range() {
    let on_day = |day| {
        let mut record = Record::new(0, 0, 130.0);
        record.day = Some(day);
        record
    };
    let forecast = learn(&(0..30).map(on_day).collect::<Vec<_>>());
    let work = Work::new(0, 10, forecast.of(0, 0).unwrap(), 100.0);
    let risk = forecast.risk(&[work], &[1300.0], None);
    assert_eq!([risk.misses.low, risk.misses.high], [10.0, 10.0]);
    assert_near(risk.overrun_seconds.low, 300.0, 0.01);
    assert_near(risk.overrun_seconds.high, 300.0, 0.01);
    assert_eq!(risk.past_shift_chances, [0.0]);
}
