//! Teams, rotas and skill matrices.

mod hours;
mod rota_day;
mod spans;
mod table;

pub use table::{Member, Team};

#[doc(hidden)]
pub use hours::{ClockSpan, Duty, Hours};
#[doc(hidden)]
pub use spans::{parse_spans, show_spans};
