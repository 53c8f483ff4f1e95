//! What the page asks of an engine. Files and other large things travel beside a message, as its parcels.

use evenhand_forecast::Protocol;
use evenhand_planner::{
    BlobId, Lane, Milestone, Mode, Order, Query, Report, Roster, SheetState, Source, Workspace,
};
use evenhand_tables::{Fault, Role};
use serde::{Deserialize, Serialize};

/// Each says what parcels it takes, and what it is answered with.
#[derive(Serialize, Deserialize)]
pub(crate) enum Request {
    /// `()`.
    Ping,
    /// The file → [`Opened`], with a saved workspace's blobs.
    Open { workspace: Workspace, name: String },
    /// The names of the sample's files, with the files.
    Sample { today: i32 },
    /// The changed workspace, and the ids of the order's tables, with those tables.
    Order(Workspace, Order),
    /// The ids that the engine lacks.
    Missing(Workspace),
    /// The blob → `()`.
    Restore(Workspace, BlobId),
    /// [`Snapshot`].
    Update(Workspace),
    /// The number of lanes, with the job.
    Job { mode: Mode, cores: u32 },
    /// The job → `()`.
    StartSearch { lane: u32 },
    /// [`Slice`].
    Search { millis: f64 },
    /// `()`, with the outcome.
    EndSearch,
    /// Each lane's outcome → the plan's id, with the plan.
    Conclude(Mode, Vec<Milestone>),
    /// `()`.
    StartBacktest(Protocol),
    /// The days done, and in all.
    Backtest { millis: f64 },
    /// The evidence so far.
    Evidence,
    /// A window of rows.
    Rows {
        query: Query,
        first: usize,
        count: usize,
    },
    /// An optional explanation.
    Explain((String, u32)),
    /// An optional pace.
    Pace { person: String, kind: String },
    /// A [`TextTable`] for each person, or for one.
    Queues(Option<String>),
    /// `()`, with the file.
    Export(Export),
    /// The workspace's blobs → `()`, with the file.
    Save(Workspace),
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) enum Export {
    Csv,
    Json,
    Workbook,
    Programme,
    Forecast,
    Evidence,
    Template(Role),
    Templates,
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Opened {
    Tables(Source),
    /// With the ids of its parcels.
    Workspace(Box<Workspace>, Vec<BlobId>),
}

/// All that the views show of a workspace, but for its rows.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Snapshot {
    /// What the sheets' numbers refer to. The workspace may have moved on since.
    pub(crate) sources: Vec<Source>,
    pub(crate) sheets: Vec<SheetState>,
    pub(crate) roster: Roster,
    pub(crate) obstacle: Option<Fault>,
    pub(crate) report: Option<Report>,
    pub(crate) milestones: Vec<Milestone>,
    pub(crate) timeline: Vec<Lane>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Slice {
    pub(crate) more: bool,
    /// The best overrun and the bound, in seconds.
    pub(crate) best: Option<(f64, f64)>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct TextTable {
    pub(crate) name: String,
    pub(crate) headers: Vec<String>,
    pub(crate) rows: Vec<Vec<String>>,
    /// For pasting into a message or a spreadsheet.
    pub(crate) tab_separated: String,
}
