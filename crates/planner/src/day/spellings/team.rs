//! The people and skills of the team's tables that match nothing.

use evenhand_tables::{Field, Names, Team};
use typed_index_collections::TiVec;

use super::{Notices, Stray};
use crate::day::people::means_every_type;
use crate::day::{Day, Person, PersonId};
use crate::desk::library::{Library, Loaded, table};

impl Day {
    pub(super) fn notice_team(&self, library: &Library, notices: &mut Notices) {
        for loaded in &self.team_tables {
            let Some(team) = loaded.team().filter(|team| !team.is_leave_list()) else {
                continue;
            };
            self.notice_newcomers(library, loaded, team, notices);
            self.notice_unknown_skills(loaded, team, notices);
            self.notice_skill_columns(loaded, team, notices);
        }
        self.notice_unrostered(notices);
        self.notice_leave_of_strangers(notices);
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
            .filter(|person| person.listed && !person.present && !is_rostered(person))
        {
            let Some(stray) =
                self.stray_member(person, "is not on the rota", "They are taken as off")
            else {
                continue;
            };
            let unskilled = self
                .people
                .iter()
                .filter(is_rostered)
                .filter(|other| other.rows.len() == 1);
            notices.add(&stray, unskilled.map(|other| other.name.as_str()));
        }
    }

    /// Under another spelling, they would be given work while they are away.
    fn notice_leave_of_strangers(&self, notices: &mut Notices) {
        for person in self.people.iter().filter(|person| !person.listed) {
            if let Some(stray) = self.stray_member(
                person,
                "has leave, but is not in the team",
                "It has no effect",
            ) {
                let team = self.people.iter().filter(|other| other.listed);
                notices.add(&stray, team.map(|other| other.name.as_str()));
            }
        }
    }

    /// Their name in the newest team table that has it.
    fn stray_member<'a>(
        &'a self,
        person: &'a Person,
        problem: &'a str,
        fix: &'a str,
    ) -> Option<Stray<'a>> {
        let &(table, row) = person.rows.first()?;
        let table = &self.team_tables[table];
        Some(Stray {
            table,
            row: Some(table.team()?.rows[row].row),
            field: Field::Person,
            name: &person.name,
            problem,
            fix,
        })
    }
}
