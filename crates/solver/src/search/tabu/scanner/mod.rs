//! Finds the best move in the core. This is where the time goes.
//!
//! This file lists and costs the single shifts. `compound` puts them together.

mod compound;

use super::core::Core;
use super::moves::{Move, Shift, StepCosts};

/// How many arcs are costed at once.
const WIDTH: usize = 4;

/// A shift with its effects worked out.
#[derive(Clone, Copy, Default)]
struct Arc {
    shift: Shift,
    giver: usize,
    taker: usize,
    time_out: f32,
    time_in: f32,
    baseline: f32,
    /// The change in the costs that belong to neither person.
    cost: f32,
    /// That, with the change at the giver.
    head: f32,
    /// The same with the change at the taker.
    tail: f32,
    tabu: bool,
}

/// Arcs from one giver, side by side.
#[derive(Clone, Copy)]
struct Block {
    time_out: [f32; WIDTH],
    baseline: [f32; WIDTH],
    taker: [f32; WIDTH],
    /// The cost with the change at the taker. Infinite where tabu, and in padding.
    tail: [f32; WIDTH],
}

/// Buffers kept between steps.
#[derive(Default)]
pub(super) struct Scanner {
    seats: usize,
    unsorted: Vec<Shift>,
    /// By giver and then by taker.
    arcs: Vec<Arc>,
    /// Where each pair of seats starts in `arcs`.
    starts: Vec<usize>,
    /// The least cost among each pair's arcs.
    cheapest: Vec<f32>,
    blocks: Vec<Block>,
    block_starts: Vec<usize>,
    /// For each giver.
    least_tails: Vec<f32>,
    /// Each seat's cost as things stand.
    now: Vec<f32>,
}

/// Quicker than `f32::min`, which must allow for NaN.
fn lesser(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

/// Makes these arcs the best move, if they beat it and are allowed.
#[inline]
fn consider(best: &mut Move, delta: f32, arcs: &[&Arc], costs: &StepCosts) {
    if delta < best.delta && (delta < costs.aspiration || arcs.iter().all(|arc| !arc.tabu)) {
        *best = Move::new(arcs.iter().map(|arc| arc.shift), delta);
    }
}

impl Block {
    const PADDING: Self = Self {
        time_out: [0.0; WIDTH],
        baseline: [0.0; WIDTH],
        taker: [0.0; WIDTH],
        tail: [f32::INFINITY; WIDTH],
    };

    fn set(&mut self, column: usize, arc: &Arc) {
        self.time_out[column] = arc.time_out;
        self.baseline[column] = arc.baseline;
        self.taker[column] = arc.taker as f32;
        if !arc.tabu {
            self.tail[column] = arc.tail;
        }
    }
}

impl Scanner {
    pub(super) fn best_move(&mut self, core: &Core, costs: &StepCosts) -> Option<Move> {
        let mut best = Move::new([], f32::INFINITY);
        self.sort_shifts(core);
        self.cost_shifts(core, costs, &mut best);
        self.scan_swaps(core, costs, &mut best);
        self.scan_chains(costs, &mut best);
        self.scan_rings(core, costs, &mut best);
        (!best.shifts().is_empty()).then_some(best)
    }

    fn pair(&self, giver: usize, taker: usize) -> usize {
        giver * self.seats + taker
    }

    fn between(&self, giver: usize, taker: usize) -> &[Arc] {
        let pair = self.pair(giver, taker);
        &self.arcs[self.starts[pair]..self.starts[pair + 1]]
    }

    fn given_by(&self, giver: usize) -> std::ops::Range<usize> {
        self.starts[self.pair(giver, 0)]..self.starts[self.pair(giver + 1, 0)]
    }

    /// Lists every possible shift, by a counting sort on its pair of seats.
    fn sort_shifts(&mut self, core: &Core) {
        let seats = core.seats.len();
        let pair = |shift: &Shift| core.slots[shift.from].seat * seats + core.slots[shift.to].seat;
        self.seats = seats;
        self.unsorted.clear();
        for lot in &core.lots {
            for from in lot.clone().filter(|&from| core.slots[from].amount > 0) {
                let others = lot.clone().filter(|&to| to != from);
                self.unsorted.extend(others.map(|to| Shift { from, to }));
            }
        }
        // Counted two places on, so that filling in the arcs leaves each pair's start at its own place.
        self.starts.clear();
        self.starts.resize(seats * seats + 2, 0);
        for shift in &self.unsorted {
            self.starts[pair(shift) + 2] += 1;
        }
        for index in 2..self.starts.len() {
            self.starts[index] += self.starts[index - 1];
        }
        self.arcs.resize(self.unsorted.len(), Arc::default());
        for shift in &self.unsorted {
            let next = &mut self.starts[pair(shift) + 1];
            self.arcs[*next].shift = *shift;
            *next += 1;
        }
    }

    fn cost_shifts(&mut self, core: &Core, costs: &StepCosts, best: &mut Move) {
        self.now.clear();
        self.now.extend(costs.people.iter().map(|cost| cost.now()));
        self.cheapest.clear();
        self.cheapest.resize(self.seats * self.seats, f32::INFINITY);
        self.blocks.clear();
        self.block_starts.clear();
        self.least_tails.clear();
        for giver in 0..self.seats {
            self.block_starts.push(self.blocks.len());
            self.cost_shifts_from(giver, core, costs, best);
        }
        self.block_starts.push(self.blocks.len());
    }

    fn cost_shifts_from(&mut self, giver: usize, core: &Core, costs: &StepCosts, best: &mut Move) {
        let misses_now = costs.misses.at(0.0);
        let mut least_tail = f32::INFINITY;
        let given = self.given_by(giver);
        for arcs in self.arcs[given].chunks_mut(WIDTH) {
            let mut block = Block::PADDING;
            for (column, arc) in arcs.iter_mut().enumerate() {
                let from = &core.slots[arc.shift.from];
                let to = &core.slots[arc.shift.to];
                let taker = to.seat;
                let misses = costs.misses.at(to.excess_misses - from.excess_misses) - misses_now;
                let band = costs.band_pull * (to.time - from.time);
                let cost = to.reduced - from.reduced + misses + band;
                let at_giver = costs.people[giver].at(-from.time, -from.baseline) - self.now[giver];
                let at_taker = costs.people[taker].at(to.time, to.baseline) - self.now[taker];
                *arc = Arc {
                    shift: arc.shift,
                    giver,
                    taker,
                    time_out: from.time,
                    time_in: to.time,
                    baseline: to.baseline,
                    cost,
                    head: cost + at_giver,
                    tail: cost + at_taker,
                    tabu: to.tabu_until > costs.step,
                };
                if costs.allows(giver, taker) {
                    consider(best, arc.head + at_taker, &[arc], costs);
                }
                let cheapest = &mut self.cheapest[giver * self.seats + taker];
                *cheapest = lesser(cost, *cheapest);
                block.set(column, arc);
                least_tail = lesser(block.tail[column], least_tail);
            }
            self.blocks.push(block);
        }
        self.least_tails.push(least_tail);
    }
}
