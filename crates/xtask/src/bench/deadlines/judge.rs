//! Judges a plan by playing it with random times. It shares no code with the product.

use anyhow::{Context, Result, ensure};
use rand::SeedableRng;
use rand_pcg::Pcg32;
use serde_json::Value;

use super::day::{Day, FAIRNESS, MAX_UTILIZATION, SPREAD};
use crate::bench::random::luck;

const PLAYS: u32 = 200;
/// Leaves room for sums of floating-point numbers.
const TOLERANCE: f64 = 1e-6;

/// Each person's tasks, in the order of work.
pub(super) type Queues = Vec<Vec<usize>>;

/// Draws the factor by which the next task's time differs from its mean.
pub(super) type Luck<'a> = &'a mut dyn FnMut() -> f64;

/// One run of the day.
pub(super) struct Play {
    pub(super) queues: Queues,
    /// By task. Infinite for one that is left over.
    pub(super) finishes: Vec<f64>,
}

pub(in crate::bench) struct Verdict {
    /// By expected times.
    pub(in crate::bench) late: f64,
    pub(in crate::bench) late_in_play: f64,
    pub(in crate::bench) left_over: f64,
    pub(in crate::bench) left_over_due: f64,
    pub(in crate::bench) baselines_done: f64,
    pub(in crate::bench) overrun: f64,
    /// People outside the fairness band.
    pub(in crate::bench) outside_band: f64,
    /// People past the most utilization.
    pub(in crate::bench) overloaded: f64,
}

impl Day {
    /// Judges Evenhand's JSON. A task that is lost, or given to someone without the skill, is an error.
    pub(in crate::bench) fn judge_result(&self, result: &Value) -> Result<Verdict> {
        let rows = result["assignments"]
            .as_array()
            .context("the result has no assignments")?;
        ensure!(rows.len() == self.tasks.len(), "the plan loses a task");
        let mut placed = vec![Vec::new(); self.people.len()];
        for (task, row) in rows.iter().enumerate() {
            ensure!(
                row["task"] == format!("T{task}"),
                "T{task} is not in its row"
            );
            let Some(number) = row["person"]
                .as_str()
                .and_then(|name| name.strip_prefix('P'))
            else {
                continue;
            };
            let person: usize = number.parse()?;
            ensure!(
                self.skill(person, task).is_some(),
                "P{person} cannot do T{task}"
            );
            let place = row["place"]
                .as_u64()
                .with_context(|| format!("T{task} has no place"))?;
            placed[person].push((place, task));
        }
        let in_order = |mut queue: Vec<(u64, usize)>| {
            queue.sort_unstable();
            queue.into_iter().map(|(_, task)| task).collect()
        };
        Ok(self.judge_queues(&placed.into_iter().map(in_order).collect()))
    }

    pub(super) fn judge_queues(&self, queues: &Queues) -> Verdict {
        self.judge(&|luck| self.follow(queues, luck))
    }

    /// `play` runs the day once. Every figure but `late_in_play` is of the run in which each time is its mean.
    pub(super) fn judge(&self, play: &dyn Fn(Luck) -> Play) -> Verdict {
        let rng = &mut Pcg32::seed_from_u64(1);
        let late_in_plays: usize = (0..PLAYS)
            .map(|_| self.late(&play(&mut || luck(rng, SPREAD))))
            .sum();
        let expected = play(&mut || 1.0);

        let mut workloads = vec![0.0; self.people.len()];
        let mut overrun = 0.0;
        let mut baselines_done = 0.0;
        for (person, queue) in expected.queues.iter().enumerate() {
            for &task in queue {
                let skill = self
                    .skill(person, task)
                    .expect("queues hold only skilled work");
                workloads[person] += skill.time;
                overrun += skill.overrun;
                baselines_done += self.baseline(task);
            }
        }
        let shifts = || self.people.iter().map(|person| person.shift);
        let team = workloads.iter().sum::<f64>() / shifts().sum::<f64>();
        let people_with = |test: &dyn Fn(f64) -> bool| {
            let utilizations = workloads
                .iter()
                .zip(shifts())
                .map(|(work, shift)| work / shift);
            utilizations
                .filter(|&utilization| test(utilization))
                .count() as f64
        };
        let left_over =
            || (0..self.tasks.len()).filter(|&task| expected.finishes[task].is_infinite());
        Verdict {
            late: self.late(&expected) as f64,
            late_in_play: late_in_plays as f64 / f64::from(PLAYS),
            left_over: left_over().count() as f64,
            left_over_due: left_over()
                .filter(|&task| self.tasks[task].is_pressing())
                .count() as f64,
            baselines_done,
            overrun,
            outside_band: people_with(&|used| (used - team).abs() > FAIRNESS * team + TOLERANCE),
            overloaded: people_with(&|used| used > MAX_UTILIZATION + TOLERANCE),
        }
    }

    /// Everyone works through their queue, whatever happens.
    fn follow(&self, queues: &Queues, luck: Luck) -> Play {
        let mut finishes = vec![f64::INFINITY; self.tasks.len()];
        for (person, queue) in queues.iter().enumerate() {
            let mut clock = self.people[person].start;
            for &task in queue {
                let skill = self
                    .skill(person, task)
                    .expect("queues hold only skilled work");
                clock += skill.time * luck();
                finishes[task] = clock;
            }
        }
        Play {
            queues: queues.clone(),
            finishes,
        }
    }

    fn late(&self, play: &Play) -> usize {
        let finished = self.tasks.iter().zip(&play.finishes);
        finished
            .filter(|(task, finish)| {
                task.is_pressing() && **finish > task.deadline() as f64 + TOLERANCE
            })
            .count()
    }
}
