//! Plays the day as a ticket system would run it: whoever is free takes the most urgent task that they can do.
//!
//! Each choice is made when the person comes free, so the queue adapts to how the day has gone. It keeps to skills,
//! pins and `max-utilization`, and knows nothing of owners or of who is quick at what.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use evenhand_solver::{Load, Millis, Offer, Workday};
use evenhand_tables::Status;
use rand_pcg::Pcg32;
use typed_index_collections::TiVec;

use super::list::{List, Waiting};
use crate::day::{Day, PersonId, TypeId};
use crate::planning::{Seats, Work};

/// The list that a task waits in.
#[derive(Clone, Copy)]
enum Source {
    Started,
    Pinned,
    Open(TypeId),
}

pub(super) struct PullQueue<'a> {
    day: &'a Day,
    seats: &'a Seats,
    open: TiVec<TypeId, Vec<Waiting>>,
    started: TiVec<PersonId, Vec<Waiting>>,
    pinned: TiVec<PersonId, Vec<Waiting>>,
    /// The types in which each person can do some task.
    skills: TiVec<PersonId, Vec<TypeId>>,
}

/// One run of the day.
pub(super) struct Play {
    /// By expected times, whatever the luck.
    pub(super) loads: TiVec<PersonId, Load>,
    /// Pressing tasks that were finished by their deadlines.
    pub(super) on_time: usize,
    /// Overdue tasks that were finished today.
    pub(super) overdue_done: usize,
}

/// One person during a play.
struct Puller<'a> {
    person: PersonId,
    workday: &'a Workday,
    started: List<'a>,
    pinned: List<'a>,
    worked: Millis,
    /// What they may still take on, beside the started and pinned tasks that they owe.
    room: Millis,
    /// How their times differ from the usual today.
    pace: f64,
}

#[derive(Clone, Copy)]
struct Choice {
    source: Source,
    place: usize,
    waiting: Waiting,
    offer: Offer,
}

type OpenLists<'a> = TiVec<TypeId, List<'a>>;

impl<'a> PullQueue<'a> {
    pub(super) fn new(day: &'a Day, seats: &'a Seats) -> Self {
        let mut queue = Self {
            day,
            seats,
            open: day.by_type(Vec::new()),
            started: day.by_person(Vec::new()),
            pinned: day.by_person(Vec::new()),
            skills: day.by_person(Vec::new()),
        };
        for (id, task) in day
            .tasks
            .iter_enumerated()
            .filter(|(_, task)| task.is_to_do())
        {
            let list = match task.person {
                Some(person) if task.status == Status::Started => &mut queue.started[person],
                Some(person) if task.pinned => &mut queue.pinned[person],
                _ => &mut queue.open[day.line(task).type_id],
            };
            let due = day.due_today(task).or(day.deadline(task));
            list.push(Waiting {
                due: due.map_or(Millis::MAX, |due| day.solver_time(due)),
                priority: day.priority(task),
                task: id,
                timing: day.line(task).timing,
                is_pressing: day.is_pressing(task),
            });
        }
        for list in queue.open.iter_mut().chain(&mut queue.pinned) {
            list.sort_unstable();
        }
        for timing in &day.timings {
            for offer in seats.present(&timing.offers) {
                let skills = &mut queue.skills[PersonId::of(offer)];
                if let Err(place) = skills.binary_search(&timing.type_id) {
                    skills.insert(place, timing.type_id);
                }
            }
        }
        queue
    }

    /// With no `luck`, every time is as expected.
    pub(super) fn play(&self, mut luck: Option<&mut Pcg32>) -> Play {
        let day = self.day;
        let mut draw = |work: Work| {
            luck.as_mut()
                .filter(|_| !work.is_certain())
                .map(|rng| work.draw(rng))
        };
        let mut open: OpenLists = self.open.iter().map(|tasks| List::new(tasks)).collect();
        let mut play = Play {
            loads: day.by_person(Load::default()),
            on_time: 0,
            overdue_done: 0,
        };
        let mut pullers = Vec::new();
        let mut free = BinaryHeap::new();
        for (&person, workday) in self.seats.people.iter().zip(&self.seats.problem.workdays) {
            free.push(Reverse((workday.start_after(0), pullers.len())));
            let pace = draw(Work::factor(day.day_effect())).unwrap_or(1.0);
            pullers.push(self.puller(person, workday, pace));
        }
        while let Some(Reverse((now, seat))) = free.pop() {
            let puller = &mut pullers[seat];
            let Some(choice) = self.choose(&mut open, puller, now) else {
                continue;
            };
            let Choice { waiting, offer, .. } = choice;
            let drawn = draw(Work::new(offer.time.into(), offer.deviation.into()));
            puller.take(
                &mut open,
                &choice,
                drawn.map_or(offer.time.into(), |time| (time * puller.pace) as Millis),
            );
            play.loads[puller.person].add(&offer, day.timings[waiting.timing].baseline, 1);
            if waiting.is_pressing && puller.workday.finish_of(puller.worked) <= waiting.due {
                if day.is_overdue(&day.tasks[waiting.task]) {
                    play.overdue_done += 1;
                } else {
                    play.on_time += 1;
                }
            }
            free.push(Reverse((puller.workday.start_after(puller.worked), seat)));
        }
        play
    }

    fn puller(&'a self, person: PersonId, workday: &'a Workday, pace: f64) -> Puller<'a> {
        let time = |waiting: &Waiting| {
            Millis::from(
                self.day.timings[waiting.timing]
                    .offer_or_typical(person)
                    .time,
            )
        };
        let owed: Millis = self.started[person]
            .iter()
            .chain(&self.pinned[person])
            .map(time)
            .sum();
        Puller {
            person,
            workday,
            started: List::new(&self.started[person]),
            pinned: List::new(&self.pinned[person]),
            worked: 0,
            // Without a limit it is far more than any day, and leaves room for sums.
            room: self.seats.capacity(person).min(Millis::MAX / 2) - owed,
            pace,
        }
    }

    /// What is started; else the soonest due of the pressing tasks that can still be on time; else the most urgent.
    fn choose(
        &self,
        open: &mut OpenLists<'a>,
        puller: &mut Puller<'a>,
        now: Millis,
    ) -> Option<Choice> {
        if let Some((place, waiting)) = puller.started.waiting_from(0).next() {
            let offer = self.day.timings[waiting.timing].offer_or_typical(puller.person);
            return Some(Choice {
                source: Source::Started,
                place,
                waiting,
                offer,
            });
        }
        self.most_urgent(open, puller, Some(now))
            .or_else(|| self.most_urgent(open, puller, None))
    }

    /// With `saving_at`, only among the pressing tasks that would be on time if they were begun then.
    fn most_urgent(
        &self,
        open: &mut OpenLists<'a>,
        puller: &mut Puller<'a>,
        saving_at: Option<Millis>,
    ) -> Option<Choice> {
        let Puller {
            person,
            workday,
            worked,
            room,
            ..
        } = *puller;
        let types = self.skills[person]
            .iter()
            .map(|&type_id| Source::Open(type_id));
        let mut best: Option<Choice> = None;
        for source in types.chain([Source::Pinned]) {
            let list = puller.list(open, source);
            let first = saving_at.map_or(0, |now| list.not_yet_due(now));
            for (place, waiting) in list.waiting_from(first) {
                let is_beaten = best.is_some_and(|best| best.waiting < waiting);
                if is_beaten || saving_at.is_some() && !waiting.is_pressing {
                    break;
                }
                let timing = &self.day.timings[waiting.timing];
                let offer = match source {
                    Source::Open(_) => timing
                        .offer(person)
                        .copied()
                        .filter(|offer| Millis::from(offer.time) <= room),
                    _ => Some(timing.offer_or_typical(person)),
                };
                let is_in_time = |offer: &Offer| {
                    workday.finish_of(worked + Millis::from(offer.time)) <= waiting.due
                };
                if let Some(offer) = offer.filter(|offer| saving_at.is_none() || is_in_time(offer))
                {
                    best = Some(Choice {
                        source,
                        place,
                        waiting,
                        offer,
                    });
                    break;
                }
            }
        }
        best
    }
}

impl<'a> Puller<'a> {
    fn list<'b>(&'b mut self, open: &'b mut OpenLists<'a>, source: Source) -> &'b mut List<'a> {
        match source {
            Source::Started => &mut self.started,
            Source::Pinned => &mut self.pinned,
            Source::Open(type_id) => &mut open[type_id],
        }
    }

    /// Does the task, which takes them `time`.
    fn take(&mut self, open: &mut OpenLists<'a>, choice: &Choice, time: Millis) {
        self.list(open, choice.source).take(choice.place);
        self.worked += time;
        let set_aside = match choice.source {
            Source::Open(_) => 0,
            _ => Millis::from(choice.offer.time),
        };
        self.room -= time - set_aside;
    }
}
