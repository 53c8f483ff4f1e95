//! The weeks before a made-up day, for commands that learn times and arrivals from a history.

use std::fmt::Write;

use anyhow::Result;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::day::{Day, SPREAD};
use crate::bench::random::{luck, pick};

/// The month and day of the Mondays that begin the six whole weeks before the day.
const MONDAYS: [(u32, u32); 6] = [(2, 2), (2, 9), (2, 16), (2, 23), (3, 2), (3, 9)];
const WORKING_DAYS: u32 = 5;
/// The chance that each of today's tasks has a twin on an earlier day.
const TWIN_CHANCE: f64 = 0.9;

impl Day {
    /// Each task arrived on a weekday, and someone with the skill finished it on the same day.
    pub(in crate::bench) fn history(&self, seed: u64) -> Result<String> {
        let rng = &mut Pcg32::seed_from_u64(seed);
        let skilled_in = |task_type: usize| -> Vec<(usize, f64)> {
            let time = |person: usize| Some((person, self.skills[person][task_type]?.time));
            (0..self.people.len()).filter_map(time).collect()
        };
        let skilled: Vec<_> = (0..self.baselines.len()).map(skilled_in).collect();
        let mut text = "type,person,duration_seconds,created,date\n".to_owned();
        for (month, monday) in MONDAYS {
            for day in monday..monday + WORKING_DAYS {
                let date = format!("2026-{month:02}-{day:02}");
                for task in &self.tasks {
                    if !rng.random_bool(TWIN_CHANCE) {
                        continue;
                    }
                    let (person, usual) = pick(rng, &skilled[task.task_type]);
                    let seconds = (usual * luck(rng, SPREAD)).ceil();
                    writeln!(
                        text,
                        "K{},P{person},{seconds},{date},{date}",
                        task.task_type
                    )?;
                }
            }
        }
        Ok(text)
    }
}
