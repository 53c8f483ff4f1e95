//! Each cause in a sentence, and what might be done about it.

use evenhand_clock::Instant;
use evenhand_solver::{Millis, Offer};

use super::causes::Cause;
use super::words::{duration, percent};
use super::{Analysis, Remedy};
use crate::day::{PersonId, Task, TaskId, Timing};
use crate::{Change, Method, count_of};

/// More people than this are counted, and not named.
const MOST_TAKERS_NAMED: usize = 3;

/// The work that is due by some time, against the time that its people have before then.
struct Squeeze {
    due: Instant,
    work: Millis,
    room: Millis,
}

impl Analysis<'_> {
    /// `tasks` share the cause, and come soonest due first.
    pub(super) fn describe(&self, cause: Cause, tasks: &[TaskId]) -> String {
        let day = self.day;
        let first = &day.tasks[tasks[0]];
        let timing = day.timing(first);
        let takers = || self.name_takers(timing);
        let quickest = || {
            let times = self.seats.present(&timing.offers).map(|offer| offer.time);
            duration(times.min().unwrap_or_default().into())
        };
        let due = || day.when(day.due_today(first).unwrap_or(day.end()));
        match cause {
            Cause::NoType => "It has no type, so nothing says who can do it.".into(),
            Cause::NoBaseline => "No table says how long it takes or who can do it.".into(),
            Cause::NoSkill => "Nobody in the team has the skill.".into(),
            Cause::TooLong => format!(
                "It takes {}, which is longer than anyone's shift allows.",
                quickest()
            ),
            Cause::SkilledAreAway => {
                let away = day.names(timing.offers.iter().map(PersonId::of));
                format!("Nobody who is in has the skill. Away: {away}.")
            }
            Cause::ShiftsAreOver => {
                format!("The shifts of those with the skill are over: {}.", takers())
            }
            Cause::NoTimeLeft => format!(
                "It takes {}, and nobody with the skill has that long left today.",
                quickest()
            ),
            Cause::NobodyInTime | Cause::TooSoon => self.describe_the_clock(cause, timing, &due()),
            Cause::HeldByAbsent(person) => {
                format!("It is held for {}, who is not in.", day.name(person))
            }
            Cause::Started(person) => format!(
                "{} has started it, and needs beyond {}.",
                day.name(person),
                due()
            ),
            Cause::Pinned(person) => format!(
                "It is pinned to {}, who cannot finish it by {}.",
                day.name(person),
                due()
            ),
            Cause::NotPlanned if day.is_pressing(first) => {
                "The day has changed since the plan was made.".into()
            }
            Cause::NotPlanned => "It has not been planned yet, and someone has room for it.".into(),
            Cause::DeadlinesIgnored if self.settings.method == Method::Tabu => {
                "The plan was made with deadlines switched off.".into()
            }
            Cause::DeadlinesIgnored => "The published method takes no notice of deadlines.".into(),
            Cause::KeptForOwner => "It stays with its owner, whose day is full.".into(),
            Cause::TypeShare => {
                let share = percent(self.settings.limits.max_type_share.unwrap_or(1.0));
                format!(
                    "Those who have room may spend no more than {share} of their day on one type."
                )
            }
            Cause::TooMuchDue => {
                self.describe_the_squeeze(tasks, &takers()) + &self.describe_pins(timing)
            }
            Cause::Full => format!(
                "Everyone with the skill is full: {}.{}",
                takers(),
                self.describe_pins(timing)
            ),
        }
    }

    fn name_takers(&self, timing: &Timing) -> String {
        let takers = || self.seats.present(&timing.offers).map(PersonId::of);
        match takers().count() {
            ..=MOST_TAKERS_NAMED => self.day.names(takers()),
            count => count_of(count, "person", "people"),
        }
    }

    fn describe_the_clock(&self, cause: Cause, timing: &Timing, due: &str) -> String {
        let day = self.day;
        let reach = self.reach(timing);
        let (start, person) = reach.first_start.unwrap_or_default();
        if cause == Cause::NobodyInTime {
            let name = day.name(person);
            return format!(
                "Nobody with the skill is in before {due}. The first is {name}, at {}.",
                day.when(start)
            );
        }
        let finish = day.when(reach.first_finish.unwrap_or_default());
        format!("It is due by {due}, and even as someone's first task it takes until {finish}.")
    }

    fn describe_the_squeeze(&self, tasks: &[TaskId], takers: &str) -> String {
        let soonest = self.squeeze(tasks, tasks[0]);
        let latest = self.squeeze(tasks, tasks[tasks.len() - 1]);
        let Squeeze { due, work, room } =
            std::cmp::max_by_key(soonest, latest, |own| own.work - own.room);
        let due = self.day.when(due);
        if work > room {
            let work = duration(work);
            let room = duration(room);
            format!(
                "More is due by {due} than fits: {work} of work for {takers}, with {room} to do it in."
            )
        } else {
            format!(
                "More is due by {due} than fits: other deadlines leave {takers} no gap that is long enough."
            )
        }
    }

    /// By the time that `last` is due, for those who can do it.
    fn squeeze(&self, tasks: &[TaskId], last: TaskId) -> Squeeze {
        let day = self.day;
        let due = day.due_today(&day.tasks[last]).unwrap_or(day.end());
        let is_due = |task: &&Task| day.due_today(task).is_some_and(|own| own <= due);
        let left_over = tasks
            .iter()
            .map(|&id| &day.tasks[id])
            .filter(|task| task.is_left_over());
        let mut work = left_over
            .filter(is_due)
            .map(|task| Millis::from(day.timing(task).typical.time))
            .sum();
        let mut room = 0;
        for person in self
            .seats
            .present(&day.timing(&day.tasks[last]).offers)
            .map(PersonId::of)
        {
            let own = self.queues.order[person].iter().map(|&id| &day.tasks[id]);
            for task in own.filter(is_due) {
                work += Millis::from(day.timing(task).offer_or_typical(person).time);
            }
            let before = day.people[person].hours.working_before(day.now, due);
            room += before.millis().min(self.seats.capacity(person));
        }
        Squeeze { due, work, room }
    }

    /// A pressing task would take their time whether or not it was pinned.
    fn describe_pins(&self, timing: &Timing) -> String {
        let day = self.day;
        let pinned_time = |offer: &Offer| -> Millis {
            let person = PersonId::of(offer);
            let own = self.queues.order[person].iter().map(|&id| &day.tasks[id]);
            let times = own
                .filter(|task| task.pinned && !day.is_pressing(task))
                .map(|task| day.timing(task).offer_or_typical(person).time);
            times.map(Millis::from).sum()
        };
        match self.seats.present(&timing.offers).map(pinned_time).sum() {
            0 => String::new(),
            time => format!(" Pinned tasks take {} of their time.", duration(time)),
        }
    }

    /// What follows from the cause alone. It promises nothing, since it has not been planned.
    pub(super) fn suggest(&self, cause: Cause, first: TaskId) -> Remedy {
        let day = self.day;
        let task = &day.tasks[first];
        let type_name = day.type_in_words(day.line(task).type_id);
        let text = match cause {
            Cause::NoType => "Give it a type in the file.",
            Cause::NoBaseline => {
                return Remedy::advice(format!(
                    "Check the spelling, or give {type_name} a standard time and someone the skill."
                ));
            }
            Cause::NoSkill => return self.suggest_a_skill(task),
            Cause::TooLong => {
                "Split it into parts, or pin it to someone who will work on it over several days."
            }
            Cause::NotPlanned => "Update the plan.",
            _ if !day.is_pressing(task) => "It can wait for a later day.",
            Cause::SkilledAreAway => "Give the skill to someone who is in, or call someone in.",
            Cause::NobodyInTime => {
                "Give the skill to someone who is in earlier, or move the deadline."
            }
            Cause::ShiftsAreOver | Cause::NoTimeLeft | Cause::TooSoon | Cause::Started(_) => {
                "Move the deadline, or warn whoever is waiting."
            }
            Cause::HeldByAbsent(_) | Cause::Pinned(_) => {
                "Release it, so that someone else can take it."
            }
            Cause::DeadlinesIgnored => "Plan with deadlines on, by the usual method.",
            Cause::KeptForOwner => "Share the tasks out afresh.",
            Cause::TypeShare => "Raise the limit on one type.",
            Cause::TooMuchDue | Cause::Full => {
                "Give more people the skill, call someone in, or move the deadline."
            }
        };
        Remedy::advice(text.into())
    }

    /// Until someone has the skill, the task can be done on no day at all.
    fn suggest_a_skill(&self, task: &Task) -> Remedy {
        let day = self.day;
        let type_id = day.line(task).type_id;
        let type_name = day.type_in_words(type_id);
        let room = |&person: &PersonId| {
            day.people[person].hours.remaining(day.now).millis() - self.loads[person].time
        };
        let Some(person) = self.seats.people.iter().copied().max_by_key(room) else {
            return Remedy::advice(format!(
                "Give someone the skill for {type_name}. Nobody is in today."
            ));
        };
        let person = day.name(person).to_owned();
        Remedy {
            text: format!("Let {person}, who has the most room, take {type_name} too."),
            changes: vec![Change::Skill {
                person,
                kind: day.types[type_id].name.clone(),
                has: true,
            }],
        }
    }
}
