//! Histories in which the start and the end of a piece of work are two rows.

use std::collections::HashMap;

use evenhand_clock::Length;

use super::walk::Walk;
use crate::language::{lists_of, plain};
use crate::{Field, Moment};

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Begins,
    Pauses,
    Ends,
}

/// Work that has begun and not ended.
#[derive(Default)]
struct Unfinished {
    /// `None` while it is paused.
    since: Option<Moment>,
    worked: Length,
}

fn event_of(word: &str) -> Option<Event> {
    lists_of(&plain(word)).iter().find_map(|list| match *list {
        "begins" => Some(Event::Begins),
        "pauses" => Some(Event::Pauses),
        "ends" => Some(Event::Ends),
        _ => None,
    })
}

/// The time worked, by the row that ends it. The rows that end nothing are taken out of the walk.
pub(super) fn pair_up(walk: &mut Walk) -> HashMap<usize, Length> {
    let mut row = walk.row();
    let mut events = Vec::new();
    for word in walk.words(Field::Event) {
        let Some(event) = event_of(word.text) else {
            continue;
        };
        for index in word.rows {
            row.index = index;
            if let Ok(Some(moment)) = row.moment(Field::End) {
                events.push((moment, index, event));
            }
        }
    }
    let origin = Moment::on(0);
    events.sort_unstable_by_key(|&(moment, index, _)| (origin.until(moment), index));

    // Without an id, one person's start and end belong together.
    let owner = if walk.has(Field::Task) {
        Field::Task
    } else {
        Field::Person
    };
    let mut unfinished: HashMap<(&str, &str), Unfinished> = HashMap::new();
    let mut worked = HashMap::new();
    let mut is_end = std::collections::HashSet::new();
    for (moment, index, event) in events {
        let key = (walk.cell(index, owner), walk.cell(index, Field::Type));
        if event == Event::Begins {
            unfinished.entry(key).or_default().since = Some(moment);
            continue;
        }
        if let Some(work) = unfinished.get_mut(&key)
            && let Some(since) = work.since.take()
        {
            work.worked += since.until(moment);
        }
        if event == Event::Ends {
            is_end.insert(index);
            worked.extend(unfinished.remove(&key).map(|work| (index, work.worked)));
        }
    }
    walk.set_aside("not the end of a piece of work", |row| {
        !is_end.contains(&row)
    });
    walk.set_aside("an end with no start", |row| !worked.contains_key(&row));
    let note = format!(
        "Each duration runs from a row that starts the work to one that ends it, as {} says",
        walk.header(Field::Event)
    );
    walk.reading.notes.push(note);
    worked
}
