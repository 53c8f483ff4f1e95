//! Lengths, times of day, dates and instants, as types that cannot be mixed.
//!
//! Everything lies on the lead's own wall clock, to the millisecond. The crate reads no clock and no zone.
//!
//! ```
//! use evenhand_clock::{Date, Length, Span, TimeOfDay};
//!
//! let evening = Date::from_days(20_000).at(TimeOfDay::at(22, 0));
//! let night = Span::new(evening, evening.next(TimeOfDay::at(6, 0)));
//! assert_eq!(night.length(), Length::hours(8));
//! assert_eq!(night.end.date(), Date::from_days(20_001));
//! ```
#![deny(missing_docs)]

mod date;
mod instant;
mod length;
mod time_of_day;
mod zone;

pub use date::Date;
pub use instant::{Instant, Span};
pub use length::Length;
pub use time_of_day::TimeOfDay;
pub use zone::Zone;
