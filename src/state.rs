//! All that the page shows, and the one place where it changes.

use std::collections::BTreeMap;
use std::rc::Rc;

use evenhand_clock::Instant;
use evenhand_planner::{Change, Explanation, PaceDetail, Workspace};
use evenhand_tables::Reply;

use crate::engine::Snapshot;
use crate::studies::Studies;

const MOST_UNDOS: usize = 100;

#[derive(Default)]
pub(crate) struct State {
    pub(crate) workspace: Workspace,
    pub(crate) past: Vec<Workspace>,
    pub(crate) future: Vec<Workspace>,
    pub(crate) snapshot: Rc<Snapshot>,
    /// Counts snapshots, so that whatever was fetched for the last one is fetched again.
    pub(crate) revision: u32,
    /// False until what was stored has been read, so that the welcome does not flash past.
    pub(crate) awake: bool,
    /// When this tab last made a plan, by the real clock.
    pub(crate) planned_at: Option<Instant>,
    pub(crate) tab: Tab,
    pub(crate) busy: Option<Busy>,
    pub(crate) alerts: Vec<String>,
    /// A passing confirmation.
    pub(crate) toast: Option<String>,
    pub(crate) keeping: Keeping,
    pub(crate) dialog: Option<Dialog>,
    pub(crate) studies: Studies,
    pub(crate) looking: Looking,
}

/// Choices of what to look at, which are not worth keeping.
#[derive(Clone, Default)]
pub(crate) struct Looking {
    pub(crate) person_filter: String,
    pub(crate) editing_skills: bool,
    /// Answers that have been picked but not yet used, by the key of their question.
    pub(crate) answers: BTreeMap<String, Reply>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Tab {
    #[default]
    Data,
    Team,
    Plan,
    Advice,
    Outlook,
    Evidence,
}

impl Tab {
    /// Where to begin on opening a workspace.
    pub(crate) fn first_for(workspace: &Workspace) -> Self {
        if workspace.has_plan() {
            Self::Plan
        } else {
            Self::Data
        }
    }
}

#[derive(Clone, Default)]
pub(crate) struct Busy {
    pub(crate) doing: String,
    pub(crate) share: Option<f64>,
    pub(crate) can_stop: bool,
}

/// Whether changes are being stored in the browser.
#[derive(Clone, Default, PartialEq)]
pub(crate) enum Keeping {
    #[default]
    Yes,
    /// Storage is denied or full.
    Cannot(String),
    /// Something else is stored, and is left alone until the user says otherwise.
    HeldBack(String),
}

pub(crate) enum Dialog {
    Task(Box<Explanation>),
    Pace(PaceDetail),
    Copy {
        title: String,
        text: String,
    },
    Paste,
    /// Asks whether the tasks that should be finished by now are. The changes mark them done.
    Finished(Vec<Change>),
    TryTime,
    Forget,
}

pub(crate) enum Action {
    /// A change that can be undone.
    Commit(Box<Workspace>),
    /// A change that is undone together with the last one.
    Amend(Box<Workspace>),
    Undo,
    Redo,
    /// Starts over from a workspace, with nothing to undo.
    Reset(Box<Workspace>),
    Show(Rc<Snapshot>),
    Planned(Instant),
    Go(Tab),
    Busy(Option<Busy>),
    Progress(f64),
    Alert(String),
    Dismiss(Option<usize>),
    Toast(Option<String>),
    Keeping(Keeping),
    Dialog(Option<Dialog>),
}

impl State {
    pub(crate) fn reduce(&mut self, action: Action) {
        match action {
            Action::Commit(workspace) if *workspace == self.workspace => {}
            Action::Commit(workspace) => {
                let before = self.replace(*workspace);
                self.past.push(before);
                if self.past.len() > MOST_UNDOS {
                    self.past.remove(0);
                }
                self.future.clear();
            }
            Action::Amend(workspace) => {
                self.replace(*workspace);
            }
            Action::Undo => {
                if let Some(earlier) = self.past.pop() {
                    let undone = self.replace(earlier);
                    self.future.push(undone);
                }
            }
            Action::Redo => {
                if let Some(later) = self.future.pop() {
                    let before = self.replace(later);
                    self.past.push(before);
                }
            }
            Action::Reset(workspace) => {
                *self = Self {
                    workspace: *workspace,
                    revision: self.revision,
                    awake: self.awake,
                    ..Self::default()
                }
            }
            Action::Show(snapshot) => {
                self.snapshot = snapshot;
                self.revision += 1;
                self.awake = true;
            }
            Action::Planned(at) => self.planned_at = Some(at),
            Action::Go(tab) => self.tab = tab,
            Action::Busy(busy) => self.busy = busy,
            Action::Progress(share) => {
                if let Some(busy) = &mut self.busy {
                    busy.share = Some(share);
                }
            }
            Action::Alert(text) if self.alerts.contains(&text) => {}
            Action::Alert(text) => self.alerts.push(text),
            Action::Dismiss(Some(index)) if index < self.alerts.len() => {
                self.alerts.remove(index);
            }
            Action::Dismiss(_) => self.alerts.clear(),
            Action::Toast(toast) => self.toast = toast,
            Action::Keeping(keeping) => self.keeping = keeping,
            Action::Dialog(dialog) => self.dialog = dialog,
        }
    }

    fn replace(&mut self, workspace: Workspace) -> Workspace {
        self.studies.workspace_changed();
        std::mem::replace(&mut self.workspace, workspace)
    }

    /// Whether the date has changed, and the last shift has ended.
    pub(crate) fn is_day_over(&self, real: Instant) -> bool {
        let shifts = self.snapshot.roster.shifts;
        self.workspace.is_day_over(shifts, real)
    }

    /// Whether the team is at work, and no other time or date is being tried out.
    pub(crate) fn follows_real_clock(&self, real: Instant) -> bool {
        let is_trying = self.workspace.is_trying_time() || self.workspace.is_trying_date();
        !is_trying && self.snapshot.roster.shifts.contains(real)
    }

    /// Whether there is nothing yet to show but the welcome.
    pub(crate) fn is_empty(&self) -> bool {
        self.workspace.sources.is_empty()
            && self.snapshot.roster.types.is_empty()
            && self.snapshot.roster.people.is_empty()
    }
}
