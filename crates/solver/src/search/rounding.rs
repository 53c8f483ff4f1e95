//! Turns the fractional answer of the pricing into whole tasks.

use super::Guide;
use super::curve::Curve;
use super::dice::Dice;
use super::ledger::{Draft, Ledger};
use super::model::{Lot, Model};

/// The penalty on an excess in each pass, in typical costs for each unit of time. As it rises, the tasks that are
/// pushed out are those that lose least by it, and not those that happened to come last.
const PENALTIES: [f64; 7] = [0.002, 0.006, 0.02, 0.06, 0.2, 1.0, 4.0];

/// Keeps the whole part of each share and draws the rest by lot. Those then move, one by one, to where each scores least.
pub(super) fn round(model: &Model, guide: &Guide, dice: &mut Dice) -> Draft {
    let mut rounding = Rounding {
        model,
        guide,
        ledger: Ledger::new(model),
        amounts: vec![0; model.offers.len()],
        penalty: 0.0,
        curves: Vec::new(),
    };
    let mut loose: Vec<(&Lot, usize)> = Vec::new();
    for lot in &model.lots {
        rounding.draw(lot, &mut loose, dice);
    }
    for last in (1..loose.len()).rev() {
        loose.swap(last, dice.below(last + 1));
    }
    let anchor = guide.anchor.shifted(2.0 * dice.unit() - 1.0);
    for penalty in PENALTIES {
        rounding.penalty = penalty * model.scale.rate();
        rounding.curves = (0..=model.people)
            .map(|person| rounding.curve(person))
            .collect();
        for (lot, held) in &mut loose {
            let pull = anchor.pull(rounding.ledger.counted);
            rounding.add(lot, *held, -1);
            rounding.redraw_curve(*held);
            *held = rounding.best_offer(lot, pull);
            rounding.add(lot, *held, 1);
            rounding.redraw_curve(*held);
        }
    }
    Draft {
        standing: rounding.ledger.standing(model),
        amounts: rounding.amounts,
        ledger: rounding.ledger,
    }
}

struct Rounding<'a> {
    model: &'a Model,
    guide: &'a Guide,
    ledger: Ledger,
    amounts: Vec<u32>,
    penalty: f64,
    /// By person, each with its value now.
    curves: Vec<(Curve<f32>, f32)>,
}

impl<'a> Rounding<'a> {
    /// Places all of the lot's tasks, and adds those that were drawn to `loose`.
    fn draw(&mut self, lot: &'a Lot, loose: &mut Vec<(&'a Lot, usize)>, dice: &mut Dice) {
        let (mut unshared, mut fractions) = (lot.count, Vec::new());
        for (index, share) in lot
            .offers
            .clone()
            .map(|index| (index, self.guide.shares[index]))
            .filter(|&(_, share)| share > 0.0)
        {
            let whole = unshared.min((share + 0.1) as u32);
            unshared -= whole;
            self.add(lot, index, whole as i32);
            fractions.push((
                index,
                fractions.last().map_or(0.0, |&(_, sum)| sum) + (share - whole as f32).max(0.0),
            ));
        }
        let Some(&(_, total)) = fractions.last() else {
            return;
        };
        for _ in 0..unshared {
            let point = dice.unit() * total;
            let (index, _) = fractions[fractions
                .partition_point(|&(_, sum)| sum < point)
                .min(fractions.len() - 1)];
            self.add(lot, index, 1);
            loose.push((lot, index));
        }
    }

    fn add(&mut self, lot: &Lot, index: usize, count: i32) {
        self.amounts[index] = self.amounts[index].wrapping_add_signed(count);
        self.ledger
            .add(self.model, lot, &self.model.offers[index], count.into());
    }

    fn curve(&self, person: usize) -> (Curve<f32>, f32) {
        let Some(prices) = self.guide.prices.people.get(person) else {
            return Default::default();
        };
        let excess = self.ledger.excess(self.model, person);
        let curve = Curve::new(
            &excess,
            prices,
            &prices.map(|price| price + self.penalty),
            self.model.rows.pace,
        );
        (curve, curve.at(0.0, 0.0))
    }

    fn redraw_curve(&mut self, offer: usize) {
        let person = self.model.offers[offer].person as usize;
        self.curves[person] = self.curve(person);
    }

    fn best_offer(&self, lot: &Lot, pull: f32) -> usize {
        let mut best = (f32::INFINITY, lot.left_over());
        for index in lot.offers.clone() {
            let offer = &self.model.offers[index];
            let (curve, now) = &self.curves[offer.person as usize];
            let at_least = self.guide.reduced[index] + pull * offer.time as f32 - now;
            if at_least < best.0 {
                let score = at_least + curve.at(offer.time as f32, lot.baseline as f32);
                best = if score < best.0 { (score, index) } else { best };
            }
        }
        best.1
    }
}
