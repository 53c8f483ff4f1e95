//! One round of annealing: it warms a plan, cools it, draws the levels of the ranking apart, and lets it settle.

use super::day::{Day, Placement};
use super::delta::Costing;
use super::penalties::{Adaptation, Penalties};
use super::proposals::{Hints, Proposer};
use super::ranked::Ranked;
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
/// A round needs this many moves a task to recover from [`HOTTEST`]. A shorter one starts cooler.
const MOVES_TO_RECOVER: f64 = 500.0;

/// The length of each stage, in sweeps. Weights, penalties and temperature change between sweeps.
const COOLING_SWEEPS: usize = 160;
const HARDENING_SWEEPS: usize = 24;
const SHORT_REFINING_SWEEPS: usize = 12;
const LONG_REFINING_SWEEPS: usize = 120;
const SETTLING_SWEEPS: usize = 16;
/// Looking for unsaved tasks visits every task, so it is done once in this many sweeps.
const SWEEPS_PER_SURVEY: usize = 8;

/// While cooling, a binding row is in breach about a third of the time.
const SWINGING: Adaptation = Adaptation {
    in_breach: 1.12,
    holding: 0.945,
};
const TIGHTENING: Adaptation = Adaptation {
    in_breach: 1.5,
    holding: 1.0,
};
const ENFORCING: Adaptation = Adaptation {
    in_breach: 8.0,
    holding: 1.0,
};

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    /// The temperature falls, with the levels close together.
    Cooling,
    /// The levels are drawn apart.
    Hardening,
    /// Where the cooling was about left-over work, it is repeated for the objective.
    Refining,
    /// Only gains are taken.
    Settling,
}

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
    /// The sweeps to come, the next last: each one's stage, and how much of that is over by its end.
    sweeps: Vec<(Stage, f64)>,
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
            None => 0,
            Some(_) if setting.refines_at_length => LONG_REFINING_SWEEPS,
            Some(_) => SHORT_REFINING_SWEEPS,
        };
        let mut sweeps = Vec::new();
        for (stage, length) in [
            (Stage::Cooling, COOLING_SWEEPS),
            (Stage::Hardening, HARDENING_SWEEPS),
            (Stage::Refining, refining),
            (Stage::Settling, SETTLING_SWEEPS),
        ] {
            sweeps.extend((1..=length).map(|sweep| (stage, sweep as f64 / length as f64)));
        }
        sweeps.reverse();

        let weights = Weights::new(model, &stakes, 0.0);
        let mut state = State::new(model, day, from.placements.clone());
        state.set_caution(weights.caution);
        let recovery = setting.moves as f64 / (MOVES_TO_RECOVER * day.tasks.len() as f64);
        Self {
            state,
            stakes,
            penalties: Penalties::new(model, &weights),
            weights,
            hints: Hints {
                marginal: marginal_tasks(model, day, &stakes),
                ..Hints::default()
            },
            sweep_length: setting.moves.div_ceil(sweeps.len() as u64),
            sweeps,
            stage: Stage::Cooling,
            moves_left_in_sweep: 0,
            hottest: (HOTTEST * setting.heat * recovery.min(1.0)).max(COLDEST),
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
            exact_band: self.stage == Stage::Settling && is_whole_team(model),
        };
        if costing.is_within(proposed.shifts(), self.temperature * rng.exponential()) {
            for shift in proposed.shifts() {
                self.state.apply(model, day, shift);
            }
        }
        true
    }

    /// Returns whether there is another sweep.
    fn start_sweep(&mut self, model: &Model, day: &Day) -> bool {
        if self.sweeps.len().is_multiple_of(SWEEPS_PER_SURVEY) {
            self.hints.unsaved = unsaved_tasks(day, &self.state);
        }
        let Some((stage, progress)) = self.sweeps.pop() else {
            return false;
        };
        self.stage = stage;
        self.moves_left_in_sweep = self.sweep_length;
        if stage == Stage::Hardening {
            let weights = Weights::new(model, &self.stakes, progress);
            self.penalties.scale_cap(weights.unit / self.weights.unit);
            self.state.set_caution(weights.caution);
            self.weights = weights;
        }
        let cooled = between(self.hottest, COLDEST, progress);
        self.temperature = match stage {
            Stage::Cooling => cooled * self.weights.unit,
            Stage::Hardening => COLDEST * (1.0 - progress) * self.weights.unit,
            Stage::Refining => cooled.min(HOTTEST) * model.scale.cost,
            Stage::Settling => 0.0,
        };
        let adaptation = match stage {
            Stage::Cooling => SWINGING,
            Stage::Hardening | Stage::Refining => TIGHTENING,
            Stage::Settling => ENFORCING,
        };
        let state = &self.state;
        let mut troubled = self.penalties.adapt(
            model,
            &state.totals,
            &state.type_share,
            &self.weights,
            adaptation,
        );
        troubled.extend(
            model
                .team()
                .filter(|&person| state.schedules[person].is_at_risk()),
        );
        self.hints.troubled = troubled;
        true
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
        lot.is_some_and(|lot| (class..=class + 1).contains(&model.lots[lot].class))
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
