//! What is handed out: each person's list, the team's timeline, and a page for a manager.

use evenhand_planner::{Query, Show, SortBy, TaskRow};
use evenhand_tables::{Fault, to_csv};
use gloo_timers::future::TimeoutFuture;
use serde::{Deserialize, Serialize};

use super::Rows;
use crate::app::{App, Outcome};
use crate::browser;
use crate::engine::{Call, Export, Request, handlers};
use crate::state::{Action, Dialog};

handlers![ListAsText];

const MOST_PRINTED_ROWS: usize = 20_000;
const MILLIS_TO_DRAW: u32 = 50;

/// What goes on paper in place of the screen.
pub(crate) enum Printing {
    Lists(Vec<PersonList>),
    Timeline,
    /// The advice and the outlook.
    Brief,
}

pub(crate) struct PersonList {
    /// Their place in the snapshot's timeline.
    pub(crate) row: usize,
    /// In working order.
    pub(crate) tasks: Vec<TaskRow>,
}

/// One person's list, for pasting into a message or a spreadsheet.
#[derive(Serialize, Deserialize)]
struct ListAsText(String);

impl Request for ListAsText {
    type Reply = Option<String>;

    fn answer(self, call: &mut Call) -> Result<Self::Reply, Fault> {
        let page = call.desk.queue_pages(Some(&self.0)).pop();
        Ok(page.map(|page| to_csv(&page, b'\t')))
    }
}

impl App {
    pub(crate) fn copy_list(&self, person: String) {
        self.enqueue(async |app| {
            let title = format!("{person}'s list");
            let Some(text) = app.desk().await?.ask(ListAsText(person)).await? else {
                return Ok(());
            };
            if browser::copy(&text).await {
                app.toast(format!("Copied {title}"));
            } else {
                app.dispatch(Action::Dialog(Some(Dialog::Copy { title, text })));
            }
            Ok(())
        });
    }

    /// A page for each person, or for one.
    pub(crate) fn print_lists(&self, only: Option<String>) {
        self.enqueue(async move |app| {
            let snapshot = app.state().snapshot.clone();
            let desk = app.desk().await?;
            let mut lists = Vec::new();
            let mut printed_rows = 0;
            for (row, own) in snapshot.plan.timeline.iter().enumerate() {
                if own.tasks == 0 || only.as_ref().is_some_and(|name| *name != own.person) {
                    continue;
                }
                printed_rows += own.tasks;
                if printed_rows > MOST_PRINTED_ROWS {
                    let problem = "There are too many tasks to print at once";
                    let fix = "Print one person's list, or download the workbook";
                    return Err(Fault::new("", problem, fix).into());
                }
                let rows = Rows {
                    query: queue_of(&own.person),
                    first: 0,
                    count: own.tasks,
                };
                let tasks = desk.ask(rows).await?.rows;
                lists.push(PersonList { row, tasks });
            }
            app.print(Printing::Lists(lists)).await;
            Ok(())
        });
    }

    pub(crate) fn print_timeline(&self) {
        self.enqueue(async |app| {
            app.print(Printing::Timeline).await;
            Ok(())
        });
    }

    pub(crate) fn print_brief(&self) {
        self.enqueue(async |app| {
            if app.complete_brief().await? {
                app.print(Printing::Brief).await;
            }
            Ok(())
        });
    }

    /// The workbook, with the advice and the outlook in it.
    pub(crate) fn download_brief(&self) {
        self.enqueue(async |app| {
            if app.complete_brief().await? {
                app.download(Export::Workbook);
            }
            Ok(())
        });
    }

    /// Works out whichever of the advice and the outlook is missing or stale. False if the lead stopped that.
    async fn complete_brief(&self) -> Outcome<bool> {
        self.refresh().await?;
        if !self.state().advice().is_some_and(|advice| advice.complete) {
            self.work_out_advice(None).await?;
        }
        if self.state().outlook().is_none() && !self.is_stopping() {
            self.show_outlook().await?;
        }
        Ok(!self.is_stopping())
    }

    async fn print(&self, printing: Printing) {
        self.study(|studies| studies.printing = Some(printing));
        TimeoutFuture::new(MILLIS_TO_DRAW).await;
        if gloo_utils::window().print().is_err() || browser::parent().is_some() {
            let way_out =
                "If nothing is printed, this portal forbids it. Each list can be copied instead.";
            self.toast(way_out.into());
        }
    }
}

/// Asks for a person's tasks of today, in working order.
fn queue_of(person: &str) -> Query {
    let mut query = Query::default();
    query.person = Some(person.to_owned());
    query.show = Show::Planned;
    query.sort_by = SortBy::Start;
    query
}
