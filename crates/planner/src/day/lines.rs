//! The tasks, one by one, and who has each: by the file, then the plan, then the lead's own hand.

use std::collections::HashMap;

use evenhand_tables::{Fault, MOST_TASKS, Status, show_count};

use super::types::NO_TYPE;
use super::{Day, Line, Task};
use crate::Edits;
use crate::desk::library::{Library, table};
use crate::planning::Allocation;

impl Day {
    pub(super) fn add_lines(
        &mut self,
        library: &Library,
        edits: &Edits,
        plan: Option<&Allocation>,
    ) -> Result<(), Fault> {
        let mut source = None;
        if let Some((loaded, tasks)) = table!(library, Tasks) {
            source = Some(&loaded.source);
            self.extra_headers.clone_from(&tasks.extra_headers);
            let (kinds, people) = (
                self.kind_names.translate(&tasks.types),
                self.people_names.translate(&tasks.people),
            );
            let mut seen: HashMap<&str, u32> = HashMap::new();
            for id in tasks.rows.iter().filter_map(|row| row.id.as_deref()) {
                seen.insert(id, 0);
            }
            for (index, row) in tasks.rows.iter().enumerate() {
                let by_id = || {
                    self.find_kind(row.id.as_ref()?)
                        .or_else(|| self.find_kind(NO_TYPE))
                };
                let kind = row
                    .kind
                    .map(|kind| kinds[kind as usize])
                    .or_else(by_id)
                    .unwrap_or_default();
                let (id, key) = match row
                    .id
                    .as_deref()
                    .and_then(|id| Some((id, seen.get_mut(id)?)))
                {
                    Some((id, copies)) => {
                        *copies += 1;
                        (
                            id.to_owned(),
                            format!("{id}\t{}\t{copies}", self.kinds[kind as usize].name),
                        )
                    }
                    // A row's place says nothing about which task it is in the next export.
                    None => (
                        unused_id(format!("T{}", index + 1), &seen),
                        format!("\t{}\t{index}", loaded.source.as_str()),
                    ),
                };
                self.add_line(
                    key,
                    id,
                    kind,
                    row.clone(),
                    row.person.map(|person| people[person as usize]),
                );
            }
        }
        for (name, &count) in edits.waiting.iter().filter(|&(_, &count)| count > 0) {
            if self.tasks.len() as u64 + u64::from(count) > MOST_TASKS.into() {
                let problem = format!(
                    "The {name} that were typed in take the day past {} tasks",
                    show_count(MOST_TASKS as usize)
                );
                return Err(Fault::new("", problem, "Lower the number"));
            }
            let mut given = evenhand_tables::Task::default();
            (given.count, given.extras) =
                (Some(count), vec![String::new(); self.extra_headers.len()]);
            self.add_line(
                format!("\t\t{name}"),
                format!("{name} (added)"),
                self.find_kind(name).unwrap_or_default(),
                given,
                None,
            );
        }
        if let Some(plan) = plan {
            self.follow_plan(plan, plan.tasks_from.as_ref() != source);
        }
        self.follow_edits(edits);
        Ok(())
    }

    fn add_line(
        &mut self,
        key: String,
        id: String,
        kind: u32,
        given: evenhand_tables::Task,
        person: Option<u32>,
    ) {
        let status = if given.status == Status::Started && person.is_none() {
            Status::Open
        } else {
            given.status
        };
        let task = Task {
            line: self.lines.len() as u32,
            person,
            last_with: person,
            came_with: person,
            pinned: given.pinned,
            status,
        };
        let first = self.tasks.len();
        self.tasks
            .extend((0..given.count.unwrap_or(1)).map(|_| task));
        self.lines.push(Line {
            key,
            id,
            kind,
            profile: 0,
            given,
            tasks: first..self.tasks.len(),
        });
    }

    /// An export that is newer than the plan knows better who has a task, if it differs from the export before it.
    fn follow_plan(&mut self, plan: &Allocation, file_is_newer: bool) {
        let people: Vec<Option<u32>> = plan
            .people
            .iter()
            .map(|name| self.find_person(name))
            .collect();
        let known = |index: Option<u32>| *people.get(index? as usize)?;
        let planned: HashMap<&str, _> = plan
            .lines
            .iter()
            .map(|(key, came_with, holders)| (key.as_str(), (came_with, holders)))
            .collect();
        for line in &self.lines {
            let Some(&(&came_with, holders)) = planned.get(line.key.as_str()) else {
                continue;
            };
            for (task, &holder) in self.tasks[line.tasks.clone()].iter_mut().zip(holders) {
                let reassigned = task.came_with.is_some() && task.came_with != known(came_with);
                if !(file_is_newer && (reassigned || task.is_fixed())) {
                    task.person = known(holder);
                }
            }
        }
    }

    fn follow_edits(&mut self, edits: &Edits) {
        for line in &self.lines {
            for (&place, edit) in edits.tasks.get(&line.key).into_iter().flatten() {
                let person = edit
                    .person
                    .as_ref()
                    .and_then(|name| self.people_names.find(name));
                let Some(task) = self.tasks[line.tasks.clone()].get_mut(place as usize) else {
                    continue;
                };
                task.person = person.or(task.person);
                task.pinned = edit.pinned.unwrap_or(task.pinned);
                // A fresher export may know that what was marked as started is done.
                if !(task.is_done() && edit.status == Some(Status::Started)) {
                    task.status = edit.status.unwrap_or(task.status);
                }
            }
        }
    }
}

fn unused_id(mut id: String, taken: &HashMap<&str, u32>) -> String {
    while taken.contains_key(id.as_str()) {
        id.push('+');
    }
    id
}
