//! One sheet of a snapshot, as its controls hold on to it.

use std::rc::Rc;

use evenhand_planner::{SheetState, Source, Workspace};
use evenhand_tables::{Choices, Reading};
use yew::Callback;

use crate::app::App;
use crate::engine::Snapshot;

#[derive(Clone)]
pub(super) struct SheetHandle {
    pub(super) app: App,
    pub(super) snapshot: Rc<Snapshot>,
    index: usize,
}

impl PartialEq for SheetHandle {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.snapshot, &other.snapshot) && self.index == other.index
    }
}

impl SheetHandle {
    /// Every sheet, those of the newest file first.
    pub(super) fn all(app: &App, snapshot: &Rc<Snapshot>) -> Vec<Self> {
        let handle = |index| Self {
            app: app.clone(),
            snapshot: snapshot.clone(),
            index,
        };
        let mut sheets: Vec<Self> = (0..snapshot.sheets.len()).map(handle).collect();
        sheets.sort_by_key(|sheet| std::cmp::Reverse(sheet.state().source));
        sheets
    }

    pub(super) fn state(&self) -> &SheetState {
        &self.snapshot.sheets[self.index]
    }

    pub(super) fn reading(&self) -> &Reading {
        &self.state().reading
    }

    pub(super) fn source(&self) -> &Source {
        &self.snapshot.sources[self.state().source]
    }

    /// The same from one snapshot to the next, and for both tables of a sheet that gives two.
    pub(super) fn key(&self) -> String {
        format!("{} {}", self.source().id.as_str(), self.state().sheet)
    }

    /// Where its file is among the workspace's, which may have changed since the snapshot.
    fn place(&self, workspace: &Workspace) -> Option<usize> {
        let own = self.source();
        let is_own = |other: &Source| other.id == own.id && other.name == own.name;
        workspace.sources.iter().position(is_own)
    }

    /// `None` leaves the sheet unread.
    pub(super) fn choose(&self, workspace: &mut Workspace, choices: Option<Choices>) {
        if let Some(place) = self.place(workspace) {
            workspace.choose(place, self.state().sheet, choices);
        }
    }

    pub(super) fn remove_file(&self) {
        self.app.edit(|workspace| {
            if let Some(place) = self.place(workspace) {
                workspace.sources.remove(place);
            }
        });
    }

    /// Says whether a sheet of closed and open tickets gives its second table too.
    pub(super) fn take_both(&self, gives_both: bool) {
        self.app.edit(|workspace| {
            if let Some(place) = self.place(workspace) {
                workspace.take_both(place, gives_both);
            }
        });
    }

    /// A callback that changes the sheet's choices.
    pub(super) fn on<E: 'static>(&self, change: impl Fn(&mut Choices, E) + 'static) -> Callback<E> {
        let sheet = self.clone();
        Callback::from(move |event| {
            let mut choices = sheet.state().choices.clone();
            change(&mut choices, event);
            sheet.set(Some(choices));
        })
    }

    pub(super) fn set(&self, choices: Option<Choices>) {
        self.app.edit(|workspace| self.choose(workspace, choices));
    }
}
