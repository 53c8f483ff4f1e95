//! Brings the desk up to the workspace, and fetches what is on view.

use evenhand_clock::Instant;
use evenhand_planner::{
    BlobId, Change, Fingerprints, News, PaceDetail, Report, Roster, SheetState, Source, Workspace,
};
use evenhand_tables::Fault;
use serde::{Deserialize, Serialize};

use crate::engine::{Call, Request, handlers};
use crate::studies::PlanDetails;

handlers![
    Ping,
    FindMissing,
    Restore,
    Update,
    DescribePace,
    ShouldBeFinished
];

/// All that the views show of a workspace, but for its rows.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Snapshot {
    /// What the sheets' numbers refer to. The workspace may have moved on since.
    pub(crate) sources: Vec<Source>,
    pub(crate) sheets: Vec<SheetState>,
    pub(crate) roster: Roster,
    pub(crate) news: News,
    pub(crate) fingerprints: Fingerprints,
    pub(crate) obstacle: Option<Fault>,
    pub(crate) report: Option<Report>,
    pub(crate) plan: PlanDetails,
}

/// Shows whether a worker runs at all.
#[derive(Serialize, Deserialize)]
pub(crate) struct Ping;

impl Request for Ping {
    type Reply = ();

    fn answer(self, _: &mut Call) -> Result<(), Fault> {
        Ok(())
    }
}

/// Which of the workspace's blobs the desk lacks.
#[derive(Serialize, Deserialize)]
pub(crate) struct FindMissing(pub(crate) Workspace);

impl Request for FindMissing {
    type Reply = Vec<BlobId>;

    fn answer(self, call: &mut Call) -> Result<Vec<BlobId>, Fault> {
        Ok(call.desk.missing(&self.0))
    }
}

/// Gives the desk a blob, which is the one buffer.
#[derive(Serialize, Deserialize)]
pub(crate) struct Restore {
    pub(crate) workspace: Workspace,
    pub(crate) id: BlobId,
}

impl Request for Restore {
    type Reply = ();

    fn answer(self, call: &mut Call) -> Result<(), Fault> {
        let Self { workspace, id } = &self;
        call.desk
            .restore(workspace, id, &call.given[0], call.progress)
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Update(pub(crate) Workspace);

impl Request for Update {
    type Reply = Snapshot;

    fn answer(self, call: &mut Call) -> Result<Snapshot, Fault> {
        let desk = &mut *call.desk;
        desk.update(&self.0, call.progress);
        Ok(Snapshot {
            sources: self.0.sources,
            sheets: desk.sheets().to_vec(),
            roster: desk.roster(),
            news: desk.news(),
            fingerprints: desk.fingerprints(),
            obstacle: desk.obstacle().err(),
            report: desk.report(),
            plan: PlanDetails::of(desk),
        })
    }
}

/// One person's forecast for one type.
#[derive(Serialize, Deserialize)]
pub(crate) struct DescribePace {
    pub(crate) person: String,
    pub(crate) kind: String,
}

impl Request for DescribePace {
    type Reply = Option<PaceDetail>;

    fn answer(self, call: &mut Call) -> Result<Self::Reply, Fault> {
        Ok(call.desk.pace(&self.person, &self.kind))
    }
}

/// Replies with the marks for the tasks that the plan has finished by then, where nothing says whether they were.
#[derive(Serialize, Deserialize)]
pub(crate) struct ShouldBeFinished(pub(crate) Instant);

impl Request for ShouldBeFinished {
    type Reply = Vec<Change>;

    fn answer(self, call: &mut Call) -> Result<Vec<Change>, Fault> {
        Ok(call.desk.should_be_finished(self.0))
    }
}
