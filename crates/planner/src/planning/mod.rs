//! The day into the solver's problem, and the solver's plan back.

mod conclude;
mod deal;
mod due;
mod groups;
mod job;
mod owners;
mod problem;
mod queues;
mod seats;
mod stored;
mod trial;
mod work;

pub(crate) use self::job::inconsistent;
pub use self::job::{Job, Mode};
pub(crate) use self::problem::DayProblem;
pub(crate) use self::queues::Queues;
pub(crate) use self::seats::Seats;
#[doc(hidden)]
pub use self::stored::Milestone;
pub(crate) use self::stored::StoredPlan;
#[doc(hidden)]
pub use self::trial::Trial;
pub(crate) use self::trial::trial;
pub(crate) use self::work::Work;
