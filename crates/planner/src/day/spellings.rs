//! Names that one table has and the others do not, each with the likeliest name that was meant.

use evenhand_tables::{Field, Names, Team};
use typed_index_collections::TiVec;

use super::people::means_every_type;
use super::{Day, Notice, PersonId, TypeId};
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
        self.listed.push(Notice { text, offer: None });
    }
}

impl Day {
    pub(super) fn notice_spellings(&mut self, library: &Library) {
        let mut notices = Notices::default();
        self.notice_untimed_types(library, &mut notices);
        self.notice_outside_owners(library, &mut notices);
        self.notice_unused_types(library, &mut notices);
        if let Some((loaded, team)) = table!(library, Team) {
            self.notice_newcomers(library, loaded, team, &mut notices);
            self.notice_unknown_skills(loaded, team, &mut notices);
        }
        self.notice_unskilled_holders(&mut notices);
        if notices.more > 0 {
            let more = count_of(notices.more, "more name does", "more names do");
            notices.say(format!("{more} not match across the tables."));
        }
        self.notices.extend(notices.listed);
    }

    /// The row of each type's first task.
    fn first_rows(&self) -> TiVec<TypeId, Option<u32>> {
        let mut first_rows = self.by_type(None);
        for line in &self.lines {
            first_rows[line.type_id].get_or_insert(line.given.row);
        }
        first_rows
    }

    fn notice_untimed_types(&self, library: &Library, notices: &mut Notices) {
        let Some((loaded, _)) = table!(library, Tasks) else {
            return;
        };
        let mut is_timed = self.by_type(false);
        for timing in &self.timings {
            is_timed[timing.type_id] |= !timing.offers.is_empty();
        }
        let first_rows = self.first_rows();
        for (type_id, task_type) in self.types.iter_enumerated() {
            let row = first_rows[type_id].filter(|&row| row > 0);
            let is_known = is_timed[type_id] || task_type.has_times();
            if is_known || task_type.name.is_empty() || row.is_none() {
                continue;
            }
            let stray = Stray {
                table: loaded,
                row,
                field: Field::Type,
                name: &task_type.name,
                problem: "is a type that no other table gives a time for",
                fix: "Give it a baseline, and someone the skill",
            };
            let described = (self.types.iter())
                .filter(|other| other.name != task_type.name)
                .filter(|other| other.has_times() || other.baseline.is_some());
            notices.add(&stray, described.map(|other| other.name.as_str()));
        }
    }

    fn notice_outside_owners(&self, library: &Library, notices: &mut Notices) {
        let Some((loaded, tasks)) = table!(library, Tasks) else {
            return;
        };
        let people = self.people_names.translate(&tasks.people);
        for (own, name) in (0..).zip(tasks.people.all()) {
            if self.people[people.of(own)].listed {
                continue;
            }
            let first_task = tasks.rows.iter().find(|task| task.person == Some(own));
            let stray = Stray {
                table: loaded,
                row: first_task.map(|task| task.row),
                field: Field::Person,
                name,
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
        let first_rows = self.first_rows();
        let derived = || {
            let derived = self.types.iter().filter(|task_type| task_type.derived);
            derived.map(|task_type| task_type.name.as_str())
        };
        let types = self.type_names.translate(&table.types);
        for (name, &type_id) in table.types.all().iter().zip(types.all()) {
            let is_used = self.types[type_id].has_times() || first_rows[type_id].is_some();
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

    fn notice_newcomers(
        &self,
        library: &Library,
        loaded: &Loaded,
        team: &Team,
        notices: &mut Notices,
    ) {
        let times = table!(library, Times);
        if times.is_none() && self.learned.is_none() {
            return;
        }
        let in_history = self.people.iter().map(|person| person.in_history.is_some());
        let mut has_record: TiVec<PersonId, bool> = in_history.collect();
        if let Some((_, times)) = times {
            for &person in self.people_names.translate(&times.people).all() {
                has_record[person] = true;
            }
        }
        for member in &team.rows {
            let person = self.find_person(&member.name);
            if person.is_none_or(|person| has_record[person]) {
                continue;
            }
            let stray = Stray {
                table: loaded,
                row: Some(member.row),
                field: Field::Person,
                name: &member.name,
                problem: "has no history and no times",
                fix: "If they are new, list their skills: they are then planned at each type's usual time",
            };
            let outsiders = (self.people.iter_enumerated())
                .filter(|&(id, person)| has_record[id] && !person.listed);
            notices.add(&stray, outsiders.map(|(_, person)| person.name.as_str()));
        }
    }

    fn notice_unknown_skills(&self, loaded: &Loaded, team: &Team, notices: &mut Notices) {
        let types = || self.types.iter().map(|task_type| task_type.name.as_str());
        let is_type = |name: &str| self.find_type(name).is_some();
        let mut noticed = Names::default();
        for member in &team.rows {
            for skill in member.listed_skills(is_type) {
                if is_type(skill) || means_every_type(skill) || noticed.find(skill).is_some() {
                    continue;
                }
                noticed.add(skill);
                let stray = Stray {
                    table: loaded,
                    row: Some(member.row),
                    field: Field::Skills,
                    name: skill,
                    problem: "is a skill that matches no type",
                    fix: "It has no effect today",
                };
                notices.add(&stray, types());
            }
        }
        for header in &team.tick_headers {
            if is_type(header) || Names::nearest(header, types()).is_none() {
                continue;
            }
            let stray = Stray {
                table: loaded,
                row: None,
                field: Field::Skills,
                name: header,
                problem: "heads a column of ticks, but matches no type",
                fix: "",
            };
            notices.add(&stray, types());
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
