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
            let (mut opened, mut outcome) = (Vec::new(), Ok(()));
            for file in files {
                match app.open_file(&file).await {
                    Ok(one) => opened.push(one),
                    Err(Failure::Refused(fault)) => app.dispatch(Action::Alert(fault.to_string())),
                    Err(crash) => {
                        app.dispatch(Action::Alert(format!("{} could not be read.", file.name())));
                        outcome = Err(crash);
                    }
                }
            }
            if let Some(last) = opened.last() {
                let tab = if matches!(last, Opened::Workspace(saved, _) if saved.has_plan()) {
                    Tab::Plan
                } else {
                    Tab::Data
                };
                // Onto the workspace as it is now, which may have been edited while the files were read.
                app.commit_files(app.without_replaced_files(), opened);
                app.dispatch(Action::Go(tab));
            }
            outcome
        });
    }

    fn commit_files(&self, mut workspace: Workspace, opened: Vec<Opened>) {
        for one in opened {
            match one {
                Opened::Tables(source) => workspace.add(source),
                Opened::Workspace(saved, _) => workspace = *saved,
            }
        }
        self.step(Action::Commit(workspace.into()));
    }

    pub(crate) fn add_pasted(&self, text: &str) {
        let number = self.state().workspace.sources.len() + 1;
        self.add_files(vec![browser::text_file(
            &format!("Pasted cells {number}"),
            text,
        )]);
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

    async fn open_file(&self, file: &File) -> Outcome<Opened> {
        if file.size() > MOST_FILE_BYTES as f64 {
            return Err(Fault::file_too_large(&file.name()).into());
        }
        let unreadable = || {
            Fault::new(
                &file.name(),
                "this cannot be read as a file",
                "If it is a folder, drop the files in it",
            )
        };
        self.open_bytes(
            file.name(),
            browser::read(file).await.ok_or_else(unreadable)?,
        )
        .await
    }

    async fn open_bytes(&self, name: String, bytes: ArrayBuffer) -> Outcome<Opened> {
        self.busy(format!("Reading {name}"), false);
        // A copy, because the file on disk may change.
        let copy = browser::blob(&bytes);
        let (opened, parcels) = self
            .engine(0)
            .await?
            .exchange(
                Request::Open {
                    workspace: self.workspace(),
                    name,
                },
                vec![bytes],
            )
            .await?;
        match &opened {
            Opened::Tables(source) => self.hold(&source.id, copy),
            Opened::Workspace(_, ids) => self.hold_all(ids, &parcels),
        }
        Ok(opened)
    }

    fn hold_all(&self, ids: &[BlobId], parcels: &[ArrayBuffer]) {
        ids.iter()
            .zip(parcels)
            .for_each(|(id, bytes)| self.hold(id, browser::blob(bytes)));
    }

    pub(crate) fn try_sample(&self) {
        self.errand(async |app| {
            app.busy("Making up a team", false);
            let mut workspace = app.workspace().cleared();
            workspace.start_day(browser::today());
            let request = Request::Sample {
                today: workspace.edits.today,
            };
            let (names, files): (Vec<String>, _) =
                app.engine(0).await?.exchange(request, Vec::new()).await?;
            let mut opened = Vec::new();
            for (name, bytes) in names.into_iter().zip(files) {
                opened.push(app.open_bytes(name, bytes).await?);
            }
            app.commit_files(workspace, opened);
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
            let notices: js_sys::Array = snapshot
                .roster
                .notices
                .iter()
                .map(|notice| js_sys::JsString::from(notice.text.as_str()))
                .collect();
            app.portal.iter().for_each(|portal| {
                portal.send("loaded", &answer_to, &[("notices", notices.clone().into())])
            });
            Ok(())
        };
        self.enqueue((Some(asker), Box::pin(work)));
    }
}
