//! What an excess costs beyond its price. A penalty rises while its row is in breach and falls while the plan is
//! valid, so the search swings back and forth across the limits, where the best plans lie.

use super::curve::{Curve, Hinge};
use super::ledger::Ledger;
use super::model::Model;
use super::prices::Prices;
use super::rows::{CAP, PerRow, ROUNDING};

const RISE: f64 = 1.07;
const FALL: f64 = 0.95;
/// For a row that holds while others do not.
const FADE: f64 = 0.998;

pub(super) struct Penalties {
    people: Vec<PerRow>,
    misses: f64,
    least: f64,
    most_soft: f64,
    most_hard: f64,
}

impl Penalties {
    pub(super) fn new(model: &Model, prices: &Prices) -> Self {
        let rate = model.scale.rate();
        let start = |prices: &PerRow| [0.1 * (rate + prices.iter().sum::<f64>()); 5];
        Self {
            people: prices.people.iter().map(start).collect(),
            misses: 0.1 * (rate + prices.misses),
            least: 1e-4 * rate,
            most_soft: 1e3 * model.scale.breach_price(),
            most_hard: 1e5 * model.left_over_price(0) * model.scale.baseline / model.scale.time,
        }
    }

    pub(super) fn curve(
        &self,
        model: &Model,
        prices: &Prices,
        ledger: &Ledger,
        person: usize,
    ) -> Curve<f32> {
        let Some(prices) = prices.people.get(person) else {
            return Curve::default();
        };
        Curve::new(
            &ledger.excess(model, person),
            prices,
            &self.people[person],
            model.rows.pace,
        )
    }

    pub(super) fn misses(&self, model: &Model, prices: &Prices, ledger: &Ledger) -> Hinge<f32> {
        Hinge::new(ledger.excess_misses(model), self.misses, prices.misses)
    }

    /// `acceptable` says that the plan breaches no more than the best one, which is all that some days allow.
    pub(super) fn adapt(
        &mut self,
        model: &Model,
        ledger: &Ledger,
        people: &[usize],
        acceptable: bool,
    ) {
        let fall = if acceptable { FALL } else { FADE };
        let least = self.least;
        let adapt = |penalty: &mut f64, excess: f64, most: f64| {
            *penalty = (*penalty * if excess > ROUNDING { RISE } else { fall }).clamp(least, most);
        };
        for &person in people {
            for (row, excess) in ledger.excess(model, person).into_iter().enumerate() {
                let most = if row == CAP {
                    self.most_hard
                } else {
                    self.most_soft
                };
                adapt(&mut self.people[person][row], excess, most);
            }
        }
        adapt(
            &mut self.misses,
            ledger.excess_misses(model),
            self.most_soft,
        );
    }
}
