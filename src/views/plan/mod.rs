//! The plan in the lead's order: what will be late, what needs a decision, who does what, and then the charts.

mod decisions;
mod figures;
mod item;
mod late;
mod moved;
mod owners;
mod search;
pub(super) mod task_cells;
mod task_table;
mod tasks;
pub(super) mod timeline;
pub(super) mod why;

use evenhand_planner::{Method, Report, count_of};
use yew::prelude::*;

use super::pieces::{headline, when_shown};
use super::{clock, data, frame, settings};
use crate::app::App;
use crate::engine::Export;
use crate::state::{Action, State, Tab};
use crate::widgets::{banner, button, element, group, named_button, note};
use crate::words;

/// The rest are under Data.
const MOST_NOTICES: usize = 2;

pub(super) fn view(app: &App, state: &State) -> Html {
    let Some(report) = &state.snapshot.report else {
        return before_a_plan(app, state);
    };
    let find_options = app.on(|app, ()| app.find_options());
    Html::from_iter([
        frame::title("Plan", &clock::about(state), tools(app, state, report)),
        group("stack", warnings(app, state, report)),
        answer(report),
        late::view(app, state, report),
        decisions::view(app, state, report),
        timeline::view(app, state, report),
        tasks::view(app, state),
        settings::view(app, state),
        figures::view(report),
        search::view(app),
        when_shown(&state.snapshot.fingerprints.day, find_options),
    ])
}

fn tools(app: &App, state: &State, report: &Report) -> Vec<Html> {
    let download =
        |class, text, export| button(class, text, app.on(move |app, _| app.download(export)));
    // A lead whose file has owners takes the plan back to their ticket system.
    let [csv, changes] = match report.owners {
        Some(_) => ["", "primary"],
        None => ["primary", ""],
    };
    vec![
        clock::controls(app, state),
        download(csv, "Download CSV", Export::Csv),
        download(changes, "Download changes", Export::Changes),
    ]
}

fn warnings(app: &App, state: &State, report: &Report) -> Vec<Html> {
    let mut banners = Vec::new();
    if report.out_of_date {
        let text =
            "This plan is out of date: the tasks, team or limits have changed since it was made.";
        let update = app.on(|app, _| app.bring_up_to_date());
        let is_idle = state.busy.is_none();
        let action = named_button("primary", "Bring it up to date", None, is_idle, update);
        banners.push(banner("warning", text, vec![action]));
    }
    if report.method != Method::Tabu {
        let text = format!(
            "This is a published method, for comparison. Its {} over standard comes with {} broken.",
            words::rough_duration(report.overrun_seconds),
            count_of(report.breaches.len(), "limit", "limits")
        );
        banners.push(banner("warning", text, Vec::new()));
    }
    for notice in state.snapshot.roster.notices.iter().take(MOST_NOTICES) {
        banners.push(data::notice_banner(app, notice));
    }
    banners
}

/// The deadlines lead, if there are any. The backlog is a calm line below.
fn answer(report: &Report) -> Html {
    let mut sentences = Vec::from_iter(report.on_deadlines());
    sentences.push(report.on_the_work());
    sentences.extend(report.backlog.sentence());
    if report.on_hold > 0 {
        sentences.push(count_of(report.on_hold, "is on hold.", "are on hold."));
    }
    let first = sentences.remove(0);
    group("answer", [headline(&first), note(&sentences.join(" "))])
}

fn before_a_plan(app: &App, state: &State) -> Html {
    let roster = &state.snapshot.roster;
    let present = roster.people.iter().filter(|person| person.present);
    let message = unready(app, state).unwrap_or_else(|| {
        let tasks = words::tasks(roster.tasks);
        let people = words::people(present.count());
        let ready = format!("{tasks} for {people}, ready to be shared out.");
        element("p", "headline", ready)
    });
    let about = format!("{} There is no plan yet.", clock::about(state));
    Html::from_iter([
        frame::title("Plan", &about, vec![clock::controls(app, state)]),
        message,
        settings::view(app, state),
    ])
}

/// Says what is missing, if the day cannot be planned yet.
pub(super) fn unready(app: &App, state: &State) -> Option<Html> {
    let go = app.on(|app, _| app.dispatch(Action::Go(Tab::Data)));
    let why = frame::unready(state)?;
    Some(banner("info", why, vec![button("", "Go to Data", go)]))
}
