//! Runs round after round, each on a new core, and starts afresh when they stop paying.

use super::Guide;
use super::anchor::Anchor;
use super::core::Core;
use super::dice::Dice;
use super::focus::{Focus, is_whole_team};
use super::ledger::Draft;
use super::model::Model;
use super::penalties::Penalties;
use super::round::Round;
use super::rounding::round;

/// The range of a core's size, in moves.
const NARROWEST: f64 = 60.0;
const WIDEST: f64 = 400.0;
/// Steps without gain that end a round, for a whole team and for a part of a large one.
const PATIENCE: u32 = 150;
const PATIENCE_IN_A_CIRCLE: u32 = 40;
/// Rounds without gain before a fresh start.
const IDLE_ROUNDS: usize = 20;

const MOST_KICKS: usize = 5;

pub(super) struct Tabu {
    guide: Guide,
    /// Where the prices were found, from which the guide's anchor may stray.
    home: Anchor,
    focus: Focus,
    penalties: Penalties,
    /// The best plan since the last fresh start.
    draft: Draft,
    round: Option<Round>,
    idle_rounds: usize,
    fresh_starts: usize,
}

impl Tabu {
    pub(super) fn new(model: &Model, guide: Guide, dice: &mut Dice) -> Self {
        Self {
            home: guide.anchor,
            focus: Focus::new(model, &guide.reduced),
            penalties: Penalties::new(model, &guide.prices),
            draft: round(model, &guide, dice),
            guide,
            round: None,
            idle_rounds: 0,
            fresh_starts: 0,
        }
    }

    /// One move. If it ends a round, `best` is brought up to date.
    pub(super) fn step(&mut self, model: &Model, best: &mut Draft, dice: &mut Dice) {
        let mut current = self
            .round
            .take()
            .unwrap_or_else(|| self.new_round(model, dice));
        current.step(model, &self.guide, &mut self.penalties, dice);
        if !current.is_over() {
            self.round = Some(current);
            return;
        }
        self.idle_rounds = if current.keep_best(model, &mut self.draft) {
            0
        } else {
            self.idle_rounds + 1
        };
        if self.draft.standing < best.standing {
            best.clone_from(&self.draft);
        }
        if self.idle_rounds
            >= if is_whole_team(model) {
                IDLE_ROUNDS
            } else {
                model.people
            }
        {
            self.start_afresh(model, best, dice);
        }
    }

    fn new_round(&mut self, model: &Model, dice: &mut Dice) -> Round {
        let seats = self.focus.choose(model, &self.guide, &self.draft, dice);
        // A core that yields no valid plan may lack the moves that lead to one.
        let widening = if self.draft.standing.is_valid() {
            0
        } else {
            self.idle_rounds.min(3)
        };
        let width = (dice.spread(NARROWEST, WIDEST) as usize) << widening;
        let kicks = if self.idle_rounds > 0 && is_whole_team(model) {
            dice.below(MOST_KICKS + 1) as u32
        } else {
            0
        };
        let core = Core::new(model, &self.guide, &self.draft, seats, width, dice);
        Round::new(
            core,
            &self.draft,
            self.guide.anchor.shifted(2.0 * dice.unit() - 1.0),
            if is_whole_team(model) {
                PATIENCE
            } else {
                PATIENCE_IN_A_CIRCLE
            },
            kicks,
        )
    }

    /// In turn, goes back to the best plan and rounds the fractional plan anew.
    fn start_afresh(&mut self, model: &Model, best: &Draft, dice: &mut Dice) {
        self.fresh_starts += 1;
        self.guide.anchor = self.home.strayed(model, dice);
        self.draft = if self.fresh_starts % 2 == 1 && best.standing < self.draft.standing {
            best.clone()
        } else {
            round(model, &self.guide, dice)
        };
        self.penalties = Penalties::new(model, &self.guide.prices);
        self.idle_rounds = 0;
    }

    /// The plan being worked on, as far as it has got.
    pub(super) fn draft(&self, model: &Model) -> Draft {
        let mut draft = self.draft.clone();
        if let Some(round) = &self.round {
            round.keep_best(model, &mut draft);
        }
        draft
    }
}
