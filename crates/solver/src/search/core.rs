//! The few offers that one round searches: those in use, and the unused ones with the least reduced cost.

use std::ops::Range;

use super::Guide;
use super::dice::Dice;
use super::ledger::Draft;
use super::model::Model;

/// However dear they are, each person gets at least this many ways to shed a task and to gain one.
const WAYS: usize = 2;
const WAYS_IN_BREACH: usize = 10;
const WAYS_IN_SPOTLIGHT: usize = 30;
const SPOTLIGHT_CHANCE: f32 = 0.5;

pub(super) struct Core {
    /// The people in focus, then the left-over person.
    pub(super) seats: Vec<usize>,
    /// The seat that the round dwells on, if any.
    pub(super) spotlight: Option<usize>,
    pub(super) slots: Vec<Slot>,
    /// The slots of each lot that has at least two.
    pub(super) lots: Vec<Range<usize>>,
}

/// An offer in the core.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub(super) offer: usize,
    pub(super) lot: usize,
    pub(super) seat: usize,
    pub(super) time: f32,
    pub(super) baseline: f32,
    pub(super) reduced: f32,
    pub(super) excess_misses: f32,
    pub(super) amount: u32,
    /// The step until which no task may come back here.
    pub(super) tabu_until: u32,
}

/// An unused offer. Sorts by its blurred reduced cost.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    key: u32,
    offer: u32,
    lot: u32,
    seat: u16,
    /// One of the seats that could give it a task, and how many could.
    giver: u16,
    givers: u16,
}

/// Keeps the least few of what it is offered.
struct Shortlist {
    room: usize,
    kept: Vec<Candidate>,
}

impl Shortlist {
    fn offer(&mut self, candidate: Candidate) {
        if self.kept.len() < self.room
            || self
                .kept
                .last()
                .is_some_and(|worst| candidate.key < worst.key)
        {
            self.kept.insert(
                self.kept.partition_point(|kept| *kept < candidate),
                candidate,
            );
            self.kept.truncate(self.room);
        }
    }
}

impl Core {
    /// A core that allows about `width` moves among the people in `seats`.
    pub(super) fn new(
        model: &Model,
        guide: &Guide,
        draft: &Draft,
        mut seats: Vec<usize>,
        width: usize,
        dice: &mut Dice,
    ) -> Self {
        seats.push(model.people);
        let mut seat_of = vec![None; model.people + 1];
        for (seat, &person) in seats.iter().enumerate() {
            seat_of[person] = Some(seat as u16);
        }
        let (mut chosen, mut unused) = candidates(model, guide, draft, &seat_of, dice);

        let spotlight = spotlight(model, guide, draft, &seats, &chosen, dice);
        let ways = WAYS + dice.below(2 * WAYS);
        let shortlist = |&person: &usize| {
            let in_breach = person < model.people && draft.ledger.is_in_breach(model, person);
            if Some(person) == spotlight.map(|seat| seats[seat]) {
                return Shortlist {
                    room: WAYS_IN_SPOTLIGHT,
                    kept: Vec::new(),
                };
            }
            Shortlist {
                room: if in_breach { WAYS_IN_BREACH } else { ways },
                kept: Vec::new(),
            }
        };
        let mut gains: Vec<Shortlist> = seats.iter().map(shortlist).collect();
        let mut sheds: Vec<Shortlist> = seats.iter().map(shortlist).collect();
        for &candidate in &unused {
            gains[candidate.seat as usize].offer(candidate);
            sheds[candidate.giver as usize].offer(candidate);
        }
        chosen.extend(gains.into_iter().chain(sheds).flat_map(|list| list.kept));

        if unused.len() > width {
            unused.select_nth_unstable(width);
            unused.truncate(width);
        }
        unused.sort_unstable();
        let mut moves = 0;
        chosen.extend(unused.into_iter().take_while(|candidate| {
            moves += candidate.givers as usize;
            moves <= width
        }));
        chosen.sort_unstable_by_key(|candidate| candidate.offer);
        chosen.dedup_by_key(|candidate| candidate.offer);

        let mut core = Self {
            seats,
            spotlight,
            slots: Vec::new(),
            lots: Vec::new(),
        };
        for of_lot in chosen
            .chunk_by(|a, b| a.lot == b.lot)
            .filter(|of_lot| of_lot.len() > 1)
        {
            core.lots
                .push(core.slots.len()..core.slots.len() + of_lot.len());
            core.slots.extend(
                of_lot
                    .iter()
                    .map(|candidate| Slot::new(model, guide, draft, candidate)),
            );
        }
        core
    }
}

/// The seated offers that are in use, and the unused ones that a seated person's task could move to.
fn candidates(
    model: &Model,
    guide: &Guide,
    draft: &Draft,
    seat_of: &[Option<u16>],
    dice: &mut Dice,
) -> (Vec<Candidate>, Vec<Candidate>) {
    let (mut used, mut unused) = (Vec::new(), Vec::new());
    let seat = |offer: usize| seat_of[model.offers[offer].person as usize];
    // Without it, ties would always go to the first lots.
    let tie_break = (dice.spread(1e-4, 3e-3) * model.scale.cost) as f32;
    // A move between two people with time to spare is free and gains nothing. Such moves must not crowd out the rest.
    let aside = (dice.spread(1e-3, 0.1) * model.scale.cost) as f32;
    let mut is_priced = vec![true; seat_of.iter().flatten().count()];
    for (seat, prices) in seat_of
        .iter()
        .zip(&guide.prices.people)
        .filter_map(|(seat, prices)| Some(((*seat)?, prices)))
    {
        is_priced[seat as usize] = prices.iter().sum::<f64>() > 2e-3 * model.scale.rate();
    }
    // Most rounds keep close to the order of reduced cost. Some reach well beyond it.
    let blur = dice.spread(0.5, 4.0) as f32;
    for (index, lot) in model.lots.iter().enumerate() {
        let new = |offer: usize, seat| Candidate {
            key: 0,
            offer: offer as u32,
            lot: index as u32,
            seat,
            giver: 0,
            givers: 0,
        };
        let first = used.len();
        used.extend(
            lot.offers
                .clone()
                .filter(|&o| draft.amounts[o] > 0)
                .filter_map(|o| Some(new(o, seat(o)?))),
        );
        let givers = &used[first..];
        if givers.is_empty() {
            continue;
        }
        let giver = givers[if givers.len() > 1 {
            dice.below(givers.len())
        } else {
            0
        }]
        .seat;
        for offer in lot
            .offers
            .clone()
            .filter(|&offer| draft.amounts[offer] == 0)
        {
            let Some(seat) = seat(offer) else { continue };
            let idle = if is_priced[seat as usize] || is_priced[giver as usize] {
                0.0
            } else {
                aside
            };
            let key =
                ((guide.reduced[offer] + tie_break + idle) * (1.0 + blur * dice.unit())).to_bits();
            unused.push(Candidate {
                key,
                giver,
                givers: givers.len() as u16,
                ..new(offer, seat)
            });
        }
    }
    (used, unused)
}

/// Draws a seat by its part in the gap to the bound. Where that gap is mostly one person's, it closes only by
/// repacking their day, with offers too dear to be in an ordinary core.
fn spotlight(
    model: &Model,
    guide: &Guide,
    draft: &Draft,
    seats: &[usize],
    used: &[Candidate],
    dice: &mut Dice,
) -> Option<usize> {
    let priced_slack = |&person: &usize| -> Option<f64> {
        let rows = guide
            .prices
            .people
            .get(person)?
            .iter()
            .zip(draft.ledger.excess(model, person));
        Some(rows.map(|(price, excess)| price * excess.abs()).sum())
    };
    let mut parts: Vec<f64> = seats.iter().filter_map(priced_slack).collect();
    for held in used {
        if let Some(part) = parts.get_mut(held.seat as usize) {
            *part += f64::from(draft.amounts[held.offer as usize])
                * f64::from(guide.reduced[held.offer as usize]);
        }
    }
    let mut left = parts.iter().sum::<f64>() * f64::from(dice.unit() / SPOTLIGHT_CHANCE);
    parts.iter().position(|part| {
        left -= part;
        left < 0.0
    })
}

impl Slot {
    fn new(model: &Model, guide: &Guide, draft: &Draft, candidate: &Candidate) -> Self {
        let (index, lot) = (candidate.offer as usize, candidate.lot as usize);
        let offer = &model.offers[index];
        let assigned = i64::from(index != model.lots[lot].left_over());
        Self {
            offer: index,
            lot,
            seat: candidate.seat.into(),
            time: offer.time as f32,
            baseline: model.lots[lot].baseline as f32,
            reduced: guide.reduced[index],
            excess_misses: model.rows.excess_misses(offer.miss.into(), assigned) as f32,
            amount: draft.amounts[index],
            tabu_until: 0,
        }
    }
}
