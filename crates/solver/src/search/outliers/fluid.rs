//! Treats the work as a fluid, and shares it until utilizations are as level as the skills allow.

use std::collections::BTreeMap;

use typed_index_collections::TiVec;

use crate::Offer;
use crate::search::ids::{ByPerson, LotId, PersonId};
use crate::search::model::Model;

/// On a day with more offers than this, lots that have the same takers are pooled.
const MOST_OFFERS_APART: usize = 20_000;
const LEAST_SWEEPS: usize = 30;
const MOST_SWEEPS: usize = 300;
const MOST_VISITS: usize = 30_000_000;
/// Utilizations within this share of the team's are level.
const LEVEL: f64 = 0.01;
/// One sweep changes a person's pull by this factor at most.
const MOST_CHANGE: f64 = 2.0;
/// Stands in for no work, so that it can be divided by.
const NEXT_TO_NO_WORK: f64 = 1e-9;

pub(super) struct FluidBalance<'a> {
    model: &'a Model,
    /// The work that does not flow.
    fixed: ByPerson<f64>,
    /// The tasks that do.
    counts: TiVec<LotId, u32>,
}

/// Work that flows together.
struct Pool {
    takers: Vec<PersonId>,
    /// What all of it would take each of them.
    times: Vec<f64>,
}

fn eighth_power(x: f64) -> f64 {
    let square = x * x;
    let fourth = square * square;
    fourth * fourth
}

impl Pool {
    /// Shares the pool by each taker's pull. It leans strongly to the quick, as work does in a good plan.
    fn share(&self, pulls: &ByPerson<f64>, workloads: &mut ByPerson<f64>) {
        let takers = || self.takers.iter().zip(&self.times);
        let draw = |(&person, &time): (&PersonId, &f64)| pulls[person] / eighth_power(time);
        let total: f64 = takers().map(draw).sum();
        for (person, time) in takers() {
            workloads[*person] += time * draw((person, time)) / total;
        }
    }
}

impl<'a> FluidBalance<'a> {
    pub(super) fn new(model: &'a Model) -> Self {
        let fixed = model.team().map(|person| model.fixed[person].time as f64);
        Self {
            model,
            fixed: fixed.collect(),
            counts: model.lots.iter().map(|lot| lot.count).collect(),
        }
    }

    fn shift(&self, person: PersonId) -> f64 {
        self.model.rows.people[person].shift
    }

    /// The team's utilization.
    pub(super) fn average(&self, levels: &ByPerson<f64>) -> f64 {
        let team = || self.model.team();
        let work: f64 = team()
            .map(|person| self.shift(person) * levels[person])
            .sum();
        work / team().map(|person| self.shift(person)).sum::<f64>()
    }

    /// The level at the middle of the team's shifts.
    pub(super) fn median(&self, levels: &ByPerson<f64>) -> f64 {
        let mut order: Vec<PersonId> = self.model.team().collect();
        order.sort_by(|&a, &b| levels[a].total_cmp(&levels[b]));
        let mut to_middle = order.iter().map(|&person| self.shift(person)).sum::<f64>() / 2.0;
        for person in order {
            to_middle -= self.shift(person);
            if to_middle <= 0.0 {
                return levels[person];
            }
        }
        0.0
    }

    /// On a large day, lots with the same takers flow together, at the price of blurring who is quick at which.
    fn pools(&self) -> Vec<Pool> {
        let model = self.model;
        let is_large = model.offers.len() > MOST_OFFERS_APART;
        let mut pools: BTreeMap<(Vec<PersonId>, Option<LotId>), Vec<f64>> = BTreeMap::new();
        for (id, lot) in model.lots.iter_enumerated() {
            if self.counts[id] == 0 {
                continue;
            }
            let offers = &model.offers[lot.taker_range()];
            let takers = offers.iter().map(PersonId::of).collect();
            let apart = (!is_large).then_some(id);
            let times = pools
                .entry((takers, apart))
                .or_insert_with(|| vec![0.0; offers.len()]);
            for (time, offer) in times.iter_mut().zip(offers) {
                *time += f64::from(self.counts[id]) * f64::from(offer.time.max(1));
            }
        }
        let pool = |((takers, _), times)| Pool { takers, times };
        pools.into_iter().map(pool).collect()
    }

    /// Each person's utilization once the work has settled.
    pub(super) fn levels(&self) -> ByPerson<f64> {
        let pools = self.pools();
        let size: usize = pools.iter().map(|pool| pool.takers.len()).sum();
        let rows = &self.model.rows.people;
        let mut pulls: ByPerson<f64> = rows.iter().map(|person| person.shift).collect();
        let mut levels = ByPerson::new();
        for _ in 0..(MOST_VISITS / size.max(1)).clamp(LEAST_SWEEPS, MOST_SWEEPS) {
            let mut workloads = self.fixed.clone();
            for pool in &pools {
                pool.share(&pulls, &mut workloads);
            }
            let level =
                |person: PersonId| workloads[person].min(rows[person].cap) / rows[person].shift;
            levels = self.model.team().map(level).collect();
            let team = self.average(&levels);
            let is_level = |level: &f64| (level - team).abs() <= LEVEL * team;
            if levels.iter().all(is_level) {
                break;
            }
            for (person, pull) in pulls.iter_mut_enumerated() {
                let wanted = (team * rows[person].shift).min(rows[person].cap);
                let change = wanted / workloads[person].max(NEXT_TO_NO_WORK);
                *pull *= change.clamp(1.0 / MOST_CHANGE, MOST_CHANGE);
            }
        }
        levels
    }

    /// A task that lifts anyone above `ceiling` cannot flow. Each is set down whole where it lifts least.
    /// Returns whether there were any.
    pub(super) fn place_outsize_tasks(&mut self, ceiling: f64) -> bool {
        let model = self.model;
        let mut placed = false;
        for (id, lot) in model.lots.iter_enumerated() {
            let offers = &model.offers[lot.taker_range()].raw;
            let is_within =
                |offer: &Offer| f64::from(offer.time) <= ceiling * self.shift(PersonId::of(offer));
            if offers.iter().any(is_within) {
                continue;
            }
            while self.counts[id] > 0 {
                let Some(offer) = self.least_lifted(offers) else {
                    break;
                };
                self.fixed[PersonId::of(offer)] += f64::from(offer.time);
                self.counts[id] -= 1;
                placed = true;
            }
        }
        placed
    }

    /// Of the offers that fit, the one that leaves its person's utilization lowest.
    fn least_lifted<'o>(&self, offers: &'o [Offer]) -> Option<&'o Offer> {
        let workload = |offer: &Offer| self.fixed[PersonId::of(offer)] + f64::from(offer.time);
        let level = |offer: &Offer| workload(offer) / self.shift(PersonId::of(offer));
        let fits =
            |offer: &&Offer| workload(offer) <= self.model.rows.people[PersonId::of(offer)].cap;
        let with_room = offers.iter().filter(fits);
        with_room.min_by(|a, b| level(a).total_cmp(&level(b)))
    }
}
