//! The opened files, how each sheet reads under the user's choices, and which table is in use for each role.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::sync::Arc;

use evenhand_tables::{
    Choices, Fault, Field, Progress, Reading, Role, Sheet, Table, Team, open, read,
};
use serde::{Deserialize, Serialize};

use crate::workspace::SourceSheet;
use crate::{BlobId, Source, Workspace};

/// One sheet of one of the workspace's sources.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SheetState {
    pub source: usize,
    pub sheet: usize,
    pub choices: Choices,
    pub reading: Reading,
    pub using: SheetUse,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum SheetUse {
    InUse,
    /// It has a question or a fault, and nothing is planned until that is settled.
    Blocking,
    /// A newer table has its role.
    Replaced,
    Ignored,
}

/// A table in use.
#[derive(Clone)]
pub(crate) struct Loaded {
    pub(crate) source: BlobId,
    pub(crate) read: Arc<Read>,
}

pub(crate) struct Read {
    choices: Choices,
    pub(crate) reading: Reading,
    pub(crate) table: Option<Table>,
}

#[derive(Clone, Default)]
pub(crate) struct Library {
    files: BTreeMap<(BlobId, String), Vec<OpenSheet>>,
    pub(crate) states: Vec<SheetState>,
    pub(crate) tables: BTreeMap<Role, Loaded>,
}

#[derive(Clone)]
struct OpenSheet {
    sheet: Arc<Sheet>,
    last_read: Option<Arc<Read>>,
}

impl OpenSheet {
    fn read(&mut self, choices: &Choices, progress: Progress) -> Arc<Read> {
        self.last_read.take_if(|last| last.choices != *choices);
        let fresh = || {
            let (reading, table) = read(&self.sheet, choices, progress);
            Arc::new(Read {
                choices: choices.clone(),
                reading,
                table,
            })
        };
        self.last_read.get_or_insert_with(fresh).clone()
    }
}

impl Loaded {
    pub(crate) fn team(&self) -> Option<&Team> {
        match &self.read.table {
            Some(Table::Team(team)) => Some(team),
            _ => None,
        }
    }

    pub(crate) fn header(&self, field: Field) -> Option<&str> {
        self.read
            .reading
            .columns
            .iter()
            .find(|column| column.field == field)
            .map(|column| column.header.as_str())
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
        Fault::new(&self.read.reading.name, problem, fix).at(row, self.header(field), value)
    }
}

impl Library {
    pub(crate) fn has(&self, source: &Source) -> bool {
        self.files
            .contains_key(&(source.id.clone(), source.name.clone()))
    }

    pub(crate) fn open(
        &mut self,
        name: &str,
        bytes: &[u8],
        progress: Progress,
    ) -> Result<BlobId, Fault> {
        let id = BlobId::of(bytes);
        if let Entry::Vacant(entry) = self.files.entry((id.clone(), name.to_owned())) {
            entry.insert(
                open(name, bytes, progress)?
                    .into_iter()
                    .map(|sheet| OpenSheet {
                        sheet: Arc::new(sheet),
                        last_read: None,
                    })
                    .collect(),
            );
        }
        Ok(id)
    }

    /// Gives each sheet of a newly opened file its first choices.
    pub(crate) fn introduce(
        &mut self,
        id: BlobId,
        name: &str,
        choices: &dyn Fn(&str) -> Choices,
        progress: Progress,
    ) -> Source {
        let sheets = self.files.entry((id.clone(), name.to_owned())).or_default();
        let several = sheets.len() > 1;
        let mut chosen: Vec<(SourceSheet, bool)> = Vec::new();
        for open in sheets {
            let signature = open.sheet.signature();
            let choices = choices(&signature);
            let is_table = !several || is_recognized(&open.read(&choices, progress).reading);
            chosen.push((
                SourceSheet {
                    signature,
                    choices: Some(choices),
                },
                is_table,
            ));
        }
        // Notes and charts beside the tables of a workbook are no reason to stop.
        if chosen.iter().any(|&(_, is_table)| is_table) {
            chosen
                .iter_mut()
                .filter(|(_, is_table)| !is_table)
                .for_each(|(sheet, _)| sheet.choices = None);
        }
        Source {
            id,
            name: name.to_owned(),
            sheets: chosen.into_iter().map(|(sheet, _)| sheet).collect(),
        }
    }

    /// The sheet of a file that is most like a table of this role.
    pub(crate) fn sheet_for(&mut self, source: &Source, role: Role) -> usize {
        let sheets = self
            .files
            .entry((source.id.clone(), source.name.clone()))
            .or_default();
        if sheets.len() == 1 {
            return 0;
        }
        let fitness = |open: &mut OpenSheet| {
            let read = open.read(&Choices::default(), &mut |_| {});
            let titled = read
                .reading
                .name
                .rsplit('[')
                .next()
                .is_some_and(|title| title.to_lowercase().contains(role.name()));
            (
                is_recognized(&read.reading) && read.reading.role == role,
                titled,
            )
        };
        sheets
            .iter_mut()
            .map(fitness)
            .enumerate()
            .rev()
            .max_by_key(|&(_, fitness)| fitness)
            .map_or(0, |(index, _)| index)
    }

    pub(crate) fn update(&mut self, workspace: &Workspace, progress: Progress) {
        self.files.retain(|(id, name), _| {
            workspace
                .sources
                .iter()
                .any(|source| source.id == *id && source.name == *name)
        });
        self.tables.clear();
        self.states.clear();
        for (index, source) in workspace.sources.iter().enumerate().rev() {
            let Some(sheets) = self
                .files
                .get_mut(&(source.id.clone(), source.name.clone()))
            else {
                continue;
            };
            for (sheet, (open, wanted)) in sheets.iter_mut().zip(&source.sheets).enumerate() {
                let choices = wanted.choices.clone().unwrap_or_default();
                let read = open.read(&choices, progress);
                let using = match (&wanted.choices, &read.table) {
                    (None, _) => SheetUse::Ignored,
                    _ if self.tables.contains_key(&read.reading.role) => SheetUse::Replaced,
                    (_, None) => SheetUse::Blocking,
                    _ => SheetUse::InUse,
                };
                self.states.push(SheetState {
                    source: index,
                    sheet,
                    choices,
                    reading: read.reading.clone(),
                    using,
                });
                if matches!(using, SheetUse::InUse | SheetUse::Blocking) {
                    self.tables.insert(
                        read.reading.role,
                        Loaded {
                            source: source.id.clone(),
                            read,
                        },
                    );
                }
            }
        }
        self.states.sort_by_key(|state| (state.source, state.sheet));
    }

    pub(crate) fn get<T>(
        &self,
        role: Role,
        pick: fn(&Table) -> Option<&T>,
    ) -> Option<(&Loaded, &T)> {
        let loaded = self.tables.get(&role)?;
        Some((loaded, pick(loaded.read.table.as_ref()?)?))
    }

    /// Why nothing can be planned yet, if a table stands in the way.
    pub(crate) fn obstacle(&self) -> Option<Fault> {
        let reading = &self
            .states
            .iter()
            .find(|state| state.using == SheetUse::Blocking)?
            .reading;
        reading.faults.first().cloned().or_else(|| {
            let question = reading.questions.first()?;
            let meanings: Vec<&str> = question
                .answers
                .iter()
                .map(|(_, meaning)| meaning.as_str())
                .collect();
            let fault = Fault::new(
                &reading.name,
                format!("is ambiguous: it could be {}", meanings.join(" or ")),
                "Say which",
            );
            Some(fault.at(Some(question.row), Some(&question.column), &question.value))
        })
    }
}

/// Whether it has the columns that its role needs.
fn is_recognized(reading: &Reading) -> bool {
    reading.faults.iter().all(|fault| fault.value.is_some())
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
