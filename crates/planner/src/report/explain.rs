//! For one task: why this person, and what each other choice would cost or break.

use evenhand_solver::{CERTAIN, Limit, Objective, Offer, breaches};
use evenhand_tables::{Status, show_duration};
use serde::{Deserialize, Serialize};

use super::{Analysis, Queues, TaskRow, list};
use crate::day::{PersonId, Task, TaskId, seconds};

const MOST_ALTERNATIVES: usize = 60;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Explanation {
    pub row: TaskRow,
    pub why: String,
    /// The other skilled people who are in, best first.
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Alternative {
    pub person: String,
    pub time_seconds: f64,
    /// What moving the task to them would add. Negative is a gain.
    pub overrun_change_seconds: f64,
    pub misses_change: f64,
    /// The limit that the move would break or break further, and for whom.
    pub stopped_by: Option<(Limit, Option<String>)>,
}

impl Analysis<'_> {
    pub(crate) fn explain_task(&self, index: TaskId, queues: &Queues) -> Explanation {
        let task = &self.day.tasks[index];
        let timing = self.day.timing(task);
        let held = task.doer().map(|person| timing.offer_or_typical(person));
        let is_other = |offer: &&Offer| {
            task.is_to_do()
                && Some(PersonId::of(offer)) != task.person
                && self.seats.of(PersonId::of(offer)).is_some()
        };
        let mut others: Vec<&Offer> = timing.offers.iter().filter(is_other).collect();
        others.sort_by_key(|offer| self.rank(offer));
        let better = others
            .iter()
            .filter(|offer| held.is_some_and(|held| self.rank(offer).0 < self.rank(&held).0))
            .count();
        let alternatives: Vec<Alternative> = others
            .into_iter()
            .take(MOST_ALTERNATIVES)
            .map(|offer| self.alternative(task, held, offer))
            .collect();
        Explanation {
            row: queues.row(self.day, index),
            why: self.why(task, better, &alternatives),
            alternatives,
        }
    }

    fn rank(&self, offer: &Offer) -> (u32, u32, u32) {
        match self.settings.objective {
            Objective::Misses => (offer.miss, offer.overrun, offer.time),
            _ => (offer.overrun, offer.miss, offer.time),
        }
    }

    fn alternative(&self, task: &Task, held: Option<Offer>, offer: &Offer) -> Alternative {
        let baseline = self.day.timing(task).baseline;
        let mut loads = self.loads.clone();
        loads[PersonId::of(offer)].add(offer, baseline, 1);
        if let Some(held) = &held {
            loads[PersonId::of(held)].add(held, baseline, -1);
        }
        let excess_now = |after: &evenhand_solver::Breach| {
            self.breaches
                .iter()
                .find(|now| (now.person, now.limit) == (after.person, after.limit))
                .map_or(0, |now| now.excess)
        };
        let involved = [Some(PersonId::of(offer)), task.person]
            .map(|person| person.and_then(|person| self.seats.of(person)));
        // Any move shifts the team's average a little, and with it the size of a breach that was there already.
        let worsened = breaches(&self.seats.problem, &self.seats.pick(&loads)).into_iter();
        let worsened = worsened.filter(|after| {
            after.excess > excess_now(after)
                && (excess_now(after) == 0
                    || after.person.is_none()
                    || involved.contains(&after.person))
        });
        let worst = worsened.max_by_key(|after| {
            (
                after.limit == Limit::MaxUtilization,
                after.excess - excess_now(after),
            )
        });
        let held = held.unwrap_or(Offer::new(0, 0, 0, 0));
        Alternative {
            person: self.day.name(PersonId::of(offer)).to_owned(),
            time_seconds: seconds(offer.time),
            overrun_change_seconds: seconds(offer.overrun) - seconds(held.overrun),
            misses_change: (f64::from(offer.miss) - f64::from(held.miss)) / f64::from(CERTAIN),
            stopped_by: worst.map(|breach| {
                (
                    breach.limit,
                    breach
                        .person
                        .map(|seat| self.day.name(self.seats.person(seat)).to_owned()),
                )
            }),
        }
    }

    /// The first `better` of the alternatives would do better on this task alone.
    fn why(&self, task: &Task, better: usize, alternatives: &[Alternative]) -> String {
        let timing = self.day.timing(task);
        let name = match task.person {
            _ if task.is_done() => return "It is done.".into(),
            None => {
                return format!(
                    "It is left over. {}",
                    self.describe(self.cause_of(timing), timing)
                );
            }
            Some(person) => self.day.name(person),
        };
        let measure = if self.settings.objective == Objective::Misses {
            "chance of a miss"
        } else {
            "expected overrun"
        };
        let better = &alternatives[..better.min(alternatives.len())];
        let names: Vec<String> = better.iter().map(|other| other.person.clone()).collect();
        match better.iter().find(|other| other.stopped_by.is_none()) {
            _ if task.status == Status::Started => format!("{name} has started it."),
            _ if task.pinned => format!("It is pinned to {name}."),
            _ if alternatives.is_empty() => format!("{name} is the only one in who has the skill."),
            _ if better.is_empty() => {
                format!(
                    "Of the {} who can do it, nobody has a lower {measure} than {name}.",
                    alternatives.len() + 1
                )
            }
            None => format!(
                "{} would do better on it, but a limit stops each such move. {name} is the best who is left.",
                list(&names)
            ),
            Some(free) => format!(
                "{} could take it with {} less overrun. It stayed because a re-plan moves as little as it can, or the day has changed since.",
                free.person,
                show_duration(-free.overrun_change_seconds)
            ),
        }
    }
}
