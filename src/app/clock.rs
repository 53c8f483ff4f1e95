//! Which day is planned, and from what time.

use evenhand_clock::{Date, Instant, Length, TimeOfDay};
use evenhand_planner::{Change, Mode, Workspace};
use gloo_events::EventListener;
use gloo_timers::callback::Interval;

use super::App;
use crate::browser;
use crate::engine::requests::ShouldBeFinished;
use crate::state::{Action, Dialog};

const TICK_MILLIS: u32 = 60_000;
/// Nothing can have been finished from a plan that is newer than this.
const JUST_PLANNED: Length = Length::minutes(10);

impl App {
    /// Redraws as time passes, since what the page says depends on the real clock.
    pub(super) fn follow_the_clock(&self) {
        let redraw = self.redraw.clone();
        Interval::new(TICK_MILLIS, move || redraw.emit(())).forget();
        let redraw = self.redraw.clone();
        let on_return = move |_: &_| redraw.emit(());
        EventListener::new(&gloo_utils::document(), "visibilitychange", on_return).forget();
    }

    /// Sharing out afresh is a choice for one day. A portal's own settings are left alone.
    pub(super) fn keep_owners_by_default(&self, workspace: &mut Workspace) {
        if self.portal.is_none() {
            workspace.settings.keep_owners = true;
        }
    }

    pub(super) fn begin_day(&self, workspace: &mut Workspace, date: Date) {
        workspace.start_day(date.days());
        self.keep_owners_by_default(workspace);
    }

    pub(crate) fn start_new_day(&self) {
        self.edit(|workspace| self.begin_day(workspace, browser::now().date()));
    }

    /// Plans from scratch: the whole day, or what is left of it once the plan has been updated.
    pub(crate) fn plan_the_day(&self) {
        self.enqueue(async |app| {
            let mut workspace = app.refresh().await?;
            let real = browser::now();
            if app.state().is_day_over(real) {
                app.begin_day(&mut workspace, real.date());
            } else if workspace.now().is_some() && !workspace.is_trying_time() {
                workspace.set_now(Some(real));
            }
            app.commit_and_plan(workspace, Mode::Plan).await
        });
    }

    /// Re-plans from the real clock, after asking about tasks that should be finished by now.
    pub(crate) fn update_from_now(&self) {
        self.enqueue(async |app| {
            let workspace = app.refresh().await?;
            let real = browser::now();
            let mut marks = Vec::new();
            if app.may_have_finished_tasks(&workspace, real) {
                marks = app.desk().await?.ask(ShouldBeFinished(real)).await?;
            }
            if marks.is_empty() {
                app.mark_and_update(marks);
            } else {
                app.dispatch(Action::Dialog(Some(Dialog::Finished(marks))));
            }
            Ok(())
        });
    }

    fn may_have_finished_tasks(&self, workspace: &Workspace, real: Instant) -> bool {
        let state = self.state();
        let is_fresh = state.planned_at.is_some_and(|at| real - at < JUST_PLANNED);
        !is_fresh && !workspace.is_trying_date() && !state.is_day_over(real)
    }

    /// Applies the marks and re-plans from the real clock, as one step.
    pub(crate) fn mark_and_update(&self, marks: Vec<Change>) {
        self.enqueue(async |app| {
            let mut workspace = app.refresh().await?;
            let real = browser::now();
            if app.state().is_day_over(real) {
                app.begin_day(&mut workspace, real.date());
            } else if workspace.is_trying_date() {
                workspace.try_date(real.date(), real);
            }
            for mark in marks {
                workspace.apply(mark);
            }
            workspace.set_now(Some(real));
            let mode = mode_for(&workspace);
            app.commit_and_plan(workspace, mode).await
        });
    }

    /// Re-plans after a change: from the real clock while the team is at work, unless something is being tried out.
    pub(crate) fn bring_up_to_date(&self) {
        let real = browser::now();
        if self.state().follows_real_clock(real) || self.state().is_day_over(real) {
            self.update_from_now();
        } else {
            self.apply_and_replan(Vec::new());
        }
    }

    /// Plans from a typed time, or with `None` the whole day.
    pub(crate) fn try_time(&self, time: Option<TimeOfDay>) {
        self.edit(|workspace| match time {
            Some(time) => workspace.try_time(time, browser::now()),
            None => workspace.set_now(None),
        });
    }

    /// Goes back to the real date, and to the whole of it until the next update.
    pub(crate) fn stop_trying(&self) {
        if self.state().workspace.is_trying_date() {
            self.try_date(browser::now().date());
        } else {
            self.try_time(None);
        }
    }

    pub(crate) fn try_date(&self, date: Date) {
        self.edit(|workspace| workspace.try_date(date, browser::now()));
    }
}

/// A day's first plan has nothing to stay close to.
pub(super) fn mode_for(workspace: &Workspace) -> Mode {
    if workspace.has_plan() {
        Mode::Replan
    } else {
        Mode::Plan
    }
}
