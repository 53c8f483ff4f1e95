//! Each cause in a sentence.

use evenhand_clock::Instant;
use evenhand_solver::{Millis, Offer};

use super::Analysis;
use super::causes::Cause;
use super::words::{duration, percent};
use crate::day::{PersonId, Task, TaskId, Timing};
use crate::{Method, count_of};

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
        let due_of = |id: TaskId| day.when(day.due_today(&day.tasks[id]).unwrap_or(day.end()));
        let cannot_finish = || match tasks {
            [task] => format!("cannot finish it by {}", due_of(*task)),
            _ => "cannot finish them in time".to_owned(),
        };
        let several = tasks.len() > 1;
        let by_count = |one: &'static str, many: &'static str| if several { many } else { one };
        let it_is = by_count("It is", "They are");
        let it_takes = by_count("It takes", "The first takes");
        match cause {
            Cause::NoType => format!("{it_is} of no type, so nothing says who can do the work."),
            Cause::NoBaseline => "No table says how long it takes or who can do it.".into(),
            Cause::NoSkill => "Nobody in the team has the skill.".into(),
            Cause::TooLong => format!(
                "{it_takes} {}, which is longer than anyone's shift allows.",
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
                "{it_takes} {}, and nobody with the skill has that long left today.",
                quickest()
            ),
            Cause::NobodyInTime => {
                let (start, person) = self.reach(timing).first_start.unwrap_or_default();
                let first_in =
                    format!("The first is {}, at {}.", day.name(person), day.when(start));
                let due = due_of(tasks[tasks.len() - 1]);
                format!(
                    "{it_is} due by {due}, and nobody with the skill is in before then. {first_in}"
                )
            }
            Cause::TooSoon => format!(
                "{} due by {}, and even as someone's first task it takes until {}.",
                by_count("It is", "The soonest is"),
                due_of(tasks[0]),
                day.when(self.reach(timing).first_finish.unwrap_or_default())
            ),
            Cause::HeldByAbsent(person) => {
                format!("{it_is} held for {}, who is not in.", day.name(person))
            }
            Cause::Started(person) => format!(
                "{it_is} started by {}, who {}.",
                day.name(person),
                cannot_finish()
            ),
            Cause::Pinned(person) => format!(
                "{it_is} pinned to {}, who {}.",
                day.name(person),
                cannot_finish()
            ),
            Cause::NotPlanned if day.is_pressing(first) => {
                "The day has changed since the plan was made.".into()
            }
            Cause::NotPlanned => format!("{it_is} not planned yet, and someone has room."),
            Cause::DeadlinesIgnored if self.settings.method == Method::Tabu => {
                "The plan was made with deadlines switched off.".into()
            }
            Cause::DeadlinesIgnored => "The published method takes no notice of deadlines.".into(),
            Cause::KeptForOwner => by_count(
                "It stays with its owner, whose day is full.",
                "They stay with their owners, whose days are full.",
            )
            .into(),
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
        } else if self.days_are_full_for(&self.day.tasks[tasks[0]]) {
            format!(
                "More is pressing than fits in the day: other deadlines take all the time of {takers}."
            )
        } else {
            format!(
                "More is due by {due} than fits: other deadlines leave {takers} no gap that is long enough."
            )
        }
    }

    /// Whether it is left over, and would fit nobody's day even if all that can wait gave way.
    fn days_are_full_for(&self, task: &Task) -> bool {
        let day = self.day;
        let is_full = |offer: &Offer| {
            let person = PersonId::of(offer);
            let mut work = Millis::from(offer.time);
            for own in self.queues.order[person].iter().map(|&id| &day.tasks[id]) {
                if own.is_fixed() || day.is_pressing(own) {
                    work += Millis::from(day.timing(own).offer_or_typical(person).time);
                }
            }
            work > self.seats.capacity(person)
        };
        task.is_left_over() && self.seats.present(&day.timing(task).offers).all(is_full)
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
}
