//! What the dialog shows.

use evenhand_planner::{PaceDetail, count_of};
use evenhand_tables::show_duration;
use wasm_bindgen::JsCast;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::plan::why;
use super::{clock, paces::NO_APPRAISAL};
use crate::app::App;
use crate::charts::histogram;
use crate::state::{Action, Dialog, State};
use crate::widgets::{button, element, group, note, tiles};
use crate::words::percent;

pub(super) fn content(app: &App, state: &State) -> Option<(String, Html)> {
    let (title, parts) = match state.dialog.as_ref()? {
        Dialog::Task(explanation) => return Some(why::dialog(app, state, explanation)),
        Dialog::Pace(detail) => (format!("{} · {}", detail.person, detail.kind), pace(detail)),
        Dialog::Copy { title, text } => (title.clone(), copy(text)),
        Dialog::Paste => ("Paste cells".into(), paste(app)),
        Dialog::Finished(marks) => ("Are these finished?".into(), clock::finished(app, marks)),
        Dialog::TryTime => ("Try another time".into(), clock::try_time(app, state)),
        Dialog::Forget => ("Forget my data".into(), forget(app)),
    };
    Some((title, group("stack", parts)))
}

fn copy(text: &str) -> Vec<Html> {
    let onfocus = |event: FocusEvent| {
        let area: HtmlTextAreaElement = event.target_unchecked_into();
        area.select();
    };
    vec![
        note("Click in the text and press Ctrl+C, then paste it where you need it."),
        html! { <textarea aria-label="Text to copy" readonly=true value={text.to_owned()} {onfocus} /> },
    ]
}

fn paste(app: &App) -> Vec<Html> {
    let read = app.on(|app, _| {
        let area = gloo_utils::document().get_element_by_id("pasted");
        let text = area.map(|area| area.unchecked_into::<HtmlTextAreaElement>().value());
        app.dispatch(Action::Dialog(None));
        app.add_pasted(&text.unwrap_or_default());
    });
    vec![
        note("Copy the cells from your spreadsheet, with their header row, and paste them here."),
        html! { <textarea id="pasted" aria-label="Cells" /> },
        group("row", [button("primary", "Read these cells", read)]),
    ]
}

fn forget(app: &App) -> Vec<Html> {
    let warning = "This deletes your files, team, plan and answers from this browser, and cannot be undone. \
        Files on your disk stay as they are.";
    let actions = [
        button("danger", "Forget everything", app.on(|app, _| app.forget())),
        button("", "Save a copy first", app.on(|app, _| app.save())),
    ];
    vec![element("p", "", warning), group("row", actions)]
}

fn pace(detail: &PaceDetail) -> Vec<Html> {
    let basis = match detail.samples {
        0 => "They have no record of this type, so they are planned with everyone's times for it."
            .into(),
        count => format!(
            "From {} of their own, with recent weeks weighing more. A thin record leans on their general pace and the type's.",
            count_of(count, "task", "tasks")
        ),
    };
    let figures = tiles(vec![
        (
            "Expected time",
            show_duration(detail.time),
            format!("standard {}", show_duration(detail.baseline)),
        ),
        (
            "Takes longer than standard",
            percent(detail.miss_chance),
            "of their tasks".into(),
        ),
        (
            "Time over standard",
            show_duration(detail.overrun),
            "for one task, on average".into(),
        ),
    ]);
    vec![
        element("p", "", basis),
        figures,
        if detail.bars.is_empty() {
            Html::default()
        } else {
            histogram(detail)
        },
        note(NO_APPRAISAL),
    ]
}
