//! The first screen, and the files as they were read.

mod columns;
mod corrections;
mod handle;
mod news;
mod questions;
mod sheet;

use std::collections::BTreeSet;

use evenhand_planner::{Change, Notice, SheetUse, count_of};
use evenhand_tables::Role;
use yew::prelude::*;

use self::handle::SheetHandle;
use super::{clock, frame, types};
use crate::app::App;
use crate::engine::Export;
use crate::state::{Action, Dialog, State, Tab};
use crate::widgets::{banner, button, disclosure, element, file_button, group, named_button, note};
use crate::words::capitalized;

/// Older sheets are folded away, since a history gains a file a day.
const MOST_SHEETS_SHOWN: usize = 8;

fn drop_zone(app: &App, class: &'static str, invitation: &str) -> Html {
    let paste = app.on(|app, _| app.dispatch(Action::Dialog(Some(Dialog::Paste))));
    let buttons = [
        file_button("", "Choose files", app.on(App::add_files)),
        button("", "Paste cells", paste),
    ];
    let words = [
        element("p", "lead", invitation),
        note("CSV, Excel or OpenDocument. Several at once, in any order."),
    ];
    group(class, [group("", words), group("row", buttons)])
}

fn templates(app: &App) -> Html {
    let link = |text: &str, export| {
        let download = app.on(move |app, _| app.download(export));
        named_button(
            "link",
            text,
            Some(format!("{text} template")),
            true,
            download,
        )
    };
    let mut parts = vec![element("span", "note", "Templates:")];
    for &role in Role::ALL {
        parts.push(link(&capitalized(role.name()), Export::Template(role)));
    }
    parts.push(link("All in one workbook", Export::Templates));
    group("row templates", parts)
}

pub(super) fn welcome(app: &App, _: &State) -> Html {
    let type_in = app.on(|app, _| app.dispatch(Action::Go(Tab::Team)));
    let ways = [
        button(
            "primary",
            "Try sample data",
            app.on(|app, _| app.try_sample()),
        ),
        button("quiet", "Start without files", type_in),
    ];
    html! {
        <>
            <h1>{"Share out today's work fairly, and keep its deadlines."}</h1>
            <p class="lead">{"Nothing leaves this computer: your files are read and planned inside this page."}</p>
            {drop_zone(app, "drop large", "Drop your open tickets, closed tickets and rota here")}
            {group("row", ways)}
            {note("The sample is a made-up claims desk.")}
            {templates(app)}
        </>
    }
}

pub(super) fn view(app: &App, state: &State) -> Html {
    let roster = &state.snapshot.roster;
    let sheets = SheetHandle::all(app, &state.snapshot);
    let is_tasks_file = |sheet: &SheetHandle| {
        sheet.reading().role == Role::Tasks && sheet.state().using == SheetUse::InUse
    };
    let waiting = if sheets.iter().any(is_tasks_file) || roster.types.is_empty() {
        Html::default()
    } else {
        types::view(app, state)
    };
    let notices = roster.notices.iter();
    let about = "Check that each table was read as you meant it.";
    Html::from_iter([
        frame::title("Data", about, clock::plan_buttons(app, state)),
        unready(state, &sheets),
        news::view(app, state),
        questions::view(app, state, &sheets),
        warnings(&sheets),
        drop_zone(app, "drop", "Drop more files, or a fresher export"),
        group("stack", notices.map(|notice| notice_banner(app, notice))),
        waiting,
        cards(sheets),
        templates(app),
    ])
}

/// What stands in the way of a plan, unless the questions already say so.
fn unready(state: &State, sheets: &[SheetHandle]) -> Html {
    let is_blocking = |sheet: &&SheetHandle| sheet.state().using == SheetUse::Blocking;
    let blocking: Vec<&SheetHandle> = sheets.iter().filter(is_blocking).collect();
    let news = state.snapshot.news.tasks.as_ref();
    let why = if news.is_some_and(|news| news.intent.is_none()) {
        None
    } else if blocking.is_empty() {
        frame::unready(state)
    } else {
        let faulty = blocking
            .iter()
            .find(|sheet| !sheet.reading().faults.is_empty());
        faulty.map(|sheet| format!("{} cannot be read yet. See below.", sheet.reading().name))
    };
    match why {
        Some(why) => banner("info", why, Vec::new()),
        None => Html::default(),
    }
}

/// Readings that go against common sense stand above the tables, where they cannot be missed. Each is said once.
fn warnings(sheets: &[SheetHandle]) -> Html {
    let mut said = BTreeSet::new();
    let mut banners = Vec::new();
    for sheet in sheets
        .iter()
        .filter(|sheet| sheet.state().using == SheetUse::InUse)
    {
        let reading = sheet.reading();
        for warning in &reading.warnings {
            if said.insert(warning) {
                let text = format!("{}: {warning}", reading.name);
                banners.push(banner("warning", text, Vec::new()));
            }
        }
    }
    group("stack", banners)
}

fn cards(sheets: Vec<SheetHandle>) -> Html {
    let mut shown = Vec::new();
    let mut older = Vec::new();
    for sheet in sheets {
        let is_daily = matches!(sheet.reading().role, Role::History | Role::Tasks);
        let is_blocking = sheet.state().using == SheetUse::Blocking;
        if shown.len() < MOST_SHEETS_SHOWN || is_blocking || !is_daily {
            shown.push(sheet::view(&sheet));
        } else {
            older.push(sheet);
        }
    }
    if !older.is_empty() {
        let summary = count_of(older.len(), "older table", "older tables");
        let body = move || group("stack", older.iter().map(sheet::view));
        shown.push(disclosure(&summary, false, body));
    }
    group("stack", shown)
}

pub(super) fn notice_banner(app: &App, notice: &Notice) -> Html {
    let mut offers = Vec::new();
    if let Some(change @ Change::SameAs { name, .. }) = &notice.offer {
        let change = change.clone();
        let accept = app.on(move |app, _| app.apply(vec![change.clone()]));
        offers.push(button("", &format!("Treat as {name}"), accept));
    }
    banner("warning", &notice.text, offers)
}
