//! What happens when the user does something. Work that needs the engine runs one errand at a time, in order.

mod exports;
mod files;
mod keeping;
mod planning;

use std::cell::{Cell, Ref, RefCell};
use std::collections::{BTreeMap, VecDeque};
use std::ops::Deref;
use std::rc::Rc;

use evenhand_planner::{BlobId, Change, Workspace};
use evenhand_tables::Fault;
use futures::future::LocalBoxFuture;
use gloo_timers::callback::Timeout;
use js_sys::{ArrayBuffer, Function};
use wasm_bindgen_futures::spawn_local;
use web_sys::Blob;
use yew::Callback;

use crate::browser;
use crate::engine::{Engine, Failure, Request, Snapshot};
use crate::portal::{Asker, Portal};
use crate::state::{Action, Busy, Dialog, Looking, State};

const CRASHED: &str = "The background worker stopped unexpectedly, perhaps for lack of memory or on a damaged file. \
    It has been restarted, and everything that you had entered is still here.";

#[derive(Clone)]
pub(crate) struct App(Rc<Shared>);

pub(crate) struct Shared {
    state: RefCell<State>,
    redraw: Callback<()>,
    spawn_worker: Function,
    /// The first holds the desk. The others only search.
    engines: RefCell<Vec<Rc<Engine>>>,
    /// The bytes behind the workspace and everything that can be undone.
    blobs: RefCell<BTreeMap<String, Blob>>,
    errands: RefCell<VecDeque<Errand>>,
    running: Cell<bool>,
    stopping: Cell<bool>,
    /// The workspace that the first engine was last brought up to.
    shown: RefCell<Option<Workspace>>,
    storage: keeping::Guarded,
    pub(crate) portal: Option<Portal>,
}

type Outcome<T = ()> = Result<T, Failure>;
type Errand = (Option<Asker>, LocalBoxFuture<'static, Outcome>);

impl Deref for App {
    type Target = Shared;

    fn deref(&self) -> &Shared {
        &self.0
    }
}

impl PartialEq for App {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl App {
    pub(crate) fn start(spawn_worker: Function, redraw: Callback<()>) -> Self {
        let app = Self(Rc::new(Shared {
            state: RefCell::default(),
            redraw,
            spawn_worker,
            engines: RefCell::default(),
            blobs: RefCell::default(),
            errands: RefCell::default(),
            running: Cell::default(),
            stopping: Cell::default(),
            shown: RefCell::default(),
            storage: keeping::Guarded::default(),
            portal: Portal::find(),
        }));
        Portal::listen(app.clone());
        app.errand(async |app| app.wake().await);
        app
    }

    pub(crate) fn state(&self) -> Ref<'_, State> {
        self.state.borrow()
    }

    fn workspace(&self) -> Workspace {
        self.state().workspace.clone()
    }

    pub(crate) fn dispatch(&self, action: Action) {
        self.state.borrow_mut().reduce(action);
        self.redraw.emit(());
    }

    /// A callback that does something with the app and the event.
    pub(crate) fn on<E: 'static>(&self, act: impl Fn(&Self, E) + 'static) -> Callback<E> {
        let app = self.clone();
        Callback::from(move |event| act(&app, event))
    }

    pub(crate) fn look(&self, change: impl FnOnce(&mut Looking)) {
        let mut looking = self.state().looking.clone();
        change(&mut looking);
        self.dispatch(Action::Look(looking));
    }

    /// Changes the workspace as one step that can be undone.
    pub(crate) fn edit(&self, change: impl FnOnce(&mut Workspace)) {
        let mut workspace = self.workspace();
        change(&mut workspace);
        self.step(Action::Commit(workspace.into()));
    }

    pub(crate) fn apply(&self, changes: Vec<Change>) {
        self.edit(|workspace| {
            changes
                .into_iter()
                .for_each(|change| workspace.apply(change))
        });
    }

    /// For an action that changes the workspace.
    pub(crate) fn step(&self, action: Action) {
        self.dispatch(action);
        self.keep(false);
        self.errand(async |app| app.refresh().await);
    }

    pub(crate) fn is_working(&self) -> bool {
        self.running.get()
    }

    pub(crate) fn stop(&self) {
        self.stopping.set(true);
    }

    fn busy(&self, doing: impl Into<String>, can_stop: bool) {
        self.dispatch(Action::Busy(Some(Busy {
            doing: doing.into(),
            share: None,
            can_stop,
        })));
    }

    fn toast(&self, text: String) {
        let app = self.clone();
        self.dispatch(Action::Toast(Some(text.clone())));
        let clear = move || {
            if app.state().toast.as_ref() == Some(&text) {
                app.dispatch(Action::Toast(None));
            }
        };
        Timeout::new(6_000, clear).forget();
    }

    fn errand(&self, work: impl AsyncFnOnce(Self) -> Outcome + 'static) {
        self.enqueue((None, Box::pin(work(self.clone()))));
    }

    fn enqueue(&self, errand: Errand) {
        self.errands.borrow_mut().push_back(errand);
        if !self.running.replace(true) {
            spawn_local(self.clone().run_errands());
            self.redraw.emit(());
        }
    }

    async fn run_errands(self) {
        let next = || self.errands.borrow_mut().pop_front();
        while let Some((asker, work)) = next() {
            self.stopping.set(false);
            let why = match work.await {
                Ok(()) => continue,
                Err(Failure::Refused(fault)) => fault.to_string(),
                Err(Failure::Crashed) => {
                    self.engines.take();
                    // Only once: if it is the workspace that crashes it, trying again would never end.
                    _ = self.refresh().await;
                    CRASHED.to_owned()
                }
            };
            self.portal
                .iter()
                .zip(&asker)
                .for_each(|(portal, asker)| portal.refuse(asker, &why));
            self.dispatch(Action::Alert(why));
        }
        self.running.set(false);
        self.dispatch(Action::Busy(None));
    }

    /// The engine for a lane, started if need be.
    async fn engine(&self, lane: usize) -> Outcome<Rc<Engine>> {
        while self.engines.borrow().len() <= lane {
            let app = self.clone();
            let engine = Engine::start(&self.spawn_worker, move |share| {
                app.dispatch(Action::Progress(share))
            })
            .await;
            if self.engines.borrow().is_empty() {
                self.shown.take();
            }
            self.engines.borrow_mut().push(engine.into());
        }
        Some(self.engines.borrow()[lane].clone())
            .filter(|engine| !engine.has_crashed())
            .ok_or(Failure::Crashed)
    }

    /// Asks something quick of the desk without waiting for the errands. There is no answer while it is restarting.
    pub(crate) async fn peek<T: serde::de::DeserializeOwned>(&self, request: Request) -> Option<T> {
        let engine = self.engines.borrow().first().cloned()?;
        let answer = engine.ask(request).await;
        if engine.has_crashed() {
            self.errand(async |app| app.refresh().await);
        }
        answer.ok()
    }

    fn hold(&self, id: &BlobId, bytes: Blob) {
        self.blobs
            .borrow_mut()
            .insert(id.as_str().to_owned(), bytes);
    }

    async fn bytes_of(&self, id: &BlobId) -> Outcome<ArrayBuffer> {
        let lost = || {
            Fault::new(
                "",
                "A file that was kept in this browser can no longer be read",
                "Drop it again",
            )
        };
        let blob = self
            .blobs
            .borrow()
            .get(id.as_str())
            .cloned()
            .ok_or_else(lost)?;
        Ok(browser::read(&blob).await.ok_or_else(lost)?)
    }

    /// Brings the desk and the views up to the workspace.
    async fn refresh(&self) -> Outcome {
        let (desk, mut workspace) = (self.engine(0).await?, self.workspace());
        if self.shown.borrow().as_ref() == Some(&workspace) {
            return Ok(());
        }
        for id in desk
            .ask::<Vec<BlobId>>(Request::Missing(workspace.clone()))
            .await?
        {
            self.busy("Opening your workspace", false);
            let restore = async {
                desk.exchange::<()>(
                    Request::Restore(workspace.clone(), id.clone()),
                    vec![self.bytes_of(&id).await?],
                )
                .await
            };
            match restore.await {
                Err(Failure::Refused(fault)) => {
                    // The rest is worth more than a workspace that will not open.
                    let name = workspace.lose(&id).unwrap_or_else(|| "The plan".into());
                    self.dispatch(Action::Commit(workspace.clone().into()));
                    self.dispatch(Action::Alert(format!(
                        "{name} could not be restored, but everything else was. {fault}"
                    )));
                }
                other => drop(other?),
            }
        }
        let snapshot: Snapshot = desk.ask(Request::Update(workspace.clone())).await?;
        self.shown.replace(Some(workspace));
        self.dispatch(Action::Show(snapshot.into()));
        let open_task = if let Some(Dialog::Task(open)) = &self.state().dialog {
            Some(open.row.key.clone())
        } else {
            None
        };
        if let Some(key) = open_task {
            let explanation: Option<_> = desk.ask(Request::Explain(key)).await?;
            if self.state().dialog.is_some() {
                self.dispatch(Action::Dialog(explanation.map(Dialog::Task)));
            }
        }
        Ok(())
    }

    pub(crate) fn explain(&self, key: (String, u32)) {
        self.errand(async |app| {
            let explanation: Option<_> = app.engine(0).await?.ask(Request::Explain(key)).await?;
            app.dispatch(Action::Dialog(explanation.map(Dialog::Task)));
            Ok(())
        });
    }

    pub(crate) fn show_pace(&self, person: String, kind: String) {
        self.errand(async |app| {
            let pace: Option<_> = app
                .engine(0)
                .await?
                .ask(Request::Pace { person, kind })
                .await?;
            app.dispatch(Action::Dialog(pace.map(Dialog::Pace)));
            Ok(())
        });
    }
}
