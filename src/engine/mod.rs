//! Everything heavy happens in an engine: a worker, or where workers are refused, the page itself in short slices.
//! The page asks and the engine answers, so a long job is stopped simply by not asking for more of it.

mod link;
mod request;
pub(crate) mod requests;
mod service;

pub(crate) use link::{Engine, Failure, serve_in_worker};
pub(crate) use request::{Call, Handler, Listed, Request, decode, encode, handlers, interrupted};
pub(crate) use requests::{Export, Snapshot};
