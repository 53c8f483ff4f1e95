//! Finds the prices by ascent on a smoothed Lagrangian dual.
//!
//! A temperature says how widely each lot spreads over its offers, which makes loads a smooth function of the prices.
//! Cooling sharpens the spread into the answer of the linear relaxation. An overloaded day needs prices as high as
//! those of left-over work, so it is heated first.

use super::ascent::{Ascent, Slope};
use super::flow::{Flow, View};
use super::model::Model;
use super::prices::Prices;
use super::rows::{CAP, FLOOR, HIGH, LOW, PRODUCTIVITY, PerRow};

const HEATING: f64 = 6.0;
const COOLING: f64 = 3.0;
const PASSES_PER_STAGE: usize = 80;
const PASSES_WHILE_HEATING: usize = 40;
/// Cooling ends once spreading accounts for less than this share of the cost.
const SHARP: f64 = 3e-5;
/// Or once this many offers have been visited, so that a huge day gets its plan from rougher prices.
const MOST_VISITS: usize = 120_000_000;

pub(super) struct Pricing {
    current: Prices,
    view: View,
    ascent: Ascent,
    temperature: f64,
    heating: bool,
    passes: usize,
    visits: usize,
    tasks_each: f64,
    best_dual: f64,
    /// The prices with the best dual value so far.
    pub(super) best: Prices,
    /// The prices at the coldest stage that came near the limits, and each offer's fractional amount there.
    pub(super) settled: Prices,
    pub(super) shares: Vec<f32>,
}

/// Hides the excess of an unpriced row while another of the person's rows can do its job.
/// Two prices that cancel out or stand in for each other would leave the ascent a long, flat valley to cross.
fn pressing(excess: PerRow, prices: &PerRow) -> PerRow {
    let mut pressing = excess;
    for (row, twin, opposites) in [
        (CAP, HIGH, [FLOOR, LOW]),
        (HIGH, CAP, [FLOOR, LOW]),
        (FLOOR, LOW, [CAP, HIGH]),
        (LOW, FLOOR, [CAP, HIGH]),
    ] {
        let pushed_here = opposites
            .iter()
            .any(|&other| prices[other] > 0.0 && excess[other] < 0.0);
        if prices[row] == 0.0 && (excess[twin] > excess[row] || pushed_here) {
            pressing[row] = excess[row].min(0.0);
        }
    }
    pressing
}

impl Pricing {
    pub(super) fn new(model: &Model) -> Self {
        let temperature = model.scale.cost * 0.1;
        Self {
            current: Prices::zero(model),
            view: View::new(model, &Prices::zero(model), temperature),
            ascent: Ascent::default(),
            temperature,
            heating: true,
            passes: 0,
            visits: 0,
            tasks_each: model
                .lots
                .iter()
                .map(|lot| f64::from(lot.count))
                .sum::<f64>()
                / model.people as f64,
            best_dual: f64::NEG_INFINITY,
            best: Prices::zero(model),
            settled: Prices::zero(model),
            shares: vec![0.0; model.offers.len()],
        }
    }

    /// How many offers a pass visits.
    pub(super) fn size(&self) -> usize {
        self.view.len()
    }

    /// One step of the ascent. Returns whether the prices are final.
    pub(super) fn pass(&mut self, model: &Model) -> bool {
        let flow = self.view.flow(model, &self.current, self.temperature);
        if flow.dual >= self.best_dual {
            self.best_dual = flow.dual;
            self.best.clone_from(&self.current);
        }
        let slopes = self.slopes(model, &flow);
        let mut point = self.current.to_vec();
        // How far off the worst row is, in typical tasks.
        let free = slopes
            .iter()
            .zip(&point)
            .filter(|&(slope, &price)| !slope.is_blocked(price));
        let error = free
            .map(|(slope, _)| slope.gradient.abs() / model.scale.time)
            .fold(0.0, f64::max);
        // While the spread is still wide, the next stage will move the prices anyway.
        let tolerance = if flow.smoothing > 0.01 * flow.cost {
            (0.01 * self.tasks_each).max(0.1)
        } else {
            0.1
        };

        self.passes += 1;
        self.visits += self.size();
        if error > tolerance
            && self.passes
                < if self.heating {
                    PASSES_WHILE_HEATING
                } else {
                    PASSES_PER_STAGE
                }
        {
            self.ascent.step(&mut point, &slopes);
            self.current.set(&point);
            return false;
        }
        let near = error < (0.03 * self.tasks_each).max(1.0);
        if near || self.heating {
            self.view.write_shares(&mut self.shares);
            self.settled.clone_from(&self.current);
        }
        self.heating &=
            !near && self.temperature < model.left_over_price(0) * model.scale.baseline / 8.0;
        self.temperature *= if self.heating { HEATING } else { 1.0 / COOLING };
        (self.ascent, self.passes) = (Ascent::default(), 0);
        let sharp =
            flow.smoothing < SHARP * flow.cost || self.temperature < 1e-6 * model.scale.cost;
        !self.heating && (sharp || self.visits > MOST_VISITS)
    }

    /// In the order of [`Prices::to_vec`].
    fn slopes(&self, model: &Model, flow: &Flow) -> Vec<Slope> {
        let people = || flow.people.iter().zip(&model.rows.people);
        let counted: f64 = people()
            .filter(|(_, rows)| rows.counted)
            .map(|(person, _)| person.time)
            .sum();
        let (task, breach_price) = (model.scale.time, model.scale.breach_price());
        let slope = |gradient, response: f64, most| Slope {
            gradient,
            reach: 0.7 * self.temperature / (response + 0.1 * task * task),
            longest_step: 2.0 * self.temperature / task,
            most,
        };
        let mut slopes = Vec::new();
        for (index, person) in flow.people.iter().enumerate() {
            let excess = model
                .rows
                .excess(index, person.time, person.baseline, counted);
            let excess = pressing(excess, &self.current.people[index]);
            slopes.extend(
                excess
                    .into_iter()
                    .enumerate()
                    .map(|(row, excess)| match row {
                        CAP => slope(excess, person.time_response, f64::INFINITY),
                        PRODUCTIVITY => slope(excess, person.productivity_response, breach_price),
                        _ => slope(excess, person.time_response, breach_price),
                    }),
            );
        }
        slopes.push(slope(flow.excess_misses, flow.miss_response, breach_price));
        slopes
    }
}
