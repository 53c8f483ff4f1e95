//! How long advice and the outlook take, on an ordinary day and on one ten times as large.

use anyhow::Result;
use serde_json::Value;

use super::Bench;
use super::deadlines::{Day, Shape, TODAY};
use super::scale::with_due_times;
use super::table::{heading, largest, median, row};
use super::team::Size;

pub(super) const TEN_TIMES: Size = Size {
    people: 10 * Size::ORDINARY.people,
    tasks: 10 * Size::ORDINARY.tasks,
    ..Size::ORDINARY
};

/// A day with due times, and the history that its times and arrivals are learned from.
pub(super) fn write_files(bench: &Bench, shape: &Shape, seed: u64) -> Result<()> {
    let day = Day::random(shape, seed);
    bench.write(&day.tables()?)?;
    bench.write(&[("history.csv", day.history(seed)?)])
}

fn flags() -> String {
    format!("--history history.csv --types types.csv --today {TODAY}")
}

pub(super) fn run(bench: &Bench) -> Result<()> {
    heading(
        "Advice and the outlook, native, from files to output",
        &[
            "Command",
            "People x tasks",
            "Runs",
            "Median seconds",
            "Worst seconds",
            "Most MB",
        ],
    );
    for subcommand in ["advise", "outlook"] {
        for (size, days) in [(Size::ORDINARY, 5), (TEN_TIMES, 2)] {
            let mut runs = Vec::new();
            for seed in bench.seeds(days) {
                write_files(bench, &with_due_times(size), seed)?;
                runs.push(bench.evenhand(subcommand, &flags())?);
            }
            row(&[
                subcommand.into(),
                format!("{} x {}", size.people, size.tasks),
                runs.len().to_string(),
                format!("{:.2}", median(runs.iter().map(|run| run.seconds))),
                format!("{:.2}", largest(runs.iter().map(|run| run.seconds))),
                format!("{:.0}", largest(runs.iter().map(|run| run.megabytes))),
            ]);
        }
    }
    Ok(())
}

/// Advice plans only the pairs of person and type that an estimate picks. This sets its best against the best of all.
pub(super) fn screening(bench: &Bench) -> Result<()> {
    heading(
        "What the screening of training misses, at 25 x 1,000: changes in late tasks / left-over work, s / overrun, s",
        &[
            "Day",
            "Pairs planned",
            "Best of those",
            "Best of all",
            "Its rank among all",
        ],
    );
    let busy = with_due_times(Size::ORDINARY);
    let short = Shape {
        load: 1.3,
        load_due: 1.0,
        ..busy
    };
    for (name, shape) in [("busy", busy), ("short", short)] {
        for seed in bench.seeds(3) {
            write_files(bench, &shape, seed)?;
            let screened = bench.evenhand("advise", &flags())?.result;
            let all_pairs = format!("{} --pairs {}", flags(), screened["pairs"]);
            let whole = bench.evenhand("advise", &all_pairs)?.result;
            let best = &screened["training"][0];
            let is_the_same =
                |other: &Value| other["person"] == best["person"] && other["type"] == best["type"];
            let rank = whole["training"]
                .as_array()
                .and_then(|listed| listed.iter().position(is_the_same));
            row(&[
                format!("{name} {seed}"),
                format!("{} of {}", screened["pairs_planned"], screened["pairs"]),
                changes(best),
                changes(&whole["training"][0]),
                rank.map_or("not listed".into(), |rank| (rank + 1).to_string()),
            ]);
        }
    }
    Ok(())
}

fn changes(training: &Value) -> String {
    if training.is_null() {
        return "none".into();
    }
    let change = |name: &str| format!("{:+.0}", training[name].as_f64().unwrap_or(f64::NAN));
    [
        "late_change",
        "left_over_change_seconds",
        "overrun_change_seconds",
    ]
    .map(change)
    .join(" / ")
}
