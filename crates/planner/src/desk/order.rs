//! Tables and settings as another program sends them: a portal by message, or a script through the npm package.

use std::collections::BTreeMap;

use evenhand_tables::{Choices, Fault, Role, parse_moment};
use serde::{Deserialize, Serialize};

use crate::{Desk, Settings, Workspace};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Order {
    /// Each table's delimited text.
    pub tables: BTreeMap<Role, String>,
    /// How to read a table, where guessing is not enough.
    pub choices: BTreeMap<Role, Choices>,
    pub settings: Option<Settings>,
    /// Such as `2026-02-13` and `11:00`.
    pub today: Option<String>,
    pub now: Option<String>,
}

impl Order {
    /// The name that a table goes by in messages.
    pub fn name_of(role: Role) -> String {
        format!("{}.csv", role.name())
    }

    /// The workspace with the order's tables as its newest, and the order's settings, if it has any.
    pub fn apply(&self, desk: &mut Desk, mut workspace: Workspace) -> Result<Workspace, Fault> {
        let unreadable = |text: &str, what: &str, example: &str| {
            Fault::new(
                "",
                format!("is not {what}"),
                format!("Write it like {example}"),
            )
            .at(None, None, text)
        };
        if let Some(text) = &self.today {
            workspace.edits.today = parse_moment(text)
                .and_then(|moment| moment.day)
                .ok_or_else(|| unreadable(text, "a date", "2026-02-13"))?;
        }
        if let Some(text) = &self.now {
            workspace.edits.now = Some(
                parse_moment(text)
                    .and_then(|moment| moment.time)
                    .ok_or_else(|| unreadable(text, "a time of day", "11:00"))?,
            );
        }
        if let Some(settings) = &self.settings {
            settings.validate()?;
            workspace.settings = settings.clone();
        }
        for (&role, text) in &self.tables {
            let name = Self::name_of(role);
            let source = desk.open_as(
                role,
                &name,
                text.as_bytes(),
                self.choices.get(&role).cloned().unwrap_or_default(),
            )?;
            workspace.sources.retain(|known| known.name != name);
            workspace.add(source);
        }
        Ok(workspace)
    }
}
