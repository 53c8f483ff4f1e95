//! Replays the history, for the Evidence view.

use evenhand_forecast::{Evidence, Protocol};
use evenhand_tables::Fault;
use js_sys::Date;
use serde::{Deserialize, Serialize};

use crate::app::App;
use crate::engine::{Call, Request, handlers, interrupted};
use crate::state::{Action, Derived};

handlers![StartBacktest, ContinueBacktest, GatherEvidence];

#[derive(Serialize, Deserialize)]
struct StartBacktest(Protocol);

impl Request for StartBacktest {
    type Reply = ();

    fn answer(self, call: &mut Call) -> Result<(), Fault> {
        call.jobs.backtest = Some(call.desk.backtest(self.0)?);
        Ok(())
    }
}

/// Replies with the days done, and the days in all.
#[derive(Serialize, Deserialize)]
struct ContinueBacktest {
    millis: f64,
}

impl Request for ContinueBacktest {
    type Reply = (usize, usize);

    fn answer(self, call: &mut Call) -> Result<Self::Reply, Fault> {
        let backtest = call.jobs.backtest.as_mut().ok_or_else(interrupted)?;
        let pause_at = Date::now() + self.millis;
        while backtest.advance() && Date::now() < pause_at {}
        Ok(backtest.progress())
    }
}

/// The evidence of the days done so far.
#[derive(Serialize, Deserialize)]
struct GatherEvidence;

impl Request for GatherEvidence {
    type Reply = Evidence;

    fn answer(self, call: &mut Call) -> Result<Evidence, Fault> {
        let backtest = call.jobs.backtest.as_ref().ok_or_else(interrupted)?;
        Ok(call.desk.evidence(backtest))
    }
}

impl App {
    pub(crate) fn backtest(&self, protocol: Protocol) {
        self.enqueue(async move |app| {
            app.busy("Replaying your history", true);
            let from = app.refresh().await?;
            let desk = app.desk().await?;
            desk.ask(StartBacktest(protocol)).await?;
            loop {
                let millis = desk.slice_millis();
                let (done, all) = desk.ask(ContinueBacktest { millis }).await?;
                app.dispatch(Action::Progress(done as f64 / all as f64));
                if done == all || app.is_stopping() {
                    break;
                }
            }
            let value = desk.ask(GatherEvidence).await?;
            app.study(|studies| {
                studies.evidence = Some(Derived { value, from });
                studies.team = 0;
            });
            Ok(())
        });
    }
}
