//! Where the work goes at given prices, if each lot spreads over its nearly cheapest offers.

use super::prices::{Prices, Rates, least};
use crate::search::ids::{ByOffer, ByPerson, OfferId, PersonId};
use crate::search::model::{Lot, Model};
use crate::search::solution::Totals;
use crate::{Load, Offer};

/// Offers dearer than the cheapest by this many temperatures get no share.
const REACH: f64 = 8.0;
/// Offers within this many more stay near, so that prices can move a while before all are looked at again.
const MARGIN: f64 = 24.0;

#[derive(Default)]
pub(super) struct Flow {
    pub(super) people: ByPerson<PersonFlow>,
    pub(super) excess_misses: f64,
    pub(super) miss_response: f64,
    pub(super) dual: f64,
    /// The cost of the assigned work, and how much of the whole cost is due to spreading.
    pub(super) cost: f64,
    pub(super) smoothing: f64,
}

#[derive(Clone, Copy, Default)]
pub(super) struct PersonFlow {
    pub(super) time: f64,
    pub(super) baseline: f64,
    /// How quickly the rows answer to their prices, times the temperature.
    pub(super) time_response: f64,
    pub(super) productivity_response: f64,
}

/// The offers that can matter near some prices and temperature. Once it is cold, they are few.
pub(super) struct NearOffers {
    rates: Rates,
    temperature: f64,
    entries: Vec<Entry>,
    /// Where each lot's entries end.
    ends: Vec<usize>,
}

struct Entry {
    offer: Offer,
    cost: f64,
    id: OfferId,
    share: f32,
}

/// Close to `exp(-x)`, from multiplications alone, which every platform rounds alike.
fn decay(x: f64) -> f64 {
    let line = 1.0 - x / REACH;
    let root = if line > 0.0 { line } else { 0.0 };
    let square = root * root;
    let fourth = square * square;
    fourth * fourth
}

impl NearOffers {
    pub(super) fn new(model: &Model, prices: &Prices, temperature: f64) -> Self {
        let mut near = Self {
            rates: prices.rates(model),
            temperature,
            entries: Vec::new(),
            ends: Vec::new(),
        };
        near.refill(model);
        near
    }

    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    fn refill(&mut self, model: &Model) {
        self.entries.clear();
        self.ends.clear();
        let mut priced = Vec::new();
        for lot in &model.lots {
            let least = self.rates.price_lot(model, lot, &mut priced);
            let within = least + (REACH + MARGIN) * self.temperature;
            for (id, &cost) in lot.offers().zip(&priced) {
                if cost <= within {
                    self.entries.push(Entry {
                        offer: model.offers[id],
                        cost: model.costs[id],
                        id,
                        share: 0.0,
                    });
                }
            }
            self.ends.push(self.entries.len());
        }
    }

    /// Each offer's fractional amount in the last flow.
    pub(super) fn write_shares(&self, shares: &mut ByOffer<f32>) {
        shares.fill(0.0);
        for entry in &self.entries {
            shares[entry.id] = entry.share;
        }
    }

    pub(super) fn flow(&mut self, model: &Model, prices: &Prices, temperature: f64) -> Flow {
        let rates = prices.rates(model);
        let drift = 2.0 * rates.distance(model, &self.rates);
        if temperature != self.temperature || drift > MARGIN * temperature {
            self.rates = rates.clone();
            self.temperature = temperature;
            self.refill(model);
        }
        let mut flow = Flow::of_fixed_work(model, prices);
        let mut priced = Vec::new();
        let mut weights = Vec::new();
        let coldness = 1.0 / temperature;
        let mut first = 0;
        for (lot, &end) in model.lots.iter().zip(&self.ends) {
            let entries = &mut self.entries[first..end];
            first = end;
            let price = |entry: &Entry| entry.cost + rates.on(model, lot, &entry.offer);
            priced.clear();
            priced.extend(entries.iter().map(price));
            let least = least(&priced);
            weights.clear();
            weights.extend(priced.iter().map(|cost| decay((cost - least) * coldness)));
            let norm = 1.0 / weights.iter().sum::<f64>();
            let count = f64::from(lot.count);
            flow.dual += count * least;
            for ((entry, weight), cost) in entries.iter_mut().zip(&weights).zip(&priced) {
                let amount = count * weight * norm;
                entry.share = amount as f32;
                flow.smoothing += amount * (cost - least);
                flow.add(model, lot, entry, amount, weight * norm);
            }
        }
        flow
    }
}

impl Flow {
    fn of_fixed_work(model: &Model, prices: &Prices) -> Self {
        let fixed = Totals::new(model);
        let person_flow = |load: &Load| PersonFlow {
            time: load.time as f64,
            baseline: load.baseline as f64,
            ..PersonFlow::default()
        };
        let loads = &model.fixed[..model.nobody()];
        Self {
            people: loads.iter().map(person_flow).collect(),
            excess_misses: fixed.excess_misses(model),
            dual: prices.charge(model, &fixed, |excess| excess),
            ..Self::default()
        }
    }

    /// Gives the entry an amount, which is this fraction of its lot.
    #[inline]
    fn add(&mut self, model: &Model, lot: &Lot, entry: &Entry, amount: f64, fraction: f64) {
        let Some(person) = self.people.get_mut(PersonId::of(&entry.offer)) else {
            return;
        };
        let undecided = amount * (1.0 - fraction);
        let time = f64::from(entry.offer.time);
        let baseline = lot.baseline as f64;
        let too_quick = model.rows.pace * baseline - time;
        let too_risky = model.rows.excess_misses(entry.offer.miss.into(), 1);
        person.time += amount * time;
        person.baseline += amount * baseline;
        person.time_response += undecided * time * time;
        person.productivity_response += undecided * too_quick * too_quick;
        self.excess_misses += amount * too_risky;
        self.miss_response += undecided * too_risky * too_risky;
        self.cost += amount * entry.cost;
    }
}
