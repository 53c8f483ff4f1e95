//! Carries requests to a service and answers back. A message is `[bytes, ...parcels]`, or a number for progress.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use evenhand_tables::Fault;
use futures::channel::oneshot;
use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::future::TimeoutFuture;
use js_sys::{Array, ArrayBuffer, Function, Uint8Array};
use serde::de::DeserializeOwned;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent, Worker};

use super::Request;
use super::service::{Service, decode, encode};

pub(crate) enum Failure {
    Refused(Box<Fault>),
    Crashed,
}

pub(crate) enum Engine {
    InWorker {
        worker: Worker,
        waiting: Waiting,
        _listeners: [EventListener; 2],
    },
    InPage(Box<InPage>),
}

/// A worker answers in the order that it was asked. `None` once it has crashed.
type Waiting = Rc<RefCell<Option<VecDeque<oneshot::Sender<Array>>>>>;

#[derive(Default)]
pub(crate) struct InPage(RefCell<Service>);

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Self {
        Self::Refused(fault.into())
    }
}

fn buffer(bytes: &[u8]) -> ArrayBuffer {
    Uint8Array::from(bytes).buffer()
}

fn bytes(buffer: &JsValue) -> Vec<u8> {
    Uint8Array::new(buffer).to_vec()
}

fn answer(service: &mut Service, message: &Array, progress: &mut dyn FnMut(f32)) -> Array {
    let mut parcels: Vec<Vec<u8>> = message
        .iter()
        .skip(1)
        .map(|parcel| bytes(&parcel))
        .collect();
    let request = bytes(&message.get(0));
    message.set_length(0);
    let answer = service.answer(&request, &mut parcels, progress);
    [answer]
        .iter()
        .chain(&parcels)
        .map(|part| buffer(part))
        .collect()
}

pub(crate) fn serve_in_worker() {
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    let mut service = Service::default();
    scope.set_onmessage(None);
    let listener = EventListener::new(&scope.clone(), "message", move |event| {
        let message = event
            .unchecked_ref::<MessageEvent>()
            .data()
            .unchecked_into();
        let reply = answer(&mut service, &message, &mut |share| {
            _ = scope.post_message(&share.into())
        });
        _ = scope.post_message_with_transfer(&reply, &reply);
    });
    listener.forget();
}

impl Engine {
    /// A worker if one will run, and otherwise the page itself.
    pub(crate) async fn start(spawn_worker: &Function, progress: impl Fn(f64) + 'static) -> Self {
        if let Ok(worker) = spawn_worker.call0(&JsValue::NULL) {
            let engine = Self::in_worker(worker.unchecked_into(), progress);
            if engine.ask::<()>(Request::Ping).await.is_ok() {
                return engine;
            }
        }
        Self::InPage(Box::default())
    }

    fn in_worker(worker: Worker, progress: impl Fn(f64) + 'static) -> Self {
        let waiting: Waiting = Rc::new(RefCell::new(Some(VecDeque::new())));
        let (answered, crashed) = (waiting.clone(), waiting.clone());
        let on_message = EventListener::new(&worker, "message", move |event| {
            let data = event.unchecked_ref::<MessageEvent>().data();
            if let Some(share) = data.as_f64() {
                return progress(share);
            }
            let asker = answered.borrow_mut().as_mut().and_then(VecDeque::pop_front);
            asker.map(|asker| asker.send(data.unchecked_into()));
        });
        let on_error = EventListener::new_with_options(
            &worker,
            "error",
            EventListenerOptions::enable_prevent_default(),
            move |event| {
                event.prevent_default();
                crashed.take();
            },
        );
        Self::InWorker {
            worker,
            waiting,
            _listeners: [on_message, on_error],
        }
    }

    pub(crate) fn has_crashed(&self) -> bool {
        matches!(self, Self::InWorker { waiting, .. } if waiting.borrow().is_none())
    }

    /// How long to work before answering: briefly on the page, which is frozen meanwhile.
    pub(crate) fn slice_millis(&self) -> f64 {
        if matches!(self, Self::InPage(_)) {
            20.0
        } else {
            60.0
        }
    }

    pub(crate) async fn ask<T: DeserializeOwned>(&self, request: Request) -> Result<T, Failure> {
        Ok(self.exchange(request, Vec::new()).await?.0)
    }

    /// The parcels are handed over, and cannot be used again.
    pub(crate) async fn exchange<T: DeserializeOwned>(
        &self,
        request: Request,
        parcels: Vec<ArrayBuffer>,
    ) -> Result<(T, Vec<ArrayBuffer>), Failure> {
        let (answer, parcels) = self.send(encode(&request), parcels).await?;
        Ok((decode(&answer), parcels))
    }

    async fn send(
        &self,
        request: Vec<u8>,
        parcels: Vec<ArrayBuffer>,
    ) -> Result<(Vec<u8>, Vec<ArrayBuffer>), Failure> {
        let message: Array = [buffer(&request)].into_iter().chain(parcels).collect();
        let reply = match self {
            Self::InWorker {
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
            Self::InPage(service) => {
                TimeoutFuture::new(0).await;
                answer(
                    &mut *service.0.try_borrow_mut().map_err(|_| Failure::Crashed)?,
                    &message,
                    &mut |_| {},
                )
            }
        };
        let answer = decode::<Result<Vec<u8>, Fault>>(&bytes(&reply.get(0)))?;
        Ok((
            answer,
            reply.iter().skip(1).map(JsCast::unchecked_into).collect(),
        ))
    }
}

impl Drop for Engine {
    fn drop(&mut self) {
        if let Self::InWorker { worker, .. } = self {
            worker.terminate();
        }
    }
}
