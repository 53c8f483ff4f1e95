//! Lagrangian prices on the limits, and the lower bound that any such prices give.

use super::ledger::Ledger;
use super::model::{Lot, Model};
use super::rows::{CAP, FLOOR, HIGH, LOW, PRODUCTIVITY, PerRow};
use crate::Offer;

/// What one unit of excess costs, in each person's rows and in the team's miss rate.
#[derive(Clone)]
pub(super) struct Prices {
    pub(super) people: Vec<PerRow>,
    pub(super) misses: f64,
}

/// The same prices, as what they add to an offer's cost.
#[derive(Clone)]
pub(super) struct Tariff {
    /// Per unit of time and per unit of baseline. The last is the left-over person's, who is charged nothing.
    rates: Vec<(f64, f64)>,
    misses: f64,
}

impl Prices {
    pub(super) fn zero(model: &Model) -> Self {
        Self {
            people: vec![PerRow::default(); model.people],
            misses: 0.0,
        }
    }

    pub(super) fn scaled(&self, factor: f64) -> Self {
        Self {
            people: self
                .people
                .iter()
                .map(|prices| prices.map(|price| price * factor))
                .collect(),
            misses: self.misses * factor,
        }
    }

    pub(super) fn to_vec(&self) -> Vec<f64> {
        [self.people.as_flattened(), &[self.misses]].concat()
    }

    /// The reverse of [`Self::to_vec`].
    pub(super) fn set(&mut self, values: &[f64]) {
        let (people, misses) = values.split_at(values.len() - 1);
        self.people.as_flattened_mut().copy_from_slice(people);
        self.misses = misses[0];
    }

    pub(super) fn tariff(&self, model: &Model) -> Tariff {
        let people = || self.people.iter().zip(&model.rows.people);
        // Anyone's work moves everyone's band.
        let band: f64 = people()
            .map(|(price, rows)| price[LOW] * rows.low.share - price[HIGH] * rows.high.share)
            .sum();
        let rates = people().map(|(price, rows)| {
            let own = price[CAP] + price[HIGH] - price[FLOOR] - price[LOW] - price[PRODUCTIVITY];
            (
                own + if rows.counted { band } else { 0.0 },
                price[PRODUCTIVITY] * model.rows.pace,
            )
        });
        Tariff {
            rates: rates.chain([(0.0, 0.0)]).collect(),
            misses: self.misses,
        }
    }

    /// The priced excess of a ledger's rows, after `keep` has had its say on each.
    pub(super) fn charge(&self, model: &Model, ledger: &Ledger, keep: impl Fn(f64) -> f64) -> f64 {
        let of_person = |(person, prices): (usize, &PerRow)| -> f64 {
            prices
                .iter()
                .zip(ledger.excess(model, person))
                .map(|(price, excess)| price * keep(excess))
                .sum()
        };
        self.people.iter().enumerate().map(of_person).sum::<f64>()
            + self.misses * keep(ledger.excess_misses(model))
    }

    /// Each offer's priced cost above the cheapest of its lot.
    pub(super) fn reduced_costs(&self, model: &Model) -> Vec<f32> {
        let tariff = self.tariff(model);
        let mut reduced = Vec::with_capacity(model.offers.len());
        let mut priced = Vec::new();
        for lot in &model.lots {
            let least = tariff.price_lot(model, lot, &mut priced);
            reduced.extend(priced.iter().map(|cost| (cost - least) as f32));
        }
        reduced
    }
}

impl Tariff {
    /// The most that the two differ by, on a typical task.
    pub(super) fn distance(&self, model: &Model, other: &Self) -> f64 {
        let apart = |(a, b): (&(f64, f64), &(f64, f64))| {
            ((a.0 - b.0) * model.scale.time + (a.1 - b.1) * model.scale.baseline).abs()
        };
        self.rates
            .iter()
            .zip(&other.rates)
            .map(apart)
            .fold(0.0, f64::max)
            + (self.misses - other.misses).abs() * model.scale.time
    }

    pub(super) fn on(&self, model: &Model, lot: &Lot, offer: &Offer) -> f64 {
        let (time, baseline) = self.rates[offer.person as usize];
        let plain = time * f64::from(offer.time) + baseline * lot.baseline as f64;
        if self.misses == 0.0 {
            return plain;
        }
        plain
            + self.misses
                * model.rows.excess_misses(
                    offer.miss.into(),
                    ((offer.person as usize) < model.people).into(),
                )
    }

    /// Fills `priced` with the priced cost of each of the lot's offers, and returns the least.
    pub(super) fn price_lot(&self, model: &Model, lot: &Lot, priced: &mut Vec<f64>) -> f64 {
        let offers = model.offers[lot.offers.clone()]
            .iter()
            .zip(&model.costs[lot.offers.clone()]);
        priced.clear();
        priced.extend(offers.map(|(offer, cost)| cost + self.on(model, lot, offer)));
        priced.iter().fold(
            f64::INFINITY,
            |least, &cost| if cost < least { cost } else { least },
        )
    }
}

/// No plan has a smaller sum of `cost` unless it leaves more over than `plan`, or exceeds some row by more.
/// Without a plan, the bound is for those that leave nothing unmet.
pub(super) fn lower_bound(
    model: &Model,
    prices: &Prices,
    plan: Option<&Ledger>,
    cost: impl Fn(&Lot, &Offer) -> f64,
) -> f64 {
    let tariff = prices.tariff(model);
    let mut bound = prices.charge(model, &Ledger::new(model), |excess| excess);
    bound -= plan.map_or(0.0, |plan| {
        prices.charge(model, plan, |excess| excess.max(0.0))
    });

    // In each class, the work that may wait is the work that is dearest for its baseline.
    let priced = |lot: &Lot| {
        let offers = model.offers[lot.takers()].iter();
        offers
            .map(|offer| cost(lot, offer) + tariff.on(model, lot, offer))
            .fold(f64::INFINITY, f64::min)
    };
    let mut lots: Vec<(f64, &Lot)> = model
        .lots
        .iter()
        .map(|lot| (priced(lot) / lot.baseline.max(1) as f64, lot))
        .collect();
    let mut may_wait = plan.map_or_else(|| vec![0; model.classes], |plan| plan.left_over.clone());
    if may_wait.iter().any(|&left| left > 0) {
        lots.sort_by(|a, b| b.0.total_cmp(&a.0));
    }
    for (rate, lot) in lots {
        let work = i64::from(lot.count) * lot.baseline.max(1);
        let waiting = if rate > 0.0 {
            work.min(may_wait[lot.class])
        } else {
            0
        };
        may_wait[lot.class] -= waiting;
        bound += rate * (work - waiting) as f64;
    }
    bound
}
