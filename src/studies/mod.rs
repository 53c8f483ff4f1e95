//! What the lead looks into beyond the plan itself. Each file has one study's requests and what the page does with them.

mod backtest;
mod lists;
mod tasks;

use evenhand_forecast::{Backtest, Evidence, Protocol};
use evenhand_planner::{Desk, Lane, Milestone, evidence_page};
use evenhand_tables::{Fault, Page};
use serde::{Deserialize, Serialize};

pub(crate) use lists::TextTable;
pub(crate) use tasks::Rows;

use crate::engine::{Handler, interrupted};
use crate::state::Derived;

pub(crate) const HANDLERS: &[&[Handler]] = &[backtest::HANDLERS, lists::HANDLERS, tasks::HANDLERS];

/// What the page keeps of them.
#[derive(Default)]
pub(crate) struct Studies {
    pub(crate) evidence: Option<Derived<Evidence>>,
    pub(crate) protocol: Protocol,
    /// Which team's evidence is on view.
    pub(crate) team: usize,
    pub(crate) printing: Vec<TextTable>,
}

/// What an engine keeps of them between requests.
#[derive(Default)]
pub(crate) struct Jobs {
    backtest: Option<Backtest>,
}

/// What the Plan view needs beside the report. It comes with each snapshot.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct PlanDetails {
    pub(crate) milestones: Vec<Milestone>,
    pub(crate) timeline: Vec<Lane>,
}

impl Studies {
    pub(crate) fn workspace_changed(&mut self) {
        self.printing.clear();
    }
}

impl Jobs {
    pub(crate) fn evidence_page(&self, desk: &Desk) -> Result<Page, Fault> {
        let backtest = self.backtest.as_ref().ok_or_else(interrupted)?;
        Ok(evidence_page(&desk.evidence(backtest)))
    }

    /// The sheets that the studies add to the plan's workbook.
    pub(crate) fn workbook_pages(&self, _: &Desk) -> Vec<Page> {
        Vec::new()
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
