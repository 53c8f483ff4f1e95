//! Made-up days with a time for each task and person, and a recount of plans for them that owes nothing to the product.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

const TYPES: usize = 12;

pub(super) struct Day {
    baselines: Vec<f64>,
    shifts: Vec<f64>,
    /// By task: each skilled person, with their time and overrun.
    offers: Vec<Vec<(usize, f64, f64)>>,
    /// Every limit but the miss rate, or else the shifts alone.
    all_limits: bool,
}

/// Log-normal around 1.
pub(super) fn scatter(rng: &mut Pcg32, spread: f64) -> f64 {
    let normal = (-2.0 * (1.0 - rng.random::<f64>()).ln()).sqrt()
        * (std::f64::consts::TAU * rng.random::<f64>()).cos();
    (spread * normal).exp()
}

/// A team with uneven skills and speeds, in which every fifth person works half days.
pub(super) struct Team {
    pub(super) baselines: Vec<f64>,
    /// By type and person: the usual time, for those with the skill.
    pub(super) times: Vec<Vec<Option<f64>>>,
}

impl Team {
    pub(super) fn new(rng: &mut Pcg32, people: usize, types: usize) -> Self {
        let baselines: Vec<f64> = (0..types)
            .map(|_| rng.random_range(120..=900u32).into())
            .collect();
        let paces: Vec<f64> = (0..people).map(|_| 1.08 * scatter(rng, 0.25)).collect();
        let mut time = |kind: usize, person: usize| {
            let skilled = (person + kind).is_multiple_of(4) || rng.random_bool(0.45);
            skilled.then(|| baselines[kind] * paces[person] * scatter(rng, 0.2))
        };
        let times = (0..types)
            .map(|kind| (0..people).map(|person| time(kind, person)).collect())
            .collect();
        Self { baselines, times }
    }

    /// The first types are the commonest.
    pub(super) fn draw_type(&self, rng: &mut Pcg32) -> usize {
        (2.0 * (self.baselines.len() as f64 / 2.0 + 1.0).powf(rng.random())) as usize - 2
    }

    /// Shifts that these baselines fill to 80%.
    pub(super) fn shifts(&self, baselines: f64) -> Vec<f64> {
        let shares =
            || (0..self.times[0].len()).map(|person| if person % 5 == 4 { 0.5 } else { 1.0 });
        let full = baselines / 0.8 / shares().sum::<f64>();
        shares().map(|share| (share * full).round()).collect()
    }
}

pub(super) fn team_file(shifts: &[f64]) -> String {
    shifts
        .iter()
        .enumerate()
        .fold("person,shift_seconds\n".into(), |text, (person, shift)| {
            text + &format!("P{person},{shift}\n")
        })
}

impl Day {
    pub(super) fn random(people: usize, tasks: usize, seed: u64) -> Self {
        let rng = &mut Pcg32::seed_from_u64(seed * 1_000_003 + tasks as u64);
        let team = Team::new(rng, people, TYPES);
        let (mut baselines, mut offers) = (Vec::new(), Vec::new());
        for _ in 0..tasks {
            let (kind, size) = (team.draw_type(rng), scatter(rng, 0.3));
            let offer = |(person, usual): (usize, &Option<f64>)| {
                let time = ((*usual)? * size * scatter(rng, 0.1)).round().max(1.0);
                Some((person, time, (time - team.baselines[kind]).max(0.0)))
            };
            offers.push(
                team.times[kind]
                    .iter()
                    .enumerate()
                    .filter_map(offer)
                    .collect(),
            );
            baselines.push(team.baselines[kind]);
        }
        Self {
            shifts: team.shifts(baselines.iter().sum()),
            baselines,
            offers,
            all_limits: true,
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
        let (people, tasks) = (people as usize, tasks as usize);
        let shifts = rest
            .get(2 * people * tasks..)
            .context("the instance is cut short")?
            .to_vec();
        let offers = |task| {
            (0..people)
                .map(|person| {
                    (
                        person,
                        rest[(people + person) * tasks + task],
                        rest[person * tasks + task],
                    )
                })
                .collect()
        };
        Ok(Self {
            baselines: vec![1.0; tasks],
            shifts,
            offers: (0..tasks).map(offers).collect(),
            all_limits: false,
        })
    }

    pub(super) fn flags(&self) -> &'static str {
        if self.all_limits {
            "--min-utilization 0.6 --fairness 0.1 --max-productivity 1.3"
        } else {
            "--max-utilization 1 --fairness off"
        }
    }

    pub(super) fn write_tables(&self, folder: &Path) -> Result<()> {
        let mut tasks = "task,type,baseline_seconds\n".to_owned();
        let mut times = "task,person,time_seconds,overrun_seconds\n".to_owned();
        for (task, offers) in self.offers.iter().enumerate() {
            writeln!(tasks, "T{task},work,{}", self.baselines[task])?;
            for (person, time, overrun) in offers {
                writeln!(times, "T{task},P{person},{time},{overrun}")?;
            }
        }
        for (name, text) in [
            ("tasks.csv", tasks),
            ("times.csv", times),
            ("team.csv", team_file(&self.shifts)),
        ] {
            fs::write(folder.join(name), text)?;
        }
        Ok(())
    }

    /// The integer programme, with every limit hard.
    pub(super) fn write_programme(&self, folder: &Path) -> Result<()> {
        let pairs = || {
            self.offers
                .iter()
                .enumerate()
                .flat_map(|(task, offers)| offers.iter().map(move |&offer| (task, offer)))
        };
        let sum = |wanted: &dyn Fn(usize, (usize, f64, f64)) -> Option<f64>| -> String {
            pairs()
                .filter_map(|(task, offer)| {
                    Some(format!(" + {} x{task}_{}\n", wanted(task, offer)?, offer.0))
                })
                .collect()
        };
        let mut text = format!(
            "Minimize\n{}Subject To\n",
            sum(&|_, (.., overrun)| Some(overrun))
        );
        for (task, offers) in self.offers.iter().enumerate() {
            writeln!(
                text,
                "{} = 1",
                offers
                    .iter()
                    .map(|(person, ..)| format!(" + x{task}_{person}"))
                    .collect::<String>()
            )?;
        }
        let mut bounds = "Bounds\n".to_owned();
        for (own, shift) in self.shifts.iter().enumerate() {
            writeln!(
                text,
                "{} - w{own} = 0",
                sum(&|_, (person, time, _)| (person == own).then_some(time))
            )?;
            if self.all_limits {
                writeln!(
                    text,
                    "{} - 1.3 w{own} <= 0",
                    sum(&|task, (person, ..)| (person == own).then(|| self.baselines[task]))
                )?;
                writeln!(
                    text,
                    " w{own} - {} team <= 0\n w{own} - {} team >= 0",
                    1.1 * shift,
                    0.9 * shift
                )?;
            }
            let (least, most) = if self.all_limits {
                (0.6, 0.9)
            } else {
                (0.0, 1.0)
            };
            writeln!(bounds, " {} <= w{own} <= {}", least * shift, most * shift)?;
        }
        let workloads: String = (0..self.shifts.len())
            .map(|person| format!(" + w{person}"))
            .collect();
        let names: String = pairs()
            .map(|(task, (person, ..))| format!(" x{task}_{person}\n"))
            .collect();
        write!(
            text,
            "{workloads} - {} team = 0\n{bounds}Binary\n{names}End\n",
            self.shifts.iter().sum::<f64>()
        )?;
        Ok(fs::write(folder.join("day.lp"), text)?)
    }

    /// The overrun of a result's assignments, or `None` if they lose a task or break a limit.
    pub(super) fn recount(&self, result: &serde_json::Value) -> Option<f64> {
        let assignments = result["assignments"]
            .as_array()
            .filter(|all| all.len() == self.offers.len())?;
        let (mut loads, mut total) = (vec![(0.0, 0.0); self.shifts.len()], 0.0);
        for (task, assignment) in assignments.iter().enumerate() {
            let person: usize = assignment["person"]
                .as_str()
                .filter(|_| assignment["task"] == format!("T{task}"))?[1..]
                .parse()
                .ok()?;
            let (_, time, overrun) = self.offers[task].iter().find(|offer| offer.0 == person)?;
            loads[person] = (
                loads[person].0 + time,
                loads[person].1 + self.baselines[task],
            );
            total += overrun;
        }
        let team = loads.iter().map(|load| load.0).sum::<f64>() / self.shifts.iter().sum::<f64>();
        let holds = |(&(work, baselines), shift): (&(f64, f64), &f64)| {
            let used = work / shift;
            let excesses = [
                used - 0.9,
                0.6 - used,
                (used - team).abs() - 0.1 * team,
                (baselines - 1.3 * work) / shift,
            ];
            if self.all_limits {
                excesses.iter().all(|&excess| excess < 1e-9)
            } else {
                used <= 1.0
            }
        };
        loads.iter().zip(&self.shifts).all(holds).then_some(total)
    }
}
