//! Tells a fresher export from an addition by its ids, and says what came of it.

use std::collections::{HashMap, HashSet};
use std::fmt;

use evenhand_tables::{Status, Task, Tasks, show_count};
use serde::{Deserialize, Serialize};

use super::{Fate, TaskList};
use crate::{Intent, count_of};

/// A file with no more rows than this share of the open tasks is too small to be an export of them all.
const SMALL_SHARE: f64 = 0.25;
/// A file with at least this share of the open tasks, or of their number, is plainly an export of them all.
const FULL_SHARE: f64 = 0.5;

/// What came of one drop of tasks. The counts are of rows.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
#[doc(hidden)]
pub struct TaskNews {
    /// For [`Workspace::decide`](crate::Workspace::decide).
    pub drop: u32,
    /// Their names.
    pub files: String,
    /// `None` while the lead must say. The counts are then those of adding.
    pub intent: Option<Intent>,
    /// Open, and not known before.
    pub new: usize,
    /// Open before, and now shown as closed.
    pub closed: usize,
    /// Still open, with another type, owner, priority, status or due time.
    pub changed: usize,
    /// Open before and missing from a fresher export, and so taken as done.
    pub gone: usize,
    /// Open, and from another list that it has taken the place of.
    pub replaced: usize,
    /// Open, missing from these files, and still among today's tasks.
    pub kept: usize,
    /// The older lists that it is, or would be, a fresher export of.
    pub(crate) refreshes: Vec<(u32, String)>,
}

impl TaskNews {
    /// Counts what is new, closed and changed.
    pub(super) fn compare(known: &[TaskList], arriving: &[TaskList]) -> Self {
        let mut before: HashMap<&str, (&Task, &Tasks, Fate)> = HashMap::new();
        for list in known {
            for (_, row, fate) in list.rows() {
                if let Some(id) = &row.id {
                    before.insert(id, (row, list.table(), fate));
                }
            }
        }
        let names: Vec<&str> = arriving.iter().map(|list| list.loaded.name()).collect();
        let mut news = Self {
            drop: arriving[0].loaded.receipt.drop,
            files: names.join(", "),
            ..Self::default()
        };
        for list in arriving {
            for (_, row, _) in list.rows() {
                let is_closed = row.status == Status::Done;
                let Some(&(old, table, fate)) = row.id.as_deref().and_then(|id| before.get(id))
                else {
                    news.new += usize::from(!is_closed);
                    continue;
                };
                let was_closed = old.status == Status::Done || fate == Fate::Gone;
                if is_closed {
                    news.closed += usize::from(!was_closed);
                } else if was_closed || differ((old, table), (row, list.table())) {
                    news.changed += 1;
                }
            }
        }
        news
    }
}

fn differ((old, old_table): (&Task, &Tasks), (new, new_table): (&Task, &Tasks)) -> bool {
    let names = |task: &Task, table: &Tasks| {
        let type_name = task.kind.map(|own| &table.types.all()[own as usize]);
        let person = task.person.map(|own| &table.people.all()[own as usize]);
        [type_name, person].map(|name| name.map(|name| name.to_lowercase()))
    };
    let state = |task: &Task| (task.priority, task.due, task.status, task.on_hold);
    state(old) != state(new) || names(old, old_table) != names(new, new_table)
}

/// Such as "open.csv is a fresher export: 212 new, 30 closed, 198 gone and taken as done."
impl fmt::Display for TaskNews {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let files = &self.files;
        let counts = [
            (self.new, "new"),
            (self.closed, "closed"),
            (self.gone, "gone and taken as done"),
            (self.changed, "changed"),
            (self.replaced, "replaced"),
        ];
        let counts = counts.iter().filter(|(count, _)| *count > 0);
        let counts = counts.map(|(count, what)| format!("{} {what}", show_count(*count)));
        let mut counts = counts.collect::<Vec<_>>().join(", ");
        if counts.is_empty() {
            counts.push_str("nothing new");
        }
        let kept = count_of(self.kept, "open task", "open tasks");
        match self.intent {
            None => write!(out, "{files} has {counts}, and lacks {kept} that you have."),
            Some(Intent::Add) => write!(out, "{files} was added to today's tasks: {counts}."),
            Some(_) if self.replaced > 0 => write!(out, "{files} replaced the tasks: {counts}."),
            Some(_) if self.kept > 0 => write!(
                out,
                "{files} is a fresher export: {counts}. Kept from other files: {kept}."
            ),
            Some(_) => write!(out, "{files} is a fresher export: {counts}."),
        }
    }
}

fn shares_ids(list: &TaskList, ids: &HashSet<&str>) -> bool {
    list.ids().any(|id| ids.contains(id))
}

/// `CL-` of `CL-48100`.
fn prefix(id: &str) -> &str {
    id.trim_end_matches(|c: char| c.is_ascii_digit())
}

/// Which of the known lists the arriving ones would be a fresher export of.
pub(super) fn refreshed_lists(
    known: &[TaskList],
    arriving: &[TaskList],
    ids: &HashSet<&str>,
) -> Vec<bool> {
    if let Some(settled) = &arriving[0].loaded.receipt.refreshes {
        return known
            .iter()
            .map(|list| settled.contains(&list.label()))
            .collect();
    }
    let shares: Vec<bool> = known.iter().map(|list| shares_ids(list, ids)).collect();
    let is_full_export =
        (known.iter().zip(&shares)).any(|(list, &shares)| shares && !list.is_addition);
    let prefixes: HashSet<&str> = ids.iter().copied().map(prefix).collect();
    // Urgent tickets of the same system that were added since would be in the export too, if they were still open.
    let is_same_system = |list: &TaskList| {
        list.ids().next().is_some() && list.ids().all(|id| prefixes.contains(prefix(id)))
    };
    let is_refreshed = |(list, shares): (&TaskList, bool)| {
        let has_same_name = (arriving.iter()).any(|new| new.loaded.name() == list.loaded.name());
        let is_finished = list.open_rows().next().is_none();
        let is_covered = list.is_addition && is_same_system(list) || is_finished;
        shares
            || is_full_export && is_covered
            || has_same_name && !list.is_addition && is_same_system(list)
    };
    known.iter().zip(shares).map(is_refreshed).collect()
}

/// `None` where it is not plain.
pub(super) fn guess(
    known: &[TaskList],
    arriving: &[TaskList],
    ids: &HashSet<&str>,
) -> Option<Intent> {
    let newest = &arriving[0].loaded;
    let mut related: Vec<&TaskList> = known.iter().filter(|own| shares_ids(own, ids)).collect();
    let is_related = !related.is_empty();
    if !is_related {
        related = known.iter().collect();
    }
    let open_rows = || related.iter().flat_map(|list| list.open_rows());
    let open = open_rows().count() as f64;
    let is_shared = |row: &&Task| row.id.as_deref().is_some_and(|id| ids.contains(id));
    let shared = open_rows().filter(is_shared).count() as f64;
    let size = arriving.iter().flat_map(TaskList::open_rows).count() as f64;
    let is_full_size = size >= FULL_SHARE * open;
    let is_mostly_new = !ids.is_empty() && shared <= size - shared;
    let is_new_day = related.iter().all(|list| list.is_from_day_before(newest));
    let has_same_headers = (related.iter()).all(|list| list.loaded.signature == newest.signature);

    if size == 0.0 && shared < open {
        // Nothing but closed tickets: news of some tasks, and no word of the rest.
        Some(Intent::Add)
    } else if is_related && (shared >= FULL_SHARE * open || is_new_day && is_full_size) {
        Some(Intent::Refresh)
    } else if is_new_day && (open == 0.0 || has_same_headers && is_full_size) {
        Some(Intent::Replace)
    } else if open == 0.0 || is_mostly_new && size <= SMALL_SHARE * open {
        Some(Intent::Add)
    } else {
        None
    }
}
