//! The changes to the team that the advice has planned, each with the day that it gives.

use evenhand_planner::{Advice, Change, DayFigures};
use evenhand_tables::show_count;
use yew::prelude::*;

use super::Trying;
use crate::views::pieces::{with_remark, wrapping_table};
use crate::widgets::{element, note};
use crate::words::{capitalized, listed, people, rough_duration, signed_duration};

pub(in crate::views) const STAFFING: &str = "How many people";
pub(in crate::views) const TRAINING: &str = "Whom to train";
pub(in crate::views) const SOLE_SKILLS: &str = "Types that rest on one person";

/// More names than this are given as a number.
const MOST_NAMED: usize = 6;

/// One change, and the day with it.
struct Proposal {
    /// Such as "train Ana on Claims".
    what: String,
    detail: String,
    after: DayFigures,
    changes: Vec<Change>,
}

/// Without `trying`, these are for paper and have no buttons.
pub(in crate::views) fn staffing(trying: Option<&Trying>, advice: &Advice) -> Html {
    let mut proposals = Vec::new();
    if let Some(after) = advice.without_spare {
        let who = match advice.spare.len() {
            0..=MOST_NAMED => listed(&advice.spare),
            count => people(count),
        };
        proposals.push(Proposal {
            what: format!("lend out {who}"),
            detail: format!("{} of working time", rough_duration(advice.spare_seconds)),
            after,
            changes: advice.lending_changes(),
        });
    }
    if let Some(after) = advice.with_help {
        let seconds = advice.shortages.iter().map(|short| short.seconds).sum();
        proposals.push(Proposal {
            what: format!("bring in {} of help", rough_duration(seconds)),
            detail: String::new(),
            after,
            changes: advice.help_changes(),
        });
    }
    table(STAFFING, trying, advice, proposals)
}

pub(in crate::views) fn training(trying: Option<&Trying>, advice: &Advice) -> Html {
    let proposals = advice.training.iter().map(|pair| Proposal {
        what: format!("train {} on {}", pair.person, pair.kind),
        detail: String::new(),
        after: pair.after,
        changes: pair.changes(),
    });
    let mut parts = vec![table(TRAINING, trying, advice, proposals.collect())];
    if advice.pairs_planned < advice.pairs {
        let [planned, all] = [advice.pairs_planned, advice.pairs].map(show_count);
        parts.push(note(&format!(
            "Of {all} pairs of person and type, the {planned} most promising were planned."
        )));
    }
    Html::from_iter(parts)
}

pub(in crate::views) fn sole_skills(trying: Option<&Trying>, advice: &Advice) -> Html {
    let mut proposals = Vec::new();
    for sole in &advice.sole_skills {
        if let Some(after) = sole.without {
            proposals.push(Proposal {
                what: format!("a day without {}", sole.person),
                detail: format!("{}: {} to do", listed(&sole.types), show_count(sole.tasks)),
                after,
                changes: sole.changes(),
            });
        }
    }
    table(SOLE_SKILLS, trying, advice, proposals)
}

fn table(name: &str, trying: Option<&Trying>, advice: &Advice, proposals: Vec<Proposal>) -> Html {
    let row = |proposal: Proposal| {
        let mut cells = vec![with_remark(capitalized(&proposal.what), &proposal.detail)];
        cells.extend(figures(&proposal.after, &advice.today));
        if let Some(trying) = trying {
            let name = format!("Try it: {}", proposal.what);
            cells.push(trying.button("", "Try it", name, proposal.what, proposal.changes));
        }
        cells
    };
    let mut headers = vec!["Change"];
    headers.extend(FIGURES);
    headers.extend(trying.map(|_| "Action"));
    let table = wrapping_table(name, &headers, proposals.into_iter().map(row).collect());
    element("div", "proposals", table)
}

/// The headers of [`figures`].
pub(super) const FIGURES: [&str; 4] = [
    "#Late",
    "#Overdue, not done",
    "#Left over",
    "#Over standard",
];

/// Each figure of the changed day, with how it differs from today's.
pub(super) fn figures(after: &DayFigures, today: &DayFigures) -> [Html; FIGURES.len()] {
    let change = after.change_from(today);
    let count = |count: usize, change: i64| {
        let size = show_count(change.unsigned_abs() as usize);
        let remark = match change {
            0 => String::new(),
            1.. => format!("{size} more"),
            _ => format!("{size} fewer"),
        };
        with_remark(show_count(count), &remark)
    };
    let longer = match change.overrun_seconds {
        0.0 => String::new(),
        seconds => signed_duration(seconds),
    };
    [
        count(after.late, change.late),
        count(after.overdue_left, change.overdue_left),
        count(after.left_over, change.left_over),
        with_remark(rough_duration(after.overrun_seconds), &longer),
    ]
}
