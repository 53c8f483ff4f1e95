//! Makes a plan more even among people who are alike, which the annealing has no reason to do within the band.

use super::day::{Day, Placement};
use super::ranked::Ranked;
use crate::search::ids::{ByPerson, OfferId, PersonId};
use crate::search::model::{Lot, Model};

/// Keeps a very large day quick. There the tasks are small beside a shift, and the plan is even enough.
const MOST_VISITS: usize = 4_000_000;

/// Shifts tasks that are not pressing to less busy people who do them just as well. The plan never ranks worse for it.
pub(super) fn even_out(model: &Model, day: &Day, best: Ranked) -> Ranked {
    let loads = best.totals.loads.iter();
    let mut workloads: ByPerson<f64> = loads.map(|load| load.time as f64).collect();
    let mut placements = best.placements.clone();
    let mut visits = 0;
    for (task, placement) in day.tasks.iter().zip(&mut placements) {
        let is_loose = task.due.is_none() && placement.person() != model.nobody();
        let Some(lot) = task.lot.filter(|_| is_loose && visits < MOST_VISITS) else {
            continue;
        };
        let lot = &model.lots[lot];
        visits += lot.takers().count();
        if let Some(taker) = less_busy_alike(model, lot, placement, &workloads) {
            let time = f64::from(placement.offer.time);
            workloads[placement.person()] -= time;
            placement.offer = model.offers[taker];
            workloads[placement.person()] += time;
        }
    }
    let evened = Ranked::new(model, day, placements);
    if evened.score <= best.score {
        evened
    } else {
        best
    }
}

/// The offer like the placed one that would make the plan most even, if any would make it more so.
fn less_busy_alike(
    model: &Model,
    lot: &Lot,
    placed: &Placement,
    workloads: &ByPerson<f64>,
) -> Option<OfferId> {
    let own = lot
        .takers()
        .find(|&id| model.person(id) == placed.person())?;
    let time = f64::from(placed.offer.time);
    let figures = |id: OfferId| {
        let offer = &model.offers[id];
        (offer.time, offer.overrun, offer.miss, model.costs[id])
    };
    let has_room = |person: PersonId| workloads[person] + time <= model.rows.people[person].cap;
    // Unevenness falls where the giver is the fuller of the two with half of the task moved.
    let half_way = |person: PersonId, sign: f64| {
        (workloads[person] + sign * time / 2.0) / model.rows.people[person].shift
    };
    let fullness = |id: OfferId| half_way(model.person(id), 1.0);
    lot.takers()
        .filter(|&id| figures(id) == figures(own) && has_room(model.person(id)))
        .filter(|&id| fullness(id) < half_way(placed.person(), -1.0))
        .min_by(|&a, &b| fullness(a).total_cmp(&fullness(b)))
}
