//! What the backtest claims.

use evenhand_clock::Length;
use evenhand_forecast::{Backtest, Cleaning, Evidence, Protocol, Record};
use evenhand_solver::{Limits, Objective};

use crate::{BASELINES, assert_near, backtest, history};

/// Half of the people take 1.5 times as long on one type, and half on the other. The best plan gives neither theirs.
fn crossed_paces(person: u32, kind: u32, _day: i32) -> f32 {
    if person % 2 == kind { 1.5 } else { 1.0 }
}

#[test]
fn a_planted_gain_is_found_at_its_true_size() {
    let evidence = backtest(&history(6, 6, 40, 10, crossed_paces), Protocol::UnseenDays);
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
fn every_task_of_a_total_is_planned_and_scored() {
    let mut totals = history(6, 6, 20, 1, crossed_paces);
    for record in &mut totals {
        record.count = 30;
    }
    for protocol in [Protocol::UnseenDays, Protocol::Paper] {
        let evidence = backtest(&totals, protocol);
        assert_eq!(evidence.scored_tasks, evidence.days * 6 * 2 * 30);
        assert!(evidence.overrun_change.estimate < -0.25);
    }
}

fn backtest_under(records: &[Record], fairness: Option<f64>) -> Evidence {
    let mut limits = Limits::default();
    limits.fairness = fairness;
    let mut backtest = Backtest::new(
        records,
        &BASELINES,
        Cleaning::default(),
        Protocol::UnseenDays,
    )
    .unwrap()
    .under_limits(limits, Objective::Overrun, Length::hours(8));
    while backtest.advance() {}
    backtest.evidence(&|_| String::new(), &|day| (day / 30).to_string())
}

#[test]
fn a_fairness_band_gives_up_the_gain_of_leaving_slow_people_idle() {
    let pace = |person, _, _| if person == 0 { 2.0 } else { 1.0 };
    let records = history(3, 8, 12, 15, pace);
    let plain = backtest(&records, Protocol::UnseenDays);
    assert!(plain.gain_shown && plain.under_limits.is_none());

    let mut narrow = backtest_under(&records, Some(0.05));
    let fair = narrow.under_limits.take().unwrap();
    assert_eq!(narrow, plain);
    assert!(plain.overrun_change.estimate < -0.3);
    assert!(fair.overrun_change.estimate > -0.1);

    let unfair = backtest_under(&records, None).under_limits.unwrap();
    assert_near(
        unfair.overrun_change.estimate,
        plain.overrun_change.estimate,
        0.03,
    );
}

#[test]
fn a_gain_that_is_certain_but_tiny_is_not_shown() {
    let steady = |seconds_more: f32| {
        let mut records = history(1, 4, 20, 10, |_, _, _| 1.0);
        for record in &mut records {
            let is_slower = record.person % 2 == record.kind;
            record.seconds = 1000.0 + if is_slower { seconds_more } else { 0.0 };
        }
        backtest(&records, Protocol::UnseenDays)
    };
    let tiny = steady(4.0);
    assert!(tiny.overrun_change.high < 0.0 && !tiny.gain_shown);
    assert!(steady(100.0).gain_shown);
}
