//! Names that one table has and the others do not, each with the likeliest name that was meant.

use evenhand_tables::{Field, Names, Status, Team};
use typed_index_collections::TiVec;

use super::people::means_every_type;
use super::{Day, Line, Notice, Person, PersonId};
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
        for loaded in &self.team_tables {
            let Some(team) = loaded.team() else { continue };
            self.notice_newcomers(library, loaded, team, &mut notices);
            self.notice_unknown_skills(loaded, team, &mut notices);
            self.notice_skill_columns(loaded, team, &mut notices);
        }
        self.notice_unrostered(&mut notices);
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
    }

    /// Only the day knows the types, and so which columns of a team table were meant as skills.
    fn notice_skill_columns(&self, loaded: &Loaded, team: &Team, notices: &mut Notices) {
        let types = || self.types.iter().map(|task_type| task_type.name.as_str());
        let is_type = |name: &&String| self.find_type(name).is_some();
        let name = loaded.name();
        for header in team.unused_headers.iter().filter(is_type) {
            notices.say(format!(
                "{name}: the column \"{header}\" names a type, but its cells were not understood as skills. Mark each skill with x."
            ));
        }
        let mut unmatched = Vec::new();
        for header in team.tick_headers.iter().filter(|header| !is_type(header)) {
            if Names::nearest(header, types()).is_none() {
                unmatched.push(format!("\"{header}\""));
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
        if !unmatched.is_empty() {
            let headers = unmatched.join(", ");
            notices.say(format!(
                "{name}: these columns of ticks match no type, and have no effect today: {headers}."
            ));
        }
    }

    /// Someone whom the skills have and the rota lacks may only be spelled differently there.
    fn notice_unrostered(&self, notices: &mut Notices) {
        if !self.teams().any(Team::is_rota) {
            return;
        }
        let is_rostered =
            |person: &&Person| self.memberships(person).any(|(team, _)| team.is_rota());
        for person in self
            .people
            .iter()
            .filter(|person| !person.present && !is_rostered(person))
        {
            let Some(&(table, row)) = person.rows.first() else {
                continue;
            };
            let table = &self.team_tables[table];
            let stray = Stray {
                table,
                row: table.team().map(|team| team.rows[row].row),
                field: Field::Person,
                name: &person.name,
                problem: "is not on the rota",
                fix: "They are taken as off",
            };
            let unskilled = self
                .people
                .iter()
                .filter(is_rostered)
                .filter(|other| other.rows.len() == 1);
            notices.add(&stray, unskilled.map(|other| other.name.as_str()));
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
