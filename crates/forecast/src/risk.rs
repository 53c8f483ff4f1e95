//! Plays a planned day many times over, to see how far it can stray from its expectation.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use serde::{Deserialize, Serialize};

use crate::maths::random_factor;
use crate::{Distribution, Estimate, Forecast};

/// More identical tasks than this are drawn as this many, with the scatter scaled to match.
const MOST_DRAWN: u32 = 24;
/// A large day is played less often, to keep to about this many draws.
const MOST_DRAWS: usize = 600_000;
const FEWEST_RUNS: usize = 20;
const MOST_RUNS: usize = 400;
/// A 90% range leaves out one run in this many, on each side.
const RUNS_PER_OUTLIER: usize = 20;
/// Less than this past the end of a shift is rounding.
const GRACE_SECONDS: f64 = 0.5;

/// Identical tasks that one person has.
#[derive(Clone, Copy)]
pub struct Work<'a> {
    person: usize,
    count: u32,
    time: Distribution<'a>,
    baseline: f64,
}

/// What nine days in ten fall within.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Range {
    /// One day in twenty is below it.
    pub low: f64,
    /// One day in twenty is above it.
    pub high: f64,
}

/// How far a planned day can stray from its expectation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Risk {
    /// The number of tasks that take longer than their baseline.
    pub misses: Range,
    /// By how much they do, in all.
    pub overrun_seconds: Range,
    /// The chance of no more misses than are allowed, if there is such a limit.
    pub miss_rate_chance: Option<f64>,
    /// For each person, the chance of needing more time than they have.
    pub past_shift_chances: Vec<f64>,
}

impl<'a> Work<'a> {
    /// `person` is a place in the `time_left` of [`Forecast::risk`], and `baseline` is one task's, in seconds.
    pub fn new(person: usize, count: u32, time: Distribution<'a>, baseline: f64) -> Self {
        Self {
            person,
            count,
            time,
            baseline,
        }
    }

    fn drawn(&self) -> u32 {
        self.count.min(MOST_DRAWN)
    }

    /// One day's totals.
    fn play(&self, expected: &Estimate, rng: &mut Pcg32) -> Estimate {
        let mut luck = Estimate::default();
        for _ in 0..self.drawn() {
            let task = Estimate::certain(self.time.draw(rng.random()), self.baseline);
            luck.time += task.time - expected.time;
            luck.overrun += task.overrun - expected.overrun;
            luck.miss_chance += task.miss_chance - expected.miss_chance;
        }
        let count = f64::from(self.count);
        // The forecast's own error is shared by all of these tasks, so it grows with their number.
        let shared_error = 1.0 + (count - 1.0) / self.time.evidence;
        let scatter = (count / f64::from(self.drawn().max(1)) * shared_error).sqrt();
        let mut totals = Estimate::default();
        totals.add(expected, count);
        totals.add(&luck, scatter);
        totals
    }
}

impl Range {
    fn of(mut values: Vec<f64>) -> Self {
        values.sort_by(f64::total_cmp);
        let outside = values.len() / RUNS_PER_OUTLIER;
        Self {
            low: values[outside].max(0.0),
            high: values[values.len() - 1 - outside].max(0.0),
        }
    }
}

impl Forecast {
    /// `time_left` has each person's seconds. The same work always gives the same answer.
    pub fn risk(&self, work: &[Work], time_left: &[f64], allowed_misses: Option<f64>) -> Risk {
        let draws: usize = work.iter().map(|work| work.drawn() as usize).sum();
        let runs = (MOST_DRAWS / draws.max(1)).clamp(FEWEST_RUNS, MOST_RUNS);
        let expect = |work: &Work| work.time.estimate(work.baseline);
        let expected: Vec<Estimate> = work.iter().map(expect).collect();
        let effects = self.day_effects;
        let mut rng = Pcg32::seed_from_u64(0);
        let mut misses = Vec::new();
        let mut overruns = Vec::new();
        let mut runs_past_shift = vec![0; time_left.len()];
        for _ in 0..runs {
            let mut day = Estimate::default();
            let mut workloads = vec![0.0; time_left.len()];
            for (work, expected) in work.iter().zip(&expected) {
                let totals = work.play(expected, &mut rng);
                day.add(&totals, 1.0);
                workloads[work.person] += totals.time;
            }
            misses.push((day.miss_chance * random_factor(effects.misses, &mut rng)).round());
            overruns.push(day.overrun * random_factor(effects.overrun, &mut rng));
            for (person, workload) in workloads.into_iter().enumerate() {
                let workload = workload * random_factor(effects.workload, &mut rng);
                if workload > time_left[person].max(0.0) + GRACE_SECONDS {
                    runs_past_shift[person] += 1;
                }
            }
        }
        let share = |count: usize| count as f64 / runs as f64;
        let runs_within = |allowed| misses.iter().filter(|&&count| count <= allowed).count();
        Risk {
            miss_rate_chance: allowed_misses.map(runs_within).map(share),
            misses: Range::of(misses),
            overrun_seconds: Range::of(overruns),
            past_shift_chances: runs_past_shift.into_iter().map(share).collect(),
        }
    }
}
