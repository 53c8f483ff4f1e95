//! Makes a plan, with a search on each of several workers.

use evenhand_planner::{Change, Milestone, Mode, Workspace};
use evenhand_tables::show_duration;
use futures::future::join_all;
use js_sys::ArrayBuffer;

use super::clock::mode_for;
use super::{App, Outcome};
use crate::browser;
use crate::engine::requests::{Best, Conclude, ContinueSearch, EndSearch, MakeJob, StartSearch};
use crate::portal::ReplyTo;
use crate::state::{Action, Tab};

const MOST_THREADS: u32 = 4;
const FIRST_SLICE_MILLIS: f64 = 4.0;

/// One core is left to the page, so that it stays smooth.
pub(super) fn default_threads() -> u32 {
    let cores = gloo_utils::window().navigator().hardware_concurrency() as u32;
    cores.saturating_sub(1).clamp(1, MOST_THREADS)
}

/// How the best overrun has fallen since the search began.
struct SearchLog {
    started: f64,
    milestones: Vec<Milestone>,
}

impl SearchLog {
    fn millis(&self) -> f64 {
        browser::steady_millis() - self.started
    }

    fn seconds(&self) -> f64 {
        self.millis() / 1000.0
    }

    fn last_overrun(&self) -> Option<f64> {
        self.milestones.last().map(|last| last.overrun_seconds)
    }

    fn record(&mut self, overrun_seconds: f64) {
        self.milestones.push(Milestone {
            after_seconds: self.seconds(),
            overrun_seconds,
        });
    }
}

impl App {
    /// Applies the changes and re-plans for the same time of day, as one step that can be undone.
    pub(crate) fn apply_and_replan(&self, changes: Vec<Change>) {
        self.enqueue(async |app| {
            let mut workspace = app.workspace();
            for change in changes {
                workspace.apply(change);
            }
            let mode = mode_for(&workspace);
            app.commit_and_plan(workspace, mode).await
        });
    }

    /// Plans again, keeping the tasks file's owners or sharing everything out afresh.
    pub(crate) fn plan_keeping_owners(&self, keep_owners: bool) {
        self.enqueue(async move |app| {
            let mut workspace = app.workspace();
            workspace.settings.keep_owners = keep_owners;
            app.commit_and_plan(workspace, Mode::Plan).await
        });
    }

    /// One Undo takes back both the change and its plan.
    pub(crate) async fn commit_and_plan(&self, workspace: Workspace, mode: Mode) -> Outcome {
        let is_change = workspace != self.state().workspace;
        self.step(Action::Commit(workspace.into()));
        self.make_plan(mode, is_change, &ReplyTo::default()).await
    }

    /// With `joins_last_step`, the plan is undone together with the change that called for it.
    pub(super) async fn make_plan(
        &self,
        mode: Mode,
        joins_last_step: bool,
        reply_to: &ReplyTo,
    ) -> Outcome {
        let planned = self.refresh().await?;
        self.busy("Planning", true);
        let desk = self.desk().await?;
        let cores = if desk.is_in_page() {
            1
        } else {
            default_threads()
        };
        let (threads, job) = desk.exchange(MakeJob { mode, cores }, Vec::new()).await?;
        self.dispatch(Action::Go(Tab::Plan));
        let (outcomes, milestones) = self.search(&job[0], threads, reply_to).await?;
        let conclude = Conclude { mode, milestones };
        let (id, plan) = desk.exchange(conclude, outcomes).await?;
        self.hold(&id, browser::blob(&plan[0]));
        let mut workspace = self.workspace();
        let joins = joins_last_step && workspace == planned;
        workspace.adopt(id);
        if joins {
            self.step(Action::Amend(workspace.into()));
        } else {
            self.step(Action::Commit(workspace.into()));
        }
        self.dispatch(Action::Planned(browser::now()));
        self.refresh().await?;
        self.send_result(reply_to).await
    }

    /// Each thread's outcome, and how the best overrun fell.
    async fn search(
        &self,
        job: &ArrayBuffer,
        threads: u32,
        reply_to: &ReplyTo,
    ) -> Outcome<(Vec<ArrayBuffer>, Vec<Milestone>)> {
        let mut engines = Vec::new();
        for thread in 0..threads {
            engines.push(self.engine(thread as usize).await?);
        }
        let starts = (0..)
            .zip(&engines)
            .map(|(thread, engine)| engine.exchange(StartSearch { thread }, vec![job.slice(0)]));
        for started in join_all(starts).await {
            started?;
        }

        let mut log = SearchLog {
            started: browser::steady_millis(),
            milestones: Vec::new(),
        };
        let mut running = engines.clone();
        while !running.is_empty() && !self.is_stopping() {
            // The first slices are short, because most of the gain comes in them.
            let growing = FIRST_SLICE_MILLIS + log.millis() / 2.0;
            let millis = growing.min(running[0].slice_millis());
            let slices = running
                .iter()
                .map(|engine| engine.ask(ContinueSearch { millis }));
            let slices = join_all(slices).await;
            let mut bests = Vec::new();
            for (engine, slice) in std::mem::take(&mut running).into_iter().zip(slices) {
                let slice = slice?;
                bests.extend(slice.best);
                if slice.has_more {
                    running.push(engine);
                }
            }
            let best = bests
                .into_iter()
                .min_by(|one, other| one.overrun_seconds.total_cmp(&other.overrun_seconds));
            self.show_progress(best, &mut log, reply_to);
        }
        if let Some(overrun) = log.last_overrun() {
            log.record(overrun);
        }

        let ends = engines
            .iter()
            .map(|engine| engine.exchange(EndSearch, Vec::new()));
        let mut outcomes = Vec::new();
        for end in join_all(ends).await {
            let ((), outcome) = end?;
            outcomes.extend(outcome);
        }
        Ok((outcomes, log.milestones))
    }

    fn show_progress(&self, best: Option<Best>, log: &mut SearchLog, reply_to: &ReplyTo) {
        let overrun = best.map(|best| best.overrun_seconds);
        if let Some(overrun) = overrun
            && log.last_overrun().is_none_or(|last| overrun < last)
        {
            log.record(overrun);
            let time = show_duration(overrun);
            self.busy(format!("Planning: {time} over standard so far"), true);
        }
        let figures = [
            ("seconds", log.seconds().into()),
            ("overrun_seconds", overrun.into()),
            ("bound_seconds", best.map(|best| best.bound_seconds).into()),
        ];
        self.tell_portal("progress", reply_to, &figures);
    }
}
