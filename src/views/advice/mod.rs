//! What a lead's manager asks about today: how many people, whom to train, and what the limits cost.

pub(super) mod answers;
pub(super) mod prices;

use evenhand_planner::{Advice, Change, DayFigures};
use evenhand_tables::show_count;
use yew::prelude::*;

use super::pieces::{out_of_date, results, when_shown};
use super::{frame, plan};
use crate::app::App;
use crate::state::{Action, State, Tab};
use crate::widgets::{banner, button, card, element, group, named_button, note};
use crate::words::rough_duration;

pub(super) const ABOUT_THE_WORK: &str = "Every figure comes from planning the changed day, and a difference that could be chance is left out. \
    This is about the work, and ranks nobody.";
/// On a larger day the advice takes long enough that the lead should ask for it.
const MOST_TASKS_UNASKED: usize = 5_000;

pub(super) fn view(app: &App, state: &State) -> Html {
    let about = "How many people today needs, whom to train, and what the limits cost.";
    if let Some(message) = plan::unready(app, state) {
        return Html::from_iter([frame::title("Advice", about, Vec::new()), message]);
    }
    let is_idle = state.busy.is_none();
    let mut tools = sharing_tools(app, state);
    tools.push(named_button(
        "primary",
        "Get advice",
        None,
        is_idle,
        app.on(|app, _| app.advise()),
    ));
    let body = match &state.studies.advice {
        Some(found) => answers(app, state, &found.value),
        None => element("p", "prose", ABOUT_THE_WORK),
    };
    Html::from_iter([
        frame::title("Advice", about, tools),
        group("stack", status(app, state)),
        body,
        when_shown("", app.on(|app, ()| start_if_needed(app))),
    ])
}

/// The Outlook view has them too.
pub(super) fn sharing_tools(app: &App, state: &State) -> Vec<Html> {
    let is_idle = state.busy.is_none();
    let print = app.on(|app, _| app.print_brief());
    let download = app.on(|app, _| app.download_brief());
    vec![
        named_button("", "Print a page for a manager", None, is_idle, print),
        named_button("", "Download workbook", None, is_idle, download),
    ]
}

fn start_if_needed(app: &App) {
    let is_needed = {
        let state = app.state();
        let is_small = state.snapshot.roster.tasks <= MOST_TASKS_UNASKED;
        is_small && state.advice().is_none() && state.tried_advice().is_none()
    };
    if is_needed {
        app.advise();
    }
}

/// Says what is being tried, or why the answers below are not the whole or the present truth.
fn status(app: &App, state: &State) -> Option<Html> {
    if let (Some(what), Some(report)) = (state.tried_advice(), &state.snapshot.report) {
        let figures = in_words(report.late, report.unassigned, report.overrun_seconds);
        let text = format!(
            "Trying it: {what}. The plan now has {figures}. The advice below is from before this change."
        );
        let actions = vec![
            button(
                "",
                "See the plan",
                app.on(|app, _| app.dispatch(Action::Go(Tab::Plan))),
            ),
            named_button(
                "",
                "Undo",
                Some("Undo it".into()),
                true,
                app.on(|app, _| app.step(Action::Undo)),
            ),
        ];
        return Some(
            html! { <div class="tried" role="status">{banner("info", text, actions)}</div> },
        );
    }
    if app.is_working() || state.studies.advice.is_none() {
        return None;
    }
    let again = app.on(|app, _| app.advise());
    match state.advice() {
        None => Some(out_of_date(
            "The day has changed since this advice was worked out.",
            "Work it out again",
            again,
        )),
        Some(advice) if !advice.complete => Some(out_of_date(
            "It was stopped before every question was answered.",
            "Work it out again",
            again,
        )),
        Some(_) => None,
    }
}

fn answers(app: &App, state: &State, advice: &Advice) -> Html {
    let is_current = state.advice().is_some();
    let trying = Trying {
        app,
        is_possible: is_current && state.busy.is_none(),
    };
    let waiting = if app.is_working() {
        "Working it out…"
    } else {
        "Not worked out."
    };
    let answer = |title: &str, sentence: &str, body: Html| {
        let body = match sentence {
            "" => note(waiting),
            _ => Html::from_iter([element("p", "lead", sentence), body]),
        };
        card(title, "", Vec::new(), body)
    };
    let summary = &advice.summary;
    let limits = [
        answer(
            prices::FAIRNESS,
            &summary.fairness,
            prices::fairness(&trying, advice),
        ),
        answer(
            prices::VARIETY,
            &summary.variety,
            prices::variety(&trying, advice),
        ),
    ];
    let has_begun = *summary != Default::default();
    let parts = vec![
        note(&if has_begun {
            today(advice)
        } else {
            waiting.into()
        }),
        answer(
            answers::STAFFING,
            &summary.staffing,
            answers::staffing(Some(&trying), advice),
        ),
        answer(
            answers::TRAINING,
            &summary.training,
            answers::training(Some(&trying), advice),
        ),
        answer(
            answers::SOLE_SKILLS,
            &summary.sole_skills,
            answers::sole_skills(Some(&trying), advice),
        ),
        group("pair", limits),
        note(ABOUT_THE_WORK),
    ];
    results(is_current, parts)
}

/// What each change is compared with.
pub(super) fn today(advice: &Advice) -> String {
    format!(
        "Each change is compared with a quick plan of today as it stands: {}.",
        describe(&advice.today)
    )
}

fn describe(day: &DayFigures) -> String {
    in_words(day.late, day.left_over, day.overrun_seconds)
}

fn in_words(late: usize, left_over: usize, overrun_seconds: f64) -> String {
    let [late, left_over] = [late, left_over].map(show_count);
    let overrun = rough_duration(overrun_seconds);
    format!("{late} late, {left_over} left over and {overrun} over standard")
}

/// Makes the buttons that try a piece of advice.
pub(super) struct Trying<'a> {
    app: &'a App,
    /// Stale advice promises figures that it would not give.
    is_possible: bool,
}

impl Trying<'_> {
    /// `name` is what a screen reader hears, and `what` is the change in words.
    fn button(
        &self,
        class: &'static str,
        text: &str,
        name: String,
        what: String,
        changes: Vec<Change>,
    ) -> Html {
        let act = self
            .app
            .on(move |app, _| app.try_advice(what.clone(), changes.clone()));
        named_button(class, text, Some(name), self.is_possible, act)
    }
}
