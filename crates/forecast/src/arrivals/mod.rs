//! How many tasks of each type arrive on each weekday, and how far a day strays from that.

mod scatter;
mod totals;

use evenhand_clock::Date;
use typed_index_collections::{TiVec, ti_vec};

pub use self::scatter::Scatter;
use self::totals::{WEEK, coming_week};
use crate::ids::TypeId;
use crate::recency::weight_at;

/// Older days weigh next to nothing.
const MOST_DAYS: i32 = 26 * WEEK as i32;
/// A type's share of all arrivals counts as this many tasks, beside its share on one weekday.
const SHARE_PULL: f64 = 30.0;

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
    /// The day after the last one that was learned from.
    week_start: Date,
    /// Each type's mean on the seven days from then.
    week: TiVec<TypeId, [f64; WEEK]>,
    /// How far real days stray from that.
    pub scatter: Scatter,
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
        let week_start = last.plus_days(1);
        let first = week_start.plus_days(-days);
        let weights: Vec<f64> = (0..days).rev().map(weight_at).collect();
        let mut totals = vec![0.0; days as usize];
        let mut weighted: TiVec<TypeId, _> = ti_vec![[0.0; WEEK]; types];
        for arrival in arrivals {
            if (first..=last).contains(&arrival.date) {
                let day = arrival.date.days_since(first) as usize;
                let weekday = place_in_week(arrival.date, week_start);
                let count = f64::from(arrival.count);
                totals[day] += count;
                weighted[TypeId(arrival.kind)][weekday] += weights[day] * count;
            }
        }
        Some(Self {
            week_start,
            week: share_out(coming_week(&totals), weighted),
            scatter: Scatter::learn(&totals),
        })
    }

    /// The mean number of tasks of the type on such a date.
    pub fn expected(&self, kind: u32, date: Date) -> f64 {
        self.week[TypeId(kind)][place_in_week(date, self.week_start)]
    }
}

fn place_in_week(date: Date, week_start: Date) -> usize {
    date.days_since(week_start).rem_euclid(WEEK as i32) as usize
}

/// Shares each weekday's total among the types, by their past `counts` on it. A thin weekday leans on the types' shares
/// of the whole week.
fn share_out(
    totals: [f64; WEEK],
    mut counts: TiVec<TypeId, [f64; WEEK]>,
) -> TiVec<TypeId, [f64; WEEK]> {
    let count_on = |weekday: usize| counts.iter().map(|of_type| of_type[weekday]).sum();
    let all_types: [f64; WEEK] = std::array::from_fn(count_on);
    let whole_week = all_types.iter().sum::<f64>().max(f64::MIN_POSITIVE);
    for of_type in &mut counts {
        let usual_share = of_type.iter().sum::<f64>() / whole_week;
        for (weekday, count) in of_type.iter_mut().enumerate() {
            let share = (*count + SHARE_PULL * usual_share) / (all_types[weekday] + SHARE_PULL);
            *count = share * totals[weekday];
        }
    }
    counts
}
