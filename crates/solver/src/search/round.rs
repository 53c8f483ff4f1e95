//! One round of tabu search on one core.

use super::Guide;
use super::anchor::Anchor;
use super::core::Core;
use super::curve::{Curve, Hinge};
use super::dice::Dice;
use super::ledger::{Draft, Ledger, Standing};
use super::model::Model;
use super::moves::{Move, Scanner, Scores, Shift};
use super::penalties::Penalties;

/// A task may not go back for 2 to 4 steps. Shifting penalties keep longer cycles away.
const SHORTEST_TENURE: u32 = 2;
const TENURES: usize = 3;
/// How often a valid plan's move must involve one person drawn at random, which is quicker and varies the path.
const PIVOT_CHANCE: f32 = 0.5;

/// A kick is the most promising of this many shifts drawn at random.
const KICK_DRAWS: usize = 50;

/// The same for the person that the round dwells on.
const SPOTLIGHT_CHANCE: f32 = 0.8;

pub(super) struct Round {
    core: Core,
    anchor: Anchor,
    ledger: Ledger,
    standing: Standing,
    curves: Vec<Curve<f32>>,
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
    amounts: Vec<u32>,
    standing: Standing,
    step: u32,
    score: Option<f64>,
}

impl Round {
    pub(super) fn new(core: Core, from: &Draft, anchor: Anchor, patience: u32, kicks: u32) -> Self {
        let amounts = core.slots.iter().map(|slot| slot.amount).collect();
        Self {
            best: Best {
                amounts,
                standing: from.standing.clone(),
                step: 0,
                score: None,
            },
            core,
            anchor,
            ledger: from.ledger.clone(),
            standing: from.standing.clone(),
            curves: Vec::new(),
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
        guide: &Guide,
        penalties: &mut Penalties,
        dice: &mut Dice,
    ) {
        self.step += 1;
        let misses = penalties.misses(model, &guide.prices, &self.ledger);
        self.curves.clear();
        let curves = self
            .core
            .seats
            .iter()
            .map(|&person| penalties.curve(model, &guide.prices, &self.ledger, person));
        self.curves.extend(curves);
        let score = self.reduced
            + f64::from(
                self.curves
                    .iter()
                    .map(|curve| curve.at(0.0, 0.0))
                    .sum::<f32>()
                    + misses.at(0.0),
            );
        let best_score = *self.best.score.get_or_insert(score);
        let aspiration = (best_score - score - 1e-4 * model.scale.cost) as f32;

        let scores = Scores {
            curves: &self.curves,
            misses,
            band_pull: self.anchor.pull(self.ledger.counted),
            step: self.step,
            pivot: self.pivot(model, dice),
            aspiration,
        };
        if self.step <= self.kicks {
            self.kick(model, dice);
        } else if let Some(chosen) = self.scanner.best_move(&self.core, &scores) {
            let times = self.repeats(&chosen, misses);
            for &shift in chosen.shifts() {
                self.apply(
                    model,
                    shift,
                    times,
                    SHORTEST_TENURE + dice.below(TENURES) as u32,
                );
            }
        }

        self.ledger.restate(model, &mut self.standing);
        if self.standing < self.best.standing {
            self.best.standing.clone_from(&self.standing);
            self.best
                .amounts
                .iter_mut()
                .zip(&self.core.slots)
                .for_each(|(amount, slot)| *amount = slot.amount);
            (self.best.step, self.best.score) = (self.step, None);
        }
        let best = &self.best.standing;
        let acceptable = self.standing.over_cap == 0
            && self.standing.breach <= best.breach
            && self.best.step != self.step
            || self.standing.is_valid();
        let people = &self.core.seats[..self.core.seats.len() - 1];
        penalties.adapt(model, &self.ledger, people, acceptable);
    }

    /// Someone in breach. Otherwise moves that cost nothing, among people with time to spare, would always win.
    fn pivot(&self, model: &Model, dice: &mut Dice) -> Option<usize> {
        let people = &self.core.seats[..self.core.seats.len() - 1];
        let unavoidable =
            self.standing.over_cap == 0 && self.standing.breach <= self.best.standing.breach;
        let in_breach =
            || (0..people.len()).filter(|&seat| self.ledger.is_in_breach(model, people[seat]));
        match in_breach().count() {
            count if count > 0 && (!unavoidable || dice.below(2) == 0) => {
                in_breach().nth(dice.below(count))
            }
            _ if self.core.spotlight.is_some() && dice.unit() < SPOTLIGHT_CHANCE => {
                self.core.spotlight
            }
            _ => (dice.unit() < PIVOT_CHANCE).then(|| dice.below(people.len())),
        }
    }

    /// The change in score from making a move `times` over, worked out afresh from its shifts.
    fn delta(&self, chosen: &Move, misses: Hinge<f32>, times: f32) -> f32 {
        let mut changes: Vec<(usize, f32, f32)> = Vec::with_capacity(6);
        let (mut reduced, mut excess_misses) = (0.0, 0.0);
        for (slot, times) in chosen
            .shifts()
            .iter()
            .flat_map(|shift| [(shift.from, -times), (shift.to, times)])
        {
            let slot = &self.core.slots[slot];
            reduced += times * slot.reduced;
            excess_misses += times * slot.excess_misses;
            match changes.iter_mut().find(|change| change.0 == slot.seat) {
                Some(change) => {
                    *change = (
                        slot.seat,
                        change.1 + times * slot.time,
                        change.2 + times * slot.baseline,
                    )
                }
                None => changes.push((slot.seat, times * slot.time, times * slot.baseline)),
            }
        }
        let at_person = |&(seat, time, baseline): &(usize, f32, f32)| {
            self.curves[seat].at(time, baseline) - self.curves[seat].at(0.0, 0.0)
        };
        reduced + changes.iter().map(at_person).sum::<f32>() + misses.at(excess_misses)
            - misses.at(0.0)
    }

    /// How many identical tasks the move should carry: the amount doubles for as long as that pays.
    fn repeats(&self, chosen: &Move, misses: Hinge<f32>) -> u32 {
        let most = chosen
            .shifts()
            .iter()
            .map(|shift| self.core.slots[shift.from].amount)
            .min()
            .unwrap_or(1);
        let (mut times, mut delta) = (1, chosen.delta);
        while delta < 0.0 && 2 * times <= most {
            let doubled = self.delta(chosen, misses, (2 * times) as f32);
            if doubled >= delta {
                break;
            }
            (times, delta) = (2 * times, doubled);
        }
        times
    }

    fn apply(&mut self, model: &Model, shift: Shift, times: u32, tenure: u32) {
        for (slot, count) in [
            (shift.from, -i64::from(times)),
            (shift.to, i64::from(times)),
        ] {
            let slot = &mut self.core.slots[slot];
            slot.amount = (i64::from(slot.amount) + count) as u32;
            self.reduced += count as f64 * f64::from(slot.reduced);
            self.ledger.add(
                model,
                &model.lots[slot.lot],
                &model.offers[slot.offer],
                count,
            );
        }
        let left = &mut self.core.slots[shift.from];
        left.tabu_until = left.tabu_until.max(self.step + tenure);
    }

    /// Forces a shift that changes the cost a good deal, and forbids its undoing for half of the round.
    /// Where many moves cost nothing, the search would otherwise never pay to leave their plateau.
    fn kick(&mut self, model: &Model, dice: &mut Dice) {
        let slots = &self.core.slots;
        let draw = |_| {
            let lot = self
                .core
                .lots
                .get(dice.below(self.core.lots.len().max(1)))?;
            let held = || lot.clone().filter(|&slot| slots[slot].amount > 0);
            let shift = Shift {
                from: held().nth(dice.below(held().count()))?,
                to: lot.start + dice.below(lot.len()),
            };
            Some((slots[shift.to].reduced - slots[shift.from].reduced, shift))
        };
        let drawn = (0..KICK_DRAWS)
            .filter_map(draw)
            .filter(|&(change, _)| change.abs() > 0.01 * model.scale.cost as f32);
        if let Some((_, shift)) = drawn.min_by(|a, b| a.0.total_cmp(&b.0)) {
            self.apply(model, shift, 1, self.patience / 2);
        }
    }

    /// Brings the plan that the round was given up to the round's best. Returns whether that is any better.
    pub(super) fn keep_best(&self, model: &Model, draft: &mut Draft) -> bool {
        for (slot, &amount) in self.core.slots.iter().zip(&self.best.amounts) {
            let change = i64::from(amount) - i64::from(draft.amounts[slot.offer]);
            draft.amounts[slot.offer] = amount;
            draft.ledger.add(
                model,
                &model.lots[slot.lot],
                &model.offers[slot.offer],
                change,
            );
        }
        draft.standing.clone_from(&self.best.standing);
        debug_assert!(
            draft.standing == Draft::new(model, draft.amounts.clone()).standing,
            "deltas drifted from a recount"
        );
        self.best.step > 0
    }
}
