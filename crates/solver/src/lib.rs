//! Shares tasks among people so that baselines are overrun least, within limits.
//!
//! The crate touches no file, clock or thread. The caller drives a [`Search`] in slices and decides when to stop.
//!
//! ```
//! use evenhand_solver::{Group, Offer, Person, Problem, Search, check};
//!
//! let hour = 3_600_000;
//! let offers = vec![Offer::certain(0, 500_000, 600_000), Offer::certain(1, 700_000, 600_000)];
//! let problem = Problem::new(vec![Person::new(hour); 2], vec![Group::new(8, 600_000, offers)]);
//!
//! let plan = Search::new(&problem, 1)?.run(10_000).plan;
//! let verdict = check(&problem, &plan)?;
//! assert_eq!((verdict.left_over, verdict.total.overrun), (0, 300_000));
//! # Ok::<(), evenhand_solver::Invalid>(())
//! ```

#![deny(missing_docs)]

mod check;
mod class;
mod even;
mod limits;
mod lp;
mod plan;
mod problem;
mod published;
mod queue;
mod search;
mod workday;

pub use check::{Breach, Lateness, Load, Verdict, breaches, check, type_share_breaches};
pub use even::even_split;
pub use limits::{Limit, Limits};
pub use lp::integer_programme;
pub use plan::{Plan, Share};
pub use problem::{CERTAIN, Group, Invalid, Millis, Objective, Offer, Person, Problem};
pub use published::{paper, savings};
pub use queue::{Queued, Turn, queue};
pub use search::{Outcome, Search};
pub use workday::Workday;
