//! Measures the arrivals forecast on a log: `cargo run --release -p evenhand-planner --example arrivals -- LOG`.
//!
//! From the third week on, it forecasts each week from the days before it, beside the plain mean of the same weekday.
//! A row arrives on its `created` date. Where the log has none, its own date stands in, which is right for calls.
//! `docs/outlook.md` has the results.

mod log;

use std::error::Error;

use evenhand_clock::Date;
use evenhand_forecast::{Arrival, Arrivals};
use evenhand_tables::Past;
use rand::SeedableRng;
use rand_pcg::Pcg32;

const WEEK: usize = 7;
/// The plain method needs two weeks for a standard deviation.
const FIRST_FORECAST_DAY: usize = 2 * WEEK;
const DRAWS: usize = 1_000;
/// One normal draw in twenty is above this.
const NORMAL_90: f64 = 1.645;

/// One method's forecast of one day.
struct Predicted {
    by_type: Vec<f64>,
    /// The 90% range of the total.
    low: f64,
    high: f64,
}

/// Sums over the days that were forecast.
#[derive(Default)]
struct Score {
    days: f64,
    tasks: f64,
    total_error: f64,
    type_errors: f64,
    covered_days: f64,
    widths: f64,
}

fn main() -> Result<(), Box<dyn Error>> {
    let history = log::history()?;
    let types = history.types.all().len();
    let arrivals: Vec<Arrival> = history.rows.iter().filter_map(arrival).collect();
    let dates = || arrivals.iter().map(|arrival| arrival.date);
    let first = dates().min().ok_or("the log has no dates")?;
    let days = dates().max().unwrap_or(first).days_since(first) as usize + 1;
    let mut counts = vec![vec![0.0; types]; days];
    for arrival in &arrivals {
        let day = arrival.date.days_since(first) as usize;
        counts[day][arrival.kind as usize] += f64::from(arrival.count);
    }

    let date = |day: usize| first.plus_days(day as i32);
    let mut rng = Pcg32::seed_from_u64(1);
    let mut plain = Score::default();
    let mut ours = Score::default();
    for week_start in (FIRST_FORECAST_DAY..days).step_by(WEEK) {
        let learned =
            Arrivals::learn(&arrivals, types, first, date(week_start - 1)).ok_or("too few days")?;
        for day in week_start..days.min(week_start + WEEK) {
            let same_weekdays: Vec<&Vec<f64>> = counts[day % WEEK..week_start]
                .iter()
                .step_by(WEEK)
                .collect();
            let means = plain_mean(&same_weekdays);
            // A day that is always closed would flatter both.
            if means.high > 0.0 || counts[day].iter().any(|&count| count > 0.0) {
                plain.add(&means, &counts[day]);
                ours.add(
                    &forecast(&learned, types, date(day), &mut rng),
                    &counts[day],
                );
            }
        }
    }
    println!(
        "| Method | Days | Error of the total | Error by type | Days within the range | Its width |"
    );
    println!("|---|---|---|---|---|---|");
    plain.print("Plain mean");
    ours.print("Forecast");
    Ok(())
}

fn arrival(past: &Past) -> Option<Arrival> {
    Some(Arrival {
        kind: past.kind,
        date: past.created.or(past.day.map(Date::from_days))?,
        count: past.count,
    })
}

/// Its range is that of a normal distribution.
fn plain_mean(days: &[&Vec<f64>]) -> Predicted {
    let count = days.len() as f64;
    let mean_of = |kind: usize| days.iter().map(|day| day[kind]).sum::<f64>() / count;
    let by_type: Vec<f64> = (0..days[0].len()).map(mean_of).collect();
    let mean: f64 = by_type.iter().sum();
    let squared_error = |day: &&Vec<f64>| (day.iter().sum::<f64>() - mean).powi(2);
    let variance = days.iter().map(squared_error).sum::<f64>() / (count - 1.0);
    let reach = NORMAL_90 * variance.sqrt();
    Predicted {
        by_type,
        low: (mean - reach).round().max(0.0),
        high: (mean + reach).round(),
    }
}

/// Its range is drawn, as the outlook's is.
fn forecast(learned: &Arrivals, types: usize, date: Date, rng: &mut Pcg32) -> Predicted {
    let expected = |kind: usize| learned.expected(kind as u32, date);
    let by_type: Vec<f64> = (0..types).map(expected).collect();
    let draw = |_| {
        let level = learned.scatter.draw_level(rng);
        learned.scatter.draw_day(&by_type, level, rng).iter().sum()
    };
    let mut totals: Vec<u32> = (0..DRAWS).map(draw).collect();
    totals.sort_unstable();
    let outside = DRAWS / 20;
    Predicted {
        low: totals[outside].into(),
        high: totals[DRAWS - 1 - outside].into(),
        by_type,
    }
}

impl Score {
    fn add(&mut self, predicted: &Predicted, real: &[f64]) {
        let total: f64 = real.iter().sum();
        self.days += 1.0;
        self.tasks += total;
        self.total_error += (predicted.by_type.iter().sum::<f64>() - total).abs();
        for (predicted, real) in predicted.by_type.iter().zip(real) {
            self.type_errors += (predicted - real).abs();
        }
        self.covered_days += f64::from((predicted.low..=predicted.high).contains(&total));
        self.widths += predicted.high - predicted.low;
    }

    /// Errors and widths are given as shares of what really arrived.
    fn print(&self, method: &str) {
        let sums = [self.total_error, self.type_errors, self.widths];
        let [total, by_type, width] = sums.map(|sum| 100.0 * sum / self.tasks);
        let covered = 100.0 * self.covered_days / self.days;
        let days = self.days;
        println!(
            "| {method} | {days} | {total:.1}% | {by_type:.1}% | {covered:.0}% | {width:.0}% |"
        );
    }
}
