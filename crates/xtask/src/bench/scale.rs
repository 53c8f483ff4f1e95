//! Time and memory from files to output, at full size and at a tenth of it.

use std::fmt::Write;
use std::fs;

use anyhow::Result;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::day::{Day, Team, scatter, team_file};
use super::runs::Run;
use super::{Bench, heading, median};

const COLUMNS: [&str; 6] = [
    "Day",
    "Median seconds",
    "Worst seconds",
    "Most MB",
    "Valid plans",
    "Most above the bound",
];

impl Bench {
    fn seeds(&self, at_most: u64) -> std::ops::RangeInclusive<u64> {
        1..=if self.quick { 1 } else { at_most }
    }

    /// One row a task, with times by type, and a history of so many rows.
    fn write_organization(
        &self,
        people: usize,
        types: usize,
        tasks: usize,
        history: usize,
        seed: u64,
    ) -> Result<()> {
        let rng = &mut Pcg32::seed_from_u64(seed);
        let team = Team::new(rng, people, types);
        let (mut task_rows, mut work) = ("task,type\n".to_owned(), 0.0);
        for task in 0..tasks {
            let kind = team.draw_type(rng);
            work += team.baselines[kind];
            writeln!(task_rows, "T{task},K{kind}")?;
        }
        let mut times =
            "type,person,time_seconds,overrun_seconds,miss_chance,baseline_seconds\n".to_owned();
        for (kind, (of_kind, baseline)) in team.times.iter().zip(&team.baselines).enumerate() {
            for (person, time) in of_kind
                .iter()
                .enumerate()
                .filter_map(|(person, time)| Some((person, (*time)?)))
            {
                // Spread evenly from nothing to twice the usual, so that nearly everyone overruns a little.
                let chance = (1.0 - baseline / (2.0 * time)).max(0.0);
                writeln!(
                    times,
                    "K{kind},P{person},{time:.1},{:.1},{chance:.4},{baseline}",
                    chance * chance * time
                )?;
            }
        }
        let mut log = "Ticket,Date,Agent,Category,Handle time (s),Channel\n".to_owned();
        for row in 0..history {
            let (kind, day) = (team.draw_type(rng), row * 168 / history);
            let skilled = std::iter::repeat_with(|| rng.random_range(0..people as u32) as usize);
            let (person, usual) = skilled
                .filter_map(|person| Some((person, team.times[kind][person]?)))
                .next()
                .unwrap_or_default();
            let seconds = (0.75 * usual * scatter(rng, 0.4)).ceil();
            writeln!(
                log,
                "CASE-{row:07},2026-{:02}-{:02},P{person},K{kind},{seconds},Web form",
                1 + day / 28,
                1 + day % 28
            )?;
        }
        for (name, text) in [
            ("tasks.csv", task_rows),
            ("times.csv", times),
            ("team.csv", team_file(&team.shifts(work))),
            ("history.csv", log),
        ] {
            fs::write(self.folder.join(name), text)?;
        }
        Ok(())
    }
}

fn figure(run: &Run, name: &str) -> f64 {
    run.result[name].as_f64().unwrap_or(f64::NAN)
}

fn most(runs: &[Run], of: impl Fn(&Run) -> f64) -> f64 {
    runs.iter().map(of).fold(f64::NAN, f64::max)
}

fn print_row(name: &str, runs: &[Run]) {
    let is_valid = |run: &&Run| {
        run.result["unassigned"] == 0
            && run.result["breaches"].as_array().is_some_and(Vec::is_empty)
    };
    let gap = most(runs, |run| {
        (figure(run, "overrun_seconds") / figure(run, "bound_seconds") - 1.0) * 100.0
    });
    let (usual, worst) = (
        median(runs.iter().map(|run| run.seconds)),
        most(runs, |run| run.seconds),
    );
    let (megabytes, valid) = (
        most(runs, |run| run.megabytes),
        runs.iter().filter(is_valid).count(),
    );
    println!(
        "| {name} | {usual:.2} | {worst:.2} | {megabytes:.0} | {valid} of {} | {gap:.2}% |",
        runs.len()
    );
}

pub(super) fn native(bench: &Bench) -> Result<()> {
    heading(
        "From files to output, native, with the default budget",
        &COLUMNS,
    );
    let large = |seed| {
        let day = Day::random(100, 20_000, seed);
        day.write_tables(&bench.folder)?;
        bench.evenhand(&format!("--times times.csv {}", day.flags()))
    };
    print_row(
        "100 x 20,000, times by task",
        &bench.seeds(10).map(large).collect::<Result<Vec<_>>>()?,
    );
    let by_type = [
        (
            "25 x 1,000, from a history of 30,000",
            [25, 12, 1_000, 30_000],
            "--history history.csv",
        ),
        (
            "200 x 30,000, times by type",
            [200, 50, 30_000, 0],
            "--times times.csv",
        ),
        (
            "2,000 x 300,000, times by type",
            [2_000, 50, 300_000, 0],
            "--times times.csv",
        ),
    ];
    for (name, [people, types, tasks, history], flags) in by_type {
        let run = |seed| {
            bench
                .write_organization(people, types, tasks, history, seed)
                .and_then(|()| bench.evenhand(flags))
        };
        print_row(name, &bench.seeds(10).map(run).collect::<Result<Vec<_>>>()?);
    }
    Ok(())
}

pub(super) fn in_page(bench: &Bench) -> Result<()> {
    heading(
        "In the page, in Chromium",
        &[
            "What",
            "Median seconds",
            "Worst seconds",
            "Longest freeze, ms",
            "Most MB",
        ],
    );
    let measurements = [
        ("Opening the single file from disk", [4, 4, 1, 0], "open", 5),
        (
            "Click to plan, 25 x 1,000 from a history",
            [25, 12, 1_000, 30_000],
            "click history.csv",
            10,
        ),
        (
            "Click to re-plan with 1% more tasks",
            [25, 12, 1_000, 30_000],
            "replan history.csv",
            5,
        ),
        (
            "Loading a history of 100,000 rows",
            [200, 30, 1, 100_000],
            "load",
            3,
        ),
        (
            "Loading a history of 1,000,000 rows",
            [200, 30, 1, 1_000_000],
            "load",
            3,
        ),
        (
            "Click to plan, 200 x 30,000",
            [200, 50, 30_000, 0],
            "click times.csv",
            3,
        ),
        (
            "Click to plan, 2,000 x 300,000",
            [2_000, 50, 300_000, 0],
            "click times.csv",
            3,
        ),
        (
            "Sorting the 300,000 rows",
            [2_000, 50, 300_000, 0],
            "sort times.csv",
            1,
        ),
    ];
    for (name, [people, types, tasks, history], arguments, seeds) in measurements {
        let run = |seed| {
            bench
                .write_organization(people, types, tasks, history, seed)
                .and_then(|()| bench.in_node(arguments))
        };
        let runs = bench.seeds(seeds).map(run).collect::<Result<Vec<_>>>()?;
        let [worst, freeze, megabytes] =
            ["seconds", "freeze", "megabytes"].map(|name| most(&runs, |run| figure(run, name)));
        println!(
            "| {name} | {:.2} | {worst:.2} | {freeze:.0} | {megabytes:.0} |",
            median(runs.iter().map(|run| figure(run, "seconds")))
        );
    }
    Ok(())
}
