//! The forecast of a day's arrivals over all types. `totals` has one for each day, and at least a week of them.

use crate::maths::square;
use crate::recency::weight_at;

pub(super) const WEEK: usize = 7;
/// Volume changes faster than the pattern of the week does, so a day's weight in it halves this soon.
const LEVEL_HALF_LIFE_DAYS: f64 = 7.0;

/// The seven days after `totals`: each weekday's mean, scaled by how the last days have run against those means.
pub(super) fn coming_week(totals: &[f64]) -> [f64; WEEK] {
    let known = totals.len();
    let means: [f64; WEEK] = std::array::from_fn(|ahead| weekday_mean(totals, known + ahead));
    let mut actual = 0.0;
    let mut usual = 0.0;
    for (age, total) in totals.iter().rev().enumerate() {
        let weight = libm::exp2(-(age as f64) / LEVEL_HALF_LIFE_DAYS);
        actual += weight * total;
        usual += weight * means[WEEK - 1 - age % WEEK];
    }
    let level = if usual > 0.0 { actual / usual } else { 1.0 };
    means.map(|mean| level * mean)
}

/// Of the same weekday in the weeks before `day`.
fn weekday_mean(totals: &[f64], day: usize) -> f64 {
    let mut sum = 0.0;
    let mut weights = 0.0;
    for age in (WEEK..=day).step_by(WEEK) {
        let weight = weight_at(age as i32);
        sum += weight * totals[day - age];
        weights += weight;
    }
    sum / weights
}

/// How many times a day's own variance the error of a forecast from that many days has. A mean of few weeks adds much.
pub(super) fn error_factor(known: usize) -> f64 {
    let weights = || {
        (WEEK..=known)
            .step_by(WEEK)
            .map(|age| weight_at(age as i32))
    };
    1.0 + weights().map(square).sum::<f64>() / square(weights().sum())
}
