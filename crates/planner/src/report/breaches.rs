//! Each breach with its cause, and what would mend it.

use evenhand_solver::{Limit, Load};
use evenhand_tables::{Status, show_duration};
use typed_index_collections::TiVec;

use super::shortfalls::overtime_for;
use super::{Analysis, Breach, Remedy, percent, tasks};
use crate::day::{PersonId, TimingId, seconds};
use crate::{Change, Method};

/// For each person, what holds their workload where it is.
struct Constraints {
    /// Pinned or started.
    fixed: TiVec<PersonId, Load>,
    /// What nobody else who is in can do.
    only_theirs: TiVec<PersonId, Load>,
    /// Whether some task that they could do is free to come to them, and whether one is pinned elsewhere.
    could_gain: TiVec<PersonId, (bool, bool)>,
}

impl Analysis<'_> {
    pub(super) fn explained_breaches(&self) -> Vec<Breach> {
        let mut explained: Vec<Breach> = self
            .away_with_work(&self.loads)
            .map(|person| self.away(person))
            .collect();
        if !self.breaches.is_empty() {
            let constraints = self.constraints();
            explained.extend(
                self.breaches
                    .iter()
                    .map(|breach| self.explain(breach, &constraints)),
            );
        }
        explained
    }

    fn constraints(&self) -> Constraints {
        let day = self.day;
        let takers: TiVec<TimingId, usize> = day
            .timings
            .iter()
            .map(|p| {
                p.offers
                    .iter()
                    .filter(|o| self.seats.of(PersonId::of(o)).is_some())
                    .count()
            })
            .collect();
        let mut held: Vec<(TimingId, bool, Option<PersonId>)> = day
            .tasks
            .iter()
            .filter(|t| t.is_to_do())
            .map(|t| (day.line(t).timing, t.is_fixed(), t.person))
            .collect();
        held.sort_unstable();
        held.dedup();
        let mut could_gain = day.by_person((false, false));
        for alike in held.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
            let (timing, fixed, holder) = alike[0];
            for offer in day.timings[timing]
                .offers
                .iter()
                .filter(|offer| alike.len() > 1 || holder != Some(PersonId::of(offer)))
            {
                let (free, pinned) = &mut could_gain[PersonId::of(offer)];
                *if fixed { pinned } else { free } = true;
            }
        }
        Constraints {
            fixed: day.loads(|task| task.doer().filter(|_| task.is_fixed())),
            only_theirs: day.loads(|task| {
                task.doer()
                    .filter(|_| !task.is_fixed() && takers[day.line(task).timing] == 1)
            }),
            could_gain,
        }
    }

    /// Lets go of a person's pinned tasks, and with `started` of those that they have begun.
    fn releases(&self, person: PersonId, started: bool) -> Vec<Change> {
        let name = || self.day.name(person).to_owned();
        let mut changes = Vec::new();
        for (index, task) in self
            .day
            .tasks
            .iter_enumerated()
            .filter(|(_, task)| task.doer() == Some(person))
        {
            changes.extend(task.pinned.then(|| Change::Pin {
                task: self.day.key(index),
                person: name(),
                pinned: false,
            }));
            let reopen = || Change::Status {
                task: self.day.key(index),
                person: Some(name()),
                status: Status::Open,
            };
            changes.extend((started && task.status == Status::Started).then(reopen));
        }
        changes
    }

    fn away(&self, person: PersonId) -> Breach {
        let (name, load) = (self.day.name(person), &self.loads[person]);
        Breach {
            person: Some(name.to_owned()),
            limit: Limit::MaxUtilization,
            value: seconds(load.time) / self.day.people[person].hours.length().seconds().max(1.0),
            allowed: 0.0,
            excess_seconds: seconds(load.time),
            description: format!(
                "{name} is not in, but has {} ({}).",
                tasks(load.tasks as usize),
                show_duration(seconds(load.time))
            ),
            cause: "Pinned and started tasks stay with their person.".into(),
            remedy: Remedy {
                text: "Release them, so that others can take them.".into(),
                changes: self.releases(person, true),
            },
        }
    }

    fn explain(&self, breach: &evenhand_solver::Breach, constraints: &Constraints) -> Breach {
        let person = breach.person.map(|seat| self.seats.person(seat));
        let name = person.map_or("The team", |person| self.day.name(person));
        let (gap, too_much) = (
            show_duration(seconds(breach.excess).max(1.0)),
            breach.value > breach.allowed,
        );
        let (value, allowed, limit) = (
            percent(breach.value),
            percent(breach.allowed),
            breach.limit.name(),
        );
        let description = match breach.limit {
            Limit::MaxProductivity => {
                format!(
                    "{name}'s productivity is {:.2}, and {limit} allows {:.2}.",
                    breach.value, breach.allowed
                )
            }
            Limit::MaxMissRate => {
                format!("{value} of tasks are expected to miss, and {limit} allows {allowed}.")
            }
            _ if too_much => {
                format!(
                    "{name} is at {value} of their shift, {gap} above the {allowed} that {limit} allows."
                )
            }
            _ => format!(
                "{name} is at {value} of their shift, {gap} below the {allowed} that {limit} asks for."
            ),
        };
        Breach {
            person: person.map(|_| name.to_owned()),
            limit: breach.limit,
            value: breach.value,
            allowed: breach.allowed,
            excess_seconds: seconds(breach.excess),
            description,
            cause: self.cause(breach, person.unwrap_or_default(), constraints),
            remedy: self.remedy(breach, person.unwrap_or_default(), &gap),
        }
    }

    fn cause(
        &self,
        breach: &evenhand_solver::Breach,
        person: PersonId,
        constraints: &Constraints,
    ) -> String {
        if self.settings.method != Method::Tabu {
            return "The published method does not keep to this limit.".into();
        }
        match breach.limit {
            Limit::MaxMissRate => {
                return "Those who seldom miss cannot take more within the other limits.".into();
            }
            Limit::MaxProductivity => {
                return "The tasks that fill their share are ones that they are quick at.".into();
            }
            _ => {}
        }
        let (load, fixed, only) = (
            &self.loads[person],
            &constraints.fixed[person],
            &constraints.only_theirs[person],
        );
        let amount = |load: &Load| {
            format!(
                "{} ({})",
                tasks(load.tasks as usize),
                show_duration(seconds(load.time))
            )
        };
        let movable = load.time - fixed.time - only.time;
        match (
            breach.value > breach.allowed,
            constraints.could_gain[person],
        ) {
            (true, _) if load.tasks == 0 => {
                "The work that they have already done is above it.".into()
            }
            (true, _)
                if fixed.tasks > 0
                    && (fixed.time >= only.time && movable < breach.excess
                        || breach.limit == Limit::MaxUtilization) =>
            {
                format!(
                    "Pinned or started, and so not free to move: {}.",
                    amount(fixed)
                )
            }
            (true, _) if movable < breach.excess => {
                format!("Nobody else who is in has the skill for {}.", amount(only))
            }
            (true, _) if breach.limit == Limit::MaxUtilization => {
                "The plan was made for other shifts, times or limits.".into()
            }
            (false, (false, false)) => {
                "They already have every task that they have the skill for.".into()
            }
            (false, (false, true)) => {
                "The other tasks that they could do are pinned or started.".into()
            }
            (false, _) if breach.limit == Limit::MinUtilization => {
                "There is too little work that they can do to go round.".into()
            }
            _ if constraints.fixed.iter().any(|fixed| fixed.tasks > 0) => {
                "Skills, pins and the size of the tasks leave no more even way to share.".into()
            }
            _ => "Skills and the size of the tasks leave no more even way to share.".into(),
        }
    }

    fn remedy(&self, breach: &evenhand_solver::Breach, person: PersonId, gap: &str) -> Remedy {
        let limit = breach.limit;
        let (up, down) = (
            |value: f64| (value * 100.0).ceil() / 100.0,
            |value: f64| (value * 100.0).floor() / 100.0,
        );
        let too_much = breach.value > breach.allowed;
        let value = match limit {
            Limit::MaxUtilization => {
                let name = self.day.name(person).to_owned();
                let extra = overtime_for(&self.seats, person, self.loads[person].time);
                let text = format!(
                    "Take {gap} of work from them, or add {} to their shift.",
                    show_duration(extra)
                );
                return Remedy {
                    text,
                    changes: vec![Change::Overtime {
                        person: name,
                        seconds: extra,
                    }],
                };
            }
            Limit::Fairness => {
                let band = self.settings.limits.fairness.unwrap_or(0.0);
                let team = breach.allowed / if too_much { 1.0 + band } else { 1.0 - band };
                up((breach.value / team - 1.0).abs())
            }
            Limit::MinUtilization => down(breach.value),
            _ => up(breach.value),
        };
        let setting = format!(
            "{} to {}",
            limit.name(),
            if limit == Limit::MaxProductivity {
                value.to_string()
            } else {
                percent(value)
            }
        );
        let text = match limit {
            Limit::MaxProductivity => {
                format!("Shorten the baselines of their types, or set {setting}.")
            }
            Limit::MaxMissRate => {
                format!("Lengthen the baselines that are missed most, or set {setting}.")
            }
            _ if too_much => {
                format!("Let someone else take {gap} of their work, or set {setting}.")
            }
            _ => format!("Find them {gap} more work, or set {setting}."),
        };
        Remedy {
            text,
            changes: vec![Change::Limit {
                limit,
                value: Some(value).filter(|&value| value <= 10.0),
            }],
        }
    }
}
