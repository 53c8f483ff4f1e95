//! The people who are in, as the solver numbers them.

use std::collections::BTreeMap;

use evenhand_solver::{Load, Millis, Offer, Person, Problem};
use typed_index_collections::{TiSlice, TiVec};

use crate::Settings;
use crate::day::{Day, PersonId, Task, TypeId};

pub(crate) struct Seats {
    /// By seat.
    pub(crate) people: Vec<PersonId>,
    seats: TiVec<PersonId, Option<u32>>,
    /// With no tasks in it yet.
    pub(crate) problem: Problem,
}

impl Seats {
    pub(crate) fn new(day: &Day, settings: &Settings) -> Self {
        let done = day.loads(Task::done_today_by);
        let people = day.people.keys().filter(|&id| day.people[id].is_in());
        let people: Vec<PersonId> = people.collect();
        let mut seats = day.by_person(None);
        let mut problem = Problem::new(Vec::new(), Vec::new());
        problem.limits = settings.limits;
        problem.objective = settings.objective;
        for (seat, &id) in (0..).zip(&people) {
            seats[id] = Some(seat);
            let hours = &day.people[id].hours;
            let mut person = Person::new(hours.length().millis());
            person.done = done[id].time;
            person.done_baseline = done[id].baseline;
            person.remaining = hours.remaining(day.now).millis();
            problem.people.push(person);
            problem.workdays.push(day.workday(id));
        }
        let mut seats = Self {
            people,
            seats,
            problem,
        };
        if settings.limits.max_type_share.is_some() {
            seats.add_work_by_type(day);
        }
        seats
    }

    fn add_work_by_type(&mut self, day: &Day) {
        let mut done: TiVec<PersonId, BTreeMap<TypeId, Millis>> = day.by_person(BTreeMap::new());
        for task in &day.tasks {
            if let Some(person) = task.done_today_by() {
                let time = day.timing(task).offer_or_typical(person).time;
                *done[person].entry(day.line(task).type_id).or_default() += Millis::from(time);
            }
        }
        for (&person, workday) in self.people.iter().zip(&mut self.problem.workdays) {
            let skills = day.types.keys().filter(|&id| day.people[person].can_do(id));
            workday.skills = skills.count() as u32;
            let numbered = |(&id, &time): (&TypeId, &Millis)| (usize::from(id) as u32, time);
            workday.done_by_type = done[person].iter().map(numbered).collect();
        }
    }

    pub(crate) fn of(&self, person: PersonId) -> Option<u32> {
        self.seats[person]
    }

    pub(crate) fn person(&self, seat: u32) -> PersonId {
        self.people[seat as usize]
    }

    /// From loads by person to loads by seat.
    pub(crate) fn pick(&self, loads: &TiSlice<PersonId, Load>) -> Vec<Load> {
        self.people.iter().map(|&person| loads[person]).collect()
    }

    /// Those of the day's offers that are by people who are in.
    pub(crate) fn present<'a>(&'a self, offers: &'a [Offer]) -> impl Iterator<Item = &'a Offer> {
        offers
            .iter()
            .filter(|offer| self.of(PersonId::of(offer)).is_some())
    }

    /// How much work a plan may still give the person. It is nothing for someone who is not in.
    pub(crate) fn capacity(&self, person: PersonId) -> Millis {
        let Some(seat) = self.of(person) else {
            return 0;
        };
        let Some(most) = self.problem.limits.max_utilization else {
            return Millis::MAX;
        };
        let person = &self.problem.people[seat as usize];
        let of_shift = most * person.shift as f64 - person.done as f64;
        let of_rest = most * person.remaining as f64;
        // A product such as 0.29 * 100 falls just short of its whole number.
        (of_shift.min(of_rest) + 1e-3).max(0.0) as Millis
    }
}
