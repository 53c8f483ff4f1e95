//! What happens when the user or a portal does something.

mod clock;
mod engines;
mod exports;
mod files;
mod keeping;
mod orders;
mod planning;
mod queue;

use std::cell::{Ref, RefCell};
use std::collections::BTreeMap;
use std::ops::Deref;
use std::rc::Rc;

use evenhand_planner::{Change, Workspace};
use gloo_timers::callback::Timeout;
use js_sys::Function;
use web_sys::Blob;
use yew::Callback;

use crate::browser;
use crate::engine::{Engine, Failure};
use crate::portal::Portal;
use crate::state::{Action, Busy, Looking, State};
use crate::studies::Studies;

const TOAST_MILLIS: u32 = 6_000;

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
    queue: queue::Queue,
    /// The workspace that the desk was last brought up to.
    shown: RefCell<Option<Workspace>>,
    storage: keeping::Guarded,
    pub(crate) portal: Option<Portal>,
}

pub(crate) type Outcome<T = ()> = Result<T, Failure>;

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
            queue: queue::Queue::default(),
            shown: RefCell::default(),
            storage: keeping::Guarded::default(),
            portal: Portal::find(),
        }));
        app.listen_to_portal();
        app.follow_the_clock();
        app.enqueue(async |app| app.wake().await);
        app
    }

    pub(crate) fn state(&self) -> Ref<'_, State> {
        self.state.borrow()
    }

    pub(crate) fn workspace(&self) -> Workspace {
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
        change(&mut self.state.borrow_mut().looking);
        self.redraw.emit(());
    }

    /// `change` must not read the app's state, which it is changing.
    pub(crate) fn study(&self, change: impl FnOnce(&mut Studies)) {
        change(&mut self.state.borrow_mut().studies);
        self.redraw.emit(());
    }

    /// Changes the workspace as one step that can be undone.
    pub(crate) fn edit(&self, change: impl FnOnce(&mut Workspace)) {
        let mut workspace = self.workspace();
        change(&mut workspace);
        self.step(Action::Commit(workspace.into()));
    }

    /// Once the day is over, a change to the team or the work is meant for the new day, which would otherwise clear it.
    pub(crate) fn apply(&self, changes: Vec<Change>) {
        let real = browser::now();
        let is_mark =
            |change: &Change| matches!(change, Change::Pin { .. } | Change::Status { .. });
        let begins_day = self.state().is_day_over(real) && !changes.iter().all(is_mark);
        self.edit(|workspace| {
            if begins_day {
                self.begin_day(workspace, real.date());
            }
            for change in changes {
                workspace.apply(change);
            }
        });
    }

    /// For an action that changes the workspace.
    pub(crate) fn step(&self, action: Action) {
        self.dispatch(action);
        self.keep();
        self.refresh_soon();
    }

    /// Says what is being done, until the queue is empty.
    pub(crate) fn busy(&self, doing: impl Into<String>, can_stop: bool) {
        self.dispatch(Action::Busy(Some(Busy {
            doing: doing.into(),
            share: None,
            can_stop,
        })));
    }

    pub(crate) fn toast(&self, text: String) {
        let app = self.clone();
        self.dispatch(Action::Toast(Some(text.clone())));
        let clear = move || {
            if app.state().toast.as_ref() == Some(&text) {
                app.dispatch(Action::Toast(None));
            }
        };
        Timeout::new(TOAST_MILLIS, clear).forget();
    }
}
