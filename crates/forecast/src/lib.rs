//! Learns from a history what each person will take on each type of task, and tests what planning on that gains.
//!
//! People, types and teams are numbers from 0, and durations are seconds. The crate touches no file, clock or thread.
//!
//! ```
//! use evenhand_forecast::{Cleaning, Forecast, Record};
//!
//! let (person, kind) = (0, 0);
//! let records = [90.0, 130.0].map(|seconds| Record::new(person, kind, seconds));
//! let forecast = Forecast::learn(&records, &[Some(100.0)], Cleaning::default());
//!
//! let expected = forecast.of(person, kind).unwrap().estimate(100.0);
//! assert_eq!((expected.time.round(), expected.overrun.round()), (110.0, 15.0));
//! ```
#![deny(missing_docs)]

mod arrivals;
mod backtest;
mod calibration;
mod cleaning;
mod day_effects;
mod distribution;
mod estimates;
mod forecast;
mod ids;
mod maths;
mod pace;
mod percentile;
mod recency;
mod record;
mod risk;
mod samples;
mod thinning;
mod times;
mod total;

pub use backtest::{
    Backtest, Coverage, Evidence, Figures, Interval, Month, Protocol, Strategy, UnderLimits,
};
pub use cleaning::{Baseline, Cleaning, Outlier};
pub use distribution::{Distribution, Estimate};
pub use forecast::Forecast;
pub use record::Record;
pub use risk::{Range, Risk, Work};

// What only Evenhand's own outlook needs. It is not promised, so that it can change.
#[doc(hidden)]
pub use arrivals::{Arrival, Arrivals, Scatter};
