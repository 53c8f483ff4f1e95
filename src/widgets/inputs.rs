//! Controls that take a value.

use web_sys::{File, HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

use crate::browser;

/// A text box that keeps what is being typed through any redraw, and says what is wrong with it.
#[derive(Clone, PartialEq, Properties)]
pub(crate) struct Entry {
    name: String,
    value: String,
    placeholder: &'static str,
    class: &'static str,
    /// Takes the text, or says why it cannot.
    commit: Callback<String, Result<(), String>>,
}

impl Entry {
    pub(crate) fn new(
        name: impl Into<String>,
        value: String,
        commit: impl Fn(&str) -> Result<(), String> + 'static,
    ) -> Self {
        Self {
            name: name.into(),
            value,
            placeholder: "",
            class: "short",
            commit: Callback::from(move |text: String| commit(text.trim())),
        }
    }

    pub(crate) fn hint(self, placeholder: &'static str) -> Self {
        Self {
            placeholder,
            ..self
        }
    }

    pub(crate) fn wide(self) -> Self {
        Self {
            class: "wide",
            ..self
        }
    }

    pub(crate) fn view(self) -> Html {
        html! { <EntryBox ..self /> }
    }
}

#[component]
fn EntryBox(entry: &Entry) -> Html {
    let draft = use_state(|| None::<String>);
    let complaint = use_state(|| None::<String>);
    let text = |event: &Event| event.target_unchecked_into::<HtmlInputElement>().value();
    let typed = draft.setter();
    let oninput = move |event: InputEvent| typed.set(Some(text(&event)));
    let commit = entry.commit.clone();
    let taken = draft.setter();
    let refused = complaint.setter();
    let onchange = move |event: Event| {
        let result = commit.emit(text(&event));
        taken.set(result.is_err().then(|| text(&event)));
        refused.set(result.err());
    };
    html! {
        <span class="entry">
            <input type="text" class={entry.class} aria-label={entry.name.clone()} placeholder={entry.placeholder} autocomplete="off"
                aria-invalid={complaint.as_ref().map(|_| "true")} value={(*draft).clone().unwrap_or_else(|| entry.value.clone())} {oninput} {onchange} />
            if let Some(complaint) = &*complaint { <span class="complaint" role="alert">{complaint}</span> }
        </span>
    }
}

#[derive(PartialEq, Properties)]
struct MenuProps {
    name: String,
    labels: Vec<String>,
    chosen: usize,
    choose: Callback<usize>,
}

#[component]
fn Menu(
    MenuProps {
        name,
        labels,
        chosen,
        choose,
    }: &MenuProps,
) -> Html {
    let node = use_node_ref();
    let chosen = *chosen as i32;
    let choose = choose.clone();
    // Once a user has picked an option, the `selected` attribute no longer moves the choice, as an undo must.
    let menu = node.clone();
    use_effect(move || {
        if let Some(menu) = menu.cast::<HtmlSelectElement>() {
            menu.set_selected_index(chosen);
        }
    });
    let onchange = move |event: Event| {
        choose.emit(
            event
                .target_unchecked_into::<HtmlSelectElement>()
                .selected_index() as usize,
        )
    };
    html! { <select ref={node} aria-label={name.clone()} {onchange}>{labels.iter().map(|label| html! { <option>{label}</option> }).collect::<Html>()}</select> }
}

pub(crate) fn select<T: Clone + PartialEq + 'static>(
    name: &str,
    options: Vec<(T, String)>,
    chosen: &T,
    choose: Callback<T>,
) -> Html {
    let (values, labels): (Vec<T>, Vec<String>) = options.into_iter().unzip();
    let chosen = values.iter().position(|value| value == chosen).unwrap_or(0);
    menu(
        name,
        labels,
        chosen,
        choose.filter_reform(move |index: usize| values.get(index).cloned()),
    )
}

fn menu(
    name: &str,
    labels: Vec<String>,
    chosen: usize,
    choose: Callback<usize, Option<()>>,
) -> Html {
    html! { <Menu name={name.to_owned()} {labels} {chosen} choose={move |index| _ = choose.emit(index)} /> }
}

pub(crate) fn checkbox(name: String, checked: bool, change: Callback<bool>) -> Html {
    html! { <Checkbox {name} {checked} {change} /> }
}

#[derive(PartialEq, Properties)]
struct CheckboxProps {
    name: String,
    checked: bool,
    change: Callback<bool>,
}

/// Shows a click at once. Otherwise it would spring back until the worker has answered.
#[component]
fn Checkbox(props: &CheckboxProps) -> Html {
    let clicked = use_state_eq(|| None);
    let setter = clicked.setter();
    use_effect_with(props.checked, move |_| setter.set(None));

    let setter = clicked.setter();
    let onchange = props.change.reform(move |event: Event| {
        let checked = event.target_unchecked_into::<HtmlInputElement>().checked();
        setter.set(Some(checked));
        checked
    });
    // A click that was undone before the answer came never changes `checked`.
    let setter = clicked.setter();
    let onblur = move |_| setter.set(None);
    let checked = clicked.unwrap_or(props.checked);
    html! { <input type="checkbox" aria-label={props.name.clone()} {checked} {onchange} {onblur} /> }
}

/// Reports its text at every key.
pub(crate) fn search_box(
    name: String,
    placeholder: &'static str,
    value: &str,
    change: Callback<String>,
) -> Html {
    let oninput = change
        .reform(|event: InputEvent| event.target_unchecked_into::<HtmlInputElement>().value());
    html! { <input type="search" aria-label={name} {placeholder} value={value.to_owned()} {oninput} /> }
}

pub(crate) fn file_button(class: &'static str, text: &str, take: Callback<Vec<File>>) -> Html {
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let files = browser::files(input.files());
        // Or choosing the same file again would be no change.
        input.set_value("");
        take.emit(files);
    };
    html! { <label class={classes!("button", class)}>{text}<input type="file" class="unseen" multiple=true {onchange} /></label> }
}
