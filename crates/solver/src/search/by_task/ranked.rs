//! A plan of single tasks, recounted exactly and ranked.

use super::day::{Day, Placement};
use crate::queue::chance::risk;
use crate::search::ids::{ByPerson, ByTask};
use crate::search::model::Model;
use crate::search::score::{RISK_UNITS, Score};
use crate::search::solution::Totals;
use crate::{Millis, Plan, Queued, queue};

/// A re-plan has lateness unmet, and so charges its moves there, once this many more tasks are late than must be:
/// in all, and for each person.
const UNMET_RISK: f64 = 0.5;
const UNMET_RISK_EACH: f64 = 0.125;
/// A move then costs as much of a late task as the move cost is of a typical time, but no more than this.
const MOST_RISK_PER_MOVE: f64 = 0.1;

#[derive(Clone)]
pub(super) struct Ranked {
    pub(super) placements: ByTask<Placement>,
    pub(super) totals: Totals,
    pub(super) score: Score,
    /// By the ranking's classes, without the charge for moves.
    pub(super) left_over: Vec<Millis>,
    /// How many more tasks are late, as the ranking counts them, than must be in any plan.
    pub(super) extra_risk: f64,
    /// Where lateness is unmet, the place of the priority in which that begins.
    pub(super) unmet_priority: Option<usize>,
}

/// What a move costs, in late tasks of the lowest priority, where lateness is unmet.
pub(super) fn risk_per_move(model: &Model) -> f64 {
    (model.move_cost as f64 / model.scale.time).min(MOST_RISK_PER_MOVE)
}

impl Ranked {
    pub(super) fn new(model: &Model, day: &Day, placements: ByTask<Placement>) -> Self {
        let mut totals = Totals::new(model);
        let mut type_share = day.type_share.clone();
        for (task, placement) in day.tasks.iter().zip(&placements) {
            if let Some(lot) = task.lot {
                totals.add(model, &model.lots[lot], &placement.offer, 1);
            }
            let time = placement.offer.time.into();
            type_share.add(placement.person(), task.task_type, time);
        }
        let mut score = Score::default();
        totals.write_unmet(model, &mut score);
        score.breach += model
            .team()
            .map(|person| type_share.excess(person))
            .sum::<i64>();
        score.left_over.fill(0);
        for (&class, left_over) in day.ranked_classes.iter().zip(&totals.left_over) {
            score.left_over[class] += left_over;
        }
        let left_over = score.left_over.clone();
        totals.write_costs(model, &mut score);

        let mut risks = risks(day, &placements);
        let unmet_risk = UNMET_RISK.max(UNMET_RISK_EACH * model.team_size as f64);
        let mut extra_risk = 0.0;
        let mut unmet_priority = None;
        for (level, (risk, least)) in risks.iter().zip(&day.least_risks).enumerate() {
            extra_risk += risk - least;
            if extra_risk >= unmet_risk {
                unmet_priority.get_or_insert(level);
            }
        }
        if let Some(lowest) = risks.last_mut().filter(|_| unmet_priority.is_some()) {
            *lowest += totals.moves as f64 * risk_per_move(model);
        }
        let in_units = |risk: &f64| (risk * RISK_UNITS).round() as i64;
        score.late = risks.iter().map(in_units).collect();
        Self {
            placements,
            totals,
            score,
            left_over,
            extra_risk,
            unmet_priority,
        }
    }

    pub(super) fn plan(&self, model: &Model, day: &Day) -> Plan {
        let tasks = day.tasks.iter().zip(&self.placements);
        let assigned = tasks.filter(|(_, placement)| placement.person() != model.nobody());
        assigned
            .map(|(task, placement)| (task.group, placement.offer.person, 1))
            .collect()
    }
}

/// The late tasks of each priority, as the ranking counts them.
fn risks(day: &Day, placements: &ByTask<Placement>) -> Vec<f64> {
    let mut risks = vec![0.0; day.priorities.len()];
    let mut queues: ByPerson<Vec<Queued>> = vec![Vec::new(); day.workdays.len()].into();
    for (task, placement) in day.tasks.iter().zip(placements) {
        // The rest go only where they put nothing at risk.
        if task.due.is_none() && !task.started {
            continue;
        }
        let Some(tasks) = queues.get_mut(placement.person()) else {
            risks[day.level(task.priority)] += 1.0;
            continue;
        };
        tasks.push(Queued {
            deviation: placement.offer.deviation.into(),
            due: task.due,
            started: task.started,
            ..Queued::new(placement.offer.time.into(), task.priority)
        });
    }
    for (workday, tasks) in day.workdays.iter().zip(&queues) {
        for turn in queue(workday, tasks) {
            if turn.late_chance > 0.0 {
                risks[day.level(tasks[turn.task].priority)] += risk(turn.late_chance);
            }
        }
    }
    risks
}
