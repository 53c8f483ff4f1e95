//! Finds the best shift, swap or chain in the core. This is where the time goes.

use wide::f32x4;

use super::core::Core;
use super::curve::{Curve, Hinge};

const LANES: usize = 4;

/// One task passing from a slot to another of its lot.
#[derive(Clone, Copy, Default)]
pub(super) struct Shift {
    pub(super) from: usize,
    pub(super) to: usize,
}

/// Shifts made together, each starting from the person that the last one ended at.
#[derive(Clone, Copy)]
pub(super) struct Move {
    shifts: [Shift; 3],
    length: usize,
    /// The change in score.
    pub(super) delta: f32,
}

/// The score of the current plan, in parts.
pub(super) struct Scores<'a> {
    pub(super) curves: &'a [Curve<f32>],
    pub(super) misses: Hinge<f32>,
    /// The cost of one more unit of the team's workload.
    pub(super) band_pull: f32,
    pub(super) step: u32,
    /// The seat that the move must involve, if any.
    pub(super) pivot: Option<usize>,
    /// A tabu move is allowed if its delta is below this.
    pub(super) aspiration: f32,
}

/// A shift with its effects worked out.
#[derive(Clone, Copy, Default)]
struct Arc {
    shift: Shift,
    giver: usize,
    taker: usize,
    time_out: f32,
    time_in: f32,
    baseline: f32,
    /// The change in the parts of the score that belong to neither person.
    cost: f32,
    /// That, with the change at the giver.
    head: f32,
    /// The same with the change at the taker.
    tail: f32,
    tabu: bool,
}

/// Four arcs from one giver, side by side.
#[derive(Clone, Copy)]
struct Block {
    time_out: [f32; LANES],
    baseline: [f32; LANES],
    taker: [f32; LANES],
    /// The cost with the change at the taker. Infinite where tabu, and in padding.
    tail: [f32; LANES],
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
    least_tails: Vec<f32>,
    now: Vec<f32>,
}

impl Scores<'_> {
    fn allows(&self, seats: &[usize]) -> bool {
        self.pivot.is_none_or(|pivot| seats.contains(&pivot))
    }
}

impl Move {
    pub(super) fn shifts(&self) -> &[Shift] {
        &self.shifts[..self.length]
    }

    #[inline]
    fn consider(&mut self, delta: f32, arcs: &[&Arc], aspiration: f32) {
        if delta < self.delta && (delta < aspiration || arcs.iter().all(|arc| !arc.tabu)) {
            for (shift, arc) in self.shifts.iter_mut().zip(arcs) {
                *shift = arc.shift;
            }
            (self.length, self.delta) = (arcs.len(), delta);
        }
    }
}

impl Scanner {
    pub(super) fn best_move(&mut self, core: &Core, scores: &Scores) -> Option<Move> {
        let mut best = Move {
            shifts: Default::default(),
            length: 0,
            delta: f32::INFINITY,
        };
        self.sort_shifts(core);
        self.score_shifts(core, scores, &mut best);
        self.scan_swaps(core, scores, &mut best);
        self.scan_chains(scores, &mut best);
        self.scan_rings(core, scores, &mut best);
        (best.length > 0).then_some(best)
    }

    fn between(&self, giver: usize, taker: usize) -> &[Arc] {
        let pair = giver * self.seats + taker;
        &self.arcs[self.starts[pair]..self.starts[pair + 1]]
    }

    fn given_by(&self, giver: usize) -> &[Arc] {
        &self.arcs[self.starts[giver * self.seats]..self.starts[(giver + 1) * self.seats]]
    }

    /// Lists every possible shift, by a counting sort on its pair of seats.
    fn sort_shifts(&mut self, core: &Core) {
        let seats = core.seats.len();
        let pair = |shift: &Shift| core.slots[shift.from].seat * seats + core.slots[shift.to].seat;
        self.seats = seats;
        self.unsorted.clear();
        for lot in &core.lots {
            for from in lot.clone().filter(|&from| core.slots[from].amount > 0) {
                self.unsorted.extend(
                    lot.clone()
                        .filter(|&to| to != from)
                        .map(|to| Shift { from, to }),
                );
            }
        }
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

    fn score_shifts(&mut self, core: &Core, scores: &Scores, best: &mut Move) {
        let seats = self.seats;
        self.now.clear();
        self.now
            .extend(scores.curves.iter().map(|curve| curve.at(0.0, 0.0)));
        self.cheapest.clear();
        self.cheapest.resize(seats * seats, f32::INFINITY);
        self.blocks.clear();
        self.block_starts.clear();
        self.least_tails.clear();
        let misses_now = scores.misses.at(0.0);
        for giver in 0..seats {
            self.block_starts.push(self.blocks.len());
            let mut least_tail = f32::INFINITY;
            for arcs in self.arcs[self.starts[giver * seats]..self.starts[(giver + 1) * seats]]
                .chunks_mut(LANES)
            {
                let zero = [0.0; LANES];
                let mut block = Block {
                    time_out: zero,
                    baseline: zero,
                    taker: zero,
                    tail: [f32::INFINITY; LANES],
                };
                for (lane, arc) in arcs.iter_mut().enumerate() {
                    let (from, to) = (&core.slots[arc.shift.from], &core.slots[arc.shift.to]);
                    let misses =
                        scores.misses.at(to.excess_misses - from.excess_misses) - misses_now;
                    let cost = to.reduced - from.reduced
                        + misses
                        + scores.band_pull * (to.time - from.time);
                    let head = cost
                        + (scores.curves[giver].at(-from.time, -from.baseline) - self.now[giver]);
                    let at_taker =
                        scores.curves[to.seat].at(to.time, to.baseline) - self.now[to.seat];
                    let (time_out, time_in, tabu) =
                        (from.time, to.time, to.tabu_until > scores.step);
                    *arc = Arc {
                        shift: arc.shift,
                        giver,
                        taker: to.seat,
                        time_out,
                        time_in,
                        baseline: to.baseline,
                        cost,
                        head,
                        tail: cost + at_taker,
                        tabu,
                    };
                    if scores.allows(&[giver, to.seat]) {
                        best.consider(head + at_taker, &[arc], scores.aspiration);
                    }

                    let cheapest = &mut self.cheapest[giver * seats + to.seat];
                    *cheapest = if cost < *cheapest { cost } else { *cheapest };
                    (
                        block.time_out[lane],
                        block.baseline[lane],
                        block.taker[lane],
                    ) = (time_out, arc.baseline, to.seat as f32);
                    if !tabu {
                        block.tail[lane] = arc.tail;
                        least_tail = if block.tail[lane] < least_tail {
                            block.tail[lane]
                        } else {
                            least_tail
                        };
                    }
                }
                self.blocks.push(block);
            }
            self.least_tails.push(least_tail);
        }
        self.block_starts.push(self.blocks.len());
    }

    /// The change at the person who takes `incoming` and gives `outgoing`.
    #[inline]
    fn through(&self, scores: &Scores, incoming: &Arc, outgoing: &Arc) -> f32 {
        let (time, baseline) = (
            incoming.time_in - outgoing.time_out,
            incoming.baseline - outgoing.baseline,
        );
        scores.curves[incoming.taker].at(time, baseline) - self.now[incoming.taker]
    }

    // No person's part can fall below zero, so `now` is the most that a move can gain there. That prunes each scan.

    fn scan_swaps(&self, core: &Core, scores: &Scores, best: &mut Move) {
        for first in self
            .arcs
            .iter()
            .filter(|arc| arc.giver < arc.taker && scores.allows(&[arc.giver, arc.taker]))
        {
            let at_least = first.cost - self.now[first.giver] - self.now[first.taker];
            if at_least + self.cheapest[first.taker * self.seats + first.giver] >= best.delta {
                continue;
            }
            for second in self.between(first.taker, first.giver) {
                if at_least + second.cost < best.delta
                    && core.slots[first.shift.from].lot != core.slots[second.shift.from].lot
                {
                    let at_people =
                        self.through(scores, first, second) + self.through(scores, second, first);
                    best.consider(
                        first.cost + second.cost + at_people,
                        &[first, second],
                        scores.aspiration,
                    );
                }
            }
        }
    }

    /// A gives to B, who gives another task to C.
    fn scan_chains(&self, scores: &Scores, best: &mut Move) {
        for first in self.arcs.iter().filter(|arc| !arc.tabu) {
            let middle = first.taker;
            let so_far = first.head - self.now[middle];
            if so_far + self.least_tails[middle] >= best.delta {
                continue;
            }
            if let Some(pivot) = scores
                .pivot
                .filter(|&pivot| pivot != first.giver && pivot != middle)
            {
                for second in self.between(middle, pivot) {
                    best.consider(
                        first.head + self.through(scores, first, second) + second.tail,
                        &[first, second],
                        scores.aspiration,
                    );
                }
                continue;
            }
            let curve = scores.curves[middle].widen();
            let (time_in, baseline_in) =
                (f32x4::splat(first.time_in), f32x4::splat(first.baseline));
            let origin = f32x4::splat(first.giver as f32);
            let mut to_beat = f32x4::splat(best.delta - so_far);
            for (index, block) in self.blocks
                [self.block_starts[middle]..self.block_starts[middle + 1]]
                .iter()
                .enumerate()
            {
                let at_middle = curve.at(
                    time_in - f32x4::from(block.time_out),
                    baseline_in - f32x4::from(block.baseline),
                );
                let rest = at_middle + f32x4::from(block.tail);
                let better =
                    (rest.simd_lt(to_beat) & f32x4::from(block.taker).simd_ne(origin)).to_bitmask();
                if better != 0 {
                    for lane in (0..LANES).filter(|lane| better >> lane & 1 == 1) {
                        let second = &self.given_by(middle)[index * LANES + lane];
                        best.consider(
                            so_far + rest.to_array()[lane],
                            &[first, second],
                            scores.aspiration,
                        );
                    }
                    to_beat = f32x4::splat(best.delta - so_far);
                }
            }
        }
    }

    /// A chain that closes: C gives a third task to A. It is the smallest move left when everyone is full.
    fn scan_rings(&self, core: &Core, scores: &Scores, best: &mut Move) {
        let lot = |arc: &Arc| core.slots[arc.shift.from].lot;
        for a in scores.pivot.map_or(0..self.seats, |pivot| pivot..pivot + 1) {
            // Without a pivot, each ring is met once: from its lowest seat.
            let others = if scores.pivot.is_some() {
                0..self.seats
            } else {
                a + 1..self.seats
            };
            for b in others
                .clone()
                .filter(|&b| self.cheapest[a * self.seats + b].is_finite())
            {
                for c in others.clone() {
                    let gain = self.now[a] + self.now[b] + self.now[c];
                    let (onward, back) = (
                        self.cheapest[b * self.seats + c],
                        self.cheapest[c * self.seats + a],
                    );
                    if self.cheapest[a * self.seats + b] + onward + back - gain >= best.delta {
                        continue;
                    }
                    for first in self.between(a, b) {
                        if first.tabu || first.cost + onward + back - gain >= best.delta {
                            continue;
                        }
                        for second in self.between(b, c).iter().filter(|second| !second.tabu) {
                            let so_far =
                                first.cost + second.cost + self.through(scores, first, second);
                            if so_far + back - self.now[a] - self.now[c] >= best.delta {
                                continue;
                            }
                            for third in self.between(c, a) {
                                let closing = third.cost
                                    + self.through(scores, second, third)
                                    + self.through(scores, third, first);
                                if so_far + closing < best.delta
                                    && (lot(first) != lot(second) || lot(first) != lot(third))
                                {
                                    best.consider(
                                        so_far + closing,
                                        &[first, second, third],
                                        scores.aspiration,
                                    );
                                }
                            }
                        }
                    }
                }
            }
        }
    }
}
