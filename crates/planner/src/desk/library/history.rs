//! Several files of history as one, in which what they share counts once.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::Arc;

use evenhand_tables::{History, Names, Past, Table};

use super::{Loaded, Read};

#[derive(Clone)]
pub(crate) struct JoinedHistory {
    /// Oldest first.
    pub(crate) parts: Vec<Loaded>,
    pub(crate) joined: Loaded,
    /// How many rows the latest drop of history had that no earlier one did, and how many in all.
    pub(crate) latest_new: usize,
    pub(crate) latest_rows: usize,
}

/// How many times each piece of work has been taken, from the files before the one being read.
struct Seen<Key>(HashMap<Key, Tally>);

#[derive(Default)]
struct Tally {
    taken: u32,
    /// How often the file being read has had it so far.
    in_file: u32,
    file: usize,
}

impl<Key: Eq + Hash> Seen<Key> {
    /// Two equal rows of one file are two pieces of work. Another file repeats them only as often as it has them.
    fn is_new(&mut self, key: Key, file: usize) -> bool {
        let tally = self.0.entry(key).or_default();
        if tally.file != file {
            tally.file = file;
            tally.in_file = 0;
        }
        tally.in_file += 1;
        let is_new = tally.in_file > tally.taken;
        tally.taken = tally.taken.max(tally.in_file);
        is_new
    }
}

/// All that a digest keeps of a row.
fn content(past: &Past) -> (u32, u32, Option<i32>, u32) {
    (past.person, past.kind, past.day, past.seconds.to_bits())
}

fn history_of(loaded: &Loaded) -> Option<&History> {
    match &loaded.read.table {
        Some(Table::History(history)) => Some(history),
        _ => None,
    }
}

/// A part's rows in the numbering of the whole, whose names it adds to.
fn renumbered<'a>(part: &'a History, whole: &mut History) -> impl Iterator<Item = Past> + use<'a> {
    let numbers = |own: &Names, all: &mut Names| -> Vec<u32> {
        own.all().iter().map(|name| all.add(name)).collect()
    };
    let types = numbers(&part.types, &mut whole.types);
    let people = numbers(&part.people, &mut whole.people);
    let teams = numbers(&part.teams, &mut whole.teams);
    part.rows.iter().copied().map(move |mut past| {
        past.kind = types[past.kind as usize];
        past.person = people[past.person as usize];
        past.team = past.team.map(|team| teams[team as usize]);
        past
    })
}

/// The rows that are new in each part are taken in turn, oldest part first. Returns how many each gave.
pub(crate) fn join(parts: &[Loaded]) -> (History, Vec<usize>) {
    const DIGESTS: usize = 0;
    const EXPORTS: usize = 1;
    let mut whole = History::default();
    let mut by_key = Seen(HashMap::new());
    // A digest has lost the tickets' ids, so its rows are known by their content.
    let mut by_content = Seen(HashMap::new());
    let has_digest = parts.iter().any(|part| part.receipt.is_digest);
    let mut given = Vec::new();
    for (file, part) in parts.iter().enumerate() {
        let before = whole.rows.len();
        let rows = history_of(part).map(|history| renumbered(history, &mut whole));
        for past in rows.into_iter().flatten() {
            let is_new = match part.receipt.is_digest {
                true => by_content.is_new(content(&past), DIGESTS),
                false => {
                    by_key.is_new(past.key, file)
                        && (!has_digest || by_content.is_new(content(&past), EXPORTS))
                }
            };
            if is_new {
                whole.rows.push(past);
            }
        }
        given.push(whole.rows.len() - before);
    }
    (whole, given)
}

impl JoinedHistory {
    /// `None` without any part.
    pub(super) fn new(parts: &[Loaded]) -> Option<Self> {
        let newest = parts.last()?;
        let rows_in = |part: &Loaded| history_of(part).map_or(0, |own| own.rows.len());
        let mut joined = newest.clone();
        let mut given = vec![rows_in(newest)];
        if parts.len() > 1 {
            let (whole, given_by_each) = join(parts);
            given = given_by_each;
            let mut reading = newest.read.reading.clone();
            reading.name = format!("{} files of history", parts.len());
            reading.rows = whole.rows.len();
            joined.read = Arc::new(Read {
                choices: newest.read.choices.clone(),
                reading,
                table: Some(Table::History(whole)),
            });
        }
        let latest = parts.partition_point(|part| part.receipt.drop < newest.receipt.drop);
        Some(Self {
            parts: parts.to_vec(),
            joined,
            latest_new: given[latest..].iter().sum(),
            latest_rows: parts[latest..].iter().map(rows_in).sum(),
        })
    }
}
