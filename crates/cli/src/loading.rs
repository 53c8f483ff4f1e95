//! From the flags to a desk that is ready to plan.

use std::path::PathBuf;

use evenhand_clock::Date;
use evenhand_planner::{Desk, Settings, SheetState, SheetUse, Workspace};
use evenhand_tables::{Fault, Role};

use crate::flags::{DayFlags, PastFlags, ReadingFlags};
use crate::{clock, files, readings};

pub(crate) fn load_day(flags: &DayFlags) -> Result<(Desk, Workspace), Fault> {
    let mut workspace = Workspace::default();
    workspace.settings = flags.settings();
    let today = flags.today.unwrap_or_else(clock::today);
    workspace.start_day(today.days());
    if let Some(now) = flags.now {
        workspace.try_instant(today.start() + now);
    }
    let tables = [
        (Role::Tasks, flags.tasks.as_slice()),
        (Role::History, &flags.history),
        (Role::Times, flags.times.as_slice()),
        (Role::Team, &flags.team),
        (Role::Types, &flags.common.types),
    ];
    let desk = load(&mut workspace, &tables, &flags.common.reading)?;
    Ok((desk, workspace))
}

/// `today` picks the day of a rota among the `team` files.
pub(crate) fn load_past(
    flags: &PastFlags,
    settings: Settings,
    team: &[PathBuf],
    today: Option<Date>,
) -> Result<Desk, Fault> {
    let mut workspace = Workspace::default();
    workspace.settings = settings;
    workspace.start_day(today.unwrap_or_else(clock::today).days());
    let tables = [
        (Role::History, flags.history.as_slice()),
        (Role::Team, team),
        (Role::Types, &flags.common.types),
    ];
    load(&mut workspace, &tables, &flags.common.reading)
}

fn load(
    workspace: &mut Workspace,
    tables: &[(Role, &[PathBuf])],
    flags: &ReadingFlags,
) -> Result<Desk, Fault> {
    workspace.settings.validate()?;
    let mut desk = Desk::default();
    desk.set_zone(clock::zone());
    let mut sources = Vec::new();
    for &(role, paths) in tables {
        for path in paths {
            let name = path.display().to_string();
            let bytes = files::read(path)?;
            let titles = flags.sheet_titles(role);
            sources.push(desk.open_sheets_as(role, &name, &bytes, &titles, flags.choices(role))?);
        }
    }
    workspace.add_together(sources, false);
    desk.update(workspace, &mut |_| {});
    let gives_times = |(role, paths): &(Role, &[PathBuf])| {
        matches!(role, Role::History | Role::Times) && !paths.is_empty()
    };
    if !tables.iter().any(gives_times) {
        learn_from_closed_tasks(&mut desk, workspace, flags);
    }
    readings::tell(&desk)?;
    Ok(desk)
}

/// With nothing else to learn from, the closed tickets of an export are the history. The flags for a history say how
/// to read them.
fn learn_from_closed_tasks(desk: &mut Desk, workspace: &mut Workspace, flags: &ReadingFlags) {
    let holds_history = |sheet: &&SheetState| {
        sheet.using == SheetUse::InUse && sheet.reading.also == Some(Role::History)
    };
    let sheets = desk.sheets().iter().filter(holds_history);
    let mut exports: Vec<usize> = sheets.map(|sheet| sheet.source).collect();
    exports.dedup();
    if exports.is_empty() {
        return;
    }
    let mut sources = workspace.sources.clone();
    for export in exports {
        let as_history = sources[export].also_as(Role::History, &flags.choices(Role::History));
        sources.push(as_history);
    }
    workspace.add_together(sources, false);
    desk.update(workspace, &mut |_| {});
}
