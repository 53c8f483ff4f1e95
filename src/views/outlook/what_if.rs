//! The changes that the lead can try on the next days. None of them touches the workspace.

use evenhand_clock::Date;
use evenhand_planner::{Leave, OutlookRequest, WhatIf};
use evenhand_tables::parse_moment;
use yew::prelude::*;

use crate::app::App;
use crate::state::State;
use crate::views::pieces::name_menu;
use crate::widgets::{Entry, card, group, labelled, named_button};

type Change = fn(&mut OutlookRequest, &str) -> Result<(), &'static str>;

pub(super) fn view(app: &App, state: &State) -> Html {
    let request = &state.studies.outlook_request;
    let what_if = &request.what_if;
    let extra = Some(what_if.extra_people).filter(|&count| count > 0);
    let more = Some((100.0 * (what_if.volume - 1.0)).round()).filter(|&percent| percent != 0.0);
    let mut fields = vec![
        field(app, "Days ahead", request.days.to_string(), "", set_days),
        field(
            app,
            "More people",
            extra.map(|count| count.to_string()).unwrap_or_default(),
            "such as 1",
            set_people,
        ),
    ];
    if extra.is_some() {
        fields.push(person_menu(
            app,
            state,
            "With the skills of",
            "Everyone",
            what_if.like.as_ref(),
            |request, name| {
                request.what_if.like = name;
            },
        ));
    }
    let volume = more
        .map(|percent| format!("{percent}%"))
        .unwrap_or_default();
    fields.push(field(app, "More volume", volume, "such as 20%", set_volume));

    let leave = what_if.leave.first();
    fields.push(person_menu(
        app,
        state,
        "On leave",
        "Nobody",
        leave.map(|leave| &leave.person),
        set_leave,
    ));
    if let Some(leave) = leave {
        let shown = |date: Option<Date>| date.map(|date| date.to_string()).unwrap_or_default();
        fields.push(field(
            app,
            "First day away",
            shown(leave.from),
            "tomorrow",
            set_first_day,
        ));
        fields.push(field(
            app,
            "Last day away",
            shown(leave.to),
            "the last",
            set_last_day,
        ));
    }

    let clear = app.on(|app, _| {
        let mut request = app.state().studies.outlook_request.clone();
        request.what_if = WhatIf::default();
        app.look_ahead_with(request);
    });
    let tools = vec![named_button(
        "link",
        "Clear",
        None,
        !what_if.is_empty(),
        clear,
    )];
    let about = "A change holds from tomorrow, and is drawn beside things as they stand.";
    card("What if", about, tools, group("what-ifs", fields))
}

fn field(app: &App, label: &str, value: String, hint: &'static str, change: Change) -> Html {
    let app = app.clone();
    let entry = Entry::new(label, value, move |text| {
        let mut request = app.state().studies.outlook_request.clone();
        change(&mut request, text)?;
        request.validate().map_err(|fault| fault.to_string())?;
        app.look_ahead_with(request);
        Ok(())
    });
    labelled(label, entry.hint(hint).view())
}

fn person_menu(
    app: &App,
    state: &State,
    label: &str,
    nobody: &str,
    chosen: Option<&String>,
    change: fn(&mut OutlookRequest, Option<String>),
) -> Html {
    let names = state
        .snapshot
        .roster
        .people
        .iter()
        .map(|person| &person.name);
    let chosen = chosen.cloned();
    let choose = app.on(move |app, name| {
        let mut request = app.state().studies.outlook_request.clone();
        change(&mut request, name);
        app.look_ahead_with(request);
    });
    labelled(
        label,
        name_menu(label, nobody, names.collect(), &chosen, choose),
    )
}

fn set_days(request: &mut OutlookRequest, text: &str) -> Result<(), &'static str> {
    request.days = match text {
        "" => OutlookRequest::USUAL_DAYS,
        _ => text
            .parse()
            .or(Err("Write a number of days, such as 10."))?,
    };
    Ok(())
}

fn set_people(request: &mut OutlookRequest, text: &str) -> Result<(), &'static str> {
    request.what_if.extra_people = match text {
        "" => 0,
        _ => text.parse().or(Err("Write a whole number, such as 1."))?,
    };
    Ok(())
}

fn set_volume(request: &mut OutlookRequest, text: &str) -> Result<(), &'static str> {
    let percent: i32 = match text.trim_end_matches('%').trim() {
        "" => 0,
        number => number
            .parse()
            .or(Err("Write it like 20%, or -20% for less."))?,
    };
    request.what_if.volume = 1.0 + f64::from(percent) / 100.0;
    Ok(())
}

/// The dates stay when the person changes.
fn set_leave(request: &mut OutlookRequest, person: Option<String>) {
    let before = request.what_if.leave.pop();
    let from = before.as_ref().and_then(|leave| leave.from);
    let to = before.and_then(|leave| leave.to);
    request.what_if.leave = Vec::from_iter(person.map(|person| Leave::new(person, from, to)));
}

fn set_first_day(request: &mut OutlookRequest, text: &str) -> Result<(), &'static str> {
    for leave in &mut request.what_if.leave {
        leave.from = read_date(text)?;
    }
    Ok(())
}

fn set_last_day(request: &mut OutlookRequest, text: &str) -> Result<(), &'static str> {
    for leave in &mut request.what_if.leave {
        leave.to = read_date(text)?;
    }
    Ok(())
}

fn read_date(text: &str) -> Result<Option<Date>, &'static str> {
    if text.is_empty() {
        return Ok(None);
    }
    let date = parse_moment(text).and_then(|moment| moment.date());
    date.map(Some).ok_or("Write it like 2026-03-24.")
}
