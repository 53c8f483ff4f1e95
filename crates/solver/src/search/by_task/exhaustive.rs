//! Tries every plan of a day that has few enough, which proves the best one.

use super::day::{Day, Placement};
use super::ranked::Ranked;
use crate::search::ids::{ByTask, TaskId};
use crate::search::model::Model;

/// Ranking a plan visits every task and person.
const MOST_VISITS: f64 = 60_000.0;

pub(super) fn is_tiny(model: &Model, day: &Day) -> bool {
    let mut visits = (day.tasks.len() + model.team_size) as f64;
    for group in day.tasks.raw.chunk_by(|a, b| a.group == b.group) {
        let takers = group[0].lot.map_or(0, |lot| model.lots[lot].takers().len());
        for extra in 1..=takers {
            visits *= (group.len() + extra) as f64 / extra as f64;
        }
        if visits > MOST_VISITS {
            return false;
        }
    }
    true
}

pub(super) fn best_plan(model: &Model, day: &Day) -> Ranked {
    let mut walk = Walk {
        model,
        day,
        free: (day.tasks.keys().filter(|&id| day.tasks[id].lot.is_some())).collect(),
        placements: day.unplanned.clone(),
        best: Ranked::new(model, day, day.unplanned.clone()),
    };
    walk.place_from(0);
    walk.best
}

struct Walk<'a> {
    model: &'a Model,
    day: &'a Day,
    free: Vec<TaskId>,
    placements: ByTask<Placement>,
    best: Ranked,
}

impl Walk<'_> {
    /// Tries every way to place the free tasks from this one on.
    fn place_from(&mut self, index: usize) {
        let tasks = &self.day.tasks;
        let next = self
            .free
            .get(index)
            .and_then(|&id| Some((id, tasks[id].lot?)));
        let Some((id, lot)) = next else {
            let ranked = Ranked::new(self.model, self.day, self.placements.clone());
            let is_more_even =
                || ranked.totals.unevenness(self.model) < self.best.totals.unevenness(self.model);
            if ranked.score < self.best.score || (ranked.score == self.best.score && is_more_even())
            {
                self.best = ranked;
            }
            return;
        };
        // Identical tasks take their people in rising order, so that each plan is met once.
        let twin = self.free[..index]
            .last()
            .filter(|&&last| tasks[last].group == tasks[id].group);
        let first_person = twin.map_or(0, |&twin| self.placements[twin].offer.person);
        for offer in &self.model.offers[self.model.lots[lot].offer_range()] {
            if offer.person >= first_person {
                self.placements[id].offer = *offer;
                self.place_from(index + 1);
            }
        }
    }
}
