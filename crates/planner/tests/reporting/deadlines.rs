//! Queues on the time line, and what is counted as pressing, late and overdue.

use evenhand_clock::Span;
use evenhand_planner::{Change, Mode, Report, Timeliness};
use evenhand_solver::Limit;
use evenhand_tables::Status;

use crate::{Lead, TYPES, at};

const ANA: &str = "person,shift\nAna,09:00-17:00\n";

fn places(lead: &Lead) -> Vec<Option<u32>> {
    lead.assignments().iter().map(|own| own.place).collect()
}

#[test]
fn a_queue_runs_by_priority_except_as_far_as_deadlines_need() {
    let tasks = "task,type,priority,due\nA,Claims,1,\nB,Claims,2,\nC,Claims,3,11:00\nD,Claims,3,\n";
    let mut lead = Lead::planned_on_tuesday(&[TYPES, ANA, tasks]);
    assert_eq!(places(&lead), [1, 3, 2, 4].map(Some));
    assert_eq!(lead.report().late, 0);

    lead.edit(|workspace| workspace.settings.deadlines = false);
    let report = lead.plan(Mode::Plan);
    assert_eq!(places(&lead), [1, 2, 3, 4].map(Some));
    assert_eq!(report.late, 1);
    assert_eq!(
        report.late_groups[0].cause,
        "The plan was made with deadlines switched off."
    );
}

#[test]
fn what_is_due_early_goes_to_someone_who_is_in_by_then() {
    let times = "type,person,time_minutes,baseline_minutes\nClaims,Ana,90,60\nClaims,Bo,60,60\n";
    let team = "person,shift\nAna,08:00-16:00\nBo,11:00-19:00\n";
    let lead = Lead::planned_on_tuesday(&[
        times,
        team,
        "task,type,due\nA,Claims,10:00\nB,Claims,18:00\n",
    ]);
    assert_eq!(lead.who(), "A:Ana B:Bo");
}

#[test]
fn work_pauses_over_a_meeting_and_the_timeline_shows_both_parts() {
    let mut lead = Lead::on_tuesday(&[TYPES, ANA, "task,type,due\nA,Claims,10:15\n"]);
    let spans = evenhand_tables::parse_spans("09:30-10:00").unwrap();
    lead.apply([Change::Away {
        person: "Ana".into(),
        spans,
    }]);
    assert_eq!(lead.plan(Mode::Plan).late, 1);
    assert_eq!(lead.row("A").span, Some(Span::new(at(9, 0), at(10, 30))));
    let row = &lead.desk.timeline()[0];
    let blocks: Vec<Span> = row.blocks.iter().map(|block| block.span).collect();
    assert_eq!(row.away, [Span::new(at(9, 30), at(10, 0))]);
    assert_eq!(
        blocks,
        [
            Span::new(at(9, 0), at(9, 30)),
            Span::new(at(10, 0), at(10, 30))
        ]
    );
}

#[test]
fn a_night_queue_keeps_its_order_over_midnight() {
    let tasks = "task,type,due\nC,Claims,03:00\nA,Claims,23:00\nB,Claims,02:00\n";
    let lead = Lead::planned_on_tuesday(&[TYPES, "person,shift\nAna,22:00-06:00\n", tasks]);
    assert_eq!(places(&lead), [3, 1, 2].map(Some));
    assert_eq!(lead.report().late, 0);
}

#[test]
fn overdue_tasks_are_pressing_but_are_not_counted_as_late() {
    let tasks = "task,type,due
Old,Claims,2026-03-13 16:00
Soon,Claims,2026-03-17 09:30
Dawn,Claims,2026-03-18 08:00
Later,Claims,2026-03-18 12:00
Open,Claims,
";
    let mut lead = Lead::planned_on_tuesday(&[TYPES, ANA, tasks]);
    let report = lead.report();
    assert_eq!((report.pressing, report.late, report.overdue), (3, 1, 1));
    assert_eq!(report.on_time_share, Some(0.5));
    assert!(
        report
            .summary
            .starts_with("1 task will be late; 1 is already overdue, and will be done today.")
    );
    let states = ["Old", "Soon", "Dawn", "Later", "Open"].map(|task| lead.row(task).timeliness);
    let expected = [
        Timeliness::Overdue,
        Timeliness::Late,
        Timeliness::OnTime,
        Timeliness::Later,
        Timeliness::NoDeadline,
    ];
    assert_eq!(states, expected);
    assert_eq!(lead.row("Old").warning, "4 days overdue");
    assert_eq!(lead.row("Soon").warning, "will be late");
}

#[test]
fn on_a_backlog_the_latest_due_wait_and_are_no_alarm() {
    let tasks = "task,type,count,due\nNextWeek,Refunds,11,2026-03-24\nToday,Claims,4,2026-03-17\nThursday,Refunds,3,2026-03-19\n";
    let lead = Lead::planned_on_tuesday(&[TYPES, ANA, tasks]);
    assert_eq!(lead.who(), "NextWeek:-*11 Today:Ana*4 Thursday:Ana*3");
    let report = lead.desk.report_with_remedies().unwrap();
    let sentence = report.backlog.sentence().unwrap();
    assert_eq!(
        sentence,
        "11 tasks wait for later days: about 1.5 days of work."
    );
    assert_eq!(report.remedies, Some(Vec::new()));
    assert_eq!(report.notes(), []);
}

#[test]
fn a_task_on_hold_stays_with_its_person_and_takes_no_time() {
    let tasks = "task,type,person,status,due\nA,Claims,Ana,on hold,09:10\nB,Claims,,open,\n";
    let mut lead = Lead::planned_on_tuesday(&[TYPES, ANA, tasks]);
    let report = lead.report();
    assert_eq!(
        (report.assigned, report.on_hold, report.pressing),
        (1, 1, 0)
    );
    assert_eq!(report.people[0].workload_seconds, 3600.0);
    let held = lead.row("A");
    assert_eq!(
        (held.person.as_deref(), held.status, held.place),
        (Some("Ana"), Status::Open, None)
    );
}

#[test]
fn a_task_that_is_just_on_time_by_its_mean_is_late_on_four_days_in_ten() {
    let times =
        "type,person,time_minutes,baseline_minutes,deviation_minutes\nClaims,Ana,60,60,32\n";
    let mut lead = Lead::planned_on_tuesday(&[times, ANA, "task,type,due\nA,Claims,10:00\n"]);
    // A log-normal time whose logarithm has a deviation of 0.5 is above its mean with this chance.
    let chance = lead.row("A").late_chance.unwrap();
    assert!((chance - 0.401).abs() < 0.002, "{chance}");
    let report = lead.report();
    let likely = report.deadlines.likely_late.unwrap();
    assert_eq!((report.late, report.deadlines.at_risk), (0, 1));
    assert_eq!(
        (likely.low, likely.estimate, likely.high),
        (0.0, chance, 1.0)
    );
}

#[test]
fn the_pull_queue_is_named_where_it_wins() {
    let tasks = "task,type,person,pinned,due\nA,Claims,,,10:00\nB,Claims,,,10:00\n";
    let mut lead = Lead::planned_on_tuesday(&[TYPES, "person\nAna\nBo\n", tasks]);
    assert!(
        lead.report()
            .pull_queue
            .unwrap()
            .verdict
            .ends_with("come out about even.")
    );
    for task in ["A", "B"] {
        let task = lead.row(task).key;
        lead.apply([Change::Pin {
            task,
            person: "Ana".into(),
            pinned: false,
        }]);
    }
    let pull = lead.report().pull_queue.unwrap();
    assert_eq!((pull.plan.late, pull.queue.late), (1.0, 0.0));
    assert!(
        pull.verdict
            .ends_with("does better, with about 1 fewer late."),
        "{}",
        pull.verdict
    );
}

#[test]
fn the_bound_is_dropped_once_the_day_has_changed() {
    let mut lead = Lead::planned(&[crate::lead::TIMES, "task,type,count\nA,Claims,8\n"]);
    let fresh = lead.report();
    assert_eq!(
        (fresh.bound_seconds, fresh.above_bound),
        (fresh.overrun_seconds, Some(0.0))
    );
    assert!(fresh.bound_seconds > 0.0);

    // Without the band, Ana could do them all within the baseline.
    lead.apply([Change::Limit {
        limit: Limit::Fairness,
        value: None,
    }]);
    let stale = lead.report();
    assert_eq!((stale.bound_seconds, stale.above_bound), (0.0, None));

    lead.plan(Mode::Plan);
    let task = lead.row("A #1").key;
    lead.apply([Change::Status {
        task,
        person: Some("Ana".into()),
        status: Status::Done,
    }]);
    assert_eq!(lead.report().above_bound, None);
}

#[test]
fn too_much_of_one_type_is_reported_for_its_person() {
    let mut lead = Lead::on_tuesday(&[TYPES, ANA, "task,type,count\nA,Claims,6\n"]);
    lead.apply([Change::Limit {
        limit: Limit::MaxTypeShare,
        value: Some(0.5),
    }]);
    let breach = &lead.plan(Mode::Plan).breaches[0];
    assert_eq!(
        breach.description,
        "Ana spends 75% of their shift on Claims, 2 h over the limit of 50%."
    );
    lead.apply(breach.remedy.changes.clone());
    assert_eq!(lead.plan(Mode::Replan).breaches, []);
}

#[test]
fn a_report_with_late_tasks_reads_back_from_its_json() {
    let lead = Lead::planned_on_tuesday(&[TYPES, ANA, "task,type,due\nA,Claims,09:30\n"]);
    let report = lead.report();
    let read: Report = serde_json::from_str(&serde_json::to_string(&report).unwrap()).unwrap();
    assert_eq!(read.late_groups, report.late_groups);
    assert_eq!(read.late_groups[0].tasks, ["A"]);
}
