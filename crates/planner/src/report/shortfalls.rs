//! Why tasks are left over, and how much more it would take.

use std::collections::BTreeMap;

use evenhand_solver::Millis;
use evenhand_tables::show_duration;
use typed_index_collections::{TiSlice, TiVec};

use super::{Analysis, Remedy, Shortfall, list};
use crate::Change;
use crate::day::{PersonId, Timing, TimingId, TypeId, seconds};
use crate::planning::Seats;

/// Overtime is asked for in whole multiples of this many seconds.
const OVERTIME_STEP: f64 = 300.0;
/// Beyond this many tasks, overtime is shared out in batches.
const MOST_PLACINGS: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Cause {
    NoBaseline,
    NoSkill,
    Full,
    NotPlanned,
}

/// How much longer the person's shift would have to be to hold this much planned work, to the millisecond.
fn lacking(seats: &Seats, person: PersonId, planned: Millis) -> f64 {
    let (Some(seat), Some(most)) = (seats.of(person), seats.problem.limits.max_utilization) else {
        return 0.0;
    };
    let person = &seats.problem.people[seat as usize];
    let of_shift = (person.done + planned) as f64 / most - person.shift as f64;
    let of_rest = planned as f64 / most - person.remaining as f64;
    (of_shift.max(of_rest) - 1e-3).max(0.0) / 1000.0
}

pub(super) fn overtime_for(seats: &Seats, person: PersonId, planned: Millis) -> f64 {
    (lacking(seats, person, planned) / OVERTIME_STEP).ceil() * OVERTIME_STEP
}

impl Analysis<'_> {
    fn takers<'p>(
        &self,
        timing: &'p Timing,
    ) -> impl Iterator<Item = &'p evenhand_solver::Offer> + use<'p, '_> {
        timing
            .offers
            .iter()
            .filter(|offer| self.seats.of(PersonId::of(offer)).is_some())
    }

    pub(super) fn cause_of(&self, timing: &Timing) -> Cause {
        let fits = |offer: &evenhand_solver::Offer| {
            lacking(
                &self.seats,
                PersonId::of(offer),
                self.loads[PersonId::of(offer)].time + i64::from(offer.time),
            ) == 0.0
        };
        match () {
            () if timing.baseline == 0 => Cause::NoBaseline,
            () if self.takers(timing).next().is_none() => Cause::NoSkill,
            () if self.takers(timing).any(fits) => Cause::NotPlanned,
            () => Cause::Full,
        }
    }

    pub(super) fn describe(&self, cause: Cause, timing: &Timing) -> String {
        let names = |offers: &mut dyn Iterator<Item = &evenhand_solver::Offer>| {
            list(
                &offers
                    .map(|offer| self.day.name(PersonId::of(offer)).to_owned())
                    .collect::<Vec<_>>(),
            )
        };
        match cause {
            Cause::NoBaseline => "No table says how long it takes or who can do it.".into(),
            Cause::NoSkill if timing.offers.is_empty() => {
                "Nobody in the team has the skill.".into()
            }
            Cause::NoSkill => format!(
                "Nobody who is in has the skill. Away: {}.",
                names(&mut timing.offers.iter())
            ),
            Cause::Full => format!(
                "Everyone with the skill is full: {}.",
                names(&mut self.takers(timing))
            ),
            Cause::NotPlanned => "It has not been planned yet, and someone has room for it.".into(),
        }
    }

    pub(super) fn shortfalls(&self) -> Vec<Shortfall> {
        let day = self.day;
        let mut counts: BTreeMap<TimingId, usize> = BTreeMap::new();
        for task in day.tasks.iter().filter(|task| task.is_left_over()) {
            *counts.entry(day.line(task).timing).or_default() += 1;
        }
        let mut sorted: BTreeMap<(Cause, TypeId), Vec<(&Timing, usize)>> = BTreeMap::new();
        for (timing, count) in counts
            .into_iter()
            .map(|(timing, count)| (&day.timings[timing], count))
        {
            sorted
                .entry((self.cause_of(timing), timing.type_id))
                .or_default()
                .push((timing, count));
        }
        let pinned = if sorted.is_empty() {
            TiVec::new()
        } else {
            day.loads(|task| task.doer().filter(|_| task.pinned))
        };
        // Each remedy builds on the ones before, so that together they are enough.
        let mut planned: TiVec<PersonId, Millis> =
            self.loads.iter().map(|load| load.time).collect();
        let shortfall = |((cause, kind), left): ((Cause, TypeId), Vec<(&Timing, usize)>)| {
            let name = Some(day.types[kind].name.as_str())
                .filter(|name| !name.is_empty())
                .unwrap_or("Work without a type");
            let baseline_seconds = left
                .iter()
                .map(|&(timing, count)| count as f64 * seconds(timing.baseline))
                .sum();
            let mut because = self.describe(cause, left[0].0);
            let pins: Millis = self
                .takers(left[0].0)
                .map(|offer| pinned[PersonId::of(offer)].time)
                .sum();
            if cause == Cause::Full && pins > 0 {
                because += &format!(
                    " Pinned tasks take {} of their time.",
                    show_duration(seconds(pins))
                );
            }
            let remedy = match cause {
                Cause::NoBaseline => Remedy {
                    text: format!(
                        "Check the spelling, or give {name} a baseline and someone the skill."
                    ),
                    changes: Vec::new(),
                },
                Cause::NotPlanned => Remedy {
                    text: "Re-plan.".into(),
                    changes: Vec::new(),
                },
                Cause::NoSkill => self.find_someone(name, left[0].0, baseline_seconds),
                Cause::Full => self.add_overtime(name, &left, &mut planned),
            };
            let count = left.iter().map(|&(_, count)| count).sum();
            Shortfall {
                kind: day.types[kind].name.clone(),
                count,
                baseline_seconds,
                cause: because,
                remedy,
            }
        };
        sorted.into_iter().map(shortfall).collect()
    }

    fn find_someone(&self, kind: &str, timing: &Timing, needed: f64) -> Remedy {
        let needs = format!(
            "{kind} needs {} from someone with the skill.",
            show_duration(needed)
        );
        let room = |&&person: &&PersonId| {
            self.day.people[person].hours.length().millis() - self.loads[person].time
        };
        let freest = self
            .seats
            .people
            .iter()
            .max_by_key(room)
            .map(|&person| self.day.name(person).to_owned());
        match (timing.offers.first(), freest) {
            (Some(offer), _) => {
                let person = self.day.name(PersonId::of(offer)).to_owned();
                let changes = vec![
                    Change::Present {
                        person: person.clone(),
                        present: true,
                    },
                    Change::SendHome {
                        person: person.clone(),
                        time: None,
                    },
                ];
                Remedy {
                    text: format!("{needs} Call {person} in."),
                    changes,
                }
            }
            (None, Some(person)) => {
                let text = format!("{needs} Give it to {person}, who has the most room.");
                Remedy {
                    text,
                    changes: vec![Change::Skill {
                        person,
                        kind: kind.to_owned(),
                        has: true,
                    }],
                }
            }
            (None, None) => Remedy {
                text: format!("{needs} Nobody is in."),
                changes: Vec::new(),
            },
        }
    }

    /// Gives each task to whoever would then need the least overtime.
    fn add_overtime(
        &self,
        kind: &str,
        left: &[(&Timing, usize)],
        planned: &mut TiSlice<PersonId, Millis>,
    ) -> Remedy {
        let before = planned.to_vec();
        for &(timing, count) in left {
            let batch = count.div_ceil(MOST_PLACINGS.max(2 * timing.offers.len()));
            for placed in (0..count).step_by(batch) {
                let with = |offer: &evenhand_solver::Offer| {
                    planned[PersonId::of(offer)]
                        + batch.min(count - placed) as Millis * i64::from(offer.time)
                };
                let needs = self.takers(timing).map(|offer| {
                    (
                        lacking(&self.seats, PersonId::of(offer), with(offer)),
                        PersonId::of(offer),
                        with(offer),
                    )
                });
                if let Some((_, person, total)) = needs.min_by(|a, b| a.0.total_cmp(&b.0)) {
                    planned[person] = total;
                }
            }
        }
        let extra = |&person: &PersonId| {
            let [then, now] = [before.as_slice(), &*planned]
                .map(|planned| overtime_for(&self.seats, person, planned[person]));
            (now > then).then(|| (self.day.name(person).to_owned(), now - then))
        };
        let extras: Vec<(String, f64)> = self.seats.people.iter().filter_map(extra).collect();
        let shares: Vec<String> = extras
            .iter()
            .map(|(name, seconds)| format!("{name} {}", show_duration(*seconds)))
            .collect();
        let text = match extras.iter().map(|(_, seconds)| seconds).sum::<f64>() {
            ..=0.0 => format!("{kind} fits into the overtime that the types above need."),
            total => format!(
                "{kind} needs {} more: {}.",
                show_duration(total),
                list(&shares)
            ),
        };
        Remedy {
            text,
            changes: extras
                .into_iter()
                .map(|(person, seconds)| Change::Overtime { person, seconds })
                .collect(),
        }
    }
}
