//! What might be done about each cause.

use super::causes::Cause;
use super::{Analysis, Remedy};
use crate::Change;
use crate::day::{PersonId, Task, TaskId};

impl Analysis<'_> {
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
