//! How a task is put in words, alike in the table, the dialog and on paper.

use evenhand_clock::Date;
use evenhand_planner::{Change, TaskRow, Timeliness};
use evenhand_tables::Status;
use yew::prelude::*;

use crate::app::App;
use crate::widgets::{element, select};
use crate::words::{capitalized, short_date, when};

pub(super) fn type_name(kind: &str) -> &str {
    if kind.is_empty() { "No type" } else { kind }
}

/// Empty without a deadline.
pub(in crate::views) fn due(task: &TaskRow, today: Date) -> String {
    let Some(deadline) = task.deadline else {
        return String::new();
    };
    if !task.due_is_whole_day {
        return when(deadline, today);
    }
    // The deadline is the midnight that ends the date.
    match deadline.date().plus_days(-1) {
        date if date == today => "Today".into(),
        date => short_date(date),
    }
}

/// Such as "4 days overdue".
pub(super) fn warning(task: &TaskRow) -> Html {
    if task.warning.is_empty() {
        return Html::default();
    }
    let class = match task.timeliness {
        Timeliness::Late => "late",
        _ => "warning",
    };
    element("small", class, format!("⚠ {}", task.warning))
}

/// Who does it today, or that nobody does.
pub(super) fn holder(task: &TaskRow) -> &str {
    match &task.person {
        Some(name) => name,
        None if task.status == Status::Done || task.on_hold => "Nobody",
        None => "Not today",
    }
}

/// Such as "was Bo's", or "still Bo's" for one that is left over. Empty where the owner has it.
pub(in crate::views) fn owner_remark(task: &TaskRow) -> String {
    match (&task.previous_owner, &task.person) {
        (Some(owner), None) => format!("still {owner}'s"),
        (Some(owner), Some(person)) if owner != person => format!("was {owner}'s"),
        _ => String::new(),
    }
}

/// The present status stands in the file's own word.
pub(super) fn status_menu(app: &App, task: &TaskRow) -> Html {
    let mut statuses = Vec::new();
    for status in [Status::Open, Status::Started, Status::Done] {
        if status == task.status {
            statuses.push((status, task.status_word.clone()));
        } else if status != Status::Started || task.person.is_some() {
            statuses.push((status, capitalized(status.name())));
        }
    }
    let key = task.key.clone();
    let person = task.person.clone();
    let choose = app.on(move |app, status| {
        app.apply(vec![Change::Status {
            task: key.clone(),
            person: person.clone(),
            status,
        }]);
    });
    select(
        &format!("Status of {}", task.task),
        statuses,
        &task.status,
        choose,
    )
}
