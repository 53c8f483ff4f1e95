//! Finds the prices by ascent on a smoothed Lagrangian dual.
//!
//! A temperature says how widely each lot spreads over its offers, which makes loads a smooth function of the prices.
//! Cooling sharpens the spread into the answer of the linear relaxation. An overloaded day needs prices as high as
//! those of left-over work, so it is heated first.

mod ascent;
mod band_target;
mod flow;
mod prices;

use self::ascent::{Ascent, Slope};
pub(super) use self::band_target::BandTarget;
use self::flow::{Flow, NearOffers};
pub(super) use self::prices::Prices;
use super::ids::ByOffer;
use super::model::Model;
use super::model::rows::{CAP, FLOOR, HIGH, LOW, PRODUCTIVITY, PerRow};

/// A slice prices about this many offers.
const SLICE_OFFERS: usize = 200_000;
/// Temperatures, in typical costs.
const FIRST_TEMPERATURE: f64 = 0.1;
const LOWEST_TEMPERATURE: f64 = 1e-6;
/// Heating ends once leaving a typical task of the first class over costs only this many temperatures.
const LEFT_OVER_AT_HOTTEST: f64 = 8.0;
const HEATING: f64 = 6.0;
const COOLING: f64 = 3.0;
const PASSES_PER_STAGE: usize = 80;
const PASSES_WHILE_HEATING: usize = 40;
/// Cooling ends once spreading accounts for less than this share of the cost.
const SHARP: f64 = 3e-5;
/// Once this many offers have been visited the stages are cut short, so that a huge day gets its plan from rougher
/// prices. They still get cold, which the bound needs, unless the visits grow by this factor again.
const MOST_VISITS: usize = 120_000_000;
const PASSES_IN_A_HURRY: usize = 12;
const OVERDRAFT: f64 = 1.3;
/// As [`SHARP`] and [`MOST_VISITS`], for prices that only serve a bound.
const BRIEF_SHARP: f64 = 3e-3;
const BRIEF_VISITS: usize = 10_000_000;
/// A stage ends when no row is off by more than this many typical tasks.
const TOLERANCE: f64 = 0.1;
/// While spreading accounts for more than this share of the cost, the next stage will move the prices anyway.
/// A row may then be off by the same share of a person's tasks.
const ROUGH: f64 = 0.01;
/// A flow is near the limits if no row is off by more than this share of a person's tasks, or by one task.
const NEAR: f64 = 0.03;

/// The share of a Newton step that the ascent expects to take.
const DAMPING: f64 = 0.7;
/// A row answers to its price at least as if this share of a typical task were undecided.
const LEAST_RESPONSE: f64 = 0.1;
/// One step changes the price of a typical task by this many temperatures at most.
const LONGEST_STEP: f64 = 2.0;

/// The answer to the problem in which tasks may be split.
pub(super) struct Relaxation {
    pub(super) prices: Prices,
    /// Each offer's priced cost above the cheapest of its lot.
    pub(super) reduced: ByOffer<f32>,
    /// Each offer's fractional amount.
    pub(super) shares: ByOffer<f32>,
    pub(super) band_target: BandTarget,
}

pub(super) struct Pricing {
    current: Prices,
    near_offers: NearOffers,
    ascent: Ascent,
    temperature: f64,
    heating: bool,
    passes: usize,
    visits: usize,
    most_visits: usize,
    sharp: f64,
    tasks_each: f64,
    best_dual: f64,
    /// The prices with the best dual value so far.
    pub(super) best: Prices,
    /// The prices at the coldest stage that came near the limits, and each offer's fractional amount there.
    settled: Prices,
    shares: ByOffer<f32>,
}

/// Hides the excess of an unpriced row while another of the person's rows can do its job.
/// Two prices that cancel out or stand in for each other would leave the ascent a long, flat valley to cross.
fn without_redundant(excess: PerRow, prices: &PerRow) -> PerRow {
    let mut shown = excess;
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
            shown[row] = excess[row].min(0.0);
        }
    }
    shown
}

/// How far off the worst row is, among those whose price can still move.
fn worst_gradient(slopes: &[Slope], point: &[f64]) -> f64 {
    let rows = slopes.iter().zip(point);
    let free = rows.filter(|&(slope, &price)| !slope.is_blocked(price));
    free.map(|(slope, _)| slope.gradient.abs())
        .fold(0.0, f64::max)
}

impl Pricing {
    pub(super) fn new(model: &Model) -> Self {
        let temperature = model.scale.cost * FIRST_TEMPERATURE;
        Self {
            current: Prices::zero(model),
            near_offers: NearOffers::new(model, &Prices::zero(model), temperature),
            ascent: Ascent::default(),
            temperature,
            heating: true,
            passes: 0,
            visits: 0,
            most_visits: MOST_VISITS,
            sharp: SHARP,
            tasks_each: model.tasks() / model.team_size as f64,
            best_dual: f64::NEG_INFINITY,
            best: Prices::zero(model),
            settled: Prices::zero(model),
            shares: model.for_each_offer(0.0),
        }
    }

    /// Rough prices, for a bound alone.
    pub(super) fn brief(model: &Model) -> Self {
        Self {
            most_visits: BRIEF_VISITS,
            sharp: BRIEF_SHARP,
            ..Self::new(model)
        }
    }

    /// Whether the day is too large for the prices to be cooled with care.
    pub(super) fn was_cut_short(&self) -> bool {
        self.visits > self.most_visits
    }

    /// Does a few milliseconds of work. Returns whether the prices are final.
    pub(super) fn advance(&mut self, model: &Model) -> bool {
        let passes = (SLICE_OFFERS / self.near_offers.len().max(1)).max(1);
        (0..passes).any(|_| self.pass(model))
    }

    /// One step of the ascent. Returns whether the prices are final.
    fn pass(&mut self, model: &Model) -> bool {
        let flow = self
            .near_offers
            .flow(model, &self.current, self.temperature);
        if flow.dual >= self.best_dual {
            self.best_dual = flow.dual;
            self.best.clone_from(&self.current);
        }
        self.passes += 1;
        self.visits += self.near_offers.len();

        let slopes = self.slopes(model, &flow);
        let mut point = self.current.to_vec();
        let tasks_off = worst_gradient(&slopes, &point) / model.scale.time;
        let tolerance = if flow.smoothing > ROUGH * flow.cost {
            (ROUGH * self.tasks_each).max(TOLERANCE)
        } else {
            TOLERANCE
        };
        let most_passes = if self.was_cut_short() {
            PASSES_IN_A_HURRY
        } else if self.heating {
            PASSES_WHILE_HEATING
        } else {
            PASSES_PER_STAGE
        };
        if tasks_off > tolerance && self.passes < most_passes {
            self.ascent.step(&mut point, &slopes);
            self.current.set(&point);
            return false;
        }

        self.end_stage(model, tasks_off < (NEAR * self.tasks_each).max(1.0));
        let is_sharp = flow.smoothing < self.sharp * flow.cost
            || self.temperature < LOWEST_TEMPERATURE * model.scale.cost;
        !self.heating && (is_sharp || self.visits as f64 > OVERDRAFT * self.most_visits as f64)
    }

    fn end_stage(&mut self, model: &Model, is_near: bool) {
        if is_near || self.heating {
            self.near_offers.write_shares(&mut self.shares);
            self.settled.clone_from(&self.current);
        }
        let hottest = model.left_over_price(0) * model.scale.baseline / LEFT_OVER_AT_HOTTEST;
        if is_near || self.temperature >= hottest {
            self.heating = false;
        }
        self.temperature *= if self.heating { HEATING } else { 1.0 / COOLING };
        self.ascent = Ascent::default();
        self.passes = 0;
    }

    /// Hands over the result, once the prices are final.
    pub(super) fn take_relaxation(&mut self, model: &Model) -> Relaxation {
        let prices = self.settled.clone();
        let shares = std::mem::take(&mut self.shares);
        Relaxation {
            band_target: BandTarget::new(model, &prices, &shares),
            reduced: prices.reduced_costs(model),
            prices,
            shares,
        }
    }

    /// In the order of [`Prices::to_vec`].
    fn slopes(&self, model: &Model, flow: &Flow) -> Vec<Slope> {
        let people = flow.people.iter().zip(&model.rows.people);
        let counted = people.filter(|(_, rows)| rows.counted);
        let counted: f64 = counted.map(|(person, _)| person.time).sum();
        let task = model.scale.time;
        let breach_price = model.scale.breach_price();
        let slope = |gradient, response: f64, most| Slope {
            gradient,
            reach: DAMPING * self.temperature / (response + LEAST_RESPONSE * task * task),
            longest_step: LONGEST_STEP * self.temperature / task,
            most,
        };
        let mut slopes = Vec::new();
        for (id, person) in flow.people.iter_enumerated() {
            let excess = model.rows.excess(id, person.time, person.baseline, counted);
            let excess = without_redundant(excess, &self.current.people[id]);
            for (row, excess) in excess.into_iter().enumerate() {
                slopes.push(match row {
                    CAP => slope(excess, person.time_response, f64::INFINITY),
                    PRODUCTIVITY => slope(excess, person.productivity_response, breach_price),
                    _ => slope(excess, person.time_response, breach_price),
                });
            }
        }
        slopes.push(slope(flow.excess_misses, flow.miss_response, breach_price));
        slopes
    }
}
