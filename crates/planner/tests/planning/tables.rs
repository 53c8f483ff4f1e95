use evenhand_planner::{Change, Mode, SheetUse, sample};
use evenhand_tables::{to_csv, to_workbook};

use crate::{Lead, TIMES};

const HISTORY: &str = "date,person,type,seconds
2026-01-01,Gone,Claims,100
2026-03-01,Ana,Claims,100
2026-03-01,Ana,Claims,200
2026-03-02,Bo,Claims,300
2026-03-02,Bo,Refunds,50";

fn sample_lead() -> Lead {
    Lead::with(
        &sample(20_000)
            .iter()
            .map(|(_, text)| text.as_str())
            .collect::<Vec<_>>(),
    )
}

#[test]
fn a_history_alone_gives_the_team_skills_and_baselines() {
    let mut lead = Lead::with(&[HISTORY]);
    let roster = lead.desk.roster();
    let people: Vec<_> = roster
        .people
        .iter()
        .map(|own| (own.name.as_str(), own.present, own.paces[1].is_some()))
        .collect();
    assert_eq!(
        people,
        [
            ("Ana", true, false),
            ("Bo", true, true),
            ("Gone", false, false)
        ]
    );
    assert_eq!(
        (roster.types[0].baseline, roster.types[0].derived),
        (Some(210.0), true)
    );
    lead.apply([Change::Waiting {
        kind: "refunds".into(),
        count: 3,
    }]);
    lead.plan(Mode::Plan);
    assert_eq!(lead.who(), "refunds (added):Bo*3");
}

#[test]
fn stated_skills_overrule_the_history() {
    let mut lead = Lead::planned(&[
        HISTORY,
        "person,skills\nAna,Refunds\nBo,Claims\n",
        "task,type\nA,Claims\nB,Refunds\n",
    ]);
    assert_eq!(
        (lead.who(), lead.row("B").time_seconds),
        ("A:Bo B:Ana".into(), Some(50.0))
    );
    assert_eq!(lead.desk.pace("Ana", "Refunds").unwrap().samples, 0);
}

#[test]
fn size_scales_the_time_and_the_types_baseline_but_not_a_tasks_own() {
    let lead = Lead::planned(&[
        TIMES,
        "person\nBo\n",
        "task,type,size,baseline_minutes\nA,Claims,2,\nB,Claims,2,25\n",
    ]);
    let figures: Vec<_> = lead
        .assignments()
        .iter()
        .map(|own| (own.baseline_seconds, own.time_seconds, own.overrun_seconds))
        .collect();
    assert_eq!(
        figures,
        [
            (1200.0, Some(1800.0), Some(600.0)),
            (1500.0, Some(1800.0), Some(300.0))
        ]
    );
}

#[test]
fn among_identical_tasks_the_latest_due_wait() {
    let tasks = "task,type,due\nA,Claims,15:00\nB,Claims,\nC,Claims,09:15\nD,Claims,12:00\n";
    let lead = Lead::planned(&[TIMES, "person,shift_minutes\nAna,25\n", tasks]);
    assert_eq!(lead.who(), "A:- B:- C:Ana D:Ana");
    assert_eq!(lead.report().on_time_share, Some(2.0 / 3.0));
}

#[test]
fn a_plan_reads_back_as_tasks_with_its_counts_and_extra_columns() {
    let lead = Lead::planned(&[
        TIMES,
        "task,type,count,Customer\n=1+1,Claims,10,@x\nB,Unknown,1,<b>\n",
    ]);
    let csv = lead.csv();
    assert!(
        csv.contains("'=1+1,Claims,Ana,")
            && csv.contains("'=1+1,Claims,Bo,")
            && csv.contains("\nB,Unknown,,1,"),
        "{csv}"
    );
    for file in [
        csv.clone().into_bytes(),
        to_workbook(&lead.desk.workbook_pages()).unwrap(),
    ] {
        let mut again = Lead::with(&[TIMES]);
        again.drop_file("plan", file);
        again.plan(Mode::Replan);
        assert_eq!(again.csv(), csv);
    }
}

#[test]
fn a_forecast_reads_back_as_times_and_gives_the_same_plan() {
    let mut lead = sample_lead();
    let files = sample(20_000);
    let mut from_times = Lead::with(&[
        &files[0].1,
        &files[2].1,
        &to_csv(&lead.desk.forecast_page_with_deviation(), b','),
    ]);
    let (direct, read_back) = (lead.plan(Mode::Plan), from_times.plan(Mode::Plan));
    assert_eq!(
        (direct.overrun_seconds, direct.misses, direct.breaches.len()),
        (read_back.overrun_seconds, read_back.misses, 0)
    );
    assert!(
        direct
            .risk
            .is_some_and(|risk| (risk.misses.low..risk.misses.high).contains(&direct.misses))
    );
}

#[test]
fn a_persons_own_list_names_nobody_else() {
    let lead = Lead::planned(&[
        TIMES,
        "task,type,priority,Customer\nA,Claims,2,Acme\nB,Claims,1,Zeta\nC,Refunds,1,Yoyo\nD,Refunds,1,Xeno\n",
    ]);
    let list = to_csv(&lead.desk.queue_pages(Some("Ana"))[0], b',');
    assert_eq!(
        list,
        "Order,Task,Type,Priority,Due,Start,Finish,Note,Customer\n1,B,Claims,1,,09:00,09:10,,Zeta\n2,A,Claims,2,,09:10,09:20,,Acme\n"
    );
}

#[test]
fn names_spelled_differently_are_offered_their_match() {
    let mut lead = Lead::with(&[TIMES, "person\nANNA\nbo\n", "task,type\nA,Claim\n"]);
    let notices = lead.desk.roster().notices;
    assert!(
        notices[0]
            .text
            .contains("row 2, column \"type\": \"Claim\"")
            && notices[0].text.contains("nearest match is \"Claims\"")
    );
    assert!(
        notices[1]
            .text
            .contains("\"ANNA\" has no history and no times. The nearest match is \"Ana\"")
    );
    assert_eq!(lead.plan(Mode::Plan).unassigned, 1);
    lead.apply(notices.into_iter().filter_map(|notice| notice.offer));
    lead.plan(Mode::Plan);
    assert_eq!(
        (lead.who(), lead.desk.roster().notices),
        ("A:Ana".into(), vec![])
    );
}

#[test]
fn the_newest_table_of_a_role_is_used_and_blocks_planning_if_it_is_bad() {
    let lead = Lead::with(&[TIMES, "type\nClaims\n", "type,count\nClaims,many\n"]);
    let uses: Vec<SheetUse> = lead.desk.sheets().iter().map(|sheet| sheet.using).collect();
    assert_eq!(
        uses,
        [SheetUse::InUse, SheetUse::Replaced, SheetUse::Blocking]
    );
    assert!(
        lead.desk
            .job(Mode::Plan)
            .unwrap_err()
            .to_string()
            .contains("\"many\" is not a number")
    );
}

#[test]
fn too_many_distinct_tasks_for_the_team_are_refused() {
    let people: String = (0..4000).map(|person| format!("P{person}\n")).collect();
    let tasks: String = (0..2001)
        .map(|task| format!("T{task},a,{}\n", 60 + task))
        .collect();
    let lead = Lead::with(&[
        &format!("person\n{people}"),
        &format!("task,type,baseline_seconds\n{tasks}"),
    ]);
    assert!(
        lead.desk
            .obstacle()
            .unwrap_err()
            .problem
            .contains("more than the limit of 8,000,000")
    );
}
