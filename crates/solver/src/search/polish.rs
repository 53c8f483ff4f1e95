//! Takes the plain gains that the guiding costs are too coarse to see: ties on the objective, and tasks that still fit.

use super::ids::{OfferId, PersonId};
use super::model::{Lot, Model};
use super::score::Score;
use super::solution::Solution;

/// Each trial scores the whole team, so their number is held to this many visits to a person.
const MOST_VISITS: usize = 4_000_000;

/// Shifts single tasks to cheaper offers for as long as the exact ranking improves.
pub(super) fn polish(model: &Model, solution: &mut Solution) {
    let mut polish = Polish {
        model,
        solution,
        trials_left: MOST_VISITS / model.team_size.max(1),
        trial: Score::default(),
    };
    while polish.sweep() {}
}

struct Polish<'a> {
    model: &'a Model,
    solution: &'a mut Solution,
    trials_left: usize,
    trial: Score,
}

impl Polish<'_> {
    /// Tries every shift once. Returns whether another sweep could gain.
    fn sweep(&mut self) -> bool {
        let model = self.model;
        let mut improved = false;
        for lot in &model.lots {
            for from in lot.offers().rev() {
                if self.solution.amounts[from] == 0 {
                    continue;
                }
                let is_cheaper = |&to: &OfferId| model.costs[to] < model.costs[from];
                for to in lot.takers().filter(is_cheaper) {
                    while self.can_shift(lot, from, to) && self.shift_if_better(lot, from, to) {
                        improved = true;
                    }
                }
                if self.trials_left == 0 {
                    return false;
                }
            }
        }
        improved
    }

    /// Rules out cheaply what would pass the hard limit, or the band for no more than a lower cost.
    fn can_shift(&self, lot: &Lot, from: OfferId, to: OfferId) -> bool {
        if self.solution.amounts[from] == 0 || self.trials_left == 0 {
            return false;
        }
        let totals = &self.solution.totals;
        let offer = &self.model.offers[to];
        let person = PersonId::of(offer);
        let rows = &self.model.rows.people[person];
        let time = i64::from(offer.time);
        let workload = (totals.loads[person].time + time) as f64;
        let high = rows.high.at((totals.counted + time) as f64);
        workload <= rows.cap && (workload <= high || from == lot.left_over)
    }

    fn shift_if_better(&mut self, lot: &Lot, from: OfferId, to: OfferId) -> bool {
        self.trials_left -= 1;
        self.shift(lot, from, to);
        self.solution
            .totals
            .write_score(self.model, &mut self.trial);
        let is_better = self.trial < self.solution.score;
        if is_better {
            self.solution.score.clone_from(&self.trial);
        } else {
            self.shift(lot, to, from);
        }
        is_better
    }

    fn shift(&mut self, lot: &Lot, from: OfferId, to: OfferId) {
        let model = self.model;
        self.solution.amounts[from] -= 1;
        self.solution.amounts[to] += 1;
        self.solution
            .totals
            .add(model, lot, &model.offers[from], -1);
        self.solution.totals.add(model, lot, &model.offers[to], 1);
    }
}
