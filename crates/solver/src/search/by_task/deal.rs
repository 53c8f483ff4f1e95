//! Deals single tasks by a plan of the merged groups, the soonest due first, as a start for the annealing.

use typed_index_collections::TiVec;

use super::day::{Day, Placement, Task};
use super::takers::Takers;
use super::type_share::TypeShare;
use crate::queue::chance::Work;
use crate::search::greedy::greedy;
use crate::search::ids::{ByOffer, ByPerson, ByTask, LotId, OfferId, PersonId, TaskId};
use crate::search::model::{Lot, Model};
use crate::search::solution::Solution;
use crate::{Millis, Offer};

/// A task is safe with this many standard deviations of the work up to it to spare.
const MARGIN: f64 = 1.5;

/// The result never passes the hard limit.
pub(super) fn deal(
    model: &Model,
    day: &Day,
    takers: &Takers,
    plan: &Solution,
) -> ByTask<Placement> {
    let mut dealer = Dealer::new(model, day, takers, plan);
    for (id, task) in day.tasks.iter_enumerated() {
        match (task.lot, task.due) {
            (None, _) => dealer.schedule_if_in_time(id),
            (Some(lot), Some(due)) => dealer.deal_pressing(id, lot, due),
            (Some(lot), None) => dealer.deal_by_quota(id, lot),
        }
    }
    dealer.deal_the_rest();
    dealer.placements
}

/// The plan as it is: every task that fits stays with its holder, and the others take what room is left.
pub(super) fn deal_to_holders(model: &Model, day: &Day, takers: &Takers) -> ByTask<Placement> {
    let mut dealer = Dealer::new(model, day, takers, &greedy(model));
    for (id, task) in day.tasks.iter_enumerated() {
        let Some(lot) = task.lot else {
            dealer.schedule_if_in_time(id);
            continue;
        };
        let holder = model.lots[lot].holder;
        let held = holder.and_then(|holder| takers.offer(model, lot, holder));
        if let Some(offer) = held.filter(|offer| dealer.fits(offer)) {
            dealer.place(id, *offer);
        }
    }
    dealer.deal_the_rest();
    dealer.placements
}

struct Dealer<'a> {
    model: &'a Model,
    day: &'a Day,
    takers: &'a Takers,
    /// The workload that the fairness band is expected to follow.
    counted: f64,
    /// How many more tasks the plan gives each offer.
    quotas: ByOffer<u32>,
    /// The people's offers that still have some.
    with_quota: TiVec<LotId, Vec<OfferId>>,
    workloads: ByPerson<Millis>,
    scheduled: ByPerson<Work>,
    type_share: TypeShare,
    placements: ByTask<Placement>,
    /// The last group for which nobody was in time. That holds for the rest of its tasks too.
    unsaved_group: Option<u32>,
}

impl<'a> Dealer<'a> {
    fn new(model: &'a Model, day: &'a Day, takers: &'a Takers, plan: &Solution) -> Self {
        let in_use = |lot: &Lot| {
            lot.takers()
                .filter(|&offer| plan.amounts[offer] > 0)
                .collect()
        };
        let mut type_share = day.type_share.clone();
        for (task, placement) in day.tasks.iter().zip(&day.unplanned) {
            type_share.add(
                placement.person(),
                task.task_type,
                placement.offer.time.into(),
            );
        }
        Self {
            model,
            day,
            takers,
            counted: plan.totals.counted as f64,
            quotas: plan.amounts.clone(),
            with_quota: model.lots.iter().map(in_use).collect(),
            workloads: model.fixed.iter().map(|load| load.time).collect(),
            scheduled: vec![Work::default(); model.team_size].into(),
            type_share,
            placements: day.unplanned.clone(),
            unsaved_group: None,
        }
    }

    fn fits(&self, offer: &Offer) -> bool {
        let person = PersonId::of(offer);
        let workload = self.workloads[person] + Millis::from(offer.time);
        workload as f64 <= self.model.rows.people[person].cap
    }

    /// Whether it fits under the hard limit and `max_type_share`.
    fn suits(&self, task: &Task, offer: &Offer) -> bool {
        let person = PersonId::of(offer);
        self.fits(offer)
            && self
                .type_share
                .growth(person, task.task_type, offer.time.into())
                == 0.0
    }

    fn is_within_band(&self, offer: &Offer) -> bool {
        let person = PersonId::of(offer);
        let workload = self.workloads[person] + Millis::from(offer.time);
        workload as f64 <= self.model.rows.people[person].high.at(self.counted)
    }

    /// The time that would be left before the deadline, beyond this many standard deviations.
    fn spare_time(&self, offer: &Offer, due: Millis, margin: f64) -> f64 {
        let person = PersonId::of(offer);
        let work = self.scheduled[person].plus(offer.time.into(), offer.deviation.into());
        let room = self.day.workdays[person].room_before(due);
        (room - work.time) as f64 - margin * work.variance.sqrt()
    }

    fn deal_pressing(&mut self, id: TaskId, lot: LotId, due: Millis) {
        let model = self.model;
        let task = &self.day.tasks[id];
        let spare = |offer: OfferId| self.spare_time(&model.offers[offer], due, MARGIN);
        let suits = |offer: &OfferId| self.suits(task, &model.offers[*offer]);
        let planned = self.with_quota[lot].iter().copied().filter(suits);
        let roomiest = planned
            .map(|offer| (spare(offer), offer))
            .max_by(|a, b| a.0.total_cmp(&b.0));
        if let Some((_, offer)) = roomiest.filter(|&(spare, _)| spare >= 0.0) {
            return self.give(id, lot, offer);
        }
        let left_over = model.lots[lot].left_over;
        if self.quotas[left_over] > 0 {
            self.quotas[left_over] -= 1;
            return;
        }
        let mut in_time = None;
        if self.unsaved_group != Some(task.group) {
            let mut cheapest_first = self.takers.of(&model.lots[lot]).iter().copied();
            in_time = cheapest_first.find(|offer| suits(offer) && spare(*offer) >= 0.0);
        }
        if in_time.is_none() {
            self.unsaved_group = Some(task.group);
        }
        if let Some(offer) = in_time.or(roomiest.map(|(_, offer)| offer)) {
            self.give(id, lot, offer);
        }
    }

    fn deal_by_quota(&mut self, id: TaskId, lot: LotId) {
        let suits = |offer: &&OfferId| self.suits(&self.day.tasks[id], &self.model.offers[**offer]);
        if let Some(&offer) = self.with_quota[lot].iter().find(suits) {
            self.give(id, lot, offer);
        }
    }

    /// Gives what still waits to the cheapest person who has room, within the other limits if that can be.
    fn deal_the_rest(&mut self) {
        let model = self.model;
        let mut is_stuck: TiVec<LotId, bool> = vec![false; model.lots.len()].into();
        for (id, task) in self.day.tasks.iter_enumerated() {
            let Some(lot) = task.lot else { continue };
            if is_stuck[lot] || self.placements[id].person() != model.nobody() {
                continue;
            }
            let takers = || self.takers.of(&model.lots[lot]).iter().copied();
            let is_ideal = |&offer: &OfferId| {
                let offer = &model.offers[offer];
                self.is_within_band(offer) && self.suits(task, offer)
            };
            let fitting = || takers().find(|&offer| self.fits(&model.offers[offer]));
            match takers().find(is_ideal).or_else(fitting) {
                Some(offer) => self.give(id, lot, offer),
                None => is_stuck[lot] = true,
            }
        }
    }

    fn give(&mut self, id: TaskId, lot: LotId, offer_id: OfferId) {
        if self.quotas[offer_id] == 1 {
            self.with_quota[lot].retain(|&other| other != offer_id);
        }
        self.quotas[offer_id] = self.quotas[offer_id].saturating_sub(1);
        self.place(id, self.model.offers[offer_id]);
    }

    fn place(&mut self, id: TaskId, offer: Offer) {
        let person = PersonId::of(&offer);
        self.workloads[person] += Millis::from(offer.time);
        let task_type = self.day.tasks[id].task_type;
        self.type_share.add(person, task_type, offer.time.into());
        self.placements[id].offer = offer;
        self.schedule_if_in_time(id);
    }

    fn schedule_if_in_time(&mut self, id: TaskId) {
        let task = &self.day.tasks[id];
        let offer = self.placements[id].offer;
        let is_in_time = |due| self.spare_time(&offer, due, 0.0) >= 0.0;
        if task.started || task.due.is_some_and(is_in_time) {
            let work = &mut self.scheduled[PersonId::of(&offer)];
            *work = work.plus(offer.time.into(), offer.deviation.into());
            self.placements[id].scheduled = true;
        }
    }
}
