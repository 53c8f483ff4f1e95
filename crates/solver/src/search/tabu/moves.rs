//! What a move is, and what it costs.

use super::core::Core;
use super::person_cost::{Hinge, PersonCost};

const MOST_SHIFTS: usize = 3;

/// One task passing from a slot to another of its lot.
#[derive(Clone, Copy, Default)]
pub(super) struct Shift {
    pub(super) from: usize,
    pub(super) to: usize,
}

/// Shifts made together, each starting from the person that the last one ended at.
#[derive(Clone, Copy)]
pub(super) struct Move {
    shifts: [Shift; MOST_SHIFTS],
    length: usize,
    /// The change in cost.
    pub(super) delta: f32,
}

/// The guiding cost of the current plan, in parts.
pub(super) struct StepCosts<'a> {
    /// By seat.
    pub(super) people: &'a [PersonCost<f32>],
    pub(super) misses: Hinge<f32>,
    /// The cost of one more unit of the team's workload.
    pub(super) band_pull: f32,
    pub(super) step: u32,
    /// The seat that the move must involve, if any.
    pub(super) pivot: Option<usize>,
    /// A tabu move is allowed if its delta is below this.
    pub(super) aspiration: f32,
}

/// What a move adds to one seat.
struct Change {
    seat: usize,
    time: f32,
    baseline: f32,
}

impl StepCosts<'_> {
    /// Whether a move between these seats involves the pivot, if there is one.
    pub(super) fn allows(&self, giver: usize, taker: usize) -> bool {
        self.pivot
            .is_none_or(|pivot| pivot == giver || pivot == taker)
    }
}

impl Move {
    pub(super) fn new(shifts: impl IntoIterator<Item = Shift>, delta: f32) -> Self {
        let mut chosen = Self {
            shifts: Default::default(),
            length: 0,
            delta,
        };
        for shift in shifts {
            chosen.shifts[chosen.length] = shift;
            chosen.length += 1;
        }
        chosen
    }

    pub(super) fn shifts(&self) -> &[Shift] {
        &self.shifts[..self.length]
    }

    /// How many identical tasks the move should carry: the amount doubles for as long as that pays.
    pub(super) fn repeats(&self, core: &Core, costs: &StepCosts) -> u32 {
        let held = self
            .shifts()
            .iter()
            .map(|shift| core.slots[shift.from].amount);
        let most = held.min().unwrap_or(1);
        let mut times = 1;
        let mut delta = self.delta;
        while delta < 0.0 && 2 * times <= most {
            let doubled = self.delta_of_repeating(core, costs, (2 * times) as f32);
            if doubled >= delta {
                break;
            }
            times *= 2;
            delta = doubled;
        }
        times
    }

    /// The change in cost from making the move `times` over, worked out afresh from its shifts.
    fn delta_of_repeating(&self, core: &Core, costs: &StepCosts, times: f32) -> f32 {
        let mut changes: Vec<Change> = Vec::with_capacity(2 * MOST_SHIFTS);
        let mut reduced = 0.0;
        let mut excess_misses = 0.0;
        let ends = |shift: &Shift| [(shift.from, -times), (shift.to, times)];
        for (slot, count) in self.shifts().iter().flat_map(ends) {
            let slot = &core.slots[slot];
            reduced += count * slot.reduced;
            excess_misses += count * slot.excess_misses;
            if let Some(change) = changes.iter_mut().find(|change| change.seat == slot.seat) {
                change.time += count * slot.time;
                change.baseline += count * slot.baseline;
            } else {
                changes.push(Change {
                    seat: slot.seat,
                    time: count * slot.time,
                    baseline: count * slot.baseline,
                });
            }
        }
        let at_person = |change: &Change| {
            let cost = &costs.people[change.seat];
            cost.at(change.time, change.baseline) - cost.now()
        };
        let at_people: f32 = changes.iter().map(at_person).sum();
        reduced + at_people + costs.misses.at(excess_misses) - costs.misses.at(0.0)
    }
}
