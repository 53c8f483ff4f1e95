//! What the dialog shows.

use evenhand_planner::{Alternative, Change, Explanation, PaceDetail, TaskRow, count_of};
use evenhand_tables::{Status, show_clock, show_duration};
use wasm_bindgen::JsCast;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::team::NO_APPRAISAL;
use crate::app::App;
use crate::browser;
use crate::charts::histogram;
use crate::state::{Action, Dialog, State};
use crate::widgets::{button, element, group, named_button, note, select, table, tiles};
use crate::words::{capitalized, percent, signed_duration};

pub(super) fn content(app: &App, state: &State) -> Option<(String, Html)> {
    let (title, parts) = match state.dialog.as_ref()? {
        Dialog::Task(explanation) => (
            format!("{} · {}", explanation.row.task, explanation.row.kind),
            task(app, state, explanation),
        ),
        Dialog::Pace(detail) => (format!("{} · {}", detail.person, detail.kind), pace(detail)),
        Dialog::Copy { title, text } => {
            let onfocus = |event: FocusEvent| {
                event
                    .target_unchecked_into::<HtmlTextAreaElement>()
                    .select()
            };
            let area = html! { <textarea aria-label="Text to copy" readonly=true value={text.clone()} {onfocus} /> };
            (
                title.clone(),
                vec![
                    note("Click in the text and press Ctrl+C, then paste it where you need it."),
                    area,
                ],
            )
        }
        Dialog::Paste => {
            let read = app.on(|app, _| {
                let text = browser::document()
                    .get_element_by_id("pasted")
                    .map(|area| area.unchecked_into::<HtmlTextAreaElement>().value());
                app.dispatch(Action::Dialog(None));
                app.add_pasted(&text.unwrap_or_default());
            });
            let area = html! { <textarea id="pasted" aria-label="Cells" /> };
            (
                "Paste cells".into(),
                vec![
                    note(
                        "Copy the cells from your spreadsheet, with their header row, and paste them here.",
                    ),
                    area,
                    group("row", [button("primary", "Read these cells", read)]),
                ],
            )
        }
        Dialog::Forget => {
            let actions = [
                button("danger", "Forget everything", app.on(|app, _| app.forget())),
                button("", "Save a copy first", app.on(|app, _| app.save())),
            ];
            let warning = "This deletes your files, team, plan and answers from this browser, and cannot be undone. Files on your disk stay as they are.";
            (
                "Forget my data".into(),
                vec![element("p", "", warning), group("row", actions)],
            )
        }
    };
    Some((title, group("stack", parts)))
}

pub(super) fn status_menu(app: &App, row: &TaskRow) -> Html {
    let allowed = [Status::Open, Status::Started, Status::Done]
        .into_iter()
        .filter(|&status| status != Status::Started || row.person.is_some());
    let (task, person) = (row.key.clone(), row.person.clone());
    let choose = app.on(move |app, status| {
        app.apply(vec![Change::Status {
            task: task.clone(),
            person: person.clone(),
            status,
        }])
    });
    select(
        &format!("Status of {}", row.task),
        allowed
            .map(|status| (status, capitalized(status.name())))
            .collect(),
        &row.status,
        choose,
    )
}

fn pin(app: &App, row: &TaskRow, person: &str, pinned: bool) -> Callback<MouseEvent> {
    let change = Change::Pin {
        task: row.key.clone(),
        person: person.to_owned(),
        pinned,
    };
    app.on(move |app, _| app.apply(vec![change.clone()]))
}

fn task(
    app: &App,
    state: &State,
    Explanation {
        row,
        why,
        alternatives,
        ..
    }: &Explanation,
) -> Vec<Html> {
    let dash = || "–".to_owned();
    let when = row.times.map_or_else(String::new, |(start, finish)| {
        format!("{} to {}", show_clock(start), show_clock(finish))
    });
    let figures = tiles(vec![
        (
            "Person",
            row.person.clone().unwrap_or_else(|| "Nobody".into()),
            when,
        ),
        (
            "Expected time",
            row.time_seconds.map_or_else(dash, show_duration),
            format!("baseline {}", show_duration(row.baseline_seconds)),
        ),
        (
            "Chance of a miss",
            row.miss_chance.map_or_else(dash, percent),
            row.due
                .iter()
                .map(|due| format!("due {due}{}", if row.late { ", may be late" } else { "" }))
                .collect(),
        ),
    ]);
    let pinning = row.person.iter().map(|person| {
        button(
            "",
            &if row.pinned {
                "Unpin".into()
            } else {
                format!("Pin to {person}")
            },
            pin(app, row, person, !row.pinned),
        )
    });
    let option = |other: &Alternative| {
        let stop = other.stopped_by.as_ref().map(|(limit, person)| {
            format!(
                "⚠ {}{}",
                limit.name(),
                person
                    .iter()
                    .map(|name| format!(" ({name})"))
                    .collect::<String>()
            )
        });
        let give = named_button(
            "link",
            "Move here",
            Some(format!("Move here: {}", other.person)),
            true,
            pin(app, row, &other.person, true),
        );
        let misses = format!("{:+.2}", other.misses_change).replace('-', "−");
        vec![
            (&other.person).into(),
            show_duration(other.time_seconds).into(),
            signed_duration(other.overrun_change_seconds).into(),
            misses.into(),
            stop.unwrap_or_else(|| "none".into()).into(),
            give,
        ]
    };
    let mut parts = vec![
        element("p", "lead", why),
        figures,
        group("row", pinning.chain([status_menu(app, row)])),
    ];
    if !alternatives.is_empty() {
        let headers = [
            "Instead",
            "#Time",
            "#Overrun",
            "#Misses",
            "Limit in the way",
            "Action",
        ];
        parts.extend([
            table(
                "The next best people",
                &headers,
                alternatives.iter().map(option).collect(),
            ),
            note("A task that you move is pinned to its new person."),
        ]);
    }
    parts.extend(state.snapshot.report.iter().map(|report| {
        let breaches = count_of(report.breaches.len(), "breach", "breaches");
        html! { <p class="note" role="status">{format!("The plan now has {} of expected overrun, and {breaches}.", show_duration(report.overrun_seconds))}</p> }
    }));
    parts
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
            format!("baseline {}", show_duration(detail.baseline)),
        ),
        (
            "Chance of a miss",
            percent(detail.miss_chance),
            "for one task".into(),
        ),
        (
            "Expected overrun",
            show_duration(detail.overrun),
            "for one task".into(),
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
