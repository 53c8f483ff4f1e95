//! The card with every task, and the ways to choose which of them it shows.

use evenhand_planner::{Query, Show, SortBy};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::task_table::TaskTable;
use crate::app::App;
use crate::state::State;
use crate::views::pieces::name_menu;
use crate::widgets::{group, named_button, search_box, select};

const HEADING_ID: &str = "tasks";

const SHOWS: [(Show, &str); 12] = [
    (Show::All, "All tasks"),
    (Show::Planned, "Planned for today"),
    (Show::Pressing, "Due or overdue"),
    (Show::Late, "Will be late"),
    (Show::AtRisk, "At risk"),
    (Show::Overdue, "Overdue"),
    (Show::LeftOver, "Not today"),
    (Show::NewOwner, "With a new owner"),
    (Show::OnHold, "On hold"),
    (Show::Pinned, "Pinned"),
    (Show::LikelyToMiss, "Likely over standard"),
    (Show::NotDone, "Not done"),
];

pub(super) fn view(app: &App, state: &State) -> Html {
    let studies = &state.studies;
    html! {
        <section class="card">
            <div class="card-head">
                <h2 id={HEADING_ID} tabindex="-1">{"Tasks"}</h2>
                {group("row filters", filters(app, state))}
            </div>
            <TaskTable app={app.clone()} revision={state.revision} query={studies.query.clone()} first={studies.first_row} />
        </section>
    }
}

/// Changes which tasks are shown, and goes back to the first of them.
pub(super) fn change_query(app: &App, change: &dyn Fn(&mut Query)) {
    app.study(|studies| {
        change(&mut studies.query);
        studies.first_row = 0;
    });
}

/// A link that takes the lead to some of the tasks, the soonest due first unless `narrow` says otherwise.
pub(super) fn show_button(
    app: &App,
    text: &str,
    name: String,
    narrow: impl Fn(&mut Query) + 'static,
) -> Html {
    let show = app.on(move |app, _| {
        change_query(app, &|query| {
            *query = Query::default();
            query.sort_by = SortBy::Due;
            narrow(query);
        });
        if let Some(heading) = gloo_utils::document().get_element_by_id(HEADING_ID) {
            heading.scroll_into_view();
            _ = heading.unchecked_into::<HtmlElement>().focus();
        }
    });
    named_button("link", text, Some(name), true, show)
}

fn filters(app: &App, state: &State) -> [Html; 4] {
    let query = &state.studies.query;
    let roster = &state.snapshot.roster;
    let people = roster.people.iter().map(|person| &person.name);
    let types = roster.types.iter().map(|kind| &kind.name);
    let shows = SHOWS.map(|(show, name)| (show, name.to_owned()));

    let search =
        app.on(|app, text: String| change_query(app, &|query| query.text.clone_from(&text)));
    let person = app
        .on(|app, name: Option<String>| change_query(app, &|query| query.person.clone_from(&name)));
    let kind = app
        .on(|app, name: Option<String>| change_query(app, &|query| query.kind.clone_from(&name)));
    let show = app.on(|app, show| change_query(app, &|query| query.show = show));
    [
        search_box("Search tasks".into(), "Search", &query.text, search),
        name_menu(
            "Filter by person",
            "Everyone",
            people.collect(),
            &query.person,
            person,
        ),
        name_menu(
            "Filter by type",
            "All types",
            types.collect(),
            &query.kind,
            kind,
        ),
        select("Filter by risk or state", shows.into(), &query.show, show),
    ]
}
