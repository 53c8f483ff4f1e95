//! One table, and how it was read.

use evenhand_planner::{SheetState, SheetUse, count_of};
use evenhand_tables::{ColumnReading, Reading, Role, SetAside, show_count};
use yew::prelude::*;

use super::handle::SheetHandle;
use super::{columns, corrections};
use crate::widgets::{
    banner, button, card, disclosure, element, group, list, named_button, select, table,
};
use crate::words::capitalized;

pub(super) fn view(sheet: &SheetHandle) -> Html {
    let reading = sheet.reading();
    let mut about = match sheet.state().using {
        SheetUse::InUse => rows_in_use(sheet),
        SheetUse::Blocking => "Not read yet.".into(),
        SheetUse::Replaced => format!(
            "Not in use, because a newer {} table is. If this is something else, say what.",
            reading.role.name()
        ),
        SheetUse::Ignored => "Not in use.".into(),
    };
    if let Some(system) = &reading.system {
        let has_vowel = system.starts_with(['A', 'E', 'I', 'O', 'U']);
        let article = if has_vowel { "an" } else { "a" };
        about = format!("This looks like {article} {system} export. {about}");
    }
    let body = match sheet.state().using {
        SheetUse::InUse | SheetUse::Blocking => body(sheet),
        _ => Html::default(),
    };
    if sheet.state().is_second_table {
        let title = format!("{}, as {}", reading.name, reading.role.name());
        let own = sheet.clone();
        let leave_out = Callback::from(move |_| own.take_both(false));
        let text = format!("Do not use its {}", reading.role.name());
        return card(
            &title,
            &about,
            vec![button("quiet", &text, leave_out)],
            body,
        );
    }
    let mut tools = tools(sheet);
    tools.splice(..0, offer_second_table(sheet));
    card(&reading.name, &about, tools, body)
}

/// For a sheet that holds a second table which is not being read.
fn offer_second_table(sheet: &SheetHandle) -> Option<Html> {
    let role = sheet.reading().also?;
    let state = sheet.state();
    let is_read = |other: &SheetState| other.is_second_table && other.source == state.source;
    if state.using != SheetUse::InUse || sheet.snapshot.sheets.iter().any(is_read) {
        return None;
    }
    let own = sheet.clone();
    let take = Callback::from(move |_| own.take_both(true));
    Some(button(
        "quiet",
        &format!("Use its {} too", role.name()),
        take,
    ))
}

/// The history's rows that could be read, but are too odd to learn from. They are counted over all its files.
fn too_odd(sheet: &SheetHandle) -> &[SetAside] {
    let sheets = sheet.snapshot.sheets.iter();
    let histories =
        sheets.filter(|own| own.reading.role == Role::History && own.using == SheetUse::InUse);
    if sheet.reading().role == Role::History && histories.count() == 1 {
        &sheet.snapshot.roster.set_aside
    } else {
        &[]
    }
}

fn rows_in_use(sheet: &SheetHandle) -> String {
    let total = |groups: &[SetAside]| groups.iter().map(|rows| rows.count).sum::<usize>();
    let reading = sheet.reading();
    let odd = total(too_odd(sheet));
    let used = count_of(reading.rows.saturating_sub(odd), "row", "rows");
    match odd + total(&reading.set_aside) {
        0 => format!("{used} in use."),
        aside => format!("{used} in use, and {} set aside.", show_count(aside)),
    }
}

fn body(sheet: &SheetHandle) -> Html {
    let reading = sheet.reading();
    let faults = reading.faults.iter();
    let faults = faults.map(|fault| banner("error", fault.to_string(), Vec::new()));

    let mut remarks = reading.notes.clone();
    let set_aside = reading.set_aside.iter().chain(too_odd(sheet));
    remarks.extend(set_aside.map(SetAside::to_string));
    remarks.extend(columns::unused(sheet));

    let own = sheet.clone();
    let needs_correcting = !reading.faults.is_empty();
    Html::from_iter([
        group("stack", faults),
        preview(reading),
        list("remarks", remarks.into_iter().map(Html::from).collect()),
        columns::view(sheet),
        disclosure(
            "Change columns, units or rows",
            needs_correcting,
            move || corrections::view(&own),
        ),
    ])
}

fn tools(sheet: &SheetHandle) -> Vec<Html> {
    let reading = sheet.reading();
    let option = |&role: &Role| (Some(role), capitalized(role.name()));
    let mut roles: Vec<_> = Role::ALL.iter().map(option).collect();
    roles.push((None, "Ignore".into()));
    let is_ignored = sheet.state().using == SheetUse::Ignored;
    let role = (!is_ignored).then_some(reading.role);

    let own = sheet.clone();
    let choose = Callback::from(move |role: Option<Role>| {
        let mut choices = own.state().choices.clone();
        choices.role = role;
        own.set(role.is_some().then_some(choices));
    });
    let own = sheet.clone();
    let remove = Callback::from(move |_| own.remove_file());
    let name = &reading.name;
    vec![
        select(&format!("What {name} holds"), roles, &role, choose),
        named_button(
            "quiet",
            "Remove",
            Some(format!("Remove {name}")),
            true,
            remove,
        ),
    ]
}

/// The first rows, as written and as understood.
fn preview(reading: &Reading) -> Html {
    if reading.columns.is_empty() {
        return Html::default();
    }
    let mut headers = vec!["Row".to_owned()];
    let mut origins = vec![Html::from("From")];
    for column in &reading.columns {
        headers.push(capitalized(column.field.name()));
        origins.push(Html::from_iter([
            element("code", "", &column.header),
            element("small", "", &column.format),
        ]));
    }
    let mut rows = vec![origins];
    for (index, number) in reading.example_rows.iter().enumerate() {
        let mut row = vec![Html::from(number.to_string())];
        row.extend(reading.columns.iter().map(|column| example(column, index)));
        rows.push(row);
    }
    let headers: Vec<&str> = headers.iter().map(String::as_str).collect();
    let name = format!("The first rows of {}", reading.name);
    element("div", "preview", table(&name, &headers, rows))
}

fn example(column: &ColumnReading, index: usize) -> Html {
    match column.examples.get(index) {
        Some((written, understood)) if written == understood => written.into(),
        Some((written, understood)) if !written.is_empty() => Html::from_iter([
            element("span", "note", format!("{written} → ")),
            understood.into(),
        ]),
        _ => Html::default(),
    }
}
