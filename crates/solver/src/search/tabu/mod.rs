//! The tabu search. It runs round after round, each on a new core, and starts afresh when they stop paying.

mod candidates;
mod core;
mod moves;
mod penalties;
mod person_cost;
mod round;
mod rounding;
mod scanner;
mod subteam;

use self::core::Core;
use self::penalties::Penalties;
use self::round::Round;
pub(super) use self::rounding::round_to_whole;
use self::subteam::Subteams;
pub(super) use self::subteam::is_whole_team;
use super::model::Model;
use super::pricing::{BandTarget, Relaxation};
use super::rng::Rng;
use super::solution::Solution;

/// The range of a core's size, in moves.
const NARROWEST: f64 = 60.0;
const WIDEST: f64 = 400.0;
/// A core that yields no valid plan may lack the moves that lead to one, so the next is twice as wide, this often.
const MOST_DOUBLINGS: usize = 3;
/// Steps without gain that end a round, for a whole team and for a part of a large one.
const PATIENCE: u32 = 150;
const PATIENCE_IN_A_SUBTEAM: u32 = 40;
/// Rounds without gain before a fresh start.
const IDLE_ROUNDS: usize = 20;
const MOST_KICKS: usize = 5;

pub(super) struct Tabu {
    relaxation: Relaxation,
    /// Where the prices were found, from which the relaxation's band target may stray.
    home: BandTarget,
    subteams: Subteams,
    penalties: Penalties,
    /// The best plan since the last fresh start.
    solution: Solution,
    round: Option<Round>,
    idle_rounds: usize,
    fresh_starts: usize,
}

impl Tabu {
    pub(super) fn new(model: &Model, relaxation: Relaxation, rng: &mut Rng) -> Self {
        Self {
            home: relaxation.band_target,
            subteams: Subteams::new(model, &relaxation.reduced),
            penalties: Penalties::new(model, &relaxation.prices),
            solution: round_to_whole(model, &relaxation, rng),
            relaxation,
            round: None,
            idle_rounds: 0,
            fresh_starts: 0,
        }
    }

    /// One move. If it ends a round, `best` is brought up to date.
    pub(super) fn step(&mut self, model: &Model, best: &mut Solution, rng: &mut Rng) {
        let mut round = match self.round.take() {
            Some(round) => round,
            None => self.new_round(model, rng),
        };
        round.step(model, &self.relaxation, &mut self.penalties, rng);
        if !round.is_over() {
            self.round = Some(round);
            return;
        }
        if round.keep_best(model, &mut self.solution) {
            self.idle_rounds = 0;
        } else {
            self.idle_rounds += 1;
        }
        if self.solution.score < best.score {
            best.clone_from(&self.solution);
        }
        let most_idle_rounds = if is_whole_team(model) {
            IDLE_ROUNDS
        } else {
            model.team_size
        };
        if self.idle_rounds >= most_idle_rounds {
            self.start_afresh(model, best, rng);
        }
    }

    fn new_round(&mut self, model: &Model, rng: &mut Rng) -> Round {
        let relaxation = &self.relaxation;
        let people = self.subteams.choose(model, relaxation, &self.solution, rng);
        let mut width = rng.log_uniform(NARROWEST, WIDEST) as usize;
        if !self.solution.score.is_valid() {
            width <<= self.idle_rounds.min(MOST_DOUBLINGS);
        }
        let kicks = if self.idle_rounds > 0 && is_whole_team(model) {
            rng.below(MOST_KICKS + 1) as u32
        } else {
            0
        };
        let patience = if is_whole_team(model) {
            PATIENCE
        } else {
            PATIENCE_IN_A_SUBTEAM
        };
        let core = Core::new(model, relaxation, &self.solution, people, width, rng);
        let band_target = relaxation.band_target.shifted(rng.signed_unit());
        Round::new(core, &self.solution, band_target, patience, kicks)
    }

    /// In turn, goes back to the best plan and rounds the fractional plan anew.
    fn start_afresh(&mut self, model: &Model, best: &Solution, rng: &mut Rng) {
        self.fresh_starts += 1;
        self.relaxation.band_target = self.home.strayed(model, rng);
        self.solution = if self.fresh_starts % 2 == 1 && best.score < self.solution.score {
            best.clone()
        } else {
            round_to_whole(model, &self.relaxation, rng)
        };
        self.penalties = Penalties::new(model, &self.relaxation.prices);
        self.idle_rounds = 0;
    }

    /// The plan being worked on, as far as it has got.
    pub(super) fn current(&self, model: &Model) -> Solution {
        let mut solution = self.solution.clone();
        if let Some(round) = &self.round {
            round.keep_best(model, &mut solution);
        }
        solution
    }
}
