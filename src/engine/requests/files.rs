//! Reads what comes in: a file, the sample, or a portal's order.

use evenhand_planner::{Archive, BlobId, Order, Source, Workspace, sample};
use evenhand_tables::Fault;
use serde::{Deserialize, Serialize};

use crate::engine::{Call, Request, handlers};

handlers![Open, MakeSample, ApplyOrder];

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

/// Replies with the names of the sample's files, which come back as buffers.
#[derive(Serialize, Deserialize)]
pub(crate) struct MakeSample {
    pub(crate) today: i32,
}

impl Request for MakeSample {
    type Reply = Vec<String>;

    fn answer(self, call: &mut Call) -> Result<Vec<String>, Fault> {
        let mut names = Vec::new();
        for (name, text) in sample(self.today) {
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
}

impl Request for ApplyOrder {
    type Reply = Unpacked;

    fn answer(self, call: &mut Call) -> Result<Unpacked, Fault> {
        let workspace = self.order.apply(call.desk, self.workspace)?;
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
