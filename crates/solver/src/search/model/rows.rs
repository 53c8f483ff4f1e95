//! The limits as linear rows over each person's workload and baselines.

use crate::search::ids::{ByPerson, PersonId};
use crate::{CERTAIN, Group, Load, Millis, Problem};

// A person's rows: max_utilization, min_utilization, the two edges of the fairness band, and max_productivity.
pub(in crate::search) const CAP: usize = 0;
pub(in crate::search) const FLOOR: usize = 1;
pub(in crate::search) const HIGH: usize = 2;
pub(in crate::search) const LOW: usize = 3;
pub(in crate::search) const PRODUCTIVITY: usize = 4;
/// One value for each of a person's rows.
pub(in crate::search) type PerRow = [f64; ROWS];
pub(in crate::search) const ROWS: usize = 5;

/// Stands in for a limit that is off. It is finite, so that a price of zero cancels it.
pub(in crate::search) const FAR: f64 = 1e15;
/// Forgives the rounding in a limit's own product.
pub(in crate::search) const ROUNDING: f64 = 1e-4;

#[derive(Clone)]
pub(in crate::search) struct Rows {
    pub(in crate::search) people: ByPerson<PersonRows>,
    /// The least time that a unit of baseline may take: 1 / `max_productivity`, or 0.
    pub(in crate::search) pace: f64,
    /// The miss rate allowed, out of [`CERTAIN`].
    miss_rate: f64,
    /// What one count of a miss's chance weighs in that row, which puts it in units of time like the rest. 0 if it is off.
    miss_weight: f64,
}

#[derive(Clone, Copy)]
pub(in crate::search) struct PersonRows {
    pub(in crate::search) shift: f64,
    pub(in crate::search) cap: f64,
    pub(in crate::search) floor: f64,
    pub(in crate::search) high: Edge,
    pub(in crate::search) low: Edge,
    /// Whether their workload is part of the total that the band follows.
    pub(in crate::search) counted: bool,
}

/// One edge of the fairness band: a share of the counted workload, or a fixed amount.
#[derive(Clone, Copy)]
pub(in crate::search) struct Edge {
    pub(in crate::search) share: f64,
    pub(in crate::search) fixed: f64,
}

impl Edge {
    pub(in crate::search) fn fixed(fixed: f64) -> Self {
        Self { share: 0.0, fixed }
    }

    pub(in crate::search) fn at(self, counted: f64) -> f64 {
        self.share * counted + self.fixed
    }
}

impl PersonRows {
    /// Holds them within `band` of the average over `shifts`.
    pub(in crate::search) fn set_band(&mut self, band: f64, shifts: f64) {
        let shift = self.shift;
        let edge = |factor: f64| Edge {
            share: factor * shift / shifts,
            fixed: 0.0,
        };
        self.low = edge(1.0 - band);
        self.high = edge(1.0 + band);
    }
}

impl Rows {
    pub(in crate::search) fn new(problem: &Problem, fixed: &ByPerson<Load>) -> Self {
        let limits = &problem.limits;
        let shifts = problem
            .people
            .iter()
            .map(|person| person.shift)
            .sum::<Millis>() as f64;
        let people = problem.people.iter().zip(fixed).map(|(person, fixed)| {
            let shift = person.shift as f64;
            let cap = limits.max_utilization.map_or(FAR, |most| {
                let by_rest_of_shift = person.done as f64 + most * person.remaining as f64;
                ((most * shift).min(by_rest_of_shift) + ROUNDING).floor()
            });
            let mut rows = PersonRows {
                shift,
                // Where pins force more than the limit, nothing is added to them.
                cap: cap.max(fixed.time as f64),
                floor: limits.min_utilization.map_or(-FAR, |least| least * shift),
                high: Edge::fixed(FAR),
                low: Edge::fixed(-FAR),
                counted: true,
            };
            if let Some(band) = limits.fairness {
                rows.set_band(band, shifts);
            }
            rows
        });
        let sum = |of: fn(&Group) -> f64| {
            problem
                .groups
                .iter()
                .map(|group| f64::from(group.count) * of(group))
                .sum::<f64>()
        };
        let mean_baseline = (sum(|group| group.baseline as f64) / sum(|_| 1.0)).max(1.0);
        Self {
            people: people.collect(),
            pace: limits.max_productivity.map_or(0.0, f64::recip),
            miss_rate: limits.max_miss_rate.unwrap_or(0.0) * f64::from(CERTAIN),
            miss_weight: limits
                .max_miss_rate
                .map_or(0.0, |_| mean_baseline / f64::from(CERTAIN)),
        }
    }

    /// By how much each of the person's rows is exceeded. A row that holds has its slack, negated.
    pub(in crate::search) fn excess(
        &self,
        person: PersonId,
        time: f64,
        baseline: f64,
        counted: f64,
    ) -> PerRow {
        let rows = &self.people[person];
        let too_quick = if self.pace > 0.0 {
            self.pace * baseline - time
        } else {
            -FAR
        };
        [
            time - rows.cap,
            rows.floor - time,
            time - rows.high.at(counted),
            rows.low.at(counted) - time,
            too_quick,
        ]
    }

    /// The misses beyond the allowed rate, among `tasks` that have `misses`.
    pub(in crate::search) fn excess_misses(&self, misses: i64, tasks: i64) -> f64 {
        (misses as f64 - self.miss_rate * tasks as f64) * self.miss_weight
    }
}
