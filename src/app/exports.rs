//! Files going out.

use js_sys::ArrayBuffer;

use super::{App, Outcome};
use crate::browser;
use crate::engine::Export;
use crate::engine::requests::Save;
use crate::state::{Action, Dialog};

impl App {
    pub(super) async fn exported(&self, export: Export) -> Outcome<ArrayBuffer> {
        let ((), mut files) = self.desk().await?.exchange(export, Vec::new()).await?;
        Ok(files.remove(0))
    }

    fn dated(&self, what: &str, ending: &str) -> String {
        let today = self.state().workspace.today();
        format!("evenhand-{what}-{today}.{ending}")
    }

    pub(crate) fn download(&self, export: Export) {
        let name = match export {
            Export::Csv => self.dated("plan", "csv"),
            Export::Changes => self.dated("changes", "csv"),
            Export::Json => self.dated("plan", "json"),
            Export::Workbook => self.dated("plan", "xlsx"),
            Export::Programme => self.dated("day", "lp"),
            Export::Forecast => self.dated("times", "csv"),
            Export::Evidence => self.dated("backtest", "csv"),
            Export::Template(role) => format!("{}-template.csv", role.name()),
            Export::Templates => "templates.xlsx".into(),
        };
        let is_text = !matches!(export, Export::Workbook | Export::Templates);
        self.enqueue(async move |app| {
            app.busy(format!("Writing {name}"), false);
            app.hand_over(name, &app.exported(export).await?, is_text);
            Ok(())
        });
    }

    pub(crate) fn save(&self) {
        self.enqueue(async |app| {
            app.busy("Saving the workspace", false);
            let workspace = app.workspace();
            let mut blobs = Vec::new();
            for id in workspace.blobs() {
                blobs.push(app.bytes_of(id).await?);
            }
            let ((), files) = app.desk().await?.exchange(Save(workspace), blobs).await?;
            app.hand_over(app.dated("workspace", "evenhand"), &files[0], false);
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
}
