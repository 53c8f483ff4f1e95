//! Tells which of the five tables a sheet is. Its columns decide, and its name only breaks a tie.

use std::collections::HashSet;

use super::columns::Columns;
use super::vocabulary::Header;
use crate::cell::words;
use crate::{Choices, Field, Role, Sheet, Status};

pub(crate) fn guess_role(sheet: &Sheet) -> Role {
    if crate::team::is_team(sheet) {
        return Role::Team;
    }
    let view = |role| Columns::new(sheet, role, &Choices::default());
    let [tasks, history, team, types, times] = [
        Role::Tasks,
        Role::History,
        Role::Team,
        Role::Types,
        Role::Times,
    ]
    .map(view);
    let complete = |columns: &Columns| columns.faults.is_empty();
    let has_any = |columns: &Columns, fields: &[Field]| {
        fields.iter().any(|&field| columns.get(field).is_some())
    };
    let title = Header::new(sheet.name.rsplit(['[', '/', '\\']).next().unwrap_or(""));
    let no_repeats = |columns: &Columns, fields: &[Field]| {
        let key = |row| {
            fields
                .iter()
                .filter_map(|&field| Some(sheet.cell(row, columns.get(field)?)))
                .collect::<Vec<_>>()
        };
        let mut seen = HashSet::new();
        sheet
            .body
            .clone()
            .take(2000)
            .all(|row| seen.insert(key(row)))
    };

    let still_open = tasks.get(Field::Status).is_some_and(|column| {
        let open = sheet
            .sample()
            .filter(|&row| words::status(sheet.cell(row, column)) == Some(Status::Open));
        open.count() * 2 > sheet.sample().count()
    });
    if complete(&tasks) && (still_open || has_any(&tasks, &[Field::Pinned])) {
        return Role::Tasks;
    }
    if complete(&times) {
        let dated = has_any(&history, &[Field::Date, Field::Start, Field::End]);
        let plain_time = times
            .get(Field::Time)
            .is_some_and(|column| times.headers[column].words == ["time"]);
        let one_each = !dated
            && !title.has_any("history log")
            && no_repeats(&times, &[Field::Person, Field::Task, Field::Type]);
        if has_any(&times, &[Field::Overrun, Field::MissChance])
            || one_each && (plain_time || title.has_any("times"))
        {
            return Role::Times;
        }
    }
    if complete(&history) {
        return Role::History;
    }
    let lists_work = has_any(
        &tasks,
        &[
            Field::Count,
            Field::Priority,
            Field::Due,
            Field::Status,
            Field::Size,
        ],
    );
    let describes_people = has_any(&team, &[Field::Shift, Field::Skills])
        || !has_any(&tasks, &[Field::Type, Field::Task]);
    if complete(&team)
        && !lists_work
        && (describes_people || title.has_any("team staff people roster"))
        && no_repeats(&team, &[Field::Person])
    {
        return Role::Team;
    }
    let one_row_a_type =
        no_repeats(&types, &[Field::Type]) && !has_any(&tasks, &[Field::Task, Field::Person]);
    if complete(&types) && !lists_work && one_row_a_type && !title.has_any("tasks") {
        return Role::Types;
    }
    // What is missing is best explained in terms of the table that it nearly is.
    let nearly_history = has_any(&history, &[Field::Duration, Field::End]) && !lists_work
        || title.has_any("history log");
    if nearly_history {
        Role::History
    } else {
        Role::Tasks
    }
}
