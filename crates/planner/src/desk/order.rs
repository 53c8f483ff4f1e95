//! Tables and settings as another program sends them: a portal by message, or a script through the npm package.

use std::collections::BTreeMap;

use evenhand_clock::{Date, Instant, Length};
use evenhand_tables::{Choices, Fault, Field, Reply, Role, parse_moment_in};
use serde::{Deserialize, Serialize};

use crate::workspace::Receipt;
use crate::{Desk, Settings, SheetUse, Workspace};

/// Whatever it leaves out stays as it is.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
#[doc(hidden)]
pub struct Order {
    /// Each table's delimited text.
    pub tables: BTreeMap<Role, String>,
    /// How to read a table, where guessing is not enough.
    pub choices: BTreeMap<Role, Choices>,
    /// What a table's reader has asked about.
    pub answers: BTreeMap<Role, Answers>,
    /// They replace all the settings before.
    pub settings: Option<Settings>,
    /// Such as `2026-02-13`.
    pub today: Option<String>,
    /// Such as `11:00`.
    pub now: Option<String>,
}

/// The same answers as the command line's `--value`, `--ignore` and `--answer` give.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
#[doc(hidden)]
pub struct Answers {
    /// By field, what each word means.
    pub values: BTreeMap<Field, BTreeMap<String, String>>,
    /// The headers of columns that mean nothing to the plan.
    pub ignore: Vec<String>,
    /// By topic, the answer to any other question.
    pub checks: BTreeMap<String, String>,
}

impl Answers {
    fn add_to(&self, choices: &mut Choices) {
        for (&field, words) in &self.values {
            for (word, meaning) in words {
                choices.reply(Reply::Word(field, word.clone(), meaning.clone()));
            }
        }
        for header in &self.ignore {
            choices.reply(Reply::Ignore(header.clone()));
        }
        for (topic, answer) in &self.checks {
            choices.reply(Reply::Check(topic.clone(), answer.clone()));
        }
    }
}

/// Where an order gives that reply.
fn place_in_order(reply: &Reply, role: Role) -> Option<String> {
    let table = role.name();
    Some(match reply {
        Reply::Word(field, word, meaning) => {
            format!(
                "answers.{table}.values.{}[{word:?}] = {meaning:?}",
                field.name()
            )
        }
        Reply::Column(field, header) => {
            format!("choices.{table}.columns.{} = {header:?}", field.name())
        }
        Reply::Ignore(header) => format!("answers.{table}.ignore = [{header:?}]"),
        Reply::Check(topic, answer) => format!("answers.{table}.checks[{topic:?}] = {answer:?}"),
        _ => return None,
    })
}

#[doc(hidden)]
impl Desk {
    /// As [`Self::obstacle`], with every open question, and how an order answers it.
    pub fn obstacle_to_order(&self) -> Result<(), Fault> {
        let Err(mut fault) = self.obstacle() else {
            return Ok(());
        };
        let mut sheets = self.sheets().iter();
        let Some(sheet) = sheets.find(|sheet| sheet.using == SheetUse::Blocking) else {
            return Err(fault);
        };
        let reading = &sheet.reading;
        let suggestions = reading.doubts.iter().filter_map(|doubt| doubt.suggestion());
        let places = suggestions.filter_map(|reply| place_in_order(reply, reading.role));
        let places: Vec<String> = places.collect();
        if reading.faults.is_empty() && !places.is_empty() {
            fault.fix += &format!(". The likeliest answers are {}", places.join("; "));
        }
        Err(fault)
    }

    /// All that a program's user should be told about the tables: what is odd in each, and between them.
    pub fn notices_for_order(&self) -> Vec<String> {
        let mut notices = Vec::new();
        for sheet in self
            .sheets()
            .iter()
            .filter(|own| own.using == SheetUse::InUse)
        {
            let name = &sheet.reading.name;
            notices.extend(
                sheet
                    .reading
                    .warnings
                    .iter()
                    .map(|text| format!("{name}: {text}")),
            );
        }
        notices.extend(self.day.notices.iter().map(|notice| notice.text.clone()));
        notices
    }
}

fn unreadable(text: &str, what: &str, example: &str) -> Fault {
    let fault = Fault::new(
        "",
        format!("is not {what}"),
        format!("Write it like {example}"),
    );
    fault.at(None, None, text)
}

impl Order {
    /// The name that a table goes by in messages.
    pub fn name_of(role: Role) -> String {
        format!("{}.csv", role.name())
    }

    /// The workspace with the order's tables in place of the older ones, and its settings if it has any. `real` is
    /// the real time, and the desk must be up to date with the workspace.
    pub fn apply_at(
        &self,
        desk: &mut Desk,
        mut workspace: Workspace,
        real: Instant,
    ) -> Result<Workspace, Fault> {
        if workspace.is_sample() && !self.tables.is_empty() {
            workspace = workspace.cleared();
        }
        self.set_clock(desk, &mut workspace, real)?;
        if let Some(settings) = &self.settings {
            settings.validate()?;
            workspace.settings = settings.clone();
        }
        let mut sources = Vec::new();
        for (&role, text) in &self.tables {
            let name = Self::name_of(role);
            let mut choices = self.choices.get(&role).cloned().unwrap_or_default();
            if let Some(answers) = self.answers.get(&role) {
                answers.add_to(&mut choices);
            }
            sources.push(desk.open_as(role, &name, text.as_bytes(), choices)?);
            workspace.sources.retain(|known| known.name != name);
        }
        if !sources.is_empty() {
            let receipt = Receipt {
                gives_both: workspace.sources.is_empty() && !self.has_times(),
                ..Receipt::default()
            };
            workspace.add_drop(sources, receipt);
        }
        Ok(workspace)
    }

    /// As [`Self::apply_at`], for a caller that has no clock.
    pub fn apply(&self, desk: &mut Desk, workspace: Workspace) -> Result<Workspace, Fault> {
        let start_of_day = workspace.today().start();
        self.apply_at(desk, workspace, start_of_day)
    }

    fn has_times(&self) -> bool {
        self.tables.contains_key(&Role::History) || self.tables.contains_key(&Role::Times)
    }

    fn set_clock(
        &self,
        desk: &Desk,
        workspace: &mut Workspace,
        real: Instant,
    ) -> Result<(), Fault> {
        let moment = |text: &str| parse_moment_in(text, desk.library.files.zone());
        let is_about_today = self.now.is_some() || self.tables.contains_key(&Role::Tasks);
        if let Some(text) = &self.today {
            let date = moment(text).and_then(|moment| moment.date());
            let date = date.ok_or_else(|| unreadable(text, "a date", "2026-02-13"))?;
            plan_for(workspace, date, real);
        } else if is_about_today && workspace.is_day_over(desk.day.span(), real) {
            workspace.start_day(real.date().days());
        }
        if let Some(text) = &self.now {
            let time = moment(text).and_then(|moment| moment.since_midnight());
            let time = time.ok_or_else(|| unreadable(text, "a time of day", "11:00"))?;
            match self.today {
                None if time < Length::DAY => workspace.try_time(time.into(), real),
                _ => workspace.try_instant(workspace.today().start() + time),
            }
        }
        Ok(())
    }
}

fn plan_for(workspace: &mut Workspace, date: Date, real: Instant) {
    if date != workspace.today() {
        workspace.start_day(date.days());
    }
    // Yesterday may still be running, for a night shift. Any other date holds until the real one changes.
    let is_current = (0..=1).contains(&real.date().days_since(date));
    workspace.edits.date_tried_on = Some(real.date()).filter(|_| !is_current);
}
