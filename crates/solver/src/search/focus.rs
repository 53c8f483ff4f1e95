//! Chooses whose tasks a round may move. A small team is taken whole; a large one, a few related people at a time.

use super::Guide;
use super::dice::Dice;
use super::ledger::Draft;
use super::model::Model;

const WHOLE_TEAM: usize = 40;
const CIRCLE: usize = 24;
/// How many of a person's cheapest offers link them to others.
const LINKS: usize = 24;

pub(super) struct Focus {
    /// For each person, the lots that they are best placed to take.
    links: Vec<Vec<usize>>,
}

pub(super) fn is_whole_team(model: &Model) -> bool {
    model.people <= WHOLE_TEAM
}

impl Focus {
    pub(super) fn new(model: &Model, reduced: &[f32]) -> Self {
        if is_whole_team(model) {
            return Self { links: Vec::new() };
        }
        let mut offers = vec![Vec::new(); model.people];
        for (index, lot) in model.lots.iter().enumerate() {
            for offer in lot.takers() {
                offers[model.offers[offer].person as usize].push((reduced[offer].to_bits(), index));
            }
        }
        let cheapest = |mut offers: Vec<(u32, usize)>| {
            offers.sort_unstable();
            // A lot that is all theirs already shows nobody to trade with.
            offers.retain(|&(reduced, lot)| reduced > 0 || model.lots[lot].count > 1);
            let kept = LINKS.min(1 + offers.len() / 16);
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
        guide: &Guide,
        draft: &Draft,
        dice: &mut Dice,
    ) -> Vec<usize> {
        if is_whole_team(model) {
            return (0..model.people).collect();
        }
        let in_breach: Vec<usize> = (0..model.people)
            .filter(|&person| draft.ledger.is_in_breach(model, person))
            .collect();
        let mut circle = Vec::new();
        let mut chosen = vec![false; model.people];
        for attempt in 0..4 * CIRCLE {
            let next = match attempt % 8 {
                0 if !in_breach.is_empty() => Some(in_breach[dice.below(in_breach.len())]),
                0 | 7 => Some(dice.below(model.people)),
                _ => self.partner(
                    model,
                    guide,
                    circle[dice.below(circle.len())],
                    &chosen,
                    dice,
                ),
            };
            if let Some(person) = next.filter(|&person| !chosen[person]) {
                chosen[person] = true;
                circle.push(person);
            }
            if circle.len() == CIRCLE {
                break;
            }
        }
        circle
    }

    /// Someone not yet chosen who is also well placed for one of the person's lots.
    fn partner(
        &self,
        model: &Model,
        guide: &Guide,
        person: usize,
        chosen: &[bool],
        dice: &mut Dice,
    ) -> Option<usize> {
        let links = &self.links[person];
        let lot = &model.lots[*links.get(dice.below(links.len().max(1)))?];
        let blur = 0.02 * model.scale.cost as f32;
        let takers = lot
            .takers()
            .map(|offer| (guide.reduced[offer], model.offers[offer].person as usize));
        let blurred = takers
            .filter(|&(_, other)| !chosen[other])
            .map(|(cost, other)| (cost + blur * dice.unit(), other));
        blurred
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map(|(_, other)| other)
    }
}
