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
    let query = query(state);
    html! {
        <section class="card">
            <div class="card-head">
                <h2 id={HEADING_ID} tabindex="-1">{"Tasks"}</h2>
                {group("row filters", filters(app, state, &query))}
            </div>
            <TaskTable app={app.clone()} revision={state.revision} {query} first={state.studies.first_row} />
        </section>
    }
}

/// Until the lead chooses, the soonest due of those still to do come first. Without deadlines it is the order of the file.
fn query(state: &State) -> Query {
    if let Some(chosen) = &state.studies.query {
        return chosen.clone();
    }
    let mut query = Query::default();
    let report = state.snapshot.report.as_ref();
    if report.is_some_and(|report| report.deadlines.tasks > 0) {
        query.sort_by = SortBy::Due;
        query.show = Show::NotDone;
    }
    query
}

/// Changes which tasks are shown, and goes back to the first of them.
pub(super) fn change_query(app: &App, change: &dyn Fn(&mut Query)) {
    let mut query = query(&app.state());
    change(&mut query);
    app.study(|studies| {
        studies.query = Some(query);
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

fn filters(app: &App, state: &State, query: &Query) -> [Html; 4] {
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
