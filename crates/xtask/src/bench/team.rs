//! A made-up team with uneven skills and speeds, in which every fifth person works half days.

use std::fmt::Write;

use anyhow::Result;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::random::{draw_type, scatter};

/// The share of the shifts that the day's baselines fill.
const LOAD: f64 = 0.8;
/// A history covers six months of 28 days, so that every date exists.
const DAYS_A_MONTH: usize = 28;
const HISTORY_DAYS: usize = 6 * DAYS_A_MONTH;

pub(super) struct Team {
    people: usize,
    pub(super) baselines: Vec<f64>,
    /// By type and person: the usual time, for those with the skill.
    pub(super) times: Vec<Vec<Option<f64>>>,
}

/// The size of a day with times by type.
#[derive(Clone, Copy)]
pub(super) struct Size {
    pub(super) people: usize,
    pub(super) types: usize,
    pub(super) tasks: usize,
    pub(super) history_rows: usize,
}

impl Team {
    pub(super) fn new(rng: &mut Pcg32, people: usize, types: usize) -> Self {
        let baselines: Vec<f64> = (0..types)
            .map(|_| rng.random_range(120..=900u32).into())
            .collect();
        let paces: Vec<f64> = (0..people).map(|_| 1.08 * scatter(rng, 0.25)).collect();
        let mut time = |task_type: usize, person: usize| {
            let is_skilled = (person + task_type).is_multiple_of(4) || rng.random_bool(0.45);
            is_skilled.then(|| baselines[task_type] * paces[person] * scatter(rng, 0.2))
        };
        let times = (0..types)
            .map(|task_type| (0..people).map(|person| time(task_type, person)).collect())
            .collect();
        Self {
            people,
            baselines,
            times,
        }
    }

    pub(super) fn shifts(&self, baselines: f64) -> Vec<f64> {
        let shares = || (0..self.people).map(|person| if person % 5 == 4 { 0.5 } else { 1.0 });
        let full_shift = baselines / LOAD / shares().sum::<f64>();
        shares().map(|share| (share * full_shift).round()).collect()
    }

    fn times_file(&self) -> Result<String> {
        let mut text =
            "type,person,time_seconds,overrun_seconds,miss_chance,baseline_seconds\n".to_owned();
        for (task_type, baseline) in self.baselines.iter().enumerate() {
            for (person, time) in self.times[task_type].iter().enumerate() {
                let Some(time) = time else {
                    continue;
                };
                // Spread evenly from nothing to twice the usual, so that nearly everyone overruns a little.
                let chance = (1.0 - baseline / (2.0 * time)).max(0.0);
                let overrun = chance * chance * time;
                writeln!(
                    text,
                    "K{task_type},P{person},{time:.1},{overrun:.1},{chance:.4},{baseline}"
                )?;
            }
        }
        Ok(text)
    }

    fn history_file(&self, rng: &mut Pcg32, rows: usize) -> Result<String> {
        let mut text = "Ticket,Date,Agent,Category,Handle time (s),Channel\n".to_owned();
        for row in 0..rows {
            let task_type = draw_type(rng, self.baselines.len());
            let (person, usual) = loop {
                let person = rng.random_range(0..self.people as u32) as usize;
                if let Some(usual) = self.times[task_type][person] {
                    break (person, usual);
                }
            };
            let seconds = (0.75 * usual * scatter(rng, 0.4)).ceil();
            let day = row * HISTORY_DAYS / rows;
            let date = format!(
                "2026-{:02}-{:02}",
                1 + day / DAYS_A_MONTH,
                1 + day % DAYS_A_MONTH
            );
            writeln!(
                text,
                "CASE-{row:07},{date},P{person},K{task_type},{seconds},Web form"
            )?;
        }
        Ok(text)
    }
}

pub(super) fn team_file(shifts: &[f64]) -> Result<String> {
    let mut text = "person,shift_seconds\n".to_owned();
    for (person, shift) in shifts.iter().enumerate() {
        writeln!(text, "P{person},{shift}")?;
    }
    Ok(text)
}

impl Size {
    pub(super) const ORDINARY: Self = Self {
        people: 25,
        types: 12,
        tasks: 1_000,
        history_rows: 30_000,
    };
    pub(super) const LARGE: Self = Self {
        people: 200,
        types: 50,
        tasks: 30_000,
        history_rows: 0,
    };
    pub(super) const HUGE: Self = Self {
        people: 2_000,
        tasks: 300_000,
        ..Self::LARGE
    };

    /// Each file's name and text. There is one row a task, and nothing is due.
    pub(super) fn tables(self, seed: u64) -> Result<[(&'static str, String); 4]> {
        let rng = &mut Pcg32::seed_from_u64(seed);
        let team = Team::new(rng, self.people, self.types);
        let mut tasks = "task,type\n".to_owned();
        let mut baselines = 0.0;
        for task in 0..self.tasks {
            let task_type = draw_type(rng, self.types);
            baselines += team.baselines[task_type];
            writeln!(tasks, "T{task},K{task_type}")?;
        }
        Ok([
            ("tasks.csv", tasks),
            ("times.csv", team.times_file()?),
            ("team.csv", team_file(&team.shifts(baselines))?),
            ("history.csv", team.history_file(rng, self.history_rows)?),
        ])
    }
}
