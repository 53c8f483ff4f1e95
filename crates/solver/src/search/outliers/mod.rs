//! Finds the people whom no sensible plan can bring into the fairness band, and gives them a band of their own.
//!
//! Left in the band, they would make any move that shifts the team's average towards them count as progress,
//! such as handing work to slower people.

mod fluid;

use self::fluid::FluidBalance;
use super::model::Model;
use super::model::rows::{Edge, FAR, Rows};
use crate::Problem;

/// How far the team's average may be expected to give before someone counts as out of reach.
const GIVE: f64 = 1.05;
/// The rest can follow the team's average if they are within this share of the band from it.
const FOLLOWING: f64 = 0.95;

/// With no more tasks a person than this, it is their sizes that put people outside the band, and the plan decides whom.
const FEW_TASKS: f64 = 3.0;

/// The problem's model, with the outliers excused.
pub(super) fn model_of(problem: &Problem) -> Model {
    let mut model = Model::new(problem);
    if let Some(band) = problem.limits.fairness {
        model.rows = excuse(&model, band);
    }
    model
}

/// The model's rows, with each outlier held to the nearest workload that they can reach.
fn excuse(model: &Model, band: f64) -> Rows {
    let mut rows = model.rows.clone();
    if model.team_size < 2 || !has_slower_people(model) {
        return rows;
    }
    let mut balance = FluidBalance::new(model);
    let mut levels = balance.levels();
    let is_too_high = |level: f64, centre: f64| level > centre * (1.0 + band) * GIVE;
    let is_too_low = |level: f64, centre: f64| level * GIVE < centre * (1.0 - band);
    let fluid_team = balance.average(&levels);
    let is_out_by_skills =
        |&level: &f64| is_too_high(level, fluid_team) || is_too_low(level, fluid_team);
    if model.tasks() <= FEW_TASKS * model.team_size as f64 && !levels.iter().any(is_out_by_skills) {
        return rows;
    }
    if balance.place_outsize_tasks(fluid_team * (1.0 + band) * GIVE) {
        levels = balance.levels();
    }
    let team = balance.average(&levels);
    let typical = balance.median(&levels);
    let is_outlier = |&level: &f64| is_too_high(level, team) || is_too_low(level, team);
    // Outliers can drag the average so far that the rest cannot follow. The band then follows the rest alone.
    let rest_can_follow = (typical - team).abs() <= FOLLOWING * band * team;
    let centre = if !rest_can_follow && levels.iter().any(is_outlier) {
        typical
    } else {
        team
    };
    for (person, &level) in rows.people.iter_mut().zip(&levels) {
        let workload = level * person.shift;
        if is_too_high(level, centre) {
            // Or they could hand on what makes them an outlier, and be left idle unnoticed.
            person.low = Edge::fixed(centre * (1.0 - band) * person.shift);
            person.high = Edge::fixed(workload + 1.0);
        } else if is_too_low(level, centre) {
            person.low = Edge::fixed(workload - 1.0);
            person.high = Edge::fixed(FAR);
            person.floor = person.floor.min(workload - 1.0);
        } else {
            continue;
        }
        person.counted = rest_can_follow;
    }
    if !rest_can_follow {
        centre_band_on_counted(&mut rows, band);
    }
    rows
}

/// Whether the choice of person changes any task's time. If not, no plan can move the team's average.
fn has_slower_people(model: &Model) -> bool {
    model.lots.iter().any(|lot| {
        let offers = &model.offers[lot.taker_range()].raw;
        offers.iter().any(|offer| offer.time != offers[0].time)
    })
}

fn centre_band_on_counted(rows: &mut Rows, band: f64) {
    let counted = rows.people.iter().filter(|person| person.counted);
    let shifts = counted.map(|person| person.shift).sum();
    for person in &mut rows.people {
        if person.counted {
            person.set_band(band, shifts);
        }
    }
}
