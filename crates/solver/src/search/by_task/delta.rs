//! What a move would do to the guiding cost. This is where the time goes.

use super::day::{Day, Placement};
use super::penalties::Penalties;
use super::state::{Shift, State, row};
use super::weights::Weights;
use crate::search::ids::PersonId;
use crate::search::model::Model;

/// A move touches a giver, a taker, and whoever the taker passes a task on to.
const MOST_PEOPLE: usize = 3;

pub(super) struct Costing<'a> {
    pub(super) model: &'a Model,
    pub(super) day: &'a Day,
    pub(super) state: &'a State,
    pub(super) weights: &'a Weights,
    pub(super) penalties: &'a Penalties,
    /// Whether to cost the band's movement person by person, and not by its pull.
    pub(super) exact_band: bool,
}

/// What a move does to one person. They gain one task at most, and lose one at most.
#[derive(Clone, Copy, Default)]
struct Change<'a> {
    person: PersonId,
    time: i64,
    baseline: i64,
    /// The shifts that take a row from their schedule and add one.
    leaving: Option<&'a Shift>,
    joining: Option<&'a Shift>,
}

#[derive(Default)]
struct Effects<'a> {
    changes: [Change<'a>; MOST_PEOPLE],
    people: usize,
    counted: i64,
    misses: i64,
    assigned: i64,
    /// The costs are kept apart, so that large ones which cancel do not swallow the small.
    objective: f64,
    left_over: f64,
    given_up: f64,
    moves: i64,
}

impl<'a> Effects<'a> {
    fn on(&mut self, person: PersonId) -> &mut Change<'a> {
        let known = self
            .changes()
            .iter()
            .position(|change| change.person == person);
        let index = known.unwrap_or(self.people);
        self.people = self.people.max(index + 1);
        self.changes[index].person = person;
        &mut self.changes[index]
    }

    fn changes(&self) -> &[Change<'a>] {
        &self.changes[..self.people]
    }
}

impl Costing<'_> {
    /// Whether the move adds less than `allowed` to the cost.
    #[inline]
    pub(super) fn is_within(&self, shifts: &[Shift], allowed: f64) -> bool {
        let weights = self.weights;
        let mut effects = Effects::default();
        for shift in shifts {
            self.add(&mut effects, shift, &self.state.placements[shift.task], -1);
            self.add(&mut effects, shift, &shift.to, 1);
        }
        let mut delta = effects.objective
            + effects.left_over
            + effects.given_up * weights.late
            + effects.moves as f64 * weights.moving
            + self.at_limits(&effects)
            + self.at_type_share(shifts);

        // A schedule gains only by losing a row, and then no more than it costs now. Most moves are out by that.
        let most_gain = |change: &Change| match change.leaving {
            Some(_) => f64::from(self.state.schedules[change.person].cost()) * weights.late,
            None => 0.0,
        };
        let changes = effects.changes();
        for (index, change) in changes.iter().enumerate() {
            if delta - changes[index..].iter().map(most_gain).sum::<f64>() >= allowed {
                return false;
            }
            delta += f64::from(self.at_schedule(change)) * weights.late;
        }
        delta < allowed
    }

    /// Adds the shifted task in this placement, or takes it away where `sign` is negative.
    #[inline(always)]
    fn add<'s>(
        &self,
        effects: &mut Effects<'s>,
        shift: &'s Shift,
        placement: &Placement,
        sign: i64,
    ) {
        let model = self.model;
        let task = &self.day.tasks[shift.task];
        let person = placement.person();
        let offer = &placement.offer;
        if task.due.is_some() && !placement.scheduled {
            effects.given_up += sign as f64 * f64::from(task.weight + self.weights.caution);
        }
        let mut baseline = 0;
        if let Some(lot) = task.lot {
            let lot = &model.lots[lot];
            baseline = lot.baseline;
            effects.objective += sign as f64 * model.assigned_cost(lot, offer);
            effects.moves += sign * i64::from(lot.is_move(offer));
            if person == model.nobody() {
                let cost = self.weights.left_over[lot.class] * baseline.max(1) as f64;
                effects.left_over += sign as f64 * cost;
                return;
            }
        }
        let time = sign * i64::from(offer.time);
        effects.assigned += sign;
        effects.misses += sign * i64::from(offer.miss);
        if model.rows.people[person].counted {
            effects.counted += time;
        }
        let change = effects.on(person);
        change.time += time;
        change.baseline += sign * baseline;
        if placement.scheduled && sign < 0 {
            change.leaving = Some(shift);
        } else if placement.scheduled {
            change.joining = Some(shift);
        }
    }

    fn at_limits(&self, effects: &Effects) -> f64 {
        let totals = &self.state.totals;
        let counted = totals.counted as f64;
        let cost_of = |change: &Change, counted: f64| {
            let load = &totals.loads[change.person];
            let time = (load.time + change.time) as f64;
            let baseline = (load.baseline + change.baseline) as f64;
            let excess = self
                .model
                .rows
                .excess(change.person, time, baseline, counted);
            self.penalties.people[change.person].on(excess)
        };
        let unchanged = |person| Change {
            person,
            ..Change::default()
        };

        let mut delta = 0.0;
        let mut counted_after = counted;
        if self.exact_band && effects.counted != 0 {
            counted_after += effects.counted as f64;
            for person in self.model.team().map(unchanged) {
                delta += cost_of(&person, counted_after) - cost_of(&person, counted);
            }
        } else {
            delta += self.penalties.band_pull * effects.counted as f64;
        }
        for change in effects.changes() {
            let before = cost_of(&unchanged(change.person), counted_after);
            delta += cost_of(change, counted_after) - before;
        }

        let excess_misses = totals.excess_misses(self.model);
        let more_misses = self
            .model
            .rows
            .excess_misses(effects.misses, effects.assigned);
        let growth = (excess_misses + more_misses).max(0.0) - excess_misses.max(0.0);
        delta + self.penalties.misses * growth
    }

    fn at_type_share(&self, shifts: &[Shift]) -> f64 {
        // Person, type and time. A swap within a type must be costed as its difference.
        let mut changes = [(PersonId::default(), None, 0); 4];
        let mut length = 0;
        for shift in shifts {
            let task_type = self.day.tasks[shift.task].task_type;
            if task_type.is_none() {
                continue;
            }
            for (placement, sign) in [(&self.state.placements[shift.task], -1), (&shift.to, 1)] {
                let person = placement.person();
                let is_same = |change: &(_, _, i64)| (change.0, change.1) == (person, task_type);
                let index = changes[..length].iter().position(is_same).unwrap_or(length);
                length = length.max(index + 1);
                let time = changes[index].2 + sign * i64::from(placement.offer.time);
                changes[index] = (person, task_type, time);
            }
        }
        let mut delta = 0.0;
        for &(person, task_type, time) in &changes[..length] {
            if let Some(penalties) = self.penalties.people.get(person) {
                delta +=
                    penalties.type_share * self.state.type_share.growth(person, task_type, time);
            }
        }
        delta
    }

    fn at_schedule(&self, change: &Change) -> f32 {
        if change.leaving.is_none() && change.joining.is_none() {
            return 0.0;
        }
        let leaving = change.leaving.map(|shift| shift.task);
        let joining = change
            .joining
            .map(|shift| row(self.day, shift.task, &shift.to));
        self.state.schedules[change.person].delta(leaving, joining.as_ref())
    }
}
