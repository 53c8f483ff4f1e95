//! Files coming in: dropped, chosen, pasted, the sample, or from a portal.

use evenhand_planner::{BlobId, Mode, Order, SheetUse, Workspace};
use evenhand_tables::{Fault, MOST_FILE_BYTES};
use js_sys::ArrayBuffer;
use web_sys::File;

use super::{App, Outcome};
use crate::browser;
use crate::engine::{Failure, Opened, Request};
use crate::portal::Asker;
use crate::state::{Action, Tab};

impl App {
    pub(crate) fn add_files(&self, files: Vec<File>) {
        self.dispatch(Action::Dismiss(None));
        self.errand(async |app| {
            let mut workspace = app.without_replaced_files();
            let (mut added, mut outcome) = (false, Ok(()));
            for file in files {
                match app.add_file(&mut workspace, &file).await {
                    Ok(()) => added = true,
                    Err(Failure::Refused(fault)) => app.dispatch(Action::Alert(fault.to_string())),
                    Err(crash) => {
                        app.dispatch(Action::Alert(format!("{} could not be read.", file.name())));
                        outcome = Err(crash);
                    }
                }
            }
            if added {
                let tab = if workspace.has_plan() && app.state().is_empty() { Tab::Plan } else { Tab::Data };
                app.step(Action::Commit(workspace.into()));
                app.dispatch(Action::Go(tab));
            }
            outcome
        });
    }

    pub(crate) fn add_pasted(&self, text: &str) {
        let number = self.state().workspace.sources.len() + 1;
        self.add_files(vec![browser::text_file(&format!("Pasted cells {number}"), text)]);
    }

    /// A replaced file stays until the next drop, in case its role was guessed wrong. Otherwise they would pile up.
    fn without_replaced_files(&self) -> Workspace {
        let (mut workspace, snapshot) = (self.workspace(), self.state().snapshot.clone());
        for (index, source) in snapshot.sources.iter().enumerate() {
            if snapshot
                .sheets
                .iter()
                .filter(|sheet| sheet.source == index)
                .all(|sheet| sheet.using == SheetUse::Replaced)
            {
                workspace.sources.retain(|other| other != source);
            }
        }
        workspace
    }

    async fn add_file(&self, workspace: &mut Workspace, file: &File) -> Outcome {
        if file.size() > MOST_FILE_BYTES as f64 {
            return Err(Fault::file_too_large(&file.name()).into());
        }
        let unreadable =
            || Fault::new(&file.name(), "this cannot be read as a file", "If it is a folder, drop the files in it");
        self.add_bytes(workspace, file.name(), browser::read(file).await.ok_or_else(unreadable)?).await
    }

    async fn add_bytes(&self, workspace: &mut Workspace, name: String, bytes: ArrayBuffer) -> Outcome {
        self.busy(format!("Reading {name}"), false);
        // A copy, because the file on disk may change.
        let copy = browser::blob(&bytes);
        match self.engine(0).await?.exchange(Request::Open { workspace: workspace.clone(), name }, vec![bytes]).await? {
            (Opened::Tables(source), _) => {
                self.hold(&source.id, copy);
                workspace.add(source);
            }
            (Opened::Workspace(saved, ids), parcels) => {
                self.hold_all(&ids, &parcels);
                *workspace = *saved;
            }
        }
        Ok(())
    }

    fn hold_all(&self, ids: &[BlobId], parcels: &[ArrayBuffer]) {
        ids.iter().zip(parcels).for_each(|(id, bytes)| self.hold(id, browser::blob(bytes)));
    }

    pub(crate) fn try_sample(&self) {
        self.errand(async |app| {
            app.busy("Making up a team", false);
            let mut workspace = app.workspace().cleared();
            workspace.start_day(browser::today());
            let request = Request::Sample { today: workspace.edits.today };
            let (names, files): (Vec<String>, _) = app.engine(0).await?.exchange(request, Vec::new()).await?;
            for (name, bytes) in names.into_iter().zip(files) {
                app.add_bytes(&mut workspace, name, bytes).await?;
            }
            app.step(Action::Commit(workspace.into()));
            app.plan(Mode::Plan);
            Ok(())
        });
    }

    pub(crate) fn take_order(&self, order: Order, asker: Asker) {
        let (app, answer_to) = (self.clone(), asker.clone());
        let work = async move {
            app.busy("Reading the portal's tables", false);
            let request = Request::Order(app.workspace(), order);
            let ((workspace, ids), tables): ((Box<Workspace>, Vec<BlobId>), _) =
                app.engine(0).await?.exchange(request, Vec::new()).await?;
            app.hold_all(&ids, &tables);
            app.dispatch(Action::Dismiss(None));
            app.step(Action::Commit(workspace));
            app.refresh().await?;
            let snapshot = app.state().snapshot.clone();
            snapshot.obstacle.clone().map_or(Ok(()), Err)?;
            let notices: js_sys::Array =
                snapshot.roster.notices.iter().map(|notice| js_sys::JsString::from(notice.text.as_str())).collect();
            app.portal
                .iter()
                .for_each(|portal| portal.send("loaded", &answer_to, &[("notices", notices.clone().into())]));
            Ok(())
        };
        self.enqueue((Some(asker), Box::pin(work)));
    }
}
