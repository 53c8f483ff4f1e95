//! Work that needs an engine runs one piece at a time, in order.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;

use futures::future::LocalBoxFuture;
use wasm_bindgen_futures::spawn_local;

use super::{App, Outcome};
use crate::engine::Failure;
use crate::portal::ReplyTo;
use crate::state::Action;

const CRASHED: &str = "The background worker stopped unexpectedly, perhaps for lack of memory or on a damaged file. \
    It has been restarted, and everything that you had entered is still here.";

#[derive(Default)]
pub(super) struct Queue {
    waiting: RefCell<VecDeque<Work>>,
    is_running: Cell<bool>,
    is_stopping: Cell<bool>,
}

struct Work {
    future: LocalBoxFuture<'static, Outcome>,
    /// The portal's request that is to hear of a failure.
    reply_to: Option<ReplyTo>,
}

impl App {
    pub(crate) fn enqueue(&self, work: impl AsyncFnOnce(Self) -> Outcome + 'static) {
        self.push(Work {
            future: Box::pin(work(self.clone())),
            reply_to: None,
        });
    }

    /// For work whose failure a portal is told of.
    pub(crate) fn enqueue_for(
        &self,
        reply_to: ReplyTo,
        work: impl AsyncFnOnce(Self, ReplyTo) -> Outcome + 'static,
    ) {
        self.push(Work {
            future: Box::pin(work(self.clone(), reply_to.clone())),
            reply_to: Some(reply_to),
        });
    }

    pub(crate) fn is_working(&self) -> bool {
        self.queue.is_running.get()
    }

    /// Asks the work that is running to end with what it has.
    pub(crate) fn stop(&self) {
        self.queue.is_stopping.set(true);
    }

    pub(crate) fn is_stopping(&self) -> bool {
        self.queue.is_stopping.get()
    }

    fn push(&self, work: Work) {
        self.queue.waiting.borrow_mut().push_back(work);
        if !self.is_working() {
            self.queue.is_running.set(true);
            spawn_local(self.clone().run_queue());
            self.redraw.emit(());
        }
    }

    async fn run_queue(self) {
        let next = || self.queue.waiting.borrow_mut().pop_front();
        while let Some(Work { future, reply_to }) = next() {
            self.queue.is_stopping.set(false);
            let why = match future.await {
                Ok(()) => continue,
                Err(Failure::Refused(fault)) => fault.to_string(),
                Err(Failure::Crashed) => {
                    self.engines.take();
                    // Only once: if it is the workspace that crashes it, trying again would never end.
                    _ = self.refresh().await;
                    CRASHED.to_owned()
                }
            };
            if let (Some(portal), Some(reply_to)) = (&self.portal, &reply_to) {
                portal.refuse(reply_to, &why);
            }
            self.dispatch(Action::Alert(why));
        }
        self.queue.is_running.set(false);
        self.dispatch(Action::Busy(None));
    }
}
