//! Arrivals, from a history that holds only closed tickets.

use std::fmt::Write;

use evenhand_planner::{ArrivalSource, Change, OutlookRequest};

use crate::{TEAM, TYPES, date, estimates, history, outlook, planned, tasks};

/// Twenty claims arrive each weekday, and each is closed a week later. The history holds those closed in the last five
/// weeks, and the rest are open.
fn closed_and_open(open_ones_have_dates: bool) -> [String; 2] {
    let mut closed = "type,person,duration_minutes,date,created\n".to_owned();
    let mut open = "type,count,created\n".to_owned();
    for created in (-42..0).map(date).filter(|day| !day.is_weekend()) {
        let closed_on = created.plus_days(7);
        if closed_on < date(0) {
            closed += &format!("Claims,Ana,9,{closed_on},{created}\n").repeat(20);
        } else if open_ones_have_dates {
            writeln!(open, "Claims,20,{created}").unwrap();
        } else {
            open += "Claims,20,\n";
        }
    }
    [closed, open]
}

#[test]
fn the_last_days_are_not_taken_for_quiet_ones() {
    for open_ones_have_dates in [true, false] {
        let [closed, open] = closed_and_open(open_ones_have_dates);
        let found = outlook(
            &planned(&[TEAM, TYPES, &closed, &open]),
            &OutlookRequest::default(),
        );
        assert_eq!(
            found.arrivals[0].by_weekday,
            [20.0, 20.0, 20.0, 20.0, 20.0, 0.0, 0.0]
        );
        assert_eq!(found.notes[0].contains("left out"), !open_ones_have_dates);
    }
}

#[test]
fn an_old_history_and_a_stray_date_leave_no_days_of_zero() {
    let mut closed = history(-70..-42, 30, 60);
    closed += "Claims,Ana,9,2025-11-03,2025-11-03\nClaims,Ana,9,2026-03-12,2026-03-12\n";
    let found = outlook(
        &planned(&[TEAM, TYPES, &closed, &tasks(1, 1)]),
        &OutlookRequest::default(),
    );
    assert_eq!(estimates(&found.plain, |day| day.arriving)[1..5], [90; 4]);
}

#[test]
fn a_typed_figure_overrules_the_history_for_its_type() {
    let mut lead = planned(&[TEAM, TYPES, &history(-28..0, 30, 60), &tasks(1, 1)]);
    lead.apply([Change::Arrivals {
        kind: "Claims".to_owned(),
        a_day: Some(5.0),
    }]);
    let found = outlook(&lead, &OutlookRequest::default());
    let sources: Vec<_> = found.arrivals.iter().map(|rate| rate.source).collect();
    assert_eq!(sources, [ArrivalSource::Typed, ArrivalSource::Learned]);
    assert_eq!(
        estimates(&found.plain, |day| day.arriving)[4..7],
        [65, 0, 0]
    );
}
