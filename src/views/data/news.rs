//! What came of the latest drop, and whether its tasks add to today's or replace them.

use evenhand_planner::{Intent, TaskNews};
use yew::prelude::*;

use crate::app::App;
use crate::state::State;
use crate::widgets::{banner, button, group};

pub(super) fn view(app: &App, state: &State) -> Html {
    let news = &state.snapshot.news;
    let mut banners = Vec::new();
    if let Some(news) = &news.tasks {
        banners.push(tasks(app, news));
    }
    if let Some(news) = &news.history {
        banners.push(banner("info", news, Vec::new()));
    }
    group("stack news", banners)
}

fn tasks(app: &App, news: &TaskNews) -> Html {
    let drop = news.drop;
    let choice = |class, text, intent| {
        let decide = app.on(move |app, _| app.edit(|workspace| workspace.decide(drop, intent)));
        button(class, text, decide)
    };
    let text = news.to_string();
    match news.intent {
        None => {
            let add = choice("", "Add to today's tasks", Intent::Add);
            let replace = choice("", "Replace", Intent::Replace);
            banner("warning", text, vec![add, replace])
        }
        Some(Intent::Add) => banner(
            "info",
            text,
            vec![choice("quiet", "Replace instead", Intent::Replace)],
        ),
        Some(_) => banner(
            "info",
            text,
            vec![choice("quiet", "Add instead", Intent::Add)],
        ),
    }
}
