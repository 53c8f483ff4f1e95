//! Everything heavy happens in an engine: a worker, or where workers are refused, the page itself in short slices.
//! The page asks and the engine answers, so a long job is stopped simply by not asking for more of it.

mod link;
mod messages;
mod service;

pub(crate) use link::{Engine, Failure, serve_in_worker};
pub(crate) use messages::{Export, Opened, Request, Slice, Snapshot, TextTable};
