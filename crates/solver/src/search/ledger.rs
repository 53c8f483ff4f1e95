//! The exact running totals of a plan, and where they put it in the ranking.

use serde::{Deserialize, Serialize};

use super::model::{Lot, Model, Stakes};
use super::rows::{CAP, PerRow, ROUNDING};
use crate::{Load, Millis, Objective, Offer};

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Ledger {
    pub(super) loads: Vec<Load>,
    pub(super) total: Load,
    /// The workload that the fairness band follows.
    pub(super) counted: Millis,
    /// Baselines left over, for each class of priority.
    pub(super) left_over: Vec<Millis>,
    pub(super) moves: i64,
}

/// A plan's place in the ranking. Less is better, field by field.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) struct Standing {
    pub(super) over_cap: Millis,
    pub(super) left_over: Vec<Millis>,
    pub(super) breach: Millis,
    /// The objective, the other measure, and the workload.
    pub(super) costs: [i64; 3],
}

/// How many tasks each offer has, with their totals.
#[derive(Clone)]
pub(super) struct Draft {
    pub(super) amounts: Vec<u32>,
    pub(super) ledger: Ledger,
    pub(super) standing: Standing,
}

impl Draft {
    pub(super) fn new(model: &Model, amounts: Vec<u32>) -> Self {
        let mut ledger = Ledger::new(model);
        for lot in &model.lots {
            for offer in lot.offers.clone().filter(|&offer| amounts[offer] > 0) {
                ledger.add(model, lot, &model.offers[offer], amounts[offer].into());
            }
        }
        Self {
            standing: ledger.standing(model),
            amounts,
            ledger,
        }
    }
}

impl Standing {
    pub(super) fn stakes(&self) -> Stakes {
        match self.left_over.iter().position(|&left| left > 0) {
            Some(class) => Stakes::LeftOver { class },
            None if self.breach > 0 => Stakes::Breach,
            None => Stakes::Objective,
        }
    }

    /// Whether the first measure that differs is less by more than this share.
    pub(super) fn is_below(&self, other: &Self, share: f64) -> bool {
        let measures = |standing: &Self| {
            [
                &standing.left_over[..],
                &[standing.breach, standing.costs[0]],
            ]
            .concat()
        };
        let differing = measures(self)
            .into_iter()
            .zip(measures(other))
            .find(|(own, other)| own != other);
        differing.is_some_and(|(own, other)| (own as f64) < (1.0 - share) * other as f64)
    }

    pub(super) fn is_valid(&self) -> bool {
        self.over_cap == 0 && self.breach == 0
    }
}

fn whole(excess: f64) -> Millis {
    if excess > ROUNDING {
        (excess - ROUNDING) as Millis + 1
    } else {
        0
    }
}

impl Ledger {
    /// The totals of finished and pinned work alone.
    pub(super) fn new(model: &Model) -> Self {
        let mut total = Load::default();
        let mut counted = 0;
        for (load, rows) in model.fixed.iter().zip(&model.rows.people) {
            total.tasks += load.tasks;
            total.time += load.time;
            total.baseline += load.baseline;
            total.overrun += load.overrun;
            total.misses += load.misses;
            counted += if rows.counted { load.time } else { 0 };
        }
        Self {
            loads: model.fixed.clone(),
            total,
            counted,
            left_over: vec![0; model.classes],
            moves: 0,
        }
    }

    pub(super) fn add(&mut self, model: &Model, lot: &Lot, offer: &Offer, count: i64) {
        let person = offer.person as usize;
        self.moves += if lot.is_move(offer) { count } else { 0 };
        if person == model.people {
            self.left_over[lot.class] += count * lot.baseline.max(1);
            return;
        }
        self.loads[person].add(offer, lot.baseline, count);
        self.total.add(offer, lot.baseline, count);
        self.counted += if model.rows.people[person].counted {
            count * i64::from(offer.time)
        } else {
            0
        };
    }

    pub(super) fn excess(&self, model: &Model, person: usize) -> PerRow {
        let load = &self.loads[person];
        model.rows.excess(
            person,
            load.time as f64,
            load.baseline as f64,
            self.counted as f64,
        )
    }

    pub(super) fn is_in_breach(&self, model: &Model, person: usize) -> bool {
        self.excess(model, person)
            .iter()
            .any(|&excess| excess > ROUNDING)
    }

    pub(super) fn excess_misses(&self, model: &Model) -> f64 {
        model
            .rows
            .excess_misses(self.total.misses, self.total.tasks)
    }

    pub(super) fn standing(&self, model: &Model) -> Standing {
        let mut standing = Standing::default();
        self.restate(model, &mut standing);
        standing
    }

    /// As [`Self::standing`], without allocating.
    pub(super) fn restate(&self, model: &Model, standing: &mut Standing) {
        standing.over_cap = 0;
        standing.breach = whole(self.excess_misses(model));
        for person in 0..model.people {
            let excess = self.excess(model, person);
            standing.over_cap += whole(excess[CAP]);
            standing.breach += excess[CAP + 1..]
                .iter()
                .map(|&excess| whole(excess))
                .sum::<Millis>();
        }
        standing.left_over.clone_from(&self.left_over);

        // Moves are charged at the first level that the plan leaves unmet, so they cannot be spent on crumbs there.
        let moving = self.moves * model.move_cost;
        match standing.stakes() {
            Stakes::LeftOver { class } => standing.left_over[class] += moving,
            Stakes::Breach => standing.breach += moving,
            Stakes::Objective => {}
        }
        let Load {
            overrun,
            misses,
            time,
            ..
        } = self.total;
        standing.costs = match model.objective {
            Objective::Overrun => [overrun + moving, misses, time],
            Objective::Misses => [
                misses + (moving as f64 / model.objective_of(0, 1)) as i64,
                overrun,
                time,
            ],
        };
    }
}
