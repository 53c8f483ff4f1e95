//! What passing a limit costs while annealing. Each penalty rises while its row is in breach and falls while it
//! holds, so it finds the row's price by itself.

use super::type_share::TypeShare;
use super::weights::{Stakes, Weights};
use crate::search::ids::{ByPerson, PersonId};
use crate::search::model::Model;
use crate::search::model::rows::{CAP, HIGH, LOW, PerRow, ROUNDING, ROWS};
use crate::search::solution::Totals;

/// The first penalty on a typical task's worth of excess, and the least, in units.
const FIRST: f64 = 2.0;
const LEAST: f64 = 0.05;
/// The first penalty at the hard limit, against what the task is worth.
const FIRST_HARD: f64 = 4.0;
/// How much of the band's pull is renewed in each sweep.
const PULL_RENEWAL: f64 = 0.2;

/// The factors on a penalty after a sweep.
#[derive(Clone, Copy)]
pub(super) struct Adaptation {
    pub(super) in_breach: f64,
    pub(super) holding: f64,
}

pub(super) struct Penalties {
    pub(super) people: ByPerson<PersonPenalties>,
    pub(super) misses: f64,
    /// What one more unit of the counted workload costs, by moving everyone's band. It is a running mean.
    pub(super) band_pull: f64,
}

#[derive(Clone, Copy)]
pub(super) struct PersonPenalties {
    rows: PerRow,
    pub(super) type_share: f64,
}

impl PersonPenalties {
    #[inline]
    pub(super) fn on(&self, excess: PerRow) -> f64 {
        let mut cost = 0.0;
        for (penalty, excess) in self.rows.iter().zip(excess) {
            cost += if excess > 0.0 { penalty * excess } else { 0.0 };
        }
        cost
    }
}

impl Penalties {
    /// Unless the round is long enough to swing across the limits, they start at their dearest. So does the hard
    /// limit in a re-plan, where every swing across it would move tasks, and on a backlog, where it would undo the packing.
    pub(super) fn new(model: &Model, weights: &Weights, stakes: &Stakes, may_swing: bool) -> Self {
        let mut soft = weights.breach;
        let mut hard = weights.over_cap;
        if may_swing {
            soft = soft.min(FIRST * weights.unit / model.scale.time);
        }
        let is_backlog = stakes.marginal_class.is_some() && stakes.tightness == 0.0;
        if may_swing && !model.is_replan() && !is_backlog {
            let worth = weights.unit.max(stakes.tightness * weights.late);
            hard = FIRST_HARD * worth / model.scale.time;
        }
        let mut person = PersonPenalties {
            rows: [soft; ROWS],
            type_share: soft,
        };
        person.rows[CAP] = hard;
        Self {
            people: vec![person; model.team_size].into(),
            misses: soft,
            band_pull: 0.0,
        }
    }

    /// Makes passing the hard limit dearer than anything that it could gain.
    pub(super) fn harden_cap(&mut self, weights: &Weights) {
        for person in &mut self.people {
            person.rows[CAP] = weights.over_cap;
        }
    }

    /// Returns who is in breach.
    pub(super) fn adapt(
        &mut self,
        model: &Model,
        totals: &Totals,
        type_share: &TypeShare,
        weights: &Weights,
        adaptation: Adaptation,
    ) -> Vec<PersonId> {
        let least = LEAST * model.scale.rate();
        let adapt = |penalty: &mut f64, is_in_breach: bool, most: f64| {
            let factor = if is_in_breach {
                adaptation.in_breach
            } else {
                adaptation.holding
            };
            *penalty = (*penalty * factor).clamp(least, most);
        };
        let mut in_breach = Vec::new();
        let mut pull = 0.0;
        for (person, penalties) in self.people.iter_mut_enumerated() {
            let breached = totals.excess(model, person).map(|excess| excess > ROUNDING);
            let rows = &model.rows.people[person];
            if breached[LOW] {
                pull += penalties.rows[LOW] * rows.low.share;
            }
            if breached[HIGH] {
                pull -= penalties.rows[HIGH] * rows.high.share;
            }
            for (row, penalty) in penalties.rows.iter_mut().enumerate() {
                let most = if row == CAP {
                    weights.over_cap
                } else {
                    weights.breach
                };
                adapt(penalty, breached[row], most);
            }
            let lacks_variety = type_share.excess(person) > 0;
            adapt(&mut penalties.type_share, lacks_variety, weights.breach);
            if lacks_variety || breached.contains(&true) {
                in_breach.push(person);
            }
        }
        let too_many_misses = totals.excess_misses(model) > ROUNDING;
        adapt(&mut self.misses, too_many_misses, weights.breach);
        self.band_pull += PULL_RENEWAL * (pull - self.band_pull);
        in_breach
    }
}
