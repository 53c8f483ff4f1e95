//! Carries out a remedy or a piece of advice with the very plan that it was checked by, so that it gives what it said.

use evenhand_planner::{BlobId, Change, Workspace};
use evenhand_tables::Fault;
use serde::{Deserialize, Serialize};

use super::Finding;
use crate::app::{App, Outcome};
use crate::browser;
use crate::engine::{Call, Request, handlers, interrupted};
use crate::state::Action;

handlers![Try];

/// Replies with the changed workspace, and the id of its plan. That plan is the buffer.
#[derive(Serialize, Deserialize)]
enum Try {
    Remedy(Vec<Change>),
    Advice(Vec<Change>),
}

impl Request for Try {
    type Reply = (Workspace, BlobId);

    fn answer(self, call: &mut Call) -> Result<Self::Reply, Fault> {
        let (workspace, id, plan) = match self {
            Self::Remedy(changes) => call.desk.try_remedy(&changes)?,
            Self::Advice(changes) => call.desk.try_advice(&changes)?,
        };
        call.returned.push(plan);
        Ok((workspace, id))
    }
}

impl App {
    pub(crate) fn try_remedy(&self, changes: Vec<Change>) {
        self.enqueue(async |app| app.adopt(Try::Remedy(changes)).await);
    }

    /// `what` says it in words.
    pub(crate) fn try_advice(&self, what: String, changes: Vec<Change>) {
        self.enqueue(async |app| {
            app.adopt(Try::Advice(changes)).await?;
            let tried = Finding {
                value: what,
                fingerprint: app.state().snapshot.fingerprints.day.clone(),
            };
            app.study(|studies| studies.tried = Some(tried));
            Ok(())
        });
    }

    /// The changes and their plan are one step that can be undone.
    async fn adopt(&self, request: Try) -> Outcome {
        self.busy("Planning", false);
        let before = self.refresh().await?;
        let desk = self.desk().await?;
        let ((workspace, id), plan) = desk.exchange(request, Vec::new()).await?;
        // Committing now would overwrite whatever the lead changed in the meantime.
        if self.state().workspace != before {
            return Err(interrupted().into());
        }
        self.hold(&id, browser::blob(&plan[0]));
        self.step(Action::Commit(workspace.into()));
        self.refresh().await?;
        Ok(())
    }
}
