//! Each limit that does not hold, in words, and what would mend it.

use evenhand_clock::Length;
use evenhand_solver::{Breach as Excess, Limit, breaches};
use evenhand_tables::Status;
use serde::{Deserialize, Serialize};

use super::breach_causes::Constraints;
use super::remedies::{overtime_needed, releases};
use super::words::{amount, duration, limit_name, percent};
use super::{Analysis, Remedy};
use crate::Change;
use crate::day::{PersonId, TypeId, millis, seconds};
use crate::planning::DayProblem;

/// A limit that would have to be higher than this is switched off instead.
const HIGHEST_LIMIT: f64 = 10.0;
/// An excess is shown as no less than this.
const LEAST_SHOWN: Length = Length::from_millis(1_000);

/// A limit that does not hold.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Breach {
    /// `None` for the miss rate, which is the team's.
    pub person: Option<String>,
    /// Which limit it is.
    pub limit: Limit,
    /// The utilization, productivity, miss rate or share of one type that the plan gives.
    pub value: f64,
    /// The nearest value that the limit allows.
    pub allowed: f64,
    /// The gap between the two, as an amount of work.
    pub excess_seconds: f64,
    /// Who, which limit and by how much, in words.
    pub description: String,
    /// Why, in words.
    pub cause: String,
    /// What would mend it.
    pub remedy: Remedy,
}

impl Analysis<'_> {
    pub(super) fn explained_breaches(&self) -> Vec<Breach> {
        let away = self.away_with_work(&self.loads);
        let mut explained: Vec<Breach> = away.into_iter().map(|person| self.away(person)).collect();
        let mut excesses = breaches(&self.seats.problem, &self.seats.pick(&self.loads));
        excesses.extend(DayProblem::type_share_breaches(self.day, self.settings));
        if !excesses.is_empty() {
            let constraints = Constraints::new(self);
            explained.extend(
                excesses
                    .iter()
                    .map(|excess| self.explain(excess, &constraints)),
            );
        }
        explained
    }

    fn away(&self, person: PersonId) -> Breach {
        let name = self.day.name(person);
        let load = &self.loads[person];
        let shift = self.day.people[person].hours.length().max(LEAST_SHOWN);
        Breach {
            person: Some(name.to_owned()),
            limit: Limit::MaxUtilization,
            value: Length::from_millis(load.time) / shift,
            allowed: 0.0,
            excess_seconds: seconds(load.time),
            description: format!("{name} is not in, but has {}.", amount(load)),
            cause: "Pinned and started tasks stay with their person.".into(),
            remedy: Remedy {
                text: "Release them, so that others can take them.".into(),
                changes: releases(self.day, &self.queues.order[person]),
            },
        }
    }

    fn explain(&self, excess: &Excess, constraints: &Constraints) -> Breach {
        let person = excess.person.map(|seat| self.seats.person(seat));
        let name = person.map(|person| self.day.name(person));
        let remedy = match person {
            Some(person) if excess.limit == Limit::MaxUtilization => {
                self.lighten(person, excess, constraints)
            }
            _ => self.loosen(excess),
        };
        Breach {
            person: name.map(str::to_owned),
            limit: excess.limit,
            value: excess.value,
            allowed: excess.allowed,
            excess_seconds: seconds(excess.excess),
            description: self.describe_excess(excess, name.unwrap_or_default()),
            cause: self.cause_of_excess(excess, constraints),
            remedy,
        }
    }

    fn describe_excess(&self, excess: &Excess, name: &str) -> String {
        let gap = gap(excess);
        let value = percent(excess.value);
        let allowed = percent(excess.allowed);
        let has_work = format!("{name} has work for {value} of their shift");
        match excess.limit {
            Limit::MaxProductivity => {
                format!(
                    "{name}'s productivity is {:.2}, over the limit of {:.2}.",
                    excess.value, excess.allowed
                )
            }
            Limit::MaxMissRate => {
                format!(
                    "{value} of tasks are expected to take longer than standard, over the limit of {allowed}."
                )
            }
            Limit::MaxTypeShare => {
                let type_id = TypeId::from(excess.task_type.unwrap_or_default() as usize);
                let type_name = self.day.type_in_words(type_id);
                format!(
                    "{name} spends {value} of their shift on {type_name}, {gap} over the limit of {allowed}."
                )
            }
            Limit::Fairness if is_above(excess) => {
                format!("{has_work}, {gap} more than a fair share ({allowed} at most).")
            }
            Limit::Fairness => {
                format!("{has_work}, {gap} less than a fair share ({allowed} at least).")
            }
            Limit::MinUtilization => format!("{has_work}, {gap} under the limit of {allowed}."),
            _ => format!("{has_work}, {gap} over the limit of {allowed}."),
        }
    }

    /// For someone with more than fits. Releasing pins costs less than overtime.
    fn lighten(&self, person: PersonId, excess: &Excess, constraints: &Constraints) -> Remedy {
        let day = self.day;
        let name = day.name(person).to_owned();
        let capacity = self.seats.capacity(person);
        if constraints.fixed[person].time <= capacity {
            return Remedy::advice("Update the plan.".into());
        }
        let mut pinned = self.queues.order[person].clone();
        pinned.retain(|&id| day.tasks[id].pinned && day.tasks[id].status == Status::Open);
        if constraints.started[person].time <= capacity {
            return Remedy {
                text: format!(
                    "Release {name}'s pins, so that what does not fit goes to others or waits."
                ),
                changes: releases(day, &pinned),
            };
        }
        let extra = overtime_needed(&self.seats, person, constraints.fixed[person].time);
        if extra > day.overtime_allowed(person, millis(self.settings.max_overtime), day.now) {
            return Remedy::advice(format!(
                "Hand {} of their work to someone else, or let it wait.",
                gap(excess)
            ));
        }
        Remedy {
            text: format!("Give {name} {} of overtime.", duration(extra)),
            changes: vec![Change::Overtime {
                person: name,
                seconds: seconds(extra),
            }],
        }
    }

    /// Sets the limit to the nearest whole percent that the plan keeps to.
    fn loosen(&self, excess: &Excess) -> Remedy {
        let limit = excess.limit;
        let round_up = |value: f64| (value * 100.0).ceil() / 100.0;
        let value = match limit {
            Limit::Fairness => {
                let band = self.settings.limits.fairness.unwrap_or(0.0);
                let edge = if is_above(excess) {
                    1.0 + band
                } else {
                    1.0 - band
                };
                let team = excess.allowed / edge;
                round_up((excess.value / team - 1.0).abs())
            }
            Limit::MinUtilization => (excess.value * 100.0).floor() / 100.0,
            _ => round_up(excess.value),
        };
        let is_too_high = value > HIGHEST_LIMIT || limit == Limit::MaxTypeShare && value > 1.0;
        let name = limit_name(limit);
        let setting = match limit {
            _ if is_too_high => format!("switch off {name}"),
            Limit::MaxProductivity => format!("set {name} to {value}"),
            _ => format!("set {name} to {}", percent(value)),
        };
        let other_way = match limit {
            Limit::MaxProductivity => "Shorten the standard times of their types".to_owned(),
            Limit::MaxMissRate => "Lengthen the standard times that are exceeded most".to_owned(),
            _ if is_above(excess) => format!("Let someone else take {} of their work", gap(excess)),
            _ => format!("Find them {} more work", gap(excess)),
        };
        Remedy {
            text: format!("{other_way}, or {setting}."),
            changes: vec![Change::Limit {
                limit,
                value: (!is_too_high).then_some(value),
            }],
        }
    }
}

pub(super) fn is_above(excess: &Excess) -> bool {
    excess.value > excess.allowed
}

fn gap(excess: &Excess) -> String {
    duration(excess.excess.max(LEAST_SHOWN.millis()))
}
