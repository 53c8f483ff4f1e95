//! Lagrangian prices on the limits.

use crate::Offer;
use crate::search::ids::{ByOffer, ByPerson, PersonId};
use crate::search::model::rows::{CAP, FLOOR, HIGH, LOW, PRODUCTIVITY, PerRow};
use crate::search::model::{Lot, Model};
use crate::search::solution::Totals;

/// What one unit of excess costs, in each person's rows and in the team's miss rate.
#[derive(Clone)]
pub(in crate::search) struct Prices {
    pub(in crate::search) people: ByPerson<PerRow>,
    pub(in crate::search) misses: f64,
}

/// The same prices, as what they add to an offer's cost.
#[derive(Clone)]
pub(in crate::search) struct Rates {
    /// The last is nobody's, who is charged nothing.
    people: ByPerson<PersonRate>,
    misses: f64,
}

#[derive(Clone, Copy, Default)]
struct PersonRate {
    per_time: f64,
    per_baseline: f64,
}

impl Prices {
    pub(in crate::search) fn zero(model: &Model) -> Self {
        Self {
            people: vec![PerRow::default(); model.team_size].into(),
            misses: 0.0,
        }
    }

    pub(in crate::search) fn scaled(&self, factor: f64) -> Self {
        Self {
            people: self
                .people
                .iter()
                .map(|prices| prices.map(|price| price * factor))
                .collect(),
            misses: self.misses * factor,
        }
    }

    pub(in crate::search) fn to_vec(&self) -> Vec<f64> {
        [self.people.raw.as_flattened(), &[self.misses]].concat()
    }

    /// The reverse of [`Self::to_vec`].
    pub(in crate::search) fn set(&mut self, values: &[f64]) {
        let (people, misses) = values.split_at(values.len() - 1);
        self.people.raw.as_flattened_mut().copy_from_slice(people);
        self.misses = misses[0];
    }

    pub(in crate::search) fn rates(&self, model: &Model) -> Rates {
        let people = || self.people.iter().zip(&model.rows.people);
        // Anyone's work moves everyone's band.
        let band: f64 = people()
            .map(|(price, rows)| price[LOW] * rows.low.share - price[HIGH] * rows.high.share)
            .sum();
        let rates = people().map(|(price, rows)| {
            let own = price[CAP] + price[HIGH] - price[FLOOR] - price[LOW] - price[PRODUCTIVITY];
            PersonRate {
                per_time: own + if rows.counted { band } else { 0.0 },
                per_baseline: price[PRODUCTIVITY] * model.rows.pace,
            }
        });
        Rates {
            people: rates.chain([PersonRate::default()]).collect(),
            misses: self.misses,
        }
    }

    /// The priced excess of a plan's rows. `keep` says how much of each excess is charged.
    pub(in crate::search) fn charge(
        &self,
        model: &Model,
        totals: &Totals,
        keep: impl Fn(f64) -> f64,
    ) -> f64 {
        let of_person = |(person, prices): (PersonId, &PerRow)| -> f64 {
            prices
                .iter()
                .zip(totals.excess(model, person))
                .map(|(price, excess)| price * keep(excess))
                .sum()
        };
        self.people.iter_enumerated().map(of_person).sum::<f64>()
            + self.misses * keep(totals.excess_misses(model))
    }

    /// Each offer's priced cost above the cheapest of its lot.
    pub(in crate::search) fn reduced_costs(&self, model: &Model) -> ByOffer<f32> {
        let rates = self.rates(model);
        let mut reduced = ByOffer::with_capacity(model.offers.len());
        let mut priced = Vec::new();
        for lot in &model.lots {
            let least = rates.price_lot(model, lot, &mut priced);
            reduced.extend(priced.iter().map(|cost| (cost - least) as f32));
        }
        reduced
    }
}

impl Rates {
    /// The most that the two differ by, on a typical task.
    pub(super) fn distance(&self, model: &Model, other: &Self) -> f64 {
        let apart = |(a, b): (&PersonRate, &PersonRate)| {
            let by_time = (a.per_time - b.per_time) * model.scale.time;
            let by_baseline = (a.per_baseline - b.per_baseline) * model.scale.baseline;
            (by_time + by_baseline).abs()
        };
        let people = self.people.iter().zip(&other.people);
        let by_misses = (self.misses - other.misses).abs() * model.scale.time;
        people.map(apart).fold(0.0, f64::max) + by_misses
    }

    /// What the prices add to the offer's cost.
    pub(in crate::search) fn on(&self, model: &Model, lot: &Lot, offer: &Offer) -> f64 {
        let person = PersonId::of(offer);
        let rate = self.people[person];
        let plain = rate.per_time * f64::from(offer.time) + rate.per_baseline * lot.baseline as f64;
        if self.misses == 0.0 {
            return plain;
        }
        let assigned = i64::from(person != model.nobody());
        plain + self.misses * model.rows.excess_misses(offer.miss.into(), assigned)
    }

    /// Fills `priced` with the priced cost of each of the lot's offers, and returns the least.
    pub(super) fn price_lot(&self, model: &Model, lot: &Lot, priced: &mut Vec<f64>) -> f64 {
        let offers = model.offers[lot.offer_range()].iter();
        let with_costs = offers.zip(&model.costs[lot.offer_range()]);
        priced.clear();
        priced.extend(with_costs.map(|(offer, cost)| cost + self.on(model, lot, offer)));
        least(priced)
    }
}

/// Quicker than folding with `f64::min`, which must allow for NaN.
pub(super) fn least(costs: &[f64]) -> f64 {
    let lesser = |least: f64, &cost: &f64| if cost < least { cost } else { least };
    costs.iter().fold(f64::INFINITY, lesser)
}
