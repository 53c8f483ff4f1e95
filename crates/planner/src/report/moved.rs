//! What a re-plan took from whom, and why.

use std::collections::BTreeMap;

use evenhand_solver::{Limit, breaches};
use serde::{Deserialize, Serialize};
use typed_index_collections::{TiSlice, TiVec};

use super::Queues;
use super::words::{duration, limit_name};
use crate::Settings;
use crate::day::{Day, PersonId, Task, TaskId, millis};
use crate::planning::Seats;

/// A task that moves with this chance of being late is taken to have moved for its deadline.
const WORRYING_CHANCE: f64 = 0.1;

/// Tasks of one row that a re-plan took from one person.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Moved {
    /// The row's id.
    pub task: String,
    /// How many of its tasks moved.
    pub count: usize,
    /// Who had them.
    pub from: String,
    /// `None` if it is now left over.
    pub to: Option<String>,
    /// Why, in words.
    pub reason: String,
}

/// How the day stood before the re-plan.
struct Before<'a> {
    day: &'a Day,
    settings: &'a Settings,
    queues: Queues,
    /// The first limit that each person was above, and the first that they were below.
    above: TiVec<PersonId, Option<Limit>>,
    below: TiVec<PersonId, Option<Limit>>,
    had_new_work: bool,
    had_deadlines_at_stake: bool,
}

/// `holders` has the new person of each of the day's tasks.
pub(crate) fn moved(
    day: &Day,
    settings: &Settings,
    holders: &TiSlice<TaskId, Option<PersonId>>,
    had_plan: bool,
) -> Vec<Moved> {
    let before = Before::new(day, settings);
    let mut moved = Vec::new();
    for line in &day.lines {
        let mut moves: BTreeMap<(PersonId, Option<PersonId>), Vec<TaskId>> = BTreeMap::new();
        for id in line.tasks() {
            // A task that was never in a plan, and waits for its owner, has not moved at all.
            let only_waits = settings.keep_owners && !had_plan && holders[id].is_none();
            match day.tasks[id].last_with {
                Some(from) if holders[id] != Some(from) && !only_waits => {
                    moves.entry((from, holders[id])).or_default().push(id);
                }
                _ => {}
            }
        }
        for ((from, to), tasks) in moves {
            moved.push(Moved {
                task: line.id.clone(),
                count: tasks.len(),
                from: day.name(from).to_owned(),
                to: to.map(|person| day.name(person).to_owned()),
                reason: before.reason(tasks[0], from, to),
            });
        }
    }
    moved
}

impl<'a> Before<'a> {
    fn new(day: &'a Day, settings: &'a Settings) -> Self {
        let mut before = Self {
            day,
            settings,
            queues: Queues::new(day, settings),
            above: day.by_person(None),
            below: day.by_person(None),
            had_new_work: day.tasks.iter().any(Task::is_left_over),
            had_deadlines_at_stake: false,
        };
        before.had_deadlines_at_stake = day.tasks.keys().any(|id| before.was_at_stake(id));
        let seats = Seats::new(day, settings);
        for breach in breaches(&seats.problem, &seats.pick(&day.loads(Task::doer))) {
            let Some(seat) = breach.person else {
                continue;
            };
            let side = if breach.value < breach.allowed {
                &mut before.below
            } else {
                &mut before.above
            };
            side[seats.person(seat)].get_or_insert(breach.limit);
        }
        before
    }

    fn was_at_stake(&self, id: TaskId) -> bool {
        let chance = self.queues.late_chance(self.day, id).unwrap_or(0.0);
        self.settings.deadlines && (chance > WORRYING_CHANCE || self.queues.is_behind(self.day, id))
    }

    fn reason(&self, id: TaskId, from: PersonId, to: Option<PersonId>) -> String {
        let day = self.day;
        let task = &day.tasks[id];
        let giver = day.name(from);
        if !day.people[from].is_in() {
            return format!("{giver} is not in.");
        }
        if task.person.is_none() {
            return format!("{giver} lacks the skill.");
        }
        if to.is_some() && self.was_at_stake(id) {
            return format!("With {giver} it could well have been late.");
        }
        if self.above[from] == Some(Limit::MaxUtilization) {
            return format!("{giver} had more than fits in their shift.");
        }
        let Some(to) = to else {
            return "It gives way to more urgent work, or to work that fills the time better."
                .into();
        };
        if let Some(limit) = self.above[from] {
            return format!("{giver} was over {}.", limit_name(limit));
        }
        if self.below[to].is_some() {
            return format!("{} had too little to do.", day.name(to));
        }
        let overrun = |person| i64::from(day.timing(task).offer_or_typical(person).overrun);
        let saved = overrun(from) - overrun(to);
        if saved > millis(self.settings.move_cost) {
            format!("It saves {} over standard time.", duration(saved))
        } else if self.had_deadlines_at_stake {
            "It makes room for tasks that would have been late.".into()
        } else if self.had_new_work {
            "It makes room for tasks that had nobody.".into()
        } else {
            "It is part of an exchange that meets the limits or saves time.".into()
        }
    }
}
