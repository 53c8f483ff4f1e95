//! What stands around every view.

use evenhand_tables::Moment;
use yew::prelude::*;

use crate::app::App;
use crate::browser;
use crate::state::{Action, Dialog, Keeping, State, Tab};
use crate::widgets::{banner, button, element, file_button, group, named_button};

pub(super) fn header(app: &App, state: &State) -> Html {
    let tab = |(tab, name): (Tab, &str)| {
        let onclick = app.on(move |app, _| app.dispatch(Action::Go(tab)));
        html! { <button type="button" aria-current={(state.tab == tab).then_some("page")} {onclick}>{name}</button> }
    };
    let tabs = [
        (Tab::Data, "Data"),
        (Tab::Team, "Team"),
        (Tab::Plan, "Plan"),
        (Tab::Evidence, "Evidence"),
    ];
    let history = [
        named_button(
            "quiet",
            "Undo",
            None,
            !state.past.is_empty(),
            app.on(|app, _| app.step(Action::Undo)),
        ),
        named_button(
            "quiet",
            "Redo",
            None,
            !state.future.is_empty(),
            app.on(|app, _| app.step(Action::Redo)),
        ),
    ];
    html! {
        <header>
            <div class="bar">
                <span class="brand">
                    <svg viewBox="0 0 24 24" aria-hidden="true"><rect width="24" height="24" rx="6" /><path d="M6 7.5h12M6 12h12M6 16.5h12" /></svg>
                    {"Evenhand"}
                    if state.workspace.sources.iter().any(|source| source.name.starts_with("made-up")) { {element("span", "tag", "Made-up data")} }
                </span>
                if !state.is_empty() || state.tab != Tab::Data { <nav aria-label="Views">{tabs.into_iter().map(tab).collect::<Html>()}</nav> }
                if !state.past.is_empty() || !state.future.is_empty() { {group("row history", history)} }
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

pub(super) fn messages(app: &App, state: &State) -> Html {
    let dismiss = |index| {
        vec![button(
            "quiet",
            "Dismiss",
            app.on(move |app, _| app.dispatch(Action::Dismiss(Some(index)))),
        )]
    };
    let mut banners: Vec<Html> = state
        .alerts
        .iter()
        .enumerate()
        .map(|(index, text)| banner("error", text, dismiss(index)))
        .collect();
    let save = button("", "Save to a file", app.on(|app, _| app.save()));
    match &state.keeping {
        Keeping::Cannot(why) if !state.is_empty() => banners.push(banner("info", why, vec![save])),
        Keeping::HeldBack(why) => {
            let load = button("", "Load what is kept", app.on(|app, _| app.load_kept()));
            banners.push(banner(
                "warning",
                why,
                vec![
                    save,
                    load,
                    button(
                        "",
                        "Keep this one instead",
                        app.on(|app, _| app.keep_this_one()),
                    ),
                ],
            ));
        }
        _ => {}
    }
    let day = state.workspace.edits.today;
    if day != browser::now().date().days() && !state.is_empty() && app.portal.is_none() {
        let text = format!(
            "This workspace is from {}. A new day keeps the team and limits, and clears the plan, pins and absences.",
            Moment::on(day)
        );
        banners.push(banner(
            "info",
            text,
            vec![button(
                "",
                "Start a new day",
                app.on(|app, _| {
                    app.edit(|workspace| workspace.start_day(browser::now().date().days()))
                }),
            )],
        ));
    }
    group("messages", banners)
}

pub(super) fn footer(app: &App, state: &State) -> Html {
    let kept = if state.keeping == Keeping::Yes {
        "Your work is kept in this browser."
    } else {
        "Your work is not being kept in this browser."
    };
    let tools = [
        button("link", "Save workspace", app.on(|app, _| app.save())),
        file_button("link", "Open workspace", app.on(App::add_files)),
        button(
            "link",
            "Forget my data",
            app.on(|app, _| app.dispatch(Action::Dialog(Some(Dialog::Forget)))),
        ),
        button(
            "link",
            "Light or dark",
            Callback::from(|_| browser::switch_theme()),
        ),
    ];
    html! { <footer><div class="bar"><span>{kept}{" Nothing is sent anywhere"}{if app.portal.is_some() { " but to this portal." } else { "." }}</span>{group("row", tools)}</div></footer> }
}

/// A view's title with its main actions.
pub(super) fn title(title: &str, about: &str, actions: Vec<Html>) -> Html {
    html! { <div class="title"><div><h1>{title}</h1><p class="note">{about}</p></div>{group("row", actions)}</div> }
}

/// Why a plan cannot be made yet, if it cannot.
pub(super) fn unready(state: &State) -> Option<String> {
    let roster = &state.snapshot.roster;
    match &state.snapshot.obstacle {
        Some(fault) => Some(fault.to_string()),
        None if roster.people.is_empty() => {
            Some("There is nobody to plan for yet. Drop a history or a team list, or add people under Team.".into())
        }
        None if roster.tasks == 0 && !state.workspace.has_plan() => {
            Some("There are no tasks yet. Drop today's tasks, or type how many of each type are waiting.".into())
        }
        None => None,
    }
}

pub(super) fn plan_button(app: &App, state: &State) -> Html {
    named_button(
        "primary",
        "Plan the day",
        None,
        unready(state).is_none() && state.busy.is_none(),
        app.on(|app, _| app.plan(evenhand_planner::Mode::Plan)),
    )
}
