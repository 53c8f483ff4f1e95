//! What the backtest claims.

use evenhand_forecast::{Evidence, Protocol};

use crate::{assert_near, backtest, history};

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
