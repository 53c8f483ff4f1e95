//! `plan` and `replan`.

use std::path::PathBuf;
use std::time::Instant;

use clap::Args;
use evenhand_planner::{Desk, Job, Mode, Report, Workspace, count_of};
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
    if flags.day.common.json {
        return Ok(json(
            &desk.full_report().inspect(|full| summarize(&full.report)),
        ));
    }
    desk.report().inspect(summarize);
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

fn search(job: &Job) -> Result<Vec<Outcome>, Fault> {
    let (started, spinner) = (Instant::now(), ProgressBar::new_spinner());
    let run = |lane: u32| {
        let mut search = job.start(lane)?;
        while search.advance(job.most_steps())
            && started.elapsed().as_secs_f64() < job.most_seconds()
        {
            if let Some((overrun, bound)) = search
                .progress()
                .filter(|_| lane == 0 && !spinner.is_hidden())
            {
                let [overrun, bound] =
                    [overrun, bound].map(|millis| show_duration(millis as f64 / 1000.0));
                spinner.set_message(format!("overrun {overrun}, bound {bound}"));
            }
        }
        Ok(search.outcome())
    };
    let outcomes = std::thread::scope(|scope| {
        let lanes: Vec<_> = (0..job.lanes(1))
            .map(|lane| scope.spawn(move || run(lane)))
            .collect();
        lanes
            .into_iter()
            .map(|lane| {
                lane.join()
                    .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            })
            .collect()
    });
    spinner.finish_and_clear();
    outcomes
}

fn summarize(report: &Report) {
    note!("{}", report.summary);
    let (overrun, bound) = (
        show_duration(report.overrun_seconds),
        show_duration(report.bound_seconds),
    );
    note!(
        "expected overrun {overrun} (lower bound {bound}), utilization {:.0}%",
        report.utilization * 100.0
    );
    list(
        "left over",
        report.left_over.iter().map(|left| {
            format!(
                "{} × {}. {} {}",
                left.count, left.kind, left.cause, left.remedy.text
            )
        }),
    );
    list(
        "breach",
        report.breaches.iter().map(|breach| {
            format!(
                "{} {} {}",
                breach.description, breach.cause, breach.remedy.text
            )
        }),
    );
    if let Some(moved) = &report.moved {
        note!(
            "{} moved",
            count_of(moved.iter().map(|moved| moved.count).sum(), "task", "tasks")
        );
        let to = |to: &Option<String>| to.clone().unwrap_or_else(|| "nobody".into());
        list(
            "moved",
            moved.iter().map(|moved| {
                format!(
                    "{} × {} from {} to {}. {}",
                    moved.count,
                    moved.task,
                    moved.from,
                    to(&moved.to),
                    moved.reason
                )
            }),
        );
    }
}

fn list(label: &str, lines: impl ExactSizeIterator<Item = String>) {
    let more = lines.len().saturating_sub(LISTED);
    lines.take(LISTED).for_each(|line| note!("{label}: {line}"));
    if more > 0 {
        note!("{label}: and {more} more, which --json lists");
    }
}
