//! Why a task went where it did, and the controls to move it.

use evenhand_planner::{Alternative, Change, Explanation, Remedy, Report, TaskRow, count_of};
use evenhand_solver::Limit;
use yew::prelude::*;

use super::item::apply_checked_button;
use super::task_cells::{due, holder, owner_remark, status_menu, type_name};
use crate::app::App;
use crate::state::State;
use crate::views::pieces::wrapping_table;
use crate::widgets::{banner, button, element, group, labelled, named_button, note, tiles};
use crate::words::{capitalized, hours, percent, rough_duration, signed_duration};

/// A move that adds this much to the likely number of late tasks puts others at risk.
const TELLING_RISK: f64 = 0.25;

/// The dialog's title and body.
pub(in crate::views) fn dialog(
    app: &App,
    state: &State,
    explanation: &Explanation,
) -> (String, Html) {
    let task = &explanation.row;
    let lateness = explanation
        .late
        .as_ref()
        .map(|(cause, suggestion)| lateness(app, state, task, cause, suggestion));
    let parts = [
        element("p", "lead", &explanation.why),
        lateness.unwrap_or_default(),
        figures(state, task),
        group(
            "row bottom",
            [
                labelled("Status", status_menu(app, task)),
                pin_button(app, task),
            ],
        ),
        alternatives(app, task, &explanation.alternatives),
        details(task),
        state
            .snapshot
            .report
            .as_ref()
            .map(totals)
            .unwrap_or_default(),
    ];
    let title = format!("{} · {}", task.task, type_name(&task.kind));
    (title, group("stack", parts))
}

/// The remedy that was checked for its type, once there is one. Until then the suggestion is only said.
fn lateness(app: &App, state: &State, task: &TaskRow, cause: &str, suggestion: &Remedy) -> Html {
    let checked = state.options().and_then(|options| {
        let group = options
            .late_groups
            .iter()
            .find(|group| group.kind == task.kind)?;
        options
            .remedies
            .iter()
            .find(|&remedy| *remedy == group.remedy)
    });
    let remedy = checked.unwrap_or(suggestion);
    let actions = Vec::from_iter(checked.map(|remedy| apply_checked_button(app, remedy)));
    banner("warning", format!("{cause} {}", remedy.text), actions)
}

fn figures(state: &State, task: &TaskRow) -> Html {
    let person = joined([task.span.map(hours), Some(owner_remark(task))]);
    let standard = format!("standard {}", rough_duration(task.baseline_seconds));
    let over = task
        .miss_chance
        .map(|chance| format!("{} chance of longer", percent(chance)));
    let time = task.time_seconds.map_or("–".into(), rough_duration);
    let mut figures = vec![
        ("Person", holder(task).to_owned(), person),
        ("Expected time", time, joined([Some(standard), over])),
    ];
    if task.deadline.is_some() {
        let chance = task
            .late_chance
            .map(|chance| format!("{} chance of being late", percent(chance)));
        let outcome = chance.unwrap_or_else(|| task.warning.clone());
        figures.push(("Due", due(task, state.workspace.today()), outcome));
    }
    tiles(figures)
}

fn joined(parts: [Option<String>; 2]) -> String {
    let parts: Vec<String> = parts
        .into_iter()
        .flatten()
        .filter(|part| !part.is_empty())
        .collect();
    parts.join(", ")
}

fn pin(app: &App, task: &TaskRow, person: &str, pinned: bool) -> Callback<MouseEvent> {
    let change = Change::Pin {
        task: task.key.clone(),
        person: person.to_owned(),
        pinned,
    };
    app.on(move |app, _| app.apply(vec![change.clone()]))
}

fn pin_button(app: &App, task: &TaskRow) -> Html {
    match &task.person {
        Some(person) if task.pinned => button("", "Unpin", pin(app, task, person, false)),
        Some(person) => button(
            "",
            &format!("Pin to {person}"),
            pin(app, task, person, true),
        ),
        None => Html::default(),
    }
}

fn alternatives(app: &App, task: &TaskRow, others: &[Alternative]) -> Html {
    if others.is_empty() {
        return Html::default();
    }
    let row = |other: &Alternative| {
        let name = format!("Move here: {}", other.person);
        let give = pin(app, task, &other.person, true);
        vec![
            other.person.as_str().into(),
            rough_duration(other.time_seconds).into(),
            signed_duration(other.overrun_change_seconds).into(),
            in_the_way(other).into(),
            element(
                "span",
                "whole",
                named_button("link", "Move here", Some(name), true, give),
            ),
        ]
    };
    let headers = [
        "Instead",
        "#Takes",
        "#Over standard",
        "In the way",
        "Action",
    ];
    Html::from_iter([
        wrapping_table(
            "The next best people",
            &headers,
            others.iter().map(row).collect(),
        ),
        note("A task that you move is pinned to its new person."),
    ])
}

fn in_the_way(other: &Alternative) -> String {
    let mut reasons = Vec::new();
    if other.would_be_late {
        reasons.push("it would be late".to_owned());
    } else if other.late_change >= TELLING_RISK {
        reasons.push("more risk of late tasks".to_owned());
    }
    if let Some((limit, person)) = &other.stopped_by {
        let broken = broken_limit(*limit);
        reasons.push(
            match person.as_ref().filter(|&name| *name != other.person) {
                Some(name) => format!("{broken} for {name}"),
                None => broken.to_owned(),
            },
        );
    }
    if reasons.is_empty() {
        return "Nothing".into();
    }
    format!("⚠ {}", capitalized(&reasons.join("; ")))
}

fn broken_limit(limit: Limit) -> &'static str {
    match limit {
        Limit::MaxUtilization => "too full a shift",
        Limit::MinUtilization => "too empty a shift",
        Limit::Fairness => "an unfair load",
        Limit::MaxTypeShare => "too much of one type",
        Limit::MaxProductivity => "too fast a pace",
        Limit::MaxMissRate => "too many over standard",
        other => other.name(),
    }
}

/// What else the lead's file says about it.
fn details(task: &TaskRow) -> Html {
    let mut details = Vec::from_iter(task.priority_word.as_ref().map(|word| ("Priority", word)));
    details.extend(
        task.extras
            .iter()
            .map(|(header, value)| (header.as_str(), value)),
    );
    details.retain(|(_, value)| !value.is_empty());
    if details.is_empty() {
        return Html::default();
    }
    let detail = |(name, value): (&str, &String)| {
        Html::from_iter([element("dt", "", name), element("dd", "", value)])
    };
    element(
        "dl",
        "details",
        Html::from_iter(details.into_iter().map(detail)),
    )
}

/// Follows each move, so that the lead sees its price without closing the dialog.
fn totals(report: &Report) -> Html {
    let text = format!(
        "The plan now has {} late, {} over standard, and {} broken.",
        count_of(report.late, "task", "tasks"),
        rough_duration(report.overrun_seconds),
        count_of(report.breaches.len(), "limit", "limits")
    );
    html! { <p class="note" role="status">{text}</p> }
}
