//! Who is best placed for each lot, by the prices.

use crate::Offer;
use crate::search::ids::{ByOffer, LotId, OfferId, PersonId};
use crate::search::model::{Lot, Model};
use crate::search::rng::Rng;

/// A table of every lot and person is kept if it has no more cells than this.
const MOST_CELLS: usize = 8_000_000;

pub(super) struct Takers {
    /// In each lot's range, its people's offers in rising cost.
    cheapest_first: ByOffer<OfferId>,
    /// For each lot and person, their offer, or else nobody's. It is empty where it would be too large.
    table: Vec<OfferId>,
}

impl Takers {
    pub(super) fn new(model: &Model, cost: impl Fn(OfferId) -> f64) -> Self {
        let mut cheapest_first: ByOffer<OfferId> = model.offers.keys().collect();
        for lot in &model.lots {
            cheapest_first[lot.taker_range()].sort_by(|&a, &b| cost(a).total_cmp(&cost(b)));
        }
        let mut table = Vec::new();
        if model.lots.len().saturating_mul(model.team_size) <= MOST_CELLS {
            for lot in &model.lots {
                let row = table.len();
                table.resize(row + model.team_size, lot.left_over);
                for offer in lot.takers() {
                    table[row + usize::from(model.person(offer))] = offer;
                }
            }
        }
        Self {
            cheapest_first,
            table,
        }
    }

    /// The people's offers, the cheapest first.
    pub(super) fn of(&self, lot: &Lot) -> &[OfferId] {
        &self.cheapest_first[lot.taker_range()].raw
    }

    /// One of them, and far more often a cheap one.
    pub(super) fn draw<'m>(&self, model: &'m Model, lot: LotId, rng: &mut Rng) -> &'m Offer {
        let takers = self.of(&model.lots[lot]);
        let unit = rng.unit();
        let place = (unit * unit * unit * takers.len() as f32) as usize;
        &model.offers[takers[place.min(takers.len() - 1)]]
    }

    /// The person's offer, if they have the skill. Nobody always has one.
    pub(super) fn offer<'m>(
        &self,
        model: &'m Model,
        id: LotId,
        person: PersonId,
    ) -> Option<&'m Offer> {
        let lot = &model.lots[id];
        if person == model.nobody() {
            return Some(&model.offers[lot.left_over]);
        }
        if self.table.is_empty() {
            let offers = &model.offers[lot.taker_range()].raw;
            let place = offers.binary_search_by_key(&person, PersonId::of).ok()?;
            return Some(&offers[place]);
        }
        let offer = self.table[usize::from(id) * model.team_size + usize::from(person)];
        (offer != lot.left_over).then(|| &model.offers[offer])
    }
}
