//! Who is in, and the map of their skills and pace.

use evenhand_planner::{Change, Pace, Person, count_of};
use evenhand_tables::{Unit, parse_moment, parse_typed_duration, show_clock, show_duration};
use yew::prelude::*;

use super::{frame, some_people, types};
use crate::app::App;
use crate::browser;
use crate::engine::Export;
use crate::state::State;
use crate::widgets::{
    Entry, button, card, checkbox, element, group, list, named_button, note, table,
};
use crate::words::change;

/// A forecast from fewer records than this is mostly borrowed from others.
const THIN: u32 = 20;
const MOST_TYPES_SHOWN: usize = 60;

pub(super) const NO_APPRAISAL: &str = "Pace is a planning estimate, not an appraisal of a person: whoever gets the harder tasks of a type will look slower.";

pub(super) fn view(app: &App, state: &State) -> Html {
    let roster = &state.snapshot.roster;
    let present = || {
        roster
            .people
            .iter()
            .filter(|person| person.present && person.left_at.is_none())
    };
    let hours = show_duration(present().map(|person| person.shift).sum());
    let about = format!(
        "{} in, with {hours} of shifts, for {}.",
        count_of(present().count(), "person", "people"),
        count_of(roster.tasks, "task", "tasks")
    );
    let (shown, finder) = some_people(app, state, &roster.people, |person| &person.name);
    let parts = [
        frame::title("Team", &about, vec![finder, frame::plan_button(app, state)]),
        group(
            "pair",
            [people(app, state, &shown), types::view(app, state)],
        ),
        if roster.people.is_empty() || roster.types.is_empty() {
            Html::default()
        } else {
            paces(app, state, &shown)
        },
    ];
    parts.into_iter().collect()
}

fn people(app: &App, state: &State, shown: &[&Person]) -> Html {
    let adder = app.clone();
    let add = Entry::new("Add a person", String::new(), move |name| {
        adder.apply(
            (!name.is_empty())
                .then(|| Change::Present {
                    person: name.into(),
                    present: true,
                })
                .into_iter()
                .collect(),
        );
        Ok(())
    });
    let body = match state.snapshot.roster.people.len() {
        0 => note("Nobody yet. Add people by name, or drop a history or a team list."),
        _ => element(
            "div",
            "compact",
            table(
                "People",
                &["Person", "In", "Starts", "Shift", "During the day"],
                shown.iter().map(|person| row(app, person)).collect(),
            ),
        ),
    };
    card(
        "Who is in",
        "",
        vec![add.hint("Add a person, then Enter").wide().view()],
        body,
    )
}

fn row(app: &App, person: &Person) -> Vec<Html> {
    let name = &person.name;
    // Each control makes its change for this person.
    let setter = || {
        let (app, name) = (app.clone(), name.clone());
        move |change: &dyn Fn(String) -> Change| app.apply(vec![change(name.clone())])
    };
    let set = setter();
    let present = checkbox(
        format!("{name} is in"),
        person.present,
        (move |present| set(&|person| Change::Present { person, present })).into(),
    );
    let set = setter();
    let start = Entry::new(
        format!("{name} starts at"),
        show_clock(person.start),
        move |text| {
            let time = parse_moment(text)
                .and_then(|moment| moment.time)
                .ok_or("Write it like 09:00.")?;
            set(&|person| Change::Start { person, time });
            Ok(())
        },
    );
    let set = setter();
    let shift = Entry::new(
        format!("{name}'s shift"),
        show_duration(person.shift),
        move |text| {
            let seconds = parse_typed_duration(text, Unit::Hours)
                .filter(|&seconds| seconds <= 86_400.0)
                .ok_or("Write it like 7:30, up to 24 h.")?;
            set(&|person| Change::Shift { person, seconds });
            Ok(())
        },
    );
    let (set, clock, left) = (setter(), app.clone(), person.left_at);
    let toggle = move |_| {
        let time = left.is_none().then(|| {
            clock
                .state()
                .workspace
                .edits
                .now
                .unwrap_or_else(|| browser::now().time().since_midnight().seconds())
        });
        set(&|person| Change::SendHome { person, time });
    };
    let home = match left {
        Some(time) => [
            named_button(
                "link",
                "Call back",
                Some(format!("Call back {name}")),
                true,
                toggle.into(),
            ),
            element("span", "tag", format!("left {}", show_clock(time))),
        ]
        .into_iter()
        .collect(),
        None => [named_button(
            "link",
            "Send home",
            Some(format!("Send home {name}")),
            person.present,
            toggle.into(),
        )]
        .into_iter()
        .collect(),
    };
    vec![name.into(), present, start.view(), shift.view(), home]
}

fn paces(app: &App, state: &State, shown: &[&Person]) -> Html {
    let roster = &state.snapshot.roster;
    let types = &roster.types[..roster.types.len().min(MOST_TYPES_SHOWN)];
    let editing = state.looking.editing_skills || !roster.has_history;
    let headers: Vec<&str> = ["Person"]
        .into_iter()
        .chain(types.iter().map(|kind| kind.name.as_str()))
        .collect();
    let row = |person: &&Person| {
        let cells = types.iter().zip(&person.paces).map(|(kind, pace)| {
            let (person, kind) = (person.name.clone(), kind.name.clone());
            match pace {
                _ if editing => checkbox(
                    format!("{person} can do {kind}"),
                    pace.is_some(),
                    app.on(move |app, has| {
                        app.apply(vec![Change::Skill {
                            person: person.clone(),
                            kind: kind.clone(),
                            has,
                        }])
                    }),
                ),
                Some(pace) => pace_cell(app, person, kind, *pace),
                None => html! { <span class="none" role="img" aria-label="no skill">{"·"}</span> },
            }
        });
        [(&person.name).into()].into_iter().chain(cells).collect()
    };
    let map = element(
        "div",
        "map",
        table("Skills and pace", &headers, shown.iter().map(row).collect()),
    );
    if !roster.has_history {
        return card(
            "Skills",
            "Tick what each person can do. With no history or times, everyone is planned at the baseline.",
            Vec::new(),
            map,
        );
    }
    let key = |class, sample: &str, meaning: &str| {
        [element("span", class, sample), element("span", "", meaning)]
            .into_iter()
            .collect()
    };
    let keys = vec![
        key("pace quicker", "−20%", "Quicker than the average person"),
        key("pace slower", "+20%", "Slower"),
        key(
            "pace thin",
            "±",
            &format!("Under {THIN} past tasks, so partly borrowed from others"),
        ),
    ];
    let tools = vec![
        button(
            "",
            if editing { "Show pace" } else { "Edit skills" },
            app.on(move |app, _| app.look(|looking| looking.editing_skills = !editing)),
        ),
        button(
            "quiet",
            "Download forecast",
            app.on(|app, _| app.download(Export::Forecast)),
        ),
    ];
    card(
        "Skills and pace",
        NO_APPRAISAL,
        tools,
        [
            map,
            if editing {
                Html::default()
            } else {
                list("legend", keys)
            },
        ]
        .into_iter()
        .collect(),
    )
}

fn pace_cell(
    app: &App,
    person: String,
    kind: String,
    Pace {
        relative, samples, ..
    }: Pace,
) -> Html {
    let class = match relative {
        _ if samples < THIN => "thin",
        ..0.85 => "quicker",
        ..0.95 => "quick",
        ..1.05 => "even",
        ..1.15 => "slow",
        _ => "slower",
    };
    let figure = if samples == 0 {
        "usual".into()
    } else {
        change(f64::from(relative) - 1.0)
    };
    let basis = if samples == 0 {
        "no record".into()
    } else {
        count_of(samples as usize, "task", "tasks")
    };
    let name = format!("{figure} {basis}: {person}, {kind}");
    let onclick = app.on(move |app, _| app.show_pace(person.clone(), kind.clone()));
    html! { <button type="button" class={classes!("pace", class)} aria-label={name} {onclick}>{figure}{" "}<small>{basis}</small></button> }
}
