//! A first plan that never passes the hard limit, so that there is one to hand back at any moment.

use super::ids::{ByOffer, ByPerson, OfferId, PersonId};
use super::model::rows::PersonRows;
use super::model::{Lot, Model};
use super::solution::{Solution, Totals};

/// Keeps tasks with their holders where they fit, then fills the cheapest people: to a fair level, then to the cap.
pub(super) fn greedy(model: &Model) -> Solution {
    let mut fill = Fill {
        model,
        totals: Totals::new(model),
        amounts: model.for_each_offer(0),
    };
    let mut lots: Vec<&Lot> = model.lots.iter().collect();
    lots.sort_by_key(|lot| (lot.class, lot.takers().len()));
    for lot in &lots {
        fill.amounts[lot.left_over] = lot.count;
    }

    let work = fill.totals.team.time as f64 + model.tasks() * model.scale.time;
    let mid_band = |rows: &PersonRows| (rows.low.at(work) + rows.high.at(work)) / 2.0;
    let people = &model.rows.people;
    let caps = people.iter().map(|rows| rows.cap).collect();
    let fair = people
        .iter()
        .map(|rows| rows.cap.min(mid_band(rows)))
        .collect();

    for class in lots.chunk_by(|a, b| a.class == b.class) {
        for lot in class {
            let is_holders = |&offer: &OfferId| Some(model.person(offer)) == lot.holder;
            if let Some(offer) = lot.takers().find(is_holders) {
                fill.give(lot, &[offer], &caps);
            }
        }
        for lot in class {
            if fill.amounts[lot.left_over] > 0 {
                let mut takers: Vec<OfferId> = lot.takers().collect();
                takers.sort_by(|&a, &b| model.costs[a].total_cmp(&model.costs[b]));
                fill.give(lot, &takers, &fair);
                fill.give(lot, &takers, &caps);
            }
        }
    }
    Solution::new(model, fill.amounts)
}

struct Fill<'a> {
    model: &'a Model,
    totals: Totals,
    amounts: ByOffer<u32>,
}

impl Fill<'_> {
    /// Gives each taker in turn as many of the lot's waiting tasks as fit under their ceiling.
    fn give(&mut self, lot: &Lot, takers: &[OfferId], ceilings: &ByPerson<f64>) {
        for &id in takers {
            let offer = &self.model.offers[id];
            let person = PersonId::of(offer);
            let room = ceilings[person] - self.totals.loads[person].time as f64;
            let fitting = (room / f64::from(offer.time.max(1))) as u32;
            let count = self.amounts[lot.left_over].min(fitting);
            self.amounts[lot.left_over] -= count;
            self.amounts[id] += count;
            self.totals.add(self.model, lot, offer, count.into());
        }
    }
}
