//! Learns from a history what each person will take on each type of task, and tests what planning on that gains.
//!
//! People, types and teams are numbers from 0, and durations are seconds. The crate touches no file, clock or thread.

mod backtest;
mod cleaning;
mod distribution;
mod forecast;
mod pace;
mod risk;
mod samples;

pub use backtest::{Backtest, Coverage, Evidence, Figures, Interval, Month, Protocol, Strategy};
pub use cleaning::{Baseline, Cleaning, Outlier, Record};
pub use distribution::{Distribution, Estimate};
pub use forecast::Forecast;
pub use risk::{Range, Risk, Work};
