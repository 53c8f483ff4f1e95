//! Does the heavy work for a workspace, and keeps what it can from one change to the next.

pub(crate) mod library;
mod order;

use std::collections::BTreeMap;
use std::sync::Arc;

use evenhand_tables::{Choices, Fault, Progress, Role};

use self::library::Library;
#[doc(hidden)]
pub use self::{
    library::{SheetState, SheetUse},
    order::Order,
};
use crate::day::Day;
use crate::planning::StoredPlan;
use crate::report::{Queues, Selection};
use crate::{BlobId, Roster, Source, Workspace};

/// Everything that follows from a [`Workspace`]: its files as read, the forecast, the day and the plan's figures.
#[derive(Default)]
pub struct Desk {
    pub(crate) library: Library,
    pub(crate) workspace: Workspace,
    pub(crate) day: Day,
    pub(crate) queues: Queues,
    pub(crate) selection: Option<Selection>,
    plans: BTreeMap<BlobId, Arc<StoredPlan>>,
}

impl Desk {
    /// Opens a file whose tables are to be recognized by their columns, or read as the last one like it was.
    pub fn open(
        &mut self,
        workspace: &Workspace,
        name: &str,
        bytes: &[u8],
        progress: Progress,
    ) -> Result<Source, Fault> {
        let id = self.library.open(name, bytes, progress)?;
        Ok(self.library.introduce(
            id,
            name,
            &|signature| workspace.recall(signature, name).unwrap_or_default(),
            progress,
        ))
    }

    /// Opens a file for the one table that it is known to hold. Any other sheet in it is ignored.
    pub fn open_as(
        &mut self,
        role: Role,
        name: &str,
        bytes: &[u8],
        mut choices: Choices,
    ) -> Result<Source, Fault> {
        let mut source = self.open(&Workspace::default(), name, bytes, &mut |_| {})?;
        let wanted = self.library.sheet_for(&source, role);
        choices.role = Some(role);
        for (index, sheet) in source.sheets.iter_mut().enumerate() {
            sheet.choices = (index == wanted).then(|| choices.clone());
        }
        Ok(source)
    }

    /// The workspace's blobs that this desk has not been given. [`Self::restore`] each before [`Self::update`].
    #[doc(hidden)]
    pub fn missing(&self, workspace: &Workspace) -> Vec<BlobId> {
        let files = workspace
            .sources
            .iter()
            .filter(|source| !self.library.has(source))
            .map(|source| &source.id);
        files
            .chain(
                workspace
                    .plan
                    .iter()
                    .filter(|id| !self.plans.contains_key(id)),
            )
            .cloned()
            .collect()
    }

    #[doc(hidden)]
    pub fn restore(
        &mut self,
        workspace: &Workspace,
        id: &BlobId,
        bytes: &[u8],
        progress: Progress,
    ) -> Result<(), Fault> {
        let damaged = || {
            Fault::new(
                "",
                "Something that was stored has been damaged",
                "Open a saved workspace, or drop the files again",
            )
        };
        if BlobId::of(bytes) != *id {
            return Err(damaged());
        }
        if workspace.plan.as_ref() == Some(id) {
            self.plans.insert(
                id.clone(),
                serde_json::from_slice(bytes).map_err(|_| damaged())?,
            );
        }
        for source in workspace.sources.iter().filter(|source| source.id == *id) {
            self.library.open(&source.name, bytes, progress)?;
        }
        Ok(())
    }

    /// Brings everything up to date with the workspace, and lets go of what it no longer refers to.
    pub fn update(&mut self, workspace: &Workspace, progress: Progress) {
        let learned = std::mem::take(&mut self.day).learned;
        self.workspace = workspace.clone();
        self.plans
            .retain(|id, _| workspace.plan.as_ref() == Some(id));
        self.library.update(workspace, progress);
        self.day = Day::new(&self.library, workspace, self.plan(), learned);
        self.queues = Queues::new(&self.day);
        self.selection = None;
    }

    pub(crate) fn plan(&self) -> Option<&StoredPlan> {
        let plan = self.plans.get(self.workspace.plan.as_ref()?)?;
        Some(plan)
    }

    #[doc(hidden)]
    pub fn sheets(&self) -> &[SheetState] {
        &self.library.states
    }

    #[doc(hidden)]
    pub fn roster(&self) -> Roster {
        self.day.roster(&self.workspace.edits)
    }

    /// The first thing that must be settled before anything is planned.
    pub fn obstacle(&self) -> Result<(), Fault> {
        self.day.obstacle.clone().map_or(Ok(()), Err)
    }

    /// A desk for a changed workspace, which leaves this one as it is. It shares the files, the plans and, unless
    /// baselines have changed, the forecast.
    pub(crate) fn fork(&self, workspace: &Workspace) -> Self {
        let mut fork = Self {
            library: self.library.clone(),
            plans: self.plans.clone(),
            ..Self::default()
        };
        fork.day.learned.clone_from(&self.day.learned);
        fork.update(workspace, &mut |_| {});
        fork
    }

    /// Keeps a plan until the next update. Returns its id, and its bytes for storing.
    pub(crate) fn keep(&mut self, plan: StoredPlan) -> (BlobId, Vec<u8>) {
        let bytes = serde_json::to_vec(&plan).expect("a plan has no keys");
        let id = BlobId::of(&bytes);
        self.plans.insert(id.clone(), Arc::new(plan));
        (id, bytes)
    }

    /// Changes whenever a plan should be made again.
    pub(crate) fn inputs_fingerprint(&self) -> BlobId {
        self.workspace.fingerprint()
    }

    /// Whether the tables, team or limits have changed since the plan was made.
    pub(crate) fn is_out_of_date(&self, plan: &StoredPlan) -> bool {
        plan.inputs != self.inputs_fingerprint()
    }

    /// Names the files that today's tasks are from.
    pub(crate) fn tasks_source(&self) -> Option<BlobId> {
        Some(self.library.tables.get(&Role::Tasks)?.source.clone())
    }
}
