//! The made-up desk that the page offers is a real day, on whatever date it is opened.

#[path = "../planning/lead.rs"]
mod lead;

use evenhand_clock::{Date, TimeOfDay};
use evenhand_planner::{Mode, sample_with_backlog};

use lead::Lead;

fn lead_on(today: Date) -> Lead {
    let mut lead = Lead::default();
    lead.workspace.start_day(today.days());
    for (name, text) in sample_with_backlog(today) {
        lead.drop_file(&name, text);
    }
    lead
}

#[test]
fn it_has_a_backlog_and_deadlines_on_a_weekday_and_on_a_sunday() {
    for day in [17, 22] {
        let report = lead_on(Date::new(2026, 3, day).unwrap()).plan(Mode::Plan);
        let summary = &report.summary;
        assert_eq!(report.assigned + report.unassigned + report.on_hold, 480);
        assert_eq!(report.people.len(), 12);
        assert!((150..300).contains(&report.unassigned), "{summary}");
        assert!(report.on_hold > 5 && report.overdue > 0 && report.pressing > 50);
        assert!((1..10).contains(&report.late), "{summary}");
    }
}

#[test]
fn it_is_planned_from_the_afternoon_too() {
    let today = Date::new(2026, 3, 17).unwrap();
    let mut lead = lead_on(today);
    lead.edit(|workspace| workspace.set_now(Some(today.at(TimeOfDay::at(15, 0)))));
    let report = lead.plan(Mode::Plan);
    assert!((30..150).contains(&report.assigned), "{}", report.summary);
}
