//! The few offers that one round searches: those in use, and the unused ones with the least reduced cost.

use std::ops::Range;

use super::candidates::{Candidate, Candidates, Shortlist};
use crate::search::ids::{LotId, OfferId, PersonId};
use crate::search::model::Model;
use crate::search::pricing::Relaxation;
use crate::search::rng::Rng;
use crate::search::solution::Solution;

/// However dear they are, each person gets at least this many ways to shed a task and to gain one.
const WAYS: usize = 2;
const WAYS_IN_BREACH: usize = 10;
const WAYS_IN_FOCUS: usize = 30;
const FOCUS_CHANCE: f32 = 0.5;

pub(super) struct Core {
    /// The people of the round, then nobody. A seat is an index into this.
    pub(super) seats: Vec<PersonId>,
    /// The seat that the round dwells on, if any.
    pub(super) focus: Option<usize>,
    pub(super) slots: Vec<Slot>,
    /// The slots of each lot that has at least two.
    pub(super) lots: Vec<Range<usize>>,
}

/// An offer in the core.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub(super) offer: OfferId,
    pub(super) lot: LotId,
    pub(super) seat: usize,
    pub(super) time: f32,
    pub(super) baseline: f32,
    pub(super) reduced: f32,
    pub(super) excess_misses: f32,
    pub(super) amount: u32,
    /// The step until which no task may come back here.
    pub(super) tabu_until: u32,
}

impl Core {
    /// A core that allows about `width` moves among the people in `seats`.
    pub(super) fn new(
        model: &Model,
        relaxation: &Relaxation,
        solution: &Solution,
        mut seats: Vec<PersonId>,
        width: usize,
        rng: &mut Rng,
    ) -> Self {
        seats.push(model.nobody());
        let Candidates { used, unused } = Candidates::new(model, relaxation, solution, &seats, rng);
        let mut core = Self {
            focus: draw_focus(model, relaxation, solution, &seats, &used, rng),
            seats,
            slots: Vec::new(),
            lots: Vec::new(),
        };

        let mut chosen = used;
        chosen.extend(core.ways_for_everyone(model, solution, &unused, rng));
        chosen.extend(cheapest(unused, width));
        chosen.sort_unstable_by_key(|candidate| candidate.offer);
        chosen.dedup_by_key(|candidate| candidate.offer);
        for of_lot in chosen.chunk_by(|a, b| a.lot == b.lot) {
            if of_lot.len() > 1 {
                let first = core.slots.len();
                core.lots.push(first..first + of_lot.len());
                let slot = |candidate| Slot::new(model, relaxation, solution, candidate);
                core.slots.extend(of_lot.iter().map(slot));
            }
        }
        core
    }

    /// The people of the round, without nobody.
    pub(super) fn people(&self) -> &[PersonId] {
        &self.seats[..self.seats.len() - 1]
    }

    /// Each seat's cheapest ways to gain a task and to shed one.
    fn ways_for_everyone(
        &self,
        model: &Model,
        solution: &Solution,
        unused: &[Candidate],
        rng: &mut Rng,
    ) -> Vec<Candidate> {
        let usual_ways = WAYS + rng.below(2 * WAYS);
        let shortlist = |(seat, &person): (usize, &PersonId)| {
            if Some(seat) == self.focus {
                Shortlist::new(WAYS_IN_FOCUS)
            } else if person != model.nobody() && solution.totals.is_in_breach(model, person) {
                Shortlist::new(WAYS_IN_BREACH)
            } else {
                Shortlist::new(usual_ways)
            }
        };
        let mut gains: Vec<Shortlist> = self.seats.iter().enumerate().map(shortlist).collect();
        let mut sheds: Vec<Shortlist> = self.seats.iter().enumerate().map(shortlist).collect();
        for &candidate in unused {
            gains[usize::from(candidate.seat)].offer(candidate);
            sheds[usize::from(candidate.giver)].offer(candidate);
        }
        let lists = gains.into_iter().chain(sheds);
        lists.flat_map(|list| list.kept).collect()
    }
}

/// The cheapest candidates that together allow no more than `width` moves.
fn cheapest(mut unused: Vec<Candidate>, width: usize) -> impl Iterator<Item = Candidate> {
    if unused.len() > width {
        unused.select_nth_unstable(width);
        unused.truncate(width);
    }
    unused.sort_unstable();
    let mut moves = 0;
    unused.into_iter().take_while(move |candidate| {
        moves += usize::from(candidate.givers);
        moves <= width
    })
}

/// Draws a seat by its part in the gap to the bound. Where that gap is mostly one person's, it closes only by
/// repacking their day, with offers too dear to be in an ordinary core.
fn draw_focus(
    model: &Model,
    relaxation: &Relaxation,
    solution: &Solution,
    seats: &[PersonId],
    used: &[Candidate],
    rng: &mut Rng,
) -> Option<usize> {
    let priced_slack = |&person: &PersonId| -> Option<f64> {
        let prices = relaxation.prices.people.get(person)?;
        let rows = prices.iter().zip(solution.totals.excess(model, person));
        Some(rows.map(|(price, excess)| price * excess.abs()).sum())
    };
    let mut parts: Vec<f64> = seats.iter().filter_map(priced_slack).collect();
    for held in used {
        if let Some(part) = parts.get_mut(usize::from(held.seat)) {
            let amount = f64::from(solution.amounts[held.offer]);
            *part += amount * f64::from(relaxation.reduced[held.offer]);
        }
    }
    let mut left = parts.iter().sum::<f64>() * f64::from(rng.unit() / FOCUS_CHANCE);
    parts.iter().position(|part| {
        left -= part;
        left < 0.0
    })
}

impl Slot {
    fn new(
        model: &Model,
        relaxation: &Relaxation,
        solution: &Solution,
        candidate: &Candidate,
    ) -> Self {
        let id = candidate.offer;
        let offer = &model.offers[id];
        let lot = &model.lots[candidate.lot];
        let assigned = i64::from(id != lot.left_over);
        Self {
            offer: id,
            lot: candidate.lot,
            seat: candidate.seat.into(),
            time: offer.time as f32,
            baseline: lot.baseline as f32,
            reduced: relaxation.reduced[id],
            excess_misses: model.rows.excess_misses(offer.miss.into(), assigned) as f32,
            amount: solution.amounts[id],
            tabu_until: 0,
        }
    }
}
