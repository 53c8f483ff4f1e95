use evenhand_planner::{Change, Method, Mode};
use evenhand_solver::Limit;

use crate::{Lead, TIMES};

/// Applies every remedy, plans again, and expects nothing to be left over or breached.
#[track_caller]
fn assert_remedies_work(mut lead: Lead) {
    let report = lead.report();
    let remedies = report
        .left_over
        .into_iter()
        .map(|left| left.remedy)
        .chain(report.breaches.into_iter().map(|breach| breach.remedy));
    let changes: Vec<Change> = remedies.flat_map(|remedy| remedy.changes).collect();
    assert!(!changes.is_empty());
    lead.apply(changes);
    let after = lead.plan(Mode::Replan);
    assert_eq!((after.left_over, after.breaches), (vec![], vec![]));
}

fn without_fairness(files: &[&str]) -> Lead {
    let mut lead = Lead::with(files);
    lead.apply([Change::Limit {
        limit: Limit::Fairness,
        value: None,
    }]);
    lead.plan(Mode::Plan);
    lead
}

#[test]
fn a_task_says_why_it_went_where_it_did() {
    let mut lead = Lead::planned(&[TIMES, "task,type,count\nA,Claims,5\n"]);
    let [best, second_best] = ["A #1", "A #2"]
        .map(|task| lead.row(task).key)
        .map(|key| lead.desk.explain(&key).unwrap());
    assert_eq!(
        best.why,
        "Of the 2 who can do it, nobody is expected to go less over the standard time than Ana."
    );
    assert_eq!(
        second_best.why,
        "Ana would do better on it, but a limit stops each such move. Bo is the best who is left."
    );
    let move_to_ana = &second_best.alternatives[0];
    assert_eq!(
        (
            move_to_ana.overrun_change_seconds,
            move_to_ana.misses_change
        ),
        (-300.0, -1.0)
    );
    assert_eq!(
        move_to_ana.stopped_by.as_ref().map(|(limit, _)| *limit),
        Some(Limit::Fairness)
    );

    let before = lead.report().overrun_seconds;
    lead.apply([Change::Pin {
        task: second_best.row.key,
        person: "Ana".into(),
        pinned: true,
    }]);
    let after = lead.report();
    assert_eq!(
        (
            after.overrun_seconds - before,
            after.breaches.len(),
            after.out_of_date
        ),
        (-300.0, 2, false)
    );
}

#[test]
fn a_skill_that_nobody_has_needs_a_decision_but_someone_away_can_be_waited_for() {
    let refund_with = |team: &str| {
        without_fairness(&[
            TIMES,
            &format!("person,hours,skills\n{team}\n"),
            "type\nRefunds\n",
        ])
    };
    let lead = refund_with("Ana,8,Claims");
    let left = &lead.report().left_over[0];
    assert_eq!(left.cause, "Nobody in the team has the skill.");
    assert!(left.needs_decision);
    assert_remedies_work(lead);

    let left = &refund_with("Ana,8,Claims\nBo,0,Refunds").report().left_over[0];
    assert_eq!(left.cause, "Nobody who is in has the skill. Away: Bo.");
    assert_eq!(left.remedy.text, "It can wait for a later day.");
    assert!(!left.needs_decision);
}

#[test]
fn pins_are_named_as_the_cause() {
    let tasks = "type,count,person,pinned\nClaims,7,Ana,yes\nClaims,1,,\n";
    let mut lead = without_fairness(&[TIMES, "person,hours\nAna,1\n", tasks]);
    let report = lead.report();
    assert!(
        report.left_over[0]
            .cause
            .ends_with("Pinned tasks take 1 h 10 min of their time.")
    );
    assert_eq!(
        report.breaches[0].description,
        "Ana has work for 116.7% of their shift, 16 min over the limit of 90%."
    );
    assert_eq!(
        report.breaches[0].cause,
        "Pinned or started, and so not free to move: 7 tasks (1 h 10 min)."
    );
    lead.apply(report.breaches[0].remedy.changes.clone());
    let after = lead.plan(Mode::Replan);
    assert_eq!((after.assigned, after.breaches), (5, vec![]));
}

#[test]
fn outliers_have_their_own_causes() {
    let lead = Lead::planned(&[
        TIMES,
        "person,skills\nAna,Claims\nBo,Refunds\n",
        "type,count\nClaims,30\nRefunds,1\n",
    ]);
    let causes: Vec<String> = lead
        .report()
        .breaches
        .into_iter()
        .map(|breach| breach.cause)
        .collect();
    assert_eq!(
        causes,
        [
            "Nobody else who is in has the skill for 30 tasks (5 h).",
            "They already have every task that they have the skill for."
        ]
    );
    assert_remedies_work(lead);
}

#[test]
fn each_other_limit_has_a_remedy_that_works() {
    for (limit, value) in [
        (Limit::MinUtilization, 0.8),
        (Limit::MaxProductivity, 0.5),
        (Limit::MaxMissRate, 0.1),
    ] {
        let mut lead = Lead::with(&[TIMES, "person\nBo\n", "type,count\nClaims,5\n"]);
        lead.apply([Change::Limit {
            limit,
            value: Some(value),
        }]);
        assert_eq!(lead.plan(Mode::Plan).breaches[0].limit, limit);
        assert_remedies_work(lead);
    }
}

#[test]
fn a_plan_is_compared_with_the_file_and_an_even_split() {
    let mut lead = Lead::planned(&[TIMES, "type,count,person\nClaims,4,Bo\nRefunds,4,Ana\n"]);
    let overruns: Vec<_> = lead
        .report()
        .comparisons
        .into_iter()
        .map(|own| (own.name, own.overrun_seconds))
        .collect();
    assert_eq!(
        overruns,
        [
            ("This plan".into(), 0.0),
            ("As in the tasks file".into(), 2400.0),
            ("An even split".into(), 1200.0),
            ("A pull queue".into(), 1200.0)
        ]
    );
    lead.edit(|workspace| workspace.settings.method = Method::Savings);
    assert!(lead.report().out_of_date);
}
