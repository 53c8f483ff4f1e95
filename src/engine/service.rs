//! Answers requests, wherever it runs.

use std::any::TypeId;

use evenhand_planner::Desk;
use evenhand_tables::Progress;

use super::requests::{self, RunningSearch};
use super::{Call, Handler, decode, encode};
use crate::browser;
use crate::studies::{self, Jobs};

pub(super) struct Service {
    desk: Desk,
    search: Option<RunningSearch>,
    jobs: Jobs,
}

fn handlers() -> impl Iterator<Item = &'static Handler> {
    let files = requests::HANDLERS.iter().chain(studies::HANDLERS);
    files.copied().flatten()
}

/// Both ends are one build, so a type of request is known by its place among the handlers.
pub(super) fn heading(request: TypeId) -> Vec<u8> {
    let place = handlers().position(|handler| handler.request == request);
    encode(&place.expect("every file's handlers are listed"))
}

impl Service {
    pub(super) fn new() -> Self {
        let mut desk = Desk::default();
        desk.set_zone(browser::zone());
        Self {
            desk,
            search: None,
            jobs: Jobs::default(),
        }
    }

    /// Takes a [`heading`], a request and its buffers. Gives the reply or a fault, and then the reply's buffers.
    pub(super) fn answer(&mut self, mut message: Vec<Vec<u8>>, progress: Progress) -> Vec<Vec<u8>> {
        let place = decode(&message.remove(0));
        let request = message.remove(0);
        let handler = handlers().nth(place).expect("both ends are one build");
        let mut call = Call {
            desk: &mut self.desk,
            search: &mut self.search,
            jobs: &mut self.jobs,
            given: message,
            returned: Vec::new(),
            progress,
        };
        let reply = (handler.answer)(&request, &mut call);
        call.returned.insert(0, encode(&reply));
        call.returned
    }
}
