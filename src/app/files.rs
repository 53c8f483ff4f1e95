//! Files coming in: dropped, chosen, pasted, or the sample.

use evenhand_planner::{Mode, Source};
use evenhand_tables::{Fault, MOST_FILE_BYTES};
use js_sys::ArrayBuffer;
use web_sys::File;

use super::{App, Outcome};
use crate::browser;
use crate::engine::Failure;
use crate::engine::requests::{MakeSample, Open, Opened, Receive, Unpacked};
use crate::state::{Action, Tab};

impl App {
    pub(crate) fn add_files(&self, files: Vec<File>) {
        self.dispatch(Action::Dismiss(None));
        self.enqueue(async |app| {
            // Saved workspaces come first, so that tables dropped with one are added to it.
            let mut files = files;
            files.sort_by_key(|file| !file.name().ends_with(".evenhand"));
            let mut sources = Vec::new();
            let mut outcome = Ok(());
            app.refresh().await?;
            for file in files {
                match app.open_file(&file).await {
                    Ok(Opened::Tables(source)) => sources.push(source),
                    Ok(Opened::Workspace(saved)) => app.take_up(saved).await?,
                    Err(Failure::Refused(fault)) => app.dispatch(Action::Alert(fault.to_string())),
                    Err(crash) => {
                        app.dispatch(Action::Alert(format!("{} could not be read.", file.name())));
                        app.engines.take();
                        app.refresh().await?;
                        outcome = Err(crash);
                    }
                }
            }
            if !sources.is_empty() {
                app.receive(sources).await?;
            }
            outcome
        });
    }

    async fn take_up(&self, saved: Unpacked) -> Outcome {
        self.dispatch(Action::Go(Tab::first_for(&saved.workspace)));
        self.step(Action::Commit(saved.workspace));
        self.refresh().await?;
        Ok(())
    }

    /// Adds files as one drop, which may begin a new day.
    async fn receive(&self, sources: Vec<Source>) -> Outcome {
        let desk = self.desk().await?;
        let (before, mut received) = loop {
            let before = self.workspace();
            let request = Receive {
                workspace: before.clone(),
                sources: sources.clone(),
                real: browser::now(),
            };
            let (received, blobs) = desk.exchange(request, Vec::new()).await?;
            self.hold_all(&received, &blobs);
            // An edit that was made meanwhile must not be lost.
            if self.state().workspace == before {
                break (before, received.workspace);
            }
        };
        if before.sources.is_empty() || before.is_sample() || before.today() != received.today() {
            self.keep_owners_by_default(&mut received);
        }
        self.step(Action::Commit(received));
        self.dispatch(Action::Go(Tab::Data));
        Ok(())
    }

    pub(crate) fn add_pasted(&self, text: &str) {
        let number = self.state().workspace.sources.len() + 1;
        let name = format!("Pasted cells {number}");
        self.add_files(vec![browser::text_file(&name, text)]);
    }

    async fn open_file(&self, file: &File) -> Outcome<Opened> {
        let name = file.name();
        if file.size() > MOST_FILE_BYTES as f64 {
            return Err(Fault::file_too_large(&name).into());
        }
        let Some(bytes) = browser::read(file).await else {
            let fix = "If it is a folder, drop the files in it";
            return Err(Fault::new(&name, "this cannot be read as a file", fix).into());
        };
        self.open_bytes(name, bytes).await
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

    /// The whole of today is planned, whatever the time.
    pub(crate) fn try_sample(&self) {
        self.enqueue(async |app| {
            app.busy("Making up a team", false);
            let today = browser::now().date();
            let desk = app.desk().await?;
            let (names, files) = desk.exchange(MakeSample { today }, Vec::new()).await?;
            let mut sources = Vec::new();
            for (name, bytes) in names.into_iter().zip(files) {
                if let Opened::Tables(source) = app.open_bytes(name, bytes).await? {
                    sources.push(source);
                }
            }
            let mut workspace = app.workspace().cleared();
            app.begin_day(&mut workspace, today);
            workspace.add_sample(sources);
            app.commit_and_plan(workspace, Mode::Plan).await
        });
    }
}
