//! Days with known times and nothing due: quality against time, beside HiGHS.

mod day;
mod programme;

use std::cmp::Ordering;
use std::fs;
use std::path::Path;

use anyhow::Result;

pub(super) use self::day::Day;
use super::runs::Run;
use super::table::{heading, largest, mean, median, percent_above, row};
use super::{Bench, ShortAndLong};

/// People and tasks.
const SIZES: [(usize, usize); 3] = [(24, 200), (20, 1006), (22, 2000)];
/// HiGHS's own default.
const GAP: f64 = 1e-4;
/// Instances by Chu and Beasley (1997) and Yagiura, Ibaraki and Glover (2004).
const BEST_KNOWN: [(&str, f64); 5] = [
    ("c10200", 2806.0),
    ("d10200", 12_430.0),
    ("e20400", 44_877.0),
    ("d201600", 97_825.0),
    ("e201600", 180_645.0),
];
/// The overrun of having no valid plan, which ranks last.
const NO_PLAN: f64 = f64::INFINITY;

/// One solver on one day.
struct Side {
    overrun: ShortAndLong<f64>,
    megabytes: f64,
}

struct Contest {
    ours: Side,
    theirs: Side,
    bound: f64,
}

/// How the two solvers are run. Each is given its seconds.
struct Rivals<'a> {
    title: &'a str,
    our_seconds: ShortAndLong<f64>,
    evenhand: &'a dyn Fn(&Day, f64) -> Result<Run>,
    highs: &'a dyn Fn(f64) -> Result<Run>,
}

pub(super) fn native(bench: &Bench) -> Result<()> {
    let rivals = Rivals {
        title: "Known-times days, native",
        our_seconds: ShortAndLong {
            short: 0.25,
            long: 1.0,
        },
        evenhand: &|day, seconds| bench.plan(&format!("{} --seconds {seconds}", day.flags())),
        highs: &|seconds| bench.highs(seconds, GAP),
    };
    rivals.compare(bench)
}

pub(super) fn in_browser(bench: &Bench) -> Result<()> {
    let rivals = Rivals {
        title: "Known-times days, wasm",
        our_seconds: ShortAndLong {
            short: 0.5,
            long: 2.0,
        },
        evenhand: &|_, seconds| bench.in_node(&format!("search {seconds}")),
        highs: &|seconds| bench.in_node(&format!("highs {seconds}")),
    };
    rivals.compare(bench)
}

impl Rivals<'_> {
    fn compare(&self, bench: &Bench) -> Result<()> {
        let mut rows = Vec::new();
        for (people, tasks) in SIZES {
            let size = format!("{people} x {tasks}");
            let mut contests = Vec::new();
            for seed in bench.seeds(10) {
                let contest = self.contest(bench, &Day::random(people, tasks, seed))?;
                let ours = shown(contest.ours.overrun.long);
                let theirs = shown(contest.theirs.overrun.long);
                eprintln!("{size}, seed {seed}: Evenhand {ours}, HiGHS {theirs}");
                contests.push(contest);
            }
            rows.push(summarize(size, contests));
        }
        let times = |name, seconds: ShortAndLong<f64>| {
            format!("{name} {} s / {} s", seconds.short, seconds.long)
        };
        heading(
            self.title,
            &[
                "People x tasks",
                "Bound",
                &times("Evenhand", self.our_seconds),
                &times("HiGHS", bench.highs_seconds()),
                "Median difference",
                "Worst day",
                "Won / tied / lost",
                "Only HiGHS valid",
                "MB",
            ],
        );
        for cells in rows {
            row(&cells);
        }
        Ok(())
    }

    fn contest(&self, bench: &Bench, day: &Day) -> Result<Contest> {
        write_files(bench, day)?;
        let short = (self.evenhand)(day, self.our_seconds.short)?;
        let long = (self.evenhand)(day, self.our_seconds.long)?;
        let highs = (self.highs)(bench.highs_seconds().long)?;
        Ok(Contest {
            ours: Side {
                overrun: ShortAndLong {
                    short: day.recount(&short.result).unwrap_or(NO_PLAN),
                    long: day.recount(&long.result).unwrap_or(NO_PLAN),
                },
                // In the browser, the page's memory counts, and not its driver's.
                megabytes: long.result["megabytes"].as_f64().unwrap_or(long.megabytes),
            },
            theirs: Side {
                overrun: ShortAndLong {
                    short: highs
                        .best_by(bench.highs_seconds().short)
                        .unwrap_or(NO_PLAN),
                    long: highs.best_by(f64::INFINITY).unwrap_or(NO_PLAN),
                },
                megabytes: highs.megabytes,
            },
            bound: long.figure("bound_seconds"),
        })
    }
}

fn write_files(bench: &Bench, day: &Day) -> Result<()> {
    bench.write(&day.tables()?)?;
    bench.write(&[("day.lp", programme::text(day)?)])
}

fn shown(overrun: f64) -> String {
    if overrun.is_finite() {
        format!("{overrun:.0}")
    } else {
        "none".into()
    }
}

/// Medians are over the days on which either has a valid plan.
fn summarize(size: String, mut contests: Vec<Contest>) -> Vec<String> {
    contests.retain(|contest| contest.ours.overrun.long.min(contest.theirs.overrun.long) < NO_PLAN);
    let middle = |figure: fn(&Contest) -> f64| shown(median(contests.iter().map(figure)));
    let pair = |first, second| format!("{} / {}", middle(first), middle(second));
    let finals = || {
        contests
            .iter()
            .map(|contest| (contest.ours.overrun.long, contest.theirs.overrun.long))
    };
    let differences = || {
        finals()
            .filter(|(ours, theirs)| ours.is_finite() && theirs.is_finite())
            .map(|(ours, theirs)| percent_above(ours, theirs))
    };
    let days = |outcome| {
        finals()
            .filter(|(ours, theirs)| ours.total_cmp(theirs) == outcome)
            .count()
    };
    vec![
        size,
        middle(|contest| contest.bound),
        pair(
            |contest| contest.ours.overrun.short,
            |contest| contest.ours.overrun.long,
        ),
        pair(
            |contest| contest.theirs.overrun.short,
            |contest| contest.theirs.overrun.long,
        ),
        format!("{:+.2}%", median(differences())),
        format!("{:+.2}%", largest(differences())),
        format!(
            "{} / {} / {}",
            days(Ordering::Less),
            days(Ordering::Equal),
            days(Ordering::Greater)
        ),
        finals()
            .filter(|(ours, _)| *ours == NO_PLAN)
            .count()
            .to_string(),
        pair(
            |contest| contest.ours.megabytes,
            |contest| contest.theirs.megabytes,
        ),
    ]
}

pub(super) fn assignment_instances(bench: &Bench, folder: &Path) -> Result<()> {
    let seconds = if bench.options.quick { 2.0 } else { 10.0 };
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
    for (name, best) in BEST_KNOWN {
        let file = folder.join(name);
        if !file.exists() {
            continue;
        }
        let day = Day::from_assignment_instance(&fs::read_to_string(file)?)?;
        write_files(bench, &day)?;
        let mut ours = Vec::new();
        for seed in bench.seeds(3) {
            let run = bench.plan(&format!(
                "{} --seconds {seconds} --seed {seed}",
                day.flags()
            ))?;
            ours.push(day.recount(&run.result).unwrap_or(NO_PLAN));
        }
        let theirs = bench.highs(seconds, GAP)?.best_by(f64::INFINITY);
        let by_seed: Vec<String> = ours.iter().copied().map(shown).collect();
        let above = mean(ours.iter().map(|&overrun| percent_above(overrun, best)));
        row(&[
            name.into(),
            best.to_string(),
            by_seed.join(", "),
            format!("{above:.3}%"),
            shown(theirs.unwrap_or(NO_PLAN)),
        ]);
    }
    Ok(())
}
