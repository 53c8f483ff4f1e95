//! Things going out: downloads, print and the clipboard.

use evenhand_tables::{Fault, Moment};
use gloo_timers::future::TimeoutFuture;
use js_sys::ArrayBuffer;

use super::{App, Outcome};
use crate::browser;
use crate::engine::{Export, Request, TextTable};
use crate::state::{Action, Dialog};

const MOST_PRINTED_ROWS: usize = 20_000;

impl App {
    pub(super) async fn exported(&self, export: Export) -> Outcome<ArrayBuffer> {
        Ok(self
            .engine(0)
            .await?
            .exchange::<()>(Request::Export(export), Vec::new())
            .await?
            .1
            .remove(0))
    }

    fn dated(&self, what: &str, ending: &str) -> String {
        format!(
            "evenhand-{what}-{}.{ending}",
            Moment::on(self.state().workspace.edits.today)
        )
    }

    pub(crate) fn download(&self, export: Export) {
        let name = match export {
            Export::Csv => self.dated("plan", "csv"),
            Export::Json => self.dated("plan", "json"),
            Export::Workbook => self.dated("plan", "xlsx"),
            Export::Programme => self.dated("day", "lp"),
            Export::Forecast => self.dated("times", "csv"),
            Export::Evidence => self.dated("backtest", "csv"),
            Export::Template(role) => format!("{}-template.csv", role.name()),
            Export::Templates => "templates.xlsx".into(),
        };
        self.errand(async move |app| {
            app.busy(format!("Writing {name}"), false);
            app.hand_over(
                name,
                &app.exported(export).await?,
                !matches!(export, Export::Workbook | Export::Templates),
            );
            Ok(())
        });
    }

    pub(crate) fn save(&self) {
        self.errand(async |app| {
            app.busy("Saving the workspace", false);
            let (workspace, mut blobs) = (app.workspace(), Vec::new());
            for id in workspace.blobs() {
                blobs.push(app.bytes_of(id).await?);
            }
            let ((), file) = app
                .engine(0)
                .await?
                .exchange(Request::Save(workspace), blobs)
                .await?;
            app.hand_over(app.dated("workspace", "evenhand"), &file[0], false);
            Ok(())
        });
    }

    /// A frame cannot tell whether its download was allowed, so there the text is offered as well.
    fn hand_over(&self, name: String, bytes: &ArrayBuffer, is_text: bool) {
        let in_doubt = browser::download(&name, bytes).is_err() || browser::parent().is_some();
        match (in_doubt, is_text) {
            (true, true) => self.dispatch(Action::Dialog(Some(Dialog::Copy {
                title: format!("If {name} did not download"),
                text: browser::text_of(bytes),
            }))),
            (true, false) => self.toast(format!(
                "If {name} did not download, this portal forbids downloads. A CSV can be copied instead."
            )),
            (false, _) => self.toast(format!("Downloaded {name}")),
        }
    }

    async fn queues(&self, person: Option<String>) -> Outcome<Vec<TextTable>> {
        self.engine(0).await?.ask(Request::Queues(person)).await
    }

    pub(crate) fn copy_list(&self, person: String) {
        self.errand(async |app| {
            let Some(TextTable {
                name,
                tab_separated: text,
                ..
            }) = app.queues(Some(person)).await?.pop()
            else {
                return Ok(());
            };
            if browser::copy(&text).await {
                app.toast(format!("Copied {name}'s list"));
            } else {
                app.dispatch(Action::Dialog(Some(Dialog::Copy {
                    title: format!("{name}'s list"),
                    text,
                })));
            }
            Ok(())
        });
    }

    /// A page for each person, or for one.
    pub(crate) fn print(&self, person: Option<String>) {
        let tasks = self
            .state()
            .snapshot
            .report
            .as_ref()
            .map_or(0, |report| report.assigned);
        self.errand(async move |app| {
            if person.is_none() && tasks > MOST_PRINTED_ROWS {
                return Err(Fault::new(
                    "",
                    "There are too many tasks to print at once",
                    "Print one person's list, or download the workbook",
                )
                .into());
            }
            app.dispatch(Action::Print(app.queues(person).await?));
            // The pages must be drawn first.
            TimeoutFuture::new(50).await;
            if browser::window().print().is_err() || browser::parent().is_some() {
                app.toast("If nothing is printed, this portal forbids it. Each list can be copied instead.".into());
            }
            Ok(())
        });
    }
}
