//! Plays the days once. Today follows the plan. On later days, whoever is free takes the most urgent task that they can do.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use evenhand_clock::{Instant, Length};
use evenhand_forecast::Scatter;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use typed_index_collections::{TiVec, ti_vec};

use super::demand::{Demand, Open, PoolId};
use super::pool::{Pool, Urgency};
use super::rota::{Shift, Worker};
use super::schedule::ScheduledDay;
use crate::day::{PersonId, TaskId, TypeId};
use crate::planning::Work;

/// What every run shares.
pub(super) struct Setup {
    pub(super) demand: Demand,
    pub(super) scatter: Scatter,
    /// Each person's queue under today's plan, if there is one.
    pub(super) queues: Option<TiVec<PersonId, Vec<TaskId>>>,
    /// The share of a shift that is filled with tasks.
    pub(super) utilization: f64,
    /// How much a good or bad day moves all of one person's times.
    pub(super) day_effect: f64,
    pub(super) keeps_deadlines: bool,
}

/// One day of one run, in tasks.
#[derive(Clone, Default)]
pub(super) struct PlayedDay {
    pub(super) arriving: u32,
    pub(super) done: u32,
    pub(super) late: u32,
    pub(super) overdue: u32,
    pub(super) backlog: TiVec<TypeId, u32>,
}

pub(super) struct Run {
    pub(super) days: Vec<PlayedDay>,
    today: PlayedDay,
    pools: TiVec<PoolId, Pool>,
    /// Arrivals have numbers of their own, so that a change of team meets the same arrivals.
    arrivals_rng: Pcg32,
    times_rng: Pcg32,
    /// Factors that hold for the whole run.
    arrivals_level: f64,
    time_levels: TiVec<TypeId, f64>,
}

/// Someone in the middle of their shift.
struct AtWork<'a> {
    shift: &'a Shift,
    clock: Instant,
    /// How much more work they may be given, and how much they may be given in the whole day.
    room: Length,
    whole_room: Length,
    /// A factor on all of their times today.
    form: f64,
}

/// A task that someone could take next.
struct Candidate {
    pool: PoolId,
    place: usize,
    urgency: Urgency,
    /// Decides among equally urgent ones.
    appeal: f64,
}

impl Run {
    pub(super) fn new(setup: &Setup, seed: u64) -> Self {
        let mut arrivals_rng = Pcg32::seed_from_u64(seed);
        let mut times_rng = Pcg32::from_rng(&mut arrivals_rng);
        let types = setup.demand.types.iter();
        Self {
            days: Vec::new(),
            today: PlayedDay::default(),
            pools: ti_vec![Pool::default(); setup.demand.pools.len()],
            arrivals_level: setup.scatter.draw_level(&mut arrivals_rng),
            time_levels: types
                .map(|facts| Work::factor(facts.forecast_error).draw(&mut times_rng))
                .collect(),
            arrivals_rng,
            times_rng,
        }
    }

    /// Plays the next day.
    pub(super) fn play(&mut self, setup: &Setup, day: &ScheduledDay) {
        let start = |shift| self.start_shift(setup, day, shift);
        let mut people: Vec<AtWork> = day.shifts.iter().map(start).collect();
        if self.days.is_empty() {
            self.follow_plan(setup, &mut people);
        }
        self.receive(setup, day);
        self.share_out(setup, day, &mut people);
        self.close(setup, day);
    }

    fn start_shift<'a>(
        &mut self,
        setup: &Setup,
        day: &ScheduledDay,
        shift: &'a Shift,
    ) -> AtWork<'a> {
        AtWork {
            shift,
            clock: shift.hours.free_from(day.now),
            room: shift.hours.remaining(day.now) * setup.utilization,
            whole_room: shift.hours.length() * setup.utilization,
            form: Work::factor(setup.day_effect).draw(&mut self.times_rng),
        }
    }

    /// Works through today's queues, and leaves every other task waiting.
    fn follow_plan(&mut self, setup: &Setup, people: &mut [AtWork]) {
        let mut tasks = setup.demand.tasks.clone();
        for person in people {
            let (Some(queues), Worker::Member(id)) = (&setup.queues, person.shift.worker) else {
                continue;
            };
            for &task_id in &queues[id] {
                if let Some(task) = tasks[task_id].take() {
                    self.work_on(setup, person, task);
                }
            }
        }
        for task in tasks.into_iter().flatten() {
            self.leave_waiting(setup, task);
        }
    }

    fn receive(&mut self, setup: &Setup, day: &ScheduledDay) {
        let rng = &mut self.arrivals_rng;
        let counts = setup
            .scatter
            .draw_day(&day.arriving.raw, self.arrivals_level, rng);
        for (type_id, count) in day.arriving.keys().zip(counts) {
            self.today.arriving += count;
            for _ in 0..count {
                let new_tasks = &setup.demand.types[type_id].new_tasks;
                let Some(mut task) = any_of(new_tasks, &mut self.arrivals_rng) else {
                    break;
                };
                task.deadline = any_of(&day.deadlines[type_id], &mut self.arrivals_rng);
                self.leave_waiting(setup, task);
            }
        }
    }

    fn share_out(&mut self, setup: &Setup, day: &ScheduledDay, people: &mut [AtWork]) {
        if people.is_empty() {
            return;
        }
        let pressing_until = setup.keeps_deadlines.then_some(day.next_day_begins);
        for pool in &mut self.pools {
            pool.put_in_order(pressing_until);
        }
        let mut skilled_time: TiVec<PoolId, _> = ti_vec![Length::ZERO; self.pools.len()];
        let mut next_free = BinaryHeap::new();
        for (index, person) in people.iter().enumerate() {
            for &pool in setup.demand.pools_of(person.shift.worker) {
                skilled_time[pool] += person.whole_room;
            }
            next_free.push(Reverse((person.clock, index)));
        }
        while let Some(Reverse((_, index))) = next_free.pop() {
            let person = &mut people[index];
            if let Some(best) = self.choose(setup, person, &skilled_time) {
                let task = self.pools[best.pool].take(best.place);
                self.work_on(setup, person, task);
                next_free.push(Reverse((person.clock, index)));
            }
        }
    }

    /// The most urgent task that fits. Among equals, people go where the queue is longest for those who can serve it,
    /// and where they are quick. That keeps someone with a rare skill for that skill, as a plan would.
    fn choose(
        &mut self,
        setup: &Setup,
        person: &AtWork,
        skilled_time: &TiVec<PoolId, Length>,
    ) -> Option<Candidate> {
        let demand = &setup.demand;
        let mut best: Option<Candidate> = None;
        for &pool_id in demand.pools_of(person.shift.worker) {
            let pool = &mut self.pools[pool_id];
            pool.give_up_before(person.clock);
            for (place, waiting) in pool.next_up().enumerate() {
                if best
                    .as_ref()
                    .is_some_and(|best| best.urgency < waiting.urgency)
                {
                    break;
                }
                let offer = demand.offer(person.shift.worker, &waiting.task);
                if !person
                    .has_room_for(Length::from_millis(offer.time.into()) * waiting.task.share_left)
                {
                    continue;
                }
                let queue = demand.pools[pool_id].typical_time * pool.len() as f64;
                let candidate = Candidate {
                    pool: pool_id,
                    place,
                    urgency: waiting.urgency,
                    appeal: queue / skilled_time[pool_id] * demand.speed(&offer, &waiting.task),
                };
                if best.as_ref().is_none_or(|best| candidate.beats(best)) {
                    best = Some(candidate);
                }
                break;
            }
        }
        best
    }

    fn work_on(&mut self, setup: &Setup, person: &mut AtWork, mut task: Open) {
        let offer = setup.demand.offer(person.shift.worker, &task);
        let work = Work::new(offer.time.into(), offer.deviation.into());
        let mut millis = task.share_left * work.draw(&mut self.times_rng);
        if !work.is_certain() {
            millis *= person.form * self.time_levels[setup.demand.type_of(&task)];
        }
        let time = Length::from_millis(millis.round() as i64);
        let hours = &person.shift.hours;
        let time_left = hours.remaining(Some(person.clock));
        if time > time_left {
            task.share_left *= 1.0 - time_left / time;
            person.clock = hours.span().end;
            person.room = Length::ZERO;
            self.leave_waiting(setup, task);
            return;
        }
        person.clock = hours.run(person.clock, time).end;
        person.room -= time;
        self.today.done += 1;
        if !task.is_overdue && task.deadline.is_some_and(|due| due < person.clock) {
            self.today.late += 1;
        }
    }

    fn leave_waiting(&mut self, setup: &Setup, task: Open) {
        self.pools[setup.demand.pool_of[task.timing]].add(task);
    }

    fn close(&mut self, setup: &Setup, day: &ScheduledDay) {
        let mut played = std::mem::take(&mut self.today);
        played.backlog = ti_vec![0; setup.demand.types.len()];
        for (pool, facts) in self.pools.iter_mut().zip(&setup.demand.pools) {
            for task in pool.tasks_mut() {
                let is_pressing = task.deadline.is_some_and(|due| due <= day.next_day_begins);
                if is_pressing && !task.is_overdue {
                    task.is_overdue = true;
                    played.late += 1;
                }
                played.overdue += u32::from(task.is_overdue);
                played.backlog[facts.type_id] += 1;
            }
        }
        self.days.push(played);
    }
}

impl AtWork<'_> {
    /// A task that no day of theirs could hold is begun first thing, and finished on a later day.
    fn has_room_for(&self, time: Length) -> bool {
        self.room > Length::ZERO && (time <= self.room || self.room == self.whole_room)
    }
}

impl Candidate {
    fn beats(&self, other: &Self) -> bool {
        self.urgency < other.urgency
            || (self.urgency == other.urgency && self.appeal > other.appeal)
    }
}

fn any_of<T: Copy>(items: &[T], rng: &mut Pcg32) -> Option<T> {
    // Drawn as a `u32`, so that every platform gets the same one.
    let place = rng.random_range(0..items.len().max(1) as u32);
    items.get(place as usize).copied()
}
