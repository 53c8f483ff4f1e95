//! How far a planned day can stray from its expectation. Its ranges are worked out, and its chances found by playing it.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use serde::{Deserialize, Serialize};

use crate::day_effects::DayEffects;
use crate::maths::{random_factor, square};
use crate::total::Total;
use crate::{Distribution, Estimate, Forecast};

/// More identical tasks than this are drawn as this many, with the scatter scaled to match.
const MOST_DRAWN: u32 = 24;
/// A large day is played less often, to keep to about this many draws.
const MOST_DRAWS: usize = 600_000;
const FEWEST_RUNS: usize = 20;
const MOST_RUNS: usize = 400;
/// A range of counts is rounded, so it reaches this much further.
pub(crate) const WHOLE_TASK_SLACK: f64 = 0.5;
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

/// What a day's work adds up to, before calibration.
pub(crate) struct DayTotals {
    tasks: f64,
    pub(crate) misses: Total,
    pub(crate) overrun: Total,
    /// By person.
    pub(crate) workloads: Vec<Total>,
}

struct PlayedDay {
    misses: f64,
    workloads: Vec<f64>,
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

    /// What one task's variance is multiplied by, for the sum of them all. The forecast's own error is shared by all of
    /// these tasks, so it grows faster than their number.
    fn variance_factor(&self) -> f64 {
        let count = f64::from(self.count);
        count * (1.0 + (count - 1.0) / self.time.evidence)
    }

    /// How far one day's totals are from their expectation. `expected` is one task's.
    fn draw_luck(&self, expected: &Estimate, rng: &mut Pcg32) -> Estimate {
        let scatter = (self.variance_factor() / f64::from(self.drawn().max(1))).sqrt();
        let mut luck = Estimate::default();
        for _ in 0..self.drawn() {
            let task = Estimate::certain(self.time.draw(rng.random()), self.baseline);
            luck.add(&task, scatter);
            luck.add(expected, -scatter);
        }
        luck
    }
}

impl DayTotals {
    pub(crate) fn of(work: &[Work], people: usize, effects: DayEffects) -> Self {
        let mut tasks = 0.0;
        let mut misses = Total::default();
        let mut overrun = Total::default();
        let mut workloads = vec![Total::default(); people];
        for work in work {
            let count = f64::from(work.count);
            let factor = work.variance_factor();
            let task = work.time.estimate(work.baseline);
            let miss_variance = (task.miss_chance * (1.0 - task.miss_chance)).max(0.0);
            let overrun_variance = work.time.overrun_variance(work.baseline);
            let time_variance = square(work.time.deviation());
            tasks += count;
            misses.add(count * task.miss_chance, factor * miss_variance);
            overrun.add(count * task.overrun, factor * overrun_variance);
            workloads[work.person].add(count * task.time, factor * time_variance);
        }
        for workload in &mut workloads {
            *workload = workload.with_shared_factor(effects.workload);
        }
        Self {
            tasks,
            misses: misses.with_shared_factor(effects.misses),
            overrun: overrun.with_shared_factor(effects.overrun),
            workloads,
        }
    }

    pub(crate) fn misses_range(&self, scale: f64) -> Range {
        let range = self.misses.range(scale);
        Range {
            low: range.low.round(),
            high: range.high.round().min(self.tasks),
        }
    }
}

impl Forecast {
    /// `time_left` has each person's seconds. The same work always gives the same answer.
    pub fn risk(&self, work: &[Work], time_left: &[f64], allowed_misses: Option<f64>) -> Risk {
        let totals = self.totals(work, time_left.len());
        let draws: usize = work.iter().map(|work| work.drawn() as usize).sum();
        let runs = (MOST_DRAWS / draws.max(1)).clamp(FEWEST_RUNS, MOST_RUNS);
        let expect = |work: &Work| work.time.estimate(work.baseline);
        let expected: Vec<Estimate> = work.iter().map(expect).collect();

        let mut rng = Pcg32::seed_from_u64(0);
        let mut runs_within_allowed = 0;
        let mut runs_past_shift = vec![0; time_left.len()];
        for _ in 0..runs {
            let day = self.play(work, &expected, &totals, &mut rng);
            if allowed_misses.is_some_and(|allowed| day.misses.round() <= allowed) {
                runs_within_allowed += 1;
            }
            for (person, workload) in day.workloads.into_iter().enumerate() {
                if workload > time_left[person].max(0.0) + GRACE_SECONDS {
                    runs_past_shift[person] += 1;
                }
            }
        }
        let share = |count: usize| count as f64 / runs as f64;
        Risk {
            misses: totals.misses_range(self.scales.misses),
            overrun_seconds: totals.overrun.range(self.scales.overrun),
            miss_rate_chance: allowed_misses.map(|_| share(runs_within_allowed)),
            past_shift_chances: runs_past_shift.into_iter().map(share).collect(),
        }
    }

    pub(crate) fn totals(&self, work: &[Work], people: usize) -> DayTotals {
        DayTotals::of(work, people, self.day_effects)
    }

    /// `expected` has one task's estimate for each entry of `work`.
    fn play(
        &self,
        work: &[Work],
        expected: &[Estimate],
        totals: &DayTotals,
        rng: &mut Pcg32,
    ) -> PlayedDay {
        let mut misses = totals.misses.mean;
        let mut workloads: Vec<f64> = totals.workloads.iter().map(|total| total.mean).collect();
        for (work, expected) in work.iter().zip(expected) {
            let luck = work.draw_luck(expected, rng);
            misses += luck.miss_chance;
            workloads[work.person] += luck.time;
        }
        misses *= random_factor(self.day_effects.misses, rng);
        for (workload, total) in workloads.iter_mut().zip(&totals.workloads) {
            let drawn = *workload * random_factor(self.day_effects.workload, rng);
            *workload = total.stretch(drawn, self.scales.workload);
        }
        PlayedDay {
            misses: totals.misses.stretch(misses, self.scales.misses),
            workloads,
        }
    }
}
