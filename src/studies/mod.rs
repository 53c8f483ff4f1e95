//! What the lead looks into beyond the plan itself. Each file has one study's requests and what the page does with them.

mod advice;
mod backtest;
mod options;
mod outlook;
mod printing;
mod tasks;
mod trying;

use evenhand_forecast::{Backtest, Evidence, Protocol};
use evenhand_planner::{
    Advice, Adviser, Desk, Milestone, Outlook, OutlookJob, OutlookRequest, Query, RemedySearch,
    TimelineRow, evidence_page, outlook_page,
};
use evenhand_tables::{Cell, Fault, Page};
use serde::{Deserialize, Serialize};

pub(crate) use options::{Afresh, Options};
pub(crate) use printing::{PersonList, Printing};
pub(crate) use tasks::Rows;

use crate::engine::{Handler, interrupted};

pub(crate) const HANDLERS: &[&[Handler]] = &[
    advice::HANDLERS,
    backtest::HANDLERS,
    options::HANDLERS,
    outlook::HANDLERS,
    printing::HANDLERS,
    tasks::HANDLERS,
    trying::HANDLERS,
];

/// A result, with the fingerprint of what it was worked out from. Undoing a change makes it hold again.
#[derive(Serialize, Deserialize)]
pub(crate) struct Finding<T> {
    pub(crate) value: T,
    fingerprint: String,
}

/// What the page keeps of the studies.
#[derive(Default)]
pub(crate) struct Studies {
    /// Which tasks the Plan view's table shows, once the lead has chosen.
    pub(crate) query: Option<Query>,
    pub(crate) first_row: usize,
    pub(crate) options: Option<Finding<Options>>,
    pub(crate) advice: Option<Finding<Advice>>,
    /// The piece of advice that was last tried, in words.
    pub(crate) tried: Option<Finding<String>>,
    pub(crate) outlook_request: OutlookRequest,
    /// Or why there can be none.
    pub(crate) outlook: Option<Finding<Result<Outlook, String>>>,
    pub(crate) evidence: Option<Finding<Evidence>>,
    pub(crate) protocol: Protocol,
    /// Which team's evidence is on view.
    pub(crate) team: usize,
    pub(crate) printing: Option<Printing>,
}

/// What an engine keeps of them between requests.
#[derive(Default)]
pub(crate) struct Jobs {
    backtest: Option<Finding<Backtest>>,
    remedies: RemedySearch,
    adviser: Option<Finding<Adviser>>,
    outlook: Option<Finding<OutlookJob>>,
}

/// What the Plan view needs beside the report. It comes with each snapshot.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct PlanDetails {
    pub(crate) milestones: Vec<Milestone>,
    pub(crate) timeline: Vec<TimelineRow>,
}

/// How far a long job has got.
#[derive(Serialize, Deserialize)]
struct Slice<T> {
    share: f64,
    has_more: bool,
    so_far: T,
}

impl<T> Finding<T> {
    /// For a result that depends on the whole day.
    fn of_day(desk: &Desk, value: T) -> Self {
        Self {
            value,
            fingerprint: desk.fingerprints().day,
        }
    }

    /// Another result from the same inputs.
    fn with<U>(&self, value: U) -> Finding<U> {
        Finding {
            value,
            fingerprint: self.fingerprint.clone(),
        }
    }

    /// The result, unless its inputs have changed since.
    pub(crate) fn current(&self, fingerprint: &str) -> Option<&T> {
        (self.fingerprint == fingerprint).then_some(&self.value)
    }
}

impl<T> Slice<T> {
    fn new((done, in_all): (usize, usize), has_more: bool, so_far: T) -> Self {
        Self {
            share: done as f64 / in_all.max(1) as f64,
            has_more,
            so_far,
        }
    }
}

impl Studies {
    pub(crate) fn workspace_changed(&mut self) {
        self.printing = None;
    }
}

impl Jobs {
    /// The rows with no limit on fairness, and then those that the Evidence view shows.
    pub(crate) fn evidence_page(&self, desk: &Desk) -> Result<Page, Fault> {
        let backtest = self.backtest.as_ref().ok_or_else(interrupted)?;
        let mut evidence = desk.evidence(&backtest.value);
        let mut page = evidence_page(&evidence);
        let allocation = page
            .headers
            .iter()
            .position(|header| header == "allocation");
        if let (Some(limited), Some(allocation)) = (evidence.under_limits.take(), allocation) {
            evidence.months = limited.months;
            for mut row in evidence_page(&evidence).rows {
                if let Cell::Text(name) = &mut row[allocation] {
                    name.push_str(" within your limits");
                }
                page.rows.push(row);
            }
        }
        Ok(page)
    }

    /// The sheets that the studies add to the plan's workbook: those that still hold.
    pub(crate) fn workbook_pages(&self, desk: &Desk) -> Vec<Page> {
        let day = desk.fingerprints().day;
        let mut pages = Vec::new();
        if let Some(adviser) = self.adviser.as_ref().and_then(|job| job.current(&day)) {
            pages.push(adviser.advice().page());
        }
        let outlook = self.outlook.as_ref().and_then(|job| job.current(&day));
        if let Some(outlook) = outlook.and_then(OutlookJob::result) {
            pages.push(outlook_page(&outlook));
        }
        pages
    }
}

impl PlanDetails {
    pub(crate) fn of(desk: &Desk) -> Self {
        Self {
            milestones: desk.milestones().to_vec(),
            timeline: desk.timeline(),
        }
    }
}

/// Repeats `advance` until it has no more to do or the time is up. Returns whether there is more.
fn work_for(millis: f64, advance: &mut dyn FnMut() -> Result<bool, Fault>) -> Result<bool, Fault> {
    let pause_at = js_sys::Date::now() + millis;
    while advance()? {
        if js_sys::Date::now() >= pause_at {
            return Ok(true);
        }
    }
    Ok(false)
}
