//! Everything that the user has given, chosen or changed. Files and plans are large, so it holds only their ids.

mod archive;
mod change;
mod clock;
mod edits;
mod fingerprints;
mod format_1;
mod receipts;
mod settings;

use std::collections::BTreeMap;

use evenhand_clock::Date;
use evenhand_tables::{Choices, Names, Role};
use serde::{Deserialize, Serialize};

#[doc(hidden)]
pub use self::archive::Archive;
pub(crate) use self::edits::{PersonEdit, TYPED_IN_KEY, TaskEdit, TaskKey};
pub(crate) use self::fingerprints::fingerprint;
use self::format_1::CarriedInputs;
#[doc(hidden)]
pub use self::receipts::Intent;
pub(crate) use self::receipts::Receipt;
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

/// Everything that the user has given, chosen or changed. It is small, so that undoing is keeping a copy.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Workspace {
    /// Oldest first. Of two tables with the same role, the newer is used.
    pub sources: Vec<Source>,
    /// The limits, and how to search.
    pub settings: Settings,
    #[doc(hidden)]
    pub edits: Edits,
    pub(crate) plan: Option<BlobId>,
    /// By the headers' signature: each file's name with its answers, newest last.
    remembered: BTreeMap<String, Vec<(String, Choices)>>,
    /// How many times files have been added.
    drops: u32,
    /// How each source came in, by its id and name.
    receipts: BTreeMap<String, Receipt>,
    /// Drops with a lower number are from earlier days.
    first_drop_today: u32,
    /// The last drop before the plan was made.
    pub(crate) planned_after_drop: u32,
    is_sample: bool,
    format_1_inputs: Option<CarriedInputs>,
}

/// A file that has been opened.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Source {
    /// Names its bytes.
    pub id: BlobId,
    /// As it is shown in messages.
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

impl Source {
    /// The same sheets, read as tables of another role. What is said in `more` overrules what was said of them.
    #[must_use]
    #[doc(hidden)]
    pub fn also_as(&self, role: Role, more: &Choices) -> Self {
        let mut source = self.clone();
        for choices in source
            .sheets
            .iter_mut()
            .filter_map(|sheet| sheet.choices.as_mut())
        {
            choices.role = Some(role);
            choices.columns.extend(more.columns.clone());
            choices.units.extend(&more.units);
            choices.date_order = more.date_order.or(choices.date_order);
            choices.decimal = more.decimal.or(choices.decimal);
            choices.exclude.extend_from_slice(&more.exclude);
            for reply in &more.replies {
                choices.reply(reply.clone());
            }
        }
        source
    }

    /// Reads these sheets as tables of the role, and no others.
    pub(crate) fn read_only(&mut self, sheets: &[usize], role: Role, mut choices: Choices) {
        choices.role = Some(role);
        for (place, sheet) in self.sheets.iter_mut().enumerate() {
            sheet.choices = sheets.contains(&place).then(|| choices.clone());
        }
    }
}

impl Workspace {
    /// Adds a file as the newest. Its tables replace the older ones of their roles.
    pub fn add(&mut self, source: Source) {
        self.add_drop(vec![source], Receipt::default());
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
        self.planned_after_drop = self.drops;
        self.edits.forget_loose_moves();
    }

    /// Keeps the files, team and limits, and drops what belongs to one day: its plan, pins and absences. Tasks that
    /// were marked as done stay done. `today` is in days since 1970.
    pub fn start_day(&mut self, today: i32) {
        self.plan = None;
        // Files that were added before any day was named belong to the first.
        let is_first = self.edits.today == Edits::default().today;
        // After a night shift, the next day may have the same date.
        let is_another = today != self.edits.today || self.edits.now_is_real;
        if is_another && !is_first {
            self.first_drop_today = self.drops + 1;
        }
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
        cleared.settings.keep_owners = self.settings.keep_owners;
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

    /// Whether it holds the made-up sample, which the lead's own files will clear away.
    #[doc(hidden)]
    pub fn is_sample(&self) -> bool {
        self.is_sample
    }

    /// Adds the files of the made-up sample.
    #[doc(hidden)]
    pub fn add_sample(&mut self, sources: Vec<Source>) {
        self.add_together(sources, true);
        self.is_sample = true;
    }
}
