//! Each person's list, to print or copy.

use evenhand_tables::{Cell, Fault, Page, to_csv};
use gloo_timers::future::TimeoutFuture;
use serde::{Deserialize, Serialize};

use crate::app::App;
use crate::browser;
use crate::engine::{Call, Request, handlers};
use crate::state::{Action, Dialog};

handlers![Lists];

const MOST_PRINTED_ROWS: usize = 20_000;
const MILLIS_TO_DRAW: u32 = 50;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct TextTable {
    pub(crate) name: String,
    pub(crate) headers: Vec<String>,
    pub(crate) rows: Vec<Vec<String>>,
    /// For pasting into a message or a spreadsheet.
    pub(crate) tab_separated: String,
}

/// For each person, or for one.
#[derive(Serialize, Deserialize)]
struct Lists(Option<String>);

impl Request for Lists {
    type Reply = Vec<TextTable>;

    fn answer(self, call: &mut Call) -> Result<Vec<TextTable>, Fault> {
        let pages = call.desk.queue_pages(self.0.as_deref());
        Ok(pages.into_iter().map(text_table).collect())
    }
}

fn text_table(page: Page) -> TextTable {
    let text = |cell| match cell {
        Cell::Text(text) => text,
        Cell::Number(number) => number.to_string(),
    };
    let texts = |row: Vec<Cell>| row.into_iter().map(text).collect();
    TextTable {
        tab_separated: to_csv(&page, b'\t'),
        rows: page.rows.into_iter().map(texts).collect(),
        name: page.name,
        headers: page.headers,
    }
}

impl App {
    pub(crate) fn copy_list(&self, person: String) {
        self.enqueue(async |app| {
            let Some(list) = app.desk().await?.ask(Lists(Some(person))).await?.pop() else {
                return Ok(());
            };
            if browser::copy(&list.tab_separated).await {
                app.toast(format!("Copied {}'s list", list.name));
            } else {
                app.dispatch(Action::Dialog(Some(Dialog::Copy {
                    title: format!("{}'s list", list.name),
                    text: list.tab_separated,
                })));
            }
            Ok(())
        });
    }

    /// A page for each person, or for one.
    pub(crate) fn print(&self, person: Option<String>) {
        let snapshot = self.state().snapshot.clone();
        self.enqueue(async move |app| {
            let tasks = snapshot.report.as_ref().map_or(0, |report| report.assigned);
            if person.is_none() && tasks > MOST_PRINTED_ROWS {
                let fix = "Print one person's list, or download the workbook";
                return Err(Fault::new("", "There are too many tasks to print at once", fix).into());
            }
            let lists = app.desk().await?.ask(Lists(person)).await?;
            app.study(|studies| studies.printing = lists);
            TimeoutFuture::new(MILLIS_TO_DRAW).await;
            if gloo_utils::window().print().is_err() || browser::parent().is_some() {
                app.toast("If nothing is printed, this portal forbids it. Each list can be copied instead.".into());
            }
            Ok(())
        });
    }
}
