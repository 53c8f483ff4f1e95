//! What there is to do, who can do it, and how long it takes them.

use std::collections::BTreeMap;

use evenhand_clock::{Instant, Length};
use evenhand_solver::Offer;
use typed_index_collections::TiVec;

use super::rota::Worker;
use crate::day::{Day, PersonId, TaskId, Timing, TimingId, TypeId};

/// Names the tasks of one type that the same people can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct PoolId(usize);

/// A task that is not finished yet.
#[derive(Clone, Copy)]
pub(super) struct Open {
    pub(super) timing: TimingId,
    pub(super) priority: u32,
    pub(super) deadline: Option<Instant>,
    /// Whether it has been counted as late already, or was overdue from the start.
    pub(super) is_overdue: bool,
    /// Less than 1 if a shift ended in the middle of it.
    pub(super) share_left: f64,
}

pub(super) struct PoolFacts {
    pub(super) type_id: TypeId,
    /// Of one of its tasks.
    pub(super) typical_time: Length,
}

pub(super) struct TypeFacts {
    pub(super) name: String,
    /// What a task that arrives is like. It is one of these, at random.
    pub(super) new_tasks: Vec<Open>,
    pub(super) typical_time: Length,
    /// How far the forecast of its mean time may be off: a standard deviation, as a share of that time.
    pub(super) forecast_error: f64,
}

pub(super) struct Demand {
    pub(super) tasks: TiVec<TaskId, Option<Open>>,
    pub(super) types: TiVec<TypeId, TypeFacts>,
    pub(super) pools: TiVec<PoolId, PoolFacts>,
    pub(super) pool_of: TiVec<TimingId, PoolId>,
    timings: TiVec<TimingId, Timing>,
    members_pools: TiVec<PersonId, Vec<PoolId>>,
    newcomers_pools: Vec<PoolId>,
}

impl From<usize> for PoolId {
    fn from(index: usize) -> Self {
        Self(index)
    }
}

impl From<PoolId> for usize {
    fn from(id: PoolId) -> Self {
        id.0
    }
}

impl Open {
    fn new(timing: TimingId, priority: u32) -> Self {
        Self {
            timing,
            priority,
            deadline: None,
            is_overdue: false,
            share_left: 1.0,
        }
    }
}

impl Demand {
    pub(super) fn new(day: &Day) -> Self {
        let mut demand = Self {
            tasks: open_tasks(day),
            types: TiVec::new(),
            pools: TiVec::new(),
            pool_of: TiVec::new(),
            timings: day.timings.clone(),
            members_pools: day.by_person(Vec::new()),
            newcomers_pools: Vec::new(),
        };
        demand.add_types(day);
        demand.add_pools(day);
        demand
    }

    pub(super) fn pools_of(&self, worker: Worker) -> &[PoolId] {
        match worker {
            Worker::Member(person) => &self.members_pools[person],
            Worker::Newcomer => &self.newcomers_pools,
        }
    }

    pub(super) fn offer(&self, worker: Worker, task: &Open) -> Offer {
        let timing = &self.timings[task.timing];
        match worker {
            Worker::Member(person) => timing.offer_or_typical(person),
            Worker::Newcomer => timing.typical,
        }
    }

    pub(super) fn type_of(&self, task: &Open) -> TypeId {
        self.timings[task.timing].type_id
    }

    /// New tasks have the priorities of today's. They take the type's usual time, or if that is not known, as long as
    /// today's do.
    fn add_types(&mut self, day: &Day) {
        let mut todays = day.by_type(Vec::new());
        for task in self.tasks.iter().flatten() {
            todays[self.type_of(task)].push(Open::new(task.timing, task.priority));
        }
        for (type_id, mut new_tasks) in todays.into_iter_enumerated() {
            let usual = day.usual_timing(type_id);
            let forecast_error = forecast_error(day, &usual);
            let is_known = usual.baseline > 0;
            let usual = self.timings.push_and_get_key(usual);
            if new_tasks.is_empty() {
                new_tasks.push(Open::new(usual, u32::MAX));
            }
            if is_known {
                for task in &mut new_tasks {
                    task.timing = usual;
                }
            }
            let times = new_tasks
                .iter()
                .map(|task| typical_time(&self.timings[task.timing]));
            self.types.push(TypeFacts {
                name: day.types[type_id].name.clone(),
                typical_time: times.sum::<Length>() * (1.0 / new_tasks.len() as f64),
                new_tasks,
                forecast_error,
            });
        }
    }

    fn add_pools(&mut self, day: &Day) {
        let mut known = BTreeMap::new();
        for timing in &self.timings {
            let able: Vec<PersonId> = timing.offers.iter().map(PersonId::of).collect();
            let can_be_learned = timing.baseline > 0 && !day.types[timing.type_id].name.is_empty();
            let suits_newcomer = can_be_learned || !able.is_empty();
            let next = self.pools.next_key();
            let pool = *known
                .entry((timing.type_id, able, suits_newcomer))
                .or_insert(next);
            self.pool_of.push(pool);
            if pool != next {
                continue;
            }
            self.pools.push(PoolFacts {
                type_id: timing.type_id,
                typical_time: self.types[timing.type_id].typical_time,
            });
            for offer in &timing.offers {
                self.members_pools[PersonId::of(offer)].push(pool);
            }
            if suits_newcomer {
                self.newcomers_pools.push(pool);
            }
        }
    }

    /// How much quicker than a typical person this one is at the task.
    pub(super) fn speed(&self, offer: &Offer, task: &Open) -> f64 {
        f64::from(self.timings[task.timing].typical.time) / f64::from(offer.time.max(1))
    }

    /// The task's baseline over the time that it takes this person.
    pub(super) fn productivity(&self, offer: &Offer, task: &Open) -> f64 {
        self.timings[task.timing].baseline as f64 / f64::from(offer.time.max(1))
    }
}

fn open_tasks(day: &Day) -> TiVec<TaskId, Option<Open>> {
    let open = |task: &crate::day::Task| {
        task.is_to_do().then(|| Open {
            deadline: day.deadline(task),
            is_overdue: day.is_overdue(task),
            ..Open::new(day.line(task).timing, day.priority(task))
        })
    };
    day.tasks.iter().map(open).collect()
}

fn typical_time(timing: &Timing) -> Length {
    Length::from_millis(timing.typical.time.into())
}

/// The standard error of the mean of the type's records.
fn forecast_error(day: &Day, usual: &Timing) -> f64 {
    if !usual.is_forecast {
        return 0.0;
    }
    let records = day
        .people
        .keys()
        .map(|person| day.samples(person, usual.type_id));
    let spread = f64::from(usual.typical.deviation) / f64::from(usual.typical.time.max(1));
    spread / (records.sum::<usize>().max(1) as f64).sqrt()
}
