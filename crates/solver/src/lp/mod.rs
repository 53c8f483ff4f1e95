//! The problem as an integer programme in LP format, for any exact solver.

mod deadlines;
mod limits;

use std::collections::BTreeMap;

use self::deadlines::{on_time_variable, open_due};
use crate::class::Class;
use crate::{CERTAIN, Group, Invalid, Objective, Offer, Plan, Problem, check};

/// Writes the programme, in seconds. `x3_7` counts the tasks of group 3 that person 7 gets.
///
/// It allows as many late tasks, as much left-over work and as large breaches as `plan` has and no more, so it always has a solution,
/// and its optimum can be set against that plan.
pub fn integer_programme(problem: &Problem, plan: &Plan) -> Result<String, Invalid> {
    let verdict = check(problem, plan)?;
    let mut programme = Programme {
        problem,
        text: String::new(),
    };
    programme.objective();
    programme.text += "Subject To\n";
    programme.tasks(plan);
    programme.people(&verdict);
    programme.miss_rate(&verdict);
    programme.type_shares(&verdict);
    programme.deadlines(plan);
    programme.text += "General\n";
    for (_, name) in programme.terms(|_, _| 1.0) {
        programme.text += &format!(" {name}\n");
    }
    for (index, group) in problem.groups.iter().enumerate() {
        if open_due(group).is_some() {
            for offer in group.open_offers() {
                programme.text += &format!(" {}\n", on_time_variable(index, offer));
            }
        }
    }
    Ok(programme.text + "End\n")
}

type Term = (f64, String);

/// How much of one class may be left over, and the variables that count it.
#[derive(Default)]
struct Allowance {
    baselines: i64,
    terms: Vec<Term>,
}

struct Programme<'a> {
    problem: &'a Problem,
    text: String,
}

fn seconds(millis: impl Into<i64>) -> f64 {
    millis.into() as f64 / 1000.0
}

fn chance(offer: &Offer) -> f64 {
    f64::from(offer.miss) / f64::from(CERTAIN)
}

fn variable(group: usize, offer: &Offer) -> String {
    format!("x{group}_{}", offer.person)
}

impl Programme<'_> {
    fn terms(&self, factor: impl Fn(&Group, &Offer) -> f64) -> Vec<Term> {
        let mut terms = Vec::new();
        for (index, group) in self.problem.groups.iter().enumerate() {
            terms.extend(
                group
                    .open_offers()
                    .iter()
                    .map(|offer| (factor(group, offer), variable(index, offer))),
            );
        }
        terms
    }

    /// One term a line, because some readers limit a line's length.
    fn row(&mut self, name: &str, terms: impl IntoIterator<Item = Term>, ending: &str) {
        self.text += &format!(" {name}:\n");
        for (factor, variable) in terms {
            self.text += &format!(
                "  {} {} {variable}\n",
                if factor < 0.0 { '-' } else { '+' },
                factor.abs()
            );
        }
        self.text += &format!("  {ending}\n");
    }

    fn objective(&mut self) {
        self.text += "\\ Evenhand: xG_P counts the tasks of group G that person P gets. Times are in seconds.\nMinimize\n";
        let problem = self.problem;
        let terms = self.terms(|group, offer| match problem.objective {
            Objective::Misses => chance(offer),
            Objective::Overrun => {
                let moved = group.held().is_some_and(|held| held.person != offer.person);
                seconds(i64::from(offer.overrun) + i64::from(moved) * problem.move_cost)
            }
        });
        self.row(
            "objective",
            terms.into_iter().chain([(0.0, "team".into())]),
            "",
        );
    }

    /// Every task is given out, or left over within what the plan leaves of its class.
    fn tasks(&mut self, plan: &Plan) {
        let groups = &self.problem.groups;
        let mut left: Vec<u32> = groups.iter().map(|group| group.count).collect();
        for share in plan.shares() {
            left[share.group as usize] -= share.count;
        }
        let is_certain = self.problem.is_certain();
        let mut allowances: BTreeMap<Class, Allowance> = BTreeMap::new();
        for (group, &left) in groups.iter().zip(&left) {
            if left > 0 {
                let allowance = allowances.entry(group.class(is_certain)).or_default();
                allowance.baselines += i64::from(left) * group.baseline;
            }
        }
        for (index, group) in groups.iter().enumerate() {
            let offers = group.open_offers().iter();
            let mut terms: Vec<Term> = offers.map(|offer| (1.0, variable(index, offer))).collect();
            let allowance = allowances.get_mut(&group.class(is_certain));
            if let Some(allowance) = allowance.filter(|_| !group.pinned) {
                terms.push((1.0, format!("left{index}")));
                allowance
                    .terms
                    .push((seconds(group.baseline), format!("left{index}")));
            }
            if !terms.is_empty() {
                let ending = format!("= {}", group.count);
                self.row(&format!("tasks{index}"), terms, &ending);
            }
        }
        for (index, (class, allowance)) in allowances.into_iter().enumerate() {
            let mut name = format!("left_over{}", class.priority);
            if !class.is_priority_alone() {
                name += &format!("_{index}");
            }
            let ending = format!("<= {}", seconds(allowance.baselines));
            self.row(&name, allowance.terms, &ending);
        }
    }
}
