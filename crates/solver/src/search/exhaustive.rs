//! Tries every plan of a day that has few enough, which proves the best one.

use super::ledger::{Draft, Ledger, Standing};
use super::model::Model;

const MOST_PLANS: f64 = 100_000.0;

pub(super) fn is_tiny(model: &Model) -> bool {
    let mut plans = 1.0;
    for lot in &model.lots {
        for extra in 1..lot.offers.len() {
            plans *= (f64::from(lot.count) + extra as f64) / extra as f64;
            if plans * model.people as f64 > 10.0 * MOST_PLANS || plans > MOST_PLANS {
                return false;
            }
        }
    }
    true
}

pub(super) fn improve_to_best(model: &Model, best: &mut Draft) {
    let mut walk = Walk {
        model,
        amounts: vec![0; model.offers.len()],
        ledger: Ledger::new(model),
        standing: Standing::default(),
        best,
    };
    walk.start_lot(0);
}

struct Walk<'a> {
    model: &'a Model,
    amounts: Vec<u32>,
    ledger: Ledger,
    standing: Standing,
    best: &'a mut Draft,
}

impl Walk<'_> {
    fn start_lot(&mut self, index: usize) {
        if let Some(lot) = self.model.lots.get(index) {
            return self.share(index, lot.offers.start, lot.count);
        }
        self.ledger.restate(self.model, &mut self.standing);
        if self.standing < self.best.standing {
            *self.best = Draft::new(self.model, self.amounts.clone());
        }
    }

    fn share(&mut self, index: usize, offer: usize, unshared: u32) {
        let model = self.model;
        let lot = &model.lots[index];
        let is_last = offer == lot.left_over();
        for count in (if is_last { unshared } else { 0 }..=unshared).rev() {
            self.amounts[offer] = count;
            self.ledger
                .add(model, lot, &model.offers[offer], count.into());
            if is_last {
                self.start_lot(index + 1);
            } else {
                self.share(index, offer + 1, unshared - count);
            }
            self.ledger
                .add(model, lot, &model.offers[offer], -i64::from(count));
        }
    }
}
