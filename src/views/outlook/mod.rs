//! The next days: whether the backlog clears, and what would change that.

mod arrivals;
pub(super) mod charts;
mod what_if;

use evenhand_planner::Outlook;
use yew::prelude::*;

use super::pieces::{headline, out_of_date, results, when_shown};
use super::{advice, frame, plan};
use crate::app::App;
use crate::state::State;
use crate::widgets::{banner, card, element, group, list, note};

pub(super) fn view(app: &App, state: &State) -> Html {
    let about = "The next days on the rota, with arrivals and times that vary.";
    if let Some(message) = plan::unready(app, state) {
        return Html::from_iter([frame::title("Outlook", about, Vec::new()), message]);
    }
    let found = state.studies.outlook.as_ref().map(|found| &found.value);
    let outlook = found.and_then(|found| found.as_ref().ok());
    let is_current = state.outlook().is_some();
    let answer = match found {
        Some(Ok(outlook)) => sentences(outlook),
        Some(Err(why)) => banner("info", why, Vec::new()),
        None => Html::default(),
    };
    let day = &state.snapshot.fingerprints.day;
    Html::from_iter([
        frame::title("Outlook", about, advice::sharing_tools(app, state)),
        group("stack", status(app, state)),
        results(is_current, vec![answer]),
        what_if::view(app, state),
        results(is_current, Vec::from_iter(outlook.map(days))),
        arrivals::view(app, state, outlook),
        when_shown(day, app.on(|app, ()| start_if_needed(app))),
    ])
}

fn start_if_needed(app: &App) {
    if app.state().outlook().is_none() {
        app.look_ahead();
    }
}

fn status(app: &App, state: &State) -> Option<Html> {
    let text = match state.outlook() {
        _ if app.is_working() => return None,
        None => "There is no outlook yet for the day as it is now.".to_owned(),
        Some(Ok(outlook)) if outlook.runs < outlook.runs_in_all => format!(
            "It was stopped after {} of {} plays, so its ranges are rough.",
            outlook.runs, outlook.runs_in_all
        ),
        Some(_) => return None,
    };
    Some(out_of_date(
        &text,
        "Work it out again",
        app.on(|app, _| app.look_ahead()),
    ))
}

fn sentences(outlook: &Outlook) -> Html {
    let other = outlook.what_if.as_ref().map(|other| {
        let label = element("strong", "", format!("{}: ", other.label));
        html! { <p class="lead what-if" role="status">{label}{&other.summary}</p> }
    });
    group(
        "answer",
        [headline(&outlook.plain.summary), other.unwrap_or_default()],
    )
}

fn days(outlook: &Outlook) -> Html {
    let figures = [
        charts::BACKLOG,
        charts::LATE,
        charts::ARRIVING,
        charts::DONE,
    ];
    let notes = outlook.notes.iter().map(|text| note(text)).collect();
    let body = [
        group("pair", figures.map(|figure| figure.chart(outlook))),
        charts::table(outlook),
        list("assumptions", notes),
    ];
    card(
        "Day by day",
        charts::RANGES,
        Vec::new(),
        Html::from_iter(body),
    )
}
