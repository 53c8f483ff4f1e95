//! Folds older files of history into one, so that a year of daily exports stays quick and small.

use evenhand_clock::Date;
use evenhand_tables::{Cell, Choices, Field, History, Page, Past, Role, Table, to_csv};

use super::library::{Loaded, history};
use crate::workspace::Receipt;
use crate::{BlobId, Desk, Workspace};

const NAME: &str = "Earlier history.csv";
/// Files are folded once there are more than this many.
const MOST_FILES: usize = 8;
/// The newest stay as they came, so that the lead can still correct how they were read, or remove them.
const KEPT_FILES: usize = 3;

/// A header, and how to find the cell under it.
type Column<'a> = (&'a str, &'a dyn Fn(&Past) -> Option<Cell>);

impl Desk {
    /// Returns the folded file, if there were enough to fold.
    pub(super) fn fold_history(&mut self, workspace: &mut Workspace) -> Option<(BlobId, Vec<u8>)> {
        let mut sources = self.sources_giving(&[Role::History]);
        if sources.len() <= MOST_FILES {
            return None;
        }
        sources.truncate(sources.len() - KEPT_FILES);
        let is_folded = |part: &&Loaded| sources.iter().any(|source| source.id == part.source);
        let parts = self
            .library
            .history
            .as_ref()?
            .parts
            .iter()
            .filter(is_folded);
        let (whole, _) = history::join(&parts.cloned().collect::<Vec<_>>());
        let bytes = to_csv(&page(&whole), b',').into_bytes();

        let mut choices = Choices::default();
        // Equal rows are separate pieces of work, and no column here is an id.
        choices.columns.insert(Field::Task, String::new());
        let digest = self.open_as(Role::History, NAME, &bytes, choices).ok()?;
        let choices = digest.sheets.first()?.choices.clone()?;
        let read = self.library.files.read(&digest, 0, &choices, &mut |_| {})?;
        // The files stay as they are unless every row reads back.
        match &read.table {
            Some(Table::History(again)) if again.rows.len() == whole.rows.len() => {}
            _ => return None,
        }

        // It takes the place of the oldest, and so replaces no more than that did.
        let place = (workspace.sources.iter()).position(|source| sources.contains(source))?;
        let oldest = workspace.receipt(&workspace.sources[place]);
        *workspace.receipt_mut(&digest) = Receipt {
            drop: oldest.drop,
            joins: true,
            is_digest: true,
            ..Receipt::default()
        };
        workspace.sources.retain(|source| !sources.contains(source));
        let id = digest.id.clone();
        workspace.sources.insert(place, digest);
        Some((id, bytes))
    }
}

fn page(history: &History) -> Page {
    let name = |names: &evenhand_tables::Names, own: u32| names.all()[own as usize].clone();
    let columns: [Column; 8] = [
        ("type", &|past| Some(name(&history.types, past.kind).into())),
        ("person", &|past| {
            Some(name(&history.people, past.person).into())
        }),
        ("duration_seconds", &|past| {
            Some((f64::from(past.seconds) * f64::from(past.count)).into())
        }),
        ("count", &|past| Some(f64::from(past.count).into())),
        ("date", &|past| {
            Some(Date::from_days(past.day?).to_string().into())
        }),
        ("created", &|past| Some(past.created?.to_string().into())),
        ("baseline_seconds", &|past| {
            Some(f64::from(past.baseline?).into())
        }),
        ("team", &|past| {
            Some(name(&history.teams, past.team?).into())
        }),
    ];
    let mut columns = Vec::from(columns);
    columns.retain(|(header, cell)| match *header {
        "count" => history.rows.iter().any(|past| past.count > 1),
        _ => history.rows.iter().any(|past| cell(past).is_some()),
    });
    let headers: Vec<&str> = columns.iter().map(|&(header, _)| header).collect();
    let mut page = Page::new("History", &headers);
    for past in &history.rows {
        let row = columns.iter().map(|(_, cell)| cell(past).into());
        page.rows.push(row.collect());
    }
    page
}
