//! One page of tasks. Only that page is fetched from the worker, so a day of any size costs the same to show.

use evenhand_clock::Date;
use evenhand_planner::{Query, SortBy, TaskRow, Window};
use evenhand_tables::show_count;
use yew::prelude::*;

use super::task_cells::{due, holder, owner_remark, status_menu, type_name, warning};
use super::tasks::change_query;
use crate::app::App;
use crate::studies::Rows;
use crate::views::pieces::with_remark;
use crate::widgets::{element, group, named_button, note};
use crate::words::{self, percent, rough_duration};

const ROWS_A_PAGE: usize = 20;

#[derive(Clone, Copy)]
struct Column {
    sort_by: SortBy,
    header: &'static str,
    class: &'static str,
}

const fn column(sort_by: SortBy, header: &'static str, class: &'static str) -> Column {
    Column {
        sort_by,
        header,
        class,
    }
}

const COLUMNS: [Column; 9] = [
    column(SortBy::Task, "Task", "id"),
    column(SortBy::Type, "Type", ""),
    column(SortBy::Person, "Person", ""),
    column(SortBy::Priority, "Priority", ""),
    column(SortBy::Due, "Due", "whole"),
    column(SortBy::LateChance, "Chance late", "figure"),
    column(SortBy::Start, "Starts", "figure"),
    column(SortBy::Time, "Takes", "figure"),
    column(SortBy::Risk, "Chance over standard", "figure"),
];

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub(super) app: App,
    pub(super) revision: u32,
    pub(super) query: Query,
    pub(super) first: usize,
}

#[derive(Default)]
pub(super) struct TaskTable {
    window: Option<Window>,
    /// One fetch at a time, so that typing in the search box queues up no work.
    is_fetching: bool,
    wants_another: bool,
}

impl TaskTable {
    fn fetch(&mut self, context: &Context<Self>) {
        self.wants_another = self.is_fetching;
        if self.is_fetching {
            return;
        }
        self.is_fetching = true;
        let props = context.props();
        let app = props.app.clone();
        let rows = Rows {
            query: props.query.clone(),
            first: props.first,
            count: ROWS_A_PAGE,
        };
        context
            .link()
            .send_future(async move { app.peek(rows).await });
    }
}

impl Component for TaskTable {
    type Message = Option<Window>;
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

    fn update(&mut self, context: &Context<Self>, window: Option<Window>) -> bool {
        self.window = window;
        self.is_fetching = false;
        if self.wants_another {
            self.fetch(context);
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let Props { app, query, .. } = context.props();
        let Some(window) = &self.window else {
            return Html::default();
        };
        let state = app.state();
        let today = state.workspace.today();
        let report = state.snapshot.report.as_ref();
        let has_deadlines = report.is_some_and(|report| report.deadlines.tasks > 0);
        let is_shown = |column: &Column| match column.sort_by {
            SortBy::Due | SortBy::LateChance => has_deadlines,
            SortBy::Risk => !has_deadlines,
            _ => true,
        };
        let columns: Vec<Column> = COLUMNS.into_iter().filter(is_shown).collect();
        let headers = columns.iter().map(|&column| header(app, query, column));
        let rows = window
            .rows
            .iter()
            .map(|task| row(app, today, &columns, task));
        html! {
            <>
                {pager(app, window)}
                <div class="tasks stacked">
                    <table aria-label="Tasks">
                        <thead><tr>{Html::from_iter(headers)}<th scope="col">{"Status"}</th></tr></thead>
                        <tbody>{Html::from_iter(rows)}</tbody>
                    </table>
                </div>
            </>
        }
    }
}

fn header(app: &App, query: &Query, column: Column) -> Html {
    let order = match query.descending {
        _ if query.sort_by != column.sort_by => None,
        true => Some("descending"),
        false => Some("ascending"),
    };
    let sort = app.on(move |app, _| {
        change_query(app, &|query| {
            query.descending = query.sort_by == column.sort_by && !query.descending;
            query.sort_by = column.sort_by;
        });
    });
    let button = named_button("sort", column.header, None, true, sort);
    html! { <th scope="col" class={column.class} aria-sort={order}>{button}</th> }
}

fn row(app: &App, today: Date, columns: &[Column], task: &TaskRow) -> Html {
    let cell = |column: &Column| {
        let content = cell(app, today, column.sort_by, task);
        html! { <td class={column.class} data-label={column.header}>{content}</td> }
    };
    // With its key, a menu that has the focus never comes to stand for another task.
    let key = format!("{:?}", task.key);
    html! { <tr {key}>{Html::from_iter(columns.iter().map(cell))}<td data-label="Status">{status_menu(app, task)}</td></tr> }
}

fn cell(app: &App, today: Date, column: SortBy, task: &TaskRow) -> Html {
    let text = |text: Option<String>| text.map(Html::from).unwrap_or_default();
    match column {
        SortBy::Task => {
            let key = task.key.clone();
            let name = format!("{}: explain or move", task.task);
            let explain = app.on(move |app, _| app.explain(key.clone()));
            named_button("link", &task.task, Some(name), true, explain)
        }
        SortBy::Type => type_name(&task.kind).into(),
        SortBy::Person => {
            let class = if task.person.is_some() { "" } else { "muted" };
            let mut parts = vec![element("span", class, holder(task))];
            parts.extend(task.pinned.then(|| element("span", "tag", "pinned")));
            with_remark(Html::from_iter(parts), &owner_remark(task))
        }
        SortBy::Priority => text(task.priority_word.clone()),
        SortBy::Due if task.deadline.is_some() => {
            Html::from_iter([due(task, today).into(), warning(task)])
        }
        SortBy::LateChance => text(task.late_chance.map(percent)),
        SortBy::Start => text(task.span.map(|span| span.start.time().to_string())),
        SortBy::Time => text(task.time_seconds.map(rough_duration)),
        SortBy::Risk => text(task.miss_chance.map(percent)),
        _ => Html::default(),
    }
}

fn pager(app: &App, window: &Window) -> Html {
    let total = words::tasks(window.total);
    let about = match window.total {
        0 => "No task matches.".to_owned(),
        _ => format!("{total}. Choose one to see why it went where it did, or to move it."),
    };
    let mut parts = vec![html! { <p class="note" role="status">{about}</p> }];
    if window.total > ROWS_A_PAGE {
        let last = window.total - ROWS_A_PAGE;
        let turn = |sign: &str, name: &str, first: usize| {
            let go = app.on(move |app, _| app.study(|studies| studies.first_row = first));
            named_button(
                "quiet",
                sign,
                Some(name.to_owned()),
                first != window.first,
                go,
            )
        };
        let from = show_count(window.first + 1);
        let to = show_count(window.first + window.rows.len());
        let turns = [
            turn("«", "First page", 0),
            turn(
                "‹",
                "Previous page",
                window.first.saturating_sub(ROWS_A_PAGE),
            ),
            note(&format!("{from} to {to}")),
            turn("›", "Next page", last.min(window.first + ROWS_A_PAGE)),
            turn("»", "Last page", last),
        ];
        parts.push(group("row", turns));
    }
    group("pager", parts)
}
