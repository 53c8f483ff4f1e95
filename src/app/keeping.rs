//! Keeps the workspace in the browser, and says so when it cannot.

use std::collections::BTreeSet;

use evenhand_planner::Workspace;
use futures::lock::Mutex;
use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::{BroadcastChannel, MessageEvent};

use super::planning::default_lanes;
use super::{App, Outcome};
use crate::browser;
use crate::portal::Asker;
use crate::state::{Action, Keeping, Tab};
use crate::storage::{Storage, Written};

const DENIED: &str =
    "This browser does not let Evenhand keep anything here, so a reload would lose your work.";
const FULL: &str =
    "The browser's storage is full or has failed, so a reload would lose your latest changes.";
const OVERTAKEN: &str =
    "Another tab has changed the kept workspace, so the changes in this tab are not being kept.";
const SECOND_TAB: &str = "Evenhand is open in another tab too. Only the tab that is changed first is kept; the other will say so.";

/// One write at a time, or a tab would take its own last write for another's.
pub(super) type Guarded = Mutex<Option<Storage>>;

fn empty_day() -> Workspace {
    let mut workspace = Workspace::default();
    workspace.start_day(browser::today());
    workspace
}

impl App {
    /// Each portal has its own, so that naming itself as the parent gets a page nobody else's data.
    fn storage_name(&self) -> String {
        self.portal.as_ref().map_or_else(
            || "evenhand".into(),
            |portal| format!("evenhand in {}", portal.origin),
        )
    }

    pub(super) async fn wake(&self) -> Outcome {
        *self.storage.lock().await = Storage::open(&self.storage_name()).await.ok();
        self.load().await?;
        self.greet_other_tabs();
        self.portal
            .iter()
            .for_each(|portal| portal.send("ready", &Asker::default(), &[]));
        self.engine(default_lanes() as usize - 1).await.map(drop)
    }

    pub(crate) fn load_kept(&self) {
        self.errand(async |app| app.load().await);
    }

    async fn load(&self) -> Outcome {
        let stored = match &*self.storage.lock().await {
            Some(storage) => storage.read().await.ok(),
            None => None,
        };
        let (workspace, keeping) = match &stored {
            None => (empty_day(), Keeping::Cannot(DENIED.into())),
            Some((None, _)) => (empty_day(), Keeping::Yes),
            Some((Some(text), _)) => match Workspace::from_json("Browser storage", text) {
                Ok(workspace) => (workspace, Keeping::Yes),
                Err(fault) => (
                    empty_day(),
                    Keeping::HeldBack(format!(
                        "{fault} It is left as it is, and new changes are not being kept."
                    )),
                ),
            },
        };
        self.blobs
            .borrow_mut()
            .extend(stored.into_iter().flat_map(|(_, blobs)| blobs));
        let (tab, is_first) = (
            if workspace.has_plan() {
                Tab::Plan
            } else {
                Tab::Data
            },
            !self.state().awake,
        );
        // Taking up another tab's workspace can be undone.
        self.dispatch(if is_first {
            Action::Reset(workspace.into())
        } else {
            Action::Commit(workspace.into())
        });
        self.dispatch(Action::Keeping(keeping));
        self.dispatch(Action::Go(tab));
        self.refresh().await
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

    /// Stores the workspace. `regardless` replaces what another tab or version has stored.
    pub(crate) fn keep(&self, regardless: bool) {
        self.drop_unreachable_blobs();
        let app = self.clone();
        spawn_local(async move {
            let guard = app.storage.lock().await;
            let held_back = matches!(app.state().keeping, Keeping::HeldBack(_)) && !regardless;
            let Some(storage) = guard.as_ref().filter(|_| !held_back) else {
                return;
            };
            let workspace = app.workspace();
            let blob = |id: &str| Some((id.to_owned(), app.blobs.borrow().get(id)?.clone()));
            let blobs: Vec<_> = workspace
                .blobs()
                .filter_map(|id| blob(id.as_str()))
                .collect();
            let keeping = match storage
                .write(&workspace.to_json(), &blobs, regardless)
                .await
            {
                Ok(Written::Done) => Keeping::Yes,
                Ok(Written::Overtaken) => Keeping::HeldBack(OVERTAKEN.into()),
                Err(_) => Keeping::Cannot(FULL.into()),
            };
            if keeping != app.state().keeping {
                app.dispatch(Action::Keeping(keeping));
            }
        });
    }

    /// Not while an errand runs, which may be holding blobs for a workspace that it has yet to commit.
    fn drop_unreachable_blobs(&self) {
        if !self.running.get() {
            let state = self.state();
            let workspaces = state
                .past
                .iter()
                .chain(&state.future)
                .chain([&state.workspace]);
            let reachable: BTreeSet<&str> = workspaces
                .flat_map(Workspace::blobs)
                .map(|id| id.as_str())
                .collect();
            self.blobs
                .borrow_mut()
                .retain(|id, _| reachable.contains(id.as_str()));
        }
    }

    pub(crate) fn forget(&self) {
        self.stop();
        self.errand(async |app| {
            let keeping = match &*app.storage.lock().await {
                Some(storage) if storage.clear().await.is_ok() => Keeping::Yes,
                Some(_) => Keeping::Cannot(
                    "The browser would not delete what it keeps. Clear this site's data in its settings.".into(),
                ),
                None => Keeping::Cannot(DENIED.into()),
            };
            app.blobs.take();
            app.engines.take();
            app.dispatch(Action::Reset(empty_day().into()));
            app.dispatch(Action::Keeping(keeping));
            app.refresh().await
        });
    }
}
