//! `backtest`.

use clap::Args;
use evenhand_forecast::Protocol;
use evenhand_planner::{evidence_page, verdict, verdict_under_limits};
use evenhand_tables::{Fault, show_count, to_csv};
use indicatif::ProgressBar;

use crate::flags::{LimitFlags, PastFlags, named};
use crate::loading::load_past;
use crate::{json, note};

#[derive(Args)]
pub(crate) struct Flags {
    /// unseen-days, or the paper's flattering protocol: paper or paper-recent
    #[arg(long, default_value = "unseen-days", value_parser = named::<Protocol>)]
    protocol: Protocol,
    #[command(flatten)]
    past: PastFlags,
    #[command(flatten)]
    limits: LimitFlags,
}

pub(crate) fn run(flags: &Flags) -> Result<String, Fault> {
    let past = &flags.past;
    let mut settings = past.common.reading.settings();
    flags.limits.apply(&mut settings);
    let desk = load_past(past, settings, &[], None)?;
    let mut backtest = desk.backtest(flags.protocol)?;
    let bar = ProgressBar::new(backtest.progress().1 as u64);
    while backtest.advance() {
        bar.inc(1);
    }
    bar.finish_and_clear();
    let evidence = desk.evidence(&backtest);
    if let Some(limited) = verdict_under_limits(&evidence) {
        note!("{limited}");
        note!("With no fairness band, as in the table:");
    }
    note!("{}", verdict(&evidence));
    note!(
        "{} tasks were scored, and {} could not be",
        show_count(evidence.scored_tasks),
        show_count(evidence.unscored_tasks)
    );
    Ok(if past.common.json {
        json(&evidence)
    } else {
        to_csv(&evidence_page(&evidence), b',')
    })
}
