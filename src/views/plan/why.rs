//! Why a task went where it did, and the controls to move it.

use evenhand_planner::{Alternative, Change, Explanation, TaskRow, count_of};
use evenhand_tables::{Status, show_clock, show_duration};
use yew::prelude::*;

use crate::app::App;
use crate::state::State;
use crate::widgets::{button, element, group, named_button, note, select, table, tiles};
use crate::words::{capitalized, percent, signed_duration};

/// The dialog's title and body.
pub(in crate::views) fn dialog(
    app: &App,
    state: &State,
    explanation: &Explanation,
) -> (String, Html) {
    let title = format!("{} · {}", explanation.row.task, explanation.row.kind);
    (title, group("stack", task(app, state, explanation)))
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
