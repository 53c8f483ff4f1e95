//! What goes on paper in place of the screen.

mod brief;
mod list;

use yew::prelude::*;

use super::plan::timeline;
use crate::state::{State, Tab};
use crate::studies::Printing;
use crate::widgets::{element, group};
use crate::words::long_date;

/// On any other view, the browser's own Print gives that view.
fn printing(state: &State) -> Option<&Printing> {
    let printing = state.studies.printing.as_ref()?;
    let belongs = match printing {
        Printing::Lists(_) | Printing::Timeline => state.tab == Tab::Plan,
        Printing::Brief => matches!(state.tab, Tab::Advice | Tab::Outlook),
    };
    belongs.then_some(printing)
}

pub(super) fn is_printing(state: &State) -> bool {
    printing(state).is_some()
}

pub(super) fn view(state: &State) -> Html {
    let pages = match printing(state) {
        Some(Printing::Lists(lists)) => lists.iter().map(|own| list::page(state, own)).collect(),
        Some(Printing::Timeline) => vec![timeline_page(state)],
        Some(Printing::Brief) => vec![brief::page(state)],
        None => Vec::new(),
    };
    group("printed", pages)
}

fn timeline_page(state: &State) -> Html {
    let Some(report) = &state.snapshot.report else {
        return Html::default();
    };
    let rows = Vec::from_iter(&state.snapshot.plan.timeline);
    let parts = [
        heading("Who does what", state),
        timeline::chart(None, state, report, &rows),
    ];
    element("section", "wide", Html::from_iter(parts))
}

fn heading(title: &str, state: &State) -> Html {
    let mut date = long_date(state.workspace.today());
    if state.workspace.is_sample() {
        date.push_str(" (made-up data)");
    }
    group(
        "heading",
        [element("h2", "", title), element("span", "", date)],
    )
}
