//! Carries out what a portal asks.

use evenhand_planner::Order;
use js_sys::{Array, JSON};
use wasm_bindgen::JsValue;

use super::{App, Outcome};
use crate::browser;
use crate::engine::Export;
use crate::engine::requests::{ApplyOrder, CheckOrder};
use crate::portal::{Command, ReplyTo};
use crate::state::Action;

fn parsed(json: &str) -> JsValue {
    JSON::parse(json).unwrap_or_default()
}

impl App {
    pub(super) fn listen_to_portal(&self) {
        if let Some(portal) = &self.portal {
            let app = self.clone();
            portal.listen(move |command, reply_to| app.obey(command, reply_to));
        }
    }

    /// Does nothing outside a portal.
    pub(crate) fn tell_portal(&self, kind: &str, reply_to: &ReplyTo, fields: &[(&str, JsValue)]) {
        if let Some(portal) = &self.portal {
            portal.send(kind, reply_to, fields);
        }
    }

    fn obey(&self, command: Command, reply_to: ReplyTo) {
        match command {
            Command::Load(order) => self.enqueue_for(reply_to, async |app, reply_to| {
                app.load_order(*order, &reply_to).await
            }),
            Command::Plan(mode) => self.enqueue_for(reply_to, async move |app, reply_to| {
                app.make_plan(mode, false, &reply_to).await
            }),
            Command::Advise => self.enqueue_for(reply_to, async |app, reply_to| {
                let advice = app.advise_for(&reply_to).await?;
                app.tell_portal("advice", &reply_to, &[("result", parsed(&advice))]);
                Ok(())
            }),
            Command::Outlook(request) => self.enqueue_for(reply_to, async |app, reply_to| {
                let outlook = app.outlook_for(request, &reply_to).await?;
                app.tell_portal("outlook", &reply_to, &[("result", parsed(&outlook))]);
                Ok(())
            }),
            Command::Stop => self.stop(),
            Command::Theme(theme) => browser::set_theme(&theme),
        }
    }

    async fn load_order(&self, order: Order, reply_to: &ReplyTo) -> Outcome {
        self.busy("Reading the portal's tables", false);
        let request = ApplyOrder {
            workspace: self.refresh().await?,
            order,
            real: browser::now(),
        };
        let (unpacked, tables) = self.desk().await?.exchange(request, Vec::new()).await?;
        self.hold_all(&unpacked, &tables);
        self.dispatch(Action::Dismiss(None));
        self.step(Action::Commit(unpacked.workspace));
        self.refresh().await?;
        let notices = self.desk().await?.ask(CheckOrder).await?;
        let notices: Array = notices.into_iter().map(JsValue::from).collect();
        self.tell_portal("loaded", reply_to, &[("notices", notices.into())]);
        Ok(())
    }

    pub(super) async fn send_result(&self, reply_to: &ReplyTo) -> Outcome {
        if self.portal.is_some() {
            let json = browser::text_of(&self.exported(Export::Json).await?);
            let csv = browser::text_of(&self.exported(Export::Csv).await?);
            let fields = [("result", parsed(&json)), ("csv", csv.into())];
            self.tell_portal("result", reply_to, &fields);
        }
        Ok(())
    }
}
