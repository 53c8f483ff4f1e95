//! The integer programme that HiGHS gets for a day with deadlines.
//!
//! Working the soonest due first is best, so the order needs no variables: for each person and due time, the work that is
//! promised by then must fit before it. One weighted objective stands in for the model's ranking.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use anyhow::{Context, Result};
use serde_json::Value;

use super::day::{Day, FAIRNESS, LOWEST_PRIORITY, MAX_UTILIZATION, MIDNIGHT, Skill, variation};
use super::judge::Queues;

/// The objective's weights, where a second of overrun costs 1 and a task of the mean baseline is the unit of size.
const WORTH_OF_LATER_WORK: f64 = 10.0;
const WORTH_OF_PRESSING_WORK: f64 = 30.0;
const WORTH_OF_BEING_ON_TIME: f64 = 200.0;
const PRIORITY_STEP: f64 = 8.0;

/// How many tasks of one group a person does.
struct Variable {
    group: usize,
    person: usize,
    skill: Skill,
    /// The deadline that they are promised by, if any.
    promise: Option<i64>,
}

pub(super) struct Programme<'a> {
    day: &'a Day,
    /// Tasks that share a deadline, a priority and a type.
    groups: Vec<Vec<usize>>,
    variables: Vec<Variable>,
    mean_baseline: f64,
}

impl<'a> Programme<'a> {
    pub(super) fn new(day: &'a Day) -> Self {
        let mut alike: BTreeMap<_, Vec<usize>> = BTreeMap::new();
        for (index, task) in day.tasks.iter().enumerate() {
            let key = (task.deadline(), task.priority, task.task_type);
            alike.entry(key).or_default().push(index);
        }
        let groups: Vec<Vec<usize>> = alike.into_values().collect();
        let mut variables = Vec::new();
        for (group, tasks) in groups.iter().enumerate() {
            let task = &day.tasks[tasks[0]];
            for person in 0..day.people.len() {
                let Some(skill) = day.skill(person, tasks[0]) else {
                    continue;
                };
                let variable = |promise| Variable {
                    group,
                    person,
                    skill,
                    promise,
                };
                variables.push(variable(None));
                if task.is_pressing() {
                    variables.push(variable(Some(task.deadline())));
                }
            }
        }
        let baselines: f64 = (0..day.tasks.len()).map(|task| day.baseline(task)).sum();
        Self {
            day,
            groups,
            variables,
            mean_baseline: baselines / day.tasks.len() as f64,
        }
    }

    /// In LP format. `margin` is the number of standard deviations of the work before each due time that are kept free.
    pub(super) fn text(&self, margin: f64) -> Result<String> {
        let mut text = format!(
            "Minimize\n{}Subject To\n",
            self.sum(|variable| Some(self.cost(variable)))
        );
        for (group, tasks) in self.groups.iter().enumerate() {
            let taken = self.sum(|variable| (variable.group == group).then_some(1.0));
            writeln!(text, "{taken} <= {}", tasks.len())?;
        }
        let all_work = self.sum(|variable| Some(variable.skill.time));
        let all_shifts: f64 = self.day.people.iter().map(|person| person.shift).sum();
        writeln!(text, "{all_work} - {all_shifts} team = 0")?;
        for person in 0..self.day.people.len() {
            self.write_limits(&mut text, person)?;
            self.write_deadlines(&mut text, person, margin)?;
        }
        text.push_str("Bounds\n");
        for (index, variable) in self.variables.iter().enumerate() {
            writeln!(text, " x{index} <= {}", self.groups[variable.group].len())?;
        }
        text.push_str("General\n");
        for index in 0..self.variables.len() {
            writeln!(text, " x{index}")?;
        }
        Ok(text + "End\n")
    }

    /// `values` maps the names of the variables that are not zero to their values.
    pub(super) fn queues(&self, values: &Value) -> Result<Queues> {
        let mut order: Vec<usize> = (0..self.variables.len()).collect();
        order.sort_by_key(|&index| self.variables[index].promise.unwrap_or(i64::MAX));
        let mut waiting = self.groups.clone();
        let mut queues = vec![Vec::new(); self.day.people.len()];
        for index in order {
            let variable = &self.variables[index];
            let count = values[format!("x{index}")].as_f64().unwrap_or(0.0).round();
            for _ in 0..count as usize {
                let task = waiting[variable.group]
                    .pop()
                    .context("HiGHS gave a task out twice")?;
                queues[variable.person].push(task);
            }
        }
        Ok(queues)
    }

    fn cost(&self, variable: &Variable) -> f64 {
        let index = self.groups[variable.group][0];
        let task = &self.day.tasks[index];
        let worth = if task.is_pressing() {
            WORTH_OF_PRESSING_WORK
        } else {
            WORTH_OF_LATER_WORK
        };
        let cost = (variable.skill.overrun - worth * self.day.baseline(index)) / self.mean_baseline;
        if variable.promise.is_none() {
            return cost;
        }
        cost - WORTH_OF_BEING_ON_TIME * PRIORITY_STEP.powi((LOWEST_PRIORITY - task.priority).into())
    }

    fn write_limits(&self, text: &mut String, person: usize) -> std::fmt::Result {
        let shift = self.day.people[person].shift;
        let work = self.sum(|variable| (variable.person == person).then_some(variable.skill.time));
        writeln!(text, "{work} <= {}", MAX_UTILIZATION * shift)?;
        writeln!(text, "{work} - {} team <= 0", (1.0 + FAIRNESS) * shift)?;
        writeln!(text, "{work} - {} team >= 0", (1.0 - FAIRNESS) * shift)
    }

    fn write_deadlines(&self, text: &mut String, person: usize, margin: f64) -> std::fmt::Result {
        let own = self
            .variables
            .iter()
            .filter(|variable| variable.person == person);
        let deadlines: BTreeSet<i64> = own.filter_map(|variable| variable.promise).collect();
        for &deadline in deadlines.range(..MIDNIGHT) {
            let promised = self.sum(|variable| {
                let counts = variable.person == person && variable.promise? <= deadline;
                counts.then_some(variable.skill.time)
            });
            let room = (deadline as f64 - self.day.people[person].start).max(0.0);
            let deviation = variation() * (room * self.mean_baseline).sqrt();
            writeln!(
                text,
                "{promised} <= {}",
                (room - margin * deviation).max(0.0)
            )?;
        }
        Ok(())
    }

    fn sum(&self, coefficient: impl Fn(&Variable) -> Option<f64>) -> String {
        let term = |(index, variable)| Some(format!(" {:+} x{index}\n", coefficient(variable)?));
        self.variables.iter().enumerate().filter_map(term).collect()
    }
}
