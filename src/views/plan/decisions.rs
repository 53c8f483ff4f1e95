//! What the lead has to decide: remedies for what is late, work that waiting will not get done, limits, and owners.

use evenhand_planner::{Remedy, Report};
use yew::prelude::*;

use super::item::{apply_button, apply_checked_button, first_few, item, section, strong};
use super::owners;
use super::task_cells::type_name;
use crate::app::App;
use crate::state::State;
use crate::words;

const SHOWN_AT_FIRST: usize = 2;

pub(super) fn view(app: &App, state: &State, report: &Report) -> Html {
    let line = |what: &str, cause: &str, remedy: &Remedy| {
        let why = format!("{cause} {}", remedy.text);
        item(
            "warning",
            strong(what),
            why.into(),
            apply_button(app, remedy),
        )
    };
    let options = state.options();
    let remedies = options.map_or(&[][..], |options| &options.remedies);
    let mut items = Vec::new();
    for (place, remedy) in remedies.iter().enumerate() {
        let what = if place == 0 {
            "To save late tasks"
        } else {
            "Or instead"
        };
        let apply = apply_checked_button(app, remedy);
        items.push(item(
            "warning",
            strong(what),
            remedy.text.as_str().into(),
            apply,
        ));
    }
    for left in report.left_over.iter().filter(|left| left.needs_decision) {
        let tasks = words::tasks(left.count);
        let what = format!("{tasks} left over: {}", type_name(&left.kind));
        items.push(line(&what, &left.cause, &left.remedy));
    }
    for breach in &report.breaches {
        let what = format!(
            "Outside a limit: {}",
            breach.person.as_deref().unwrap_or("the team")
        );
        let cause = format!("{} {}", breach.description, breach.cause);
        items.push(line(&what, &cause, &breach.remedy));
    }

    let about = if options.is_none() && !report.late_groups.is_empty() {
        "Checking what would save the late tasks…"
    } else if !remedies.is_empty() {
        "Each remedy has been checked by planning it, and the cheapest comes first. Undo takes it back."
    } else if items.is_empty() {
        "Nothing is urgent."
    } else {
        ""
    };
    // The choice about owners is always in sight, after the worst of the rest.
    let mut shown = items.len().min(SHOWN_AT_FIRST);
    if let Some(owners) = owners::line(app, state, report) {
        items.insert(shown, owners);
        shown += 1;
    }
    let body = first_few(items, shown, "more choice", "more choices");
    section("What needs a decision", about, Vec::new(), body)
}
