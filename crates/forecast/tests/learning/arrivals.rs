//! What arrives, by type and weekday.

use evenhand_clock::Date;
use evenhand_forecast::{Arrival, Arrivals, Scatter};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use crate::assert_near;

/// Day 0 is a Monday.
fn date(day: i32) -> Date {
    Date::new(2026, 1, 5).unwrap().plus_days(day)
}

fn learn_arrivals(days: i32, mut count: impl FnMut(u32, i32) -> u32) -> Option<Arrivals> {
    let mut arrivals = Vec::new();
    for day in 0..days {
        for kind in 0..2 {
            arrivals.push(Arrival {
                kind,
                date: date(day),
                count: count(kind, day),
            });
        }
    }
    Arrivals::learn(&arrivals, 2, date(0), date(days - 1))
}

#[test]
fn each_type_has_its_own_weekdays() {
    let count = |kind, day| match (kind, day % 7) {
        (_, 5 | 6) => 0,
        (0, 0) => 300,
        _ => 100,
    };
    let arrivals = learn_arrivals(56, count).unwrap();
    assert_near(arrivals.expected(0, date(56)), 300.0, 3.0);
    assert_near(arrivals.expected(1, date(56)), 100.0, 3.0);
    assert_near(arrivals.expected(0, date(57)), 100.0, 3.0);
    assert_eq!(arrivals.expected(0, date(61)), 0.0);

    // The history never strayed from its pattern.
    let drawn = arrivals
        .scatter
        .draw_day(&[100.0], 1.0, &mut Pcg32::seed_from_u64(1));
    assert_near(drawn[0].into(), 100.0, 1.0);
}

#[test]
fn less_than_a_week_is_too_little() {
    assert!(learn_arrivals(6, |_, _| 5).is_none());
    assert!(learn_arrivals(7, |_, _| 5).is_some());
}

#[test]
fn drawn_ranges_hold_on_nine_unseen_days_in_ten() {
    const HISTORIES: u32 = 300;
    const DRAWS: usize = 200;
    let mut real_rng = Pcg32::seed_from_u64(1);
    let mut real_count = || real_rng.random_range(50..=150);
    let mut rng = Pcg32::seed_from_u64(2);
    let mut covered = 0;
    for _ in 0..HISTORIES {
        let arrivals = learn_arrivals(84, |_, _| real_count()).unwrap();
        let expected = [0, 1].map(|kind| arrivals.expected(kind, date(84)));
        let draw = |_| {
            let level = arrivals.scatter.draw_level(&mut rng);
            arrivals
                .scatter
                .draw_day(&expected, level, &mut rng)
                .iter()
                .sum()
        };
        let mut totals: Vec<u32> = (0..DRAWS).map(draw).collect();
        totals.sort_unstable();
        let range = totals[DRAWS / 20]..=totals[DRAWS - 1 - DRAWS / 20];
        covered += u32::from(range.contains(&(real_count() + real_count())));
    }
    assert_near(f64::from(covered) / f64::from(HISTORIES), 0.9, 0.05);
}

#[test]
fn drawing_whole_tasks_keeps_the_mean_of_a_rare_type() {
    let mut rng = Pcg32::seed_from_u64(1);
    let draw = |_| Scatter::default().draw_day(&[40.0, 0.2], 1.0, &mut rng);
    let days: Vec<Vec<u32>> = (0..10_000).map(draw).collect();
    let mean = |kind: usize| days.iter().map(|day| f64::from(day[kind])).sum::<f64>() / 10_000.0;
    assert_near(mean(0), 40.0, 0.3);
    assert_near(mean(1), 0.2, 0.02);
}

#[test]
fn two_weeks_of_more_volume_are_mostly_believed() {
    let arrivals = learn_arrivals(86, |_, day| if day < 72 { 100 } else { 200 }).unwrap();
    // The plain mean is 116.
    assert_near(arrivals.expected(0, date(86)), 175.0, 3.0);
}
