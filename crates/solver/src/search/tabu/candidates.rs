//! The offers that could go into a core, in a blurred order of reduced cost.

use crate::search::ids::{ByPerson, LotId, OfferId, PersonId};
use crate::search::model::Model;
use crate::search::pricing::Relaxation;
use crate::search::rng::Rng;
use crate::search::solution::Solution;

/// A person whose prices sum to more than this, in typical costs for each unit of time, has no time to spare.
const PRICED: f64 = 2e-3;

/// Sorts by its blurred reduced cost.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Candidate {
    /// The bits of a non-negative float, which sort as it does.
    key: u32,
    pub(super) offer: OfferId,
    pub(super) lot: LotId,
    pub(super) seat: u16,
    /// One of the seats that could give it a task, and how many could.
    pub(super) giver: u16,
    pub(super) givers: u16,
}

#[derive(Default)]
pub(super) struct Candidates {
    /// The seated people's offers that have tasks.
    pub(super) used: Vec<Candidate>,
    /// Those without, that a seated person's task could move to.
    pub(super) unused: Vec<Candidate>,
}

/// Keeps the least few of what it is offered.
pub(super) struct Shortlist {
    room: usize,
    pub(super) kept: Vec<Candidate>,
}

/// How one round departs from the order of reduced cost.
struct Noise {
    /// Without it, ties would always go to the first lots.
    tie_break: f32,
    /// A move between two people with time to spare is free and gains nothing. This keeps such moves from crowding
    /// out the rest.
    idle_cost: f32,
    /// Most rounds keep close to the order. Some reach well beyond it.
    blur: f32,
}

impl Noise {
    fn draw(model: &Model, rng: &mut Rng) -> Self {
        Self {
            tie_break: (rng.log_uniform(1e-4, 3e-3) * model.scale.cost) as f32,
            idle_cost: (rng.log_uniform(1e-3, 0.1) * model.scale.cost) as f32,
            blur: rng.log_uniform(0.5, 4.0) as f32,
        }
    }

    fn key(&self, reduced: f32, is_idle: bool, rng: &mut Rng) -> u32 {
        let idle = if is_idle { self.idle_cost } else { 0.0 };
        let blurred = (reduced + self.tie_break + idle) * (1.0 + self.blur * rng.unit());
        blurred.to_bits()
    }
}

impl Candidates {
    pub(super) fn new(
        model: &Model,
        relaxation: &Relaxation,
        solution: &Solution,
        seats: &[PersonId],
        rng: &mut Rng,
    ) -> Self {
        let mut seat_of: ByPerson<Option<u16>> = vec![None; model.team_size + 1].into();
        for (seat, &person) in (0..).zip(seats) {
            seat_of[person] = Some(seat);
        }
        let has_time_to_spare = |&person: &PersonId| {
            let prices = relaxation.prices.people.get(person);
            prices.is_some_and(|prices| prices.iter().sum::<f64>() <= PRICED * model.scale.rate())
        };
        let is_idle: Vec<bool> = seats.iter().map(has_time_to_spare).collect();
        let noise = Noise::draw(model, rng);

        let mut candidates = Self::default();
        for (id, lot) in model.lots.iter_enumerated() {
            let seated = |offer: OfferId| {
                Some(Candidate {
                    key: 0,
                    offer,
                    lot: id,
                    seat: seat_of[model.person(offer)]?,
                    giver: 0,
                    givers: 0,
                })
            };
            let is_used = |&offer: &OfferId| solution.amounts[offer] > 0;
            let first = candidates.used.len();
            let used = lot.offers().filter(is_used).filter_map(seated);
            candidates.used.extend(used);
            let givers = &candidates.used[first..];
            let giver = match givers {
                [] => continue,
                [only] => only.seat,
                several => rng.pick(several).seat,
            };
            for candidate in lot
                .offers()
                .filter(|offer| !is_used(offer))
                .filter_map(seated)
            {
                let both_idle = is_idle[usize::from(candidate.seat)] && is_idle[usize::from(giver)];
                candidates.unused.push(Candidate {
                    key: noise.key(relaxation.reduced[candidate.offer], both_idle, rng),
                    giver,
                    givers: givers.len() as u16,
                    ..candidate
                });
            }
        }
        candidates
    }
}

impl Shortlist {
    pub(super) fn new(room: usize) -> Self {
        Self {
            room,
            kept: Vec::new(),
        }
    }

    pub(super) fn offer(&mut self, candidate: Candidate) {
        let beats = |worst: &Candidate| candidate.key < worst.key;
        if self.kept.len() < self.room || self.kept.last().is_some_and(beats) {
            let place = self.kept.partition_point(|kept| *kept < candidate);
            self.kept.insert(place, candidate);
            self.kept.truncate(self.room);
        }
    }
}
