//! Several files of tasks as one list: each later drop adds to the tasks, or is a fresher export of them.

use std::collections::{HashMap, HashSet};

use evenhand_tables::{Fault, Status, Task, Tasks};

use super::Loaded;
use super::intent::{self, TaskNews};
use crate::Intent;

/// What has become of one row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fate {
    Current,
    /// It was already closed when the day's first export was made.
    ClosedEarlier,
    /// A fresher export lacks it, so it is done.
    Gone,
    /// A later file has its id, or has replaced its list.
    Superseded,
}

pub(crate) struct TaskList {
    pub(crate) loaded: Loaded,
    /// By row.
    pub(crate) fates: Vec<Fate>,
    /// Whether it came in as a few more tasks for an earlier list.
    pub(super) is_addition: bool,
    /// The drop whose export found some of its rows gone.
    pub(crate) gone_in_drop: u32,
    /// Whether later files of its day need it to tell what was closed before that day.
    is_baseline_of_day: bool,
    /// The later drops that have changed the fate of any of its rows.
    changed_by: Vec<u32>,
}

#[derive(Default)]
pub(crate) struct TaskLists {
    /// Oldest first.
    pub(crate) lists: Vec<TaskList>,
    /// What came of each drop after the first.
    pub(crate) news: Vec<TaskNews>,
    /// The latest drop that was a full export.
    pub(crate) last_export: u32,
}

impl TaskList {
    fn new(loaded: &Loaded) -> Self {
        let rows = loaded.tasks().map_or(0, |tasks| tasks.rows.len());
        Self {
            loaded: loaded.clone(),
            fates: vec![Fate::Current; rows],
            is_addition: loaded.receipt.intent == Some(Intent::Add),
            gone_in_drop: 0,
            is_baseline_of_day: false,
            changed_by: Vec::new(),
        }
    }

    pub(crate) fn table(&self) -> &Tasks {
        self.loaded.tasks().expect("only readable tasks are listed")
    }

    /// The rows that are part of today's tasks, each with its place in the table.
    pub(crate) fn rows(&self) -> impl Iterator<Item = (usize, &Task, Fate)> {
        let rows = self.table().rows.iter().zip(&self.fates).enumerate();
        rows.map(|(place, (row, &fate))| (place, row, fate))
            .filter(|&(_, _, fate)| fate != Fate::Superseded)
    }

    pub(super) fn open_rows(&self) -> impl Iterator<Item = &Task> {
        self.rows()
            .filter(|&(_, row, fate)| fate == Fate::Current && row.status != Status::Done)
            .map(|(_, row, _)| row)
    }

    pub(super) fn ids(&self) -> impl Iterator<Item = &str> {
        self.rows().filter_map(|(_, row, _)| row.id.as_deref())
    }

    /// Names it in a later receipt.
    pub(super) fn label(&self) -> (u32, String) {
        (self.loaded.receipt.drop, self.loaded.name().to_owned())
    }

    pub(super) fn is_from_day_before(&self, other: &Loaded) -> bool {
        self.loaded.receipt.drop < other.receipt.first_drop_of_day
    }

    /// `drop` is the one that brings the change.
    fn change_fates(&mut self, drop: u32, change: impl Fn(&Task, Fate) -> Fate) {
        let rows = self.loaded.tasks().map_or(&[][..], |tasks| &tasks.rows);
        let mut has_changed = false;
        for (row, fate) in rows.iter().zip(&mut self.fates) {
            if *fate != Fate::Superseded {
                let next = change(row, *fate);
                has_changed |= next != *fate;
                *fate = next;
            }
        }
        if has_changed {
            self.changed_by.push(drop);
        }
    }

    fn give_way_to(&mut self, drop: u32, ids: &HashSet<&str>) {
        self.change_fates(drop, |row, fate| match &row.id {
            Some(id) if ids.contains(id.as_str()) => Fate::Superseded,
            _ => fate,
        });
    }
}

impl TaskLists {
    /// `tables` come oldest first.
    pub(super) fn new(tables: &[Loaded]) -> Self {
        let mut all = Self::default();
        for drop in tables.chunk_by(|a, b| a.receipt.drop == b.receipt.drop) {
            let mut arriving = join_together(drop);
            all.mark_closed_earlier(&mut arriving);
            if all.lists.is_empty() {
                all.last_export = drop[0].receipt.drop;
            } else {
                all.take_in(&mut arriving);
            }
            all.lists.append(&mut arriving);
        }
        all
    }

    /// A ticket with no date of closing that was closed in the morning's export is not today's work.
    fn mark_closed_earlier(&self, arriving: &mut [TaskList]) {
        let loaded = arriving[0].loaded.clone();
        let is_first_of_day = self
            .lists
            .iter()
            .all(|own| own.is_from_day_before(&loaded) || own.is_addition);
        // A file that replaces the last one cannot be told from the first of its day.
        let receipt = &loaded.receipt;
        let begins_day = is_first_of_day && receipt.joins && receipt.follows_earlier_days;
        let earlier_rows = self.lists.iter().flat_map(TaskList::rows);
        let known: HashSet<&str> = earlier_rows
            .filter(|&(_, _, fate)| fate == Fate::ClosedEarlier)
            .filter_map(|(_, row, _)| row.id.as_deref())
            .collect();
        for list in arriving {
            list.change_fates(receipt.drop, |row, fate| {
                let is_undated = row.status == Status::Done && row.completed.is_none();
                let is_known = row.id.as_deref().is_some_and(|id| known.contains(id));
                match is_undated && (begins_day || is_known) {
                    true => Fate::ClosedEarlier,
                    false => fate,
                }
            });
            list.is_baseline_of_day = begins_day;
        }
    }

    fn take_in(&mut self, arriving: &mut [TaskList]) {
        let loaded = arriving[0].loaded.clone();
        let ids: HashSet<&str> = arriving.iter().flat_map(TaskList::ids).collect();
        let refreshed = intent::refreshed_lists(&self.lists, arriving, &ids);
        let decided = loaded.receipt.intent;
        let intent = decided.or_else(|| intent::guess(&self.lists, arriving, &ids));
        let mut news = TaskNews::compare(&self.lists, arriving);
        news.intent = intent;

        // Until the lead has answered, nothing is taken away.
        let intent = intent.unwrap_or(Intent::Add);
        for (list, is_refreshed) in self.lists.iter_mut().zip(refreshed) {
            if is_refreshed {
                news.refreshes.push(list.label());
            }
            list.give_way_to(loaded.receipt.drop, &ids);
            let is_stale = list.is_from_day_before(&loaded);
            list.is_baseline_of_day &= !is_stale;
            let open = list.open_rows().count();
            match (intent, is_refreshed) {
                (Intent::Add, _) | (Intent::Refresh, false) => {
                    news.kept += open;
                    continue;
                }
                (_, true) => news.gone += open,
                (_, false) => news.replaced += open,
            }
            list.gone_in_drop = loaded.receipt.drop;
            list.change_fates(loaded.receipt.drop, |row, fate| match fate {
                // Only what was done today has a bearing on today.
                _ if is_stale || !is_refreshed || row.id.is_none() => Fate::Superseded,
                Fate::Current if row.status != Status::Done => Fate::Gone,
                fate => fate,
            });
        }
        if intent != Intent::Add {
            self.last_export = loaded.receipt.drop;
        }
        self.news.push(news);
        for list in arriving {
            list.is_addition = intent == Intent::Add;
            list.is_baseline_of_day &= !list.is_addition;
        }
    }

    pub(super) fn tables(&self) -> Vec<Loaded> {
        self.lists.iter().map(|list| list.loaded.clone()).collect()
    }

    /// A list with no row left is still needed while an older one that it has changed is: without it, that one's
    /// rows would come back.
    pub(super) fn are_used(&self) -> Vec<bool> {
        let mut needed_drops =
            Vec::from_iter(self.lists.last().map(|list| list.loaded.receipt.drop));
        let mut are_used = Vec::new();
        for list in &self.lists {
            let is_needed = needed_drops.contains(&list.loaded.receipt.drop);
            let is_used = is_needed || list.is_baseline_of_day || list.rows().next().is_some();
            if is_used {
                needed_drops.extend(&list.changed_by);
            }
            are_used.push(is_used);
        }
        are_used
    }

    /// The first drop of which it is not plain what it means.
    pub(crate) fn undecided(&self) -> Option<&TaskNews> {
        self.news.iter().find(|news| news.intent.is_none())
    }

    pub(super) fn question(&self) -> Option<Fault> {
        Some(Fault::new(
            &self.undecided()?.files,
            "it is not plain whether these tasks add to today's or replace them",
            "Choose \"Add to today's tasks\" or \"Replace\"",
        ))
    }
}

/// Of two files with one id, the later one's row counts.
fn join_together(drop: &[Loaded]) -> Vec<TaskList> {
    let mut lists: Vec<TaskList> = drop.iter().map(TaskList::new).collect();
    if lists.len() == 1 {
        return lists;
    }
    let mut last_with: HashMap<&str, usize> = HashMap::new();
    for (file, tasks) in drop.iter().filter_map(Loaded::tasks).enumerate() {
        let ids = tasks.rows.iter().filter_map(|row| row.id.as_deref());
        last_with.extend(ids.map(|id| (id, file)));
    }
    for (file, list) in lists.iter_mut().enumerate() {
        list.change_fates(drop[0].receipt.drop, |row, fate| match &row.id {
            Some(id) if last_with[id.as_str()] != file => Fate::Superseded,
            _ => fate,
        });
    }
    lists
}
