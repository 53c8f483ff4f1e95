//! Why a limit does not hold.

use std::collections::BTreeMap;

use evenhand_solver::{Breach as Excess, Limit, Load};
use evenhand_tables::Status;
use typed_index_collections::TiVec;

use super::Analysis;
use super::breaches::is_above;
use super::words::amount;
use crate::Method;
use crate::day::{PersonId, Task, TimingId};

/// For each person, what holds their workload where it is.
pub(super) struct Constraints {
    /// Pinned or started.
    pub(super) fixed: TiVec<PersonId, Load>,
    pub(super) started: TiVec<PersonId, Load>,
    /// What nobody else who is in can do.
    only_theirs: TiVec<PersonId, Load>,
    /// Whether they could do some task that they do not have, and that is free to move.
    could_take_free: TiVec<PersonId, bool>,
    /// Likewise for one that is fixed.
    could_take_fixed: TiVec<PersonId, bool>,
}

/// Who has the tasks of some kind.
#[derive(Clone, Copy, PartialEq)]
enum Holders {
    One(PersonId),
    SeveralOrNobody,
}

impl Constraints {
    pub(super) fn new(analysis: &Analysis) -> Self {
        let day = analysis.day;
        let timings = day.timings.iter();
        let takers: TiVec<TimingId, usize> = timings
            .map(|timing| analysis.seats.present(&timing.offers).count())
            .collect();
        let has_one_taker = |task: &Task| takers[day.line(task).timing] == 1;
        let mut constraints = Self {
            fixed: day.loads(|task| task.doer().filter(|_| task.is_fixed())),
            started: day.loads(|task| task.doer().filter(|_| task.status == Status::Started)),
            only_theirs: day.loads(|task| {
                task.doer()
                    .filter(|_| !task.is_fixed() && has_one_taker(task))
            }),
            could_take_free: day.by_person(false),
            could_take_fixed: day.by_person(false),
        };

        let mut held: BTreeMap<(TimingId, bool), Holders> = BTreeMap::new();
        for task in day.tasks.iter().filter(|task| task.is_to_do()) {
            let own = task.person.map_or(Holders::SeveralOrNobody, Holders::One);
            let holders = held
                .entry((day.line(task).timing, task.is_fixed()))
                .or_insert(own);
            if *holders != own {
                *holders = Holders::SeveralOrNobody;
            }
        }
        for ((timing, is_fixed), holders) in held {
            let skilled = day.timings[timing].offers.iter().map(PersonId::of);
            for person in skilled.filter(|&person| holders != Holders::One(person)) {
                if is_fixed {
                    constraints.could_take_fixed[person] = true;
                } else {
                    constraints.could_take_free[person] = true;
                }
            }
        }
        constraints
    }
}

impl Analysis<'_> {
    pub(super) fn cause_of_excess(&self, excess: &Excess, constraints: &Constraints) -> String {
        if self.settings.method != Method::Tabu {
            return "The published method does not keep to this limit.".into();
        }
        let Some(seat) = excess.person else {
            return "Those who keep to the standard times cannot take more within the other limits.".into();
        };
        let person = self.seats.person(seat);
        let own_cause = match excess.limit {
            Limit::MaxProductivity => {
                Some("The tasks that fill their share are ones that they are quick at.".into())
            }
            Limit::MaxTypeShare => {
                Some("Otherwise more would be late or left over, or a pin would be broken.".into())
            }
            _ if is_above(excess) => self.cause_of_too_much(person, excess, constraints),
            _ => cause_of_too_little(person, excess, constraints).map(str::to_owned),
        };
        own_cause.unwrap_or_else(|| self.cause_of_unevenness(constraints).into())
    }

    fn cause_of_too_much(
        &self,
        person: PersonId,
        excess: &Excess,
        constraints: &Constraints,
    ) -> Option<String> {
        let load = &self.loads[person];
        let fixed = &constraints.fixed[person];
        let only_theirs = &constraints.only_theirs[person];
        let too_little_can_move = load.time - fixed.time - only_theirs.time < excess.excess;
        let because_fixed = || {
            format!(
                "Pinned or started, and so not free to move: {}.",
                amount(fixed)
            )
        };
        if load.tasks == 0 {
            Some("The work that they have already done is above it.".into())
        } else if excess.limit == Limit::MaxUtilization && fixed.time > self.seats.capacity(person)
        {
            Some(because_fixed())
        } else if excess.limit == Limit::MaxUtilization {
            Some("The plan was made for other shifts, times or limits, or a task has been moved since.".into())
        } else if !too_little_can_move {
            None
        } else if fixed.tasks > 0 && fixed.time >= only_theirs.time {
            Some(because_fixed())
        } else if only_theirs.tasks > 0 {
            Some(format!(
                "Nobody else who is in has the skill for {}.",
                amount(only_theirs)
            ))
        } else {
            Some("The work that they have already done is above it.".into())
        }
    }

    fn cause_of_unevenness(&self, constraints: &Constraints) -> &'static str {
        let day = self.day;
        let has_owners = || {
            day.tasks
                .iter()
                .any(|task| task.is_to_do() && day.line(task).came_with.is_some())
        };
        if self.out_of_date {
            "The day has changed since the plan was made."
        } else if self.settings.keep_owners && has_owners() {
            "Owners keep their tasks, which leaves no more even way to share."
        } else if self.settings.deadlines && day.tasks.iter().any(|task| day.is_pressing(task)) {
            "Deadlines, skills and the size of the tasks leave no more even way to share."
        } else if constraints.fixed.iter().any(|fixed| fixed.tasks > 0) {
            "Skills, pins and the size of the tasks leave no more even way to share."
        } else {
            "Skills and the size of the tasks leave no more even way to share."
        }
    }
}

fn cause_of_too_little(
    person: PersonId,
    excess: &Excess,
    constraints: &Constraints,
) -> Option<&'static str> {
    if constraints.could_take_free[person] {
        let is_floor = excess.limit == Limit::MinUtilization;
        is_floor.then_some("There is too little work that they can do to go round.")
    } else if constraints.could_take_fixed[person] {
        Some("The other tasks that they could do are pinned or started.")
    } else {
        Some("They already have every task that they have the skill for.")
    }
}
