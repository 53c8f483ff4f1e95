use evenhand_forecast::{
    Backtest, Baseline, Cleaning, Coverage, Distribution, Estimate, Evidence, Figures, Forecast,
    Interval, Month, Outlier, Protocol, Range, Record, Risk, Strategy, Work,
};

use crate::{Stored, Value};

fields!(Record { person: u32, kind: u32, seconds: f32, day: Option<i32>, team: u32, baseline: Option<f32> });
fields!(Cleaning {
    too_short: f64,
    too_long: f64
});
fields!(Baseline {
    seconds: f64,
    derived: bool
});
fields!(Estimate {
    time: f64,
    overrun: f64,
    miss_chance: f64
});
fields!(Range {
    low: f64,
    high: f64
});
fields!(Risk { misses: Range, overrun_seconds: Range, miss_rate_chance: Option<f64>, past_shift_chances: Vec<f64> });
fields!(Interval {
    estimate: f64,
    low: f64,
    high: f64
});
fields!(Evidence {
    protocol: Protocol, days: usize, days_in_all: usize, scored_tasks: usize, unscored_tasks: usize,
    overrun_change: Interval, gain_shown: bool, strategies: Vec<Figures>, months: Vec<Month>, coverage: Coverage
});
fields!(Figures {
    strategy: Strategy,
    overrun_seconds: Interval,
    overrun_change: Interval,
    miss_share: Interval,
    utilization: Interval,
    productivity: Interval,
    breaches: usize
});
fields!(Month { team: String, month: String, people: usize, tasks: usize, strategies: Vec<Figures> });
fields!(Coverage {
    misses: f64,
    overrun: f64
});

traits!([Value + Copy] Record, Baseline, Estimate, Outlier);
traits!([Value + Copy + Stored] Cleaning, Range, Interval, Coverage, Protocol, Strategy);
traits!([Value + Stored] Risk, Evidence, Figures, Month);
traits!([Default] Cleaning, Estimate, Interval, Protocol);
traits!([Eq] Outlier, Protocol, Strategy);
traits!([Copy] Distribution<'static>, Work<'static>);
traits!([Send] Forecast, Backtest);

const BASELINES: [Option<f64>; 2] = [Some(500.0), None];

/// Each of two people takes about 400 s on one type and 600 s on the other.
fn records() -> Vec<Record> {
    let record = |row: u32| {
        let person = row % 2;
        let kind = row / 2 % 2;
        let usual = if person == kind { 400.0 } else { 600.0 };
        let luck = 0.7 + (row * 37 % 61) as f32 / 100.0;
        let mut record = Record::new(person, kind, usual * luck);
        record.day = Some(20_000 + row as i32 / 40);
        record
    };
    (0..800).map(record).collect()
}

#[test]
fn a_forecast_gives_estimates_and_risk() {
    let forecast = Forecast::learn(&records(), &BASELINES, Cleaning::default());
    assert_eq!(forecast.samples(0, 1), 200);
    assert!(forecast.baseline(1).unwrap().derived);
    let quick: Distribution = forecast.of(0, 0).unwrap();
    assert!((quick.estimate(500.0).time - 400.0).abs() < 20.0);
    assert!((quick.sized(2.0).estimate(500.0).time - 800.0).abs() < 40.0);
    assert!((forecast.of_type(0).unwrap().estimate(500.0).time - 500.0).abs() < 25.0);

    let reason = |seconds| match forecast.outlier(&Record::new(0, 0, seconds)) {
        Some(Outlier::TooShort) => "short",
        Some(Outlier::TooLong) => "long",
        None => "usual",
    };
    assert_eq!([1.0, 400.0, 1e7].map(reason), ["short", "usual", "long"]);

    let risk = forecast.risk(
        &[Work::new(0_usize, 10, quick, 400.0)],
        &[100.0],
        Some(20.0),
    );
    assert!(risk.misses.low < risk.misses.high);
    assert_eq!(
        (risk.past_shift_chances[0], risk.miss_rate_chance),
        (1.0, Some(1.0))
    );
}

#[test]
fn a_backtest_is_driven_a_day_at_a_time() {
    for protocol in [Protocol::UnseenDays, Protocol::Paper, Protocol::PaperRecent] {
        let mut backtest =
            Backtest::new(&records(), &BASELINES, Cleaning::default(), protocol).unwrap();
        while backtest.advance() {}
        let (done, in_all): (usize, usize) = backtest.progress();
        assert_eq!(done, in_all);
        let evidence =
            backtest.evidence(&|team: u32| team.to_string(), &|_: i32| "Month".to_owned());
        assert!(evidence.overrun_change.estimate < 0.0);
        assert_eq!(evidence.months[0].month, "Month");
        let strategies: Vec<Strategy> =
            evidence.strategies.iter().map(|own| own.strategy).collect();
        assert!(strategies.contains(&Strategy::Real) && strategies.contains(&Strategy::Evenhand));
    }
    for strategy in [Strategy::EvenSplit, Strategy::Savings, Strategy::Paper] {
        assert_ne!(strategy.label(), Strategy::Evenhand.label());
    }
}
