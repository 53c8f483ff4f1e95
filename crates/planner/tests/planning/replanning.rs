use evenhand_planner::{Change, Mode, Report, sample};
use evenhand_tables::Status;

use crate::{Lead, TIMES};

fn moves(report: Report) -> usize {
    report.moved.unwrap().iter().map(|moved| moved.count).sum()
}

#[test]
fn the_sample_stays_put_and_takes_more_tasks_with_few_moves() {
    let mut lead = Lead::planned(
        &sample(20_000)
            .iter()
            .map(|(_, text)| text.as_str())
            .collect::<Vec<_>>(),
    );
    assert_eq!(moves(lead.plan(Mode::Replan)), 0);
    lead.apply([Change::Waiting {
        kind: "Fraud review".into(),
        count: 4,
    }]);
    assert!(lead.report().out_of_date);
    let report = lead.plan(Mode::Replan);
    assert_eq!(
        (report.assigned, report.out_of_date, report.breaches.len()),
        (416, false, 0)
    );
    assert!(moves(report) <= 12);
}

#[test]
fn whoever_goes_home_keeps_only_what_is_done_started_or_pinned() {
    let tasks = "task,type,person,status,pinned\nA,Claims,Ana,done,\nB,Claims,Ana,started,\nC,Claims,Ana,,yes\nD,Claims,Ana,,\n";
    let mut lead = Lead::with(&[TIMES, tasks]);
    lead.apply([Change::SendHome {
        person: "Ana".into(),
        time: Some(39_600.0),
    }]);
    let report = lead.plan(Mode::Replan);
    assert_eq!(
        (
            lead.who().as_str(),
            report.moved.unwrap()[0].reason.as_str()
        ),
        ("A:Ana B:Ana C:Ana D:Bo", "Ana is not in.")
    );
    assert_eq!(
        report.breaches[0].description,
        "Ana is not in, but has 2 tasks (20 min)."
    );
    lead.apply(report.breaches[0].remedy.changes.clone());
    assert_eq!(
        (lead.plan(Mode::Replan).breaches, lead.who()),
        (vec![], "A:Ana B:Bo C:Bo D:Bo".into())
    );
}

#[test]
fn done_work_counts_for_fairness_and_the_clock_for_capacity() {
    let mut lead = Lead::planned(&[
        TIMES,
        "task,type,count,person,status\nA,Claims,12,Ana,done\nB,Claims,8,,\n",
    ]);
    assert!(lead.report().breaches.is_empty() && lead.report().people[1].tasks >= 7);
    lead.edit(|workspace| workspace.edits.now = Some(16.5 * 3600.0));
    lead.plan(Mode::Replan);
    assert_eq!(lead.who(), "A:Ana*12 B:Ana*2 B:Bo B:-*5");
}

#[test]
fn a_fresher_export_keeps_the_plan_and_brings_its_news() {
    let mut lead = Lead::planned(&[
        TIMES,
        "task,type\nA,Claims\nB,Refunds\nC,Claims\nD,Refunds\n",
    ]);
    let task = lead.row("B").key;
    lead.apply([Change::Status {
        task,
        person: Some("Bo".into()),
        status: Status::Started,
    }]);
    lead.drop_file(
        "later.csv",
        "task,type,status,person\nE,Claims,,\nB,Refunds,closed,Bo\nC,Claims,,\nD,Refunds,in progress,Ana\n",
    );
    assert_eq!(
        (lead.who(), lead.row("B").status),
        ("E:- B:Bo C:Ana D:Ana".into(), Status::Done)
    );
    assert!(lead.report().out_of_date);
}

#[test]
fn marks_on_rows_without_ids_do_not_leak_into_the_next_file() {
    let mut lead = Lead::planned(&[TIMES, "type\nClaims\nRefunds\n"]);
    let task = lead.row("T1").key;
    lead.apply([Change::Status {
        task,
        person: Some("Ana".into()),
        status: Status::Done,
    }]);
    lead.drop_file("tomorrow.csv", "type\nClaims\nClaims\n");
    assert_eq!((lead.report().done, lead.report().unassigned), (0, 2));
}
