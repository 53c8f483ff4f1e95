//! Keeping owners, and the file that takes the changes back to the ticket system.

use evenhand_planner::{Change, Mode, Query, Show, sample_with_backlog};
use evenhand_tables::to_csv;

use crate::lead::TIMES;
use crate::{Lead, TYPES, today};

fn keeping(files: &[&str]) -> Lead {
    let mut lead = Lead::on_tuesday(files);
    lead.apply([Change::KeepOwners(true)]);
    lead.plan(Mode::Plan);
    lead
}

fn changes(lead: &Lead) -> String {
    to_csv(&lead.desk.changes_page(), b',')
}

#[test]
fn owners_keep_what_others_would_do_faster_and_sharing_afresh_shows_the_gain() {
    let mut lead = keeping(&[
        TIMES,
        "task,type,person\nA,Claims,Bo\nB,Refunds,Ana\nC,Claims,\n",
    ]);
    assert_eq!(lead.who(), "A:Bo B:Ana C:Ana");
    lead.plan(Mode::Replan);
    assert_eq!(changes(&lead), "task,person\nC,Ana\n");

    let afresh = lead
        .desk
        .trial(&[Change::KeepOwners(false)], Mode::Plan, 1_000)
        .unwrap();
    assert_eq!(lead.desk.figures().overrun.seconds(), 600.0);
    assert_eq!((afresh.overrun.seconds(), afresh.owners_moved), (0.0, 2));
    assert_eq!(lead.who(), "A:Bo B:Ana C:Ana");
}

#[test]
fn what_is_left_over_is_still_its_owners_and_is_no_change() {
    let tasks = "task,type,count,person\nA,Claims,9,Ana\nB,Claims,9,Bo\n";
    let mut lead = keeping(&[TYPES, "person\nAna\nBo\n", tasks]);
    let report = lead.report();
    let owners = report.owners.unwrap();
    assert_eq!((owners.kept, owners.moved, owners.waiting), (14, 0, 4));
    assert_eq!(report.backlog.still_owned, 4);
    assert_eq!(changes(&lead), "task,person\n");

    let mut query = Query::default();
    query.person = Some("Ana".into());
    query.show = Show::LeftOver;
    assert_eq!(lead.desk.rows(&query, 0, 10).total, 2);
    assert_eq!(lead.desk.timeline()[0].waiting, 2);
}

#[test]
fn a_task_leaves_its_owner_for_a_deadline_an_absence_or_an_idle_colleague() {
    let team = "person,shift\nAna,09:00-17:00\nBo,13:00-21:00\nCy,0\n";
    let cases = [
        ("A,Claims,1,Bo,11:00\nB,Claims,1,Bo,16:00", "A:Ana B:Bo"),
        ("A,Claims,7,Ana,\nB,Claims,1,Cy,", "A:Ana*7 B:Bo"),
        ("A,Claims,9,Ana,", "A:Ana*7 A:Bo*2"),
    ];
    for (rows, who) in cases {
        let lead = keeping(&[
            TYPES,
            team,
            &format!("task,type,count,person,due\n{rows}\n"),
        ]);
        assert_eq!(lead.who(), who);
    }
}

#[test]
fn the_changes_file_has_the_leads_own_headers_and_spellings() {
    let tasks = "Ticket ID;Category;Assigned to;Status
0042;Claims;BO;Open
0043;Refunds;ana;Open
0044;Claims;ana;Open
0045;Claims;BO;Closed
";
    let mut lead = Lead::on_tuesday(&[TIMES, "person\nAna\nBo\n", tasks]);
    lead.apply([Change::Waiting {
        kind: "Claims".into(),
        count: 1,
    }]);
    lead.plan(Mode::Plan);
    assert_eq!(changes(&lead), "Ticket ID,Assigned to\n0042,ana\n0043,BO\n");
}

#[test]
fn on_the_made_up_desk_few_tasks_leave_their_owners_and_the_backlog_is_no_alarm() {
    let files = sample_with_backlog(today());
    let mut lead = keeping(
        &files
            .iter()
            .map(|(_, text)| text.as_str())
            .collect::<Vec<_>>(),
    );
    let owners = lead.report().owners.unwrap();
    assert!(owners.moved * 5 < owners.kept, "{owners:?}");

    let person = lead.report().people[0].person.clone();
    lead.apply([Change::Present {
        person,
        present: false,
    }]);
    let report = lead.plan(Mode::Replan);
    assert!(report.backlog.tasks > 0);
    assert!(report.left_over.iter().all(|left| !left.needs_decision));
}
