//! Plans the day with some changes made to it, a slice at a time.

use evenhand_solver::Search;
use evenhand_tables::Fault;

use super::DayFigures;
use crate::{BlobId, Change, Desk, Method, Mode, Workspace};

/// Advice makes some thirty plans, so each is cut short here unless the lead has set the steps.
const USUAL_STEPS: u64 = 2_000;

/// A changed day whose search is under way.
pub(super) struct WhatIf {
    desk: Desk,
    workspace: Workspace,
    search: Search,
    most_steps: u64,
}

/// A changed day with its plan.
pub(super) struct Planned {
    pub(super) desk: Desk,
    pub(super) figures: DayFigures,
    plan: BlobId,
    stored: Vec<u8>,
}

impl WhatIf {
    /// The same changes and lane give the same plan. Other lanes show how plans differ by chance.
    pub(super) fn start(desk: &Desk, changes: &[Change], lane: u32) -> Result<Self, Fault> {
        let mut workspace = desk.workspace_with(changes);
        workspace.settings.method = Method::Tabu;
        workspace.settings.seconds = None;
        let desk = desk.fork(&workspace);
        let search = desk.job(Mode::Plan)?.start(lane)?;
        let most_steps = workspace.settings.steps.map_or(USUAL_STEPS, u64::from);
        Ok(Self {
            desk,
            workspace,
            search,
            most_steps,
        })
    }

    /// Searches a little. Returns whether there is more to do.
    pub(super) fn advance(&mut self) -> bool {
        self.search.advance(self.most_steps)
    }

    pub(super) fn finish(mut self) -> Result<Planned, Fault> {
        let outcomes = vec![self.search.outcome()];
        let (plan, stored) = self.desk.conclude(Mode::Plan, outcomes, Vec::new())?;
        self.workspace.adopt(plan.clone());
        self.desk.update(&self.workspace, &mut |_| {});
        Ok(Planned {
            figures: figures(&self.desk),
            desk: self.desk,
            plan,
            stored,
        })
    }
}

impl Desk {
    /// Carries out a piece of advice: gives the workspace with the changes made and the very plan that its figures
    /// came from, and that plan's id and bytes for storing.
    #[doc(hidden)]
    pub fn try_advice(&self, changes: &[Change]) -> Result<(Workspace, BlobId, Vec<u8>), Fault> {
        let mut what_if = WhatIf::start(self, changes, 0)?;
        while what_if.advance() {}
        let planned = what_if.finish()?;
        let mut workspace = self.workspace_with(changes);
        workspace.settings.method = Method::Tabu;
        workspace.adopt(planned.plan.clone());
        Ok((workspace, planned.plan, planned.stored))
    }
}

fn figures(desk: &Desk) -> DayFigures {
    let trial = desk.figures();
    DayFigures {
        late: trial.late,
        likely_late: trial.likely_late,
        overdue_left: trial.overdue_left,
        left_over: trial.left_over,
        left_over_seconds: trial.left_over_work.seconds(),
        overrun_seconds: trial.overrun.seconds(),
        breaches: trial.breaches,
    }
}
