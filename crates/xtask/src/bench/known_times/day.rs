//! Made-up days with a time for each task and person, and a recount of plans for them that owes nothing to the product.

use std::fmt::Write;

use anyhow::{Context, Result};
use rand::SeedableRng;
use rand_pcg::Pcg32;
use serde_json::Value;

use crate::bench::random::{draw_type, scatter};
use crate::bench::team::{Team, team_file};

const TYPES: usize = 12;
/// Leaves room for sums of floating-point numbers.
const TOLERANCE: f64 = 1e-9;

/// What it takes for one skilled person to do a task.
#[derive(Clone, Copy)]
pub(super) struct Offer {
    pub(super) person: usize,
    pub(super) time: f64,
    pub(super) overrun: f64,
}

pub(super) struct Limits {
    pub(super) min_utilization: f64,
    pub(super) max_utilization: f64,
    pub(super) fairness: Option<f64>,
    pub(super) max_productivity: Option<f64>,
    pub(super) flags: &'static str,
}

const TIGHT_LIMITS: Limits = Limits {
    min_utilization: 0.6,
    max_utilization: 0.9,
    fairness: Some(0.1),
    max_productivity: Some(1.3),
    flags: "--min-utilization 0.6 --fairness 0.1 --max-productivity 1.3",
};

const SHIFTS_ALONE: Limits = Limits {
    min_utilization: 0.0,
    max_utilization: 1.0,
    fairness: None,
    max_productivity: None,
    flags: "--max-utilization 1 --fairness off",
};

pub(in crate::bench) struct Day {
    pub(super) baselines: Vec<f64>,
    pub(super) shifts: Vec<f64>,
    /// By task.
    pub(super) offers: Vec<Vec<Offer>>,
    pub(super) limits: Limits,
}

impl Day {
    pub(in crate::bench) fn random(people: usize, tasks: usize, seed: u64) -> Self {
        let rng = &mut Pcg32::seed_from_u64(seed * 1_000_003 + tasks as u64);
        let team = Team::new(rng, people, TYPES);
        let mut baselines = Vec::new();
        let mut offers = Vec::new();
        for _ in 0..tasks {
            let task_type = draw_type(rng, TYPES);
            let size = scatter(rng, 0.3);
            let baseline = team.baselines[task_type];
            let offer = |person: usize| {
                let usual = team.times[task_type][person]?;
                let time = (usual * size * scatter(rng, 0.1)).round().max(1.0);
                let overrun = (time - baseline).max(0.0);
                Some(Offer {
                    person,
                    time,
                    overrun,
                })
            };
            offers.push((0..people).filter_map(offer).collect());
            baselines.push(baseline);
        }
        Self {
            shifts: team.shifts(baselines.iter().sum()),
            baselines,
            offers,
            limits: TIGHT_LIMITS,
        }
    }

    /// From OR-Library's format: the two sizes, then the costs, the weights and the capacities.
    pub(super) fn from_assignment_instance(text: &str) -> Result<Self> {
        let numbers: Vec<f64> = text
            .split_whitespace()
            .map(str::parse)
            .collect::<Result<_, _>>()?;
        let (&[people, tasks], rest) = numbers
            .split_first_chunk()
            .context("the instance is empty")?;
        let people = people as usize;
        let tasks = tasks as usize;
        let cut_short = "the instance is cut short";
        let (costs, rest) = rest.split_at_checked(people * tasks).context(cut_short)?;
        let (weights, capacities) = rest.split_at_checked(people * tasks).context(cut_short)?;
        let offers_for = |task: usize| {
            let offer = |person| Offer {
                person,
                time: weights[person * tasks + task],
                overrun: costs[person * tasks + task],
            };
            (0..people).map(offer).collect()
        };
        Ok(Self {
            baselines: vec![1.0; tasks],
            shifts: capacities.to_vec(),
            offers: (0..tasks).map(offers_for).collect(),
            limits: SHIFTS_ALONE,
        })
    }

    /// What the command line needs, beside the tasks and the team.
    pub(in crate::bench) fn flags(&self) -> String {
        format!("--times times.csv {}", self.limits.flags)
    }

    /// Each file's name and text.
    pub(in crate::bench) fn tables(&self) -> Result<[(&'static str, String); 3]> {
        let mut tasks = "task,type,baseline_seconds\n".to_owned();
        let mut times = "task,person,time_seconds,overrun_seconds\n".to_owned();
        for (task, offers) in self.offers.iter().enumerate() {
            writeln!(tasks, "T{task},work,{}", self.baselines[task])?;
            for Offer {
                person,
                time,
                overrun,
            } in offers
            {
                writeln!(times, "T{task},P{person},{time},{overrun}")?;
            }
        }
        Ok([
            ("tasks.csv", tasks),
            ("times.csv", times),
            ("team.csv", team_file(&self.shifts)?),
        ])
    }

    /// The overrun of a result's assignments, or `None` if they lose a task or break a limit.
    pub(super) fn recount(&self, result: &Value) -> Option<f64> {
        let rows = result["assignments"].as_array()?;
        if rows.len() != self.offers.len() {
            return None;
        }
        let mut workloads = vec![0.0; self.shifts.len()];
        let mut baselines = vec![0.0; self.shifts.len()];
        let mut overrun = 0.0;
        for (task, row) in rows.iter().enumerate() {
            if row["task"] != format!("T{task}") {
                return None;
            }
            let person: usize = row["person"].as_str()?.strip_prefix('P')?.parse().ok()?;
            let offer = self.offers[task]
                .iter()
                .find(|offer| offer.person == person)?;
            workloads[person] += offer.time;
            baselines[person] += self.baselines[task];
            overrun += offer.overrun;
        }
        let team = workloads.iter().sum::<f64>() / self.shifts.iter().sum::<f64>();
        let limits = &self.limits;
        let within_limits = |person: usize| {
            let used = workloads[person] / self.shifts[person];
            let earned = baselines[person] / self.shifts[person];
            used <= limits.max_utilization + TOLERANCE
                && used >= limits.min_utilization - TOLERANCE
                && limits
                    .fairness
                    .is_none_or(|band| (used - team).abs() <= band * team + TOLERANCE)
                && limits
                    .max_productivity
                    .is_none_or(|most| earned <= most * used + TOLERANCE)
        };
        (0..self.shifts.len()).all(within_limits).then_some(overrun)
    }
}
