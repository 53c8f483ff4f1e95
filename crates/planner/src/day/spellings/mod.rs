//! Names that one table has and the others do not, each with the likeliest name that was meant.

mod team;

use evenhand_tables::{Field, Names, Status};

use super::{Day, Line, Notice, PersonId};
use crate::desk::library::{Library, Loaded, table};
use crate::{Change, count_of};

const MOST_NOTICES: usize = 30;
const MOST_UNSKILLED: usize = 3;

/// A cell with a name that matches nothing.
struct Stray<'a> {
    table: &'a Loaded,
    row: Option<u32>,
    field: Field,
    name: &'a str,
    problem: &'a str,
    /// What to do if no other name is near it.
    fix: &'a str,
}

#[derive(Default)]
struct Notices {
    listed: Vec<Notice>,
    more: usize,
}

impl Notices {
    fn add<'a>(&mut self, stray: &Stray, others: impl Iterator<Item = &'a str>) {
        if self.listed.len() >= MOST_NOTICES {
            self.more += 1;
            return;
        }
        let nearest = Names::nearest(stray.name, others);
        let fix = match nearest {
            Some(nearest) => format!("The nearest match is \"{nearest}\""),
            None => stray.fix.to_owned(),
        };
        let fault = (stray.table).about(stray.row, stray.field, stray.name, stray.problem, fix);
        self.listed.push(Notice {
            text: fault.to_string(),
            offer: nearest.map(|nearest| Change::SameAs {
                spelling: stray.name.to_owned(),
                name: nearest.to_owned(),
            }),
        });
    }

    fn say(&mut self, text: String) {
        self.listed.push(Notice::plain(text));
    }
}

impl Day {
    pub(super) fn notice_spellings(&mut self, library: &Library) {
        let mut notices = Notices::default();
        self.notice_untimed_types(&mut notices);
        self.notice_outside_owners(&mut notices);
        self.notice_unused_types(library, &mut notices);
        self.notice_team(library, &mut notices);
        self.notice_unskilled_holders(&mut notices);
        if notices.more > 0 {
            let more = count_of(notices.more, "more name does", "more names do");
            notices.say(format!("{more} not match across the tables."));
        }
        self.notices.extend(notices.listed);
    }

    /// The lines of the files that are not closed, each with its table.
    fn open_lines(&self) -> impl Iterator<Item = (&Line, &Loaded)> {
        let open = self
            .lines
            .iter()
            .filter(|line| line.given.status != Status::Done);
        open.filter_map(|line| Some((line, &self.task_tables[line.table?])))
    }

    fn notice_untimed_types(&self, notices: &mut Notices) {
        let mut is_known = self.by_type(false);
        for timing in self.timings.iter().filter(|timing| timing.baseline > 0) {
            is_known[timing.type_id] = true;
        }
        for (line, table) in self.open_lines() {
            let task_type = &self.types[line.type_id];
            if is_known[line.type_id] || task_type.has_times() || task_type.name.is_empty() {
                continue;
            }
            is_known[line.type_id] = true;
            let stray = Stray {
                table,
                row: Some(line.given.row),
                field: Field::Type,
                name: &task_type.name,
                problem: "is a type that no other table gives a time for",
                fix: "Give it a baseline, and someone the skill",
            };
            let described =
                (self.types.iter()).filter(|other| other.has_times() || other.baseline.is_some());
            notices.add(&stray, described.map(|other| other.name.as_str()));
        }
    }

    fn notice_outside_owners(&self, notices: &mut Notices) {
        let mut is_noticed = self.by_person(false);
        for (line, table) in self.open_lines() {
            let is_stray = |&owner: &PersonId| !self.people[owner].listed && !is_noticed[owner];
            let Some(owner) = line.came_with.filter(is_stray) else {
                continue;
            };
            is_noticed[owner] = true;
            let stray = Stray {
                table,
                row: Some(line.given.row),
                field: Field::Person,
                name: self.name(owner),
                problem: "is not in the team",
                fix: "Add them, or let their open tasks go to others",
            };
            let team = self.people.iter().filter(|person| person.listed);
            notices.add(&stray, team.map(|person| person.name.as_str()));
        }
    }

    /// A baseline for a type that nothing else has was probably meant for one that lacks a baseline.
    fn notice_unused_types(&self, library: &Library, notices: &mut Notices) {
        let Some((loaded, table)) = table!(library, Types) else {
            return;
        };
        let mut has_tasks = self.by_type(false);
        for line in &self.lines {
            has_tasks[line.type_id] = true;
        }
        let derived = || {
            let derived = self.types.iter().filter(|task_type| task_type.derived);
            derived.map(|task_type| task_type.name.as_str())
        };
        let types = self.type_names.translate(&table.types);
        for (name, &type_id) in table.types.all().iter().zip(types.all()) {
            let is_used = self.types[type_id].has_times() || has_tasks[type_id];
            if is_used || Names::nearest(name, derived()).is_none() {
                continue;
            }
            let stray = Stray {
                table: loaded,
                row: None,
                field: Field::Type,
                name,
                problem: "is a type that no other table has",
                fix: "",
            };
            notices.add(&stray, derived());
        }
    }

    fn notice_unskilled_holders(&self, notices: &mut Notices) {
        let held = self
            .tasks
            .iter()
            .filter_map(|task| Some((task, task.doer()?)));
        let unskilled = held.filter(|&(task, person)| {
            self.people[person].listed && self.timing(task).offer(person).is_none()
        });
        for (task, person) in unskilled.take(MOST_UNSKILLED) {
            let id = &self.line(task).id;
            let name = self.name(person);
            notices.say(format!(
                "{id} is pinned to or started by {name}, who lacks the skill. It stays, at the type's usual time."
            ));
        }
    }
}
