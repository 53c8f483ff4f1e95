//! The types of task: their standard times and turnarounds, and how many of each were typed in.

use evenhand_clock::Length;
use evenhand_planner::{Change, TypeSummary};
use evenhand_tables::{
    MOST_TASKS, Turnaround, Unit, parse_typed_duration, show_count, show_duration,
};
use yew::prelude::*;

use crate::app::App;
use crate::state::State;
use crate::widgets::{Entry, card, element, note, table};

const MOST_SHOWN: usize = 200;
const NEW_BASELINE: Length = Length::minutes(10);
const HEADERS: [&str; 5] = [
    "Type",
    "Standard time",
    "Turnaround",
    "#In the files",
    "Waiting, typed in",
];
const ABOUT: &str = "The standard time is how long a task is meant to take. One from history is what seven in ten took at most. \
    The turnaround, such as 4 h or 2 working days, gives a deadline to a task that has a created date and no due date.";

/// Makes a change for the named type from what was typed, or says how to write it.
type Read = fn(String, &str) -> Result<Change, &'static str>;

pub(super) fn view(app: &App, state: &State) -> Html {
    let types = &state.snapshot.roster.types;
    let body = if types.is_empty() {
        note("No types yet. Add one, then type how many are waiting.")
    } else {
        let rows = types.iter().take(MOST_SHOWN).map(|kind| row(app, kind));
        element(
            "div",
            "compact roster",
            table("Types", &HEADERS, rows.collect()),
        )
    };
    let mut about = ABOUT.to_owned();
    if types.len() > MOST_SHOWN {
        about += &format!(" The first {MOST_SHOWN} are shown.");
    }
    card("Types and tasks waiting", &about, vec![adder(app)], body)
}

fn adder(app: &App) -> Html {
    let app = app.clone();
    let entry = Entry::new("Add a type", String::new(), move |name| {
        let snapshot = app.state().snapshot.clone();
        let is_it = |kind: &TypeSummary| kind.name.to_lowercase() == name.to_lowercase();
        if snapshot.roster.types.iter().any(is_it) {
            return Err("That type is here already.".into());
        }
        if !name.is_empty() {
            app.apply(vec![Change::Baseline {
                kind: name.into(),
                seconds: Some(NEW_BASELINE.seconds()),
            }]);
        }
        Ok(())
    });
    entry.hint("Add a type, then Enter").wide().view()
}

fn row(app: &App, kind: &TypeSummary) -> Vec<Html> {
    let name = &kind.name;
    let entry = |label: String, value: Option<String>, read: Read| {
        let app = app.clone();
        let name = name.clone();
        Entry::new(label, value.unwrap_or_default(), move |text| {
            app.apply(vec![read(name.clone(), text)?]);
            Ok(())
        })
    };
    let baseline = kind.baseline.map(show_duration);
    let turnaround = kind.turnaround.map(|own| own.to_string());
    let typed_in = (kind.typed_in > 0).then(|| kind.typed_in.to_string());
    let baseline = entry(format!("Standard time of {name}"), baseline, read_baseline);
    let turnaround = entry(format!("Turnaround of {name}"), turnaround, read_turnaround);
    let waiting = entry(format!("{name} waiting"), typed_in, read_waiting);
    let mut standard = vec![baseline.view()];
    if kind.derived {
        standard.push(element("span", "tag", "from history"));
    }
    vec![
        name.into(),
        element("span", "", Html::from_iter(standard)),
        turnaround.hint("none").wide().view(),
        show_count(kind.in_file).into(),
        waiting.hint("0").view(),
    ]
}

fn read_baseline(kind: String, text: &str) -> Result<Change, &'static str> {
    let seconds = parse_typed_duration(text, Unit::Minutes).filter(|&seconds| seconds > 0.0);
    if seconds.is_none() && !text.is_empty() {
        return Err("Write it like 12 min.");
    }
    Ok(Change::Baseline { kind, seconds })
}

fn read_turnaround(kind: String, text: &str) -> Result<Change, &'static str> {
    let turnaround = Turnaround::parse(text);
    if turnaround.is_none() && !text.is_empty() {
        return Err("Write it like 4 h, or 2 working days.");
    }
    Ok(Change::Turnaround { kind, turnaround })
}

fn read_waiting(kind: String, text: &str) -> Result<Change, &'static str> {
    let count = match text {
        "" => Some(0),
        _ => text.parse().ok().filter(|&count| count <= MOST_TASKS),
    };
    let count = count.ok_or("Write a whole number, up to 1,000,000.")?;
    Ok(Change::Waiting { kind, count })
}
