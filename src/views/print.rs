//! What goes on paper in place of the screen.

use evenhand_tables::Moment;
use yew::prelude::*;

use crate::state::State;
use crate::studies::TextTable;
use crate::widgets::{element, group, note, table};

pub(super) fn is_printing(state: &State) -> bool {
    !state.studies.printing.is_empty()
}

pub(super) fn view(state: &State) -> Html {
    let lists = state.studies.printing.iter();
    group("printed", lists.map(|list| printed_page(list, state)))
}

fn printed_page(list: &TextTable, state: &State) -> Html {
    let headers: Vec<&str> = list.headers.iter().map(String::as_str).collect();
    let rows = list
        .rows
        .iter()
        .map(|row| row.iter().map(Html::from).collect())
        .collect();
    let about = note(&format!(
        "Tasks for {}, in working order. Times are estimates.",
        Moment::on(state.workspace.edits.today)
    ));
    element(
        "section",
        "",
        [
            element("h2", "", &list.name),
            about,
            table(&list.name, &headers, rows),
        ]
        .into_iter()
        .collect::<Html>(),
    )
}
