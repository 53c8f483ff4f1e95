//! What will be late, and why.

use evenhand_planner::{LateGroup, Report, Show, count_of};
use evenhand_tables::{parse_moment, show_count};
use yew::prelude::*;

use super::item::{apply_button, first_few, item, section, strong};
use super::tasks::show_button;
use crate::app::App;
use crate::state::State;
use crate::views::pieces::with_remark;
use crate::words::{range, short_date, when, whole};

const SHOWN_AT_FIRST: usize = 2;

pub(super) fn view(app: &App, state: &State, report: &Report) -> Html {
    let options = state.options();
    let groups = match options {
        Some(options) if !options.late_groups.is_empty() => &options.late_groups,
        _ => &report.late_groups,
    };
    // Checked remedies are listed under the decisions, since one of them may serve several groups.
    let shows_suggestions = options.is_some_and(|options| options.remedies.is_empty());
    let line = |group| group_line(app, state, group, shows_suggestions);
    let body = first_few(
        groups.iter().map(line).collect(),
        SHOWN_AT_FIRST,
        "more group",
        "more groups",
    );

    let mut tools = Vec::new();
    for (count, state, show) in [
        (report.late, "late", Show::Late),
        (report.overdue, "overdue", Show::Overdue),
        (report.deadlines.at_risk, "at risk", Show::AtRisk),
    ] {
        if count > 0 {
            let text = format!("{} {state}", show_count(count));
            let name = format!("Show the {text}");
            tools.push(show_button(app, &text, name, move |query| {
                query.show = show
            }));
        }
    }
    section("What will be late", &likely(report), tools, body)
}

fn likely(report: &Report) -> String {
    if report.deadlines.tasks == 0 {
        return "No task has a deadline. A due column gives them one, and so does a turnaround under Team.".into();
    }
    let due = report.pressing - report.overdue;
    let Some(likely) = report.deadlines.likely_late.filter(|_| due > 0) else {
        return "Nothing more falls due before the next working day.".into();
    };
    let due = count_of(due, "task that is", "tasks that are");
    let ends = range(likely.low, likely.high, whole);
    let estimate = whole(likely.estimate);
    if ends == estimate {
        format!("Of {due} due, expect {estimate} to be late.")
    } else {
        format!(
            "Of {due} due, expect about {estimate} to be late as times vary ({ends} on nine days in ten)."
        )
    }
}

fn group_line(app: &App, state: &State, group: &LateGroup, shows_suggestion: bool) -> Html {
    let (tone, fate, show) = if group.overdue {
        ("warning", "overdue, not done today", Show::Overdue)
    } else {
        ("late", "late", Show::Late)
    };
    let kind = super::task_cells::type_name(&group.kind);
    let what = format!("{} {fate}: {kind}", show_count(group.count));
    let first = if group.count > 1 { "first due" } else { "due" };
    let others = if group.count > 1 { " and others" } else { "" };
    let id = group.tasks.first().map_or("", String::as_str);
    let remark = format!("{id}{others}, {first} {}", due_in_words(&group.due, state));

    let mut why = group.cause.clone();
    let mut action = Html::default();
    if shows_suggestion {
        why = format!("{why} {}", group.remedy.text);
        action = apply_button(app, &group.remedy);
    }
    let type_name = group.kind.clone();
    let show = show_button(app, "Show", format!("Show {what}"), move |query| {
        query.show = show;
        query.kind = Some(type_name.clone());
    });
    let what = with_remark(strong(&what), &remark);
    item(tone, what, why.into(), Html::from_iter([action, show]))
}

/// A group's deadline is a date, with a time if it has one.
fn due_in_words(due: &str, state: &State) -> String {
    let today = state.workspace.today();
    let Some(moment) = parse_moment(due) else {
        return due.to_owned();
    };
    match (moment.date(), moment.since_midnight()) {
        (Some(date), Some(time)) => when(date.start() + time, today),
        (Some(date), None) if date == today => "today".into(),
        (Some(date), None) => short_date(date),
        (None, _) => due.to_owned(),
    }
}
