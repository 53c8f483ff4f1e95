//! Runs round after round from the best plan, each longer than the last.

use super::day::Day;
use super::deal::{deal, deal_to_holders};
use super::ranked::Ranked;
use super::round::{Round, Setting};
use super::takers::Takers;
use super::weights::{Stakes, between};
use crate::search::model::Model;
use crate::search::pricing::Relaxation;
use crate::search::rng::Rng;
use crate::search::score::Level;
use crate::search::tabu::round_to_whole;

/// A step tries this many moves, which takes about as long as a step of the tabu search.
const MOVES_PER_STEP: u64 = 256;
/// The first round's moves: so many a task, within a range.
const FIRST_MOVES_PER_TASK: u64 = 60;
const LEAST_MOVES: u64 = 4_000;
const MOST_FIRST_MOVES: u64 = 300_000;
/// Each round is longer than the last by this factor, until it has this many moves a task.
const GROWTH: f64 = 2.0;
const MOST_MOVES_PER_TASK: u64 = 3_000;
/// Or this many for each pair of tasks, since a very small day gains more from many rounds than from long ones.
const MOST_MOVES_PER_PAIR: u64 = 50;
/// How much hotter a round may start where lateness or a breach is unmet.
const MOST_HEAT: f64 = 20.0;
/// A day with no more tasks than this has rounds to spare. Every other one may be hot enough for any priority.
const FEW_TASKS: usize = 100;
/// Less lateness than this, in tasks, is not worth more heat.
const LEAST_RISK: f64 = 0.05;
/// A re-plan starts from the plan as it is if more than this share of the tasks is held.
const MOSTLY_HELD: f64 = 0.8;

/// A search in a hurry does not count a smaller gain.
const LEAST_GAIN: f64 = 3e-3;
/// It starts no round after this many moves, and none after this many without a gain.
const HURRIED_LENGTH: Moves = Moves {
    per_task: 700,
    least: 600_000,
    most: 2_000_000,
};
const HURRIED_PATIENCE: Moves = Moves {
    per_task: 300,
    least: 200_000,
    most: 600_000,
};
/// Both are this many times longer while many tasks are late.
const EFFORT_WHILE_LATE: u64 = 4;
const THOROUGH_PATIENCE: Moves = Moves {
    per_task: 100_000,
    least: 5_000_000,
    most: 500_000_000,
};

/// A number of moves that follows the size of the day.
struct Moves {
    per_task: u64,
    least: u64,
    most: u64,
}

pub(super) struct Annealing {
    pub(super) best: Ranked,
    takers: Takers,
    round: Round,
    rounds: u64,
    round_moves: u64,
    /// The moves of all rounds so far, and of those since the last gain.
    moves: u64,
    idle_moves: u64,
}

impl Moves {
    fn on(&self, day: &Day) -> u64 {
        (self.per_task * day.tasks.len() as u64).clamp(self.least, self.most)
    }
}

impl Annealing {
    pub(super) fn new(model: &Model, day: &Day, relaxation: &Relaxation, rng: &mut Rng) -> Self {
        let takers = Takers::new(model, |offer| relaxation.reduced[offer].into());
        let held = model.lots.iter().filter(|lot| lot.holder.is_some());
        let held: f64 = held.map(|lot| f64::from(lot.count)).sum();
        let dealt = deal(model, day, &takers, &round_to_whole(model, relaxation, rng));
        let mut best = Ranked::new(model, day, dealt);
        if model.is_replan() {
            let as_it_is = Ranked::new(model, day, deal_to_holders(model, day, &takers));
            if held > MOSTLY_HELD * model.tasks() || as_it_is.score <= best.score {
                best = as_it_is;
            }
        }
        let by_size = FIRST_MOVES_PER_TASK * day.tasks.len() as u64;
        let round_moves = by_size.clamp(LEAST_MOVES, MOST_FIRST_MOVES);
        let setting = setting(model, day, &best, 0, round_moves, rng);
        Self {
            round: Round::new(model, day, &best, &setting),
            takers,
            best,
            rounds: 0,
            round_moves,
            moves: 0,
            idle_moves: 0,
        }
    }

    /// Returns whether the search goes on.
    pub(super) fn step(&mut self, model: &Model, day: &Day, thorough: bool, rng: &mut Rng) -> bool {
        if (0..MOVES_PER_STEP).all(|_| self.round.try_move(model, day, &self.takers, rng)) {
            return true;
        }
        let result = self.round.result(model, day);
        self.rounds += 1;
        self.moves += self.round_moves;
        self.idle_moves += self.round_moves;
        let least_gain = if thorough { 0.0 } else { LEAST_GAIN };
        if result.score.is_below(&self.best.score, least_gain) {
            self.idle_moves = 0;
        }
        if result.score <= self.best.score {
            self.best = result;
        }
        if self.is_spent(day, thorough) {
            return false;
        }
        let longer = (self.round_moves as f64 * GROWTH) as u64;
        let tasks = day.tasks.len() as u64;
        let longest = MOST_MOVES_PER_TASK.min(MOST_MOVES_PER_PAIR * tasks) * tasks;
        self.round_moves = longer.min(longest).max(LEAST_MOVES);
        let setting = setting(model, day, &self.best, self.rounds, self.round_moves, rng);
        self.round = Round::new(model, day, &self.best, &setting);
        true
    }

    /// The best plan, counting the round that is under way.
    pub(super) fn best_so_far(&self, model: &Model, day: &Day) -> Ranked {
        let current = self.round.result(model, day);
        if current.score < self.best.score {
            current
        } else {
            self.best.clone()
        }
    }

    fn is_spent(&self, day: &Day, thorough: bool) -> bool {
        if thorough {
            self.idle_moves >= THOROUGH_PATIENCE.on(day)
        } else {
            let effort = if self.best.unmet_priority.is_some() {
                EFFORT_WHILE_LATE
            } else {
                1
            };
            self.idle_moves >= effort * HURRIED_PATIENCE.on(day)
                || self.moves >= effort * HURRIED_LENGTH.on(day)
        }
    }
}

/// How the next round is to run from this plan.
fn setting(
    model: &Model,
    day: &Day,
    from: &Ranked,
    rounds: u64,
    moves: u64,
    rng: &mut Rng,
) -> Setting {
    let mut stakes = Stakes::new(model, day, from);
    let could_mend_all = from.totals.leaves_little_over(model) && stakes.tightness < 1.0;
    // A plan that mends a level entirely wins whatever it moves, so every other round tries for that.
    if could_mend_all && rounds.is_multiple_of(2) {
        stakes.move_lateness = 0.0;
        stakes.move_level = Level::Objective;
    }
    let is_stuck = rounds > 0 && (from.extra_risk > LEAST_RISK || from.score.breach > 0);
    let heat = if !is_stuck {
        1.0
    } else if day.tasks.len() <= FEW_TASKS && rounds % 2 == 1 {
        let heaviest = day.weights.first().copied().unwrap_or(1.0);
        rng.log_uniform(MOST_HEAT, MOST_HEAT * f64::from(heaviest))
    } else {
        between(rng.log_uniform(1.0, MOST_HEAT), MOST_HEAT, stakes.tightness)
    };
    Setting {
        stakes,
        moves,
        heat,
        refines_at_length: could_mend_all,
    }
}
