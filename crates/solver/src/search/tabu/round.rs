//! One round of tabu search on one core.

use super::core::Core;
use super::moves::{Shift, StepCosts};
use super::penalties::Penalties;
use super::person_cost::{Hinge, PersonCost};
use super::scanner::Scanner;
use crate::search::model::Model;
use crate::search::pricing::{BandTarget, Relaxation};
use crate::search::rng::Rng;
use crate::search::score::Score;
use crate::search::solution::{Solution, Totals};

/// A task may not go back for 2 to 4 steps. Shifting penalties keep longer cycles away.
const SHORTEST_TENURE: u32 = 2;
const TENURES: usize = 3;
/// A tabu move is allowed if it beats the round's best by this many typical costs.
const ASPIRATION_MARGIN: f64 = 1e-4;
/// How often a valid plan's move must involve one person drawn at random, which is quicker and varies the path.
const PIVOT_CHANCE: f32 = 0.5;
/// The same for the person that the round dwells on.
const FOCUS_CHANCE: f32 = 0.8;
/// A kick is the most promising of this many shifts drawn at random, among those that change the cost by at least
/// so many typical costs.
const KICK_DRAWS: usize = 50;
const LEAST_KICK: f32 = 0.01;

pub(super) struct Round {
    core: Core,
    band_target: BandTarget,
    totals: Totals,
    score: Score,
    /// By seat.
    person_costs: Vec<PersonCost<f32>>,
    scanner: Scanner,
    step: u32,
    /// The round ends after this many steps without a better plan.
    patience: u32,
    /// How many of the first steps are kicks.
    kicks: u32,
    /// The reduced costs of the current plan, less those of the first.
    reduced: f64,
    best: Best,
}

/// The best plan of the round, which starts as the plan that the round was given.
struct Best {
    /// By slot.
    amounts: Vec<u32>,
    score: Score,
    step: u32,
    /// Its guiding cost, as of the step after it was found.
    cost: Option<f64>,
}

impl Round {
    pub(super) fn new(
        core: Core,
        from: &Solution,
        band_target: BandTarget,
        patience: u32,
        kicks: u32,
    ) -> Self {
        Self {
            best: Best {
                amounts: core.slots.iter().map(|slot| slot.amount).collect(),
                score: from.score.clone(),
                step: 0,
                cost: None,
            },
            core,
            band_target,
            totals: from.totals.clone(),
            score: from.score.clone(),
            person_costs: Vec::new(),
            scanner: Scanner::default(),
            step: 0,
            patience,
            kicks,
            reduced: 0.0,
        }
    }

    pub(super) fn is_over(&self) -> bool {
        self.step - self.best.step >= self.patience
    }

    /// Makes the best move that is allowed, even if it is for the worse.
    pub(super) fn step(
        &mut self,
        model: &Model,
        relaxation: &Relaxation,
        penalties: &mut Penalties,
        rng: &mut Rng,
    ) {
        self.step += 1;
        let prices = &relaxation.prices;
        let misses = penalties.misses(model, prices, &self.totals);
        let cost_of = |&person| penalties.person_cost(model, prices, &self.totals, person);
        self.person_costs.clear();
        self.person_costs
            .extend(self.core.seats.iter().map(cost_of));
        let aspiration = self.aspiration(model, misses);
        let costs = StepCosts {
            people: &self.person_costs,
            misses,
            band_pull: self.band_target.pull(self.totals.counted),
            step: self.step,
            pivot: self.pivot(model, rng),
            aspiration,
        };
        if self.step <= self.kicks {
            self.kick(model, rng);
        } else if let Some(chosen) = self.scanner.best_move(&self.core, &costs) {
            let times = chosen.repeats(&self.core, &costs);
            for &shift in chosen.shifts() {
                let tenure = SHORTEST_TENURE + rng.below(TENURES) as u32;
                self.apply(model, shift, times, tenure);
            }
        }

        self.totals.write_score(model, &mut self.score);
        let is_best = self.score < self.best.score;
        if is_best {
            self.remember_best();
        }
        let acceptable = self.score.is_valid() || (self.breaches_no_more_than_best() && !is_best);
        penalties.adapt(model, &self.totals, self.core.people(), acceptable);
    }

    /// The change in guiding cost that would beat the round's best.
    fn aspiration(&mut self, model: &Model, misses: Hinge<f32>) -> f32 {
        let of_people: f32 = self.person_costs.iter().map(PersonCost::now).sum();
        let cost = self.reduced + f64::from(of_people + misses.at(0.0));
        let best_cost = *self.best.cost.get_or_insert(cost);
        (best_cost - cost - ASPIRATION_MARGIN * model.scale.cost) as f32
    }

    fn remember_best(&mut self) {
        self.best.score.clone_from(&self.score);
        for (amount, slot) in self.best.amounts.iter_mut().zip(&self.core.slots) {
            *amount = slot.amount;
        }
        self.best.step = self.step;
        self.best.cost = None;
    }

    fn breaches_no_more_than_best(&self) -> bool {
        self.score.over_cap == 0 && self.score.breach <= self.best.score.breach
    }

    /// Someone in breach. Otherwise moves that cost nothing, among people with time to spare, would always win.
    fn pivot(&self, model: &Model, rng: &mut Rng) -> Option<usize> {
        let people = self.core.people();
        let in_breach =
            || (0..people.len()).filter(|&seat| self.totals.is_in_breach(model, people[seat]));
        let count = in_breach().count();
        // A breach that the best plan has too may be unavoidable, so it gets only half of the steps.
        if count > 0 && (!self.breaches_no_more_than_best() || rng.below(2) == 0) {
            in_breach().nth(rng.below(count))
        } else if self.core.focus.is_some() && rng.unit() < FOCUS_CHANCE {
            self.core.focus
        } else {
            (rng.unit() < PIVOT_CHANCE).then(|| rng.below(people.len()))
        }
    }

    fn apply(&mut self, model: &Model, shift: Shift, times: u32, tenure: u32) {
        self.add(model, shift.from, -i64::from(times));
        self.add(model, shift.to, i64::from(times));
        let left = &mut self.core.slots[shift.from];
        left.tabu_until = left.tabu_until.max(self.step + tenure);
    }

    fn add(&mut self, model: &Model, slot: usize, count: i64) {
        let slot = &mut self.core.slots[slot];
        slot.amount = (i64::from(slot.amount) + count) as u32;
        self.reduced += count as f64 * f64::from(slot.reduced);
        let lot = &model.lots[slot.lot];
        self.totals
            .add(model, lot, &model.offers[slot.offer], count);
    }

    /// Forces a shift that changes the cost a good deal, and forbids its undoing for half of the round.
    /// Where many moves cost nothing, the search would otherwise never pay to leave their plateau.
    fn kick(&mut self, model: &Model, rng: &mut Rng) {
        let slots = &self.core.slots;
        let change = |shift: &Shift| slots[shift.to].reduced - slots[shift.from].reduced;
        let drawn = (0..KICK_DRAWS).filter_map(|_| self.draw_shift(rng));
        let telling =
            drawn.filter(|shift| change(shift).abs() > LEAST_KICK * model.scale.cost as f32);
        if let Some(shift) = telling.min_by(|a, b| change(a).total_cmp(&change(b))) {
            self.apply(model, shift, 1, self.patience / 2);
        }
    }

    fn draw_shift(&self, rng: &mut Rng) -> Option<Shift> {
        let lots = &self.core.lots;
        let lot = lots.get(rng.below(lots.len().max(1)))?;
        let held = || lot.clone().filter(|&slot| self.core.slots[slot].amount > 0);
        Some(Shift {
            from: held().nth(rng.below(held().count()))?,
            to: lot.start + rng.below(lot.len()),
        })
    }

    /// Brings the plan that the round was given up to the round's best. Returns whether that is any better.
    pub(super) fn keep_best(&self, model: &Model, solution: &mut Solution) -> bool {
        for (slot, &amount) in self.core.slots.iter().zip(&self.best.amounts) {
            let change = i64::from(amount) - i64::from(solution.amounts[slot.offer]);
            solution.amounts[slot.offer] = amount;
            let lot = &model.lots[slot.lot];
            solution
                .totals
                .add(model, lot, &model.offers[slot.offer], change);
        }
        solution.score.clone_from(&self.best.score);
        debug_assert!(
            solution.score == Solution::new(model, solution.amounts.clone()).score,
            "deltas drifted from a recount"
        );
        self.best.step > 0
    }
}
