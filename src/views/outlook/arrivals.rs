//! How many tasks of each type arrive: as learned from the history, or as the lead types it in.

use evenhand_planner::{ArrivalRate, ArrivalSource, Change, Outlook, TypeSummary};
use yew::prelude::*;

use crate::app::App;
use crate::state::State;
use crate::views::pieces::wrapping_table;
use crate::widgets::{Entry, card};
use crate::words::whole;

const HEADERS: [&str; 10] = [
    "Type",
    "#Mon",
    "#Tue",
    "#Wed",
    "#Thu",
    "#Fri",
    "#Sat",
    "#Sun",
    "From",
    "Your own figure",
];
const WEEKDAYS: usize = 7;

pub(super) fn view(app: &App, state: &State, outlook: Option<&Outlook>) -> Html {
    let rates = outlook.map_or(&[][..], |outlook| &outlook.arrivals);
    let row = |kind: &TypeSummary| {
        let rate = rates.iter().find(|rate| rate.kind == kind.name);
        let mut cells = vec![kind.name.as_str().into()];
        cells.extend(week(rate));
        let source = match rate.map(|rate| rate.source) {
            Some(ArrivalSource::Learned) => "The history",
            Some(ArrivalSource::Typed) => "You",
            None => "Not known",
        };
        cells.push(source.into());
        cells.push(entry(app, state, &kind.name));
        cells
    };
    let rows = state.snapshot.roster.types.iter().map(row).collect();
    let about = "Learned from the dates on which tasks were created. Your own figure is for each working day, and overrules that.";
    card(
        "Tasks arriving",
        about,
        Vec::new(),
        wrapping_table("Tasks arriving", &HEADERS, rows),
    )
}

fn week(rate: Option<&ArrivalRate>) -> [Html; WEEKDAYS] {
    match rate {
        Some(rate) => rate.by_weekday.map(|tasks| whole(tasks).into()),
        None => Default::default(),
    }
}

fn entry(app: &App, state: &State, kind: &str) -> Html {
    let typed = state.workspace.edits.arrivals.get(kind);
    let name = format!("{kind} arriving a day");
    let app = app.clone();
    let kind = kind.to_owned();
    let entry = Entry::new(
        name,
        typed.map(f64::to_string).unwrap_or_default(),
        move |text| {
            let number = text.parse().ok();
            let a_day = number.filter(|number: &f64| number.is_finite() && *number >= 0.0);
            if a_day.is_none() && !text.is_empty() {
                return Err("Write a number of tasks, such as 40.".into());
            }
            let kind = kind.clone();
            app.apply(vec![Change::Arrivals { kind, a_day }]);
            Ok(())
        },
    );
    entry.hint("a day").view()
}
