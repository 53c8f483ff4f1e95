//! Small parts that the views of results share.

use yew::prelude::*;

use crate::widgets::{banner, button, element, group, select, table};

/// A table whose cells wrap, and which turns into labelled cards on a narrow screen.
pub(super) fn wrapping_table(name: &str, headers: &[&str], rows: Vec<Vec<Html>>) -> Html {
    if rows.is_empty() {
        return Html::default();
    }
    element("div", "stacked", table(name, headers, rows))
}

/// A value with a smaller remark under it, if there is one.
pub(super) fn with_remark(value: impl Into<Html>, remark: &str) -> Html {
    two_lines(value.into(), remark)
}

fn two_lines(value: Html, remark: &str) -> Html {
    if remark.is_empty() {
        return value;
    }
    Html::from_iter([value, element("small", "", remark)])
}

/// A menu of names, after `none` for no name.
/// The chosen one stays in it even when it has left the day, so that the menu never hides a choice.
pub(super) fn name_menu<'a>(
    label: &str,
    none: &str,
    mut names: Vec<&'a String>,
    chosen: &'a Option<String>,
    choose: Callback<Option<String>>,
) -> Html {
    if let Some(chosen) = chosen
        && !names.contains(&chosen)
    {
        names.push(chosen);
    }
    let mut options = vec![(None, none.to_owned())];
    options.extend(
        names
            .into_iter()
            .map(|name| (Some(name.clone()), name.clone())),
    );
    select(label, options, chosen, choose)
}

/// The answer, in a sentence.
pub(super) fn headline(text: &str) -> Html {
    html! { <p class="headline" role="status">{text}</p> }
}

/// Results that no longer follow from the workspace stay on view, under a banner that says so.
pub(super) fn out_of_date(text: &str, action: &str, redo: Callback<MouseEvent>) -> Html {
    banner("warning", text, vec![button("", action, redo)])
}

/// A view's results. Stale ones are set apart.
pub(super) fn results(is_current: bool, parts: Vec<Html>) -> Html {
    group(
        if is_current {
            "results"
        } else {
            "results stale"
        },
        parts,
    )
}

#[derive(PartialEq, Properties)]
struct TriggerProps {
    subject: String,
    act: Callback<()>,
}

#[component]
fn Trigger(props: &TriggerProps) -> Html {
    let act = props.act.clone();
    use_effect_with(props.subject.clone(), move |_| act.emit(()));
    Html::default()
}

/// Draws nothing. It acts when it comes on view, and again whenever `subject` changes.
pub(super) fn when_shown(subject: &str, act: Callback<()>) -> Html {
    html! { <Trigger subject={subject.to_owned()} {act} /> }
}
