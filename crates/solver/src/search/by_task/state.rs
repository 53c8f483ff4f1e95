//! The plan that is being annealed, with everything that is kept up to date as tasks move.

use super::day::{Day, Placement};
use super::schedule::{NO_DEADLINE, Row, Schedule};
use super::type_share::TypeShare;
use crate::search::ids::{ByPerson, ByTask, PersonId, TaskId};
use crate::search::model::Model;
use crate::search::solution::Totals;

pub(super) struct State {
    pub(super) placements: ByTask<Placement>,
    pub(super) totals: Totals,
    pub(super) type_share: TypeShare,
    pub(super) schedules: ByPerson<Schedule>,
    /// Each person's tasks whose fate can change, in no order. The last are nobody's.
    pub(super) held: ByPerson<Vec<TaskId>>,
    /// Where each task is in that list.
    places: ByTask<u32>,
}

/// One task changing its person, or its fate with the same person.
#[derive(Clone, Copy)]
pub(super) struct Shift {
    pub(super) task: TaskId,
    pub(super) to: Placement,
}

/// The task's row in the schedule of the person who has it.
pub(super) fn row(day: &Day, id: TaskId, placement: &Placement) -> Row {
    let task = &day.tasks[id];
    let workday = &day.workdays[placement.person()];
    let deviation = placement.offer.deviation as f32;
    Row {
        task: id,
        time: placement.offer.time.into(),
        variance: deviation * deviation,
        room: task.due.map_or(NO_DEADLINE, |due| workday.room_before(due)),
        weight: task.weight,
    }
}

impl State {
    pub(super) fn new(model: &Model, day: &Day, placements: ByTask<Placement>) -> Self {
        let mut state = Self {
            totals: Totals::new(model),
            type_share: day.type_share.clone(),
            schedules: vec![Schedule::default(); model.team_size].into(),
            held: vec![Vec::new(); model.team_size + 1].into(),
            places: vec![0; day.tasks.len()].into(),
            placements,
        };
        for (id, task) in day.tasks.iter_enumerated() {
            let placement = state.placements[id];
            state.count(model, day, id, 1);
            if placement.scheduled {
                state.schedules[placement.person()].insert(row(day, id, &placement));
            }
            if task.lot.is_some() || (task.due.is_some() && !task.started) {
                state.list(id, placement.person());
            }
        }
        state
    }

    /// Works out the schedules' costs anew.
    pub(super) fn set_caution(&mut self, caution: f32) {
        for schedule in &mut self.schedules {
            schedule.set_caution(caution);
        }
    }

    /// Makes a move.
    pub(super) fn apply(&mut self, model: &Model, day: &Day, shifts: &[Shift]) {
        let giver = self.placements[shifts[0].task].person();
        for shift in shifts {
            self.shift(model, day, shift);
        }
        // The second shift starts where the first one ends.
        for person in shifts.iter().map(|shift| shift.to.person()).chain([giver]) {
            if let Some(schedule) = self.schedules.get_mut(person) {
                schedule.recount_changes();
            }
        }
    }

    fn shift(&mut self, model: &Model, day: &Day, shift: &Shift) {
        let id = shift.task;
        let from = self.placements[id];
        if from.scheduled {
            self.schedules[from.person()].remove(id);
        }
        self.count(model, day, id, -1);
        self.unlist(id, from.person());
        self.placements[id] = shift.to;
        self.list(id, shift.to.person());
        self.count(model, day, id, 1);
        if shift.to.scheduled {
            self.schedules[shift.to.person()].insert(row(day, id, &shift.to));
        }
    }

    /// Adds the task to the sums, or takes it away where `count` is negative.
    fn count(&mut self, model: &Model, day: &Day, id: TaskId, count: i64) {
        let task = &day.tasks[id];
        let placement = &self.placements[id];
        if let Some(lot) = task.lot {
            self.totals
                .add(model, &model.lots[lot], &placement.offer, count);
        }
        let time = count * i64::from(placement.offer.time);
        self.type_share
            .add(placement.person(), task.task_type, time);
    }

    fn list(&mut self, id: TaskId, person: PersonId) {
        self.places[id] = self.held[person].len() as u32;
        self.held[person].push(id);
    }

    fn unlist(&mut self, id: TaskId, person: PersonId) {
        let place = self.places[id];
        self.held[person].swap_remove(place as usize);
        if let Some(&moved) = self.held[person].get(place as usize) {
            self.places[moved] = place;
        }
    }
}
