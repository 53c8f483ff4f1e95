//! Replays the history, for the Evidence view.

use evenhand_forecast::{Evidence, Protocol};
use evenhand_tables::Fault;
use serde::{Deserialize, Serialize};

use super::{Finding, Slice, work_for};
use crate::app::App;
use crate::engine::{Call, Request, handlers, interrupted};
use crate::state::Action;

handlers![StartBacktest, ContinueBacktest, GatherEvidence];

#[derive(Serialize, Deserialize)]
struct StartBacktest(Protocol);

impl Request for StartBacktest {
    type Reply = ();

    fn answer(self, call: &mut Call) -> Result<(), Fault> {
        call.jobs.backtest = Some(Finding {
            value: call.desk.backtest(self.0)?,
            fingerprint: call.desk.fingerprints().evidence,
        });
        Ok(())
    }
}

#[derive(Serialize, Deserialize)]
struct ContinueBacktest {
    millis: f64,
}

impl Request for ContinueBacktest {
    type Reply = Slice<()>;

    fn answer(self, call: &mut Call) -> Result<Self::Reply, Fault> {
        let backtest = &mut call.jobs.backtest.as_mut().ok_or_else(interrupted)?.value;
        let has_more = work_for(self.millis, &mut || Ok(backtest.advance()))?;
        Ok(Slice::new(backtest.progress(), has_more, ()))
    }
}

/// The evidence of the days done so far.
#[derive(Serialize, Deserialize)]
struct GatherEvidence;

impl Request for GatherEvidence {
    type Reply = Finding<Evidence>;

    fn answer(self, call: &mut Call) -> Result<Self::Reply, Fault> {
        let backtest = call.jobs.backtest.as_ref().ok_or_else(interrupted)?;
        Ok(backtest.with(call.desk.evidence(&backtest.value)))
    }
}

impl App {
    pub(crate) fn backtest(&self, protocol: Protocol) {
        self.enqueue(async move |app| {
            app.busy("Replaying your history", true);
            app.refresh().await?;
            let desk = app.desk().await?;
            desk.ask(StartBacktest(protocol)).await?;
            loop {
                let millis = desk.slice_millis();
                let slice = desk.ask(ContinueBacktest { millis }).await?;
                app.dispatch(Action::Progress(slice.share));
                if !slice.has_more || app.is_stopping() {
                    break;
                }
            }
            let evidence = desk.ask(GatherEvidence).await?;
            app.study(|studies| {
                studies.evidence = Some(evidence);
                studies.team = 0;
            });
            Ok(())
        });
    }
}
