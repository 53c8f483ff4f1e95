//! Made-up days with staggered shifts, uncertain times and due times. Moments are seconds after today's midnight.

use std::fmt::Write;

use anyhow::Result;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use crate::bench::random::{draw_type, pick, scatter};

pub(in crate::bench) const TODAY: &str = "2026-03-17";
const MONTH: &str = "2026-03";
const DAY_OF_MONTH: i64 = 17;

const MINUTE: i64 = 60;
const HOUR: i64 = 60 * MINUTE;
pub(super) const MIDNIGHT: i64 = 24 * HOUR;

/// Evenhand's default limits.
pub(super) const MAX_UTILIZATION: f64 = 0.9;
pub(super) const FAIRNESS: f64 = 0.2;
/// The standard deviation of the logarithm of a task's time.
pub(super) const SPREAD: f64 = 0.5;
pub(super) const LOWEST_PRIORITY: u8 = 3;

const START_HOURS: [i64; 5] = [7, 8, 9, 9, 11];
const PRIORITIES: [u8; 10] = [1, 2, 2, 2, 3, 3, 3, 3, 3, 3];
const OVERDUE_SHARE: f64 = 0.08;
const FIRST_DUE: i64 = 8 * HOUR + 30 * MINUTE;
const CLOSE_OF_BUSINESS: i64 = 17 * HOUR;

/// What a day is made from.
#[derive(Clone, Copy)]
pub(in crate::bench) struct Shape {
    pub(in crate::bench) people: usize,
    pub(in crate::bench) types: usize,
    pub(in crate::bench) tasks: usize,
    /// All baselines, over all shifts.
    pub(in crate::bench) load: f64,
    /// The baselines that are due today, over all shifts.
    pub(in crate::bench) load_due: f64,
    /// Due times are multiples of so many minutes.
    pub(in crate::bench) due_step: i64,
}

pub(super) struct Person {
    pub(super) start: f64,
    pub(super) shift: f64,
}

pub(super) struct Task {
    pub(super) task_type: usize,
    pub(super) priority: u8,
    due: i64,
}

/// What to expect when one person does a task of one type.
#[derive(Clone, Copy)]
pub(super) struct Skill {
    pub(super) time: f64,
    pub(super) overrun: f64,
    miss_chance: f64,
}

pub(in crate::bench) struct Day {
    pub(super) people: Vec<Person>,
    pub(super) tasks: Vec<Task>,
    pub(super) baselines: Vec<f64>,
    /// By person, then by type.
    pub(super) skills: Vec<Vec<Option<Skill>>>,
}

/// A time's standard deviation, over its mean.
pub(super) fn variation() -> f64 {
    (SPREAD * SPREAD).exp_m1().sqrt()
}

impl Task {
    fn random(rng: &mut Pcg32, shape: &Shape) -> Self {
        let due = if !rng.random_bool((shape.load_due / shape.load).min(1.0)) {
            rng.random_range(1..=5) * MIDNIGHT + CLOSE_OF_BUSINESS
        } else if rng.random_bool(OVERDUE_SHARE) {
            CLOSE_OF_BUSINESS - MIDNIGHT
        } else {
            let step = shape.due_step * MINUTE;
            FIRST_DUE + step * rng.random_range(0..=(CLOSE_OF_BUSINESS - FIRST_DUE) / step)
        };
        Self {
            task_type: draw_type(rng, shape.types),
            priority: pick(rng, &PRIORITIES),
            due,
        }
    }

    /// What it is judged by: an overdue task has until midnight.
    pub(super) fn deadline(&self) -> i64 {
        if self.due < 0 { MIDNIGHT } else { self.due }
    }

    pub(super) fn is_pressing(&self) -> bool {
        self.due <= MIDNIGHT
    }

    fn due_text(&self) -> String {
        let day = DAY_OF_MONTH + self.due.div_euclid(MIDNIGHT);
        let time = self.due.rem_euclid(MIDNIGHT);
        format!(
            "{MONTH}-{day} {:02}:{:02}",
            time / HOUR,
            time % HOUR / MINUTE
        )
    }
}

impl Skill {
    /// Integrates a log-normal time with this mean over its tail above the baseline.
    fn new(time: f64, baseline: f64) -> Self {
        const SLICE: f64 = 0.01;
        const TAIL_END: f64 = 8.0;
        let median = time * (-SPREAD * SPREAD / 2.0).exp();
        let mut overrun = 0.0;
        let mut miss_chance = 0.0;
        let mut score = (baseline / median).ln() / SPREAD + SLICE / 2.0;
        while score < TAIL_END {
            let chance = SLICE * (-score * score / 2.0).exp() / std::f64::consts::TAU.sqrt();
            miss_chance += chance;
            overrun += chance * (median * (SPREAD * score).exp() - baseline);
            score += SLICE;
        }
        Self {
            time,
            overrun: (overrun * 10.0).round() / 10.0,
            miss_chance: miss_chance.min(1.0),
        }
    }
}

impl Day {
    pub(in crate::bench) fn random(shape: &Shape, seed: u64) -> Self {
        let rng = &mut Pcg32::seed_from_u64(seed * 1_000_003 + shape.tasks as u64);
        let person = |index: usize| {
            let hours = if index % 5 == 4 { 4 } else { 8 };
            Person {
                start: (pick(rng, &START_HOURS) * HOUR) as f64,
                shift: (hours * HOUR) as f64,
            }
        };
        let people: Vec<Person> = (0..shape.people).map(person).collect();
        let tasks: Vec<Task> = (0..shape.tasks).map(|_| Task::random(rng, shape)).collect();

        let sizes: Vec<f64> = (0..shape.types)
            .map(|_| rng.random_range(1.0..6.0))
            .collect();
        let shifts: f64 = people.iter().map(|person| person.shift).sum();
        let work: f64 = tasks.iter().map(|task| sizes[task.task_type]).sum();
        let unit = shape.load * shifts / work;
        let baselines: Vec<f64> = sizes.iter().map(|size| (size * unit).round()).collect();

        let skills = (0..shape.people).map(|person| random_skills(rng, person, &baselines));
        Self {
            skills: skills.collect(),
            people,
            tasks,
            baselines,
        }
    }

    pub(super) fn skill(&self, person: usize, task: usize) -> Option<Skill> {
        self.skills[person][self.tasks[task].task_type]
    }

    pub(super) fn baseline(&self, task: usize) -> f64 {
        self.baselines[self.tasks[task].task_type]
    }

    /// Each file's name and text.
    pub(in crate::bench) fn tables(&self) -> Result<[(&'static str, String); 4]> {
        let mut tasks = "task,type,priority,due\n".to_owned();
        for (index, task) in self.tasks.iter().enumerate() {
            let due = task.due_text();
            writeln!(
                tasks,
                "T{index},K{},{},{due}",
                task.task_type, task.priority
            )?;
        }
        let mut team = "person,start,shift_seconds\n".to_owned();
        for (index, person) in self.people.iter().enumerate() {
            let hour = person.start as i64 / HOUR;
            writeln!(team, "P{index},{hour:02}:00,{}", person.shift)?;
        }
        let mut types = "type,baseline_seconds\n".to_owned();
        for (index, baseline) in self.baselines.iter().enumerate() {
            writeln!(types, "K{index},{baseline}")?;
        }
        let mut times =
            "type,person,time_seconds,overrun_seconds,miss_chance,deviation_seconds\n".to_owned();
        for (person, skills) in self.skills.iter().enumerate() {
            for (task_type, skill) in skills.iter().enumerate() {
                let Some(Skill {
                    time,
                    overrun,
                    miss_chance,
                }) = skill
                else {
                    continue;
                };
                let deviation = time * variation();
                writeln!(
                    times,
                    "K{task_type},P{person},{time},{overrun},{miss_chance:.4},{deviation:.0}"
                )?;
            }
        }
        Ok([
            ("tasks.csv", tasks),
            ("team.csv", team),
            ("types.csv", types),
            ("times.csv", times),
        ])
    }
}

/// Everyone knows every fourth type, so that no type is left without people, and some others by chance.
fn random_skills(rng: &mut Pcg32, person: usize, baselines: &[f64]) -> Vec<Option<Skill>> {
    let pace = 0.905 * scatter(rng, 0.22);
    let skill = |(task_type, &baseline): (usize, &f64)| {
        let is_skilled = (person + task_type).is_multiple_of(4) || rng.random_bool(0.4);
        let time = (baseline * pace * scatter(rng, 0.2)).round().max(1.0);
        is_skilled.then(|| Skill::new(time, baseline))
    };
    baselines.iter().enumerate().map(skill).collect()
}

#[cfg(test)]
mod tests {
    use super::Skill;

    #[test]
    fn a_time_equal_to_its_baseline_overruns_by_the_closed_form() {
        // With z = spread / 2, the chance is 1 - Phi(z) and the overrun is the mean times 2 Phi(z) - 1.
        let skill = Skill::new(1000.0, 1000.0);
        assert!((skill.miss_chance - 0.4013).abs() < 1e-4);
        assert_eq!(skill.overrun, 197.4);
    }
}
