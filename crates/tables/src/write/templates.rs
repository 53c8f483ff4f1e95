//! A small, made-up example of each table. Together they plan as they are.

use super::{Cell, Page};
use crate::Role;

const TASKS: &str = "task,type,count,priority,due,person,pinned,status
Example 1,Claims,1,1,11:00,,,open
Example 2,Refunds,1,2,,Example person A,yes,open
Example 3,Claims,20,3,,,,open";

const HISTORY: &str = "date,person,type,duration_minutes
2026-01-05,Example person A,Claims,11
2026-01-05,Example person A,Refunds,6
2026-01-05,Example person B,Claims,14
2026-01-06,Example person A,Claims,13
2026-01-06,Example person B,Claims,10";

const TEAM: &str = "person,shift_hours,start,skills
Example person A,8,09:00,Claims; Refunds
Example person B,4,12:30,Claims";

const TYPES: &str = "type,baseline_minutes
Claims,12
Refunds,7";

const TIMES: &str = "type,person,time_minutes
Claims,Example person A,12
Claims,Example person B,13
Refunds,Example person A,6";

pub fn templates() -> Vec<(Role, Page)> {
    let page = |name: &str, text: &str| {
        let mut lines = text.lines().map(|line| line.split(','));
        let mut page = Page::new(
            name,
            &lines.next().into_iter().flatten().collect::<Vec<_>>(),
        );
        page.rows = lines
            .map(|cells| {
                cells
                    .map(|cell| cell.parse().map_or_else(|_| cell.into(), Cell::Number))
                    .collect()
            })
            .collect();
        page
    };
    vec![
        (Role::Tasks, page("Tasks", TASKS)),
        (Role::History, page("Work history", HISTORY)),
        (Role::Team, page("Team", TEAM)),
        (Role::Types, page("Types", TYPES)),
        (Role::Times, page("Times", TIMES)),
    ]
}
