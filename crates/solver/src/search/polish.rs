//! Takes the plain gains that the guiding costs are too coarse to see: ties on the objective, tasks that still fit,
//! and a more even plan at no cost.

use super::ids::{OfferId, PersonId};
use super::model::rows::ROUNDING;
use super::model::{Lot, Model};
use super::score::Score;
use super::solution::Solution;

/// Each trial scores the whole team, so their number is held to this many visits to a person.
const MOST_VISITS: usize = 4_000_000;

/// Shifts single tasks to cheaper offers for as long as the exact ranking improves, and to equal ones for as long
/// as the plan gets more even.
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
                let is_no_dearer =
                    |&to: &OfferId| to != from && model.costs[to] <= model.costs[from];
                for to in lot.takers().filter(is_no_dearer) {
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
        let could_gain = self.model.costs[to] < self.model.costs[from] || self.evens_out(from, to);
        could_gain && workload <= rows.cap && (workload <= high || from == lot.left_over)
    }

    /// Whether the shift lowers [`Totals::unevenness`](super::solution::Totals::unevenness).
    fn evens_out(&self, from: OfferId, to: OfferId) -> bool {
        let growth = |id: OfferId, sign: f64| {
            let person = self.model.person(id);
            let rows = self.model.rows.people.get(person)?;
            let workload = self.solution.totals.loads[person].time as f64;
            let time = sign * f64::from(self.model.offers[id].time);
            Some(time * (2.0 * workload + time) / rows.shift)
        };
        let at_both = growth(from, -1.0).zip(growth(to, 1.0));
        at_both.is_some_and(|(at_giver, at_taker)| at_giver + at_taker < -ROUNDING)
    }

    fn shift_if_better(&mut self, lot: &Lot, from: OfferId, to: OfferId) -> bool {
        self.trials_left -= 1;
        let is_even_trade = self.model.costs[to] == self.model.costs[from];
        self.shift(lot, from, to);
        self.solution
            .totals
            .write_score(self.model, &mut self.trial);
        let is_better = self.trial < self.solution.score
            || (is_even_trade && self.trial == self.solution.score);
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
