//! Files from a workspace of format 1 are read so that its tables, and its plan, stay as they were.

use evenhand_tables::{Choices, Reply, Role, Status, Table};

use super::Read;

/// The choices under which a sheet reads as it did. `gave_the_plans_tasks` is what the stored plan says of its file.
pub(super) fn former_choices(read: &Read, gave_the_plans_tasks: bool) -> Choices {
    let mut choices = read.choices.clone();

    choices.role = choices.role.or(former_role(read, gave_the_plans_tasks));
    if !read.reading.doubts.is_empty() || choices.role != read.choices.role {
        // What would now be a question is a warning.
        choices.reply(Reply::Check("doubts".into(), "pass".into()));
    }
    choices
}

/// Only a file of both closed and open tickets may have been taken for the other table.
fn former_role(read: &Read, gave_the_plans_tasks: bool) -> Option<Role> {
    if gave_the_plans_tasks && read.reading.role == Role::History {
        return Some(Role::Tasks);
    }
    let Some(Table::Tasks(tasks)) = &read.table else {
        return None;
    };
    let open = tasks.rows.iter().filter(|row| row.status == Status::Open);
    let is_mostly_open = 2 * open.count() > tasks.rows.len();
    let was_history = read.reading.also == Some(Role::History) && !is_mostly_open;
    (was_history && !gave_the_plans_tasks).then_some(Role::History)
}
