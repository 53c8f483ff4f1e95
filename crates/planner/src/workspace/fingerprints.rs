//! Hashes of what a figure was worked out from, so that it can tell when it no longer follows from the workspace.

use evenhand_tables::Status;
use serde::Serialize;
use serde_json::{Value, json};

use crate::{BlobId, Workspace};

/// Fields that hold nothing are left out, so that a field which a later version adds changes no stored fingerprint.
pub(crate) fn fingerprint(inputs: &impl Serialize) -> BlobId {
    let mut value = serde_json::to_value(inputs).unwrap_or_default();
    remove_empty_fields(&mut value);
    BlobId::of(value.to_string().as_bytes())
}

fn remove_empty_fields(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(remove_empty_fields),
        Value::Object(fields) => fields.retain(|_, field| {
            remove_empty_fields(field);
            match field {
                Value::Null => false,
                Value::Array(items) => !items.is_empty(),
                Value::Object(fields) => !fields.is_empty(),
                _ => true,
            }
        }),
        _ => {}
    }
}

impl Workspace {
    /// Changes whenever a plan should be made again. Progress and the lead's own moves leave it alone.
    pub(crate) fn inputs_fingerprint(&self) -> BlobId {
        let settings = &self.settings;
        let edits = &self.edits;
        let receipts: Vec<_> = self.sources.iter().map(|own| self.receipt(own)).collect();
        fingerprint(&json!({
            "sources": self.sources,
            "receipts": receipts,
            "limits": settings.limits,
            "objective": settings.objective,
            "method": settings.method,
            "cleaning": settings.cleaning,
            "deadlines": settings.deadlines,
            "keep_owners": settings.keep_owners,
            "today": edits.today,
            "now": edits.now,
            "people": edits.people,
            "baselines": edits.baselines,
            "turnarounds": edits.turnarounds,
            "waiting": edits.waiting,
            "same_as": edits.same_as,
        }))
    }

    /// Changes with the inputs, and also when a task is pinned, started or done: whenever a search would be given
    /// another problem.
    pub(crate) fn problem_fingerprint(&self) -> BlobId {
        let mut marks = Vec::new();
        for (line, places) in &self.edits.tasks {
            for (place, edit) in places {
                let is_open = edit.status.is_none_or(|status| status == Status::Open);
                // Adopting a plan forgets who had the tasks that were free to move.
                let holder =
                    (edit.person.as_ref()).filter(|_| !is_open || edit.pinned == Some(true));
                marks.push((line, place, holder, edit.pinned, edit.status));
            }
        }
        fingerprint(&(self.inputs_fingerprint(), marks))
    }

    /// Whether a plan that was made for these inputs still fits.
    pub(crate) fn has_inputs(&self, inputs: &BlobId) -> bool {
        let current = self.inputs_fingerprint();
        let carried_over = self.format_1_inputs.as_ref();
        *inputs == current
            || carried_over.is_some_and(|own| own.old == *inputs && own.new == current)
    }
}
