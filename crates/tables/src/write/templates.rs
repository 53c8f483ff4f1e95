//! A small, made-up example of each table. Together they plan as they are.

use super::{Cell, Page};
use crate::Role;

const TASKS: &str = "task,type,count,priority,due,person,pinned,status,created
Example 1,Claims,1,1,11:00,,,open,
Example 2,Refunds,1,2,,Example person A,yes,open,2026-01-06
Example 3,Claims,20,3,,,,open,
Example 4,Claims,1,3,,Example person B,,on hold,2026-01-05";

const HISTORY: &str = "date,person,type,duration_minutes,created
2026-01-05,Example person A,Claims,11,2026-01-02
2026-01-05,Example person A,Refunds,6,2026-01-05
2026-01-05,Example person B,Claims,14,2026-01-02
2026-01-06,Example person A,Claims,13,2026-01-05
2026-01-06,Example person B,Claims,10,2026-01-06";

const TEAM: &str = "person,shift_hours,start,skills,away
Example person A,8,09:00,Claims; Refunds,10:00-10:30; 12:30-13:00
Example person B,4,12:30,Claims,";

const TYPES: &str = "type,baseline_minutes,turnaround
Claims,12,2 working days
Refunds,7,";

const TIMES: &str = "type,person,time_minutes
Claims,Example person A,12
Claims,Example person B,13
Refunds,Example person A,6";

/// An example of each table, with the canonical headers.
pub fn templates() -> Vec<(Role, Page)> {
    vec![
        (Role::Tasks, page("Tasks", TASKS)),
        (Role::History, page("Work history", HISTORY)),
        (Role::Team, page("Team", TEAM)),
        (Role::Types, page("Types", TYPES)),
        (Role::Times, page("Times", TIMES)),
    ]
}

fn page(name: &str, text: &str) -> Page {
    let mut lines = text.lines().map(|line| line.split(','));
    let headers: Vec<&str> = lines.next().map_or_else(Vec::new, Iterator::collect);
    let cell = |text: &str| text.parse().map_or_else(|_| text.into(), Cell::Number);
    let mut page = Page::new(name, &headers);
    page.rows = lines.map(|cells| cells.map(cell).collect()).collect();
    page
}
