//! Carries requests to a service and replies back. A message is an array of buffers, or a number for progress.

use std::any::TypeId;
use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use evenhand_tables::{Fault, Progress};
use futures::channel::oneshot;
use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::future::TimeoutFuture;
use js_sys::{Array, ArrayBuffer, Function, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent, Worker};

use super::requests::Ping;
use super::service::{Service, heading};
use super::{Request, decode, encode};

/// How long to work before replying. The page is frozen while it works, so its slices are shorter.
const WORKER_SLICE_MILLIS: f64 = 60.0;
const PAGE_SLICE_MILLIS: f64 = 20.0;

pub(crate) enum Failure {
    Refused(Box<Fault>),
    Crashed,
}

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Self {
        Self::Refused(fault.into())
    }
}

pub(crate) struct Engine(Place);

enum Place {
    Worker {
        worker: Worker,
        waiting: Waiting,
        _listeners: [EventListener; 2],
    },
    Page(Box<RefCell<Service>>),
}

/// A worker replies in the order that it was asked. `None` once it has crashed.
type Waiting = Rc<RefCell<Option<VecDeque<oneshot::Sender<Array>>>>>;

fn buffer(bytes: &[u8]) -> ArrayBuffer {
    Uint8Array::from(bytes).buffer()
}

fn bytes(buffer: JsValue) -> Vec<u8> {
    Uint8Array::new(&buffer).to_vec()
}

fn data_of(event: &web_sys::Event) -> JsValue {
    event.unchecked_ref::<MessageEvent>().data()
}

fn answer(service: &mut Service, message: &Array, progress: Progress) -> Array {
    let parts = message.iter().map(bytes).collect();
    // Lets go of a large file's buffer before the work starts.
    message.set_length(0);
    let reply = service.answer(parts, progress);
    reply.iter().map(|part| buffer(part)).collect()
}

pub(crate) fn serve_in_worker() {
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    let mut service = Service::new();
    scope.set_onmessage(None);
    let listener = EventListener::new(&scope.clone(), "message", move |event| {
        let mut progress = |share: f32| _ = scope.post_message(&share.into());
        let reply = answer(&mut service, data_of(event).unchecked_ref(), &mut progress);
        _ = scope.post_message_with_transfer(&reply, &reply);
    });
    listener.forget();
}

impl Engine {
    /// A worker if one will run, and otherwise the page itself.
    pub(crate) async fn start(spawn_worker: &Function, progress: impl Fn(f64) + 'static) -> Self {
        if let Ok(worker) = spawn_worker.call0(&JsValue::NULL) {
            let engine = Self::in_worker(worker.unchecked_into(), progress);
            if engine.ask(Ping).await.is_ok() {
                return engine;
            }
        }
        Self(Place::Page(Box::new(Service::new().into())))
    }

    fn in_worker(worker: Worker, progress: impl Fn(f64) + 'static) -> Self {
        let waiting: Waiting = Rc::new(RefCell::new(Some(VecDeque::new())));
        let queue = waiting.clone();
        let on_message = EventListener::new(&worker, "message", move |event| {
            let data = data_of(event);
            if let Some(share) = data.as_f64() {
                return progress(share);
            }
            let first = queue.borrow_mut().as_mut().and_then(VecDeque::pop_front);
            if let Some(sender) = first {
                _ = sender.send(data.unchecked_into());
            }
        });
        let queue = waiting.clone();
        let options = EventListenerOptions::enable_prevent_default();
        let on_error = EventListener::new_with_options(&worker, "error", options, move |event| {
            event.prevent_default();
            queue.take();
        });
        Self(Place::Worker {
            worker,
            waiting,
            _listeners: [on_message, on_error],
        })
    }

    pub(crate) fn has_crashed(&self) -> bool {
        matches!(&self.0, Place::Worker { waiting, .. } if waiting.borrow().is_none())
    }

    pub(crate) fn is_in_page(&self) -> bool {
        matches!(self.0, Place::Page(_))
    }

    pub(crate) fn slice_millis(&self) -> f64 {
        if self.is_in_page() {
            PAGE_SLICE_MILLIS
        } else {
            WORKER_SLICE_MILLIS
        }
    }

    pub(crate) async fn ask<R: Request>(&self, request: R) -> Result<R::Reply, Failure> {
        let (reply, _) = self.exchange(request, Vec::new()).await?;
        Ok(reply)
    }

    /// The buffers are handed over, and cannot be used again. The reply comes with buffers of its own.
    pub(crate) async fn exchange<R: Request>(
        &self,
        request: R,
        buffers: Vec<ArrayBuffer>,
    ) -> Result<(R::Reply, Vec<ArrayBuffer>), Failure> {
        let sent = self.send(TypeId::of::<R>(), encode(&request), buffers);
        let (reply, buffers) = sent.await?;
        Ok((decode(&reply), buffers))
    }

    /// All of an exchange that does not depend on the request's type, so that it is compiled once.
    async fn send(
        &self,
        kind: TypeId,
        request: Vec<u8>,
        buffers: Vec<ArrayBuffer>,
    ) -> Result<(Vec<u8>, Vec<ArrayBuffer>), Failure> {
        let mut message = Array::of2(&buffer(&heading(kind)), &buffer(&request));
        message.extend(buffers);
        let parts = match &self.0 {
            Place::Worker {
                worker, waiting, ..
            } => {
                let (sender, receiver) = oneshot::channel();
                worker
                    .post_message_with_transfer(&message, &message)
                    .map_err(|_| Failure::Crashed)?;
                waiting
                    .borrow_mut()
                    .as_mut()
                    .ok_or(Failure::Crashed)?
                    .push_back(sender);
                receiver.await.map_err(|_| Failure::Crashed)?
            }
            Place::Page(service) => {
                // Lets the page draw between slices.
                TimeoutFuture::new(0).await;
                let mut service = service.try_borrow_mut().map_err(|_| Failure::Crashed)?;
                answer(&mut service, &message, &mut |_| {})
            }
        };
        let reply = decode::<Result<Vec<u8>, Fault>>(&bytes(parts.shift()))?;
        Ok((reply, parts.iter().map(JsCast::unchecked_into).collect()))
    }
}

impl Drop for Engine {
    fn drop(&mut self) {
        if let Place::Worker { worker, .. } = &self.0 {
            worker.terminate();
        }
    }
}
