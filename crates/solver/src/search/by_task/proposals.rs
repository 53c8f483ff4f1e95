//! Draws the moves to try. A task goes to someone, who may pass one of theirs back, on, or to nobody.

use super::day::{Day, Placement};
use super::state::{Shift, State};
use super::takers::Takers;
use crate::Offer;
use crate::search::ids::{LotId, PersonId, TaskId};
use crate::search::model::Model;
use crate::search::rng::Rng;

/// How often a move is drawn for someone in trouble.
const FOR_TROUBLED: f32 = 0.2;
// Where the first task comes from, if not from anyone's list. Each is a chance, tried in turn.
const FROM_UNSAVED: f32 = 0.1;
const FROM_MARGINAL: f32 = 0.2;
const FROM_LEFT_OVER: f32 = 0.1;
// Where it goes, if not to a taker.
const TO_HOLDER: f32 = 0.5;
const TO_OTHER_FATE: f32 = 0.2;
const TO_NOBODY: f32 = 0.03;
/// How often the taker passes a task on.
const PASSES_ON: f32 = 0.75;
/// How often that is one due about as soon, and how many rows away it may be.
const DUE_AS_SOON: f32 = 0.6;
const NEARBY_ROWS: usize = 4;
// Where it goes, if not to a taker.
const BACK: f32 = 0.6;
const GIVEN_UP: f32 = 0.15;
const LEFT_OVER: f32 = 0.2;

/// Where moves are most likely to pay. It is drawn up now and then, and may be out of date.
#[derive(Default)]
pub(super) struct Hints {
    /// Pressing tasks that could be on time, and are not.
    pub(super) unsaved: Vec<TaskId>,
    /// People in breach of a limit, or with a deadline at risk.
    pub(super) troubled: Vec<PersonId>,
    /// Whether every move is to involve one of those.
    pub(super) only_troubled: bool,
    /// The tasks of the class in which the room runs out, and of the next.
    pub(super) marginal: Vec<TaskId>,
}

pub(super) struct Proposer<'a> {
    pub(super) model: &'a Model,
    pub(super) day: &'a Day,
    pub(super) takers: &'a Takers,
    pub(super) state: &'a State,
    pub(super) hints: &'a Hints,
}

/// One or two shifts.
pub(super) struct Move {
    shifts: [Shift; 2],
    length: usize,
}

impl Move {
    pub(super) fn shifts(&self) -> &[Shift] {
        &self.shifts[..self.length]
    }
}

/// One of the items, with this chance.
fn sometimes<T: Copy>(items: &[T], chance: f32, rng: &mut Rng) -> Option<T> {
    (!items.is_empty() && rng.chance(chance)).then(|| rng.pick(items))
}

impl Proposer<'_> {
    /// `None` where the draws lead to no move.
    #[inline]
    pub(super) fn propose(&self, rng: &mut Rng) -> Option<Move> {
        let first = if self.hints.only_troubled
            || (!self.hints.troubled.is_empty() && rng.chance(FOR_TROUBLED))
        {
            self.shift_for_troubled(rng)?
        } else {
            self.first_shift(self.first_task(rng)?, rng)?
        };
        let mut proposed = Move {
            shifts: [first; 2],
            length: 1,
        };
        let from = self.state.placements[first.task];
        let taker = first.to.person();
        let is_given_up = taker == from.person() && from.scheduled;
        if taker != self.model.nobody() && !is_given_up && rng.chance(PASSES_ON) {
            let task = self
                .task_to_pass_on(&first, rng)
                .filter(|&task| task != first.task);
            if let Some(second) = task.and_then(|task| self.second_shift(task, from.person(), rng))
            {
                proposed.shifts[1] = second;
                proposed.length = 2;
            }
        }
        Some(proposed)
    }

    fn any_task_of(&self, person: PersonId, rng: &mut Rng) -> Option<TaskId> {
        let held = &self.state.held[person];
        (!held.is_empty()).then(|| rng.pick(held))
    }

    /// As often to one of the troubled as from one, since they may have too little work.
    fn shift_for_troubled(&self, rng: &mut Rng) -> Option<Shift> {
        let person = sometimes(&self.hints.troubled, 1.0, rng)?;
        if rng.chance(0.5) {
            return self.first_shift(self.any_task_of(person, rng)?, rng);
        }
        let giver = rng.below(self.state.held.len()).into();
        let task = self.any_task_of(giver, rng).filter(|_| giver != person)?;
        let offer = self
            .takers
            .offer(self.model, self.day.tasks[task].lot?, person)?;
        Some(self.shift_to(task, offer, rng))
    }

    fn first_task(&self, rng: &mut Rng) -> Option<TaskId> {
        if let Some(task) = sometimes(&self.hints.unsaved, FROM_UNSAVED, rng) {
            return Some(task);
        }
        let left_over = &self.state.held[self.model.nobody()];
        sometimes(&self.hints.marginal, FROM_MARGINAL, rng)
            .or_else(|| sometimes(left_over, FROM_LEFT_OVER, rng))
            .or_else(|| self.any_task_of(rng.below(self.model.team_size).into(), rng))
    }

    fn first_shift(&self, task: TaskId, rng: &mut Rng) -> Option<Shift> {
        let Some(lot) = self.day.tasks[task].lot else {
            return self.other_fate(task);
        };
        let giver = self.state.placements[task].person();
        if rng.chance(TO_NOBODY) {
            return self.leave_over(task);
        }
        let offer = self.draw_taker(lot, giver, rng)?;
        if PersonId::of(offer) != giver {
            Some(self.shift_to(task, offer, rng))
        } else if !self.state.placements[task].scheduled || rng.chance(TO_OTHER_FATE) {
            self.other_fate(task)
        } else {
            None
        }
    }

    /// Often the task's holder, if it has left them. It tries twice for someone other than the giver.
    fn draw_taker(&self, lot: LotId, giver: PersonId, rng: &mut Rng) -> Option<&Offer> {
        let model = self.model;
        match model.lots[lot].holder {
            Some(holder) if holder != giver && rng.chance(TO_HOLDER) => {
                self.takers.offer(model, lot, holder)
            }
            _ => {
                let drawn = self.takers.draw(model, lot, rng);
                if PersonId::of(drawn) == giver {
                    return Some(self.takers.draw(model, lot, rng));
                }
                Some(drawn)
            }
        }
    }

    fn task_to_pass_on(&self, first: &Shift, rng: &mut Rng) -> Option<TaskId> {
        let taker = first.to.person();
        if first.to.scheduled && rng.chance(DUE_AS_SOON) {
            let schedule = &self.state.schedules[taker];
            let position = schedule.position(first.task);
            let rows = schedule.rows();
            let end = (position + NEARBY_ROWS).min(rows.len());
            let nearby = &rows[position.saturating_sub(NEARBY_ROWS)..end];
            if !nearby.is_empty() {
                return Some(rng.pick(nearby).task);
            }
        }
        self.any_task_of(taker, rng)
    }

    fn second_shift(&self, task: TaskId, giver: PersonId, rng: &mut Rng) -> Option<Shift> {
        let placement = &self.state.placements[task];
        let give_up = || self.other_fate(task).filter(|_| placement.scheduled);
        let Some(lot) = self.day.tasks[task].lot else {
            return give_up();
        };
        let back = self.takers.offer(self.model, lot, giver);
        let offer = match back.filter(|_| rng.chance(BACK)) {
            Some(offer) => offer,
            None if placement.scheduled && rng.chance(GIVEN_UP) => return give_up(),
            None if rng.chance(LEFT_OVER) => return self.leave_over(task),
            None => self.draw_taker(lot, placement.person(), rng)?,
        };
        if PersonId::of(offer) == placement.person() {
            return give_up();
        }
        Some(self.shift_to(task, offer, rng))
    }

    /// A pressing task is meant to be on time there, unless it was given up and stays so by a toss.
    fn shift_to(&self, task: TaskId, offer: &Offer, rng: &mut Rng) -> Shift {
        let scheduled = self.day.tasks[task].due.is_some()
            && PersonId::of(offer) != self.model.nobody()
            && (self.state.placements[task].scheduled || rng.chance(0.5));
        let offer = *offer;
        Shift {
            task,
            to: Placement { offer, scheduled },
        }
    }

    fn leave_over(&self, task: TaskId) -> Option<Shift> {
        let to = Placement::left_over(self.model);
        (self.state.placements[task].person() != to.person()).then_some(Shift { task, to })
    }

    /// Gives up the task's deadline, or takes it on again, with the same person.
    fn other_fate(&self, id: TaskId) -> Option<Shift> {
        let task = &self.day.tasks[id];
        let mut to = self.state.placements[id];
        to.scheduled = !to.scheduled;
        (task.due.is_some() && !task.started).then_some(Shift { task: id, to })
    }
}
