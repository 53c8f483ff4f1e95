//! Chooses whose tasks a round may move. A small team is taken whole; a large one, a few related people at a time.

use crate::search::ids::{ByOffer, ByPerson, LotId, PersonId};
use crate::search::model::Model;
use crate::search::pricing::Relaxation;
use crate::search::rng::Rng;
use crate::search::solution::Solution;

const WHOLE_TEAM: usize = 40;
const SUBTEAM: usize = 24;
const MOST_ATTEMPTS: usize = 4 * SUBTEAM;
/// Of every so many attempts, the first starts from someone in breach and the last from anyone.
const ATTEMPTS_IN_A_CHAIN: usize = 8;
/// How many of a person's cheapest offers link them to others: one in so many, and no more than so many.
const OFFERS_PER_LINK: usize = 16;
const MOST_LINKS: usize = 24;
/// The noise on a partner's reduced cost, in typical costs.
const BLUR: f32 = 0.02;

pub(super) struct Subteams {
    /// For each person, the lots that they are best placed to take.
    links: ByPerson<Vec<LotId>>,
}

pub(in crate::search) fn is_whole_team(model: &Model) -> bool {
    model.team_size <= WHOLE_TEAM
}

impl Subteams {
    pub(super) fn new(model: &Model, reduced: &ByOffer<f32>) -> Self {
        if is_whole_team(model) {
            return Self {
                links: ByPerson::new(),
            };
        }
        let mut offers: ByPerson<Vec<_>> = model.team().map(|_| Vec::new()).collect();
        for (id, lot) in model.lots.iter_enumerated() {
            for offer in lot.takers() {
                // The bits of non-negative floats sort as the floats do.
                offers[model.person(offer)].push((reduced[offer].to_bits(), id));
            }
        }
        let cheapest = |mut offers: Vec<(u32, LotId)>| {
            offers.sort_unstable();
            // A lot that is all theirs already shows nobody to trade with.
            offers.retain(|&(reduced, lot)| reduced > 0 || model.lots[lot].count > 1);
            let kept = MOST_LINKS.min(1 + offers.len() / OFFERS_PER_LINK);
            offers.into_iter().take(kept).map(|(_, lot)| lot).collect()
        };
        Self {
            links: offers.into_iter().map(cheapest).collect(),
        }
    }

    /// The people of one round. It starts from someone in breach, where there is one.
    pub(super) fn choose(
        &self,
        model: &Model,
        relaxation: &Relaxation,
        solution: &Solution,
        rng: &mut Rng,
    ) -> Vec<PersonId> {
        if is_whole_team(model) {
            return model.team().collect();
        }
        let is_in_breach = |&person: &PersonId| solution.totals.is_in_breach(model, person);
        let in_breach: Vec<PersonId> = model.team().filter(is_in_breach).collect();
        let mut subteam = Vec::new();
        let mut chosen: ByPerson<bool> = vec![false; model.team_size].into();
        for attempt in 0..MOST_ATTEMPTS {
            let link = attempt % ATTEMPTS_IN_A_CHAIN;
            let next = if link == 0 && !in_breach.is_empty() {
                Some(rng.pick(&in_breach))
            } else if link == 0 || link == ATTEMPTS_IN_A_CHAIN - 1 {
                Some(rng.below(model.team_size).into())
            } else {
                let member = rng.pick(&subteam);
                self.partner(model, relaxation, member, &chosen, rng)
            };
            if let Some(person) = next.filter(|&person| !chosen[person]) {
                chosen[person] = true;
                subteam.push(person);
            }
            if subteam.len() == SUBTEAM {
                break;
            }
        }
        subteam
    }

    /// Someone not yet chosen who is also well placed for one of the person's lots.
    fn partner(
        &self,
        model: &Model,
        relaxation: &Relaxation,
        person: PersonId,
        chosen: &ByPerson<bool>,
        rng: &mut Rng,
    ) -> Option<PersonId> {
        let links = &self.links[person];
        let lot = &model.lots[*links.get(rng.below(links.len().max(1)))?];
        let blur = BLUR * model.scale.cost as f32;
        let open = lot.takers().filter(|&offer| !chosen[model.person(offer)]);
        let blurred = open.map(|offer| (relaxation.reduced[offer] + blur * rng.unit(), offer));
        let (_, cheapest) = blurred.min_by(|a, b| a.0.total_cmp(&b.0))?;
        Some(model.person(cheapest))
    }
}
