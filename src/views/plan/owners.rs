//! What became of the tasks that had owners, and the choice to share everything out afresh.

use evenhand_clock::Length;
use evenhand_planner::{Report, count_of};
use evenhand_tables::show_count;
use yew::prelude::*;

use super::item::{item, strong};
use crate::app::App;
use crate::state::State;
use crate::studies::Afresh;
use crate::widgets::named_button;
use crate::words::{listed, rough};

/// Less than this is within what two searches of one day differ by.
const LEAST_TIME_SAVED: Length = Length::minutes(5);

/// `None` where the tasks file names no owners.
pub(super) fn line(app: &App, state: &State, report: &Report) -> Option<Html> {
    let owners = report.owners.as_ref()?;
    let mut fates = Vec::new();
    for (count, one, many) in [
        (owners.kept, "stays", "stay"),
        (owners.moved, "moves", "move"),
        (
            owners.waiting,
            "waits and is still theirs",
            "wait and are still theirs",
        ),
    ] {
        if count > 0 {
            fates.push(count_of(count, one, many));
        }
    }
    let owned = count_of(owners.owned, "task with an owner", "tasks with owners");
    let mut why = format!("Of {owned}, {}.", listed(&fates));
    if let Some(afresh) = state.options().and_then(|options| options.afresh.as_ref()) {
        why = format!("{why} {}", gain(afresh));
    }

    let (what, choice) = if owners.keeping {
        ("Owners are kept", "Share out afresh")
    } else {
        ("Shared out afresh", "Keep owners")
    };
    let keep_owners = !owners.keeping;
    let choose = app.on(move |app, _| app.plan_keeping_owners(keep_owners));
    let action = named_button("", choice, None, state.busy.is_none(), choose);
    Some(item("calm", strong(what), why.into(), action))
}

fn gain(Afresh { before, after }: &Afresh) -> String {
    let mut gains = Vec::new();
    let behind_before = before.late + before.overdue_left;
    let behind_after = after.late + after.overdue_left;
    if behind_after < behind_before {
        gains.push(format!(
            "{} fewer late",
            show_count(behind_before - behind_after)
        ));
    }
    let more_done = before.left_over_work - after.left_over_work;
    if more_done >= LEAST_TIME_SAVED {
        gains.push(format!("{} more work done", rough(more_done)));
    }
    let less_overrun = before.overrun - after.overrun;
    if less_overrun >= LEAST_TIME_SAVED {
        gains.push(format!("{} less over standard", rough(less_overrun)));
    }
    if gains.is_empty() || behind_after > behind_before {
        return "Sharing out afresh would gain nothing.".into();
    }
    let moved = show_count(after.owners_moved);
    format!("Afresh, about {moved} would move, for {}.", listed(&gains))
}
