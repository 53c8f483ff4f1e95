//! Tries every plan of a day that has few enough, which proves the best one.

use super::ids::{ByOffer, OfferId};
use super::model::{Lot, Model};
use super::score::Score;
use super::solution::{Solution, Totals};

const MOST_PLANS: f64 = 100_000.0;
/// Scoring a plan visits everyone, so a large team may have fewer plans.
const MOST_VISITS: f64 = 1_000_000.0;

pub(super) fn is_tiny(model: &Model) -> bool {
    let mut plans = 1.0;
    for lot in &model.lots {
        for extra in 1..lot.offers().len() {
            plans *= (f64::from(lot.count) + extra as f64) / extra as f64;
            if plans > MOST_PLANS || plans * model.team_size as f64 > MOST_VISITS {
                return false;
            }
        }
    }
    true
}

pub(super) fn improve_to_best(model: &Model, best: &mut Solution) {
    let mut walk = Walk {
        model,
        amounts: model.for_each_offer(0),
        totals: Totals::new(model),
        score: Score::default(),
        best,
    };
    walk.share_lots(&model.lots.raw);
}

struct Walk<'a> {
    model: &'a Model,
    amounts: ByOffer<u32>,
    totals: Totals,
    score: Score,
    best: &'a mut Solution,
}

impl Walk<'_> {
    /// Tries every way to share out these lots.
    fn share_lots(&mut self, lots: &[Lot]) {
        if let Some(lot) = lots.first() {
            return self.share(lots, lot.offer_range().start, lot.count);
        }
        self.totals.write_score(self.model, &mut self.score);
        let is_more_even =
            || self.totals.unevenness(self.model) < self.best.totals.unevenness(self.model);
        if self.score < self.best.score || (self.score == self.best.score && is_more_even()) {
            *self.best = Solution::new(self.model, self.amounts.clone());
        }
    }

    /// Tries every way to share the rest of the first lot among this offer and those after it.
    fn share(&mut self, lots: &[Lot], id: OfferId, unshared: u32) {
        let model = self.model;
        let lot = &lots[0];
        let offer = &model.offers[id];
        let is_last = id == lot.left_over;
        let least = if is_last { unshared } else { 0 };
        for count in (least..=unshared).rev() {
            self.amounts[id] = count;
            self.totals.add(model, lot, offer, count.into());
            if is_last {
                self.share_lots(&lots[1..]);
            } else {
                self.share(lots, OfferId(id.0 + 1), unshared - count);
            }
            self.totals.add(model, lot, offer, -i64::from(count));
        }
    }
}
