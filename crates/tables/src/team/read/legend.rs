//! A rota's own key to its codes, such as `E = 07:00-15:00` under it or beside it.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::shift_cells::parse_meaning;
use super::shifts::read_time;
use crate::Sheet;
use crate::names::fold;
use crate::team::cell::shift::parse_number;
use crate::team::column::has_span;
use crate::team::vocabulary::{List, words};

/// A code's meaning stands within this many cells of it.
const MEANING_CELLS: usize = 3;

#[derive(Default)]
pub(crate) struct Legend {
    /// By folded code.
    pub(crate) meanings: HashMap<String, String>,
    /// The rows that hold the key and nothing else.
    pub(crate) rows: BTreeSet<usize>,
    /// The columns beside the rota that hold it.
    pub(crate) columns: BTreeSet<usize>,
}

impl Legend {
    /// The columns of the shifts end before `grid_end`, and `cells` is what they hold.
    pub(crate) fn find(sheet: &Sheet, grid_end: usize, cells: &[&str]) -> Self {
        let distinct: HashSet<&str> = cells.iter().copied().collect();
        let is_code =
            |cell: &&str| !has_span(cell) && !cell.is_empty() && parse_number(cell) != Some(0.0);
        let codes: HashSet<String> = distinct.into_iter().filter(is_code).map(fold).collect();
        let mut legend = Self::default();
        for row in 0..sheet.row_count() {
            let filled = sheet.cells(row).enumerate();
            let filled: Vec<(usize, &str)> = filled.filter(|(_, cell)| !cell.is_empty()).collect();
            let first = usize::from(filled.len() > 1 && List::Total.has(filled[0].1));
            for (at, &(column, cell)) in filled.iter().enumerate() {
                let is_beside = column >= grid_end;
                let starts_row = at == first;
                let following = &filled[at + 1..filled.len().min(at + 1 + MEANING_CELLS)];
                let mut found = written_out(cell);
                if (starts_row || is_beside)
                    && codes.contains(&fold(cell))
                    && parse_number(cell).is_none()
                {
                    found.extend(meaning_of(following).map(|meaning| (fold(cell), meaning)));
                }
                if found.is_empty() || !(starts_row || is_beside || legend.rows.contains(&row)) {
                    continue;
                }
                if starts_row {
                    legend.rows.insert(row);
                } else if is_beside {
                    legend.columns.insert(column);
                    legend
                        .columns
                        .extend(following.iter().map(|&(column, _)| column));
                }
                legend.meanings.extend(found);
            }
        }
        legend.meanings.retain(|code, _| codes.contains(code));
        legend
    }
}

/// `E = 07:00-15:00, L: Late (14-22); AL = annual leave`.
fn written_out(cell: &str) -> Vec<(String, String)> {
    let definition = |part: &str| {
        let colon = || part.rsplit_once(": ");
        let (code, meaning) = part
            .split_once('=')
            .or_else(colon)
            .or_else(|| part.split_once(" - "))?;
        let code = code.rsplit(':').next()?.trim();
        let is_code = code.starts_with(char::is_alphabetic) && !code.contains(' ');
        Some((fold(code), usable(meaning.trim())?)).filter(|_| is_code)
    };
    cell.split([';', ',', '|', '\n'])
        .filter_map(definition)
        .collect()
}

/// From the cells after a code: `Early`, `07:00-15:00`, or `07:00`, `15:00`.
fn meaning_of(following: &[(usize, &str)]) -> Option<String> {
    let as_times = following.windows(2).find_map(|pair| {
        let are_times = pair
            .iter()
            .all(|(_, cell)| cell.contains(':') && read_time(cell).is_some());
        are_times.then(|| format!("{}-{}", pair[0].1, pair[1].1))
    });
    let texts = || {
        following
            .iter()
            .map(|(_, cell)| cell.trim_start_matches(['=', ' ']))
    };
    let as_span = || texts().find(|cell| has_span(cell)).and_then(usable);
    as_times
        .or_else(as_span)
        .or_else(|| usable(texts().next()?))
}

/// Times, or a word for being off. `Early` alone explains nothing.
fn usable(meaning: &str) -> Option<String> {
    match parse_meaning(meaning) {
        Some(statement) if statement.is_off || !statement.spans.is_empty() => {
            Some(meaning.to_owned())
        }
        None if !has_span(meaning) && List::Off.is_mentioned(&words(meaning)) => {
            Some("off".to_owned())
        }
        _ => None,
    }
}
