//! The file for a ticket system's bulk update.

use std::collections::BTreeSet;

use evenhand_tables::{Field, Page};
use typed_index_collections::TiVec;

use crate::Desk;
use crate::day::{Day, Line, PersonId};

impl Desk {
    /// The tasks whose person differs from the tasks file's, under that file's own headers for id and person, and in
    /// its own spellings. A task that is left over keeps its owner, and is not in it.
    pub fn changes_page(&self) -> Page {
        let day = &self.day;
        let id_header = own_header(day, Field::Task);
        let person_header = own_header(day, Field::Person);
        let headers = [
            id_header.unwrap_or("task"),
            person_header.unwrap_or("person"),
        ];
        let mut page = Page::new("Changes", &headers);
        let spellings = spellings(day);
        // An id that we made up means nothing to a system that has ids of its own.
        let is_known = |line: &&Line| line.has_own_id || id_header.is_none() && !line.is_typed_in();
        for line in day.lines.iter().filter(is_known) {
            let open = line
                .tasks()
                .map(|id| &day.tasks[id])
                .filter(|task| !task.is_done());
            let people: BTreeSet<PersonId> = open.filter_map(|task| task.person).collect();
            let id = line.given.spelling.id.as_deref().unwrap_or(&line.id);
            for person in people
                .into_iter()
                .filter(|&person| Some(person) != line.came_with)
            {
                let name = spellings[person].unwrap_or(day.name(person));
                page.rows.push(vec![id.into(), name.into()]);
            }
        }
        page
    }
}

fn own_header(day: &Day, field: Field) -> Option<&str> {
    day.task_tables.iter().find_map(|table| table.header(field))
}

/// How the tasks file first spells each person whom it names.
fn spellings(day: &Day) -> TiVec<PersonId, Option<&str>> {
    let mut spellings = day.by_person(None);
    for line in &day.lines {
        if let Some(owner) = line.came_with {
            spellings[owner] = spellings[owner].or(line.given.spelling.person.as_deref());
        }
    }
    spellings
}
