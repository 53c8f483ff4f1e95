//! A rota's own key to its codes, such as `E = 07:00-15:00` under it or beside it.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::ops::Range;

use super::shift_cells::parse_meaning;
use super::shifts::read_time;
use crate::Sheet;
use crate::names::fold;
use crate::team::cell::shift::parse_number;
use crate::team::column::has_span;
use crate::team::vocabulary::{List, words};

/// A code's meaning stands within this many cells of it.
const MEANING_CELLS: usize = 4;

/// A column, and what stands in it.
type Cell<'a> = (usize, &'a str);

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
    /// `grid` is the columns of the shifts, and `cells` what they hold.
    pub(crate) fn find(sheet: &Sheet, grid: &Range<usize>, cells: &[&str]) -> Self {
        let is_code = |cell: &&str| !has_span(cell) && parse_number(cell) != Some(0.0);
        let codes: HashSet<String> = cells.iter().copied().filter(is_code).map(fold).collect();
        let mut legend = Self::default();
        for row in 0..sheet.row_count() {
            let filled = sheet
                .cells(row)
                .enumerate()
                .filter(|(_, cell)| !cell.is_empty());
            let filled: Vec<Cell> = filled.collect();
            let beside = &filled[filled.partition_point(|&(column, _)| column < grid.end)..];
            // A row that starts among the shifts and ends past them has its name at the end.
            let has_name_last = grid.contains(&filled[0].0) && !beside.is_empty();
            if !has_name_last && legend.add_row(&filled, &codes) {
                legend.rows.insert(row);
            } else if legend.add_row(beside, &codes) {
                legend
                    .columns
                    .extend(beside.iter().map(|&(column, _)| column));
            }
        }
        legend.meanings.retain(|code, _| codes.contains(code));
        legend
    }

    /// Whether the cells are a line of the key.
    fn add_row(&mut self, cells: &[Cell], codes: &HashSet<String>) -> bool {
        let cells = match cells {
            [(_, title), rest @ ..] if List::Total.has(title) => rest,
            cells => cells,
        };
        let [(_, first), following @ ..] = cells else {
            return false;
        };
        if !written_out(first).is_empty() {
            self.meanings
                .extend(cells.iter().flat_map(|(_, cell)| written_out(cell)));
            return true;
        }
        // Someone called Al has a row of shifts, where `AL` has one meaning.
        let has_one_span = following.iter().filter(|(_, cell)| has_span(cell)).count() <= 1;
        let is_code = codes.contains(&fold(first)) && parse_number(first).is_none();
        if !is_code || !has_one_span || following.len() > MEANING_CELLS {
            return false;
        }
        let agrees = |meaning: &String| !List::Off.has(first) || !has_span(meaning);
        let Some(meaning) = meaning_of(following).filter(agrees) else {
            return false;
        };
        self.meanings.insert(fold(first), meaning);
        true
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
fn meaning_of(following: &[Cell]) -> Option<String> {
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
