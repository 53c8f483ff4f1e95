//! A fold whose body is drawn only while it is open, for bodies that may be large.

use yew::prelude::*;

#[derive(PartialEq, Properties)]
struct DisclosureProps {
    summary: String,
    wants_open: bool,
    body: Callback<(), Html>,
}

#[component]
fn Disclosure(props: &DisclosureProps) -> Html {
    let is_open = use_state_eq(|| props.wants_open);
    let opener = is_open.setter();
    use_effect_with(props.wants_open, move |&wants_open| {
        if wants_open {
            opener.set(true);
        }
    });
    let toggled = is_open.clone();
    let onclick = move |event: MouseEvent| {
        event.prevent_default();
        toggled.set(!*toggled);
    };
    html! {
        <details open={*is_open}>
            <summary {onclick}>{&props.summary}</summary>
            if *is_open { {props.body.emit(())} }
        </details>
    }
}

/// It opens by itself when `wants_open` turns true, and only the user closes it.
pub(crate) fn disclosure(
    summary: &str,
    wants_open: bool,
    body: impl Fn() -> Html + 'static,
) -> Html {
    let body = Callback::from(move |()| body());
    html! { <Disclosure summary={summary.to_owned()} {wants_open} {body} /> }
}
