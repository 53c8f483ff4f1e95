//! The page's frame, and which view fills it.

mod advice;
mod clock;
mod data;
mod dialogs;
mod evidence;
mod frame;
mod messages;
mod outlook;
mod paces;
mod pieces;
mod plan;
mod print;
mod settings;
mod team;
mod types;

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Element};
use yew::prelude::*;

use crate::app::App;
use crate::browser;
use crate::state::{Action, State, Tab};
use crate::widgets::{Modal, element, note, search_box};

/// Lists of people show this many at once.
const MOST_PEOPLE_SHOWN: usize = 50;

#[derive(PartialEq, Properties)]
pub(crate) struct PageProps {
    pub(crate) spawn_worker: js_sys::Function,
}

pub(crate) struct Page {
    app: App,
    /// The view that was drawn last.
    tab: Tab,
}

impl Component for Page {
    type Message = ();
    type Properties = PageProps;

    fn create(context: &Context<Self>) -> Self {
        let app = App::start(
            context.props().spawn_worker.clone(),
            context.link().callback(drop),
        );
        listen_everywhere(&app);
        Self {
            app,
            tab: Tab::default(),
        }
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        let tab = self.app.state().tab;
        if std::mem::replace(&mut self.tab, tab) != tab {
            gloo_utils::window().scroll_to_with_x_and_y(0.0, 0.0);
        }
    }

    fn view(&self, _: &Context<Self>) -> Html {
        let app = &self.app;
        let state = &*app.state();
        let (name, view): (_, fn(&App, &State) -> Html) = match state.tab {
            _ if !state.awake => ("starting", |_, _| element("h1", "unseen", "Evenhand")),
            Tab::Data if state.is_empty() => ("welcome", data::welcome),
            Tab::Data => ("data", data::view),
            Tab::Team => ("team", team::view),
            Tab::Plan => ("plan", plan::view),
            Tab::Advice => ("advice", advice::view),
            Tab::Outlook => ("outlook", outlook::view),
            Tab::Evidence => ("evidence", evidence::view),
        };
        html! {
            <>
                <div class={classes!("screen", print::is_printing(state).then_some("unprinted"))}>
                    {frame::header(app, state)}
                    <main aria-busy={app.is_working().to_string()}>
                        {messages::view(app, state)}
                        <div><div key={name} class={classes!("view", name)}>{view(app, state)}</div></div>
                    </main>
                    {frame::footer(app, state)}
                </div>
                <Modal content={dialogs::content(app, state)} close={app.on(|app, ()| app.dispatch(Action::Dialog(None)))} />
                {print::view(state)}
            </>
        }
    }
}

/// Files can be dropped, cells pasted and changes undone anywhere but in a text box.
fn listen_everywhere(app: &App) {
    let listen = |kind: &'static str, act: fn(&App, &Event)| {
        let app = app.clone();
        EventListener::new_with_options(
            &gloo_utils::document(),
            kind,
            EventListenerOptions::enable_prevent_default(),
            move |event| act(&app, event),
        )
        .forget();
    };
    listen("dragover", |_, event| event.prevent_default());
    listen("drop", |app, event| {
        event.prevent_default();
        app.add_files(browser::files(
            event
                .unchecked_ref::<DragEvent>()
                .data_transfer()
                .and_then(|data| data.files()),
        ));
    });
    listen("paste", |app, event| {
        let text = event
            .unchecked_ref::<ClipboardEvent>()
            .clipboard_data()
            .and_then(|data| data.get_data("text/plain").ok());
        if let Some(text) = text.filter(|text| text.trim().contains('\n') && !is_typing(event)) {
            app.add_pasted(&text);
        }
    });
    listen("keydown", |app, event| {
        let Some(key) = event
            .dyn_ref::<KeyboardEvent>()
            .filter(|key| (key.ctrl_key() || key.meta_key()) && !is_typing(event))
        else {
            return;
        };
        match (key.key().to_lowercase().as_str(), key.shift_key()) {
            ("z", false) => app.step(Action::Undo),
            ("z", true) | ("y", _) => app.step(Action::Redo),
            _ => {}
        }
    });
}

fn is_typing(event: &Event) -> bool {
    event.target_dyn_into::<Element>().is_some_and(|target| {
        target
            .matches("textarea, input[type=text], input[type=search]")
            .unwrap_or(false)
    })
}

/// The people to show out of a long list, and the box that finds the others.
fn some_people<'a, T>(
    app: &App,
    state: &State,
    all: &'a [T],
    name: fn(&T) -> &str,
) -> (Vec<&'a T>, Html) {
    if all.len() <= MOST_PEOPLE_SHOWN {
        return (all.iter().collect(), Html::default());
    }
    let wanted = state.looking.person_filter.to_lowercase();
    let shown: Vec<&T> = all
        .iter()
        .filter(|person| name(person).to_lowercase().contains(&wanted))
        .take(MOST_PEOPLE_SHOWN)
        .collect();
    let finder = person_finder(app, state, shown.len(), all.len());
    (shown, finder)
}

fn person_finder(app: &App, state: &State, shown: usize, all: usize) -> Html {
    let change = app.on(|app, text| app.look(|looking| looking.person_filter = text));
    let wanted = &state.looking.person_filter;
    let count = format!("{shown} of {} people", evenhand_tables::show_count(all));
    let finder = search_box("Find a person".into(), "Find a person", wanted, change);
    Html::from_iter([note(&count), finder])
}
