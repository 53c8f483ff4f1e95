//! The allocation table. Only the rows in view exist: the table stays put while a tall spacer scrolls behind it.

use evenhand_planner::{Query, Show, SortBy, TaskRow, Window, count_of};
use evenhand_tables::{Status, show_clock, show_duration};
use web_sys::{Element, HtmlInputElement};
use yew::prelude::*;

use super::why::status_menu;
use crate::app::App;
use crate::studies::Rows;
use crate::widgets::{card, element, named_button, note, select};
use crate::words::percent;

const ROWS: usize = 14;
const ROW_PIXELS: usize = 36;
/// Browsers cannot scroll much further.
const MOST_PIXELS: usize = 8_000_000;

/// Each column's sort, header and class.
const COLUMNS: [(SortBy, &str, &str); 8] = [
    (SortBy::Task, "Task", ""),
    (SortBy::Type, "Type", "minor"),
    (SortBy::Person, "Person", ""),
    (SortBy::Priority, "Priority", "figure least"),
    (SortBy::Due, "Due", "figure least"),
    (SortBy::Start, "Starts", "figure least"),
    (SortBy::Time, "Expected", "figure minor"),
    (SortBy::Risk, "Miss chance", "figure minor"),
];

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub(super) app: App,
    pub(super) revision: u32,
}

pub(super) enum Message {
    Ask(Query),
    Scrolled,
    Fetched(Option<Window>),
}

#[derive(Default)]
pub(super) struct TaskTable {
    query: Query,
    window: Window,
    scroller: NodeRef,
    /// One fetch at a time. `stale` says that another is wanted after it.
    fetching: bool,
    stale: bool,
}

impl TaskTable {
    fn fetch(&mut self, context: &Context<Self>) {
        self.stale = std::mem::replace(&mut self.fetching, true);
        if self.stale {
            return;
        }
        let scrolled = |scroller: Element| {
            f64::from(scroller.scroll_top())
                / f64::from((scroller.scroll_height() - scroller.client_height()).max(1))
        };
        let first = (self.scroller.cast().map_or(0.0, scrolled)
            * self.window.total.saturating_sub(ROWS) as f64)
            .round() as usize;
        let (app, request) = (
            context.props().app.clone(),
            Rows {
                query: self.query.clone(),
                first,
                count: ROWS,
            },
        );
        context
            .link()
            .send_future(async move { Message::Fetched(app.peek(request).await) });
    }

    fn on<E: 'static>(
        &self,
        context: &Context<Self>,
        change: impl Fn(&mut Query, E) + 'static,
    ) -> Callback<E> {
        let query = self.query.clone();
        context.link().callback(move |event| {
            let mut query = query.clone();
            change(&mut query, event);
            Message::Ask(query)
        })
    }

    fn filters(&self, context: &Context<Self>) -> Vec<Html> {
        let snapshot = context.props().app.state().snapshot.clone();
        let any = |all: &str, names: Vec<&String>| {
            [(None, all.to_owned())]
                .into_iter()
                .chain(
                    names
                        .into_iter()
                        .map(|name| (Some(name.clone()), name.clone())),
                )
                .collect()
        };
        let people = any(
            "Everyone",
            snapshot
                .roster
                .people
                .iter()
                .map(|person| &person.name)
                .collect(),
        );
        let types = any(
            "All types",
            snapshot
                .roster
                .types
                .iter()
                .map(|kind| &kind.name)
                .collect(),
        );
        let shows = [
            (Show::All, "All tasks"),
            (Show::LikelyToMiss, "Likely to miss"),
            (Show::Late, "May be late"),
            (Show::LeftOver, "Left over"),
            (Show::Pinned, "Pinned"),
            (Show::NotDone, "Not done"),
        ];
        let oninput = self.on(context, |query, event: InputEvent| {
            query.text = event.target_unchecked_into::<HtmlInputElement>().value()
        });
        vec![
            html! { <input type="search" aria-label="Search tasks" placeholder="Search" value={self.query.text.clone()} {oninput} /> },
            select(
                "Filter by person",
                people,
                &self.query.person,
                self.on(context, |query, person| query.person = person),
            ),
            select(
                "Filter by type",
                types,
                &self.query.kind,
                self.on(context, |query, kind| query.kind = kind),
            ),
            select(
                "Filter by risk or state",
                shows.map(|(show, name)| (show, name.to_owned())).into(),
                &self.query.show,
                self.on(context, |query, show| query.show = show),
            ),
        ]
    }

    fn header(
        &self,
        context: &Context<Self>,
        (sort_by, name, class): (SortBy, &str, &'static str),
    ) -> Html {
        let order = (self.query.sort_by == sort_by).then_some(if self.query.descending {
            "descending"
        } else {
            "ascending"
        });
        let sort = self.on(context, move |query, _| {
            (query.descending, query.sort_by) =
                (query.sort_by == sort_by && !query.descending, sort_by)
        });
        html! { <th scope="col" {class} aria-sort={order}>{named_button("sort", name, None, true, sort)}</th> }
    }
}

fn row(app: &App, place: usize, task: &TaskRow) -> Html {
    let key = task.key.clone();
    let open = named_button(
        "link",
        &task.task,
        Some(format!("{}: explain or move", task.task)),
        true,
        app.on(move |app, _| app.explain(key.clone())),
    );
    let person = match &task.person {
        Some(name) if task.pinned => [name.into(), element("span", "tag", "pinned")]
            .into_iter()
            .collect(),
        Some(name) => name.into(),
        None if task.status == Status::Done => Html::default(),
        None => element("span", "tag warning", "left over"),
    };
    let texts = [
        task.priority.map(|priority| priority.to_string()),
        task.due.as_ref().map(|due| {
            if task.late {
                format!("⚠ late {due}")
            } else {
                due.clone()
            }
        }),
        task.times.map(|(start, _)| show_clock(start)),
        task.time_seconds.map(show_duration),
        task.miss_chance.map(percent),
    ];
    let cells = [open, (&task.kind).into(), person]
        .into_iter()
        .chain(texts.map(|text| text.unwrap_or_default().into()));
    let cells = cells
        .zip(COLUMNS)
        .map(|(cell, (.., class))| element("td", class, cell));
    html! { <tr aria-rowindex={(place + 2).to_string()}>{cells.collect::<Html>()}<td class="status">{status_menu(app, task)}</td></tr> }
}

impl Component for TaskTable {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let mut table = Self::default();
        table.fetch(context);
        table
    }

    fn changed(&mut self, context: &Context<Self>, _: &Props) -> bool {
        self.fetch(context);
        false
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let redraw = !matches!(message, Message::Scrolled);
        match message {
            Message::Ask(query) => {
                self.query = query;
                self.scroller
                    .cast::<Element>()
                    .iter()
                    .for_each(|scroller| scroller.set_scroll_top(0));
            }
            Message::Scrolled => {}
            Message::Fetched(window) => {
                self.window = window.unwrap_or_default();
                self.fetching = false;
                if !self.stale {
                    return true;
                }
            }
        }
        self.fetch(context);
        redraw
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let Window {
            total, first, rows, ..
        } = &self.window;
        let spacer = (total.saturating_sub(ROWS) * ROW_PIXELS).min(MOST_PIXELS);
        let body = html! {
            <>
                <div ref={self.scroller.clone()} class="tasks" role="group" aria-label="Allocation" tabindex="0" onscroll={context.link().callback(|_| Message::Scrolled)}>
                    <table aria-rowcount={(total + 1).to_string()}>
                        <thead><tr aria-rowindex="1">{COLUMNS.into_iter().map(|column| self.header(context, column)).collect::<Html>()}<th scope="col" class="status">{"Status"}</th></tr></thead>
                        <tbody>{(*first..).zip(rows).map(|(place, task)| row(&context.props().app, place, task)).collect::<Html>()}</tbody>
                    </table>
                    <svg width="1" height={spacer.to_string()} aria-hidden="true" />
                </div>
                if *total == 0 { {note("No task matches.")} }
            </>
        };
        card(
            "Tasks",
            &format!(
                "{}. Choose one to see why it went where it did, or to move it.",
                count_of(*total, "task", "tasks")
            ),
            self.filters(context),
            body,
        )
    }
}
