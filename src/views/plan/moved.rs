//! What the last update took from whom, and why.

use evenhand_planner::{Moved, Report};
use yew::prelude::*;

use crate::views::pieces::wrapping_table;
use crate::widgets::{element, folded, note};
use crate::words;

/// So few moves are listed without a click.
const MOST_UNFOLDED: usize = 10;
const MOST_SHOWN: usize = 200;

/// Nothing, unless the plan is a re-plan.
pub(super) fn view(report: &Report) -> Html {
    let Some(moves) = &report.moved else {
        return Html::default();
    };
    let count: usize = moves.iter().map(|moved| moved.count).sum();
    if count == 0 {
        return note("The last re-plan moved nothing that was already assigned.");
    }
    let rows = moves.iter().take(MOST_SHOWN).map(row).collect();
    let mut body = vec![wrapping_table(
        "Tasks that moved",
        &["Task", "From", "To", "Why"],
        rows,
    )];
    if moves.len() > MOST_SHOWN {
        body.push(note(&format!("The first {MOST_SHOWN} are shown.")));
    }
    let summary = format!("The last re-plan moved {}", words::tasks(count));
    element(
        "div",
        "",
        folded(
            &summary,
            moves.len() <= MOST_UNFOLDED,
            Html::from_iter(body),
        ),
    )
}

fn row(moved: &Moved) -> Vec<Html> {
    let task = match moved.count {
        1 => moved.task.clone(),
        count => format!("{count} × {}", moved.task),
    };
    let to = moved.to.as_deref().unwrap_or("Left over");
    [&task, &moved.from, to, &moved.reason]
        .map(Html::from)
        .into()
}
