//! Time and memory from files to output, at full size and at a tenth of it.

use anyhow::Result;

use super::deadlines::{self, Shape};
use super::runs::Run;
use super::table::{heading, largest, median, percent_above, row};
use super::team::Size;
use super::{Bench, known_times};

/// A busy day whose due times are to the minute, so that few tasks are alike.
pub(super) fn with_due_times(size: Size) -> Shape {
    Shape {
        people: size.people,
        types: size.types,
        tasks: size.tasks,
        load: 0.8,
        load_due: 0.7,
        due_step: 1,
    }
}

pub(super) fn run(bench: &Bench) -> Result<()> {
    heading(
        "From files to output, native, with the default budget",
        &[
            "Day",
            "Median seconds",
            "Worst seconds",
            "Most MB",
            "Valid plans",
            "Most late",
            "Most above the bound",
        ],
    );
    print_row(bench, "100 x 20,000, times by task", &|seed| {
        let day = known_times::Day::random(100, 20_000, seed);
        bench.write(&day.tables()?)?;
        bench.plan(&day.flags())
    })?;
    for (name, size, flags) in [
        (
            "25 x 1,000, from a history of 30,000",
            Size::ORDINARY,
            "--history history.csv",
        ),
        (
            "200 x 30,000, times by type",
            Size::LARGE,
            "--times times.csv",
        ),
        (
            "2,000 x 300,000, times by type",
            Size::HUGE,
            "--times times.csv",
        ),
    ] {
        print_row(bench, name, &|seed| {
            bench.write(&size.tables(seed)?)?;
            bench.plan(flags)
        })?;
    }
    for (name, size) in [
        ("25 x 1,000, with due times", Size::ORDINARY),
        ("200 x 30,000, with due times", Size::LARGE),
        ("2,000 x 300,000, with due times", Size::HUGE),
    ] {
        print_row(bench, name, &|seed| {
            bench.write(&deadlines::Day::random(&with_due_times(size), seed).tables()?)?;
            bench.plan(&deadlines::flags())
        })?;
    }
    Ok(())
}

fn print_row(bench: &Bench, name: &str, plan: &dyn Fn(u64) -> Result<Run>) -> Result<()> {
    let mut runs = Vec::new();
    for seed in bench.seeds(10) {
        let mut run = plan(seed)?;
        // Ten large days' rows would take gigabytes.
        run.result["assignments"].take();
        runs.push(run);
    }
    let is_valid = |run: &&Run| {
        run.result["unassigned"] == 0
            && run.result["breaches"].as_array().is_some_and(Vec::is_empty)
    };
    let above_bound =
        |run: &Run| percent_above(run.figure("overrun_seconds"), run.figure("bound_seconds"));
    row(&[
        name.into(),
        format!("{:.2}", median(runs.iter().map(|run| run.seconds))),
        format!("{:.2}", largest(runs.iter().map(|run| run.seconds))),
        format!("{:.0}", largest(runs.iter().map(|run| run.megabytes))),
        format!("{} of {}", runs.iter().filter(is_valid).count(), runs.len()),
        format!("{:.0}", largest(runs.iter().map(|run| run.figure("late")))),
        format!("{:.2}%", largest(runs.iter().map(above_bound))),
    ]);
    Ok(())
}
