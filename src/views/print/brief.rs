//! The advice and the outlook on one page, for a manager.

use evenhand_planner::{Advice, Outlook};
use yew::prelude::*;

use super::heading;
use crate::state::State;
use crate::views::advice::{self, answers, prices};
use crate::views::outlook::charts;
use crate::widgets::{element, group, note};

pub(super) fn page(state: &State) -> Html {
    let mut parts = vec![heading("Advice and outlook", state)];
    parts.extend(state.advice().map(advice_parts));
    parts.extend(state.outlook().map(|outlook| match outlook {
        Ok(outlook) => outlook_part(outlook),
        Err(why) => part(
            "The next days",
            &format!("There is no outlook. {why}"),
            Html::default(),
        ),
    }));
    parts.push(note(advice::ABOUT_THE_WORK));
    element("section", "brief", Html::from_iter(parts))
}

fn part(title: &str, answer: &str, body: Html) -> Html {
    group(
        "part",
        [element("h3", "", title), element("p", "", answer), body],
    )
}

fn advice_parts(advice: &Advice) -> Html {
    let summary = &advice.summary;
    let limits = [
        part(prices::FAIRNESS, &summary.fairness, Html::default()),
        part(prices::VARIETY, &summary.variety, Html::default()),
    ];
    Html::from_iter([
        element("p", "", advice::today(advice)),
        part(
            answers::STAFFING,
            &summary.staffing,
            answers::staffing(None, advice),
        ),
        part(
            answers::TRAINING,
            &summary.training,
            answers::training(None, advice),
        ),
        part(answers::SOLE_SKILLS, &summary.sole_skills, Html::default()),
        group("halves", limits),
    ])
}

fn outlook_part(outlook: &Outlook) -> Html {
    let mut answer = outlook.plain.summary.clone();
    if let Some(other) = &outlook.what_if {
        answer = format!("{answer} {}: {}", other.label, other.summary);
    }
    let halves = [charts::BACKLOG, charts::LATE].map(|figure| figure.chart(outlook));
    let body = [group("halves", halves), note(charts::RANGES)];
    part("The next days", &answer, Html::from_iter(body))
}
