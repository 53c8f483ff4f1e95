//! The first screen, and the files as they were read.

use evenhand_planner::{Change, Mode, Notice, SheetUse};
use evenhand_tables::Role;
use yew::prelude::*;

use super::{frame, sheet, types};
use crate::app::App;
use crate::engine::Export;
use crate::state::{Action, Dialog, State, Tab};
use crate::widgets::{banner, button, element, file_button, group, named_button, note};
use crate::words::capitalized;

fn drop_zone(app: &App, class: &'static str, invitation: &str) -> Html {
    let buttons = [
        file_button("", "Choose files", app.on(App::add_files)),
        button(
            "",
            "Paste cells",
            app.on(|app, _| app.dispatch(Action::Dialog(Some(Dialog::Paste)))),
        ),
    ];
    let words = group(
        "",
        [
            element("p", "lead", invitation),
            note("CSV, Excel or OpenDocument. Several at once, in any order."),
        ],
    );
    group(class, [words, group("row", buttons)])
}

fn templates(app: &App) -> Html {
    let link = |text: &str, export| {
        named_button(
            "link",
            text,
            Some(format!("{text} template")),
            true,
            app.on(move |app, _| app.download(export)),
        )
    };
    let each = Role::ALL
        .iter()
        .map(|&role| link(&capitalized(role.name()), Export::Template(role)));
    group(
        "row templates",
        [element("span", "note", "Templates:")]
            .into_iter()
            .chain(each)
            .chain([link("All in one workbook", Export::Templates)]),
    )
}

pub(super) fn welcome(app: &App, _: &State) -> Html {
    let ways = [
        button(
            "primary",
            "Try sample data",
            app.on(|app, _| app.try_sample()),
        ),
        button(
            "quiet",
            "Start without files",
            app.on(|app, _| app.dispatch(Action::Go(Tab::Team))),
        ),
    ];
    html! {
        <>
            <h1>{"Share out today's tasks fairly, with the least time over baseline."}</h1>
            <p class="lead">{"Nothing leaves this computer: your files are read and planned inside this page."}</p>
            {drop_zone(app, "drop large", "Drop your work history and today's tasks here")}
            {group("row", ways)}
            {note("The sample is a made-up claims desk of 20 people.")}
            {templates(app)}
        </>
    }
}

pub(super) fn view(app: &App, state: &State) -> Html {
    let snapshot = &state.snapshot;
    let is_blocked = snapshot
        .sheets
        .iter()
        .any(|sheet| sheet.using == SheetUse::Blocking);
    let has_tasks_file = snapshot
        .sheets
        .iter()
        .any(|sheet| sheet.reading.role == Role::Tasks && sheet.using == SheetUse::InUse);
    let unready = frame::unready(state).map(|why| {
        banner(
            "info",
            if is_blocked {
                "A table below needs your answer first.".into()
            } else {
                why
            },
            Vec::new(),
        )
    });
    let replan = state.workspace.has_plan().then(|| {
        named_button(
            "",
            "Re-plan",
            None,
            unready.is_none(),
            app.on(|app, _| app.plan(Mode::Replan)),
        )
    });
    let mut sheets: Vec<_> = snapshot.sheets.iter().collect();
    sheets.sort_by_key(|sheet| std::cmp::Reverse(sheet.source));
    let parts = [
        frame::title(
            "Data",
            "Check that each table was read as you meant it.",
            replan
                .into_iter()
                .chain([frame::plan_button(app, state)])
                .collect(),
        ),
        unready.unwrap_or_default(),
        drop_zone(app, "drop", "Drop more files, or a fresher export"),
        group(
            "stack",
            snapshot
                .roster
                .notices
                .iter()
                .map(|notice| notice_banner(app, notice)),
        ),
        if has_tasks_file || snapshot.roster.types.is_empty() {
            Html::default()
        } else {
            types::view(app, state)
        },
        group(
            "stack",
            sheets
                .into_iter()
                .map(|sheet| sheet::view(app, state, sheet)),
        ),
        templates(app),
    ];
    parts.into_iter().collect()
}

pub(super) fn notice_banner(app: &App, notice: &Notice) -> Html {
    let offer = notice.offer.iter().filter_map(|offer| {
        let (Change::SameAs { name, .. }, change) = (offer, offer.clone()) else {
            return None;
        };
        Some(button(
            "",
            &format!("Treat as {name}"),
            app.on(move |app, _| app.apply(vec![change.clone()])),
        ))
    });
    banner("warning", &notice.text, offer.collect())
}
