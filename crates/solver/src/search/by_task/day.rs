//! The problem as a list of single tasks, beside a model in which they are merged again without their deadlines.

use std::collections::BTreeMap;

use typed_index_collections::TiVec;

use super::type_share::TypeShare;
use crate::class::Class;
use crate::queue::chance::{Work, risk};
use crate::queue::triage::PRIORITY_STEP;
use crate::search::ids::{ByPerson, ByTask, LotId, PersonId};
use crate::search::model::Model;
use crate::{Group, Millis, Offer, Problem, Workday};

/// With certain times there are no slivers of chance, so priorities can be further apart.
const CERTAIN_PRIORITY_STEP: f64 = 32.0;
/// Keeps the weights of many priorities within what a float can tell apart.
const PRIORITY_RANGE: f64 = 1e5;

pub(super) struct Day {
    /// In the order of working: the started, then the pressing by deadline, then the rest by class.
    pub(super) tasks: ByTask<Task>,
    /// Pinned tasks with their holders, and the rest with nobody.
    pub(super) unplanned: ByTask<Placement>,
    pub(super) workdays: ByPerson<Workday>,
    /// The priorities of the pressing tasks, the highest first.
    pub(super) priorities: Vec<u32>,
    /// For each of the model's classes, its class in the ranking.
    pub(super) ranked_classes: Vec<usize>,
    /// For each of those priorities, what a late task costs, where the lowest costs 1.
    pub(super) weights: Vec<f32>,
    /// For each, the risk that would remain if every task were first in the best queue for it.
    pub(super) least_risks: Vec<f64>,
    pub(super) type_share: TypeShare,
}

#[derive(Clone, Copy)]
pub(super) struct Task {
    pub(super) group: u32,
    /// `None` if it is pinned.
    pub(super) lot: Option<LotId>,
    pub(super) priority: u32,
    pub(super) due: Option<Millis>,
    pub(super) started: bool,
    /// What its being late costs, where the lowest priority costs 1. It is 0 unless the task is pressing.
    pub(super) weight: f32,
    /// Whether anyone is likely to finish it in time.
    pub(super) can_be_saved: bool,
    /// Its type, if `max_type_share` is on.
    pub(super) task_type: Option<u32>,
}

/// A task's fate: on time, done without regard to any deadline, or left over with nobody.
#[derive(Clone, Copy)]
pub(super) struct Placement {
    pub(super) offer: Offer,
    /// Whether it is in its person's [`Schedule`](super::schedule::Schedule).
    pub(super) scheduled: bool,
}

/// The problem without deadlines and types, so that far fewer groups differ.
pub(super) struct Merged {
    /// Its priorities are classes, with pressing work first.
    pub(super) problem: Problem,
    /// For each of the original groups, the merged one.
    groups: Vec<usize>,
    ranked_classes: Vec<usize>,
}

impl Placement {
    pub(super) fn person(&self) -> PersonId {
        PersonId::of(&self.offer)
    }

    pub(super) fn left_over(model: &Model) -> Self {
        Self {
            offer: Offer::new(model.nobody().0, 0, 0, 0),
            scheduled: false,
        }
    }
}

fn sorted_once_each<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.collect();
    items.sort_unstable();
    items.dedup();
    items
}

fn place_in<T: Ord>(sorted: &[T], item: &T) -> usize {
    sorted.partition_point(|other| other < item)
}

/// Tells most lists of offers apart without comparing them.
fn fingerprint(offers: &[Offer]) -> u64 {
    let mix = |sum: u64, offer: &Offer| {
        sum.rotate_left(7) ^ (u64::from(offer.person) << 32 | u64::from(offer.time))
    };
    offers.iter().fold(0, mix)
}

impl Merged {
    pub(super) fn new(problem: &Problem) -> Self {
        let classes = sorted_once_each(problem.groups.iter().map(Group::urgency));
        let mut merged = Problem::new(problem.people.clone(), Vec::new());
        merged.limits = problem.limits;
        merged.objective = problem.objective;
        merged.move_cost = problem.move_cost;

        let mut known: BTreeMap<_, usize> = BTreeMap::new();
        let mut groups = Vec::new();
        for group in &problem.groups {
            let class = place_in(&classes, &group.urgency());
            let key = (
                fingerprint(&group.offers),
                group.baseline,
                class,
                group.holder,
                group.pinned,
            );
            let is_same = |&index: &usize| merged.groups[index].offers == group.offers;
            let index = known.get(&key).copied().filter(is_same).unwrap_or_else(|| {
                let mut empty = Group::new(0, group.baseline, group.offers.clone());
                empty.priority = class as u32;
                empty.holder = group.holder;
                empty.pinned = group.pinned;
                merged.groups.push(empty);
                merged.groups.len() - 1
            });
            known.insert(key, index);
            merged.groups[index].count += group.count;
            groups.push(index);
        }

        let is_certain = problem.is_certain();
        let ranked = |class: &Class| {
            let mut ranked = *class;
            ranked.can_wait |= is_certain;
            ranked
        };
        let ranking = sorted_once_each(classes.iter().map(ranked));
        let ranked_classes = classes
            .iter()
            .map(|class| place_in(&ranking, &ranked(class)));
        Self {
            problem: merged,
            groups,
            ranked_classes: ranked_classes.collect(),
        }
    }
}

impl Day {
    /// `model` is that of the merged problem.
    pub(super) fn new(problem: &Problem, merged: Merged, model: &Model) -> Self {
        let mut lots = vec![None; merged.problem.groups.len()];
        for (id, lot) in model.lots.iter_enumerated() {
            lots[lot.group as usize] = Some(id);
        }
        let pressing = problem.groups.iter().filter(|group| group.due.is_some());
        let workdays = model
            .team()
            .map(|person| problem.workday(person.0).into_owned());
        let mut day = Self {
            tasks: TiVec::new(),
            unplanned: TiVec::new(),
            workdays: workdays.collect(),
            priorities: sorted_once_each(pressing.map(|group| group.priority)),
            ranked_classes: merged.ranked_classes,
            weights: Vec::new(),
            least_risks: Vec::new(),
            type_share: TypeShare::new(problem),
        };
        day.weights = day.priority_weights(problem.is_certain());
        day.least_risks = vec![0.0; day.priorities.len()];

        let mut order: Vec<(u32, &Group)> = (0..).zip(&problem.groups).collect();
        order.sort_by_key(|(_, group)| {
            let due = group.due.unwrap_or(Millis::MAX);
            (!group.started).then(|| (due, group.urgency(), group.baseline))
        });
        for (index, group) in order {
            let lot = lots[merged.groups[index as usize]];
            let (offers, placement) = match (lot, group.held()) {
                (Some(lot), _) => {
                    let offers = &model.offers[model.lots[lot].taker_range()].raw;
                    (offers, Placement::left_over(model))
                }
                (None, Some(&offer)) if group.pinned => {
                    let scheduled = group.started;
                    (group.open_offers(), Placement { offer, scheduled })
                }
                // Nobody has the skill and the room, so every plan leaves it over.
                (None, _) => continue,
            };
            let least_risk = group.due.map_or(0.0, |due| day.least_risk(offers, due));
            let level = group.due.map(|_| day.level(group.priority));
            let task = Task {
                group: index,
                lot,
                priority: group.priority,
                due: group.due,
                started: group.started,
                weight: level.map_or(0.0, |level| day.weights[level]),
                can_be_saved: least_risk < 1.0,
                task_type: day.type_share.type_of(group),
            };
            let count = group.count as usize;
            if let Some(level) = level {
                day.least_risks[level] += least_risk * count as f64;
            }
            day.tasks.extend(std::iter::repeat_n(task, count));
            day.unplanned.extend(std::iter::repeat_n(placement, count));
        }
        day
    }

    fn priority_weights(&self, is_certain: bool) -> Vec<f32> {
        let wanted = if is_certain {
            CERTAIN_PRIORITY_STEP
        } else {
            PRIORITY_STEP
        };
        let levels = self.priorities.len();
        let step = wanted.min(libm::pow(PRIORITY_RANGE, 1.0 / levels.max(1) as f64));
        let weight = |lower: usize| libm::pow(step, lower as f64) as f32;
        (0..levels).rev().map(weight).collect()
    }

    fn least_risk(&self, offers: &[Offer], due: Millis) -> f64 {
        let mut least = 1f64;
        for offer in offers {
            let room = self.workdays[PersonId::of(offer)].room_before(due);
            let work = Work::default().plus(offer.time.into(), offer.deviation.into());
            least = least.min(risk(work.chance_beyond(room)));
            if least == 0.0 {
                break;
            }
        }
        least
    }

    /// The priority's place in [`Self::priorities`].
    pub(super) fn level(&self, priority: u32) -> usize {
        place_in(&self.priorities, &priority)
    }
}
