use evenhand_clock::{Length, TimeOfDay, Zone};
use evenhand_planner::{Change, Mode};
use evenhand_tables::{parse_spans, show_spans};

use crate::{Lead, at};

const DAY_SHIFT: &str = "person,shift\nAna,09:00-17:00\n";
const NIGHT_SHIFT: &str = "person,shift\nAna,22:00-06:00\n";

fn away(text: &str) -> Change {
    Change::Away {
        person: "Ana".into(),
        spans: parse_spans(text).unwrap(),
    }
}

#[test]
fn time_away_takes_capacity_and_pauses_the_queue() {
    let mut lead = Lead::on(
        17,
        &[DAY_SHIFT, "task,type,priority\nA,Claims,1\nB,Claims,2\n"],
    );
    lead.apply([away("09:30-10:00; 10:30-12:00")]);
    lead.plan(Mode::Plan);
    assert_eq!(lead.hours(), "Ana 6");
    assert_eq!(lead.times("A"), "09:00-10:30");
    assert_eq!(lead.times("B"), "12:00-13:00");
}

#[test]
fn typed_hours_read_back_as_they_were_typed() {
    let mut lead = Lead::on(17, &[DAY_SHIFT]);
    let split = parse_spans("08:00-12:00, 13:00-16:00").unwrap();
    let hours = Change::Hours {
        person: "Ana".into(),
        spans: split.clone(),
    };
    lead.apply([away("10:00-10:30"), hours]);
    let ana = lead.desk.roster().people.remove(0);
    assert_eq!(ana.hours, split);
    assert_eq!(show_spans(&ana.away), "10:00-10:30");
    assert_eq!(lead.hours(), "Ana 6.5");
}

#[test]
fn a_typed_shift_is_working_time_and_overtime_moves_no_break() {
    let mut lead = Lead::on(17, &[DAY_SHIFT, "task,type,size\nA,Claims,3\n"]);
    let person = || "Ana".to_owned();
    lead.apply([
        Change::Break {
            person: person(),
            length: Length::hours(1),
        },
        Change::Shift {
            person: person(),
            seconds: 4.0 * 3600.0,
        },
        Change::Overtime {
            person: person(),
            seconds: 2.0 * 3600.0,
        },
    ]);
    lead.plan(Mode::Plan);
    assert_eq!(lead.hours(), "Ana 6");
    assert_eq!(lead.times("A"), "09:00-13:00");
}

#[test]
fn odd_typed_hours_mean_what_they_say() {
    let mut lead = Lead::on(17, &[DAY_SHIFT]);
    let spans = parse_spans("09:00-13:00, 12:00-15:00").unwrap();
    lead.apply([Change::Hours {
        person: "Ana".into(),
        spans,
    }]);
    assert_eq!(lead.hours(), "Ana 6");
    lead.apply([
        away("09:00-20:00"),
        Change::Shift {
            person: "Ana".into(),
            seconds: 0.001,
        },
    ]);
    assert_eq!(lead.desk.roster().people[0].end, 20.0 * 3600.0 + 0.001);
}

#[test]
fn a_night_queue_keeps_its_order_over_midnight() {
    let tasks = "task,type,due\nA,Claims,02:00\nB,Claims,23:00\nC,Claims,07:00\nD,Claims,00:00\n";
    let mut lead = Lead::on(17, &[NIGHT_SHIFT, tasks]);
    let report = lead.plan(Mode::Plan);
    let times = ["B", "D", "A", "C"].map(|task| lead.times(task));
    assert_eq!(
        times,
        ["22:00-23:00", "23:00-00:00", "00:00-01:00", "01:00-02:00"]
    );
    assert_eq!(report.on_time_share, Some(1.0));
}

#[test]
fn the_small_hours_belong_to_the_shift_that_began_the_evening_before() {
    let tasks = "task,type,due\nA,Claims,2026-03-18 05:00\n";
    // Whether the day was begun that evening or only after midnight.
    for began_on in [17, 18] {
        let mut lead = Lead::on(began_on, &[NIGHT_SHIFT, tasks]);
        lead.edit(|workspace| workspace.set_now(Some(at(18, 1, 0))));
        lead.plan(Mode::Plan);
        assert_eq!(lead.times("A"), "01:00-02:00");
        assert!(!lead.is_late("A"));
    }
}

#[test]
fn after_the_night_only_the_early_shift_has_time_left() {
    let team = "person,shift\nNight,22:00-06:00\nEarly,06:00-14:00\n";
    let mut lead = Lead::on(17, &[team, "task,type,count\nA,Claims,6\n"]);
    lead.edit(|workspace| workspace.try_time(TimeOfDay::at(6, 30), at(17, 6, 30)));
    lead.plan(Mode::Plan);
    assert_eq!(lead.who(), "A:Early*6");
}

#[test]
fn a_day_ends_when_its_last_shift_does() {
    let night = Lead::on(17, &[NIGHT_SHIFT]);
    assert!(!night.desk.is_day_over(at(18, 0, 20)));
    assert!(night.desk.is_day_over(at(18, 6, 0)));
    let day = Lead::on(17, &[DAY_SHIFT]);
    assert!(!day.desk.is_day_over(at(17, 23, 0)));
    assert!(day.desk.is_day_over(at(18, 0, 20)));
}

#[test]
fn a_date_that_is_being_tried_holds_until_the_real_one_changes() {
    let mut lead = Lead::on(17, &[DAY_SHIFT]);
    lead.edit(|workspace| workspace.try_date(crate::march(10), at(17, 9, 0)));
    assert!(!lead.desk.is_day_over(at(17, 15, 0)));
    assert!(lead.desk.is_day_over(at(18, 8, 0)));
}

#[test]
fn a_due_time_with_an_offset_is_moved_to_the_leads_zone() {
    let tasks = "task,type,due\nA,Claims,2026-03-17T13:30:00Z\n";
    let mut lead = Lead::on(17, &[DAY_SHIFT, tasks]);
    assert_eq!(lead.plan(Mode::Plan).on_time_share, Some(1.0));
    lead.desk.set_zone(Zone::from_rule(|_| -4 * 3600));
    lead.edit(|_| {});
    assert_eq!(lead.plan(Mode::Plan).on_time_share, Some(0.0));
}

#[test]
fn tasks_that_should_be_finished_are_asked_about_only_while_nothing_says() {
    let tasks = "task,type,priority\nA,Claims,1\nB,Claims,2\nC,Claims,3\n";
    let mut lead = Lead::on(17, &[DAY_SHIFT, tasks]);
    lead.plan(Mode::Plan);
    let changes = lead.desk.should_be_finished(at(17, 11, 10));
    assert_eq!(changes.len(), 2);

    let before = lead.workspace.clone();
    lead.apply(changes);
    assert_eq!(lead.report().done, 2);
    assert_eq!(lead.desk.should_be_finished(at(17, 11, 10)), []);

    lead.edit(|workspace| *workspace = before);
    let fresher = "task,type,priority\nB,Claims,2\nC,Claims,3\n";
    lead.receive(at(17, 11, 5), &[("fresher.csv", fresher)]);
    assert_eq!(lead.desk.should_be_finished(at(17, 11, 10)), []);
}

#[test]
fn whoever_went_home_is_asked_about_up_to_when_they_left() {
    let mut lead = Lead::on(17, &[DAY_SHIFT, "task,type,count\nA,Claims,6\n"]);
    lead.plan(Mode::Plan);
    lead.apply([Change::SendHome {
        person: "Ana".into(),
        time: Some(11.5 * 3600.0),
    }]);
    lead.apply(lead.desk.should_be_finished(at(17, 14, 0)));
    assert_eq!(lead.who(), "A:Ana*2 A:-*4");
}
