//! Files from a workspace of format 1 are read so that its tables, and its plan, stay as they were.

use std::sync::Arc;

use evenhand_tables::{Choices, Field, Reply, Role, Status, Table};

use super::Read;

/// The sheet as the release read it. `first` is how it reads now, `gave_the_plans_tasks` is what the stored plan says
/// of its file, and `read` reads it under other choices.
pub(super) fn as_before(
    first: Arc<Read>,
    gave_the_plans_tasks: bool,
    mut read: impl FnMut(&Choices) -> Option<Arc<Read>>,
) -> Arc<Read> {
    let mut read_as = |role: Option<Role>| {
        let mut choices = first.choices.clone();
        choices.role = role;
        // What would now be a question is a warning.
        choices.reply(Reply::Check("doubts".into(), "pass".into()));
        read(&choices).unwrap_or(first.clone())
    };
    let lenient = match first.reading.doubts.is_empty() {
        true => first.clone(),
        false => read_as(first.choices.role),
    };
    // Only a file with closed tickets in it may have been taken for the other table, and only if nobody said which.
    match (first.choices.role, first.reading.role) {
        (None, Role::History) if gave_the_plans_tasks => read_as(Some(Role::Tasks)),
        (None, Role::Tasks) if !gave_the_plans_tasks && !is_mostly_open(&lenient) => {
            let history = read_as(Some(Role::History));
            if was_timed(&history) {
                history
            } else {
                lenient
            }
        }
        _ => lenient,
    }
}

fn is_mostly_open(read: &Read) -> bool {
    let Some(Table::Tasks(tasks)) = &read.table else {
        return false;
    };
    let open = tasks.rows.iter().filter(|row| row.status == Status::Open);
    2 * open.count() > tasks.rows.len()
}

/// Whether it is a history by a column that the release knew as a duration or a start.
fn was_timed(history: &Read) -> bool {
    let mut columns = history.reading.columns.iter();
    history.table.is_some()
        && columns.any(|column| match column.field {
            Field::Duration | Field::Start => true,
            Field::Created => column.header.to_lowercase().contains("opened"),
            _ => false,
        })
}
