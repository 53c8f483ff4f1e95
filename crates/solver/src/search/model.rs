//! The problem laid out flat for the search: pins become fixed loads, and left-over work goes to one more "person".

use std::ops::Range;

use super::rows::Rows;
use crate::{CERTAIN, Load, Millis, Objective, Offer, Plan, Problem};

/// How many times dearer than ordinary costs a breach is priced at most.
const BREACH_OVER_COST: f64 = 30.0;
/// The same for left-over work against a breach, and for each priority against the next.
const LEFT_OVER_BREACH: f64 = 20.0;
const PRIORITY_STEP: f64 = 8.0;
/// Keeps the steps of many priorities within what a float can tell apart.
const PRIORITY_RANGE: f64 = 1e6;

pub(super) struct Model {
    pub(super) people: usize,
    pub(super) rows: Rows,
    /// Finished and pinned work. The last is the left-over person's, and empty.
    pub(super) fixed: Vec<Load>,
    pub(super) lots: Vec<Lot>,
    /// Each lot's offers in turn, ending with the left-over person's.
    pub(super) offers: Vec<Offer>,
    /// For each offer, the whole ranking pressed into one number that guides the search. It never ranks a result.
    pub(super) costs: Vec<f64>,
    pub(super) classes: usize,
    pub(super) objective: Objective,
    pub(super) move_cost: Millis,
    pub(super) scale: Scale,
    pinned: Vec<(u32, u32, u32)>,
}

/// A group that the search is free to share out.
pub(super) struct Lot {
    group: u32,
    pub(super) count: u32,
    pub(super) baseline: Millis,
    /// Its priority's place among today's, from 0.
    pub(super) class: usize,
    pub(super) holder: Option<u32>,
    pub(super) offers: Range<usize>,
}

/// Typical sizes, which make every setting of the search independent of the units.
#[derive(Clone, Copy, Default)]
pub(super) struct Scale {
    pub(super) time: f64,
    pub(super) baseline: f64,
    /// How much the choice of person changes a task's cost.
    pub(super) cost: f64,
}

/// The level of the ranking at which a move must pay for itself.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stakes {
    Objective,
    Breach,
    LeftOver { class: usize },
}

impl Lot {
    pub(super) fn left_over(&self) -> usize {
        self.offers.end - 1
    }

    pub(super) fn takers(&self) -> Range<usize> {
        self.offers.start..self.left_over()
    }

    pub(super) fn is_move(&self, offer: &Offer) -> bool {
        self.holder.is_some_and(|holder| holder != offer.person)
    }
}

impl Scale {
    /// Cost per unit of time.
    pub(super) fn rate(&self) -> f64 {
        self.cost / self.time
    }

    pub(super) fn breach_price(&self) -> f64 {
        BREACH_OVER_COST * self.rate()
    }
}

impl Model {
    pub(super) fn new(problem: &Problem) -> Self {
        let people = problem.people.len();
        let mut fixed = vec![Load::default(); people + 1];
        for (load, person) in fixed.iter_mut().zip(&problem.people) {
            (load.time, load.baseline) = (person.done, person.done_baseline);
        }
        let mut pinned = Vec::new();
        for (index, group) in problem.groups.iter().enumerate() {
            if let Some(offer) = group.held().filter(|_| group.pinned) {
                fixed[offer.person as usize].add(offer, group.baseline, group.count.into());
                pinned.push((index as u32, offer.person, group.count));
            }
        }
        let mut model = Self {
            people,
            rows: Rows::new(problem, &fixed),
            fixed,
            lots: Vec::new(),
            offers: Vec::new(),
            costs: Vec::new(),
            classes: 0,
            objective: problem.objective,
            move_cost: problem.move_cost,
            scale: Scale::default(),
            pinned,
        };
        model.add_lots(problem);
        model.measure();
        model.set_costs(Stakes::Objective);
        if let Some(band) = problem.limits.fairness {
            model.rows = super::outliers::excuse(&model, band);
        }
        model
    }

    fn add_lots(&mut self, problem: &Problem) {
        let mut priorities: Vec<u32> = problem.groups.iter().map(|group| group.priority).collect();
        priorities.sort_unstable();
        priorities.dedup();
        self.classes = priorities.len();
        self.offers.reserve(
            problem
                .groups
                .iter()
                .map(|group| group.offers.len() + 1)
                .sum(),
        );
        for (index, group) in problem
            .groups
            .iter()
            .enumerate()
            .filter(|(_, group)| !group.pinned && group.count > 0)
        {
            let start = self.offers.len();
            let fits = |offer: &&Offer| {
                let person = offer.person as usize;
                (self.fixed[person].time + i64::from(offer.time)) as f64
                    <= self.rows.people[person].cap
            };
            self.offers.extend(group.offers.iter().filter(fits));
            if self.offers.len() == start {
                continue;
            }
            let holder = group.holder.filter(|&holder| {
                self.offers[start..]
                    .iter()
                    .any(|offer| offer.person == holder)
            });
            self.offers.push(Offer::new(self.people as u32, 0, 0, 0));
            self.lots.push(Lot {
                group: index as u32,
                count: group.count,
                baseline: group.baseline,
                class: priorities.partition_point(|&priority| priority < group.priority),
                holder,
                offers: start..self.offers.len(),
            });
        }
    }

    fn measure(&mut self) {
        let tasks = self
            .lots
            .iter()
            .map(|lot| f64::from(lot.count))
            .sum::<f64>()
            .max(1.0);
        let mean = |of: &dyn Fn(&Lot) -> f64| {
            self.lots
                .iter()
                .map(|lot| f64::from(lot.count) * of(lot))
                .sum::<f64>()
                / tasks
        };
        let over_takers = |lot: &Lot, of: &dyn Fn(&Offer) -> f64| {
            self.offers[lot.takers()].iter().map(of).sum::<f64>() / lot.takers().len() as f64
        };
        let time = mean(&|lot| over_takers(lot, &|offer| offer.time.into())).max(1.0);
        self.scale = Scale {
            time,
            baseline: mean(&|lot| lot.baseline as f64).max(1.0),
            cost: 0.0,
        };
        let spread = mean(&|lot| {
            let cost = |offer: &Offer| self.objective_cost(lot, offer);
            over_takers(lot, &cost)
                - self.offers[lot.takers()]
                    .iter()
                    .map(cost)
                    .fold(f64::INFINITY, f64::min)
        });
        self.scale.cost = spread.max(1e-3 * time);
    }

    /// The objective alone, with a miss worth one typical task where misses come first.
    pub(super) fn objective_cost(&self, lot: &Lot, offer: &Offer) -> f64 {
        let moving = if lot.is_move(offer) {
            self.move_cost as f64
        } else {
            0.0
        };
        moving + self.objective_of(offer.overrun.into(), offer.miss.into())
    }

    pub(super) fn objective_of(&self, overrun: Millis, misses: i64) -> f64 {
        match self.objective {
            Objective::Overrun => overrun as f64,
            Objective::Misses => misses as f64 / f64::from(CERTAIN) * self.scale.time,
        }
    }

    /// What one millisecond of baseline costs when it is left over.
    pub(super) fn left_over_price(&self, class: usize) -> f64 {
        let step = PRIORITY_STEP.min(libm::pow(PRIORITY_RANGE, 1.0 / self.classes as f64));
        let lowest =
            LEFT_OVER_BREACH * self.scale.breach_price() * self.scale.time / self.scale.baseline;
        lowest * libm::pow(step, (self.classes - 1 - class) as f64)
    }

    pub(super) fn set_costs(&mut self, stakes: Stakes) {
        let left_over_prices: Vec<f64> = (0..self.classes)
            .map(|class| self.left_over_price(class))
            .collect();
        let moving = self.move_cost as f64
            * match stakes {
                Stakes::Objective => 0.0,
                Stakes::Breach => self.scale.breach_price(),
                Stakes::LeftOver { class } => left_over_prices[class],
            };
        let mut costs = Vec::with_capacity(self.offers.len());
        for lot in &self.lots {
            let mut dearest = 0f64;
            for offer in &self.offers[lot.takers()] {
                let second = match self.objective {
                    Objective::Overrun => {
                        5e-5 * self.scale.time * f64::from(offer.miss) / f64::from(CERTAIN)
                    }
                    Objective::Misses => 1e-3 * f64::from(offer.overrun),
                };
                let cost = self.objective_cost(lot, offer) + second + 2e-5 * f64::from(offer.time);
                dearest = dearest.max(cost);
                costs.push(cost + if lot.is_move(offer) { moving } else { 0.0 });
            }
            let waiting =
                (left_over_prices[lot.class] * lot.baseline.max(1) as f64).max(4.0 * dearest);
            costs.push(waiting + if lot.holder.is_some() { moving } else { 0.0 });
        }
        self.costs = costs;
    }

    /// The plan that gives each offer its amount.
    pub(super) fn plan(&self, amounts: &[u32]) -> Plan {
        let shares = |lot: &Lot| {
            let group = lot.group;
            lot.takers()
                .map(move |offer| (group, self.offers[offer].person, amounts[offer]))
        };
        self.lots
            .iter()
            .flat_map(shares)
            .chain(self.pinned.iter().copied())
            .collect()
    }
}
