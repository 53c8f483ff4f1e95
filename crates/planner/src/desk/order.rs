//! Tables and settings as another program sends them: a portal by message, or a script through the npm package.

use std::collections::BTreeMap;

use evenhand_clock::{Date, Instant, Length};
use evenhand_tables::{Choices, Fault, Role, parse_moment_in};
use serde::{Deserialize, Serialize};

use crate::workspace::Receipt;
use crate::{Desk, Settings, Workspace};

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
    pub settings: Option<Settings>,
    /// Such as `2026-02-13`.
    pub today: Option<String>,
    /// Such as `11:00`.
    pub now: Option<String>,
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
            let choices = self.choices.get(&role).cloned().unwrap_or_default();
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
