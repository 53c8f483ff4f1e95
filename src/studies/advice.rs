//! Plans the day under one change after another, for the Advice view.

use evenhand_planner::Advice;
use evenhand_tables::Fault;
use serde::{Deserialize, Serialize};

use super::{Finding, Slice, work_for};
use crate::app::{App, Outcome};
use crate::engine::{Call, Request, handlers, interrupted};
use crate::portal::ReplyTo;
use crate::state::{Action, State};

handlers![StartAdvice, ContinueAdvice];

#[derive(Serialize, Deserialize)]
struct StartAdvice;

impl Request for StartAdvice {
    type Reply = ();

    fn answer(self, call: &mut Call) -> Result<(), Fault> {
        call.jobs.adviser = Some(Finding::of_day(call.desk, call.desk.adviser()?));
        Ok(())
    }
}

#[derive(Serialize, Deserialize)]
struct ContinueAdvice {
    millis: f64,
}

impl Request for ContinueAdvice {
    type Reply = Slice<Finding<Advice>>;

    fn answer(self, call: &mut Call) -> Result<Self::Reply, Fault> {
        let job = call.jobs.adviser.as_mut().ok_or_else(interrupted)?;
        let has_more = work_for(self.millis, &mut || job.value.advance())?;
        let advice = job.with(job.value.advice().clone());
        Ok(Slice::new(job.value.progress(), has_more, advice))
    }
}

impl State {
    /// `None` unless it is about the day as it is now.
    pub(crate) fn advice(&self) -> Option<&Advice> {
        let found = self.studies.advice.as_ref()?;
        found.current(&self.snapshot.fingerprints.day)
    }

    /// The piece of advice whose plan is the current one.
    pub(crate) fn tried_advice(&self) -> Option<&String> {
        let tried = self.studies.tried.as_ref()?;
        tried.current(&self.snapshot.fingerprints.day)
    }
}

impl App {
    pub(crate) fn advise(&self) {
        self.enqueue(async |app| app.work_out_advice(None).await);
    }

    /// The same for a portal, as JSON.
    pub(crate) async fn advise_for(&self, reply_to: &ReplyTo) -> Outcome<String> {
        self.work_out_advice(Some(reply_to)).await?;
        let state = self.state();
        let advice = state.studies.advice.as_ref().ok_or_else(interrupted)?;
        Ok(serde_json::to_string(&advice.value).expect("all keys are text"))
    }

    /// Each answer is shown as soon as it is there.
    pub(super) async fn work_out_advice(&self, reply_to: Option<&ReplyTo>) -> Outcome {
        self.refresh().await?;
        self.busy("Planning the day under each change", true);
        let desk = self.desk().await?;
        desk.ask(StartAdvice).await?;
        loop {
            let millis = desk.slice_millis();
            let slice = desk.ask(ContinueAdvice { millis }).await?;
            self.show_share(slice.share, reply_to);
            self.study(|studies| {
                studies.advice = Some(slice.so_far);
                studies.tried = None;
            });
            if !slice.has_more || self.is_stopping() {
                return Ok(());
            }
        }
    }

    pub(super) fn show_share(&self, share: f64, reply_to: Option<&ReplyTo>) {
        self.dispatch(Action::Progress(share));
        if let Some(reply_to) = reply_to {
            self.tell_portal("progress", reply_to, &[("share", share.into())]);
        }
    }
}
