//! How many tasks of each type arrive on each weekday, and how far a day strays from that.

use evenhand_clock::Date;
use rand::RngExt;
use rand_pcg::Pcg32;
use typed_index_collections::TiVec;

use crate::Range;
use crate::calibration::{TRIED_DAYS, covering};
use crate::day_effects::{Residuals, shared_spread};
use crate::ids::TypeId;
use crate::maths::{gamma, random_factor, square};
use crate::recency::weight_at;
use crate::total::NORMAL_90;

const WEEK: usize = 7;
/// Older days weigh next to nothing.
const MOST_DAYS: i32 = 26 * WEEK as i32;
/// A type's share of all arrivals counts as this many tasks, beside its share on one weekday.
const SHARE_PULL: f64 = 30.0;
/// The dispersions that are tried, each a step times the last. The least stands for a count that never varies.
const LEAST_DISPERSION: f64 = 1e-4;
const DISPERSION_STEP: f64 = 1.1;

/// Tasks of one type that arrived on one date.
#[derive(Clone, Copy, Debug)]
pub struct Arrival {
    /// Their type.
    pub kind: u32,
    /// When they arrived.
    pub date: Date,
    /// How many they were.
    pub count: u32,
}

/// The arrivals to expect.
#[derive(Clone, Debug)]
pub struct Arrivals {
    /// Monday first.
    by_weekday: TiVec<TypeId, [f64; WEEK]>,
    /// How far real days stray from that.
    pub scatter: Scatter,
}

/// How far arrivals stray from their expectation. The default is that of tasks that arrive independently.
#[derive(Clone, Copy, Debug)]
pub struct Scatter {
    /// The variance of a day's count, over its mean.
    dispersion: f64,
    /// The part of that which lasts: the standard deviation of a factor that a run of days shares.
    level_spread: f64,
}

impl Arrivals {
    /// Each weekday must be seen once.
    pub const FEWEST_DAYS: i32 = WEEK as i32;

    /// Learns from the days `first` to `last`, of which `arrivals` must hold every arrival. `None` if they are too few.
    pub fn learn(arrivals: &[Arrival], types: usize, first: Date, last: Date) -> Option<Self> {
        let days = (last.days_since(first) + 1).min(MOST_DAYS);
        if days < Self::FEWEST_DAYS {
            return None;
        }
        let first = last.plus_days(1 - days);
        let mut totals = vec![0.0; days as usize];
        let mut weighted: TiVec<TypeId, _> = vec![[0.0; WEEK]; types].into();
        let mut on_date = vec![(0, 0.0); days as usize];
        let mut weekday_weights = [0.0; WEEK];
        for (place, entry) in (0..).zip(&mut on_date) {
            let date = first.plus_days(place);
            let weight = weight_at(last.days_since(date));
            weekday_weights[weekday(date)] += weight;
            *entry = (weekday(date), weight);
        }
        for arrival in arrivals {
            if (first..=last).contains(&arrival.date) {
                let place = arrival.date.days_since(first) as usize;
                let (weekday, weight) = on_date[place];
                totals[place] += f64::from(arrival.count);
                weighted[TypeId(arrival.kind)][weekday] += weight * f64::from(arrival.count);
            }
        }
        Some(Self {
            by_weekday: daily_means(weighted, weekday_weights),
            scatter: Scatter::learn(&totals),
        })
    }

    /// The mean number of tasks of the type on such a date.
    pub fn expected(&self, kind: u32, date: Date) -> f64 {
        self.by_weekday[TypeId(kind)][weekday(date)]
    }
}

fn weekday(date: Date) -> usize {
    date.weekday().to_monday_zero_offset() as usize
}

/// Shares each weekday's mean total among the types. A thin weekday leans on the types' shares of the whole week.
fn daily_means(
    mut counts: TiVec<TypeId, [f64; WEEK]>,
    weekday_weights: [f64; WEEK],
) -> TiVec<TypeId, [f64; WEEK]> {
    let total_on = |weekday: usize| counts.iter().map(|of_type| of_type[weekday]).sum();
    let totals: [f64; WEEK] = std::array::from_fn(total_on);
    let week_total = totals.iter().sum::<f64>().max(f64::MIN_POSITIVE);
    for of_type in &mut counts {
        let usual_share = of_type.iter().sum::<f64>() / week_total;
        for (weekday, count) in of_type.iter_mut().enumerate() {
            let share = (*count + SHARE_PULL * usual_share) / (totals[weekday] + SHARE_PULL);
            *count = share * totals[weekday] / weekday_weights[weekday];
        }
    }
    counts
}

/// The weighted mean of the same weekday in the weeks before.
fn expected_on(day: usize, totals: &[f64]) -> f64 {
    let mut sum = 0.0;
    let mut weights = 0.0;
    for age in (WEEK..=day).step_by(WEEK) {
        let weight = weight_at(age as i32);
        sum += weight * totals[day - age];
        weights += weight;
    }
    sum / weights
}

impl Default for Scatter {
    fn default() -> Self {
        Self {
            dispersion: 1.0,
            level_spread: 0.0,
        }
    }
}

impl Scatter {
    /// From the errors on the last days, each forecast from the weeks before it.
    fn learn(totals: &[f64]) -> Self {
        let first_tried = totals.len().saturating_sub(TRIED_DAYS).max(WEEK);
        let mut needed = Vec::new();
        let mut weeks = vec![Residuals::default(); TRIED_DAYS.div_ceil(WEEK)];
        for (day, &actual) in totals.iter().enumerate().skip(first_tried) {
            let expected = expected_on(day, totals);
            if expected > 0.0 {
                needed.push(dispersion_to_reach(expected, actual));
                weeks[(day - first_tried) / WEEK].add(actual, expected);
            }
        }
        let dispersion = covering(needed);
        let busiest = totals[totals.len() - WEEK..]
            .iter()
            .copied()
            .fold(1.0, f64::max);
        let whole_spread = (dispersion / busiest).sqrt();
        Self {
            dispersion,
            level_spread: shared_spread(weeks.into_iter()).min(whole_spread),
        }
    }

    /// A factor on the expected arrivals of a run of days.
    pub fn draw_level(&self, rng: &mut Pcg32) -> f64 {
        random_factor(self.level_spread, rng)
    }

    /// One day's count for each of the expected ones.
    pub fn draw_day(&self, expected: &[f64], level: f64, rng: &mut Pcg32) -> Vec<u32> {
        let lasting = square(self.level_spread) * expected.iter().sum::<f64>();
        let dispersion = (self.dispersion - lasting).max(LEAST_DISPERSION);
        // Each type's fraction of a task passes to the next, so that rounding neither adds tasks nor loses any.
        let mut fraction: f64 = rng.random();
        let draw = |&mean: &f64| {
            if mean <= 0.0 {
                return 0;
            }
            let count = fraction + level * dispersion * gamma(mean / dispersion, rng);
            fraction = count.fract();
            count as u32
        };
        expected.iter().map(draw).collect()
    }
}

/// That of the gamma distribution which days are drawn from, whose cube root is nearly normal (Wilson and Hilferty).
fn count_range(mean: f64, dispersion: f64) -> Range {
    let root_variance = dispersion / (9.0 * mean.max(dispersion));
    let end = |normal: f64| {
        let root = 1.0 - root_variance + normal * root_variance.sqrt();
        (mean * root * square(root)).round()
    };
    Range {
        low: end(-NORMAL_90),
        high: end(NORMAL_90),
    }
}

/// The least dispersion under which the count is within its range. A freak day, such as a holiday, stops at the one
/// whose standard deviation is the mean itself.
fn dispersion_to_reach(expected: f64, actual: f64) -> f64 {
    let mut dispersion = LEAST_DISPERSION;
    loop {
        let range = count_range(expected, dispersion);
        if (range.low..=range.high).contains(&actual) || dispersion > expected.max(1.0) {
            return dispersion;
        }
        dispersion *= DISPERSION_STEP;
    }
}
