//! A workspace as it is stored: a versioned JSON document, and for a saved file, a zip of that with its blobs.

use std::collections::BTreeSet;
use std::io::{Cursor, Read, Write};

use evenhand_tables::{Fault, MOST_FILE_BYTES};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::format_1;
use crate::{BlobId, Workspace};

/// Raise this, and migrate in [`Workspace::from_json`], whenever a stored field changes its name or meaning.
const VERSION: u32 = 2;
const DOCUMENT: &str = "workspace.json";
const MOST_UNPACKED_BYTES: u64 = 3 * MOST_FILE_BYTES as u64;

#[derive(Serialize, Deserialize)]
struct Document<W> {
    evenhand_workspace: u32,
    workspace: W,
}

/// A workspace with the bytes that it refers to.
#[derive(Debug, Serialize, Deserialize)]
#[doc(hidden)]
pub struct Archive {
    pub workspace: Workspace,
    pub blobs: Vec<(BlobId, Vec<u8>)>,
}

fn damaged(name: &str, cause: impl std::fmt::Display) -> Fault {
    Fault::new(
        name,
        format!("the workspace is damaged ({cause})"),
        "Open another copy, or drop the original files again",
    )
}

impl Workspace {
    #[doc(hidden)]
    pub fn to_json(&self) -> String {
        serde_json::to_string(&Document {
            evenhand_workspace: VERSION,
            workspace: self,
        })
        .expect("all keys are text")
    }

    /// `name` says where the text is from, for the fault.
    #[doc(hidden)]
    pub fn from_json(name: &str, text: &str) -> Result<Self, Fault> {
        let marked: Document<&RawValue> =
            serde_json::from_str(text).map_err(|error| damaged(name, error))?;
        if marked.evenhand_workspace > VERSION {
            let problem = format!(
                "the workspace is from a newer Evenhand (format {}; this one reads up to {VERSION})",
                marked.evenhand_workspace
            );
            return Err(Fault::new(name, problem, "Open it with the newer version"));
        }
        let mut workspace =
            serde_json::from_str(marked.workspace.get()).map_err(|error| damaged(name, error))?;
        if marked.evenhand_workspace < VERSION {
            format_1::migrate(&mut workspace, marked.workspace);
        }
        Ok(workspace)
    }
}

impl Archive {
    /// Whether a dropped file is meant as a saved workspace, even if it turns out to be damaged.
    pub fn is_one(name: &str, bytes: &[u8]) -> bool {
        name.ends_with(".evenhand")
            || bytes.starts_with(b"PK")
                && bytes
                    .get(30..)
                    .is_some_and(|rest| rest.starts_with(DOCUMENT.as_bytes()))
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let write = || -> zip::result::ZipResult<Vec<u8>> {
            let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
            let options = SimpleFileOptions::default().compression_level(Some(2));
            zip.start_file(DOCUMENT, options)?;
            zip.write_all(self.workspace.to_json().as_bytes())?;
            // A file that two sources share is stored once.
            let mut written = BTreeSet::new();
            for (id, bytes) in self.blobs.iter().filter(|(id, _)| written.insert(id)) {
                zip.start_file(id.as_str(), options)?;
                zip.write_all(bytes)?;
            }
            Ok(zip.finish()?.into_inner())
        };
        write().expect("writing to memory cannot fail")
    }

    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, Fault> {
        let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged(name, error))?;
        let mut allowed = MOST_UNPACKED_BYTES;
        let mut part = |part: &str| -> Result<Vec<u8>, Fault> {
            let file = zip.by_name(part).map_err(|error| damaged(name, error))?;
            let size = file.size();
            allowed = allowed
                .checked_sub(size)
                .ok_or_else(|| damaged(name, "it unpacks to more than any workspace can hold"))?;
            let mut bytes = Vec::new();
            file.take(size + 1)
                .read_to_end(&mut bytes)
                .map_err(|error| damaged(name, error))?;
            Ok(bytes)
        };
        let workspace = Workspace::from_json(name, &String::from_utf8_lossy(&part(DOCUMENT)?))?;
        let blob = |id: &BlobId| match part(id.as_str())? {
            bytes if BlobId::of(&bytes) == *id => Ok((id.clone(), bytes)),
            _ => Err(damaged(name, "a file in it has changed")),
        };
        let blobs = workspace.blobs().map(blob).collect::<Result<_, _>>()?;
        Ok(Self { workspace, blobs })
    }
}
