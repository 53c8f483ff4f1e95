//! The lines that the lead reads first: what, why, and what to press.

use evenhand_planner::{Change, Remedy, count_of};
use yew::prelude::*;

use crate::app::App;
use crate::widgets::{element, folded, group, named_button, note};

const MOST_ITEMS: usize = 200;

/// `tone` is `late`, `warning` or `calm`.
pub(super) fn item(tone: &'static str, what: Html, why: Html, action: Html) -> Html {
    html! {
        <li class={tone}>
            {element("div", "what", what)}
            {element("div", "why", why)}
            {element("div", "action", action)}
        </li>
    }
}

pub(super) fn strong(text: &str) -> Html {
    element("strong", "", text)
}

/// For a remedy that has not been planned. Nothing, where it is for the lead to carry out.
pub(super) fn apply_button(app: &App, remedy: &Remedy) -> Html {
    if remedy.changes.is_empty() {
        return Html::default();
    }
    remedy_button(app, remedy, App::apply_and_replan)
}

/// For one that has been checked by planning it.
pub(super) fn apply_checked_button(app: &App, remedy: &Remedy) -> Html {
    remedy_button(app, remedy, App::try_remedy)
}

fn remedy_button(app: &App, remedy: &Remedy, apply: fn(&App, Vec<Change>)) -> Html {
    let changes = remedy.changes.clone();
    let apply = app.on(move |app, _| apply(app, changes.clone()));
    let name = format!("Apply and re-plan: {}", remedy.text);
    let is_idle = app.state().busy.is_none();
    named_button("", "Apply and re-plan", Some(name), is_idle, apply)
}

fn list(items: Vec<Html>) -> Html {
    if items.is_empty() {
        return Html::default();
    }
    element("ul", "items", Html::from_iter(items))
}

/// The first few, and the rest behind a click. `one` and `many` say what those are.
pub(super) fn first_few(mut items: Vec<Html>, few: usize, one: &str, many: &str) -> Html {
    if items.len() <= few {
        return list(items);
    }
    let mut rest = items.split_off(few);
    let summary = count_of(rest.len(), one, many);
    let cut =
        (rest.len() > MOST_ITEMS).then(|| note(&format!("The first {MOST_ITEMS} are shown.")));
    rest.truncate(MOST_ITEMS);
    let body = group("", [list(rest), cut.unwrap_or_default()]);
    Html::from_iter([list(items), folded(&summary, false, body)])
}

/// A card that is one line high while it has nothing more to say.
pub(super) fn section(title: &str, about: &str, tools: Vec<Html>, body: Html) -> Html {
    html! {
        <section class="card brief">
            <div class="brief-head"><h2>{title}</h2>{note(about)}{group("row", tools)}</div>
            {body}
        </section>
    }
}
