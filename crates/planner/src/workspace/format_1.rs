//! Brings a workspace of format 1 up to date. Its fields keep their names and meanings; format 2 adds to them.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use crate::{BlobId, Workspace};

const SAMPLE_FILES: [&str; 4] = [
    "made-up-team.csv",
    "made-up-types.csv",
    "made-up-tasks.csv",
    "made-up-history.csv",
];

/// The fingerprint of the same inputs in both formats. A stored plan has the old one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct CarriedInputs {
    pub(super) old: BlobId,
    pub(super) new: BlobId,
}

/// Format 1's fingerprint was the hash of these parts, exactly as they were written.
#[derive(Deserialize)]
struct Parts<'a> {
    #[serde(borrow)]
    sources: &'a RawValue,
    #[serde(borrow)]
    settings: SettingsParts<'a>,
    #[serde(borrow)]
    edits: EditsParts<'a>,
}

#[derive(Deserialize)]
struct SettingsParts<'a> {
    #[serde(borrow)]
    limits: &'a RawValue,
    objective: &'a RawValue,
    method: &'a RawValue,
    cleaning: &'a RawValue,
}

#[derive(Deserialize)]
struct EditsParts<'a> {
    #[serde(borrow)]
    people: &'a RawValue,
    baselines: &'a RawValue,
    waiting: &'a RawValue,
    same_as: &'a RawValue,
    now: &'a RawValue,
}

fn old_fingerprint(stored: &RawValue) -> Option<BlobId> {
    let Parts {
        sources,
        settings,
        edits,
    } = serde_json::from_str(stored.get()).ok()?;
    let inputs = [
        sources,
        settings.limits,
        settings.objective,
        settings.method,
        settings.cleaning,
        edits.people,
        edits.baselines,
        edits.waiting,
        edits.same_as,
        edits.now,
    ];
    Some(BlobId::of(&serde_json::to_vec(&inputs).ok()?))
}

/// `stored` is the JSON that `workspace` was read from.
pub(super) fn migrate(workspace: &mut Workspace, stored: &RawValue) {
    for source in workspace.sources.clone() {
        workspace.receipt_mut(&source).is_from_format_1 = true;
    }
    let names = workspace.sources.iter().map(|source| source.name.as_str());
    workspace.is_sample = names.eq(SAMPLE_FILES);
    for edit in workspace.edits.people.values_mut() {
        // Format 1 read no rotas. If one is read as such now, the lead's changes still hold for the stored day.
        edit.today = Some(Box::new(edit.clone()));
    }
    workspace.format_1_inputs = old_fingerprint(stored).map(|old| CarriedInputs {
        old,
        new: workspace.inputs_fingerprint(),
    });
}
