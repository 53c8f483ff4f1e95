//! Plays a planned day many times over, to see how far it can stray from its expectation.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use serde::{Deserialize, Serialize};

use crate::pace::square;
use crate::{Distribution, Estimate, Forecast, Record};

/// More identical tasks than this are drawn as this many, with the scatter scaled to match.
const MOST_DRAWN: u32 = 24;
const MOST_DRAWS: usize = 600_000;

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
    pub low: f64,
    pub high: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Risk {
    pub misses: Range,
    pub overrun_seconds: Range,
    /// The chance of no more misses than are allowed, if there is such a limit.
    pub miss_rate_chance: Option<f64>,
    /// For each person, the chance of needing more time than they have.
    pub past_shift_chances: Vec<f64>,
}

/// How much whole days differ beyond what their single tasks explain, as a share of their totals.
#[derive(Clone, Copy, Default)]
pub(crate) struct Moods {
    misses: f64,
    overrun: f64,
    /// Of one person's day.
    time: f64,
}

/// Residuals that should be independent, if a day had no mood of its own.
#[derive(Clone, Copy, Default)]
struct Residuals {
    sum: f64,
    squares: f64,
    expected: f64,
    expected_squares: f64,
}

impl Residuals {
    fn add(&mut self, actual: f64, expected: f64) {
        self.sum += actual - expected;
        self.squares += square(actual - expected);
        self.expected += expected;
        self.expected_squares += square(expected);
    }

    fn mood(days: impl Iterator<Item = Self>) -> f64 {
        let products = days.map(|day| {
            (
                square(day.sum) - day.squares,
                square(day.expected) - day.expected_squares,
            )
        });
        let (shared, scale) = products.fold((0.0, 0.0), |sum, day| (sum.0 + day.0, sum.1 + day.1));
        if scale > 0.0 {
            (shared / scale).clamp(0.0, 1.0).sqrt()
        } else {
            0.0
        }
    }
}

impl Moods {
    pub(crate) fn learn(forecast: &Forecast, records: &[&Record]) -> Self {
        let mut estimates = BTreeMap::new();
        let mut days: BTreeMap<i32, [Residuals; 2]> = BTreeMap::new();
        let mut shifts: BTreeMap<(i32, u32), Residuals> = BTreeMap::new();
        for record in records {
            let expect = || {
                let baseline = forecast.baseline(record.kind)?.seconds;
                Some((
                    baseline,
                    forecast.of(record.person, record.kind)?.estimate(baseline),
                ))
            };
            let known = *estimates
                .entry((record.kind, record.person))
                .or_insert_with(expect);
            let (Some(day), Some((baseline, estimate))) = (record.day, known) else {
                continue;
            };
            let actual = outcome(record.seconds.into(), baseline);
            let [misses, overrun] = days.entry(day).or_default();
            misses.add(actual.miss_chance, estimate.miss_chance);
            overrun.add(actual.overrun, estimate.overrun);
            shifts
                .entry((day, record.person))
                .or_default()
                .add(actual.time, estimate.time);
        }
        Self {
            misses: Residuals::mood(days.values().map(|day| day[0])),
            overrun: Residuals::mood(days.values().map(|day| day[1])),
            time: Residuals::mood(shifts.into_values()),
        }
    }
}

/// A time that has happened, as an estimate that is certain.
pub(crate) fn outcome(time: f64, baseline: f64) -> Estimate {
    Estimate {
        time,
        overrun: (time - baseline).max(0.0),
        miss_chance: f64::from(time > baseline * (1.0 + 1e-6)),
    }
}

impl<'a> Work<'a> {
    pub fn new(person: usize, count: u32, time: Distribution<'a>, baseline: f64) -> Self {
        Self {
            person,
            count,
            time,
            baseline,
        }
    }

    /// One day's totals.
    fn play(&self, expected: &Estimate, rng: &mut Pcg32) -> Estimate {
        let (count, drawn) = (f64::from(self.count), self.count.min(MOST_DRAWN));
        let mut off = Estimate::default();
        for _ in 0..drawn {
            let task = outcome(self.time.draw(rng.random()), self.baseline);
            off.time += task.time - expected.time;
            off.overrun += task.overrun - expected.overrun;
            off.miss_chance += task.miss_chance - expected.miss_chance;
        }
        // The forecast's own error is shared by all of these tasks, so it grows with their number.
        let scatter =
            (count / f64::from(drawn.max(1)) * (1.0 + (count - 1.0) / self.time.evidence)).sqrt();
        Estimate {
            time: count * expected.time + scatter * off.time,
            overrun: count * expected.overrun + scatter * off.overrun,
            miss_chance: count * expected.miss_chance + scatter * off.miss_chance,
        }
    }
}

/// A factor around 1 with this spread.
fn mood(spread: f64, rng: &mut Pcg32) -> f64 {
    let normal =
        (-2.0 * libm::log(1.0 - rng.random::<f64>())).sqrt() * libm::cos(TAU * rng.random::<f64>());
    libm::exp(spread * normal - square(spread) / 2.0)
}

impl Range {
    fn of(mut values: Vec<f64>) -> Self {
        values.sort_by(f64::total_cmp);
        let outside = values.len() / 20;
        Self {
            low: values[outside].max(0.0),
            high: values[values.len() - 1 - outside].max(0.0),
        }
    }
}

impl Forecast {
    /// `time_left` has each person's seconds. The same work always gives the same answer.
    pub fn risk(&self, work: &[Work], time_left: &[f64], allowed_misses: Option<f64>) -> Risk {
        let draws: usize = work
            .iter()
            .map(|work| work.count.min(MOST_DRAWN) as usize)
            .sum();
        let runs = (MOST_DRAWS / draws.max(1)).clamp(20, 400);
        let expected: Vec<Estimate> = work
            .iter()
            .map(|work| work.time.estimate(work.baseline))
            .collect();
        let mut rng = Pcg32::seed_from_u64(0);
        let (mut misses, mut overruns, mut past_shift) =
            (Vec::new(), Vec::new(), vec![0u32; time_left.len()]);
        for _ in 0..runs {
            let (mut missed, mut overrun, mut workloads) = (0.0, 0.0, vec![0.0; time_left.len()]);
            for (work, expected) in work.iter().zip(&expected) {
                let totals = work.play(expected, &mut rng);
                missed += totals.miss_chance;
                overrun += totals.overrun;
                workloads[work.person] += totals.time;
            }
            misses.push((missed * mood(self.moods.misses, &mut rng)).round());
            overruns.push(overrun * mood(self.moods.overrun, &mut rng));
            for ((count, workload), left) in past_shift.iter_mut().zip(workloads).zip(time_left) {
                *count +=
                    u32::from(workload * mood(self.moods.time, &mut rng) > left.max(0.0) + 0.5);
            }
        }
        let share = |count: usize| count as f64 / runs as f64;
        Risk {
            miss_rate_chance: allowed_misses
                .map(|allowed| share(misses.iter().filter(|&&missed| missed <= allowed).count())),
            misses: Range::of(misses),
            overrun_seconds: Range::of(overruns),
            past_shift_chances: past_shift
                .into_iter()
                .map(|count| share(count as usize))
                .collect(),
        }
    }
}
