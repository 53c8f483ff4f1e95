//! Where the work goes at given prices, if each lot spreads over its nearly cheapest offers.

use super::ledger::Ledger;
use super::model::Model;
use super::prices::{Prices, Tariff};
use crate::Offer;

/// Offers dearer than the cheapest by this many temperatures get no share.
const REACH: f64 = 8.0;
/// Offers within this many more stay in view, so that prices can move a while before all are looked at again.
const MARGIN: f64 = 24.0;

#[derive(Default)]
pub(super) struct Flow {
    pub(super) people: Vec<PersonFlow>,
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
pub(super) struct View {
    tariff: Tariff,
    temperature: f64,
    entries: Vec<Entry>,
    /// Where each lot's entries end.
    ends: Vec<usize>,
}

struct Entry {
    offer: Offer,
    cost: f64,
    index: u32,
    share: f32,
}

/// Close to `exp(-x)`, from multiplications alone, which every platform rounds alike.
fn decay(x: f64) -> f64 {
    let root = 1.0 - x / REACH;
    (0..3).fold(if root > 0.0 { root } else { 0.0 }, |y, _| y * y)
}

impl View {
    pub(super) fn new(model: &Model, prices: &Prices, temperature: f64) -> Self {
        let mut view = Self {
            tariff: prices.tariff(model),
            temperature,
            entries: Vec::new(),
            ends: Vec::new(),
        };
        view.refill(model);
        view
    }

    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    fn refill(&mut self, model: &Model) {
        self.entries.clear();
        self.ends.clear();
        let mut priced = Vec::new();
        for lot in &model.lots {
            let within = self.tariff.price_lot(model, lot, &mut priced)
                + (REACH + MARGIN) * self.temperature;
            let near = lot
                .offers
                .clone()
                .zip(&priced)
                .filter(|&(_, &cost)| cost <= within);
            let entry = |(index, _)| Entry {
                offer: model.offers[index],
                cost: model.costs[index],
                index: index as u32,
                share: 0.0,
            };
            self.entries.extend(near.map(entry));
            self.ends.push(self.entries.len());
        }
    }

    /// Each offer's fractional amount in the last flow.
    pub(super) fn write_shares(&self, shares: &mut [f32]) {
        shares.fill(0.0);
        self.entries
            .iter()
            .for_each(|entry| shares[entry.index as usize] = entry.share);
    }

    pub(super) fn flow(&mut self, model: &Model, prices: &Prices, temperature: f64) -> Flow {
        let tariff = prices.tariff(model);
        if temperature != self.temperature
            || 2.0 * tariff.distance(model, &self.tariff) > MARGIN * temperature
        {
            (self.tariff, self.temperature) = (tariff.clone(), temperature);
            self.refill(model);
        }
        let fixed = Ledger::new(model);
        let start = |load: &crate::Load| PersonFlow {
            time: load.time as f64,
            baseline: load.baseline as f64,
            ..PersonFlow::default()
        };
        let mut flow = Flow {
            people: model.fixed[..model.people].iter().map(start).collect(),
            excess_misses: fixed.excess_misses(model),
            dual: prices.charge(model, &fixed, |excess| excess),
            ..Flow::default()
        };
        let (mut priced, mut weights) = (Vec::new(), Vec::new());
        let (coldness, mut first) = (1.0 / temperature, 0);
        for (lot, &end) in model.lots.iter().zip(&self.ends) {
            let entries = &mut self.entries[std::mem::replace(&mut first, end)..end];
            let (count, baseline) = (f64::from(lot.count), lot.baseline as f64);
            priced.clear();
            priced.extend(
                entries
                    .iter()
                    .map(|entry| entry.cost + tariff.on(model, lot, &entry.offer)),
            );
            let least = priced.iter().fold(
                f64::INFINITY,
                |least, &cost| if cost < least { cost } else { least },
            );
            weights.clear();
            weights.extend(priced.iter().map(|cost| decay((cost - least) * coldness)));
            let norm = 1.0 / weights.iter().sum::<f64>();
            flow.dual += count * least;
            for ((entry, weight), cost) in entries.iter_mut().zip(&weights).zip(&priced) {
                let amount = count * weight * norm;
                entry.share = amount as f32;
                flow.smoothing += amount * (cost - least);
                let Some(person) = flow.people.get_mut(entry.offer.person as usize) else {
                    continue;
                };
                let undecided = amount * (1.0 - weight * norm);
                let time = f64::from(entry.offer.time);
                let too_quick = model.rows.pace * baseline - time;
                let too_risky = model.rows.excess_misses(entry.offer.miss.into(), 1);
                person.time += amount * time;
                person.baseline += amount * baseline;
                person.time_response += undecided * time * time;
                person.productivity_response += undecided * too_quick * too_quick;
                flow.excess_misses += amount * too_risky;
                flow.miss_response += undecided * too_risky * too_risky;
                flow.cost += amount * entry.cost;
            }
        }
        flow
    }
}
