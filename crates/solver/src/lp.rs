//! The problem as an integer programme in LP format, for any exact solver.

use std::collections::BTreeMap;

use crate::{CERTAIN, Group, Invalid, Limit, Objective, Offer, Plan, Problem, Verdict, check};

/// Writes the programme, in seconds. `x3_7` counts the tasks of group 3 that person 7 gets.
///
/// It allows as much left-over work and as large breaches as `plan` has and no more, so it always has a solution,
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
    programme.text += "General\n";
    for (_, name) in programme.terms(|_, _| 1.0) {
        programme.text += &format!(" {name}\n");
    }
    Ok(programme.text + "End\n")
}

type Term = (f64, String);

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

    fn tasks(&mut self, plan: &Plan) {
        let mut left: Vec<u32> = self
            .problem
            .groups
            .iter()
            .map(|group| group.count)
            .collect();
        for share in plan.shares() {
            left[share.group as usize] -= share.count;
        }
        let mut allowance: BTreeMap<u32, (i64, Vec<Term>)> = BTreeMap::new();
        for (group, &left) in self
            .problem
            .groups
            .iter()
            .zip(&left)
            .filter(|&(_, &left)| left > 0)
        {
            allowance.entry(group.priority).or_default().0 += i64::from(left) * group.baseline;
        }
        for (index, group) in self.problem.groups.iter().enumerate() {
            let mut terms: Vec<Term> = group
                .open_offers()
                .iter()
                .map(|offer| (1.0, variable(index, offer)))
                .collect();
            if let Some((_, waiting)) = allowance.get_mut(&group.priority).filter(|_| !group.pinned)
            {
                terms.push((1.0, format!("left{index}")));
                waiting.push((seconds(group.baseline), format!("left{index}")));
            }
            if !terms.is_empty() {
                self.row(
                    &format!("tasks{index}"),
                    terms,
                    &format!("= {}", group.count),
                );
            }
        }
        for (priority, (most, waiting)) in allowance {
            self.row(
                &format!("left_over{priority}"),
                waiting,
                &format!("<= {}", seconds(most)),
            );
        }
    }

    fn people(&mut self, verdict: &Verdict) {
        let problem = self.problem;
        let mut taken: Vec<Vec<(&Group, &Offer, String)>> = vec![Vec::new(); problem.people.len()];
        for (index, group) in problem.groups.iter().enumerate() {
            for offer in group.open_offers() {
                taken[offer.person as usize].push((group, offer, variable(index, offer)));
            }
        }
        let shifts = seconds(
            problem
                .people
                .iter()
                .map(|person| person.shift)
                .sum::<i64>(),
        );
        let workloads = (0..taken.len()).map(|index| (1.0, format!("w{index}")));
        self.row(
            "team_utilization",
            workloads.chain([(-shifts.max(1.0), "team".into())]),
            "= 0",
        );

        for (index, (person, taken)) in problem.people.iter().zip(taken).enumerate() {
            let shift = seconds(person.shift);
            let done = seconds(person.done);
            let work = |factor: f64| (factor, format!("w{index}"));
            let team = |factor: f64| (-factor * shift, "team".to_owned());
            let slack = |limit| {
                let breach = verdict
                    .breaches
                    .iter()
                    .find(|b| b.person == Some(index as u32) && b.limit == limit);
                breach.map_or(0.0, |breach| seconds(breach.excess))
            };
            let times = taken
                .iter()
                .map(|(_, offer, name)| (-seconds(offer.time), name.clone()));
            self.row(
                &format!("workload{index}"),
                times.chain([work(1.0)]),
                &format!("= {done}"),
            );
            if let Some(most) = problem.limits.max_utilization {
                let room = (most * shift - done)
                    .min(most * seconds(person.remaining))
                    .max(0.0);
                let ending = format!("<= {}", done + room + slack(Limit::MaxUtilization));
                self.row(&format!("max_utilization{index}"), [work(1.0)], &ending);
            }
            if let Some(least) = problem.limits.min_utilization {
                let ending = format!(">= {}", least * shift - slack(Limit::MinUtilization));
                self.row(&format!("min_utilization{index}"), [work(1.0)], &ending);
            }
            if let Some(band) = problem.limits.fairness {
                let slack = slack(Limit::Fairness);
                self.row(
                    &format!("fairness_high{index}"),
                    [work(1.0), team(1.0 + band)],
                    &format!("<= {slack}"),
                );
                self.row(
                    &format!("fairness_low{index}"),
                    [work(1.0), team(1.0 - band)],
                    &format!(">= {}", 0.0 - slack),
                );
            }
            if let Some(most) = problem.limits.max_productivity {
                let earned = taken
                    .iter()
                    .map(|(group, _, name)| (seconds(group.baseline), name.clone()));
                let ending = format!(
                    "<= {}",
                    most * slack(Limit::MaxProductivity) - seconds(person.done_baseline)
                );
                self.row(
                    &format!("max_productivity{index}"),
                    earned.chain([work(-most)]),
                    &ending,
                );
            }
        }
    }

    fn miss_rate(&mut self, verdict: &Verdict) {
        let Some(most) = self.problem.limits.max_miss_rate else {
            return;
        };
        let breach = verdict
            .breaches
            .iter()
            .find(|breach| breach.limit == Limit::MaxMissRate);
        let allowed = breach.map_or(most, |breach| breach.value);
        let terms = self.terms(|_, offer| chance(offer) - allowed);
        self.row(
            "max_miss_rate",
            terms.into_iter().chain([(0.0, "team".into())]),
            "<= 0",
        );
    }
}
