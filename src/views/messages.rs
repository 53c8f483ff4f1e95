//! What the lead must know whichever view is open.

use yew::prelude::*;

use super::clock;
use crate::app::App;
use crate::state::{Action, Keeping, State};
use crate::widgets::{banner, button, group};

pub(super) fn view(app: &App, state: &State) -> Html {
    let mut banners = Vec::new();
    for (index, text) in state.alerts.iter().enumerate() {
        let dismiss = app.on(move |app, _| app.dispatch(Action::Dismiss(Some(index))));
        banners.push(banner(
            "error",
            text,
            vec![button("quiet", "Dismiss", dismiss)],
        ));
    }
    banners.extend(keeping(app, state));
    banners.extend(clock::message(app, state));
    group("messages", banners)
}

fn keeping(app: &App, state: &State) -> Option<Html> {
    let save = button("", "Save to a file", app.on(|app, _| app.save()));
    match &state.keeping {
        Keeping::Cannot(why) if !state.is_empty() => Some(banner("info", why, vec![save])),
        Keeping::HeldBack(why) => {
            let load = button("", "Load what is kept", app.on(|app, _| app.load_kept()));
            let keep = button(
                "",
                "Keep this one instead",
                app.on(|app, _| app.keep_this_one()),
            );
            Some(banner("warning", why, vec![save, load, keep]))
        }
        _ => None,
    }
}
