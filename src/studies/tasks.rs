//! The plan's tasks: a window of rows, and the reason for one.

use evenhand_planner::{Explanation, Query, Window};
use evenhand_tables::Fault;
use serde::{Deserialize, Serialize};

use crate::app::{App, Outcome};
use crate::engine::{Call, Request, handlers};
use crate::state::{Action, Dialog};

handlers![Rows, Explain];

/// Up to `count` of the tasks that match, from the place `first`.
#[derive(Serialize, Deserialize)]
pub(crate) struct Rows {
    pub(crate) query: Query,
    pub(crate) first: usize,
    pub(crate) count: usize,
}

impl Request for Rows {
    type Reply = Window;

    fn answer(self, call: &mut Call) -> Result<Window, Fault> {
        Ok(call.desk.rows(&self.query, self.first, self.count))
    }
}

#[derive(Serialize, Deserialize)]
struct Explain((String, u32));

impl Request for Explain {
    type Reply = Option<Box<Explanation>>;

    fn answer(self, call: &mut Call) -> Result<Self::Reply, Fault> {
        Ok(call.desk.explain(&self.0).map(Box::new))
    }
}

impl App {
    pub(crate) fn explain(&self, key: (String, u32)) {
        self.enqueue(async |app| {
            let explanation = app.desk().await?.ask(Explain(key)).await?;
            app.dispatch(Action::Dialog(explanation.map(Dialog::Task)));
            Ok(())
        });
    }

    /// Runs after each new snapshot, so that an open explanation follows the workspace.
    pub(crate) async fn refresh_studies(&self) -> Outcome {
        let key = match &self.state().dialog {
            Some(Dialog::Task(open)) => open.row.key.clone(),
            _ => return Ok(()),
        };
        let explanation = self.desk().await?.ask(Explain(key)).await?;
        if self.state().dialog.is_some() {
            self.dispatch(Action::Dialog(explanation.map(Dialog::Task)));
        }
        Ok(())
    }
}
