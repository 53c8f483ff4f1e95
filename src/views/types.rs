//! The types of task: their baselines, and how many of each were typed in.

use evenhand_planner::{Change, TaskType};
use evenhand_tables::{MOST_TASKS, Unit, parse_typed_duration, show_count, show_duration};
use yew::prelude::*;

use crate::app::App;
use crate::state::State;
use crate::widgets::{Entry, card, element, note, table};

const MOST_SHOWN: usize = 200;
const NEW_BASELINE: f64 = 600.0;

pub(super) fn view(app: &App, state: &State) -> Html {
    let types = &state.snapshot.roster.types;
    let (adder, known) = (
        app.clone(),
        types
            .iter()
            .map(|kind| kind.name.to_lowercase())
            .collect::<Vec<_>>(),
    );
    let add = Entry::new("Add a type", String::new(), move |name| {
        if known.contains(&name.to_lowercase()) {
            return Err("That type is here already.".into());
        }
        adder.apply(
            (!name.is_empty())
                .then(|| Change::Baseline {
                    kind: name.into(),
                    seconds: Some(NEW_BASELINE),
                })
                .into_iter()
                .collect(),
        );
        Ok(())
    });
    let rows: Vec<_> = types
        .iter()
        .take(MOST_SHOWN)
        .map(|kind| row(app, kind))
        .collect();
    let body = match types.len() {
        0 => note(
            "No types yet. Add one, then give it a baseline: the time that such a task is meant to take.",
        ),
        _ => element(
            "div",
            "compact",
            table(
                "Types",
                &[
                    "Type",
                    "Baseline",
                    "#In the tasks file",
                    "Waiting, typed in",
                ],
                rows,
            ),
        ),
    };
    let more = if types.len() > MOST_SHOWN {
        format!(" The first {MOST_SHOWN} are shown.")
    } else {
        String::new()
    };
    let about = format!(
        "Type how many are waiting, with or without a tasks file. A derived baseline is the 70th percentile of past times.{more}"
    );
    card(
        "Types and tasks waiting",
        &about,
        vec![add.hint("Add a type, then Enter").wide().view()],
        body,
    )
}

fn row(app: &App, kind: &TaskType) -> Vec<Html> {
    let (setter, name) = (app.clone(), kind.name.clone());
    let baseline = Entry::new(
        format!("Baseline of {}", kind.name),
        kind.baseline.map(show_duration).unwrap_or_default(),
        move |text| {
            let seconds =
                parse_typed_duration(text, Unit::Minutes).filter(|&seconds| seconds > 0.0);
            if seconds.is_none() && !text.is_empty() {
                return Err("Write it like 12 min.".into());
            }
            setter.apply(vec![Change::Baseline {
                kind: name.clone(),
                seconds,
            }]);
            Ok(())
        },
    );
    let (setter, name) = (app.clone(), kind.name.clone());
    let typed = if kind.typed_in > 0 {
        kind.typed_in.to_string()
    } else {
        String::new()
    };
    let waiting = Entry::new(format!("{} waiting", kind.name), typed, move |text| {
        let count = if text.is_empty() {
            Some(0)
        } else {
            text.parse().ok().filter(|&count| count <= MOST_TASKS)
        };
        setter.apply(vec![Change::Waiting {
            kind: name.clone(),
            count: count.ok_or("Write a whole number, up to 1,000,000.")?,
        }]);
        Ok(())
    });
    let derived = if kind.derived {
        element("span", "tag", "derived")
    } else {
        Html::default()
    };
    vec![
        (&kind.name).into(),
        [baseline.view(), derived].into_iter().collect(),
        show_count(kind.in_file).into(),
        waiting.hint("0").view(),
    ]
}
