//! Each person's own list. It has nobody else's figures in it.

use evenhand_tables::{Cell, Page, Status};

use crate::Desk;
use crate::day::{PersonId, TaskId};

const HEADERS: [&str; 8] = [
    "Order", "Task", "Type", "Priority", "Due", "Start", "Finish", "Note",
];

impl Desk {
    /// The list of everyone who has a task to do, or only the named person's.
    #[doc(hidden)]
    pub fn queue_pages(&self, only: Option<&str>) -> Vec<Page> {
        let is_wanted = |&person: &PersonId| match only {
            Some(name) => name == self.day.name(person),
            None => !self.queues.order[person].is_empty(),
        };
        let people = self.day.people.keys().filter(is_wanted);
        people.map(|person| self.queue_page(person)).collect()
    }

    fn queue_page(&self, person: PersonId) -> Page {
        let day = &self.day;
        let has_statuses = day
            .lines
            .iter()
            .any(|line| line.given.spelling.status.is_some());
        let mut headers = HEADERS.to_vec();
        if has_statuses {
            headers.push("Status");
        }
        let mut page = day.page_with_extras(day.name(person), &headers, &[]);
        for (place, &id) in (1..).zip(&self.queues.order[person]) {
            let task = self.queues.row(day, id);
            let mut row: Vec<Cell> = vec![
                f64::from(place).into(),
                task.task.into(),
                task.kind.into(),
                day.priority_cell(&day.tasks[id]),
                task.due.into(),
                task.span.map(|span| span.start.time().to_string()).into(),
                task.span.map(|span| span.end.time().to_string()).into(),
                self.note(id).into(),
            ];
            if has_statuses {
                row.push(task.status_word.into());
            }
            row.extend(task.extras.into_iter().map(|(_, value)| value.into()));
            page.rows.push(row);
        }
        page
    }

    /// Such as "4 days overdue, was Bo's".
    fn note(&self, id: TaskId) -> String {
        let day = &self.day;
        let task = &day.tasks[id];
        let mut notes = vec![self.queues.warning(day, id)];
        if task.status == Status::Started {
            notes.push("started".into());
        }
        if let Some(owner) = day
            .line(task)
            .came_with
            .filter(|&owner| task.person != Some(owner))
        {
            notes.push(format!("was {}'s", day.name(owner)));
        }
        notes.retain(|note| !note.is_empty());
        notes.join(", ")
    }
}
