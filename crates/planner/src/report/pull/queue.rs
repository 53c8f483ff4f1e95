//! Plays the day as a ticket system would run it: whoever is free takes the most urgent task that they can do.
//!
//! Each choice is made when the person comes free, so the queue adapts to how the day has gone. It keeps to skills,
//! pins and `max-utilization`, and knows nothing of owners or of who is quick at what.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use evenhand_solver::{Load, Millis, Workday};
use evenhand_tables::Status;
use rand_pcg::Pcg32;
use typed_index_collections::TiVec;

use crate::day::{Day, PersonId, TaskId, TypeId};
use crate::planning::{Seats, Work};

/// A person looks no further down a list than this for a task that suits.
const LOOK_AHEAD: usize = 64;

/// Sorts the most urgent first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Waiting {
    /// An overdue task's is the end of today, and it is the latest possible where there is none.
    due: Millis,
    priority: u32,
    task: TaskId,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Urgency {
    Started,
    CanBeSaved,
    Other,
}

#[derive(Clone)]
struct Lists {
    by_type: TiVec<TypeId, BTreeSet<Waiting>>,
    /// What is pinned to each person, or started by them.
    fixed: TiVec<PersonId, BTreeSet<Waiting>>,
}

pub(super) struct PullQueue<'a> {
    day: &'a Day,
    seats: &'a Seats,
    lists: Lists,
    /// The types in which each person can do some task.
    skills: TiVec<PersonId, BTreeSet<TypeId>>,
}

/// One run of the day.
pub(super) struct Play {
    /// By expected times, whatever the luck.
    pub(super) loads: TiVec<PersonId, Load>,
    /// Pressing tasks that were finished by their deadlines, and overdue ones that were finished today.
    pub(super) on_time: usize,
    pub(super) overdue_done: usize,
}

/// A person who has just come free.
struct Puller<'a> {
    person: PersonId,
    workday: &'a Workday,
    worked: Millis,
    /// The time of the fixed tasks that they still owe.
    owed: Millis,
    /// How their times differ from the usual today.
    pace: f64,
}

impl<'a> PullQueue<'a> {
    pub(super) fn new(day: &'a Day, seats: &'a Seats) -> Self {
        let mut lists = Lists {
            by_type: day.by_type(BTreeSet::new()),
            fixed: day.by_person(BTreeSet::new()),
        };
        for (id, task) in day
            .tasks
            .iter_enumerated()
            .filter(|(_, task)| task.is_to_do())
        {
            let due = day.due_today(task).or(day.deadline(task));
            let waiting = Waiting {
                due: due.map_or(Millis::MAX, |due| day.solver_time(due)),
                priority: day.priority(task),
                task: id,
            };
            match task.person.filter(|_| task.is_fixed()) {
                Some(person) => lists.fixed[person].insert(waiting),
                None => lists.by_type[day.line(task).type_id].insert(waiting),
            };
        }
        let mut skills = day.by_person(BTreeSet::new());
        for timing in &day.timings {
            for offer in seats.present(&timing.offers) {
                skills[PersonId::of(offer)].insert(timing.type_id);
            }
        }
        Self {
            day,
            seats,
            lists,
            skills,
        }
    }

    /// With no `luck`, every time is as expected.
    pub(super) fn play(&self, mut luck: Option<&mut Pcg32>) -> Play {
        let day = self.day;
        let mut draw = |work: Work| luck.as_mut().map(|rng| work.draw(rng));
        let mut lists = self.lists.clone();
        let mut play = Play {
            loads: day.by_person(Load::default()),
            on_time: 0,
            overdue_done: 0,
        };
        let mut pullers = Vec::new();
        let mut free = BinaryHeap::new();
        for (&person, workday) in self.seats.people.iter().zip(&self.seats.problem.workdays) {
            free.push(Reverse((workday.start_after(0), pullers.len())));
            pullers.push(Puller {
                person,
                workday,
                worked: 0,
                owed: lists.fixed[person]
                    .iter()
                    .map(|waiting| self.time(waiting, person))
                    .sum(),
                pace: draw(Work::factor(day.day_effect())).unwrap_or(1.0),
            });
        }
        while let Some(Reverse((_, seat))) = free.pop() {
            let puller = &mut pullers[seat];
            let Some(chosen) = self.choose(&lists, puller) else {
                continue;
            };
            let task = &day.tasks[chosen.task];
            let timing = day.timing(task);
            let offer = timing.offer_or_typical(puller.person);
            if lists.fixed[puller.person].remove(&chosen) {
                puller.owed -= Millis::from(offer.time);
            }
            lists.by_type[timing.type_id].remove(&chosen);
            let work = Work::new(offer.time.into(), offer.deviation.into());
            puller.worked += match draw(work).filter(|_| !work.is_certain()) {
                Some(time) => (time * puller.pace) as Millis,
                None => offer.time.into(),
            };
            play.loads[puller.person].add(&offer, timing.baseline, 1);
            let is_in_time = puller.workday.finish_of(puller.worked) <= chosen.due;
            if is_in_time && day.is_overdue(task) {
                play.overdue_done += 1;
            } else if is_in_time && day.is_pressing(task) {
                play.on_time += 1;
            }
            free.push(Reverse((puller.workday.start_after(puller.worked), seat)));
        }
        play
    }

    fn time(&self, waiting: &Waiting, person: PersonId) -> Millis {
        let timing = self.day.timing(&self.day.tasks[waiting.task]);
        timing.offer_or_typical(person).time.into()
    }

    fn choose(&self, lists: &Lists, puller: &Puller) -> Option<Waiting> {
        let day = self.day;
        let own = &lists.fixed[puller.person];
        let started = own
            .iter()
            .find(|waiting| day.tasks[waiting.task].status == Status::Started);
        let mut best = match started {
            Some(&waiting) => Some((Urgency::Started, waiting)),
            None => self.most_urgent(own, puller, |_| true),
        };
        let room = self.seats.capacity(puller.person) - puller.worked - puller.owed;
        let suits = |waiting: &Waiting| {
            let offer = day.timing(&day.tasks[waiting.task]).offer(puller.person);
            offer.is_some_and(|offer| Millis::from(offer.time) <= room)
        };
        for &type_id in &self.skills[puller.person] {
            if let Some(found) = self.most_urgent(&lists.by_type[type_id], puller, suits) {
                best = Some(best.map_or(found, |best| best.min(found)));
            }
        }
        best.map(|(_, waiting)| waiting)
    }

    /// The soonest due of the pressing tasks that can still be on time, or else the first that suits.
    fn most_urgent(
        &self,
        list: &BTreeSet<Waiting>,
        puller: &Puller,
        suits: impl Fn(&Waiting) -> bool,
    ) -> Option<(Urgency, Waiting)> {
        let now = Waiting {
            due: puller.workday.start_after(puller.worked),
            priority: 0,
            task: TaskId::default(),
        };
        let is_in_reach = |waiting: &Waiting| {
            let finish = puller
                .workday
                .finish_of(puller.worked + self.time(waiting, puller.person));
            finish <= waiting.due
        };
        let is_pressing = |waiting: &&Waiting| self.day.is_pressing(&self.day.tasks[waiting.task]);
        let mut ahead = list.range(now..).take(LOOK_AHEAD).take_while(is_pressing);
        if let Some(&waiting) = ahead.find(|waiting| suits(waiting) && is_in_reach(waiting)) {
            return Some((Urgency::CanBeSaved, waiting));
        }
        let first = list.iter().take(LOOK_AHEAD).find(|waiting| suits(waiting));
        first.map(|&waiting| (Urgency::Other, waiting))
    }
}
