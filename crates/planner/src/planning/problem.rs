//! Groups the day's identical tasks into the solver's problem, and deals its plan back out to single tasks.

use std::collections::BTreeMap;

use evenhand_solver::{Group, Offer, Plan, Share};
use evenhand_tables::Fault;
use typed_index_collections::TiVec;

use super::Seats;
use crate::day::{Day, MOST_PAIRS, PersonId, TaskId, TimingId, millis, too_many_pairs};
use crate::{Mode, Settings};

pub(crate) struct DayProblem {
    pub(crate) seats: Seats,
    /// Each group's tasks, earliest due first.
    members: Vec<Vec<TaskId>>,
}

/// Tasks that agree in all of this are the same to the solver.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct GroupKey {
    timing: TimingId,
    priority: u32,
    holder: Option<PersonId>,
    pinned: bool,
}

impl DayProblem {
    pub(crate) fn new(day: &Day, settings: &Settings, mode: Mode) -> Result<Self, Fault> {
        let mut seats = Seats::new(day, settings);
        let groups = group_tasks(day, &seats, mode);
        let pairs = |key: &GroupKey| match key.pinned {
            true => 1,
            false => day.timings[key.timing].offers.len() as u64,
        };
        if groups.keys().map(pairs).sum::<u64>() > MOST_PAIRS as u64 {
            return Err(too_many_pairs());
        }
        let mut members = Vec::new();
        for (key, mut tasks) in groups {
            let group = solver_group(day, &seats, &key, tasks.len() as u32);
            seats.problem.groups.push(group);
            tasks.sort_by_key(|&task| {
                let deadline = day.deadline(&day.tasks[task]);
                (deadline.is_none(), deadline)
            });
            members.push(tasks);
        }
        if mode == Mode::Replan {
            seats.problem.move_cost = millis(settings.move_cost).max(1);
        }
        Ok(Self { seats, members })
    }

    /// The day's tasks as they are now held.
    pub(crate) fn current(&self, day: &Day) -> Plan {
        let mut shares = Vec::new();
        for (group, tasks) in (0..).zip(&self.members) {
            let holders = tasks.iter().filter_map(|&task| day.tasks[task].person);
            let seats = holders.filter_map(|person| self.seats.of(person));
            shares.extend(seats.map(|seat| (group, seat, 1)));
        }
        shares.into_iter().collect()
    }

    /// Who gets each of the day's tasks under the plan.
    pub(crate) fn deal(&self, day: &Day, plan: &Plan) -> TiVec<TaskId, Option<PersonId>> {
        let mut holders: TiVec<TaskId, _> = day.tasks.iter().map(|task| task.person).collect();
        for &task in self.members.iter().flatten() {
            holders[task] = None;
        }
        for shares in plan.shares().chunk_by(|a, b| a.group == b.group) {
            self.deal_group(day, shares, &mut holders);
        }
        holders
    }

    /// The latest due wait, those who have a task keep it, and the rest are dealt round so that nobody gets all of
    /// the early ones.
    fn deal_group(
        &self,
        day: &Day,
        shares: &[Share],
        holders: &mut TiVec<TaskId, Option<PersonId>>,
    ) {
        let mut owed: BTreeMap<PersonId, u32> = shares
            .iter()
            .map(|share| (self.seats.person(share.person), share.count))
            .collect();
        let count = owed.values().sum::<u32>() as usize;
        let mut loose = Vec::new();
        for &task in &self.members[shares[0].group as usize][..count] {
            let person = day.tasks[task].person;
            match person.and_then(|person| owed.get_mut(&person)) {
                Some(owed) if *owed > 0 => {
                    *owed -= 1;
                    holders[task] = person;
                }
                _ => loose.push(task),
            }
        }
        let mut turns = Vec::new();
        for (person, count) in owed {
            turns.extend((0..count).map(|turn| (turn, person)));
        }
        turns.sort_unstable();
        for (task, (_, person)) in loose.into_iter().zip(turns) {
            holders[task] = Some(person);
        }
    }
}

fn group_tasks(day: &Day, seats: &Seats, mode: Mode) -> BTreeMap<GroupKey, Vec<TaskId>> {
    let mut groups: BTreeMap<GroupKey, Vec<TaskId>> = BTreeMap::new();
    for (id, task) in day.tasks.iter_enumerated() {
        let pinned = task.is_fixed();
        let holder = task.person.filter(|_| pinned || mode == Mode::Replan);
        // What is pinned to someone who is away stays with them, outside the search.
        let holder_is_away = holder.is_some_and(|person| seats.of(person).is_none());
        if !task.is_to_do() || holder_is_away {
            continue;
        }
        let key = GroupKey {
            timing: day.line(task).timing,
            priority: day.priority(task),
            holder,
            pinned,
        };
        groups.entry(key).or_default().push(id);
    }
    groups
}

fn solver_group(day: &Day, seats: &Seats, key: &GroupKey, count: u32) -> Group {
    let timing = &day.timings[key.timing];
    let seated = |mut offer: Offer| {
        offer.person = seats.of(PersonId::of(&offer))?;
        Some(offer)
    };
    let offers = match key.holder {
        Some(person) if key.pinned => Vec::from_iter(seated(timing.offer_or_typical(person))),
        _ => timing.offers.iter().copied().filter_map(seated).collect(),
    };
    let mut group = Group::new(count, timing.baseline, offers);
    group.priority = key.priority;
    group.holder = key.holder.and_then(|person| seats.of(person));
    group.pinned = key.pinned;
    group
}
