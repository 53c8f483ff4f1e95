//! Readers for single cells. Each takes its column's format as given.

pub(crate) mod duration;
pub(crate) mod moment;
pub(crate) mod number;
mod show;
pub(crate) mod words;

pub use duration::parse_typed_duration;
pub use moment::{Moment, parse_moment};
pub use show::{show_clock, show_count, show_duration};
