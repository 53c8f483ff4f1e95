//! What an excess costs beyond its price. A penalty rises while its row is in breach and falls while the plan is
//! valid, so the search swings back and forth across the limits, where the best plans lie.

use super::person_cost::{Hinge, PersonCost};
use crate::search::ids::{ByPerson, PersonId};
use crate::search::model::Model;
use crate::search::model::rows::{CAP, PerRow, ROUNDING, ROWS};
use crate::search::pricing::Prices;
use crate::search::solution::Totals;

const RISE: f64 = 1.07;
const FALL: f64 = 0.95;
/// For a row that holds while others do not.
const FADE: f64 = 0.998;
/// The first penalty, as a share of a typical cost and the person's prices.
const FIRST: f64 = 0.1;
/// The range of penalties, against a typical cost, the price of a breach, and that of the dearest left-over work.
const LEAST: f64 = 1e-4;
const MOST_SOFT: f64 = 1e3;
const MOST_HARD: f64 = 1e5;

pub(super) struct Penalties {
    people: ByPerson<PerRow>,
    misses: f64,
    least: f64,
    most_soft: f64,
    most_hard: f64,
}

impl Penalties {
    pub(super) fn new(model: &Model, prices: &Prices) -> Self {
        let scale = &model.scale;
        let rate = scale.rate();
        let first = |prices: &PerRow| [FIRST * (rate + prices.iter().sum::<f64>()); ROWS];
        Self {
            people: prices.people.iter().map(first).collect(),
            misses: FIRST * (rate + prices.misses),
            least: LEAST * rate,
            most_soft: MOST_SOFT * scale.breach_price(),
            most_hard: MOST_HARD * model.left_over_price(0) * scale.baseline / scale.time,
        }
    }

    pub(super) fn person_cost(
        &self,
        model: &Model,
        prices: &Prices,
        totals: &Totals,
        person: PersonId,
    ) -> PersonCost<f32> {
        let Some(prices) = prices.people.get(person) else {
            return PersonCost::default();
        };
        let excess = totals.excess(model, person);
        PersonCost::new(&excess, prices, &self.people[person], model.rows.pace)
    }

    pub(super) fn misses(&self, model: &Model, prices: &Prices, totals: &Totals) -> Hinge<f32> {
        Hinge::new(totals.excess_misses(model), self.misses, prices.misses)
    }

    /// `acceptable` says that the plan breaches no more than the best one, which is all that some days allow.
    pub(super) fn adapt(
        &mut self,
        model: &Model,
        totals: &Totals,
        people: &[PersonId],
        acceptable: bool,
    ) {
        let fall = if acceptable { FALL } else { FADE };
        let least = self.least;
        let adapt = |penalty: &mut f64, excess: f64, most: f64| {
            let change = if excess > ROUNDING { RISE } else { fall };
            *penalty = (*penalty * change).clamp(least, most);
        };
        for &person in people {
            for (row, excess) in totals.excess(model, person).into_iter().enumerate() {
                let most = if row == CAP {
                    self.most_hard
                } else {
                    self.most_soft
                };
                adapt(&mut self.people[person][row], excess, most);
            }
        }
        let excess_misses = totals.excess_misses(model);
        adapt(&mut self.misses, excess_misses, self.most_soft);
    }
}
