//! What it takes to be a request: a type that names its reply, and knows how to work it out.

use std::any::TypeId;

use evenhand_planner::Desk;
use evenhand_tables::{Fault, Progress};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::requests::RunningSearch;
use crate::studies::Jobs;

/// Something that the page asks of an engine.
pub(crate) trait Request: Listed + Serialize + DeserializeOwned + 'static {
    type Reply: Serialize + DeserializeOwned;

    /// Runs in the engine.
    fn answer(self, call: &mut Call) -> Result<Self::Reply, Fault>;
}

/// Only [`handlers`] implements this, so a request that no engine would answer does not compile.
pub(crate) trait Listed {}

/// What an engine keeps between requests, and the buffers of this one.
/// Files and other large things travel as buffers, which are handed over without a copy.
pub(crate) struct Call<'a> {
    pub(crate) desk: &'a mut Desk,
    pub(crate) search: &'a mut Option<RunningSearch>,
    pub(crate) jobs: &'a mut Jobs,
    pub(crate) given: Vec<Vec<u8>>,
    pub(crate) returned: Vec<Vec<u8>>,
    pub(crate) progress: Progress<'a>,
}

/// Answers one type of request, from bytes to bytes.
pub(crate) struct Handler {
    pub(super) request: TypeId,
    pub(super) answer: fn(&[u8], &mut Call) -> Result<Vec<u8>, Fault>,
}

impl Handler {
    pub(crate) const fn of<R: Request>() -> Self {
        Self {
            request: TypeId::of::<R>(),
            answer: |request, call| Ok(encode(&decode::<R>(request).answer(call)?)),
        }
    }
}

/// Defines a file's `HANDLERS`, for the requests that it names.
macro_rules! handlers {
    ($($request:ty),+ $(,)?) => {
        $(impl $crate::engine::Listed for $request {})+
        pub(super) const HANDLERS: &[$crate::engine::Handler] =
            &[$($crate::engine::Handler::of::<$request>()),+];
    };
}
pub(crate) use handlers;

pub(crate) fn encode(value: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(value).expect("every message has a known length")
}

pub(crate) fn decode<T: DeserializeOwned>(bytes: &[u8]) -> T {
    postcard::from_bytes(bytes).expect("both ends are one build")
}

/// For a request that continues a job which the engine no longer has.
pub(crate) fn interrupted() -> Fault {
    Fault::new("", "That was interrupted", "Try it again")
}
