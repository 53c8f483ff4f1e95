//! What the lead could do about a plan. Each option takes a search of its own, so they follow the plan onto the page.

use evenhand_clock::Instant;
use evenhand_planner::{Change, Desk, LateGroup, Mode, Remedy, RemedySearch, Report, Trial};
use evenhand_tables::Fault;
use gloo_timers::future::TimeoutFuture;
use serde::{Deserialize, Serialize};
use wasm_bindgen_futures::spawn_local;

use super::Finding;
use crate::app::App;
use crate::browser;
use crate::engine::{Call, Request, handlers};
use crate::state::{State, Tab};

handlers![StartOptions, ContinueOptions];

/// A lead who is marking one task after another is not kept waiting for searches in between.
const MILLIS_OF_QUIET: u32 = 300;
/// On a larger day even the report would hold the worker for seconds, so nothing is tried.
const MOST_TASKS: usize = 20_000;
const AFRESH_STEPS: u64 = 5_000;
/// A day with more pairs of a task and a person takes too long to plan on the side.
const MOST_PAIRS: usize = 1_000_000;

#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Options {
    /// The cheapest first. Each has been checked by planning it.
    pub(crate) remedies: Vec<Remedy>,
    /// The report's, each with the best of those remedies. Empty where nothing was tried.
    pub(crate) late_groups: Vec<LateGroup>,
    /// `None` unless the plan keeps owners.
    pub(crate) afresh: Option<Afresh>,
}

/// The plan beside one that takes no notice of the owners.
#[derive(Serialize, Deserialize)]
pub(crate) struct Afresh {
    pub(crate) before: Trial,
    pub(crate) after: Trial,
}

/// It has the real time, so that no remedy lies in the past.
#[derive(Serialize, Deserialize)]
struct StartOptions(Instant);

impl Request for StartOptions {
    type Reply = ();

    fn answer(self, call: &mut Call) -> Result<(), Fault> {
        call.jobs.remedies = RemedySearch::at(self.0);
        Ok(())
    }
}

/// Makes one search, so that whatever the lead asks in between is answered at once. `None` until the last.
#[derive(Serialize, Deserialize)]
struct ContinueOptions;

impl Request for ContinueOptions {
    type Reply = Option<Finding<Options>>;

    fn answer(self, call: &mut Call) -> Result<Self::Reply, Fault> {
        let search = &mut call.jobs.remedies;
        if call.desk.advance_remedies(search) {
            return Ok(None);
        }
        let options = Options::of(call.desk, search).unwrap_or_default();
        Ok(Some(Finding::of_day(call.desk, options)))
    }
}

impl Options {
    fn of(desk: &Desk, search: &mut RemedySearch) -> Option<Self> {
        let report = desk.finish_remedies(search)?;
        let pairs = (report.assigned + report.unassigned).saturating_mul(report.people.len());
        let keeps_owners = report.owners.is_some_and(|owners| owners.keeping);
        let mut afresh = None;
        if keeps_owners && pairs <= MOST_PAIRS {
            let changes = [Change::KeepOwners(false)];
            let after = desk.trial(&changes, Mode::Plan, AFRESH_STEPS).ok();
            let before = desk.figures();
            afresh = after.map(|after| Afresh { before, after });
        }
        Some(Self {
            remedies: report.remedies.unwrap_or_default(),
            late_groups: report.late_groups,
            afresh,
        })
    }
}

fn has_options(report: &Report) -> bool {
    let is_small = report.assigned + report.unassigned <= MOST_TASKS;
    is_small && (!report.late_groups.is_empty() || report.owners.is_some())
}

impl State {
    /// `None` until they have been found for the plan as it is now.
    pub(crate) fn options(&self) -> Option<&Options> {
        let found = self.studies.options.as_ref()?;
        found.current(&self.snapshot.fingerprints.day)
    }
}

impl App {
    /// Works beside the queue and gives way to it, since nobody asked for this.
    pub(crate) fn find_options(&self) {
        let app = self.clone();
        let day = self.state().snapshot.fingerprints.day.clone();
        if !self
            .state()
            .snapshot
            .report
            .as_ref()
            .is_some_and(has_options)
        {
            let none = Finding {
                value: Options::default(),
                fingerprint: day,
            };
            return self.study(|studies| studies.options = Some(none));
        }
        spawn_local(async move {
            TimeoutFuture::new(MILLIS_OF_QUIET).await;
            let mut has_started = false;
            while app.lacks_options_for(&day) {
                if app.is_working() {
                    TimeoutFuture::new(MILLIS_OF_QUIET).await;
                } else if !has_started {
                    app.peek(StartOptions(browser::now())).await;
                    has_started = true;
                } else if !app.continue_options().await {
                    return;
                }
            }
        });
    }

    fn lacks_options_for(&self, day: &str) -> bool {
        let state = self.state();
        state.tab == Tab::Plan
            && state.snapshot.fingerprints.day == day
            && state.options().is_none()
    }

    /// Returns whether there is more to do.
    async fn continue_options(&self) -> bool {
        match self.peek(ContinueOptions).await {
            Some(None) => true,
            Some(options) => {
                self.study(|studies| studies.options = options);
                false
            }
            None => false,
        }
    }
}
