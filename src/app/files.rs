//! Files coming in: dropped, chosen, pasted, or the sample.

use evenhand_planner::{Mode, SheetUse, Workspace};
use evenhand_tables::{Fault, MOST_FILE_BYTES};
use js_sys::ArrayBuffer;
use web_sys::File;

use super::{App, Outcome};
use crate::browser;
use crate::engine::Failure;
use crate::engine::requests::{MakeSample, Open, Opened, Unpacked};
use crate::state::{Action, Tab};

impl App {
    pub(crate) fn add_files(&self, files: Vec<File>) {
        self.dispatch(Action::Dismiss(None));
        self.enqueue(async |app| {
            let mut opened = Vec::new();
            let mut outcome = Ok(());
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
                let tab = match last {
                    Opened::Workspace(saved) => Tab::first_for(&saved.workspace),
                    Opened::Tables(_) => Tab::Data,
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
                Opened::Workspace(saved) => workspace = *saved.workspace,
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
        let mut workspace = self.workspace();
        let snapshot = self.state().snapshot.clone();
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
        let request = Open {
            workspace: self.workspace(),
            name,
        };
        let (opened, blobs) = self.desk().await?.exchange(request, vec![bytes]).await?;
        match &opened {
            Opened::Tables(source) => self.hold(&source.id, copy),
            Opened::Workspace(saved) => self.hold_all(saved, &blobs),
        }
        Ok(opened)
    }

    pub(super) fn hold_all(&self, unpacked: &Unpacked, blobs: &[ArrayBuffer]) {
        for (id, bytes) in unpacked.ids.iter().zip(blobs) {
            self.hold(id, browser::blob(bytes));
        }
    }

    pub(crate) fn try_sample(&self) {
        self.enqueue(async |app| {
            app.busy("Making up a team", false);
            let today = browser::now().date().days();
            let mut workspace = app.workspace().cleared();
            workspace.start_day(today);
            let desk = app.desk().await?;
            let (names, files) = desk.exchange(MakeSample { today }, Vec::new()).await?;
            let mut opened = Vec::new();
            for (name, bytes) in names.into_iter().zip(files) {
                opened.push(app.open_bytes(name, bytes).await?);
            }
            app.commit_files(workspace, opened);
            app.plan(Mode::Plan);
            Ok(())
        });
    }
}
