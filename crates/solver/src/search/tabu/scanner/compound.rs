//! Scans the moves of two or three shifts: swaps, chains and rings.
//!
//! No person's cost can fall below zero, so their cost now is the most that a move can gain there. That prunes each scan.

use wide::f32x4;

use super::{Arc, Scanner, WIDTH, consider};
use crate::search::tabu::core::Core;
use crate::search::tabu::moves::{Move, StepCosts};

impl Scanner {
    /// The change at the person who takes `incoming` and gives `outgoing`.
    #[inline]
    fn through(&self, costs: &StepCosts, incoming: &Arc, outgoing: &Arc) -> f32 {
        let time = incoming.time_in - outgoing.time_out;
        let baseline = incoming.baseline - outgoing.baseline;
        costs.people[incoming.taker].at(time, baseline) - self.now[incoming.taker]
    }

    fn cheapest_between(&self, giver: usize, taker: usize) -> f32 {
        self.cheapest[self.pair(giver, taker)]
    }

    pub(super) fn scan_swaps(&self, core: &Core, costs: &StepCosts, best: &mut Move) {
        let lot = |arc: &Arc| core.slots[arc.shift.from].lot;
        for first in &self.arcs {
            if first.giver >= first.taker || !costs.allows(first.giver, first.taker) {
                continue;
            }
            let at_least = first.cost - self.now[first.giver] - self.now[first.taker];
            if at_least + self.cheapest_between(first.taker, first.giver) >= best.delta {
                continue;
            }
            for second in self.between(first.taker, first.giver) {
                if at_least + second.cost < best.delta && lot(first) != lot(second) {
                    let at_people =
                        self.through(costs, first, second) + self.through(costs, second, first);
                    let delta = first.cost + second.cost + at_people;
                    consider(best, delta, &[first, second], costs);
                }
            }
        }
    }

    /// A gives to B, who gives another task to C.
    pub(super) fn scan_chains(&self, costs: &StepCosts, best: &mut Move) {
        for first in self.arcs.iter().filter(|arc| !arc.tabu) {
            let middle = first.taker;
            if first.head - self.now[middle] + self.least_tails[middle] >= best.delta {
                continue;
            }
            match costs.pivot {
                Some(pivot) if !costs.allows(first.giver, middle) => {
                    for second in self.between(middle, pivot) {
                        let delta = first.head + self.through(costs, first, second) + second.tail;
                        consider(best, delta, &[first, second], costs);
                    }
                }
                _ => self.scan_chains_from(first, costs, best),
            }
        }
    }

    fn scan_chains_from(&self, first: &Arc, costs: &StepCosts, best: &mut Move) {
        let middle = first.taker;
        let so_far = first.head - self.now[middle];
        let middle_cost = costs.people[middle].widen();
        let time_in = f32x4::splat(first.time_in);
        let baseline_in = f32x4::splat(first.baseline);
        let origin = f32x4::splat(first.giver as f32);
        let mut to_beat = f32x4::splat(best.delta - so_far);
        let blocks = &self.blocks[self.block_starts[middle]..self.block_starts[middle + 1]];
        for (index, block) in blocks.iter().enumerate() {
            let time = time_in - f32x4::from(block.time_out);
            let baseline = baseline_in - f32x4::from(block.baseline);
            let rest = middle_cost.at(time, baseline) + f32x4::from(block.tail);
            let is_chain = f32x4::from(block.taker).simd_ne(origin);
            let better = (rest.simd_lt(to_beat) & is_chain).to_bitmask();
            if better == 0 {
                continue;
            }
            let seconds = &self.arcs[self.given_by(middle)];
            for column in (0..WIDTH).filter(|column| better >> column & 1 == 1) {
                let second = &seconds[index * WIDTH + column];
                let delta = so_far + rest.to_array()[column];
                consider(best, delta, &[first, second], costs);
            }
            to_beat = f32x4::splat(best.delta - so_far);
        }
    }

    /// A chain that closes: C gives a third task to A. It is the smallest move left when everyone is full.
    pub(super) fn scan_rings(&self, core: &Core, costs: &StepCosts, best: &mut Move) {
        let firsts = costs.pivot.map_or(0..self.seats, |pivot| pivot..pivot + 1);
        for a in firsts {
            // Without a pivot, each ring is met once: from its lowest seat.
            let lowest = if costs.pivot.is_some() { 0 } else { a + 1 };
            for b in lowest..self.seats {
                if self.cheapest_between(a, b).is_finite() {
                    for c in lowest..self.seats {
                        self.scan_ring([a, b, c], core, costs, best);
                    }
                }
            }
        }
    }

    #[inline]
    fn scan_ring(&self, [a, b, c]: [usize; 3], core: &Core, costs: &StepCosts, best: &mut Move) {
        let lot = |arc: &Arc| core.slots[arc.shift.from].lot;
        let gain = self.now[a] + self.now[b] + self.now[c];
        let onward = self.cheapest_between(b, c);
        let back = self.cheapest_between(c, a);
        if self.cheapest_between(a, b) + onward + back - gain >= best.delta {
            return;
        }
        for first in self.between(a, b) {
            if first.tabu || first.cost + onward + back - gain >= best.delta {
                continue;
            }
            for second in self.between(b, c).iter().filter(|second| !second.tabu) {
                let so_far = first.cost + second.cost + self.through(costs, first, second);
                if so_far + back - self.now[a] - self.now[c] >= best.delta {
                    continue;
                }
                for third in self.between(c, a) {
                    let closing = third.cost
                        + self.through(costs, second, third)
                        + self.through(costs, third, first);
                    let delta = so_far + closing;
                    if delta < best.delta && (lot(first) != lot(second) || lot(first) != lot(third))
                    {
                        consider(best, delta, &[first, second, third], costs);
                    }
                }
            }
        }
    }
}
