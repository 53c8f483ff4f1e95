//! The controls and containers that the views are built from. Going through these also keeps the wasm small.

mod disclosure;
mod inputs;
mod modal;

pub(crate) use disclosure::disclosure;
pub(crate) use inputs::{Entry, checkbox, file_button, search_box, select};
pub(crate) use modal::Modal;
use yew::prelude::*;

/// `class` is its look: `primary`, `quiet`, `link`, or nothing.
pub(crate) fn button(class: &'static str, text: &str, onclick: Callback<MouseEvent>) -> Html {
    named_button(class, text, None, true, onclick)
}

/// `name` tells a screen reader which of several such buttons it is.
pub(crate) fn named_button(
    class: &'static str,
    text: &str,
    name: Option<String>,
    enabled: bool,
    onclick: Callback<MouseEvent>,
) -> Html {
    // A button that is really disabled would drop the keyboard's focus.
    let onclick = if enabled { onclick } else { Callback::noop() };
    html! { <button type="button" {class} aria-label={name} aria-disabled={(!enabled).then_some("true")} {onclick}>{text}</button> }
}

pub(crate) fn element(tag: &'static str, class: &'static str, content: impl Into<Html>) -> Html {
    html! { <@{tag} {class}>{content.into()}</@> }
}

pub(crate) fn group(class: &'static str, parts: impl IntoIterator<Item = Html>) -> Html {
    element("div", class, parts.into_iter().collect::<Html>())
}

pub(crate) fn note(text: &str) -> Html {
    element("p", "note", text)
}

pub(crate) fn list(class: &'static str, items: Vec<Html>) -> Html {
    if items.is_empty() {
        Html::default()
    } else {
        element(
            "ul",
            class,
            items
                .into_iter()
                .map(|item| element("li", "", item))
                .collect::<Html>(),
        )
    }
}

pub(crate) fn labelled(label: &str, control: Html) -> Html {
    html! { <label class="field"><span>{label}</span>{control}</label> }
}

/// A titled panel. `tools` stand beside the title.
pub(crate) fn card(title: &str, about: &str, tools: Vec<Html>, body: Html) -> Html {
    html! {
        <section class="card">
            <div class="card-head">
                <div><h2>{title}</h2>if !about.is_empty() { {note(about)} }</div>
                {group("row", tools)}
            </div>
            {body}
        </section>
    }
}

/// `tone` is `info`, `warning` or `error`.
pub(crate) fn banner(tone: &'static str, text: impl Into<Html>, actions: Vec<Html>) -> Html {
    html! { <div class={classes!("banner", tone)} role={(tone == "error").then_some("alert")}><div>{text.into()}</div>{group("row", actions)}</div> }
}

pub(crate) fn folded(summary: &str, open: bool, body: Html) -> Html {
    html! { <details {open}><summary>{summary}</summary>{body}</details> }
}

/// Each row's first cell names it. A header that starts with `#` heads a column of figures.
pub(crate) fn table(name: &str, headers: &[&str], rows: Vec<Vec<Html>>) -> Html {
    let header = |column: usize| headers.get(column).copied().unwrap_or_default();
    let class = |column| header(column).starts_with('#').then_some("figure");
    let label = |column| {
        let header = header(column);
        header.strip_prefix('#').unwrap_or(header).to_owned()
    };
    let head = |column| html! { <th scope="col" class={class(column)}>{label(column)}</th> };
    let cell = |(column, cell)| match column {
        0 => html! { <th scope="row" class={class(column)}>{cell}</th> },
        _ => html! { <td class={class(column)} data-label={label(column)}>{cell}</td> },
    };
    let row = |cells: Vec<Html>| {
        element(
            "tr",
            "",
            cells.into_iter().enumerate().map(cell).collect::<Html>(),
        )
    };
    html! {
        <div class="scroll" role="group" aria-label={name.to_owned()} tabindex="0">
            <table>
                <thead><tr>{(0..headers.len()).map(head).collect::<Html>()}</tr></thead>
                <tbody>{rows.into_iter().map(row).collect::<Html>()}</tbody>
            </table>
        </div>
    }
}

/// Headline figures: each a name, a value and a line of context.
pub(crate) fn tiles(tiles: Vec<(&str, String, String)>) -> Html {
    let tile = |(name, value, context): (&str, String, String)| html! { <div><dt>{name}</dt><dd class="value">{value}</dd><dd class="note">{context}</dd></div> };
    element("dl", "tiles", tiles.into_iter().map(tile).collect::<Html>())
}
