//! When each file came in, and whether it adds to the files before it.

use evenhand_tables::Role;
use serde::{Deserialize, Serialize};

use crate::{Source, Workspace};

/// How a file came in. The default is format 1's: it replaces every older table of its role.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Receipt {
    /// Files that came in together share it.
    pub(crate) drop: u32,
    /// The first drop of the day that it came in on. Lower numbers are from earlier days.
    pub(crate) first_drop_of_day: u32,
    /// Whether files from earlier days were there by then.
    pub(crate) follows_earlier_days: bool,
    /// Whether its tables add up with older ones.
    pub(crate) joins: bool,
    /// Whether a sheet of closed and open tickets gives both the history and the tasks.
    pub(crate) gives_both: bool,
    /// `None` leaves it to the ids.
    pub(crate) intent: Option<Intent>,
    /// The older lists of tasks that it is a fresher export of, once that is final. Each is a drop and a name.
    pub(crate) refreshes: Option<Vec<(u32, String)>>,
    /// Its tables that have been replaced for good.
    pub(crate) spent: Vec<Role>,
    /// Whether it was written by folding older history files into one.
    pub(crate) is_digest: bool,
    /// Whether it was stored in format 1, and so must be read as it was then.
    pub(crate) is_from_format_1: bool,
}

/// What a file of tasks means for the tasks that were there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[doc(hidden)]
pub enum Intent {
    /// They all stay.
    Add,
    /// It is a fresher export of the lists that it shares ids with. What it lacks of those is done.
    Refresh,
    /// As `Refresh`, and any other list goes too.
    Replace,
}

impl Source {
    fn receipt_key(&self) -> String {
        format!("{} {}", self.id.as_str(), self.name)
    }

    pub(crate) fn is_same_file(&self, other: &Self) -> bool {
        self.id == other.id && self.name == other.name
    }
}

impl Workspace {
    pub(crate) fn receipt(&self, source: &Source) -> Receipt {
        let receipt = self.receipts.get(&source.receipt_key());
        receipt.cloned().unwrap_or_default()
    }

    pub(crate) fn receipt_mut(&mut self, source: &Source) -> &mut Receipt {
        self.receipts.entry(source.receipt_key()).or_default()
    }

    /// The number of the latest drop.
    pub(crate) fn last_drop(&self) -> u32 {
        self.drops
    }

    pub(crate) fn is_from_earlier_day(&self, receipt: &Receipt) -> bool {
        receipt.drop < self.first_drop_today
    }

    /// Adds files as the newest. They share a receipt, which begins as `receipt`.
    pub(crate) fn add_drop(&mut self, sources: Vec<Source>, mut receipt: Receipt) {
        self.drops += 1;
        receipt.drop = self.drops;
        receipt.first_drop_of_day = self.first_drop_today;
        receipt.follows_earlier_days =
            (self.sources.iter()).any(|known| self.is_from_earlier_day(&self.receipt(known)));
        self.sources
            .retain(|known| !sources.iter().any(|new| new.is_same_file(known)));
        for source in sources {
            self.receipts.insert(source.receipt_key(), receipt.clone());
            if !self.sources.contains(&source) {
                self.sources.push(source);
            }
        }
        let keys: Vec<String> = self.sources.iter().map(Source::receipt_key).collect();
        self.receipts.retain(|key, _| keys.contains(key));
    }

    /// Adds files that belong together: their tables of one role are joined, and what they share counts once.
    /// With `gives_both`, an export of closed and open tickets gives the history and the tasks.
    #[doc(hidden)]
    pub fn add_together(&mut self, sources: Vec<Source>, gives_both: bool) {
        let receipt = Receipt {
            joins: true,
            gives_both,
            ..Receipt::default()
        };
        self.add_drop(sources, receipt);
    }

    /// Says what the tasks of a drop mean for those that were there. See [`TaskNews::drop`](crate::TaskNews::drop).
    #[doc(hidden)]
    pub fn decide(&mut self, drop: u32, intent: Intent) {
        for receipt in self.receipts.values_mut() {
            if receipt.drop == drop {
                receipt.intent = Some(intent);
            }
        }
    }

    /// Makes what was guessed about a drop final.
    pub(crate) fn settle(&mut self, drop: u32, intent: Intent, refreshes: &[(u32, String)]) {
        for receipt in self.receipts.values_mut().filter(|own| own.drop == drop) {
            receipt.intent = Some(intent);
            receipt.refreshes = Some(refreshes.to_vec());
        }
    }

    /// Says whether a file of closed and open tickets is to give its second table too.
    #[doc(hidden)]
    pub fn take_both(&mut self, source: usize, gives_both: bool) {
        if let Some(source) = self.sources.get(source).cloned() {
            self.receipt_mut(&source).gives_both = gives_both;
        }
    }
}
