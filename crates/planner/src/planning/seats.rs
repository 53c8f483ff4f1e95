//! The people who are in, as the solver numbers them.

use evenhand_solver::{Load, Person, Problem};
use typed_index_collections::{TiSlice, TiVec};

use crate::Settings;
use crate::day::{Day, PersonId, Task};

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
        }
        Self {
            people,
            seats,
            problem,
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
}
