//! What became of every column of a sheet. A wide sheet shows a few at a time, and is searched.

use evenhand_planner::count_of;
use evenhand_tables::{ColumnAccount, ColumnUse, Field, Reply, show_count};
use yew::prelude::*;

use super::handle::SheetHandle;
use crate::widgets::{disclosure, element, group, note, search_box, select, table};
use crate::words::capitalized;

const MOST_NAMED: usize = 6;
const MOST_LISTED: usize = 25;

pub(super) fn view(sheet: &SheetHandle) -> Html {
    let account = &sheet.reading().account;
    if account.is_empty() {
        return Html::default();
    }
    let count = |usage| account.iter().filter(|own| own.usage == usage).count();
    let carried = count(ColumnUse::Carried);
    let unused = count(ColumnUse::Unused);
    let mut summary = format!(
        "{}: {} used",
        count_of(account.len(), "column", "columns"),
        show_count(account.len() - carried - unused)
    );
    for (count, what) in [(carried, "carried along"), (unused, "not used")] {
        if count > 0 {
            summary += &format!(", {} {what}", show_count(count));
        }
    }
    let sheet = sheet.clone();
    disclosure(
        &summary,
        false,
        move || html! { <Columns sheet={sheet.clone()} /> },
    )
}

/// Names the first of the columns that hold something and were passed over.
pub(super) fn unused(sheet: &SheetHandle) -> Option<String> {
    let unused: Vec<&str> = sheet.reading().unused().collect();
    match unused.len() {
        0 => None,
        1..=MOST_NAMED => Some(format!("Not used: {}.", unused.join(", "))),
        all => Some(format!(
            "Not used: {} and {} more.",
            unused[..MOST_NAMED].join(", "),
            show_count(all - MOST_NAMED)
        )),
    }
}

#[derive(PartialEq, Properties)]
struct ColumnsProps {
    sheet: SheetHandle,
}

#[component]
fn Columns(ColumnsProps { sheet }: &ColumnsProps) -> Html {
    let wanted = use_state(String::new);
    let reading = sheet.reading();
    let lower = wanted.to_lowercase();
    let has_text = |text: &str| text.to_lowercase().contains(&lower);
    let matches = |column: &&ColumnAccount| has_text(&column.header) || has_text(&column.example);
    let mut found: Vec<&ColumnAccount> = reading.account.iter().filter(matches).collect();
    found.sort_by_key(|column| {
        let is_used = matches!(column.usage, ColumnUse::Used(_));
        (!is_used, column.example.is_empty())
    });
    let listed = found.iter().take(MOST_LISTED);
    let rows: Vec<_> = listed.map(|column| row(sheet, column)).collect();

    let mut tools = Vec::new();
    if reading.account.len() > MOST_LISTED {
        let setter = wanted.setter();
        let change = Callback::from(move |text| setter.set(text));
        let name = format!("Find a column in {}", reading.name);
        tools.push(search_box(name, "Find a column", &wanted, change));
        let shown = format!("{} of {} shown", rows.len(), show_count(found.len()));
        tools.push(note(&shown));
    }
    let name = format!("The columns of {}", reading.name);
    let columns = table(&name, &["Column", "Example", "Read as"], rows);
    let columns = element("div", "compact roster columns", columns);
    group("stack", [group("row", tools), columns])
}

fn row(sheet: &SheetHandle, column: &ColumnAccount) -> Vec<Html> {
    let reading = sheet.reading();
    let example = match column.example.as_str() {
        "" => element("span", "note", "empty"),
        example => example.into(),
    };
    let now = match &column.usage {
        ColumnUse::Used(what) => capitalized(what),
        ColumnUse::Carried => "Carried along into the results".into(),
        _ => "Not used".into(),
    };
    let mut options = vec![(None, now)];
    for &field in reading.role.fields() {
        options.push((
            Some(field),
            format!("Use as {}", field.name().replace('_', " ")),
        ));
    }
    let header = column.header.clone();
    let choose = sheet.on(move |choices, field: Option<Field>| {
        if let Some(field) = field {
            choices.columns.retain(|_, chosen| *chosen != header);
            choices.reply(Reply::Column(field, header.clone()));
        }
    });
    let name = format!("How to read {} in {}", column.header, reading.name);
    vec![
        (&column.header).into(),
        example,
        select(&name, options, &None, choose),
    ]
}
