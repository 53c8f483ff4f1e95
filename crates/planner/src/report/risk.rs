//! How far the day's misses, overrun and workloads may stray from what is expected.

use std::collections::BTreeMap;

use evenhand_forecast::{Risk, Work};

use super::Analysis;
use crate::day::{TimingId, seconds};

impl Analysis<'_> {
    /// `None` unless the times are forecast from a history.
    pub(super) fn risk(&self, assigned: usize) -> Option<Risk> {
        let day = self.day;
        let forecast = &day.learned.as_ref()?.forecast;
        let mut work = Vec::new();
        let mut time_left = Vec::new();
        for (seat, (&id, person)) in self
            .seats
            .people
            .iter()
            .zip(&self.seats.problem.people)
            .enumerate()
        {
            let mut counts: BTreeMap<TimingId, u32> = BTreeMap::new();
            for &task in &self.queues.order[id] {
                *counts.entry(day.line(&day.tasks[task]).timing).or_default() += 1;
            }
            let mut left = seconds(person.remaining.min(person.shift - person.done));
            for (timing, count) in counts {
                let timing = &day.timings[timing];
                let offer = timing.offer_or_typical(id);
                match day
                    .time_taken(Some(id), timing)
                    .filter(|_| timing.is_forecast)
                {
                    Some(time) => work.push(Work::new(seat, count, time, seconds(timing.baseline))),
                    // A time with no spread only takes up room, as long as it adds no miss that the ranges would lack.
                    None if offer.miss == 0 => left -= f64::from(count) * seconds(offer.time),
                    None => return None,
                }
            }
            time_left.push(left);
        }
        let allowed_misses = self
            .settings
            .limits
            .max_miss_rate
            .map(|rate| rate * assigned as f64);
        (!work.is_empty()).then(|| forecast.risk(&work, &time_left, allowed_misses))
    }
}
