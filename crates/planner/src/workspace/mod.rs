//! Everything that the user has given, chosen or changed. Files and plans are large, so it holds only their ids.

mod archive;
mod change;
mod clock;
mod edits;
mod settings;

use std::collections::BTreeMap;

use evenhand_clock::Date;
use evenhand_tables::{Choices, Names};
use serde::{Deserialize, Serialize};

#[doc(hidden)]
pub use self::archive::Archive;
pub(crate) use self::edits::{PersonEdit, TYPED_IN_KEY, TaskKey};
#[doc(hidden)]
pub use self::settings::parse_limit;
pub use self::settings::{Method, Settings};
#[doc(hidden)]
pub use self::{change::Change, edits::Edits};

/// Answers are kept for this many files with the same headers.
const REMEMBERED_FILES: usize = 4;

/// Names some bytes by their hash.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct BlobId(String);

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Workspace {
    /// Oldest first. Of two tables with the same role, the newer is used.
    pub sources: Vec<Source>,
    pub settings: Settings,
    #[doc(hidden)]
    pub edits: Edits,
    pub(crate) plan: Option<BlobId>,
    /// By the headers' signature: each file's name with its answers, newest last.
    remembered: BTreeMap<String, Vec<(String, Choices)>>,
    /// How many times files have been added.
    drops: u32,
}

/// A file that has been opened.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Source {
    pub id: BlobId,
    pub name: String,
    pub(crate) sheets: Vec<SourceSheet>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct SourceSheet {
    pub(crate) signature: String,
    /// `None` for a sheet that is not to be read.
    pub(crate) choices: Option<Choices>,
}

impl BlobId {
    pub(crate) fn of(bytes: &[u8]) -> Self {
        Self(format!("{:016x}", xxhash_rust::xxh64::xxh64(bytes, 0)))
    }

    #[doc(hidden)]
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl Workspace {
    /// Adds a file as the newest.
    pub fn add(&mut self, source: Source) {
        self.sources
            .retain(|known| (&known.id, &known.name) != (&source.id, &source.name));
        self.sources.push(source);
    }

    /// Says how a sheet is to be read, or with `None` that it is not. The next file with its headers is read alike.
    #[doc(hidden)]
    pub fn choose(&mut self, source: usize, sheet: usize, choices: Option<Choices>) {
        let Some(Source { name, sheets, .. }) = self.sources.get_mut(source) else {
            return;
        };
        let Some(sheet) = sheets.get_mut(sheet) else {
            return;
        };
        if let Some(choices) = &choices {
            let files = self.remembered.entry(sheet.signature.clone()).or_default();
            files.retain(|(known, _)| known != name);
            files.push((name.clone(), choices.clone()));
            files.drain(..files.len().saturating_sub(REMEMBERED_FILES));
        }
        sheet.choices = choices;
    }

    /// One system may export both tasks and history under the same headers, so the likest file name wins.
    pub(crate) fn recall(&self, signature: &str, name: &str) -> Option<Choices> {
        let files = self.remembered.get(signature)?;
        let likest = Names::nearest(name, files.iter().map(|(name, _)| name.as_str()));
        let (_, choices) = files
            .iter()
            .find(|(name, _)| Some(name.as_str()) == likest)
            .or(files.last())?;
        Some(choices.clone())
    }

    /// Makes a concluded plan the current one.
    pub fn adopt(&mut self, plan: BlobId) {
        self.plan = Some(plan);
        self.edits.forget_loose_moves();
    }

    /// Keeps the files, team and limits, and drops what belongs to one day: its plan, progress, pins and absences.
    pub fn start_day(&mut self, today: i32) {
        self.plan = None;
        self.edits.start_day(Date::from_days(today));
    }

    /// An empty workspace that still knows how to read the user's files.
    #[must_use]
    #[doc(hidden)]
    pub fn cleared(&self) -> Self {
        let mut cleared = Self {
            remembered: self.remembered.clone(),
            ..Self::default()
        };
        cleared.edits.today = self.edits.today;
        cleared
    }

    #[doc(hidden)]
    pub fn has_plan(&self) -> bool {
        self.plan.is_some()
    }

    /// Does without a blob that is lost or damaged. Returns its name, if it was a file.
    #[doc(hidden)]
    pub fn lose(&mut self, id: &BlobId) -> Option<String> {
        self.plan.take_if(|plan| plan == id);
        self.sources
            .extract_if(.., |source| source.id == *id)
            .last()
            .map(|source| source.name)
    }

    /// The files and the plan that it refers to.
    #[doc(hidden)]
    pub fn blobs(&self) -> impl Iterator<Item = &BlobId> {
        self.sources
            .iter()
            .map(|source| &source.id)
            .chain(&self.plan)
    }

    /// Changes whenever a plan should be made again. Progress and the lead's own moves leave it alone.
    pub(crate) fn fingerprint(&self) -> BlobId {
        let Settings {
            limits,
            objective,
            method,
            cleaning,
            ..
        } = &self.settings;
        let Edits {
            people,
            baselines,
            waiting,
            same_as,
            now,
            ..
        } = &self.edits;
        let inputs = (
            &self.sources,
            limits,
            objective,
            method,
            cleaning,
            people,
            baselines,
            waiting,
            same_as,
            now,
        );
        BlobId::of(&serde_json::to_vec(&inputs).unwrap_or_default())
    }
}
