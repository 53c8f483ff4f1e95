//! What stands around every view.

use yew::prelude::*;

use crate::app::App;
use crate::browser;
use crate::state::{Action, Dialog, Keeping, State, Tab};
use crate::widgets::{button, element, file_button, group, named_button};

const TABS: [(Tab, &str); 6] = [
    (Tab::Data, "Data"),
    (Tab::Team, "Team"),
    (Tab::Plan, "Plan"),
    (Tab::Advice, "Advice"),
    (Tab::Outlook, "Outlook"),
    (Tab::Evidence, "Evidence"),
];

pub(super) fn header(app: &App, state: &State) -> Html {
    let tab = |(tab, name): (Tab, &str)| {
        let onclick = app.on(move |app, _| app.dispatch(Action::Go(tab)));
        let current = (state.tab == tab).then_some("page");
        html! { <button type="button" aria-current={current} {onclick}>{name}</button> }
    };
    let can_undo = !state.past.is_empty();
    let can_redo = !state.future.is_empty();
    let undo = app.on(|app, _| app.step(Action::Undo));
    let redo = app.on(|app, _| app.step(Action::Redo));
    let history = [
        named_button("quiet", "Undo", None, can_undo, undo),
        named_button("quiet", "Redo", None, can_redo, redo),
    ];
    html! {
        <header>
            <div class="bar">
                <span class="brand">
                    <svg viewBox="0 0 24 24" aria-hidden="true">
                        <rect width="24" height="24" rx="6" />
                        <path d="M6 7.5h12M6 12h12M6 16.5h12" />
                    </svg>
                    {"Evenhand"}
                    if state.workspace.is_sample() { {element("span", "tag", "Made-up data")} }
                </span>
                if !state.is_empty() || state.tab != Tab::Data {
                    <nav aria-label="Views">{Html::from_iter(TABS.map(tab))}</nav>
                }
                if can_undo || can_redo { {group("row history", history)} }
            </div>
            {progress(app, state)}
        </header>
    }
}

fn progress(app: &App, state: &State) -> Html {
    let content = match (&state.busy, &state.toast) {
        (Some(busy), _) => html! {
            <div class="toast working">
                <span>{&busy.doing}</span>
                <progress aria-label="Progress" max="1" value={busy.share.map(|share| share.to_string())} />
                if busy.can_stop { {button("", "Stop", app.on(|app, _| app.stop()))} }
            </div>
        },
        (None, Some(text)) => element("div", "toast", text),
        (None, None) => Html::default(),
    };
    html! { <div role="status">{content}</div> }
}

pub(super) fn footer(app: &App, state: &State) -> Html {
    let kept = match state.keeping {
        Keeping::Yes => "Your work is kept in this browser.",
        _ => "Your work is not being kept in this browser.",
    };
    let sent = match app.portal {
        Some(_) => "Nothing is sent anywhere but to this portal.",
        None => "Nothing is sent anywhere.",
    };
    let forget = app.on(|app, _| app.dispatch(Action::Dialog(Some(Dialog::Forget))));
    let switch_theme = Callback::from(|_| browser::switch_theme());
    let tools = [
        button("link", "Save workspace", app.on(|app, _| app.save())),
        file_button("link", "Open workspace", app.on(App::add_files)),
        button("link", "Forget my data", forget),
        button("link", "Light or dark", switch_theme),
    ];
    let promise = element("span", "", format!("{kept} {sent}"));
    element("footer", "", group("bar", [promise, group("row", tools)]))
}

/// A view's title with its main actions.
pub(super) fn title(title: &str, about: &str, actions: Vec<Html>) -> Html {
    let words = [element("h1", "", title), element("p", "note", about)];
    group("title", [group("", words), group("row", actions)])
}

/// Why a plan cannot be made yet, if it cannot.
pub(super) fn unready(state: &State) -> Option<String> {
    let roster = &state.snapshot.roster;
    match &state.snapshot.obstacle {
        Some(fault) => Some(fault.to_string()),
        None if roster.people.is_empty() => {
            Some("There is nobody to plan for yet. Drop a history or a rota, or add people under Team.".into())
        }
        None if roster.tasks == 0 && !state.workspace.has_plan() => {
            Some("There are no tasks yet. Drop today's tasks, or type how many of each type are waiting.".into())
        }
        None => None,
    }
}
