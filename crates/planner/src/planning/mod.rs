//! The day into the solver's problem, and the solver's plan back.

mod conclude;
mod job;
mod problem;
mod seats;
mod stored;

pub(crate) use self::job::inconsistent;
pub use self::job::{Job, Mode};
pub(crate) use self::problem::DayProblem;
pub(crate) use self::seats::Seats;
#[doc(hidden)]
pub use self::stored::Milestone;
pub(crate) use self::stored::StoredPlan;
