//! How a sheet was understood, for the user to check.

use serde::{Deserialize, Serialize};

use crate::{Answer, Fault, Field, Role};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reading {
    pub name: String,
    pub role: Role,
    pub headers: Vec<String>,
    /// The fields that have a column.
    pub columns: Vec<ColumnReading>,
    /// The numbers of the rows that the columns' examples are from.
    #[doc(hidden)]
    pub example_rows: Vec<u32>,
    /// For each header, its commonest values. Empty where there are too many to choose from.
    #[doc(hidden)]
    pub common_values: Vec<Vec<String>>,
    /// How many rows were used.
    pub rows: usize,
    pub notes: Vec<String>,
    pub set_aside: Vec<SetAside>,
    /// While there is a question or a fault, there is no table.
    pub questions: Vec<Question>,
    pub faults: Vec<Fault>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ColumnReading {
    pub field: Field,
    pub header: String,
    /// Such as "seconds, as the header says". Empty where there was nothing to decide.
    pub format: String,
    /// The first cells, each as written and as understood.
    pub examples: Vec<(String, String)>,
}

/// Rows that were left out for one reason.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SetAside {
    pub reason: String,
    pub count: usize,
    /// The first of their numbers.
    pub rows: Vec<u32>,
}

/// Something that the file does not settle.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Question {
    pub row: u32,
    pub column: String,
    pub value: String,
    /// Each answer, with what the value would then mean.
    pub answers: Vec<(Answer, String)>,
}

impl SetAside {
    const LISTED_ROWS: usize = 12;

    /// Counts a row under its reason.
    #[doc(hidden)]
    pub fn count(all: &mut Vec<Self>, reason: &str, row: u32) {
        let index = all
            .iter()
            .position(|known| known.reason == reason)
            .unwrap_or_else(|| {
                all.push(Self {
                    reason: reason.to_owned(),
                    count: 0,
                    rows: Vec::new(),
                });
                all.len() - 1
            });
        all[index].count += 1;
        if all[index].rows.len() < Self::LISTED_ROWS {
            all[index].rows.push(row);
        }
    }
}

impl std::fmt::Display for SetAside {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let rows: Vec<String> = self.rows.iter().map(u32::to_string).collect();
        let (count, more) = (
            crate::show_count(self.count),
            if self.count > rows.len() { ", …" } else { "" },
        );
        let noun = if self.count == 1 { "row" } else { "rows" };
        write!(
            out,
            "{count} {noun} set aside: {} ({noun} {}{more})",
            self.reason,
            rows.join(", ")
        )
    }
}
