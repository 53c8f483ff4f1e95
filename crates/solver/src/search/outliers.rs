//! Finds the people whom no sensible plan can bring into the fairness band, and gives them a band of their own.
//!
//! Left in the band, they would make any move that shifts the team's average towards them count as progress,
//! such as handing work to slower people.

use std::collections::BTreeMap;

use super::model::Model;
use super::rows::{Edge, FAR, Rows};

/// How far the team's average may be expected to give before someone counts as out of reach.
const GIVE: f64 = 1.05;
const MOST_OFFERS_APART: usize = 20_000;
const MOST_SWEEPS: usize = 300;
const MOST_VISITS: usize = 30_000_000;

/// The model's rows, with each outlier held to the nearest workload that they can reach.
pub(super) fn excuse(model: &Model, band: f64) -> Rows {
    let mut rows = model.rows.clone();
    if model.people < 2 {
        return rows;
    }
    let mut pour = Pour::new(model, band);
    let mut levels = pour.levels();
    if pour.place_outsize_tasks(pour.average(&levels) * (1.0 + band) * GIVE) {
        levels = pour.levels();
    }
    let (team, typical) = (pour.average(&levels), pour.median(&levels));
    // Outliers can drag the average so far that the rest cannot follow. The band then follows the rest alone.
    let rest_can_follow = (typical - team).abs() <= 0.95 * band * team;
    let centre = if rest_can_follow || pour.all_in_reach(&levels) {
        team
    } else {
        typical
    };
    for (person, &level) in rows.people.iter_mut().zip(&levels) {
        let workload = level * person.shift;
        if level > centre * (1.0 + band) * GIVE {
            (person.low, person.high) = (Edge::fixed(-FAR), Edge::fixed(workload + 1.0));
        } else if level * GIVE < centre * (1.0 - band) {
            (person.low, person.high) = (Edge::fixed(workload - 1.0), Edge::fixed(FAR));
            person.floor = person.floor.min(workload - 1.0);
        } else {
            continue;
        }
        person.counted = rest_can_follow;
    }
    if !rest_can_follow {
        let shifts = rows
            .people
            .iter()
            .filter(|person| person.counted)
            .map(|person| person.shift)
            .sum();
        rows.people
            .iter_mut()
            .filter(|person| person.counted)
            .for_each(|person| person.set_band(band, shifts));
    }
    rows
}

fn eighth_power(x: f64) -> f64 {
    (0..3).fold(x, |y, _| y * y)
}

/// Treats the work as a fluid and pours it until utilizations are as level as the skills allow.
struct Pour<'a> {
    model: &'a Model,
    band: f64,
    fixed: Vec<f64>,
    counts: Vec<u32>,
}

impl<'a> Pour<'a> {
    fn new(model: &'a Model, band: f64) -> Self {
        let fixed = model.fixed[..model.people]
            .iter()
            .map(|load| load.time as f64)
            .collect();
        Self {
            model,
            band,
            fixed,
            counts: model.lots.iter().map(|lot| lot.count).collect(),
        }
    }

    fn shift(&self, person: usize) -> f64 {
        self.model.rows.people[person].shift
    }

    fn average(&self, levels: &[f64]) -> f64 {
        let shifts = || (0..levels.len()).map(|person| self.shift(person));
        shifts()
            .zip(levels)
            .map(|(shift, level)| shift * level)
            .sum::<f64>()
            / shifts().sum::<f64>()
    }

    /// The level at the middle of the team's shifts.
    fn median(&self, levels: &[f64]) -> f64 {
        let mut order: Vec<usize> = (0..levels.len()).collect();
        order.sort_by(|&a, &b| levels[a].total_cmp(&levels[b]));
        let mut to_middle = order.iter().map(|&person| self.shift(person)).sum::<f64>() / 2.0;
        let middle = order.into_iter().find(|&person| {
            to_middle -= self.shift(person);
            to_middle <= 0.0
        });
        middle.map_or(0.0, |person| levels[person])
    }

    fn all_in_reach(&self, levels: &[f64]) -> bool {
        let team = self.average(levels);
        levels.iter().all(|&level| {
            level <= team * (1.0 + self.band) * GIVE && level * GIVE >= team * (1.0 - self.band)
        })
    }

    /// The takers of each pool, with what all of it would take each of them. On a large day, lots with the same
    /// takers pour together, at the price of blurring who is quick at which.
    fn pools(&self) -> Vec<(Vec<u32>, Vec<f64>)> {
        let mut pools: BTreeMap<(Vec<u32>, usize), Vec<f64>> = BTreeMap::new();
        let is_large = self.model.offers.len() > MOST_OFFERS_APART;
        for (index, (lot, &count)) in self
            .model
            .lots
            .iter()
            .zip(&self.counts)
            .enumerate()
            .filter(|&(_, (_, &count))| count > 0)
        {
            let offers = &self.model.offers[lot.takers()];
            let takers = offers.iter().map(|offer| offer.person).collect();
            let times = pools
                .entry((takers, if is_large { 0 } else { index }))
                .or_insert_with(|| vec![0.0; offers.len()]);
            for (time, offer) in times.iter_mut().zip(offers) {
                *time += f64::from(count) * f64::from(offer.time.max(1));
            }
        }
        pools
            .into_iter()
            .map(|((takers, _), times)| (takers, times))
            .collect()
    }

    fn levels(&self) -> Vec<f64> {
        let pools = self.pools();
        let size: usize = pools.iter().map(|(takers, _)| takers.len()).sum();
        let rows = &self.model.rows.people;
        let mut pull: Vec<f64> = rows.iter().map(|person| person.shift).collect();
        let mut levels = Vec::new();
        for _ in 0..(MOST_VISITS / size.max(1)).clamp(30, MOST_SWEEPS) {
            let mut workloads = self.fixed.clone();
            for (takers, times) in &pools {
                // Work leans strongly to the quick, as it does in a good plan.
                let draws = || {
                    takers
                        .iter()
                        .zip(times)
                        .map(|(&person, t)| pull[person as usize] / eighth_power(*t))
                };
                let total: f64 = draws().sum();
                for ((&person, time), draw) in takers.iter().zip(times).zip(draws()) {
                    workloads[person as usize] += time * draw / total;
                }
            }
            levels = workloads
                .iter()
                .zip(rows)
                .map(|(work, rows)| work.min(rows.cap) / rows.shift)
                .collect();
            let team = self.average(&levels);
            if levels
                .iter()
                .all(|level| (level - team).abs() <= 0.01 * team)
            {
                break;
            }
            for ((pull, work), rows) in pull.iter_mut().zip(&workloads).zip(rows) {
                *pull *= ((team * rows.shift).min(rows.cap) / work.max(1e-9)).clamp(0.5, 2.0);
            }
        }
        levels
    }

    /// A task that lifts anyone above `ceiling` cannot pour. Each is set down whole where it lifts least.
    fn place_outsize_tasks(&mut self, ceiling: f64) -> bool {
        let model = self.model;
        let mut placed = false;
        for (index, lot) in model.lots.iter().enumerate() {
            let takers = || {
                model.offers[lot.takers()]
                    .iter()
                    .map(|offer| (offer.person as usize, f64::from(offer.time)))
            };
            if takers().any(|(person, time)| time <= ceiling * self.shift(person)) {
                continue;
            }
            while self.counts[index] > 0 {
                let level = |&(person, time): &(usize, f64)| {
                    (self.fixed[person] + time) / self.shift(person)
                };
                let with_room = takers().filter(|&(person, time)| {
                    self.fixed[person] + time <= model.rows.people[person].cap
                });
                let Some((person, time)) = with_room.min_by(|a, b| level(a).total_cmp(&level(b)))
                else {
                    break;
                };
                self.fixed[person] += time;
                self.counts[index] -= 1;
                placed = true;
            }
        }
        placed
    }
}
