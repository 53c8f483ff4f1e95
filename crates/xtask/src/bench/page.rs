//! What a lead waits for in the page.

use anyhow::Result;

use super::deadlines::{Day, TODAY};
use super::scale::with_due_times;
use super::table::{heading, largest, median, row};
use super::team::Size;
use super::{Bench, advice};

enum Files {
    NothingDue(Size),
    DueTimes(Size),
    DueTimesAndHistory(Size),
}

impl Files {
    fn write(&self, bench: &Bench, seed: u64) -> Result<()> {
        match *self {
            Self::NothingDue(size) => bench.write(&size.tables(seed)?),
            Self::DueTimes(size) => {
                bench.write(&Day::random(&with_due_times(size), seed).tables()?)
            }
            Self::DueTimesAndHistory(size) => {
                advice::write_files(bench, &with_due_times(size), seed)
            }
        }
    }
}

struct Measurement {
    name: &'static str,
    files: Files,
    /// For `tests/bench/measure.js`: what to do, and the tables to load beside the tasks and the team.
    arguments: &'static str,
    runs: u64,
}

const fn history_of(history_rows: usize) -> Files {
    Files::NothingDue(Size {
        people: 200,
        types: 30,
        tasks: 1,
        history_rows,
    })
}

const MEASUREMENTS: [Measurement; 13] = [
    Measurement {
        name: "Opening the file",
        files: history_of(0),
        arguments: "open",
        runs: 5,
    },
    Measurement {
        name: "Click to plan, 25 x 1,000 from a history",
        files: Files::NothingDue(Size::ORDINARY),
        arguments: "click history.csv",
        runs: 10,
    },
    Measurement {
        name: "Click to plan, 25 x 1,000 with due times",
        files: Files::DueTimes(Size::ORDINARY),
        arguments: "click times.csv,types.csv",
        runs: 10,
    },
    Measurement {
        name: "Click to re-plan with 1% more tasks",
        files: Files::NothingDue(Size::ORDINARY),
        arguments: "replan history.csv",
        runs: 5,
    },
    Measurement {
        name: "Loading a history of 100,000 rows",
        files: history_of(100_000),
        arguments: "load",
        runs: 3,
    },
    Measurement {
        name: "Loading a history of 1,000,000 rows",
        files: history_of(1_000_000),
        arguments: "load",
        runs: 3,
    },
    Measurement {
        name: "Click to plan, 200 x 30,000",
        files: Files::NothingDue(Size::LARGE),
        arguments: "click times.csv",
        runs: 3,
    },
    Measurement {
        name: "Click to plan, 2,000 x 300,000",
        files: Files::NothingDue(Size::HUGE),
        arguments: "click times.csv",
        runs: 3,
    },
    Measurement {
        name: "Sorting the 300,000 rows",
        files: Files::NothingDue(Size::HUGE),
        arguments: "sort times.csv",
        runs: 1,
    },
    Measurement {
        name: "Advice, 25 x 1,000",
        files: Files::DueTimesAndHistory(Size::ORDINARY),
        arguments: "advice history.csv,types.csv",
        runs: 3,
    },
    Measurement {
        name: "Advice, 250 x 10,000",
        files: Files::DueTimesAndHistory(advice::TEN_TIMES),
        arguments: "advice history.csv,types.csv",
        runs: 1,
    },
    Measurement {
        name: "Outlook, 25 x 1,000",
        files: Files::DueTimesAndHistory(Size::ORDINARY),
        arguments: "outlook history.csv,types.csv",
        runs: 3,
    },
    Measurement {
        name: "Outlook, 250 x 10,000",
        files: Files::DueTimesAndHistory(advice::TEN_TIMES),
        arguments: "outlook history.csv,types.csv",
        runs: 1,
    },
];

pub(super) fn run(bench: &Bench) -> Result<()> {
    heading(
        "In the page, in Chromium",
        &[
            "What",
            "Runs",
            "Median seconds",
            "Worst seconds",
            "Longest freeze, ms",
            "Most MB",
        ],
    );
    for measurement in MEASUREMENTS {
        let mut runs = Vec::new();
        for seed in bench.seeds(measurement.runs) {
            measurement.files.write(bench, seed)?;
            runs.push(bench.in_node(&format!("{} --today {TODAY}", measurement.arguments))?);
        }
        let figures = |name| runs.iter().map(move |run| run.figure(name));
        row(&[
            measurement.name.into(),
            runs.len().to_string(),
            format!("{:.2}", median(figures("seconds"))),
            format!("{:.2}", largest(figures("seconds"))),
            format!("{:.0}", largest(figures("freeze"))),
            format!("{:.0}", largest(figures("megabytes"))),
        ]);
    }
    Ok(())
}
