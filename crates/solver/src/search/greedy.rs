//! A first plan that never passes the hard limit, so that there is one to hand back at any moment.

use super::ledger::{Draft, Ledger};
use super::model::{Lot, Model};

/// Keeps tasks with their holders where they fit, then fills the cheapest people: to a fair level, then to the cap.
pub(super) fn greedy(model: &Model) -> Draft {
    let mut fill = Fill {
        model,
        ledger: Ledger::new(model),
        amounts: vec![0; model.offers.len()],
    };
    let mut lots: Vec<&Lot> = model.lots.iter().collect();
    lots.sort_by_key(|lot| (lot.class, lot.takers().len()));
    for lot in &lots {
        fill.amounts[lot.left_over()] = lot.count;
    }

    let work = fill.ledger.total.time as f64
        + model
            .lots
            .iter()
            .map(|lot| f64::from(lot.count))
            .sum::<f64>()
            * model.scale.time;
    let people = &model.rows.people;
    let caps: Vec<f64> = people.iter().map(|rows| rows.cap).collect();
    let fair: Vec<f64> = people
        .iter()
        .map(|rows| rows.cap.min((rows.low.at(work) + rows.high.at(work)) / 2.0))
        .collect();

    for class in lots.chunk_by(|a, b| a.class == b.class) {
        for lot in class {
            fill.give(
                lot,
                lot.takers()
                    .filter(|&offer| Some(model.offers[offer].person) == lot.holder),
                &caps,
            );
        }
        for lot in class {
            if fill.amounts[lot.left_over()] > 0 {
                let mut takers: Vec<usize> = lot.takers().collect();
                takers.sort_by(|&a, &b| model.costs[a].total_cmp(&model.costs[b]));
                fill.give(lot, takers.iter().copied(), &fair);
                fill.give(lot, takers.iter().copied(), &caps);
            }
        }
    }
    Draft::new(model, fill.amounts)
}

struct Fill<'a> {
    model: &'a Model,
    ledger: Ledger,
    amounts: Vec<u32>,
}

impl Fill<'_> {
    fn give(&mut self, lot: &Lot, takers: impl Iterator<Item = usize>, ceilings: &[f64]) {
        for index in takers {
            let offer = &self.model.offers[index];
            let room = ceilings[offer.person as usize]
                - self.ledger.loads[offer.person as usize].time as f64;
            let count =
                self.amounts[lot.left_over()].min((room / f64::from(offer.time.max(1))) as u32);
            self.amounts[lot.left_over()] -= count;
            self.amounts[index] += count;
            self.ledger.add(self.model, lot, offer, count.into());
        }
    }
}
