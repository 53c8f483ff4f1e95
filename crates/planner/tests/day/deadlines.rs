use evenhand_planner::{Change, Mode};
use evenhand_tables::Turnaround;

use crate::Lead;

/// Nobody can do anything, so that every pressing task is late.
const UNSKILLED: &str = "person,shift,skills\nAna,09:00-17:00,Other\n";
const WEEKDAY_HISTORY: &str =
    "date,person,type,minutes\n2026-03-12,Ana,Claims,50\n2026-03-13,Ana,Claims,70\n";

fn is_pressing(day: i8, files: &[&str], turnaround: Option<&str>) -> bool {
    let mut lead = Lead::on(day, files);
    lead.apply([Change::Turnaround {
        kind: "Claims".into(),
        turnaround: turnaround.map(|text| Turnaround::parse(text).unwrap()),
    }]);
    lead.plan(Mode::Plan);
    lead.is_late("A")
}

#[test]
fn what_is_due_before_the_next_working_day_begins_is_pressing() {
    let cases = [
        (17, "2026-03-17", None, true),
        (17, "2026-03-18 08:30", None, true),
        (17, "2026-03-18 10:00", None, false),
        (17, "2026-03-18", None, false),
        // On a Friday, only a history shows that nobody works at the weekend.
        (20, "2026-03-21 15:00", None, false),
        (20, "2026-03-21 15:00", Some(WEEKDAY_HISTORY), true),
        (20, "2026-03-23 15:00", Some(WEEKDAY_HISTORY), false),
    ];
    for (day, due, history, expected) in cases {
        let tasks = format!("task,type,due\nA,Claims,{due}\n");
        let mut files = vec![UNSKILLED, &tasks];
        files.extend(history);
        assert_eq!(
            is_pressing(day, &files, None),
            expected,
            "{due} on the {day}th"
        );
    }
}

#[test]
fn a_turnaround_runs_from_when_the_task_was_created() {
    // The 13th is a Friday, and the day planned is Monday the 16th.
    let cases = [
        ("2026-03-13 15:00", "72 h", true),
        ("2026-03-13 15:00", "96 h", false),
        ("2026-03-13 15:00", "1 working day", true),
        ("2026-03-13 15:00", "2 working days", false),
        ("2026-03-14 15:00", "1 working day", true),
        ("2026-03-16", "4 h", true),
    ];
    for (created, turnaround, expected) in cases {
        let tasks = format!("task,type,created\nA,Claims,{created}\n");
        let pressing = is_pressing(16, &[UNSKILLED, &tasks], Some(turnaround));
        assert_eq!(pressing, expected, "{created} plus {turnaround}");
    }
}

#[test]
fn a_due_date_overrules_the_turnaround() {
    let tasks = "task,type,created,due\nA,Claims,2026-03-13 15:00,2026-03-20\n";
    assert!(!is_pressing(16, &[UNSKILLED, tasks], Some("4 h")));
}

#[test]
fn a_task_on_hold_stays_with_its_person_and_takes_no_time() {
    let team = "person,shift_hours\nAna,8\nBo,0\n";
    let tasks = "task,type,status,person,due\nA,Claims,On hold,Bo,2026-03-16\nB,Claims,On hold,,\nC,Claims,Open,,\n";
    let mut lead = Lead::on(17, &[team, tasks]);
    assert_eq!(lead.workload(), 1.0);
    assert_eq!(lead.who(), "A:Bo B:- C:Ana");
    assert_eq!(lead.report().unassigned, 0);
    assert_eq!(lead.desk.roster().on_hold, 2);
    assert!(!lead.is_late("A"));
}
