//! The day into the solver's problem, and the solver's plan back.

mod job;
mod stored;

pub(crate) use self::job::{Folded, Seats, inconsistent};
pub use self::job::{Job, Mode};
pub(crate) use self::stored::Allocation;
pub use self::stored::Milestone;
