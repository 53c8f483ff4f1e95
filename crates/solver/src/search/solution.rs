//! A plan as the search holds it, with its exact running totals.

use super::ids::{ByOffer, ByPerson, PersonId};
use super::model::rows::{CAP, PerRow, ROUNDING};
use super::model::{Lot, Model};
use super::score::{Level, Score};
use crate::{Load, Millis, Objective, Offer};

#[derive(Clone)]
pub(super) struct Solution {
    /// How many tasks each offer has.
    pub(super) amounts: ByOffer<u32>,
    pub(super) totals: Totals,
    pub(super) score: Score,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Totals {
    pub(super) loads: ByPerson<Load>,
    pub(super) team: Load,
    /// The workload that the fairness band follows.
    pub(super) counted: Millis,
    /// Baselines left over, for each class.
    pub(super) left_over: Vec<Millis>,
    /// Tasks taken from their holders.
    pub(super) moves: i64,
}

impl Solution {
    pub(super) fn new(model: &Model, amounts: ByOffer<u32>) -> Self {
        let mut totals = Totals::new(model);
        for lot in &model.lots {
            for offer in lot.offers().filter(|&offer| amounts[offer] > 0) {
                totals.add(model, lot, &model.offers[offer], amounts[offer].into());
            }
        }
        Self {
            score: totals.score(model),
            amounts,
            totals,
        }
    }
}

/// The class in which the room runs out, if it does, given what is left over of each.
pub(super) fn marginal_class(model: &Model, left_over: &[Millis]) -> Option<usize> {
    // A few tasks that were awkward to place do not show where that is.
    let mut sum = 0;
    let substantial = left_over.iter().position(|&left| {
        sum += left;
        sum as f64 > model.a_task_each() / 2.0
    });
    substantial.or(left_over.iter().position(|&left| left > 0))
}

/// An excess in whole milliseconds, rounded up. Slack is 0.
pub(super) fn whole(excess: f64) -> Millis {
    if excess > ROUNDING {
        (excess - ROUNDING) as Millis + 1
    } else {
        0
    }
}

impl Totals {
    /// The totals of finished and pinned work alone.
    pub(super) fn new(model: &Model) -> Self {
        let mut team = Load::default();
        let mut counted = 0;
        for (load, rows) in model.fixed.iter().zip(&model.rows.people) {
            team.tasks += load.tasks;
            team.time += load.time;
            team.baseline += load.baseline;
            team.overrun += load.overrun;
            team.misses += load.misses;
            if rows.counted {
                counted += load.time;
            }
        }
        Self {
            loads: model.fixed.clone(),
            team,
            counted,
            left_over: vec![0; model.classes],
            moves: 0,
        }
    }

    /// Adds tasks to an offer, or takes them away where `count` is negative.
    pub(super) fn add(&mut self, model: &Model, lot: &Lot, offer: &Offer, count: i64) {
        let person = PersonId::of(offer);
        if lot.is_move(offer) {
            self.moves += count;
        }
        if person == model.nobody() {
            self.left_over[lot.class] += count * lot.baseline.max(1);
            return;
        }
        self.loads[person].add(offer, lot.baseline, count);
        self.team.add(offer, lot.baseline, count);
        if model.rows.people[person].counted {
            self.counted += count * i64::from(offer.time);
        }
    }

    pub(super) fn excess(&self, model: &Model, person: PersonId) -> PerRow {
        let load = &self.loads[person];
        model.rows.excess(
            person,
            load.time as f64,
            load.baseline as f64,
            self.counted as f64,
        )
    }

    pub(super) fn is_in_breach(&self, model: &Model, person: PersonId) -> bool {
        let excesses = self.excess(model, person);
        excesses.iter().any(|&excess| excess > ROUNDING)
    }

    pub(super) fn excess_misses(&self, model: &Model) -> f64 {
        model.rows.excess_misses(self.team.misses, self.team.tasks)
    }

    /// Whether so little is left over that a better plan may well fit it all in.
    pub(super) fn leaves_little_over(&self, model: &Model) -> bool {
        self.left_over.iter().sum::<Millis>() as f64 <= model.a_task_each()
    }

    /// The sum of squared utilizations, weighted by shift. It settles ties in the ranking.
    pub(super) fn unevenness(&self, model: &Model) -> f64 {
        let of_person = |person: PersonId| {
            let workload = self.loads[person].time as f64;
            workload * workload / model.rows.people[person].shift
        };
        model.team().map(of_person).sum()
    }

    pub(super) fn score(&self, model: &Model) -> Score {
        let mut score = Score::default();
        self.write_score(model, &mut score);
        score
    }

    /// As [`Self::score`], without allocating.
    pub(super) fn write_score(&self, model: &Model, score: &mut Score) {
        self.write_unmet(model, score);
        self.write_costs(model, score);
    }

    /// The levels above the objective.
    pub(super) fn write_unmet(&self, model: &Model, score: &mut Score) {
        score.over_cap = 0;
        score.breach = whole(self.excess_misses(model));
        for person in model.team() {
            let excess = self.excess(model, person);
            score.over_cap += whole(excess[CAP]);
            for &soft in &excess[CAP + 1..] {
                score.breach += whole(soft);
            }
        }
        score.left_over.clone_from(&self.left_over);
    }

    /// The objective, and the charge for moves.
    pub(super) fn write_costs(&self, model: &Model, score: &mut Score) {
        // Moves are charged at the first level that the plan leaves unmet, so they cannot be spent on crumbs there.
        let moving = self.moves * model.move_cost;
        match score.first_unmet() {
            Level::LeftOver { class } => score.left_over[class] += moving,
            Level::Breach => score.breach += moving,
            Level::Objective => {}
        }
        let team = &self.team;
        score.costs = match model.objective {
            Objective::Overrun => [team.overrun + moving, team.misses, team.time],
            Objective::Misses => {
                let moving_in_misses = (moving as f64 / model.objective_of(0, 1)) as i64;
                [team.misses + moving_in_misses, team.overrun, team.time]
            }
        };
    }
}
