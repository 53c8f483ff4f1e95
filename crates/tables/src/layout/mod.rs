//! Works out what is where: the header, the table's role, each field's column, and each column's format.

mod columns;
mod formats;
mod frame;
mod role;
mod vocabulary;

pub(crate) use columns::{Columns, no_such_column};
pub(crate) use formats::{Format, Formats};
pub(crate) use frame::frame;
pub(crate) use role::guess_role;
pub(crate) use vocabulary::recognized_headers;
