//! Plays the days once. Today follows the plan, and later days the [`Dispatch`].

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use evenhand_clock::Length;
use evenhand_forecast::Scatter;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use typed_index_collections::{TiVec, ti_vec};

use super::demand::{Demand, Open, PoolId};
use super::dispatch::{AtWork, Dispatch};
use super::pool::Pool;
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
            // Room is what the plan leaves, so that a lucky day does not do more than was handed out.
            let mut room = person.room;
            for &task_id in &queues[id] {
                if let Some(task) = tasks[task_id].take() {
                    let offer = setup.demand.offer(person.shift.worker, &task);
                    room -= Length::from_millis(offer.time.into());
                    self.work_on(setup, person, task);
                }
            }
            person.room = room.min(person.shift.hours.remaining(Some(person.clock)));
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
        let mut dispatch = Dispatch::new(&setup.demand, &self.pools, people);
        let mut next_free = BinaryHeap::new();
        for (index, person) in people.iter().enumerate() {
            next_free.push(Reverse((person.clock, index)));
        }
        while let Some(Reverse((_, index))) = next_free.pop() {
            let person = &mut people[index];
            if let Some(task) = dispatch.next_task(&mut self.pools, person) {
                self.work_on(setup, person, task);
                next_free.push(Reverse((person.clock, index)));
            }
        }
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

fn any_of<T: Copy>(items: &[T], rng: &mut Pcg32) -> Option<T> {
    // Drawn as a `u32`, so that every platform gets the same one.
    let place = rng.random_range(0..items.len().max(1) as u32);
    items.get(place as usize).copied()
}
