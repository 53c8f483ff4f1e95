//! Starts the engines, and keeps the desk and the views up to the workspace.

use std::rc::Rc;

use evenhand_planner::{BlobId, Workspace};
use evenhand_tables::Fault;
use js_sys::ArrayBuffer;

use super::{App, Outcome};
use crate::browser;
use crate::engine::requests::{DescribePace, FindMissing, Restore, Update};
use crate::engine::{Engine, Failure, Request};
use crate::state::{Action, Dialog};

impl App {
    /// The engine that holds the desk.
    pub(crate) async fn desk(&self) -> Outcome<Rc<Engine>> {
        self.engine(0).await
    }

    /// The engine for a thread of the search, started if need be.
    pub(crate) async fn engine(&self, thread: usize) -> Outcome<Rc<Engine>> {
        while self.engines.borrow().len() <= thread {
            let app = self.clone();
            let progress = move |share| app.dispatch(Action::Progress(share));
            let engine = Engine::start(&self.spawn_worker, progress).await;
            if self.engines.borrow().is_empty() {
                self.shown.take();
            }
            self.engines.borrow_mut().push(engine.into());
        }
        let engine = self.engines.borrow()[thread].clone();
        if engine.has_crashed() {
            return Err(Failure::Crashed);
        }
        Ok(engine)
    }

    /// Asks something quick of the desk without waiting in the queue. There is no reply while it is restarting.
    pub(crate) async fn peek<R: Request>(&self, request: R) -> Option<R::Reply> {
        let desk = self.engines.borrow().first().cloned()?;
        let reply = desk.ask(request).await;
        if desk.has_crashed() {
            self.refresh_soon();
        }
        reply.ok()
    }

    pub(crate) fn hold(&self, id: &BlobId, bytes: web_sys::Blob) {
        let id = id.as_str().to_owned();
        self.blobs.borrow_mut().insert(id, bytes);
    }

    pub(super) async fn bytes_of(&self, id: &BlobId) -> Outcome<ArrayBuffer> {
        let lost = || {
            let problem = "A file that was kept in this browser can no longer be read";
            Fault::new("", problem, "Drop it again")
        };
        let blob = self.blobs.borrow().get(id.as_str()).cloned();
        let bytes = browser::read(&blob.ok_or_else(lost)?).await;
        Ok(bytes.ok_or_else(lost)?)
    }

    pub(super) fn refresh_soon(&self) {
        self.enqueue(async |app| {
            app.refresh().await?;
            Ok(())
        });
    }

    /// Brings the desk and the views up to the workspace, and returns that. The user may have changed it again since.
    pub(crate) async fn refresh(&self) -> Outcome<Workspace> {
        let desk = self.desk().await?;
        let mut workspace = self.workspace();
        if self.shown.borrow().as_ref() == Some(&workspace) {
            return Ok(workspace);
        }
        for id in desk.ask(FindMissing(workspace.clone())).await? {
            self.busy("Opening your workspace", false);
            match self.restore(&workspace, &id).await {
                // The rest is worth more than a workspace that will not open.
                Err(Failure::Refused(fault)) => {
                    let name = workspace.lose(&id).unwrap_or_else(|| "The plan".into());
                    self.dispatch(Action::Commit(workspace.clone().into()));
                    self.dispatch(Action::Alert(format!(
                        "{name} could not be restored, but everything else was. {fault}"
                    )));
                }
                other => other?,
            }
        }
        let snapshot = desk.ask(Update(workspace.clone())).await?;
        self.shown.replace(Some(workspace.clone()));
        self.dispatch(Action::Show(snapshot.into()));
        self.refresh_studies().await?;
        Ok(workspace)
    }

    async fn restore(&self, workspace: &Workspace, id: &BlobId) -> Outcome {
        let request = Restore {
            workspace: workspace.clone(),
            id: id.clone(),
        };
        let bytes = self.bytes_of(id).await?;
        self.desk().await?.exchange(request, vec![bytes]).await?;
        Ok(())
    }

    pub(crate) fn show_pace(&self, person: String, kind: String) {
        self.enqueue(async |app| {
            let pace = app.desk().await?.ask(DescribePace { person, kind }).await?;
            app.dispatch(Action::Dialog(pace.map(Dialog::Pace)));
            Ok(())
        });
    }
}
