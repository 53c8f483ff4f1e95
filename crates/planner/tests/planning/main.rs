//! A day's planning through the desk, as the page and the command line do it.

mod explaining;
mod keeping;
mod lead;
mod replanning;
mod tables;

use self::lead::{Lead, TIMES};
