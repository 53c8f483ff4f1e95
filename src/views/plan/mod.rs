//! The plan: the answer in words, then what needs attention, then charts, then the table.

mod attention;
mod charts;
mod tasks;
mod timeline;
pub(super) mod why;

use evenhand_planner::{Method, Mode, Report, count_of};
use evenhand_tables::{parse_moment, show_clock, show_count, show_duration};
use yew::prelude::*;

use super::{data, frame, settings};
use crate::app::App;
use crate::engine::Export;
use crate::state::{Action, State, Tab};
use crate::widgets::{Entry, banner, button, element, group, labelled, named_button, tiles};
use crate::words::{exact_percent, percent, ratio, whole};

pub(super) fn view(app: &App, state: &State) -> Html {
    let Some(report) = &state.snapshot.report else {
        return before_a_plan(app, state);
    };
    let replan = |class| {
        named_button(
            class,
            "Re-plan",
            None,
            state.busy.is_none(),
            app.on(|app, _| app.plan(Mode::Replan)),
        )
    };
    let tools = vec![
        time_now(app, state),
        replan(""),
        named_button(
            "",
            "Plan afresh",
            None,
            state.busy.is_none(),
            app.on(|app, _| app.plan(Mode::Plan)),
        ),
        button(
            "",
            "Download workbook",
            app.on(|app, _| app.download(Export::Workbook)),
        ),
        button(
            "primary",
            "Download CSV",
            app.on(|app, _| app.download(Export::Csv)),
        ),
    ];
    let out_of_date = report.out_of_date.then(|| {
        banner(
            "warning",
            "This plan is out of date: the tasks, team or limits have changed since it was made.",
            vec![named_button(
                "primary",
                "Bring it up to date",
                None,
                state.busy.is_none(),
                app.on(|app, _| app.plan(Mode::Replan)),
            )],
        )
    });
    let published = (report.method != Method::Tabu).then(|| {
        let text = format!(
            "This is a published method, for comparison. Its overrun of {} comes with {}.",
            show_duration(report.overrun_seconds),
            count_of(report.breaches.len(), "breach", "breaches")
        );
        banner("warning", text, Vec::new())
    });
    let notices = state
        .snapshot
        .roster
        .notices
        .iter()
        .take(3)
        .map(|notice| data::notice_banner(app, notice));
    let parts = [
        frame::title(
            "Plan",
            "Re-plan moves as little as it can. Plan afresh starts over.",
            tools,
        ),
        group(
            "stack",
            out_of_date.into_iter().chain(published).chain(notices),
        ),
        html! { <p class="headline" role="status">{&report.summary}</p> },
        figures(report),
        settings::view(app, state),
        attention::view(app, report),
        group(
            "pair",
            [charts::utilization(report), charts::productivity(report)],
        ),
        group(
            "pair",
            [
                charts::comparison(report),
                charts::outlook(report, &state.snapshot.plan.milestones),
            ],
        ),
        timeline::view(app, state, report),
        html! { <tasks::TaskTable app={app.clone()} revision={state.revision} /> },
    ];
    parts.into_iter().collect()
}

fn before_a_plan(app: &App, state: &State) -> Html {
    let roster = &state.snapshot.roster;
    let people = count_of(
        roster.people.iter().filter(|person| person.present).count(),
        "person",
        "people",
    );
    let message = match frame::unready(state) {
        Some(why) => banner(
            "info",
            why,
            vec![button(
                "",
                "Go to Data",
                app.on(|app, _| app.dispatch(Action::Go(Tab::Data))),
            )],
        ),
        None => element(
            "p",
            "headline",
            format!(
                "{} for {people}, ready to be shared out.",
                count_of(roster.tasks, "task", "tasks")
            ),
        ),
    };
    [
        frame::title(
            "Plan",
            "There is no plan yet.",
            vec![time_now(app, state), frame::plan_button(app, state)],
        ),
        Html::default(),
        message,
        Html::default(),
        settings::view(app, state),
    ]
    .into_iter()
    .collect()
}

fn time_now(app: &App, state: &State) -> Html {
    let setter = app.clone();
    let entry = Entry::new(
        "Time now",
        state
            .workspace
            .edits
            .now
            .map(show_clock)
            .unwrap_or_default(),
        move |text| {
            let now = if text.is_empty() {
                None
            } else {
                Some(
                    parse_moment(text)
                        .and_then(|moment| moment.time)
                        .ok_or("Write it like 11:00.")?,
                )
            };
            setter.edit(|workspace| workspace.edits.now = now);
            Ok(())
        },
    );
    element(
        "div",
        "inline",
        labelled("Time now", entry.hint("not started").view()),
    )
}

fn figures(report: &Report) -> Html {
    let range = |show: fn(f64) -> String,
                 of: fn(&evenhand_forecast::Risk) -> evenhand_forecast::Range,
                 otherwise: String| {
        report.risk.as_ref().map(of).map_or(otherwise, |range| {
            format!("likely {} to {}", show(range.low), show(range.high))
        })
    };
    let limit = |value: Option<f64>| {
        value.map_or("no limit".into(), |value| {
            format!("limit {}", exact_percent(value))
        })
    };
    let above = report.overrun_seconds - report.bound_seconds;
    let distance = if report.bound_seconds > above {
        exact_percent(above / report.bound_seconds)
    } else {
        show_duration(above)
    };
    tiles(vec![
        (
            "Misses",
            whole(report.misses),
            range(
                whole,
                |risk| risk.misses,
                format!(
                    "{} of tasks",
                    percent(report.misses / report.assigned.max(1) as f64)
                ),
            ),
        ),
        (
            "Overrun",
            show_duration(report.overrun_seconds),
            range(
                show_duration,
                |risk| risk.overrun_seconds,
                "beyond baselines".into(),
            ),
        ),
        (
            "Utilization",
            percent(report.utilization),
            limit(report.limits.max_utilization),
        ),
        (
            "Productivity",
            report.productivity.map_or("–".into(), ratio),
            "baselines over workload".into(),
        ),
        (
            "Fairness spread",
            format!("±{}", percent(report.fairness_spread)),
            limit(report.limits.fairness),
        ),
        (
            "Left over",
            show_count(report.unassigned),
            format!("{} done", show_count(report.done)),
        ),
        (
            "Above the bound",
            distance,
            format!("bound {}", show_duration(report.bound_seconds)),
        ),
    ])
}
