//! Folds the day into the solver's problem, and deals the solver's plan back out to single tasks.

use std::collections::BTreeMap;

use evenhand_solver::{Group, Load, Offer, Person, Plan, Problem, Search};
use evenhand_tables::Fault;
use serde::{Deserialize, Serialize};

use crate::day::{Day, MOST_PAIRS, Task, millis, too_many_pairs};
use crate::{Method, Settings};

/// How long a search with no budget of its own may run, if it does not stall first.
const DEFAULT_SECONDS: f64 = 5.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mode {
    /// Only started, done and pinned tasks stay.
    Plan,
    /// Every task stays unless a move saves more than the move cost.
    Replan,
}

/// A search to run. It can be sent to other threads or workers, one lane each.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Job {
    problem: Problem,
    settings: Settings,
}

impl Job {
    pub(crate) fn new(problem: Problem, settings: &Settings) -> Self {
        Self {
            problem,
            settings: settings.clone(),
        }
    }

    /// How many searches to run. The published methods need none.
    pub fn lanes(&self, unless_set: u32) -> u32 {
        if self.settings.method == Method::Tabu {
            self.settings.threads.unwrap_or(unless_set)
        } else {
            0
        }
    }

    pub fn most_steps(&self) -> u64 {
        self.settings.steps.map_or(u64::MAX, u64::from)
    }

    /// A budget in steps alone has no limit in time, so that its plan is the same on any machine.
    pub fn most_seconds(&self) -> f64 {
        self.settings
            .seconds
            .unwrap_or(if self.settings.steps.is_some() {
                f64::INFINITY
            } else {
                DEFAULT_SECONDS
            })
    }

    pub fn start(&self, lane: u32) -> Result<Search, Fault> {
        let search = Search::new(
            &self.problem,
            u64::from(lane) << 32 | u64::from(self.settings.seed),
        )
        .map_err(inconsistent)?;
        Ok(
            if self.settings.seconds.is_some() || self.settings.steps.is_some() {
                search.thorough()
            } else {
                search
            },
        )
    }
}

pub(crate) fn inconsistent(invalid: evenhand_solver::Invalid) -> Fault {
    Fault::new(
        "",
        format!("The plan does not fit the day ({invalid})"),
        "Plan again",
    )
}

/// The people who are in, as the solver numbers them.
pub(crate) struct Seats {
    pub(crate) people: Vec<u32>,
    of: Vec<Option<u32>>,
    /// With no tasks in it yet.
    pub(crate) problem: Problem,
}

impl Seats {
    pub(crate) fn new(day: &Day, settings: &Settings) -> Self {
        let done = day.loads(|task| task.person.filter(|_| task.is_done()));
        let people: Vec<u32> = (0..)
            .zip(&day.people)
            .filter(|(_, person)| person.is_in())
            .map(|(index, _)| index)
            .collect();
        let mut of = vec![None; day.people.len()];
        let seated = (0..).zip(&people).map(|(seat, &index)| {
            of[index as usize] = Some(seat);
            let (worker, done) = (&day.people[index as usize], &done[index as usize]);
            let mut person = Person::new(millis(worker.shift).max(1));
            (person.done, person.done_baseline, person.remaining) =
                (done.time, done.baseline, millis(worker.remaining(day.now)));
            person
        });
        let mut problem = Problem::new(seated.collect(), Vec::new());
        (problem.limits, problem.objective) = (settings.limits, settings.objective);
        Self {
            people,
            of,
            problem,
        }
    }

    pub(crate) fn of(&self, person: u32) -> Option<u32> {
        self.of[person as usize]
    }

    /// From loads by person to loads by seat.
    pub(crate) fn pick(&self, loads: &[Load]) -> Vec<Load> {
        self.people
            .iter()
            .map(|&person| loads[person as usize])
            .collect()
    }
}

pub(crate) struct Folded {
    pub(crate) seats: Seats,
    /// Each group's tasks, earliest due first.
    members: Vec<Vec<usize>>,
}

impl Folded {
    pub(crate) fn new(day: &Day, settings: &Settings, mode: Mode) -> Result<Self, Fault> {
        let mut seats = Seats::new(day, settings);
        let mut groups: BTreeMap<_, Vec<usize>> = BTreeMap::new();
        for (index, task) in day
            .tasks
            .iter()
            .enumerate()
            .filter(|(_, task)| !task.is_done())
        {
            let holder = task
                .person
                .filter(|_| task.is_fixed() || mode == Mode::Replan);
            // What is pinned to someone who is away stays with them, outside the search.
            if holder.is_none_or(|person| seats.of(person).is_some()) {
                groups
                    .entry((
                        day.line(task).profile,
                        day.priority(task),
                        holder,
                        task.is_fixed(),
                    ))
                    .or_default()
                    .push(index);
            }
        }
        let size = |&(profile, _, _, pinned): &(u32, u32, Option<u32>, bool)| {
            if pinned {
                1
            } else {
                day.profiles[profile as usize].offers.len()
            }
        };
        if groups
            .keys()
            .map(size)
            .try_fold(0usize, usize::checked_add)
            .is_none_or(|pairs| pairs > MOST_PAIRS)
        {
            return Err(too_many_pairs());
        }
        let mut members = Vec::new();
        for ((profile, priority, holder, pinned), mut tasks) in groups {
            let profile = &day.profiles[profile as usize];
            let seated = |offer: &Offer| {
                Some(Offer::new(
                    seats.of(offer.person)?,
                    offer.time,
                    offer.overrun,
                    offer.miss,
                ))
            };
            let offers = match holder.filter(|_| pinned) {
                Some(person) => seated(&profile.offer_or_typical(person))
                    .into_iter()
                    .collect(),
                None => profile.offers.iter().filter_map(seated).collect(),
            };
            let mut group = Group::new(tasks.len() as u32, profile.baseline, offers);
            (group.priority, group.holder, group.pinned) =
                (priority, holder.and_then(|person| seats.of(person)), pinned);
            seats.problem.groups.push(group);
            let due = |&task: &usize| day.due(&day.tasks[task]).unwrap_or(f64::INFINITY);
            tasks.sort_by(|a, b| due(a).total_cmp(&due(b)));
            members.push(tasks);
        }
        seats.problem.move_cost = if mode == Mode::Replan {
            millis(settings.move_cost).max(1)
        } else {
            0
        };
        Ok(Self { seats, members })
    }

    /// The day's tasks as they are now held.
    pub(crate) fn current(&self, day: &Day) -> Plan {
        let held = |(group, tasks): (u32, &'_ Vec<usize>)| -> Vec<_> {
            tasks
                .iter()
                .filter_map(|&task| Some((group, self.seats.of(day.tasks[task].person?)?, 1)))
                .collect()
        };
        (0..).zip(&self.members).flat_map(held).collect()
    }

    /// Who gets each of the day's tasks under the plan. Among identical tasks the latest due wait, those who have one
    /// keep it, and the rest are dealt round so that nobody gets all of the early ones.
    pub(crate) fn deal(&self, day: &Day, plan: &Plan) -> Vec<Option<u32>> {
        let mut holders: Vec<Option<u32>> =
            day.tasks.iter().map(|task: &Task| task.person).collect();
        self.members
            .iter()
            .flatten()
            .for_each(|&task| holders[task] = None);
        for shares in plan.shares().chunk_by(|a, b| a.group == b.group) {
            let mut owed: BTreeMap<u32, u32> = shares
                .iter()
                .map(|share| (self.seats.people[share.person as usize], share.count))
                .collect();
            let assigned =
                &self.members[shares[0].group as usize][..owed.values().sum::<u32>() as usize];
            for &task in assigned {
                let keeps = |person: &u32| {
                    owed.get_mut(person)
                        .is_some_and(|owed| owed.checked_sub(1).map(|less| *owed = less).is_some())
                };
                holders[task] = day.tasks[task].person.filter(keeps);
            }
            let mut turns: Vec<(u32, u32)> = owed
                .into_iter()
                .flat_map(|(person, count)| (0..count).map(move |turn| (turn, person)))
                .collect();
            turns.sort_unstable_by(|a, b| b.cmp(a));
            for &task in assigned {
                holders[task] = holders[task].or_else(|| Some(turns.pop()?.1));
            }
        }
        holders
    }
}
