//! How long advice and the outlook take, on an ordinary day and on one ten times as large.

use anyhow::Result;

use super::Bench;
use super::deadlines::{Day, TODAY};
use super::scale::with_due_times;
use super::table::{heading, largest, median, row};
use super::team::Size;

const TEN_TIMES: Size = Size {
    people: 10 * Size::ORDINARY.people,
    tasks: 10 * Size::ORDINARY.tasks,
    ..Size::ORDINARY
};

/// A day with due times, and the history that its times and arrivals are learned from.
pub(super) fn write_files(bench: &Bench, size: Size, seed: u64) -> Result<()> {
    let day = Day::random(&with_due_times(size), seed);
    bench.write(&day.tables()?)?;
    bench.write(&[("history.csv", day.history(seed)?)])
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
    let flags = format!("--history history.csv --types types.csv --today {TODAY}");
    for subcommand in ["advise", "outlook"] {
        for (size, days) in [(Size::ORDINARY, 5), (TEN_TIMES, 2)] {
            let mut runs = Vec::new();
            for seed in bench.seeds(days) {
                write_files(bench, size, seed)?;
                runs.push(bench.evenhand(subcommand, &flags)?);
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
