//! Plays the next days, for the Outlook view.

use evenhand_planner::{Outlook, OutlookRequest};
use evenhand_tables::Fault;
use serde::{Deserialize, Serialize};

use super::{Finding, Slice, work_for};
use crate::app::{App, Outcome};
use crate::engine::{Call, Failure, Request, handlers, interrupted};
use crate::portal::ReplyTo;
use crate::state::State;

handlers![StartOutlook, ContinueOutlook];

#[derive(Serialize, Deserialize)]
struct StartOutlook(OutlookRequest);

impl Request for StartOutlook {
    type Reply = ();

    fn answer(self, call: &mut Call) -> Result<(), Fault> {
        // A refused request must not leave the last outlook in the workbook.
        call.jobs.outlook = None;
        call.jobs.outlook = Some(Finding::of_day(call.desk, call.desk.outlook(&self.0)?));
        Ok(())
    }
}

#[derive(Serialize, Deserialize)]
struct ContinueOutlook {
    millis: f64,
}

impl Request for ContinueOutlook {
    type Reply = Slice<Option<Outlook>>;

    fn answer(self, call: &mut Call) -> Result<Self::Reply, Fault> {
        let job = &mut call.jobs.outlook.as_mut().ok_or_else(interrupted)?.value;
        let has_more = work_for(self.millis, &mut || Ok(job.advance()))?;
        Ok(Slice::new(job.progress(), has_more, job.result()))
    }
}

impl State {
    /// `None` unless it is about the day as it is now.
    pub(crate) fn outlook(&self) -> Option<&Result<Outlook, String>> {
        let found = self.studies.outlook.as_ref()?;
        found.current(&self.snapshot.fingerprints.day)
    }
}

impl App {
    pub(crate) fn look_ahead(&self) {
        self.enqueue(async |app| app.show_outlook().await);
    }

    pub(crate) fn look_ahead_with(&self, mut request: OutlookRequest) {
        // A portal's arrivals would overrule those that the lead types in.
        request.arrivals.clear();
        self.study(|studies| studies.outlook_request = request);
        self.look_ahead();
    }

    /// The same for a portal, as JSON.
    pub(crate) async fn outlook_for(
        &self,
        request: OutlookRequest,
        reply_to: &ReplyTo,
    ) -> Outcome<String> {
        request.validate()?;
        self.study(|studies| studies.outlook_request = request);
        let outlook = self.play_days(Some(reply_to)).await?;
        Ok(serde_json::to_string(&outlook.as_json()).expect("all keys are text"))
    }

    /// A refusal is no alarm: the view says what is needed, beside the boxes that give it.
    pub(super) async fn show_outlook(&self) -> Outcome {
        match self.play_days(None).await {
            Ok(_) | Err(Failure::Refused(_)) => Ok(()),
            Err(failure) => Err(failure),
        }
    }

    /// Shows the outlook as its runs come in, and returns the last.
    async fn play_days(&self, reply_to: Option<&ReplyTo>) -> Outcome<Outlook> {
        self.refresh().await?;
        self.busy("Playing the next days", true);
        let desk = self.desk().await?;
        let request = self.state().studies.outlook_request.clone();
        let started = desk.ask(StartOutlook(request)).await;
        if let Err(Failure::Refused(fault)) = &started {
            self.keep_outlook(Some(Err(fault.to_string())));
        }
        started?;
        loop {
            let millis = desk.slice_millis();
            let slice = desk.ask(ContinueOutlook { millis }).await?;
            self.show_share(slice.share, reply_to);
            self.keep_outlook(slice.so_far.clone().map(Ok));
            if !slice.has_more || self.is_stopping() {
                return Ok(slice.so_far.ok_or_else(interrupted)?);
            }
        }
    }

    fn keep_outlook(&self, outlook: Option<Result<Outlook, String>>) {
        let fingerprint = self.state().snapshot.fingerprints.day.clone();
        self.study(|studies| studies.outlook = outlook.map(|value| Finding { value, fingerprint }));
    }
}
