//! The map of each person's skills and pace.

use evenhand_planner::{Change, Pace, PersonSummary, count_of};
use yew::prelude::*;

use crate::app::App;
use crate::engine::Export;
use crate::state::State;
use crate::widgets::{button, card, checkbox, element, list, table};
use crate::words::change;

/// A forecast from fewer records than this is mostly borrowed from others.
const THIN: u32 = 20;
const MOST_TYPES_SHOWN: usize = 60;

pub(super) const NO_APPRAISAL: &str = "Pace is a planning estimate, not an appraisal of a person: whoever gets the harder tasks of a type will look slower.";
const NO_HISTORY: &str = "Tick what each person can do. With no history or times, everyone is planned at the standard time.";

pub(super) fn view(app: &App, state: &State, people: &[&PersonSummary]) -> Html {
    let roster = &state.snapshot.roster;
    if roster.people.is_empty() || roster.types.is_empty() {
        return Html::default();
    }
    if !roster.has_history {
        return card(
            "Skills",
            NO_HISTORY,
            Vec::new(),
            map(app, state, people, true),
        );
    }
    let editing = state.looking.editing_skills;
    let switch = app.on(move |app, _| app.look(|looking| looking.editing_skills = !editing));
    let download = app.on(|app, _| app.download(Export::Forecast));
    let tools = vec![
        button(
            "",
            if editing { "Show pace" } else { "Edit skills" },
            switch,
        ),
        button("quiet", "Download forecast", download),
    ];
    let mut body = vec![map(app, state, people, editing)];
    if !editing {
        body.push(legend());
    }
    card(
        "Skills and pace",
        NO_APPRAISAL,
        tools,
        Html::from_iter(body),
    )
}

fn map(app: &App, state: &State, people: &[&PersonSummary], editing: bool) -> Html {
    let types = state.snapshot.roster.types.iter().take(MOST_TYPES_SHOWN);
    let mut headers = vec!["Person"];
    headers.extend(types.clone().map(|kind| kind.name.as_str()));
    let row = |person: &&PersonSummary| {
        let mut cells = vec![Html::from(&person.name)];
        for (kind, pace) in types.clone().zip(&person.paces) {
            let person = person.name.clone();
            let kind = kind.name.clone();
            cells.push(match pace {
                _ if editing => skill_box(app, person, kind, pace.is_some()),
                Some(pace) => pace_cell(app, person, kind, pace),
                None => html! { <span class="none" role="img" aria-label="no skill">{"·"}</span> },
            });
        }
        cells
    };
    let rows = people.iter().map(row).collect();
    element("div", "map", table("Skills and pace", &headers, rows))
}

fn skill_box(app: &App, person: String, kind: String, has: bool) -> Html {
    let name = format!("{person} can do {kind}");
    let set = app.on(move |app, has| {
        let person = person.clone();
        let kind = kind.clone();
        app.apply(vec![Change::Skill { person, kind, has }]);
    });
    checkbox(name, has, set)
}

fn pace_cell(app: &App, person: String, kind: String, pace: &Pace) -> Html {
    let class = match pace.relative {
        _ if pace.samples < THIN => "thin",
        ..0.85 => "quicker",
        ..0.95 => "quick",
        ..1.05 => "even",
        ..1.15 => "slow",
        _ => "slower",
    };
    let figure = match pace.samples {
        0 => "usual".into(),
        _ => change(f64::from(pace.relative) - 1.0),
    };
    let basis = match pace.samples {
        0 => "no record".into(),
        samples => count_of(samples as usize, "task", "tasks"),
    };
    let name = format!("{figure} {basis}: {person}, {kind}");
    let onclick = app.on(move |app, _| app.show_pace(person.clone(), kind.clone()));
    html! {
        <button type="button" class={classes!("pace", class)} aria-label={name} {onclick}>
            {figure}{" "}<small>{basis}</small>
        </button>
    }
}

fn legend() -> Html {
    let key = |class, sample: &str, meaning: &str| {
        Html::from_iter([element("span", class, sample), element("span", "", meaning)])
    };
    let thin = format!("Under {THIN} past tasks, so partly borrowed from others");
    let keys = vec![
        key("pace quicker", "−20%", "Quicker than the average person"),
        key("pace slower", "+20%", "Slower"),
        key("pace thin", "±", &thin),
    ];
    list("legend", keys)
}
