//! Sizes past which a file is refused before its memory is taken. `docs/tables.md` lists them.

/// The largest file that is opened.
pub const MOST_FILE_BYTES: usize = 250_000_000;
/// The most tasks in a day, counts included.
pub const MOST_TASKS: u32 = 1_000_000;
pub(crate) const MOST_UNPACKED_BYTES: u64 = 500_000_000;
pub(crate) const MOST_ROWS: usize = 5_000_000;
pub(crate) const MOST_COLUMNS: usize = 1_000;
pub(crate) const MOST_CELLS: usize = 50_000_000;
/// Excel's own limit.
pub(crate) const MOST_CELL_CHARS: usize = 32_767;
pub(crate) const LONGEST_SECONDS: f64 = 1_000.0 * 3600.0;
