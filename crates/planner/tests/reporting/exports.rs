//! What is handed out: the CSV in its released terms, and the workbook in the lead's.

use evenhand_planner::Mode;
use evenhand_tables::{Page, to_csv, to_workbook};

use crate::Lead;
use crate::lead::TIMES;

const TASKS: &str = "task,type,person,priority,status,due,Subject
A,Claims,Bo,High,New,2026-03-13,Broken pipe
";

fn lines(page: &Page) -> Vec<String> {
    to_csv(page, b',').lines().map(str::to_owned).collect()
}

#[test]
fn the_csv_adds_its_new_columns_after_all_the_released_ones() {
    let lead = Lead::planned_on_tuesday(&[TIMES, TASKS]);
    assert_eq!(
        lines(&lead.desk.plan_page()),
        [
            "task,type,person,priority,due,pinned,status,expected_seconds,expected_overrun_seconds,miss_chance,\
             expected_start,expected_finish,late,Subject,place,late_chance,on_hold",
            "A,Claims,Ana,2,2026-03-13,,open,600,0,0,09:00,09:10,yes,Broken pipe,1,,",
        ]
    );
}

#[test]
fn a_plan_that_is_read_back_gains_no_columns() {
    let mut lead = Lead::planned_on_tuesday(&[TIMES, TASKS]);
    let first = lead.csv();
    lead.drop_file("plan.csv", &first);
    lead.plan(Mode::Replan);
    assert_eq!(lead.csv(), first);
}

#[test]
fn a_teams_own_column_called_place_is_kept() {
    let lead = Lead::planned_on_tuesday(&[TIMES, "task,type,place\nA,Claims,Leeds\n"]);
    let lines = lines(&lead.desk.plan_page());
    assert!(lines[0].ends_with("late,place (original),place,late_chance,on_hold"));
    assert!(lines[1].ends_with("Leeds,1,,"));
}

#[test]
fn the_workbook_has_the_leads_words_and_the_previous_owner() {
    let lead = Lead::planned_on_tuesday(&[TIMES, TASKS]);
    let pages = lead
        .desk
        .workbook_pages_with(vec![Page::new("Advice", &[])]);
    let names: Vec<&str> = pages.iter().map(|page| page.name.as_str()).collect();
    assert_eq!(names, ["Summary", "Advice", "Tasks", "Ana"]);
    assert_eq!(
        lines(&pages[2])[1],
        "A,Claims,Ana,High,2026-03-13,,New,600,0,0,09:00,09:10,yes,Broken pipe,1,,,Bo"
    );
    assert_eq!(
        lines(&pages[3])[1],
        "1,A,Claims,High,2026-03-13,09:00,09:10,\"4 days overdue, was Bo's\",New,Broken pipe"
    );
}

#[test]
fn a_workbook_that_is_dropped_in_again_gives_its_tasks_and_nothing_else() {
    let tasks =
        format!("{TASKS}B,Claims,,Low,New,,Cracked tile\nC,Refunds,Ana,Low,New,,Wrong size\n");
    for tasks in [&tasks, "task,type,count\nA,Claims,10\nB,Unknown,1\n"] {
        let lead = Lead::planned_on_tuesday(&[TIMES, tasks]);
        let mut again = Lead::on_tuesday(&[TIMES]);
        again.drop_file(
            "plan.xlsx",
            to_workbook(&lead.desk.workbook_pages()).unwrap(),
        );
        again.plan(Mode::Replan);
        assert_eq!(again.csv(), lead.csv());
    }
}
