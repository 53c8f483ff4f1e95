//! `outlook`.

use std::path::PathBuf;

use clap::Args;
use evenhand_planner::{
    Leave, Mode, OR_TYPE_IN_ARRIVALS, OutlookRequest, outlook_page, parse_limit,
};
use evenhand_tables::{Fault, to_csv, to_workbook};
use indicatif::ProgressBar;

use crate::flags::{DayFlags, date};
use crate::loading::load_day;
use crate::planning::make_plan;
use crate::{files, json, note};

const WHAT_IF: &str = "What if, from tomorrow";

#[derive(Args)]
pub(crate) struct Flags {
    /// How many days to cover, today and days off included
    #[arg(long, value_name = "N", default_value_t = OutlookRequest::USUAL_DAYS, value_parser = days)]
    days: u32,
    /// How many tasks of a type arrive on a working day [default: learned from the history's created]
    #[arg(long, value_name = "TYPE=N", value_parser = arrivals)]
    arrivals: Vec<(String, f64)>,
    /// Also write today's workbook, with a sheet for the outlook
    #[arg(long, value_name = "FILE")]
    workbook: Option<PathBuf>,
    /// This many more people work
    #[arg(long, value_name = "N", default_value_t = 0, help_heading = WHAT_IF)]
    extra_people: u32,
    /// They have this person's skills, pace and hours [default: every skill, at a typical pace]
    #[arg(long, value_name = "PERSON", requires = "extra_people", help_heading = WHAT_IF)]
    like: Option<String>,
    /// Someone is away: throughout, on one date, or as in Ana=2026-03-23..2026-03-27
    #[arg(long, value_name = "PERSON[=DATES]", value_parser = leave, help_heading = WHAT_IF)]
    leave: Vec<Leave>,
    /// Arrivals are this many times the usual: 1.2, 120% or +20%
    #[arg(long, value_name = "X", default_value_t = 1.0, value_parser = volume, allow_hyphen_values = true, help_heading = WHAT_IF)]
    volume: f64,
    #[command(flatten)]
    day: DayFlags,
}

pub(crate) fn run(flags: &Flags) -> Result<String, Fault> {
    let request = flags.request();
    request.validate()?;
    let (mut desk, mut workspace) = load_day(&flags.day)?;
    make_plan(&mut desk, &mut workspace, Mode::Plan)?;

    let mut job = desk.outlook(&request).map_err(with_flag)?;
    let bar = ProgressBar::new(job.progress().1 as u64);
    while job.advance() {
        bar.set_position(job.progress().0 as u64);
    }
    bar.finish_and_clear();
    let outlook = job.finish();

    note!("{}", outlook.plain.summary);
    if let Some(what_if) = &outlook.what_if {
        note!("{}: {}", what_if.label, what_if.summary);
    }
    for text in &outlook.notes {
        note!("note: {text}");
    }
    let page = outlook_page(&outlook);
    let output = match flags.day.common.json {
        true => json(&outlook.as_json()),
        false => to_csv(&page, b','),
    };
    if let Some(path) = &flags.workbook {
        let pages = desk.workbook_pages_with(vec![page]);
        files::write(path, to_workbook(&pages)?)?;
    }
    Ok(output)
}

fn with_flag(mut fault: Fault) -> Fault {
    if fault.fix.ends_with(OR_TYPE_IN_ARRIVALS) {
        fault.fix += ", with --arrivals TYPE=N";
    }
    fault
}

impl Flags {
    fn request(&self) -> OutlookRequest {
        let mut request = OutlookRequest::default();
        request.days = self.days;
        request.arrivals = self.arrivals.iter().cloned().collect();
        request.what_if.extra_people = self.extra_people;
        request.what_if.like.clone_from(&self.like);
        request.what_if.leave.clone_from(&self.leave);
        request.what_if.volume = self.volume;
        request
    }
}

fn days(text: &str) -> Result<u32, String> {
    let most = OutlookRequest::MOST_DAYS;
    let days = text.parse().ok().filter(|days| (1..=most).contains(days));
    days.ok_or(format!("give a whole number of days from 1 to {most}"))
}

fn arrivals(text: &str) -> Result<(String, f64), &'static str> {
    const FIX: &str = "write the type and a number, as in Claims=40";
    let (name, count) = text.rsplit_once('=').ok_or(FIX)?;
    Ok((name.to_owned(), count.trim().parse().or(Err(FIX))?))
}

fn leave(text: &str) -> Result<Leave, &'static str> {
    let Some((person, dates)) = text.rsplit_once('=') else {
        return Ok(Leave::new(text, None, None));
    };
    let (from, to) = dates.split_once("..").unwrap_or((dates, dates));
    let end = |text: &str| (!text.is_empty()).then(|| date(text)).transpose();
    Ok(Leave::new(person, end(from)?, end(to)?))
}

fn volume(text: &str) -> Result<f64, &'static str> {
    let size = |text| parse_limit(text).ok().flatten();
    let factor = match text.split_at_checked(1) {
        Some(("+", more)) => size(more).map(|more| 1.0 + more),
        Some(("-", less)) => size(less).map(|less| 1.0 - less),
        _ => size(text),
    };
    factor.ok_or("write it like 1.2, 120% or +20%")
}
