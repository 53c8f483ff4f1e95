//! One round of annealing: it warms a plan, cools it, draws the levels of the ranking apart, and lets it settle.

use super::day::{Day, Placement};
use super::delta::Costing;
use super::penalties::Penalties;
use super::proposals::{Hints, Proposer};
use super::ranked::Ranked;
use super::stages::{Refining, Stage, Sweep, sweeps};
use super::state::State;
use super::takers::Takers;
use super::weights::{Stakes, Weights, between};
use crate::search::ids::TaskId;
use crate::search::model::Model;
use crate::search::rng::Rng;
use crate::search::tabu::is_whole_team;

/// Temperatures, in the unit of the weights or in typical costs.
const HOTTEST: f64 = 0.15;
const COLDEST: f64 = 0.004;
/// Against the price of a move. Any hotter, and a re-plan would scatter tasks that do not all find their way back.
const HOTTEST_IN_MOVES: f64 = 0.15;
/// A round needs this many moves a task to recover from [`HOTTEST`]. A shorter one starts cooler.
const MOVES_TO_RECOVER: f64 = 500.0;

/// With fewer moves a task than this, a round could not recover from any heat, or from passing the hard limit.
const LEAST_MOVES_TO_COOL: f64 = 50.0;
/// A sweep of mending tries this many moves for each person in breach.
const MOVES_TO_MEND: u64 = 200;
/// Looking for unsaved tasks visits every task, so it is done once in this many sweeps.
const SWEEPS_PER_SURVEY: usize = 8;

/// How a round is to run.
pub(super) struct Setting {
    pub(super) stakes: Stakes,
    /// About how many moves it tries.
    pub(super) moves: u64,
    /// A factor on its first temperature.
    pub(super) heat: f64,
    /// Whether the objective deserves as long as left-over work does.
    pub(super) refines_at_length: bool,
}

pub(super) struct Round {
    state: State,
    stakes: Stakes,
    weights: Weights,
    penalties: Penalties,
    hints: Hints,
    /// The sweeps to come, the next last.
    sweeps: Vec<Sweep>,
    stage: Stage,
    sweep_length: u64,
    moves_left_in_sweep: u64,
    /// The first temperature of the cooling, in units.
    hottest: f64,
    temperature: f64,
}

impl Round {
    pub(super) fn new(model: &Model, day: &Day, from: &Ranked, setting: &Setting) -> Self {
        let stakes = setting.stakes;
        let refining = match stakes.marginal_class {
            None => Refining::Needless,
            Some(_) if setting.refines_at_length => Refining::Long,
            Some(_) => Refining::Short,
        };
        let moves_per_task = setting.moves as f64 / day.tasks.len() as f64;
        let cools = moves_per_task >= LEAST_MOVES_TO_COOL;
        let sweeps = sweeps(cools, refining);

        let weights = Weights::new(model, day, &stakes, 0.0);
        let mut state = State::new(model, day, from.placements.clone());
        state.set_caution(weights.caution);
        let recovery = moves_per_task / MOVES_TO_RECOVER;
        let mut hottest = HOTTEST * setting.heat * recovery.min(1.0);
        if model.is_replan() {
            let move_price = model.move_cost as f64 + weights.moving;
            hottest = hottest.min(HOTTEST_IN_MOVES * move_price / weights.unit);
        }
        Self {
            state,
            stakes,
            penalties: Penalties::new(model, &weights, &stakes, cools),
            weights,
            hints: Hints {
                marginal: marginal_tasks(model, day, &stakes),
                ..Hints::default()
            },
            sweep_length: setting.moves.div_ceil(sweeps.len() as u64),
            sweeps,
            stage: Stage::Cooling,
            moves_left_in_sweep: 0,
            hottest: if cools { hottest.max(COLDEST) } else { 0.0 },
            temperature: 0.0,
        }
    }

    /// Tries one move. Returns whether the round goes on.
    #[inline]
    pub(super) fn try_move(
        &mut self,
        model: &Model,
        day: &Day,
        takers: &Takers,
        rng: &mut Rng,
    ) -> bool {
        if self.moves_left_in_sweep == 0 && !self.start_sweep(model, day) {
            return false;
        }
        self.moves_left_in_sweep -= 1;
        let proposer = Proposer {
            model,
            day,
            takers,
            state: &self.state,
            hints: &self.hints,
        };
        let Some(proposed) = proposer.propose(rng) else {
            return true;
        };
        let costing = Costing {
            model,
            day,
            state: &self.state,
            weights: &self.weights,
            penalties: &self.penalties,
            exact_band: matches!(self.stage, Stage::Settling | Stage::Mending)
                && is_whole_team(model),
        };
        if costing.is_within(proposed.shifts(), self.temperature * rng.exponential()) {
            self.state.apply(model, day, proposed.shifts());
        }
        true
    }

    /// Returns whether there is another sweep.
    fn start_sweep(&mut self, model: &Model, day: &Day) -> bool {
        if self.sweeps.len().is_multiple_of(SWEEPS_PER_SURVEY) {
            self.hints.unsaved = unsaved_tasks(day, &self.state);
        }
        let Some(Sweep { stage, progress }) = self.sweeps.pop() else {
            return false;
        };
        self.stage = stage;
        self.moves_left_in_sweep = self.sweep_length;
        if stage == Stage::Hardening {
            let weights = Weights::new(model, day, &self.stakes, progress);
            self.penalties.harden_cap(&weights);
            self.state.set_caution(weights.caution);
            self.weights = weights;
        }
        let cooled = || between(self.hottest, COLDEST, progress);
        self.temperature = match stage {
            Stage::Cooling => cooled() * self.weights.unit,
            Stage::Tightening => COLDEST * self.weights.unit,
            Stage::Hardening => self.hottest.min(COLDEST) * (1.0 - progress) * self.weights.unit,
            Stage::Refining => cooled().min(HOTTEST) * model.scale.cost,
            Stage::Settling | Stage::Mending => 0.0,
        };
        self.find_trouble(model);
        true
    }

    /// Adapts the penalties, and points the proposals at whoever needs them most.
    fn find_trouble(&mut self, model: &Model) {
        let state = &self.state;
        let adaptation = self.stage.adaptation();
        let mut troubled = self.penalties.adapt(
            model,
            &state.totals,
            &state.type_share,
            &self.weights,
            adaptation,
        );
        self.hints.only_troubled = self.stage == Stage::Mending;
        if self.hints.only_troubled {
            let needed = MOVES_TO_MEND * troubled.len() as u64;
            self.moves_left_in_sweep = needed.clamp(1, self.sweep_length.max(MOVES_TO_MEND));
        } else {
            troubled.extend(
                model
                    .team()
                    .filter(|&person| state.schedules[person].is_at_risk()),
            );
        }
        self.hints.troubled = troubled;
    }

    /// The plan as it stands, with work left over wherever it passes the hard limit.
    pub(super) fn result(&self, model: &Model, day: &Day) -> Ranked {
        let mut placements = self.state.placements.clone();
        for person in model.team() {
            let cap = model.rows.people[person].cap;
            let mut workload = self.state.totals.loads[person].time;
            if workload as f64 <= cap {
                continue;
            }
            let mut tasks = self.state.held[person].clone();
            tasks.retain(|&task| day.tasks[task].lot.is_some());
            tasks.sort_unstable_by_key(|&task| (!placements[task].scheduled, task));
            while let Some(task) = tasks.pop_if(|_| workload as f64 > cap) {
                workload -= i64::from(placements[task].offer.time);
                placements[task] = Placement::left_over(model);
            }
        }
        Ranked::new(model, day, placements)
    }
}

fn marginal_tasks(model: &Model, day: &Day, stakes: &Stakes) -> Vec<TaskId> {
    let Some(class) = stakes.marginal_class else {
        return Vec::new();
    };
    let is_marginal = |&task: &TaskId| {
        let lot = day.tasks[task].lot;
        lot.is_some_and(|lot| {
            (class..=class + 1).contains(&day.ranked_classes[model.lots[lot].class])
        })
    };
    day.tasks.keys().filter(is_marginal).collect()
}

fn unsaved_tasks(day: &Day, state: &State) -> Vec<TaskId> {
    let is_unsaved = |&id: &TaskId| {
        let task = &day.tasks[id];
        task.due.is_some() && task.can_be_saved && !state.placements[id].scheduled
    };
    day.tasks.keys().filter(is_unsaved).collect()
}
