//! The history file that an example is run on.

use std::error::Error;

use evenhand_tables::{Choices, History, Role, Table, open, read};

/// Reads the file that the first argument names.
pub(crate) fn history() -> Result<History, Box<dyn Error>> {
    let path = std::env::args().nth(1).ok_or("name a history file")?;
    let sheets = open(&path, &std::fs::read(&path)?, &mut |_| {})?;
    let mut choices = Choices::default();
    choices.role = Some(Role::History);
    match read(&sheets[0], &choices, &mut |_| {}) {
        (_, Some(Table::History(history))) => Ok(history),
        (reading, _) => Err(format!("{:?} {:?}", reading.faults, reading.questions).into()),
    }
}
