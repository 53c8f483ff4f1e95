//! The buttons that plan, and all that the page says about the date and the time of day.

use evenhand_clock::{Instant, Length, TimeOfDay};
use evenhand_planner::{Change, count_of};
use evenhand_tables::{Moment, parse_moment};
use yew::prelude::*;

use super::frame;
use crate::app::App;
use crate::browser;
use crate::state::{Action, Dialog, State};
use crate::widgets::{Entry, banner, button, element, group, labelled, named_button, note};

/// A plan that starts longer ago than this is said to be behind the clock.
const BEHIND: Length = Length::minutes(15);

/// For a view's title. The one that the lead most likely wants stands out.
pub(super) fn plan_buttons(app: &App, state: &State) -> Vec<Html> {
    let real = browser::now();
    let is_under_way =
        state.workspace.has_plan() || real - state.snapshot.roster.shifts.start > BEHIND;
    if is_under_way && state.follows_real_clock(real) {
        vec![
            plan_button(app, state, ""),
            update_button(app, state, "primary"),
        ]
    } else {
        vec![plan_button(app, state, "primary")]
    }
}

/// For the Plan view's title.
pub(super) fn controls(app: &App, state: &State) -> Html {
    let open = app.on(|app, _| app.dispatch(Action::Dialog(Some(Dialog::TryTime))));
    let plan_class = if state.workspace.has_plan() {
        ""
    } else {
        "primary"
    };
    Html::from_iter([
        button("quiet", "Try another time", open),
        plan_button(app, state, plan_class),
        update_button(app, state, ""),
    ])
}

fn can_plan(state: &State) -> bool {
    frame::unready(state).is_none() && state.busy.is_none()
}

fn plan_button(app: &App, state: &State, class: &'static str) -> Html {
    let plan = app.on(|app, _| app.plan_the_day());
    named_button(class, "Plan the day", None, can_plan(state), plan)
}

fn update_button(app: &App, state: &State, class: &'static str) -> Html {
    let update = app.on(|app, _| app.update_from_now());
    named_button(class, "Update from now", None, can_plan(state), update)
}

/// Which day is planned and from when, and whether the real clock has moved on since.
pub(super) fn about(state: &State) -> String {
    let workspace = &state.workspace;
    let shifts = state.snapshot.roster.shifts;
    let day = workspace.today().in_words();
    if shifts.is_empty() {
        return format!("{day}.");
    }
    let from = workspace.now().unwrap_or(shifts.start).max(shifts.start);
    let real = browser::now();
    if from >= shifts.end {
        format!("{day}. The last shift ended at {}.", shifts.end.time())
    } else if state.follows_real_clock(real) && real - from > BEHIND {
        format!("{day}, from {}. It is {} now.", from.time(), real.time())
    } else {
        format!("{day}, from {}.", from.time())
    }
}

/// Says that the day is over, or that a time or date is only being tried out.
pub(super) fn message(app: &App, state: &State) -> Option<Html> {
    let workspace = &state.workspace;
    let real = browser::now();
    if state.is_empty() {
        return None;
    }
    if state.is_day_over(real) {
        let text = format!(
            "This is still {}. Drop a fresher export, or start a new day with the tasks that are not done.",
            workspace.today().in_words()
        );
        let start = button("", "Start a new day", app.on(|app, _| app.start_new_day()));
        return Some(banner("info", text, vec![start]));
    }
    let day = workspace.today().in_words();
    let time = workspace.now().filter(|_| workspace.is_trying_time());
    let tried = match time.map(Instant::time) {
        Some(time) if workspace.is_trying_date() => format!("{time} on {day}"),
        Some(time) => time.to_string(),
        None if workspace.is_trying_date() => day,
        None => return None,
    };
    let text = format!(
        "Trying out {tried}. It is really {} on {}.",
        real.time(),
        real.date().in_words()
    );
    let back = app.on(|app, _| app.stop_trying());
    Some(banner(
        "warning",
        text,
        vec![button("", "Stop trying it", back)],
    ))
}

/// The dialog for trying out a time or a date.
pub(super) fn try_time(app: &App, state: &State) -> Vec<Html> {
    let workspace = &state.workspace;
    let tried = workspace.now().filter(|_| workspace.is_trying_time());
    let tried = tried.map(|now| now.time().to_string());
    let setter = app.clone();
    let time = Entry::new("Time", tried.unwrap_or_default(), move |text| {
        let time = (!text.is_empty()).then(|| read_time(text));
        setter.try_time(time.transpose()?);
        Ok(())
    });
    let setter = app.clone();
    let date = Entry::new("Date", workspace.today().to_string(), move |text| {
        let date = parse_moment(text).and_then(|moment: Moment| moment.date());
        setter.try_date(date.ok_or("Write it like 2026-03-24.")?);
        Ok(())
    });
    let plan = app.on(|app, _| {
        app.dispatch(Action::Dialog(None));
        app.apply_and_replan(Vec::new());
    });
    let fields = [
        labelled("Date", date.wide().view()),
        labelled("Time", time.hint("The whole day").wide().view()),
    ];
    vec![
        note(
            "See what the plan would be at another time, or on another day of the rota. “Update from now” goes back to the real clock.",
        ),
        group("fields", fields),
        group("row", [button("primary", "Plan for then", plan)]),
    ]
}

pub(super) fn read_time(text: &str) -> Result<TimeOfDay, &'static str> {
    let time = parse_moment(text).and_then(|moment| moment.since_midnight());
    time.map(TimeOfDay::from).ok_or("Write it like 09:00.")
}

/// The dialog that asks about the tasks that `marks` would mark as done.
pub(super) fn finished(app: &App, marks: &[Change]) -> Vec<Html> {
    let answer = |class, text: &str, marks: Vec<Change>| {
        let update = app.on(move |app, _| {
            app.dispatch(Action::Dialog(None));
            app.mark_and_update(marks.clone());
        });
        button(class, text, update)
    };
    let question = format!(
        "By the plan, {} should be finished by now, and nothing says whether that is so.",
        count_of(marks.len(), "task", "tasks")
    );
    let answers = [
        answer("primary", "Count them as done", marks.to_vec()),
        answer("", "They are still to do", Vec::new()),
    ];
    vec![
        element("p", "lead", question),
        group("row", answers),
        note("To be exact, close this and drop a fresher export instead."),
    ]
}
