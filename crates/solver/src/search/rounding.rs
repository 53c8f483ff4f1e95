//! Turns the fractional answer of the pricing into whole tasks.

use super::Guide;
use super::curve::Curve;
use super::dice::Dice;
use super::ledger::{Draft, Ledger};
use super::model::Model;

/// Keeps the whole part of each share, then gives the rest out one by one, in random order, where each scores least.
pub(super) fn round(model: &Model, guide: &Guide, dice: &mut Dice) -> Draft {
    let mut ledger = Ledger::new(model);
    let mut amounts = vec![0; model.offers.len()];
    let mut counted = ledger.counted as f64;
    let mut rest = Vec::new();
    for lot in &model.lots {
        let mut unshared = lot.count;
        for index in lot.offers.clone().filter(|&index| guide.shares[index] > 0.0) {
            let offer = &model.offers[index];
            amounts[index] = unshared.min((guide.shares[index] + 0.1) as u32);
            unshared -= amounts[index];
            ledger.add(model, lot, offer, amounts[index].into());
            if model.rows.people.get(offer.person as usize).is_some_and(|rows| rows.counted) {
                counted += f64::from(guide.shares[index]) * f64::from(offer.time);
            }
        }
        rest.extend((0..unshared).map(|_| lot));
    }

    let curve = |ledger: &Ledger, person: usize| {
        let Some(prices) = guide.prices.people.get(person) else { return Curve::default() };
        let load = &ledger.loads[person];
        let excess = model.rows.excess(person, load.time as f64, load.baseline as f64, counted);
        Curve::new(&excess, prices, &prices.map(|price| price + model.scale.rate()), model.rows.pace)
    };
    let mut curves: Vec<Curve<f32>> = (0..=model.people).map(|person| curve(&ledger, person)).collect();
    while !rest.is_empty() {
        let lot = rest.swap_remove(dice.below(rest.len()));
        let mut best = (f32::INFINITY, lot.left_over());
        for index in lot.offers.clone() {
            let offer = &model.offers[index];
            let curve = &curves[offer.person as usize];
            let score = guide.reduced[index] + curve.at(offer.time as f32, lot.baseline as f32) - curve.at(0.0, 0.0);
            if score < best.0 {
                best = (score, index);
            }
        }
        let offer = &model.offers[best.1];
        amounts[best.1] += 1;
        ledger.add(model, lot, offer, 1);
        curves[offer.person as usize] = curve(&ledger, offer.person as usize);
    }
    Draft { standing: ledger.standing(model), amounts, ledger }
}
