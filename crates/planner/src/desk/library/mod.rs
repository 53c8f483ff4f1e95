//! The workspace's files as tables, and which of them are in use.

mod choosing;
pub(crate) mod files;
mod format_1;
pub(crate) mod history;
mod intent;
mod task_lists;

use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;

use evenhand_tables::{Choices, Fault, Field, Progress, Reading, Role, Table, Tasks, Team, Types};
use serde::{Deserialize, Serialize};

use self::files::Files;
pub(crate) use self::files::Read;
pub(crate) use self::history::JoinedHistory;
pub use self::intent::TaskNews;
pub(crate) use self::task_lists::{Fate, TaskList, TaskLists};
use crate::workspace::Receipt;
use crate::{BlobId, Source, Workspace};

/// One table of one of the workspace's sources.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
#[doc(hidden)]
pub struct SheetState {
    pub source: usize,
    pub sheet: usize,
    /// The sheet's, to be changed and handed to [`Workspace::choose`].
    pub choices: Choices,
    pub reading: Reading,
    pub using: SheetUse,
    /// Whether it is the second table of a sheet that holds both closed and open tickets.
    pub is_second_table: bool,
}

/// What has become of a sheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[doc(hidden)]
pub enum SheetUse {
    InUse,
    /// It has a question or a fault, and nothing is planned until that is settled.
    Blocking,
    /// A newer table has its role.
    Replaced,
    Ignored,
}

/// A table, and where it is from.
#[derive(Clone)]
pub(crate) struct Loaded {
    pub(crate) source: BlobId,
    pub(crate) read: Arc<Read>,
    pub(crate) receipt: Receipt,
    /// Its headers, in a form that is the same for two exports of one report.
    signature: String,
}

/// A table that may come to be used.
#[derive(Clone)]
struct Candidate {
    loaded: Loaded,
    /// Its place in [`Library::states`].
    state: usize,
}

#[derive(Clone, Default)]
pub(crate) struct Library {
    pub(crate) files: Files,
    pub(crate) states: Vec<SheetState>,
    /// The tables in use, newest first.
    tables: BTreeMap<Role, Vec<Loaded>>,
    pub(crate) task_lists: Arc<TaskLists>,
    pub(crate) history: Option<JoinedHistory>,
    /// What the lead should know about which sheets were read.
    pub(crate) notices: Vec<String>,
    /// The file that the stored plan has its tasks from.
    pub(super) planned_tasks: Option<BlobId>,
}

impl Loaded {
    pub(crate) fn tasks(&self) -> Option<&Tasks> {
        match &self.read.table {
            Some(Table::Tasks(tasks)) => Some(tasks),
            _ => None,
        }
    }

    pub(crate) fn team(&self) -> Option<&Team> {
        match &self.read.table {
            Some(Table::Team(team)) => Some(team),
            _ => None,
        }
    }

    pub(crate) fn types(&self) -> Option<&Types> {
        match &self.read.table {
            Some(Table::Types(types)) => Some(types),
            _ => None,
        }
    }

    pub(crate) fn name(&self) -> &str {
        &self.read.reading.name
    }

    pub(crate) fn header(&self, field: Field) -> Option<&str> {
        let columns = &self.read.reading.columns;
        let column = columns.iter().find(|column| column.field == field)?;
        Some(&column.header)
    }

    /// A fault or notice about one cell.
    pub(crate) fn about(
        &self,
        row: Option<u32>,
        field: Field,
        value: &str,
        problem: &str,
        fix: String,
    ) -> Fault {
        Fault::new(self.name(), problem, fix).at(row, self.header(field), value)
    }

    fn is_same(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.read, &other.read) && self.receipt == other.receipt
    }
}

/// Whether something that was joined from `known` would come out the same from `tables`.
fn are_same(known: &[Loaded], tables: &[Loaded]) -> bool {
    known.len() == tables.len() && known.iter().zip(tables).all(|(a, b)| a.is_same(b))
}

impl Library {
    pub(crate) fn update(&mut self, workspace: &Workspace, progress: Progress) {
        self.files.keep_only(&workspace.sources);
        self.states.clear();
        self.notices.clear();
        let mut candidates = Vec::new();
        for (index, source) in workspace.sources.iter().enumerate() {
            let receipt = workspace.receipt(source);
            for sheet in 0..source.sheets.len() {
                candidates.extend(self.read_sheet(index, source, sheet, &receipt, progress));
            }
        }
        let reads = candidates.iter().map(|own| Arc::as_ptr(&own.loaded.read));
        let reads: HashSet<*const Read> = reads.collect();
        let has_format_1 = candidates
            .iter()
            .any(|own| own.loaded.receipt.is_from_format_1);
        // A reading without a table is small, and a file of format 1 is tried in several ways at each update.
        self.files.forget_reads(|read| {
            reads.contains(&Arc::as_ptr(read)) || read.table.is_none() || has_format_1
        });
        candidates.retain(|own| self.states[own.state].using != SheetUse::Ignored);
        self.choose(&candidates, workspace);
    }

    /// Adds a state for each table that the sheet holds.
    fn read_sheet(
        &mut self,
        index: usize,
        source: &Source,
        sheet: usize,
        receipt: &Receipt,
        progress: Progress,
    ) -> Vec<Candidate> {
        let wanted = &source.sheets[sheet];
        let choices = wanted.choices.clone().unwrap_or_default();
        let Some(mut first) = self.files.read(source, sheet, &choices, progress) else {
            return Vec::new();
        };
        if receipt.is_from_format_1 {
            let is_planned =
                source.sheets.len() == 1 && self.planned_tasks.as_ref() == Some(&source.id);
            let read = |choices: &Choices| self.files.read(source, sheet, choices, progress);
            first = format_1::as_before(first, is_planned, read);
        }
        let also = first.reading.also;
        let mut reads = vec![first];
        if also.is_some() && receipt.gives_both && wanted.choices.is_some() {
            let mut as_other = choices.clone();
            as_other.role = also;
            let second = self.files.read(source, sheet, &as_other, progress);
            reads.extend(second.filter(|read| read.reading.faults.is_empty()));
        }
        let mut candidates = Vec::new();
        for read in reads {
            self.states.push(SheetState {
                source: index,
                sheet,
                choices: choices.clone(),
                reading: read.reading.clone(),
                using: match wanted.choices {
                    Some(_) => SheetUse::Replaced,
                    None => SheetUse::Ignored,
                },
                is_second_table: !candidates.is_empty(),
            });
            let loaded = Loaded {
                source: source.id.clone(),
                read,
                receipt: receipt.clone(),
                signature: wanted.signature.clone(),
            };
            let state = self.states.len() - 1;
            candidates.push(Candidate { loaded, state });
        }
        candidates
    }

    /// The tables of a role that are in use, newest first.
    pub(crate) fn all(&self, role: Role) -> &[Loaded] {
        self.tables.get(&role).map_or(&[], Vec::as_slice)
    }

    /// Names the newest of the files that today's tasks are from.
    pub(crate) fn tasks_source(&self) -> Option<BlobId> {
        Some(self.all(Role::Tasks).first()?.source.clone())
    }

    /// The newest table of a role. A history is all of them joined.
    pub(crate) fn get<T>(
        &self,
        role: Role,
        pick: fn(&Table) -> Option<&T>,
    ) -> Option<(&Loaded, &T)> {
        let loaded = match role {
            Role::History => &self.history.as_ref()?.joined,
            _ => self.all(role).first()?,
        };
        Some((loaded, pick(loaded.read.table.as_ref()?)?))
    }

    /// Why nothing can be planned yet, if a table stands in the way.
    pub(crate) fn obstacle(&self) -> Option<Fault> {
        let blocking = (self.states.iter()).find(|state| state.using == SheetUse::Blocking);
        match blocking {
            Some(state) => first_fault(&state.reading),
            None => self.task_lists.question(),
        }
    }
}

fn first_fault(reading: &Reading) -> Option<Fault> {
    if let Some(fault) = reading.faults.first() {
        return Some(fault.clone());
    }
    let Some(question) = reading.questions.first() else {
        let doubt = reading.doubts.first()?;
        let mut fault = doubt.to_fault(&reading.name, reading.role);
        let replies: Vec<&str> = doubt.replies.iter().map(|(_, label)| &**label).collect();
        fault.fix = format!("Choose from: {}", replies.join(", "));
        return Some(fault);
    };
    let meanings = question.answers.iter().map(|(_, meaning)| &**meaning);
    let meanings: Vec<&str> = meanings.collect();
    let problem = format!("is ambiguous: it could be {}", meanings.join(" or "));
    let fault = Fault::new(&reading.name, problem, "Say which");
    Some(fault.at(Some(question.row), Some(&question.column), &question.value))
}

/// Picks one kind of table out of a [`Library`].
macro_rules! table {
    ($library:expr, $role:ident) => {
        $library.get(evenhand_tables::Role::$role, |table| match table {
            evenhand_tables::Table::$role(table) => Some(table),
            _ => None,
        })
    };
}
pub(crate) use table;
