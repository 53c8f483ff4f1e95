//! What arrives, by type and weekday.

use evenhand_clock::Date;
use evenhand_forecast::{Arrival, Arrivals};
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
fn drawn_days_scatter_as_the_history_did() {
    // The total is even from 100 to 300.
    let mut rng = Pcg32::seed_from_u64(1);
    let count = |kind, _| {
        if kind == 0 {
            rng.random_range(98..=298)
        } else {
            2
        }
    };
    let scatter = learn_arrivals(140, count).unwrap().scatter;
    let draw = |_| scatter.draw_day(&[198.0, 2.0], scatter.draw_level(&mut rng), &mut rng);
    let mut days: Vec<Vec<u32>> = (0..10_000).map(draw).collect();
    let mean = |kind: usize| days.iter().map(|day| f64::from(day[kind])).sum::<f64>() / 10_000.0;
    assert_near(mean(0), 198.0, 2.0);
    assert_near(mean(1), 2.0, 0.2);
    days.sort();
    let covered = days[9500][0].min(298) - days[500][0].max(98);
    assert_near(f64::from(covered) / 200.0, 0.9, 0.07);
}
