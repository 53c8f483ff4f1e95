//! Names that one table has and the others do not, each with the likeliest name that was meant.

use evenhand_tables::{Field, Names};

use super::people::means_every_type;
use super::{Day, Notice};
use crate::desk::library::{Library, Loaded, table};
use crate::{Change, count_of};

const MOST_NOTICES: usize = 30;

impl Day {
    pub(super) fn notice_spellings(&mut self, library: &Library) {
        let mut notices = Notices::default();
        self.notice_tasks(library, &mut notices);
        self.notice_team(library, &mut notices);
        let unskilled = |task: &&super::Task| {
            task.doer().is_some_and(|person| {
                self.people[person as usize].listed && self.profile(task).offer(person).is_none()
            })
        };
        for task in self.tasks.iter().filter(unskilled).take(3) {
            let (id, person) = (
                &self.line(task).id,
                self.name(task.person.unwrap_or_default()),
            );
            let text = format!(
                "{id} is pinned to or started by {person}, who lacks the skill. It stays, at the type's usual time."
            );
            notices.listed.push(Notice { text, offer: None });
        }
        if notices.more > 0 {
            let text = format!(
                "{} not match across the tables.",
                count_of(notices.more, "more name does", "more names do")
            );
            notices.listed.push(Notice { text, offer: None });
        }
        self.notices = notices.listed;
    }

    fn notice_tasks(&self, library: &Library, notices: &mut Notices) {
        let mut timed = vec![false; self.kinds.len()];
        let mut first_rows = vec![None; self.kinds.len()];
        for line in self.lines.iter().rev() {
            first_rows[line.kind as usize] = Some(line.given.row);
            timed[line.kind as usize] |= !self.profiles[line.profile as usize].offers.is_empty();
        }
        let has_data = |kind: usize| {
            self.kinds[kind].in_history.is_some() || !self.given_times[kind].is_empty()
        };
        let described = |except: usize| {
            let kinds = self.kinds.iter().enumerate();
            kinds
                .filter(move |&(index, kind)| {
                    index != except && (has_data(index) || kind.baseline.is_some())
                })
                .map(|(_, kind)| kind.name.as_str())
        };
        if let Some((loaded, tasks)) = table!(library, Tasks) {
            for (index, kind) in
                self.kinds.iter().enumerate().filter(|&(index, kind)| {
                    !timed[index] && !has_data(index) && !kind.name.is_empty()
                })
            {
                if let Some(row) = first_rows[index].filter(|&row| row > 0) {
                    let cell = (loaded, Some(row), Field::Type, kind.name.as_str());
                    notices.add(
                        cell,
                        "is a type that no other table gives a time for",
                        "Give it a baseline, and someone the skill",
                        described(index),
                    );
                }
            }
            for (own, name) in (0..).zip(tasks.people.all()) {
                if self
                    .find_person(name)
                    .is_some_and(|person| !self.people[person as usize].listed)
                {
                    let row = tasks
                        .rows
                        .iter()
                        .find(|task| task.person == Some(own))
                        .map(|task| task.row);
                    let team = self
                        .people
                        .iter()
                        .filter(|person| person.listed)
                        .map(|person| person.name.as_str());
                    notices.add(
                        (loaded, row, Field::Person, name),
                        "is not in the team",
                        "Add them, or let their open tasks go to others",
                        team,
                    );
                }
            }
        }
        if let Some((loaded, types)) = table!(library, Types) {
            for (name, index) in types
                .types
                .all()
                .iter()
                .filter_map(|name| Some((name, self.find_kind(name)? as usize)))
            {
                let derived = || {
                    self.kinds
                        .iter()
                        .filter(|kind| kind.derived)
                        .map(|kind| kind.name.as_str())
                };
                if !has_data(index)
                    && first_rows[index].is_none()
                    && Names::nearest(name, derived()).is_some()
                {
                    notices.add(
                        (loaded, None, Field::Type, name),
                        "is a type that no other table has",
                        "",
                        derived(),
                    );
                }
            }
        }
    }

    fn notice_team(&self, library: &Library, notices: &mut Notices) {
        let Some((loaded, team)) = table!(library, Team) else {
            return;
        };
        let (history, times) = (table!(library, History), table!(library, Times));
        let mut has_record: Vec<bool> = self
            .people
            .iter()
            .map(|person| person.in_history.is_some())
            .collect();
        for person in times
            .into_iter()
            .flat_map(|(_, times)| self.people_names.translate(&times.people))
        {
            has_record[person as usize] = true;
        }
        let outsiders = || {
            self.people
                .iter()
                .zip(&has_record)
                .filter(|&(person, &has)| has && !person.listed)
                .map(|(person, _)| person.name.as_str())
        };
        let kinds = || self.kinds.iter().map(|kind| kind.name.as_str());
        let mut unknown_skills = Names::default();
        for member in &team.rows {
            let is_new = self
                .find_person(&member.name)
                .is_some_and(|person| !has_record[person as usize]);
            if is_new && (history.is_some() || times.is_some()) {
                let fix = "If they are new, list their skills: they are then planned at each type's usual time";
                notices.add(
                    (loaded, Some(member.row), Field::Person, &member.name),
                    "has no history and no times",
                    fix,
                    outsiders(),
                );
            }
            for skill in member.listed_skills(|name| self.find_kind(name).is_some()) {
                if self.find_kind(skill).is_none()
                    && !means_every_type(skill)
                    && unknown_skills.find(skill).is_none()
                {
                    unknown_skills.add(skill);
                    notices.add(
                        (loaded, Some(member.row), Field::Skills, skill),
                        "is a skill that matches no type",
                        "It has no effect today",
                        kinds(),
                    );
                }
            }
        }
        for header in team.tick_headers.iter().filter(|header| {
            self.find_kind(header).is_none() && Names::nearest(header, kinds()).is_some()
        }) {
            notices.add(
                (loaded, None, Field::Skills, header),
                "heads a column of ticks, but matches no type",
                "",
                kinds(),
            );
        }
    }
}

#[derive(Default)]
struct Notices {
    listed: Vec<Notice>,
    more: usize,
}

impl Notices {
    fn add<'a>(
        &mut self,
        (loaded, row, field, name): (&Loaded, Option<u32>, Field, &str),
        problem: &str,
        otherwise: &str,
        others: impl Iterator<Item = &'a str>,
    ) {
        if self.listed.len() >= MOST_NOTICES {
            self.more += 1;
            return;
        }
        let nearest = Names::nearest(name, others);
        let fix = nearest.map_or(otherwise.to_owned(), |nearest| {
            format!("The nearest match is \"{nearest}\"")
        });
        self.listed.push(Notice {
            text: loaded.about(row, field, name, problem, fix).to_string(),
            offer: nearest.map(|nearest| Change::SameAs {
                spelling: name.to_owned(),
                name: nearest.to_owned(),
            }),
        });
    }
}
