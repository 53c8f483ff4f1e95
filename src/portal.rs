//! The `postMessage` protocol with a page that embeds this one. `docs/hosting.md` describes it.

use evenhand_planner::{Mode, Order};
use gloo_events::EventListener;
use js_sys::{JSON, Object, Reflect};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{MessageEvent, Url, UrlSearchParams, Window};

use crate::app::App;
use crate::browser::{self, window};

const VERSION: u32 = 1;

/// The parent window, at the one origin that this page's address names.
pub(crate) struct Portal {
    parent: Window,
    pub(crate) origin: String,
}

/// Whom an answer is for: the request's own `id`, handed back as it came.
#[derive(Clone, Default)]
pub(crate) struct Asker(JsValue);

impl Portal {
    pub(crate) fn find() -> Option<Self> {
        let named = UrlSearchParams::new_with_str(&window().location().search().ok()?)
            .ok()?
            .get("parent")?;
        // "*" is no address, and an opaque origin would match every sandboxed page.
        let origin =
            Some(Url::new(&named).ok()?.origin()).filter(|origin| origin.starts_with("http"))?;
        Some(Self {
            parent: browser::parent()?,
            origin,
        })
    }

    pub(crate) fn send(&self, kind: &str, Asker(id): &Asker, fields: &[(&str, JsValue)]) {
        let message = Object::new();
        for (name, value) in [
            ("evenhand", VERSION.into()),
            ("type", kind.into()),
            ("id", id.clone()),
        ]
        .iter()
        .chain(fields)
        {
            _ = Reflect::set(&message, &(*name).into(), value);
        }
        _ = self.parent.post_message(&message, &self.origin);
    }

    pub(crate) fn refuse(&self, asker: &Asker, why: &str) {
        self.send("error", asker, &[("message", why.into())]);
    }

    pub(crate) fn listen(app: App) {
        let listener = EventListener::new(&window(), "message", move |event| {
            let (Some(portal), event) = (&app.portal, event.unchecked_ref::<MessageEvent>()) else {
                return;
            };
            let from_parent = event
                .source()
                .is_some_and(|source| JsValue::from(source) == JsValue::from(&portal.parent));
            if from_parent && event.origin() == portal.origin {
                portal.receive(&app, &event.data());
            }
        });
        listener.forget();
    }

    fn receive(&self, app: &App, message: &JsValue) {
        let field = |name: &str| Reflect::get(message, &name.into()).unwrap_or_default();
        let asker = Asker(field("id"));
        if field("evenhand").is_undefined() {
            return;
        }
        if field("evenhand") != VERSION {
            return self.refuse(
                &asker,
                &format!("This Evenhand speaks version {VERSION} of the protocol."),
            );
        }
        match field("type").as_string().unwrap_or_default().as_str() {
            "load" => match order(message) {
                Ok(order) => app.take_order(order, asker),
                Err(why) => self.refuse(&asker, &format!("The message cannot be read: {why}.")),
            },
            "plan" => app.plan_for(Mode::Plan, asker),
            "replan" => app.plan_for(Mode::Replan, asker),
            "stop" => app.stop(),
            "theme" => match field("theme").as_string().as_deref() {
                Some(theme @ ("light" | "dark" | "auto")) => browser::set_theme(theme),
                _ => self.refuse(&asker, "The theme must be light, dark or auto."),
            },
            _ => self.refuse(
                &asker,
                "The type must be load, plan, replan, stop or theme.",
            ),
        }
    }
}

fn order(message: &JsValue) -> Result<Order, String> {
    let body = Object::assign(&Object::new(), message.unchecked_ref());
    for envelope in ["evenhand", "type", "id"] {
        _ = Reflect::delete_property(&body, &envelope.into());
    }
    let text = JSON::stringify(&body).map_err(|_| "it is not plain data")?;
    serde_json::from_slice(String::from(text).as_bytes()).map_err(|error| error.to_string())
}
