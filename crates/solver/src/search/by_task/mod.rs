//! The search for days with deadlines or `max_type_share`: simulated annealing, task by task.
//!
//! It starts from the search by groups, whose prices say who is best placed for what when deadlines are set aside.

mod day;
mod deal;
mod delta;
mod exhaustive;
mod penalties;
mod proposals;
mod ranked;
mod round;
mod schedule;
mod state;
mod takers;
mod type_share;
mod weights;

use self::day::{Day, Merged};
use self::deal::deal;
use self::ranked::Ranked;
use self::round::{Round, Setting};
use self::takers::Takers;
use self::weights::{Stakes, between};
use super::model::Model;
use super::pricing::{Prices, Pricing, Relaxation};
use super::rng::Rng;
use super::score::Level;
use super::{Outcome, SLICE_STEPS, bound, greedy, outliers, tabu};
use crate::{Millis, Objective, Problem};

/// A step tries this many moves, which takes about as long as a step of the tabu search.
const MOVES_PER_STEP: u64 = 256;
/// The first round's moves: so many a task, within a range.
const FIRST_MOVES_PER_TASK: u64 = 60;
const LEAST_MOVES: u64 = 4_000;
const MOST_FIRST_MOVES: u64 = 3_000_000;
/// Each round is longer than the last by this factor, until it has this many moves a task.
const GROWTH: f64 = 1.7;
const MOST_MOVES_PER_TASK: u64 = 3_000;
/// How much hotter a round may start where lateness or a breach is unmet.
const MOST_HEAT: f64 = 20.0;
/// A search in a hurry does not count a smaller gain.
const LEAST_GAIN: f64 = 3e-3;
/// It starts no round once it has tried this many moves a task, or the least in all if that is more.
const HURRIED_MOVES_PER_TASK: u64 = 1_000;
const LEAST_HURRIED_MOVES: u64 = 600_000;
/// Moves without a gain that end a search: for each task, and at least.
const HURRIED_PATIENCE: [u64; 2] = [400, 200_000];
const THOROUGH_PATIENCE: [u64; 2] = [100_000, 5_000_000];
/// A re-plan starts from the plan as it is if more than this share of the tasks is held.
const MOSTLY_HELD: f64 = 0.8;

pub(super) struct TaskSearch {
    /// That of the merged problem.
    model: Model,
    day: Day,
    rng: Rng,
    phase: Phase,
    /// Those that give the best bound.
    prices: Prices,
    /// The bound on overrun for plans that leave nothing unmet.
    target: Millis,
    steps: u64,
}

enum Phase {
    Exhaustive,
    Pricing(Box<Pricing>),
    Annealing(Box<Annealing>),
    Finished { best: Box<Ranked>, proven: bool },
}

struct Annealing {
    takers: Takers,
    best: Ranked,
    round: Round,
    rounds: u64,
    round_moves: u64,
    /// The moves of all rounds so far, and of those since the last gain.
    moves: u64,
    idle_moves: u64,
}

impl TaskSearch {
    pub(super) fn new(problem: &Problem, seed: u64) -> Self {
        let merged = Merged::new(problem);
        let mut model = outliers::model_of(&merged.problem);
        let day = Day::new(problem, merged, &model);
        let phase = if exhaustive::is_tiny(&model, &day) || model.team_size == 0 {
            Phase::Exhaustive
        } else {
            if model.is_replan() {
                charge_moves_as_a_backlog_would(&mut model);
            }
            Phase::Pricing(Pricing::new(&model).into())
        };
        Self {
            prices: Prices::zero(&model),
            model,
            day,
            rng: Rng::new(seed),
            phase,
            target: 0,
            steps: 0,
        }
    }

    pub(super) fn advance(&mut self, most_steps: u64, thorough: bool) -> bool {
        match &mut self.phase {
            Phase::Exhaustive => {
                let best = exhaustive::best_plan(&self.model, &self.day).into();
                self.phase = Phase::Finished { best, proven: true };
            }
            Phase::Pricing(pricing) => {
                if pricing.advance(&self.model) {
                    self.prices = pricing.best.clone();
                    if self.model.objective == Objective::Overrun {
                        self.target =
                            bound::objective_bound(&self.model, &self.prices, None) as Millis;
                    }
                    let relaxation = pricing.take_relaxation(&self.model);
                    let annealing =
                        Annealing::new(&self.model, &self.day, &relaxation, &mut self.rng);
                    self.phase = Phase::Annealing(annealing.into());
                }
                return true;
            }
            Phase::Annealing(annealing) => {
                let slice_end = most_steps.min(self.steps + SLICE_STEPS);
                while self.steps < slice_end {
                    self.steps += 1;
                    if !annealing.step(&self.model, &self.day, thorough, &mut self.rng) {
                        let best = annealing.best.clone().into();
                        self.phase = Phase::Finished {
                            best,
                            proven: false,
                        };
                        break;
                    }
                }
            }
            Phase::Finished { .. } => {}
        }
        !matches!(self.phase, Phase::Finished { .. }) && self.steps < most_steps
    }

    pub(super) fn progress(&self) -> Option<(Millis, Millis)> {
        let best = match &self.phase {
            Phase::Annealing(annealing) => &annealing.best,
            Phase::Finished { best, .. } => best,
            Phase::Exhaustive | Phase::Pricing(_) => return None,
        };
        let overrun = best.totals.team.overrun;
        best.score
            .is_valid()
            .then_some((overrun, self.target.min(overrun)))
    }

    pub(super) fn outcome(&self) -> Outcome {
        let model = &self.model;
        let best = match &self.phase {
            Phase::Exhaustive | Phase::Pricing(_) => {
                let takers = Takers::new(model, |offer| model.costs[offer]);
                as_it_is(model, &self.day, &takers)
            }
            Phase::Annealing(annealing) => {
                let current = annealing.round.result(model, &self.day);
                better(annealing.best.clone(), current)
            }
            Phase::Finished { best, .. } => best.as_ref().clone(),
        };
        let proven = matches!(self.phase, Phase::Finished { proven: true, .. });
        let overrun = best.totals.team.overrun;
        let bound = if proven && model.objective == Objective::Overrun {
            overrun
        } else {
            bound::overrun_bound(model, &self.prices, &best.totals)
        };
        Outcome {
            plan: best.plan(model, &self.day),
            bound,
            // The bound knows nothing of deadlines or types, so any real distance from it may be their price.
            bound_is_tight: bound::is_close(bound, overrun),
            score: best.score,
        }
    }
}

/// The first wins a tie.
fn better(first: Ranked, second: Ranked) -> Ranked {
    if second.score < first.score {
        second
    } else {
        first
    }
}

/// The greedy plan, in which every task that fits stays with its holder.
fn as_it_is(model: &Model, day: &Day, takers: &Takers) -> Ranked {
    let placements = deal(model, day, takers, &greedy::greedy(model), true);
    Ranked::new(model, day, placements)
}

/// Whether so little is left over that a better plan may well fit it all in.
fn leaves_little_over(model: &Model, left_over: &[Millis]) -> bool {
    let a_task_each = model.scale.baseline * model.team_size as f64;
    left_over.iter().sum::<Millis>() as f64 <= a_task_each
}

/// Where work will be left over whatever is done, moves are ranked as dear as that is. The prices must follow.
fn charge_moves_as_a_backlog_would(model: &mut Model) {
    let first = greedy::greedy(model);
    if !leaves_little_over(model, &first.totals.left_over) {
        model.set_costs(first.score.first_unmet());
    }
}

impl Annealing {
    fn new(model: &Model, day: &Day, relaxation: &Relaxation, rng: &mut Rng) -> Self {
        let takers = Takers::new(model, |offer| relaxation.reduced[offer].into());
        let rounded = tabu::round_to_whole(model, relaxation, rng);
        let dealt = Ranked::new(model, day, deal(model, day, &takers, &rounded, false));
        let held = model.lots.iter().filter(|lot| lot.holder.is_some());
        let held: f64 = held.map(|lot| f64::from(lot.count)).sum();
        let best = if model.is_replan() && held > MOSTLY_HELD * model.tasks() {
            as_it_is(model, day, &takers)
        } else {
            dealt
        };
        let by_size = FIRST_MOVES_PER_TASK * day.tasks.len() as u64;
        let round_moves = by_size.clamp(LEAST_MOVES, MOST_FIRST_MOVES);
        let setting = setting(model, &best, 0, round_moves, rng);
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
    fn step(&mut self, model: &Model, day: &Day, thorough: bool, rng: &mut Rng) -> bool {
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
        let tasks = day.tasks.len() as u64;
        if self.is_spent(tasks, thorough) {
            return false;
        }
        let longer = (self.round_moves as f64 * GROWTH) as u64;
        self.round_moves = longer.min(MOST_MOVES_PER_TASK * tasks).max(LEAST_MOVES);
        let setting = setting(model, &self.best, self.rounds, self.round_moves, rng);
        self.round = Round::new(model, day, &self.best, &setting);
        true
    }

    fn is_spent(&self, tasks: u64, thorough: bool) -> bool {
        let [per_task, least] = if thorough {
            THOROUGH_PATIENCE
        } else {
            HURRIED_PATIENCE
        };
        let most_moves = (HURRIED_MOVES_PER_TASK * tasks).max(LEAST_HURRIED_MOVES);
        self.idle_moves >= (per_task * tasks).max(least) || (!thorough && self.moves >= most_moves)
    }
}

/// How the next round is to run from this plan.
fn setting(model: &Model, from: &Ranked, rounds: u64, moves: u64, rng: &mut Rng) -> Setting {
    let mut stakes = Stakes::new(model, from);
    let leaves_little_over = leaves_little_over(model, &from.totals.left_over);
    // A plan that mends a level entirely wins whatever it moves, so every other round tries for that.
    if rounds.is_multiple_of(2) && stakes.tightness < 1.0 {
        stakes.moves_count_as_late = false;
        if leaves_little_over {
            stakes.move_level = Level::Objective;
        }
    }
    let is_stuck = rounds > 0 && (from.extra_risk > 0.05 || from.score.breach > 0);
    let heat = if is_stuck && !model.is_replan() {
        between(rng.log_uniform(1.0, MOST_HEAT), MOST_HEAT, stakes.tightness)
    } else {
        1.0
    };
    Setting {
        stakes,
        moves,
        heat,
        refines_at_length: leaves_little_over && stakes.tightness < 1.0,
    }
}
