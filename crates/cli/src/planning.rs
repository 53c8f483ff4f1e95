//! `plan` and `replan`.

use std::panic::resume_unwind;
use std::path::PathBuf;
use std::time::Instant;

use clap::Args;
use evenhand_planner::{Desk, Job, Mode, Moved, Report, Workspace, count_of};
use evenhand_solver::Outcome;
use evenhand_tables::{Fault, show_duration, to_csv, to_workbook};
use indicatif::ProgressBar;

use crate::flags::DayFlags;
use crate::loading::load_day;
use crate::{files, json, note};

const LISTED: usize = 20;

#[derive(Args)]
pub(crate) struct Flags {
    /// Also write the integer programme, in LP format
    #[arg(long, value_name = "FILE")]
    lp: Option<PathBuf>,
    /// Also write a workbook with a summary and a sheet a person
    #[arg(long, value_name = "FILE")]
    workbook: Option<PathBuf>,
    /// Also write only the tasks whose person changed, for a ticket system's bulk update
    #[arg(long, value_name = "FILE")]
    changes: Option<PathBuf>,
    #[command(flatten)]
    day: DayFlags,
}

pub(crate) fn run(flags: &Flags, mode: Mode) -> Result<String, Fault> {
    let (mut desk, mut workspace) = load_day(&flags.day)?;
    make_plan(&mut desk, &mut workspace, mode)?;
    if let Some(path) = &flags.lp {
        files::write(path, desk.integer_programme()?)?;
    }
    if let Some(path) = &flags.workbook {
        files::write(path, to_workbook(&desk.workbook_pages())?)?;
    }
    if let Some(path) = &flags.changes {
        files::write(path, to_csv(&desk.changes_page(), b','))?;
    }
    if flags.day.common.json {
        let full = desk.full_report().inspect(|full| summarize(&full.report));
        return Ok(json(&full));
    }
    if let Some(report) = desk.report() {
        summarize(&report);
    }
    Ok(to_csv(&desk.plan_page(), b','))
}

/// Searches, and makes the best plan the desk's own.
pub(crate) fn make_plan(
    desk: &mut Desk,
    workspace: &mut Workspace,
    mode: Mode,
) -> Result<(), Fault> {
    let outcomes = search(&desk.job(mode)?)?;
    workspace.adopt(desk.conclude(mode, outcomes, Vec::new())?.0);
    desk.update(workspace, &mut |_| {});
    Ok(())
}

/// Runs each of the job's lanes on a thread of its own.
fn search(job: &Job) -> Result<Vec<Outcome>, Fault> {
    let started = Instant::now();
    let spinner = ProgressBar::new_spinner();
    let run = |lane: u32| {
        let mut search = job.start(lane)?;
        let shows_progress = lane == 0 && !spinner.is_hidden();
        while search.advance(job.most_steps())
            && started.elapsed().as_secs_f64() < job.most_seconds()
        {
            if shows_progress && let Some((overrun, _)) = search.progress() {
                spinner.set_message(format!(
                    "overrun {}",
                    show_duration(overrun as f64 / 1000.0)
                ));
            }
        }
        Ok(search.outcome())
    };
    let outcomes = std::thread::scope(|scope| {
        let threads: Vec<_> = (0..job.lanes(1))
            .map(|lane| scope.spawn(move || run(lane)))
            .collect();
        let results = threads.into_iter().map(|thread| thread.join());
        results
            .map(|result| result.unwrap_or_else(|panic| resume_unwind(panic)))
            .collect()
    });
    spinner.finish_and_clear();
    outcomes
}

fn summarize(report: &Report) {
    note!("{}", report.summary);
    if let Some(likely) = report
        .deadlines
        .likely_late
        .filter(|likely| likely.high > likely.low)
    {
        note!(
            "times are uncertain: about {:.0} late, and {} to {} on nine days in ten",
            likely.estimate,
            likely.low,
            likely.high
        );
    }
    let bound = match report.above_bound {
        Some(_) => format!(" (lower bound {})", show_duration(report.bound_seconds)),
        None => String::new(),
    };
    let overrun = show_duration(report.overrun_seconds);
    note!(
        "expected overrun {overrun}{bound}, utilization {:.0}%",
        report.utilization * 100.0
    );
    if let Some(pull_queue) = report.pull_queue.as_ref().filter(|_| report.pressing > 0) {
        note!("{}", pull_queue.verdict);
    }

    for alike in report.notes().chunk_by(|a, b| a.0 == b.0) {
        list(
            &alike[0].0.to_lowercase(),
            alike.iter().map(|(_, text)| text.clone()),
        );
    }
    if report.remedies.is_none() && !report.late_groups.is_empty() {
        note!(
            "These suggestions have not been planned. --json tries remedies, unless the day is very large."
        );
    }
    if let Some(moved) = &report.moved {
        let count = moved.iter().map(|moved| moved.count).sum();
        note!("{} moved", count_of(count, "task", "tasks"));
        list("moved", moved.iter().map(describe_move));
    }
}

fn describe_move(moved: &Moved) -> String {
    let to = moved.to.as_deref().unwrap_or("nobody");
    format!(
        "{} × {} from {} to {to}. {}",
        moved.count, moved.task, moved.from, moved.reason
    )
}

fn list(label: &str, lines: impl ExactSizeIterator<Item = String>) {
    let more = lines.len().saturating_sub(LISTED);
    for line in lines.take(LISTED) {
        note!("{label}: {line}");
    }
    if more > 0 {
        note!("{label}: and {more} more, which --json lists");
    }
}
