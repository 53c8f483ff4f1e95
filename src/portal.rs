//! The `postMessage` protocol with a page that embeds this one. `docs/hosting.md` describes it.

use evenhand_planner::{Mode, Order, OutlookRequest};
use gloo_events::EventListener;
use gloo_utils::window;
use js_sys::{JSON, Object, Reflect};
use serde::de::DeserializeOwned;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{MessageEvent, Url, UrlSearchParams, Window};

use crate::browser;

const VERSION: u32 = 1;

/// The parent window, at the one origin that this page's address names.
#[derive(Clone)]
pub(crate) struct Portal {
    parent: Window,
    pub(crate) origin: String,
}

/// The `id` of the portal's message, which is handed back as it came.
#[derive(Clone, Default)]
pub(crate) struct ReplyTo(JsValue);

/// What a portal can ask for.
pub(crate) enum Command {
    Load(Box<Order>),
    Plan(Mode),
    Advise,
    Outlook(OutlookRequest),
    Stop,
    Theme(String),
}

impl Portal {
    pub(crate) fn find() -> Option<Self> {
        let query = window().location().search().ok()?;
        let named = UrlSearchParams::new_with_str(&query).ok()?.get("parent")?;
        let origin = Url::new(&named).ok()?.origin();
        let parent = browser::parent()?;
        // "*" is no address, and an opaque origin would match every sandboxed page.
        let is_address = origin.starts_with("http");
        is_address.then_some(Self { parent, origin })
    }

    pub(crate) fn send(&self, kind: &str, ReplyTo(id): &ReplyTo, fields: &[(&str, JsValue)]) {
        let envelope = [
            ("evenhand", VERSION.into()),
            ("type", kind.into()),
            ("id", id.clone()),
        ];
        let message = Object::new();
        for (name, value) in envelope.iter().chain(fields) {
            _ = Reflect::set(&message, &(*name).into(), value);
        }
        _ = self.parent.post_message(&message, &self.origin);
    }

    pub(crate) fn refuse(&self, reply_to: &ReplyTo, why: &str) {
        self.send("error", reply_to, &[("message", why.into())]);
    }

    /// Hands on each of the parent's commands, and refuses those that cannot be read.
    pub(crate) fn listen(&self, obey: impl Fn(Command, ReplyTo) + 'static) {
        let portal = self.clone();
        let listener = EventListener::new(&window(), "message", move |event| {
            let event: &MessageEvent = event.unchecked_ref();
            let message = event.data();
            if !portal.has_sent(event) || field(&message, "evenhand").is_undefined() {
                return;
            }
            let reply_to = ReplyTo(field(&message, "id"));
            match command(&message) {
                Ok(command) => obey(command, reply_to),
                Err(why) => portal.refuse(&reply_to, &why),
            }
        });
        listener.forget();
    }

    fn has_sent(&self, event: &MessageEvent) -> bool {
        let is_parent = |source| JsValue::from(source) == JsValue::from(&self.parent);
        event.source().is_some_and(is_parent) && event.origin() == self.origin
    }
}

fn field(message: &JsValue, name: &str) -> JsValue {
    Reflect::get(message, &name.into()).unwrap_or_default()
}

fn command(message: &JsValue) -> Result<Command, String> {
    if field(message, "evenhand") != VERSION {
        return Err(format!(
            "This Evenhand speaks version {VERSION} of the protocol."
        ));
    }
    let text = |name| field(message, name).as_string().unwrap_or_default();
    match text("type").as_str() {
        "load" => Ok(Command::Load(Box::new(body(message)?))),
        "advise" => Ok(Command::Advise),
        "outlook" => Ok(Command::Outlook(body(message)?)),
        "plan" => Ok(Command::Plan(Mode::Plan)),
        "replan" => Ok(Command::Plan(Mode::Replan)),
        "stop" => Ok(Command::Stop),
        "theme" => match text("theme").as_str() {
            theme @ ("light" | "dark" | "auto") => Ok(Command::Theme(theme.into())),
            _ => Err("The theme must be light, dark or auto.".into()),
        },
        _ => Err("The type must be load, plan, replan, advise, outlook, stop or theme.".into()),
    }
}

/// The message without its envelope.
fn body<T: DeserializeOwned>(message: &JsValue) -> Result<T, String> {
    let unreadable = |why: &str| format!("The message cannot be read: {why}.");
    let body = Object::assign(&Object::new(), message.unchecked_ref());
    for envelope in ["evenhand", "type", "id"] {
        _ = Reflect::delete_property(&body, &envelope.into());
    }
    let text = JSON::stringify(&body).map_err(|_| unreadable("it is not plain data"))?;
    let body = serde_json::from_slice(String::from(text).as_bytes());
    body.map_err(|error| unreadable(&error.to_string()))
}
