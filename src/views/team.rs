//! Who is in, and when.

use evenhand_clock::Length;
use evenhand_planner::{Change, PersonSummary, count_of};
use evenhand_tables::{
    ClockSpan, Unit, parse_spans, parse_typed_duration, show_clock, show_duration, show_spans,
};
use yew::prelude::*;

use super::{clock, frame, paces, some_people, types};
use crate::app::App;
use crate::browser;
use crate::state::State;
use crate::widgets::{Entry, card, checkbox, element, named_button, note, table};

const HEADERS: [&str; 8] = [
    "Person",
    "In",
    "Hours",
    "Away",
    "Break",
    "Starts",
    "Working time",
    "During the day",
];

/// Makes a change for the named person from what was typed, or says how to write it.
type Read = fn(String, &str) -> Result<Change, &'static str>;

pub(super) fn view(app: &App, state: &State) -> Html {
    let roster = &state.snapshot.roster;
    let is_in = |person: &&PersonSummary| person.present && person.left_at.is_none();
    let present = roster.people.iter().filter(is_in);
    let about = format!(
        "{}: {} in, with {} of working time, for {}.",
        state.workspace.today().in_words(),
        count_of(present.clone().count(), "person", "people"),
        show_duration(present.map(|person| person.shift).sum()),
        count_of(roster.tasks, "task", "tasks")
    );
    let (shown, finder) = some_people(app, state, &roster.people, |person| &person.name);
    let mut tools = vec![finder];
    tools.extend(clock::plan_buttons(app, state));
    Html::from_iter([
        frame::title("Team", &about, tools),
        people(app, state, &shown),
        types::view(app, state),
        paces::view(app, state, &shown),
    ])
}

fn people(app: &App, state: &State, shown: &[&PersonSummary]) -> Html {
    let roster = &state.snapshot.roster;
    let adder = app.clone();
    let add = Entry::new("Add a person", String::new(), move |name| {
        if !name.is_empty() {
            let person = name.to_owned();
            adder.apply(vec![Change::Present {
                person,
                present: true,
            }]);
        }
        Ok(())
    });
    let tools = vec![add.hint("Add a person, then Enter").wide().view()];
    if roster.people.is_empty() {
        let body = note("Nobody yet. Add people by name, or drop a history or a rota.");
        return card("Who is in", "", tools, body);
    }
    let mut about =
        "Write a split shift as 9-12, 13-17. A break with no time goes in the middle of the shift."
            .to_owned();
    if roster.has_rota {
        about += " The hours are the rota's, so a change here holds for today only.";
    }
    let rows = shown.iter().map(|person| row(app, person)).collect();
    let body = element(
        "div",
        "compact roster people",
        table("People", &HEADERS, rows),
    );
    card("Who is in", &about, tools, body)
}

fn row(app: &App, person: &PersonSummary) -> Vec<Html> {
    let name = &person.name;
    let entry = |label: String, value: String, read: Read| {
        let app = app.clone();
        let name = name.clone();
        Entry::new(label, value, move |text| {
            app.apply(vec![read(name.clone(), text)?]);
            Ok(())
        })
    };
    let break_text = match person.break_length {
        Length::ZERO => String::new(),
        length => show_duration(length.seconds()),
    };
    let hours = entry(
        format!("{name}'s hours"),
        show_spans(&person.hours),
        read_hours,
    );
    let away = entry(
        format!("{name} is away"),
        show_spans(&person.away),
        read_away,
    );
    let pause = entry(format!("{name}'s break"), break_text, read_break);
    let start = entry(
        format!("{name} starts at"),
        show_clock(person.start),
        read_start,
    );
    let shift = entry(
        format!("{name}'s shift"),
        show_duration(person.shift),
        read_shift,
    );
    vec![
        name.into(),
        presence(app, person),
        hours.wide().view(),
        away.hint("none").wide().view(),
        pause.hint("none").view(),
        start.view(),
        shift.view(),
        during_the_day(app, person),
    ]
}

fn presence(app: &App, person: &PersonSummary) -> Html {
    let name = person.name.clone();
    let set = app.on(move |app, present| {
        let person = name.clone();
        app.apply(vec![Change::Present { person, present }]);
    });
    checkbox(format!("{} is in", person.name), person.present, set)
}

fn read_hours(person: String, text: &str) -> Result<Change, &'static str> {
    let spans = parse_spans(text).ok_or("Write it like 09:00-17:00, or 9-12, 13-17.")?;
    if !are_in_order(&spans) {
        return Err("Write the parts in order, with no overlap.");
    }
    Ok(Change::Hours { person, spans })
}

/// Whether each ends before the next begins, all within 24 hours.
fn are_in_order(spans: &[ClockSpan]) -> bool {
    let mut reached = Length::ZERO;
    for span in spans {
        let start = spans[0].start.until(span.start);
        if start < reached {
            return false;
        }
        reached = start + span.length;
    }
    reached <= Length::DAY
}

fn read_away(person: String, text: &str) -> Result<Change, &'static str> {
    let spans = parse_spans(text).ok_or("Write it like 10:00-11:00, 12:30-13:00.")?;
    Ok(Change::Away { person, spans })
}

fn read_break(person: String, text: &str) -> Result<Change, &'static str> {
    let length = match text {
        "" => Length::ZERO,
        _ => read_length(text, Unit::Minutes).ok_or("Write it like 30 min.")?,
    };
    Ok(Change::Break { person, length })
}

fn read_start(person: String, text: &str) -> Result<Change, &'static str> {
    let time = clock::read_time(text)?.since_midnight().seconds();
    Ok(Change::Start { person, time })
}

/// Hours such as `9-5` are taken here too.
fn read_shift(person: String, text: &str) -> Result<Change, &'static str> {
    if parse_spans(text).is_some_and(|spans| !spans.is_empty()) {
        return read_hours(person, text);
    }
    let length = read_length(text, Unit::Hours).ok_or("Write it like 7:30, up to 24 h.")?;
    let seconds = length.seconds();
    Ok(Change::Shift { person, seconds })
}

fn read_length(text: &str, unit: Unit) -> Option<Length> {
    let length = Length::from_seconds(parse_typed_duration(text, unit)?);
    (length <= Length::DAY).then_some(length)
}

fn during_the_day(app: &App, person: &PersonSummary) -> Html {
    let has_left = person.left_at.is_some();
    let name = person.name.clone();
    let toggle = app.on(move |app, _| {
        let person = name.clone();
        let time = (!has_left).then(|| leaving_time(app));
        app.apply(vec![Change::SendHome { person, time }]);
    });
    let action = if has_left { "Call back" } else { "Send home" };
    let name = Some(format!("{action} {}", person.name));
    let mut parts = vec![named_button(
        "link",
        action,
        name,
        person.present || has_left,
        toggle,
    )];
    if let Some(time) = person.left_at {
        parts.push(element("span", "tag", format!("left {}", show_clock(time))));
    }
    if person.overtime > 0.0 {
        let overtime = format!("{} overtime", show_duration(person.overtime));
        parts.push(element("span", "tag", overtime));
    }
    element("span", "", Html::from_iter(parts))
}

/// In seconds after the midnight that begins today: the time being tried out, or else the real one.
fn leaving_time(app: &App) -> f64 {
    let state = app.state();
    let workspace = &state.workspace;
    let now = match workspace.now() {
        Some(tried) if workspace.is_trying_time() => tried,
        _ => browser::now(),
    };
    let since_midnight = now.time().since_midnight();
    let is_past_midnight =
        now.date() > workspace.today() && state.snapshot.roster.shifts.contains(now);
    if is_past_midnight {
        (since_midnight + Length::DAY).seconds()
    } else {
        since_midnight.seconds()
    }
}
