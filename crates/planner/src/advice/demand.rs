//! Today's plan summed by type and by person. It only suggests which changed days to plan.

use evenhand_clock::Length;
use typed_index_collections::TiVec;

use crate::Desk;
use crate::day::{Day, PersonId, TimingId, TypeId};

pub(super) struct Demand {
    pub(super) types: TiVec<TypeId, TypeDemand>,
    pub(super) people: TiVec<PersonId, Supply>,
    /// The planned tasks, each at the time of whoever is quickest at it.
    pub(super) least_work: Length,
}

/// Work is at the type's typical pace.
#[derive(Clone, Default)]
pub(super) struct TypeDemand {
    pub(super) tasks: usize,
    pub(super) work: Length,
    /// The typical overrun of all of it.
    pub(super) typical_overrun: Length,
    /// Of pressing tasks that are not done in time.
    pub(super) unmet: Length,
    pub(super) left_over: Length,
}

/// What one person has to give. It is all zero for someone who is not in.
#[derive(Clone, Default)]
pub(super) struct Supply {
    /// The most work that they may still be given.
    pub(super) capacity: Length,
    pub(super) workload: Length,
    /// The part of that which is pressing.
    pub(super) pressing: Length,
    /// Whether a pinned or started task keeps them here.
    pub(super) is_tied: bool,
    pub(super) types: TiVec<TypeId, TypeSupply>,
}

#[derive(Clone, Default)]
pub(super) struct TypeSupply {
    /// Of the type's tasks that they could do: at the typical pace, and at their own.
    typical_time: Length,
    own_time: Length,
    /// Of the type's tasks that they have, at the typical pace.
    pub(super) planned: Length,
    pub(super) planned_overrun: Length,
}

impl TypeSupply {
    pub(super) fn is_skilled(&self) -> bool {
        self.own_time > Length::ZERO
    }

    /// The typical work that they get through in a unit of time.
    pub(super) fn speed(&self) -> f64 {
        if self.is_skilled() {
            self.typical_time / self.own_time
        } else {
            0.0
        }
    }
}

impl Supply {
    pub(super) fn idle(&self) -> Length {
        (self.capacity - self.workload).max(Length::ZERO)
    }
}

/// The share of a shift that may be filled.
pub(super) fn most_utilization(desk: &Desk) -> f64 {
    desk.workspace
        .settings
        .limits
        .max_utilization
        .unwrap_or(1.0)
}

pub(super) fn length(millis: u32) -> Length {
    Length::from_millis(millis.into())
}

impl Demand {
    pub(super) fn of(desk: &Desk) -> Self {
        let day = &desk.day;
        let supply = Supply {
            types: day.by_type(TypeSupply::default()),
            ..Supply::default()
        };
        let mut demand = Self {
            types: day.by_type(TypeDemand::default()),
            people: day.by_person(supply),
            least_work: Length::ZERO,
        };
        for (person, supply) in day.people.iter().zip(&mut demand.people) {
            if person.is_in() {
                supply.capacity = person.hours.remaining(day.now) * most_utilization(desk);
            }
        }
        demand.add_tasks(desk);
        demand.add_skills(day);
        demand
    }

    fn add_tasks(&mut self, desk: &Desk) {
        let day = &desk.day;
        for (id, task) in day
            .tasks
            .iter_enumerated()
            .filter(|(_, task)| task.is_to_do())
        {
            let timing = day.timing(task);
            let typical = length(timing.typical.time);
            let of_type = &mut self.types[timing.type_id];
            of_type.tasks += 1;
            of_type.work += typical;
            of_type.typical_overrun += length(timing.typical.overrun);
            if desk.queues.is_behind(day, id) {
                of_type.unmet += typical;
            }
            let Some(person) = task.doer() else {
                of_type.left_over += typical;
                continue;
            };
            let offer = timing.offer_or_typical(person);
            let supply = &mut self.people[person];
            supply.workload += length(offer.time);
            if day.is_pressing(task) {
                supply.pressing += length(offer.time);
            }
            supply.is_tied |= task.is_fixed();
            supply.types[timing.type_id].planned += typical;
            supply.types[timing.type_id].planned_overrun += length(offer.overrun);
        }
    }

    fn add_skills(&mut self, day: &Day) {
        let mut to_do: TiVec<TimingId, f64> = vec![0.0; day.timings.len()].into();
        let mut planned = to_do.clone();
        for task in day.tasks.iter().filter(|task| task.is_to_do()) {
            to_do[day.line(task).timing] += 1.0;
            planned[day.line(task).timing] += f64::from(task.doer().is_some());
        }
        for (id, timing) in day.timings.iter_enumerated() {
            let offers = || {
                timing
                    .offers
                    .iter()
                    .filter(|offer| day.people[PersonId::of(offer)].is_in())
            };
            for offer in offers() {
                let supply = &mut self.people[PersonId::of(offer)].types[timing.type_id];
                supply.typical_time += length(timing.typical.time) * to_do[id];
                supply.own_time += length(offer.time) * to_do[id];
            }
            let quickest = offers().map(|offer| offer.time).min().unwrap_or(0);
            self.least_work += length(quickest) * planned[id];
        }
    }

    /// The people in today who can do some of the type's tasks.
    pub(super) fn skilled(&self, type_id: TypeId) -> impl Iterator<Item = PersonId> {
        self.people
            .keys()
            .filter(move |&id| self.people[id].types[type_id].is_skilled())
    }
}
