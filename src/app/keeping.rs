//! Keeps the workspace in the browser, and says so when it cannot.

use std::collections::BTreeSet;

use evenhand_planner::Workspace;
use futures::lock::Mutex;
use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::{BroadcastChannel, MessageEvent};

use super::planning::default_threads;
use super::{App, Outcome};
use crate::browser;
use crate::portal::ReplyTo;
use crate::state::{Action, Keeping, Tab};
use crate::storage::{Contents, OnConflict, Storage, StorageError};

const DENIED: &str =
    "This browser does not let Evenhand keep anything here, so a reload would lose your work.";
const FULL: &str =
    "The browser's storage is full or has failed, so a reload would lose your latest changes.";
const OVERTAKEN: &str =
    "Another tab has changed the kept workspace, so the changes in this tab are not being kept.";
const SECOND_TAB: &str = "Evenhand is open in another tab too. Only the tab that is changed first is kept; the other will say so.";
const NOT_DELETED: &str =
    "The browser would not delete what it keeps. Clear this site's data in its settings.";

/// One write at a time, or a tab would take its own last write for another's.
pub(super) type Guarded = Mutex<Option<Storage>>;

impl App {
    fn empty_day(&self) -> Workspace {
        let mut workspace = Workspace::default();
        self.begin_day(&mut workspace, browser::now().date());
        workspace
    }

    /// Each portal has its own, so that naming itself as the parent gets a page nobody else's data.
    fn storage_name(&self) -> String {
        match &self.portal {
            Some(portal) => format!("evenhand in {}", portal.origin),
            None => "evenhand".into(),
        }
    }

    pub(super) async fn wake(&self) -> Outcome {
        *self.storage.lock().await = Storage::open(&self.storage_name()).await.ok();
        self.load().await?;
        self.greet_other_tabs();
        self.tell_portal("ready", &ReplyTo::default(), &[]);
        // Starts the other workers now, so that the first plan does not wait for them.
        self.engine(default_threads() as usize - 1).await?;
        Ok(())
    }

    pub(crate) fn load_kept(&self) {
        self.enqueue(async |app| app.load().await);
    }

    async fn load(&self) -> Outcome {
        let (workspace, keeping) = match self.read_kept().await {
            Ok(workspace) => (workspace, Keeping::Yes),
            Err(keeping) => (self.empty_day(), keeping),
        };
        let tab = Tab::first_for(&workspace);
        if self.state().awake {
            // Taking up another tab's workspace can be undone.
            self.dispatch(Action::Commit(workspace.into()));
        } else {
            self.dispatch(Action::Reset(workspace.into()));
        }
        self.dispatch(Action::Keeping(keeping));
        self.dispatch(Action::Go(tab));
        self.refresh().await?;
        Ok(())
    }

    /// The stored workspace, with its blobs held, or else why nothing is being kept.
    async fn read_kept(&self) -> Result<Workspace, Keeping> {
        let denied = || Keeping::Cannot(DENIED.into());
        let guard = self.storage.lock().await;
        let storage = guard.as_ref().ok_or_else(denied)?;
        let contents = storage.read().await.map_err(|_| denied())?;
        self.blobs.borrow_mut().extend(contents.blobs);
        let Some(json) = contents.workspace else {
            return Ok(self.empty_day());
        };
        Workspace::from_json("Browser storage", &json).map_err(|fault| {
            Keeping::HeldBack(format!(
                "{fault} It is left as it is, and new changes are not being kept."
            ))
        })
    }

    fn greet_other_tabs(&self) {
        let Ok(channel) = BroadcastChannel::new(&self.storage_name()) else {
            return;
        };
        _ = channel.post_message(&"hello".into());
        let app = self.clone();
        let listener = EventListener::new(&channel.clone(), "message", move |event| {
            if event.unchecked_ref::<MessageEvent>().data() == "hello" {
                _ = channel.post_message(&"here".into());
            } else {
                app.dispatch(Action::Alert(SECOND_TAB.into()));
            }
        });
        listener.forget();
    }

    pub(super) fn keep(&self) {
        self.drop_unreachable_blobs();
        spawn_local(self.clone().write(OnConflict::GiveWay));
    }

    /// Replaces what another tab or version has stored.
    pub(crate) fn keep_this_one(&self) {
        spawn_local(self.clone().write(OnConflict::Overwrite));
    }

    async fn write(self, on_conflict: OnConflict) {
        let guard = self.storage.lock().await;
        let Some(storage) = guard.as_ref() else {
            return;
        };
        let is_held_back = matches!(self.state().keeping, Keeping::HeldBack(_));
        if is_held_back && on_conflict == OnConflict::GiveWay {
            return;
        }
        let keeping = match storage.write(&self.contents(), on_conflict).await {
            Ok(()) => Keeping::Yes,
            Err(StorageError::Overtaken) => Keeping::HeldBack(OVERTAKEN.into()),
            Err(StorageError::Failed) => Keeping::Cannot(FULL.into()),
        };
        if keeping != self.state().keeping {
            self.dispatch(Action::Keeping(keeping));
        }
    }

    fn contents(&self) -> Contents {
        let workspace = &self.state().workspace;
        let held = self.blobs.borrow();
        let blob = |id: &str| Some((id.to_owned(), held.get(id)?.clone()));
        Contents {
            workspace: Some(workspace.to_json()),
            blobs: workspace
                .blobs()
                .filter_map(|id| blob(id.as_str()))
                .collect(),
        }
    }

    fn drop_unreachable_blobs(&self) {
        // Running work may be holding blobs for a workspace that it has yet to commit.
        if self.is_working() {
            return;
        }
        let state = self.state();
        let undoable = state.past.iter().chain(&state.future);
        let reachable: BTreeSet<&str> = undoable
            .chain([&state.workspace])
            .flat_map(Workspace::blobs)
            .map(|id| id.as_str())
            .collect();
        let mut blobs = self.blobs.borrow_mut();
        blobs.retain(|id, _| reachable.contains(id.as_str()));
    }

    pub(crate) fn forget(&self) {
        self.stop();
        self.enqueue(async |app| {
            let keeping = match &*app.storage.lock().await {
                Some(storage) if storage.clear().await.is_ok() => Keeping::Yes,
                Some(_) => Keeping::Cannot(NOT_DELETED.into()),
                None => Keeping::Cannot(DENIED.into()),
            };
            app.blobs.take();
            app.engines.take();
            app.dispatch(Action::Reset(app.empty_day().into()));
            app.dispatch(Action::Keeping(keeping));
            app.refresh().await?;
            Ok(())
        });
    }
}
