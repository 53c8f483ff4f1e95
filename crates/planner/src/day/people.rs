//! The people: who is in, for how long, and what they can do.

use evenhand_tables::{Fault, Member, Names, Team, TimeOf, show_count};

use super::{Day, Worker};
use crate::Edits;
use crate::desk::library::{Library, table};

const DEFAULT_SHIFT: f64 = 8.0 * 3600.0;
const DEFAULT_START: f64 = 9.0 * 3600.0;
const MOST_PEOPLE: usize = 10_000;

pub(super) fn means_every_type(skill: &str) -> bool {
    ["all", "any", "*", "everything"]
        .iter()
        .any(|word| word.eq_ignore_ascii_case(skill))
}

impl Day {
    pub(super) fn add_people(&mut self, library: &Library, edits: &Edits) -> Result<(), Fault> {
        let (team, history, times) = (
            table!(library, Team),
            table!(library, History),
            table!(library, Times),
        );
        let members = team.map_or(&[][..], |(_, team)| &team.rows);
        let logged = [
            history.map(|(_, table)| &table.people),
            times.map(|(_, table)| &table.people),
        ];
        // In order of name, so that the order of a file's rows has no bearing on the plan.
        let mut others: Vec<&String> = logged.into_iter().flatten().flat_map(Names::all).collect();
        others.sort_by_cached_key(|name| name.to_lowercase());
        let holders = table!(library, Tasks)
            .into_iter()
            .flat_map(|(_, tasks)| tasks.people.all());
        for name in members
            .iter()
            .map(|member| &member.name)
            .chain(others)
            .chain(edits.people.keys())
            .chain(holders)
        {
            if self.people_names.add(name) as usize >= MOST_PEOPLE {
                let problem = format!(
                    "The tables name more than {} people",
                    show_count(MOST_PEOPLE)
                );
                return Err(Fault::new(
                    "",
                    problem,
                    "Check that the right column was taken as the person",
                ));
            }
        }
        let worker = |name: &String| Worker {
            name: name.clone(),
            listed: false,
            present: false,
            shift: DEFAULT_SHIFT,
            start: DEFAULT_START,
            left_at: None,
            skills: vec![history.is_none() && times.is_none(); self.kinds.len()],
            skills_stated: false,
            refused: Vec::new(),
            in_history: None,
        };
        self.people = self.people_names.names.all().iter().map(worker).collect();
        self.given_times = vec![Vec::new(); self.kinds.len()];

        if let Some(((_, history), learned)) = history.zip(self.learned.clone()) {
            let (people, kinds) = (
                self.people_names.translate(&history.people),
                self.kind_names.translate(&history.types),
            );
            for &(own, kind) in &learned.pairs {
                let person = &mut self.people[people[own as usize] as usize];
                (
                    person.in_history,
                    person.skills[kinds[kind as usize] as usize],
                ) = (Some(own), true);
                (person.listed, person.present) = (
                    team.is_none(),
                    team.is_none() && learned.active[own as usize],
                );
            }
        }
        if let Some((_, times)) = times {
            let (people, kinds) = (
                self.people_names.translate(&times.people),
                self.kind_names.translate(&times.types),
            );
            for time in &times.rows {
                let index = people[time.person as usize];
                let person = &mut self.people[index as usize];
                (person.listed, person.present) = (team.is_none(), team.is_none());
                if let TimeOf::Type(kind) = time.of {
                    person.skills[kinds[kind as usize] as usize] = true;
                    self.given_times[kinds[kind as usize] as usize].push((index, *time));
                }
            }
            self.given_times
                .iter_mut()
                .for_each(|times| times.sort_by_key(|&(person, _)| person));
        }
        if let Some((_, team)) = team {
            team.rows
                .iter()
                .for_each(|member| self.add_member(team, member));
        }
        self.apply_edits(edits);
        Ok(())
    }

    fn add_member(&mut self, team: &Team, member: &Member) {
        let listed = member.listed_skills(|name| self.find_kind(name).is_some());
        let grid = team
            .tick_headers
            .iter()
            .zip(&member.ticks)
            .filter_map(|(header, &ticked)| Some((self.find_kind(header)?, ticked)));
        let stated: Vec<(u32, bool)> = grid
            .chain(
                listed
                    .iter()
                    .filter_map(|name| Some((self.find_kind(name)?, true))),
            )
            .collect();
        let Some(index) = self.find_person(&member.name) else {
            return;
        };
        let person = &mut self.people[index as usize];
        (person.listed, person.present) = (true, member.shift != Some(0.0));
        person.shift = member
            .shift
            .filter(|&shift| shift > 0.0)
            .unwrap_or(DEFAULT_SHIFT);
        person.start = member.start.unwrap_or(DEFAULT_START);
        if !stated.is_empty() || !listed.is_empty() {
            person.skills_stated = true;
            person.skills.fill(listed.into_iter().any(means_every_type));
            stated
                .into_iter()
                .for_each(|(kind, has)| person.skills[kind as usize] |= has);
        }
    }

    fn apply_edits(&mut self, edits: &Edits) {
        for (name, edit) in &edits.people {
            let skills: Vec<(u32, bool)> = edit
                .skills
                .iter()
                .filter_map(|(kind, &has)| Some((self.find_kind(kind)?, has)))
                .collect();
            let Some(index) = self.find_person(name) else {
                continue;
            };
            let person = &mut self.people[index as usize];
            person.listed |= edit.present.is_some();
            person.present = edit.present.unwrap_or(person.present);
            person.shift = edit.shift.unwrap_or(person.shift) + edit.overtime;
            person.start = edit.start.unwrap_or(person.start);
            person.left_at = edit.left_at;
            for (kind, has) in skills {
                person.skills[kind as usize] = has;
                person.refused.extend((!has).then_some(kind));
            }
        }
    }
}
