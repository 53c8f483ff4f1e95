//! The rows of the limits. Each is widened by as much as the plan breaches it.

use std::collections::BTreeMap;

use super::{Programme, Term, chance, seconds, variable};
use crate::{Group, Limit, Offer, Verdict};

impl Programme<'_> {
    pub(super) fn people(&mut self, verdict: &Verdict) {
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

    pub(super) fn type_shares(&mut self, verdict: &Verdict) {
        let problem = self.problem;
        let Some(most) = problem.limits.max_type_share else {
            return;
        };
        let has_several_skills = problem.has_several_skills();
        let mut rows: BTreeMap<(u32, u32), Vec<Term>> = BTreeMap::new();
        for (index, group) in problem.groups.iter().enumerate() {
            let Some(task_type) = group.task_type else {
                continue;
            };
            for offer in group.open_offers() {
                if has_several_skills[offer.person as usize] {
                    let terms = rows.entry((offer.person, task_type)).or_default();
                    terms.push((seconds(offer.time), variable(index, offer)));
                }
            }
        }
        let mut excesses = BTreeMap::new();
        for breach in &verdict.breaches {
            if let Some(key) = breach.person.zip(breach.task_type) {
                excesses.insert(key, breach.excess);
            }
        }
        for ((person, task_type), terms) in rows {
            let workday = problem.workday(person);
            let done = workday
                .done_by_type
                .iter()
                .filter(|done| done.0 == task_type);
            let done: i64 = done.map(|&(_, time)| time).sum();
            let excess = excesses.get(&(person, task_type)).copied().unwrap_or(0);
            let shift = seconds(problem.people[person as usize].shift);
            let ending = format!("<= {}", most * shift + seconds(excess - done));
            self.row(
                &format!("max_type_share{person}_{task_type}"),
                terms,
                &ending,
            );
        }
    }

    pub(super) fn miss_rate(&mut self, verdict: &Verdict) {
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
