//! What the lead could do about a plan. Each option takes a search of its own, so they follow the plan onto the page.

use evenhand_planner::{Change, Desk, LateGroup, Mode, Remedy, Trial};
use evenhand_tables::Fault;
use gloo_timers::future::TimeoutFuture;
use serde::{Deserialize, Serialize};
use wasm_bindgen_futures::spawn_local;

use super::Finding;
use crate::app::App;
use crate::engine::{Call, Request, handlers};
use crate::state::State;

handlers![FindOptions];

/// A lead who is marking one task after another is not kept waiting for searches in between.
const MILLIS_OF_QUIET: u32 = 300;
const AFRESH_STEPS: u64 = 5_000;
/// A day with more pairs of a task and a person takes too long to plan on the side.
const MOST_PAIRS: usize = 1_000_000;

#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Options {
    /// The cheapest first. Each has been checked by planning it.
    pub(crate) remedies: Vec<Remedy>,
    /// The report's, each with the best of those remedies.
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

#[derive(Serialize, Deserialize)]
struct FindOptions;

impl Request for FindOptions {
    type Reply = Finding<Options>;

    fn answer(self, call: &mut Call) -> Result<Self::Reply, Fault> {
        let options = Options::of(call.desk).unwrap_or_default();
        Ok(Finding::of_day(call.desk, options))
    }
}

impl Options {
    fn of(desk: &Desk) -> Option<Self> {
        let report = desk.report_with_remedies()?;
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

impl State {
    /// `None` until they have been found for the plan as it is now.
    pub(crate) fn options(&self) -> Option<&Options> {
        let found = self.studies.options.as_ref()?;
        found.current(&self.snapshot.fingerprints.day)
    }
}

impl App {
    pub(crate) fn find_options(&self) {
        let app = self.clone();
        let wanted_for = self.state().snapshot.fingerprints.day.clone();
        spawn_local(async move {
            TimeoutFuture::new(MILLIS_OF_QUIET).await;
            while app.is_working() {
                TimeoutFuture::new(MILLIS_OF_QUIET).await;
            }
            let has_moved_on = app.state().snapshot.fingerprints.day != wanted_for;
            if has_moved_on || app.state().options().is_some() {
                return;
            }
            let options = app.peek(FindOptions).await;
            app.study(|studies| studies.options = options);
        });
    }
}
