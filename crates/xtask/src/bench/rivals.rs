//! Quality against time, beside HiGHS.

use std::fs;
use std::path::Path;

use anyhow::Result;

use super::day::Day;
use super::runs::Run;
use super::{Bench, heading, median};

const SIZES: [(usize, usize); 3] = [(24, 200), (20, 1006), (22, 2000)];
/// Instances by Chu and Beasley (1997) and Yagiura, Ibaraki and Glover (2004).
const BEST_KNOWN: [(&str, f64); 5] = [
    ("c10200", 2806.0),
    ("d10200", 12_430.0),
    ("e20400", 44_877.0),
    ("d201600", 97_825.0),
    ("e201600", 180_645.0),
];

/// One day's overruns, each `None` without a valid plan: Evenhand's and HiGHS's, each at its shorter and longer time.
struct Contest {
    ours: [Option<f64>; 2],
    theirs: [Option<f64>; 2],
    bound: f64,
    megabytes: [f64; 2],
}

fn above(ours: f64, theirs: f64) -> f64 {
    (ours / theirs - 1.0) * 100.0
}

fn shown(overrun: Option<f64>) -> String {
    overrun
        .filter(|overrun| overrun.is_finite())
        .map_or("none".into(), |overrun| format!("{overrun:.0}"))
}

impl Bench {
    fn highs_seconds(&self) -> [f64; 2] {
        if self.quick {
            [1.0, 10.0]
        } else {
            [10.0, 60.0]
        }
    }

    /// `ours` runs Evenhand for so many seconds, and `theirs` HiGHS.
    fn contests(
        &self,
        title: &str,
        budgets: [f64; 2],
        ours: &dyn Fn(&Day, f64) -> Result<Run>,
        theirs: &dyn Fn(f64) -> Result<Run>,
    ) -> Result<()> {
        let [soon, late] = self.highs_seconds();
        let times = [
            format!("Evenhand {} s / {} s", budgets[0], budgets[1]),
            format!("HiGHS {soon} s / {late} s"),
        ];
        let columns = [
            "People x tasks",
            "Bound",
            &times[0],
            &times[1],
            "Median difference",
            "Worst day",
            "Won / tied / lost",
            "Only HiGHS valid",
            "MB",
        ];
        let mut rows = Vec::new();
        for (people, tasks) in SIZES {
            let mut contests = Vec::new();
            for seed in 1..=if self.quick { 1 } else { 10 } {
                let day = Day::random(people, tasks, seed);
                day.write_tables(&self.folder)?;
                day.write_programme(&self.folder)?;
                let ([short, long], rival) = (
                    [ours(&day, budgets[0])?, ours(&day, budgets[1])?],
                    theirs(late)?,
                );
                let contest = Contest {
                    ours: [day.recount(&short.result), day.recount(&long.result)],
                    theirs: [rival.best_by(soon), rival.best_by(f64::INFINITY)],
                    bound: long.result["bound_seconds"].as_f64().unwrap_or(0.0),
                    megabytes: [
                        long.result["megabytes"].as_f64().unwrap_or(long.megabytes),
                        rival.megabytes,
                    ],
                };
                eprintln!(
                    "{people} x {tasks}, seed {seed}: Evenhand {}, HiGHS {}",
                    shown(contest.ours[1]),
                    shown(contest.theirs[1])
                );
                contests.push(contest);
            }
            rows.push(format!("| {people} x {tasks} | {} |", summarize(&contests)));
        }
        heading(title, &columns);
        println!("{}", rows.join("\n"));
        Ok(())
    }
}

/// Medians are over the days on which either has a valid plan, and having none ranks last.
fn summarize(contests: &[Contest]) -> String {
    let decided: Vec<&Contest> = contests
        .iter()
        .filter(|contest| contest.ours[1].or(contest.theirs[1]).is_some())
        .collect();
    let middle = |of: &dyn Fn(&Contest) -> Option<f64>| {
        shown(Some(median(
            decided
                .iter()
                .map(|contest| of(contest).unwrap_or(f64::INFINITY)),
        )))
    };
    let pair = |of: &dyn Fn(&Contest, usize) -> Option<f64>| {
        format!(
            "{} / {}",
            middle(&|contest| of(contest, 0)),
            middle(&|contest| of(contest, 1))
        )
    };
    let differences: Vec<f64> = decided
        .iter()
        .filter_map(|contest| Some(above(contest.ours[1]?, contest.theirs[1]?)))
        .collect();
    let count = |wanted| {
        let ranked = decided.iter().map(|contest| {
            [contest.ours[1], contest.theirs[1]].map(|overrun| overrun.unwrap_or(f64::INFINITY))
        });
        ranked
            .filter(|[ours, theirs]| ours.total_cmp(theirs) as i8 == wanted)
            .count()
    };
    let cells = [
        middle(&|contest| Some(contest.bound)),
        pair(&|contest, time| contest.ours[time]),
        pair(&|contest, time| contest.theirs[time]),
        format!("{:+.2}%", median(differences.iter().copied())),
        format!(
            "{:+.2}%",
            differences.iter().copied().fold(f64::NAN, f64::max)
        ),
        format!("{} / {} / {}", count(-1), count(0), count(1)),
        decided
            .iter()
            .filter(|contest| contest.ours[1].is_none())
            .count()
            .to_string(),
        pair(&|contest, side| Some(contest.megabytes[side])),
    ];
    cells.join(" | ")
}

pub(super) fn native(bench: &Bench) -> Result<()> {
    let ours = |day: &Day, seconds| {
        bench.evenhand(&format!(
            "--times times.csv {} --seconds {seconds}",
            day.flags()
        ))
    };
    bench.contests("Known-times days, native", [0.25, 1.0], &ours, &|seconds| {
        bench.highs(seconds)
    })
}

pub(super) fn in_browser(bench: &Bench) -> Result<()> {
    let ours = |_: &Day, seconds| bench.in_node(&format!("search {seconds}"));
    bench.contests("Known-times days, wasm", [0.5, 2.0], &ours, &|seconds| {
        bench.in_node(&format!("highs {seconds}"))
    })
}

pub(super) fn assignment_instances(bench: &Bench, folder: &Path) -> Result<()> {
    let (seconds, seeds) = if bench.quick { (2.0, 1) } else { (10.0, 3) };
    heading(
        &format!("Generalized assignment instances at {seconds} s"),
        &[
            "Instance",
            "Best known",
            "Evenhand, by seed",
            "Mean above",
            "HiGHS",
        ],
    );
    for (name, best) in BEST_KNOWN
        .into_iter()
        .filter(|(name, _)| folder.join(name).exists())
    {
        let day = Day::from_assignment_instance(&fs::read_to_string(folder.join(name))?)?;
        day.write_tables(&bench.folder)?;
        day.write_programme(&bench.folder)?;
        let run = |seed| {
            Ok(day.recount(
                &bench
                    .evenhand(&format!(
                        "--times times.csv {} --seconds {seconds} --seed {seed}",
                        day.flags()
                    ))?
                    .result,
            ))
        };
        let ours: Vec<Option<f64>> = (1..=seeds).map(run).collect::<Result<_>>()?;
        let mean = ours
            .iter()
            .map(|overrun| above(overrun.unwrap_or(f64::INFINITY), best))
            .sum::<f64>()
            / f64::from(seeds);
        let (each, theirs) = (
            ours.into_iter().map(shown).collect::<Vec<_>>(),
            shown(bench.highs(seconds)?.best_by(f64::INFINITY)),
        );
        println!(
            "| {name} | {best} | {} | {mean:.3}% | {theirs} |",
            each.join(", ")
        );
    }
    Ok(())
}
