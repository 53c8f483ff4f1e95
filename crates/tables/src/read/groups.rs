//! Reports that name a person or a type only in the first row of their group.

use std::borrow::Cow;
use std::collections::HashSet;

use super::row::Row;
use super::walk::Walk;
use crate::Field;

/// For each field that is written so, the rows that name it.
pub(super) struct Groups(Vec<(Field, Vec<usize>)>);

impl Groups {
    pub(super) fn find(walk: &mut Walk) -> Self {
        let mut groups = Vec::new();
        for field in [Field::Person, Field::Type] {
            if let Some(heads) = heads(walk, field) {
                groups.push((field, heads));
                walk.reading.warnings.push(format!(
                    "{} is filled only where it changes, so each empty cell is read as the one above it",
                    walk.header(field)
                ));
            }
        }
        Self(groups)
    }

    /// The row that holds the field for this one.
    pub(super) fn head<'r, 'a>(&self, row: &'r Row<'a>, field: Field) -> Cow<'r, Row<'a>> {
        let Some((_, heads)) = self.0.iter().find(|(own, _)| *own == field) else {
            return Cow::Borrowed(row);
        };
        let mut head = row.clone();
        head.index = heads[heads.partition_point(|&head| head <= row.index) - 1];
        Cow::Owned(head)
    }
}

/// The first row has a name, no name comes twice, and each has empty cells under it. Work that is nobody's has no such order.
fn heads(walk: &Walk, field: Field) -> Option<Vec<usize>> {
    let mut seen = HashSet::new();
    let mut heads = Vec::new();
    let mut has_followers = true;
    for &row in &walk.rows {
        let cell = walk.cell(row, field);
        if cell.is_empty() {
            has_followers = true;
        } else if has_followers && seen.insert(cell) {
            has_followers = false;
            heads.push(row);
        } else {
            return None;
        }
    }
    (heads.len() > 1 && has_followers && heads.first() == walk.rows.first()).then_some(heads)
}
