//! The reason given for a late or left-over task is the true one.

use evenhand_planner::{Change, Mode};

use crate::{Lead, TYPES, at};

const TEAM: &str = "person,shift,skills\nAna,09:00-17:00,Claims\nBo,13:00-21:00,Claims; Refunds\n";

#[test]
fn each_late_task_has_its_own_cause() {
    let cases = [
        (
            "A,Refunds,1,11:00,,",
            "It is due by 11:00, and nobody with the skill is in before then. The first is Bo, at 13:00.",
        ),
        (
            "A,Claims,1,09:30,,",
            "It is due by 09:30, and even as someone's first task it takes until 10:00.",
        ),
        (
            "A,Claims,1,11:00,Bo,yes",
            "It is pinned to Bo, who cannot finish it by 11:00.",
        ),
        (
            "A,Claims,3,11:00,,",
            "More is due by 11:00 than fits: 3 h of work for Ana and Bo, with 2 h to do it in.",
        ),
        (
            "A,Refunds,2,14:00,Bo,yes",
            "More is due by 14:00 than fits: 2 h of work for Bo, with 1 h to do it in.",
        ),
    ];
    for (row, cause) in cases {
        let tasks = format!("task,type,count,due,person,pinned\n{row}\n");
        let report = Lead::planned_on_tuesday(&[TYPES, TEAM, &tasks]).report();
        assert_eq!(report.late, 1, "{row}");
        assert_eq!(report.late_groups[0].cause, cause);
    }
}

#[test]
fn a_task_that_is_too_long_does_not_make_idle_people_full() {
    let tasks = "task,type,baseline\nA,Claims,14h\n";
    let left = &Lead::planned_on_tuesday(&[TYPES, TEAM, tasks])
        .report()
        .left_over[0];
    assert_eq!(
        left.cause,
        "It takes 14 h, which is longer than anyone's shift allows."
    );
    assert!(left.needs_decision);
}

#[test]
fn late_in_the_day_the_cause_is_the_clock() {
    let mut lead = Lead::on_tuesday(&[TYPES, TEAM, "task,type\nA,Refunds\n"]);
    let cause = &lead.plan_from(at(20, 30)).left_over[0].cause;
    assert_eq!(
        cause,
        "It takes 1 h, and nobody with the skill has that long left today."
    );
    let cause = &lead.plan_from(at(21, 30)).left_over[0].cause;
    assert_eq!(cause, "The shifts of those with the skill are over: Bo.");
}

#[test]
fn an_urgent_task_that_came_after_the_plan_only_needs_planning() {
    let mut lead =
        Lead::planned_on_tuesday(&[TYPES, TEAM, "task,type,count,due\nA,Claims,20,2026-03-24\n"]);
    lead.drop_file(
        "fresher.csv",
        "task,type,count,due\nA,Claims,20,2026-03-24\nB,Claims,1,2026-03-17 12:00\n",
    );
    let group = &lead.desk.report_with_remedies().unwrap().late_groups[0];
    assert_eq!(group.cause, "The day has changed since the plan was made.");
    assert_eq!(group.remedy.text, "Update the plan. That saves the task.");
}

#[test]
fn the_quicker_person_is_passed_over_for_a_deadline_and_the_reason_says_so() {
    let times = "type,person,time_minutes,baseline_minutes\nClaims,Ana,90,60\nClaims,Bo,60,60\n";
    let mut lead = Lead::planned_on_tuesday(&[times, TEAM, "task,type,due\nA,Claims,11:00\n"]);
    let key = lead.row("A").key;
    let explanation = lead.desk.explain(&key).unwrap();
    assert_eq!(
        explanation.why,
        "Bo would do better on it, but that would put a deadline at risk. Ana is the best who is left."
    );
    assert!(explanation.alternatives[0].would_be_late);
    assert_eq!(explanation.late, None);

    lead.apply([Change::Pin {
        task: key.clone(),
        person: "Bo".into(),
        pinned: false,
    }]);
    let moved = lead.plan(Mode::Replan).moved.unwrap();
    assert_eq!(moved[0].reason, "With Bo it could well have been late.");
}

#[test]
fn a_day_that_is_full_of_later_deadlines_is_not_blamed_on_the_morning() {
    let tasks = "task,type,count,priority,due\nA,Refunds,7,1,21:00\nB,Refunds,1,3,15:00\n";
    let report = Lead::planned_on_tuesday(&[TYPES, TEAM, tasks]).report();
    assert_eq!(report.late_groups[0].tasks, ["B"]);
    assert_eq!(
        report.late_groups[0].cause,
        "More is pressing than fits in the day: other deadlines take all the time of Bo."
    );
}
