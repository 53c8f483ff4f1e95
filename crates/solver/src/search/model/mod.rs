//! The problem laid out flat for the search: pins become fixed loads, and left-over work goes to "nobody".

mod costs;
pub(super) mod rows;

use std::ops::Range;

use typed_index_collections::TiVec;

pub(super) use self::costs::Scale;
use self::rows::Rows;
use super::ids::{ByOffer, ByPerson, LotId, OfferId, PersonId};
use super::score::Level;
use crate::{Group, Load, Millis, Objective, Offer, Plan, Problem};

#[derive(Clone)]
pub(super) struct Model {
    pub(super) team_size: usize,
    pub(super) rows: Rows,
    /// Finished and pinned work. The last is nobody's, and empty.
    pub(super) fixed: ByPerson<Load>,
    pub(super) lots: TiVec<LotId, Lot>,
    /// Each lot's offers in turn, ending with nobody's.
    pub(super) offers: ByOffer<Offer>,
    /// For each offer, the whole ranking pressed into one number that guides the search. It never ranks a result.
    pub(super) costs: ByOffer<f64>,
    /// How many classes of left-over work there are.
    pub(super) classes: usize,
    pub(super) objective: Objective,
    pub(super) move_cost: Millis,
    pub(super) scale: Scale,
    /// Group, person and count.
    pinned: Vec<(u32, u32, u32)>,
}

/// A group that the search is free to share out.
#[derive(Clone)]
pub(super) struct Lot {
    pub(super) group: u32,
    pub(super) count: u32,
    pub(super) baseline: Millis,
    /// Its place in the order of leaving work over. Class 0 is left last.
    pub(super) class: usize,
    pub(super) holder: Option<PersonId>,
    first_offer: OfferId,
    /// Nobody's offer, which follows those of the people.
    pub(super) left_over: OfferId,
}

impl Lot {
    /// The people's offers.
    pub(super) fn taker_range(&self) -> Range<OfferId> {
        self.first_offer..self.left_over
    }

    /// Those and nobody's.
    pub(super) fn offer_range(&self) -> Range<OfferId> {
        self.first_offer..OfferId(self.left_over.0 + 1)
    }

    pub(super) fn takers(&self) -> impl ExactSizeIterator<Item = OfferId> + use<> {
        OfferId::each(self.taker_range())
    }

    pub(super) fn offers(
        &self,
    ) -> impl DoubleEndedIterator<Item = OfferId> + ExactSizeIterator + use<> {
        OfferId::each(self.offer_range())
    }

    /// Whether taking up the offer takes a task from its holder.
    pub(super) fn is_move(&self, offer: &Offer) -> bool {
        self.holder
            .is_some_and(|holder| holder != PersonId::of(offer))
    }
}

impl Model {
    /// The model with the plain fairness band, from which outliers are not yet excused.
    pub(super) fn new(problem: &Problem) -> Self {
        let team_size = problem.people.len();
        let mut fixed: ByPerson<Load> = vec![Load::default(); team_size + 1].into();
        for (load, person) in fixed.iter_mut().zip(&problem.people) {
            load.time = person.done;
            load.baseline = person.done_baseline;
        }
        let mut pinned = Vec::new();
        for (index, group) in (0..).zip(&problem.groups) {
            if let Some(offer) = group.held().filter(|_| group.pinned) {
                fixed[PersonId::of(offer)].add(offer, group.baseline, group.count.into());
                pinned.push((index, offer.person, group.count));
            }
        }
        let mut model = Self {
            team_size,
            rows: Rows::new(problem, &fixed),
            fixed,
            lots: TiVec::new(),
            offers: TiVec::new(),
            costs: TiVec::new(),
            classes: 0,
            objective: problem.objective,
            move_cost: problem.move_cost,
            scale: Scale::default(),
            pinned,
        };
        model.add_lots(problem);
        model.scale = Scale::measure(&model);
        model.set_costs(Level::Objective);
        model
    }

    fn add_lots(&mut self, problem: &Problem) {
        let mut classes: Vec<_> = problem.groups.iter().map(Group::urgency).collect();
        classes.sort_unstable();
        classes.dedup();
        self.classes = classes.len();
        let offers = problem.groups.iter().map(|group| group.offers.len() + 1);
        self.offers.reserve(offers.sum());

        for (index, group) in (0..).zip(&problem.groups) {
            if group.pinned || group.count == 0 {
                continue;
            }
            let first_offer = self.offers.next_key();
            let fits = |offer: &&Offer| {
                let person = PersonId::of(offer);
                let workload = self.fixed[person].time + i64::from(offer.time);
                workload as f64 <= self.rows.people[person].cap
            };
            self.offers.extend(group.offers.iter().filter(fits));
            let takers = &self.offers[first_offer..];
            if takers.is_empty() {
                continue;
            }
            let can_keep = |&holder: &u32| takers.iter().any(|offer| offer.person == holder);
            let holder = group.holder.filter(can_keep).map(PersonId);
            let nobodys = Offer::new(self.nobody().0, 0, 0, 0);
            self.lots.push(Lot {
                group: index,
                count: group.count,
                baseline: group.baseline,
                class: classes.partition_point(|&class| class < group.urgency()),
                holder,
                first_offer,
                left_over: self.offers.push_and_get_key(nobodys),
            });
        }
    }

    /// The stand-in who takes what is left over, at no time and under no limit.
    pub(super) fn nobody(&self) -> PersonId {
        self.team_size.into()
    }

    /// The real people.
    pub(super) fn team(&self) -> impl Iterator<Item = PersonId> + use<> {
        (0..self.team_size).map(PersonId::from)
    }

    /// Who makes the offer.
    pub(super) fn person(&self, offer: OfferId) -> PersonId {
        PersonId::of(&self.offers[offer])
    }

    /// Whether some moves cost something.
    pub(super) fn is_replan(&self) -> bool {
        self.move_cost > 0 && self.lots.iter().any(|lot| lot.holder.is_some())
    }

    /// How many tasks there are to share out.
    pub(super) fn tasks(&self) -> f64 {
        self.lots.iter().map(|lot| f64::from(lot.count)).sum()
    }

    /// The baselines of one typical task for everyone.
    pub(super) fn a_task_each(&self) -> f64 {
        self.scale.baseline * self.team_size as f64
    }

    /// A list with the same value for every offer.
    pub(super) fn for_each_offer<T: Clone>(&self, value: T) -> ByOffer<T> {
        vec![value; self.offers.len()].into()
    }

    /// The plan that gives each offer its amount.
    pub(super) fn plan(&self, amounts: &ByOffer<u32>) -> Plan {
        let shares = |lot: &Lot| {
            let group = lot.group;
            lot.takers()
                .map(move |offer| (group, self.offers[offer].person, amounts[offer]))
        };
        let free = self.lots.iter().flat_map(shares);
        free.chain(self.pinned.iter().copied()).collect()
    }
}
