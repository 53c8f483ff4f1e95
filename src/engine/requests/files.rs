//! Reads what comes in: a file, the sample, or a portal's order.

use evenhand_clock::{Date, Instant};
use evenhand_planner::{Archive, BlobId, Order, Source, Workspace, sample_with_backlog};
use evenhand_tables::Fault;
use serde::{Deserialize, Serialize};

use crate::engine::{Call, Request, handlers};

handlers![Open, Receive, MakeSample, ApplyOrder, CheckOrder];

/// Opens a file, which is the one buffer.
#[derive(Serialize, Deserialize)]
pub(crate) struct Open {
    pub(crate) workspace: Workspace,
    pub(crate) name: String,
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Opened {
    Tables(Source),
    Workspace(Unpacked),
}

/// A workspace whose new blobs come back as buffers.
#[derive(Serialize, Deserialize)]
pub(crate) struct Unpacked {
    pub(crate) workspace: Box<Workspace>,
    /// One for each buffer.
    pub(crate) ids: Vec<BlobId>,
}

impl Request for Open {
    type Reply = Opened;

    fn answer(self, call: &mut Call) -> Result<Opened, Fault> {
        let Self { workspace, name } = self;
        let file = call.given.remove(0);
        if !Archive::is_one(&name, &file) {
            let source = call.desk.open(&workspace, &name, &file, call.progress)?;
            return Ok(Opened::Tables(source));
        }
        let archive = Archive::from_bytes(&name, &file)?;
        let (ids, blobs) = archive.blobs.into_iter().unzip();
        call.returned = blobs;
        Ok(Opened::Workspace(Unpacked {
            workspace: archive.workspace.into(),
            ids,
        }))
    }
}

/// Adds opened files to the workspace as one drop, at the real time `real`.
#[derive(Serialize, Deserialize)]
pub(crate) struct Receive {
    pub(crate) workspace: Workspace,
    pub(crate) sources: Vec<Source>,
    pub(crate) real: Instant,
}

impl Request for Receive {
    type Reply = Unpacked;

    fn answer(self, call: &mut Call) -> Result<Unpacked, Fault> {
        let mut workspace = Box::new(self.workspace);
        let mut ids = Vec::new();
        if let Some((id, folded_history)) =
            call.desk.receive(&mut workspace, self.sources, self.real)
        {
            ids.push(id);
            call.returned.push(folded_history);
        }
        Ok(Unpacked { workspace, ids })
    }
}

/// Replies with the names of the sample's files, which come back as buffers.
#[derive(Serialize, Deserialize)]
pub(crate) struct MakeSample {
    pub(crate) today: Date,
}

impl Request for MakeSample {
    type Reply = Vec<String>;

    fn answer(self, call: &mut Call) -> Result<Vec<String>, Fault> {
        let mut names = Vec::new();
        for (name, text) in sample_with_backlog(self.today) {
            names.push(name);
            call.returned.push(text.into_bytes());
        }
        Ok(names)
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct ApplyOrder {
    pub(crate) workspace: Workspace,
    pub(crate) order: Order,
    pub(crate) real: Instant,
}

impl Request for ApplyOrder {
    type Reply = Unpacked;

    fn answer(self, call: &mut Call) -> Result<Unpacked, Fault> {
        let workspace = self.order.apply_at(call.desk, self.workspace, self.real)?;
        let mut ids = Vec::new();
        for (role, text) in self.order.tables {
            let name = Order::name_of(role);
            if let Some(source) = workspace.sources.iter().rfind(|source| source.name == name) {
                ids.push(source.id.clone());
                call.returned.push(text.into_bytes());
            }
        }
        Ok(Unpacked {
            workspace: workspace.into(),
            ids,
        })
    }
}

/// Replies with the notices for a portal, or refuses with what stands in the way of a plan.
#[derive(Serialize, Deserialize)]
pub(crate) struct CheckOrder;

impl Request for CheckOrder {
    type Reply = Vec<String>;

    fn answer(self, call: &mut Call) -> Result<Vec<String>, Fault> {
        call.desk.obstacle_to_order()?;
        Ok(call.desk.notices_for_order())
    }
}
