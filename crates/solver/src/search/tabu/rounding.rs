//! Turns the fractional answer of the pricing into whole tasks.

use super::person_cost::PersonCost;
use crate::search::ids::{ByOffer, ByPerson, OfferId, PersonId};
use crate::search::model::{Lot, Model};
use crate::search::pricing::Relaxation;
use crate::search::rng::Rng;
use crate::search::solution::{Solution, Totals};

/// The penalty on an excess in each pass, in typical costs for each unit of time. As it rises, the tasks that are
/// pushed out are those that lose least by it, and not those that happened to come last.
const PENALTIES: [f64; 7] = [0.002, 0.006, 0.02, 0.06, 0.2, 1.0, 4.0];
/// A share this close below a whole number is taken as that number.
const NEARLY_WHOLE: f32 = 0.1;

/// Keeps the whole part of each share and draws the rest at random. Those then move, one by one, to where each
/// costs least.
pub(in crate::search) fn round_to_whole(
    model: &Model,
    relaxation: &Relaxation,
    rng: &mut Rng,
) -> Solution {
    let mut rounding = Rounding {
        model,
        relaxation,
        totals: Totals::new(model),
        amounts: model.for_each_offer(0),
        penalty: 0.0,
        costs: ByPerson::new(),
    };
    let mut drawn = Vec::new();
    for lot in &model.lots {
        rounding.draw(lot, &mut drawn, rng);
    }
    for last in (1..drawn.len()).rev() {
        drawn.swap(last, rng.below(last + 1));
    }
    let band_target = relaxation.band_target.shifted(rng.signed_unit());
    for penalty in PENALTIES {
        rounding.penalty = penalty * model.scale.rate();
        let everyone = model.fixed.keys();
        rounding.costs = everyone.map(|person| rounding.cost_of(person)).collect();
        for task in &mut drawn {
            let pull = band_target.pull(rounding.totals.counted);
            rounding.add_and_update(task, -1);
            task.offer = rounding.best_offer(task.lot, pull);
            rounding.add_and_update(task, 1);
        }
    }
    Solution {
        score: rounding.totals.score(model),
        amounts: rounding.amounts,
        totals: rounding.totals,
    }
}

/// A task whose place was drawn.
struct Drawn<'a> {
    lot: &'a Lot,
    offer: OfferId,
}

/// A person's cost, with its value as things stand.
#[derive(Default)]
struct CurrentCost {
    cost: PersonCost<f32>,
    now: f32,
}

struct Rounding<'a> {
    model: &'a Model,
    relaxation: &'a Relaxation,
    totals: Totals,
    amounts: ByOffer<u32>,
    penalty: f64,
    costs: ByPerson<CurrentCost>,
}

impl<'a> Rounding<'a> {
    /// Places all of the lot's tasks, and lists those that were drawn.
    fn draw(&mut self, lot: &'a Lot, drawn: &mut Vec<Drawn<'a>>, rng: &mut Rng) {
        let mut unshared = lot.count;
        // Each offer, with the sum of the fractions up to it.
        let mut running_sums = Vec::new();
        let mut total = 0.0;
        for offer in lot.offers() {
            let share = self.relaxation.shares[offer];
            if share > 0.0 {
                let whole = unshared.min((share + NEARLY_WHOLE) as u32);
                unshared -= whole;
                self.add(lot, offer, whole as i32);
                total += (share - whole as f32).max(0.0);
                running_sums.push((offer, total));
            }
        }
        if running_sums.is_empty() {
            return;
        }
        for _ in 0..unshared {
            let point = rng.unit() * total;
            let reached = running_sums.partition_point(|&(_, sum)| sum < point);
            let (offer, _) = running_sums[reached.min(running_sums.len() - 1)];
            self.add(lot, offer, 1);
            drawn.push(Drawn { lot, offer });
        }
    }

    fn add(&mut self, lot: &Lot, id: OfferId, count: i32) {
        self.amounts[id] = self.amounts[id].wrapping_add_signed(count);
        let offer = &self.model.offers[id];
        self.totals.add(self.model, lot, offer, count.into());
    }

    fn add_and_update(&mut self, task: &Drawn, count: i32) {
        self.add(task.lot, task.offer, count);
        let person = self.model.person(task.offer);
        self.costs[person] = self.cost_of(person);
    }

    fn cost_of(&self, person: PersonId) -> CurrentCost {
        let Some(prices) = self.relaxation.prices.people.get(person) else {
            return CurrentCost::default();
        };
        let excess = self.totals.excess(self.model, person);
        let penalties = prices.map(|price| price + self.penalty);
        let cost = PersonCost::new(&excess, prices, &penalties, self.model.rows.pace);
        CurrentCost {
            cost,
            now: cost.now(),
        }
    }

    fn best_offer(&self, lot: &Lot, pull: f32) -> OfferId {
        let mut best = lot.left_over;
        let mut least = f32::INFINITY;
        for id in lot.offers() {
            let offer = &self.model.offers[id];
            let person = &self.costs[PersonId::of(offer)];
            let at_least = self.relaxation.reduced[id] + pull * offer.time as f32 - person.now;
            if at_least >= least {
                continue;
            }
            let cost = at_least + person.cost.at(offer.time as f32, lot.baseline as f32);
            if cost < least {
                best = id;
                least = cost;
            }
        }
        best
    }
}
