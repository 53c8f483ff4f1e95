//! Made-up days with planted answers.

#[path = "../planning/lead.rs"]
mod lead;

use evenhand_planner::{Advice, Change, DayFigures, Mode};
use evenhand_solver::Limit;

use self::lead::Lead;

const TYPES: &str = "type,baseline_minutes\nClaims,10\nRefunds,10\nLetters,10\n";
/// Only Ana can do Claims.
const BOTTLENECK: &str = "person,shift_hours,skills
Ana,8,Claims; Refunds
Bo,8,Refunds; Letters
Cy,8,Refunds; Letters
Dev,8,Letters";

fn advise(lead: &Lead) -> Advice {
    let mut adviser = lead.desk.adviser().unwrap();
    while adviser.advance().unwrap() {}
    let (made, in_all) = adviser.progress();
    assert_eq!(made, in_all);
    assert!(adviser.advice().complete);
    adviser.advice().clone()
}

/// Presses "Try it", checks the plan that is then on show against the promise, and undoes it.
fn assert_kept(lead: &mut Lead, changes: &[Change], promised: &DayFigures) {
    let before = lead.workspace.clone();
    let (workspace, id, bytes) = lead.desk.try_advice(changes).unwrap();
    lead.desk
        .restore(&workspace, &id, &bytes, &mut |_| {})
        .unwrap();
    lead.edit(|own| *own = workspace);
    let report = lead.report();
    assert!(!report.out_of_date);
    assert_eq!(
        (report.late, report.unassigned),
        (promised.late, promised.left_over),
        "{changes:?}"
    );
    assert_eq!(
        report.overrun_seconds, promised.overrun_seconds,
        "{changes:?}"
    );
    lead.edit(|own| *own = before);
}

#[test]
fn the_bottleneck_skill_is_the_one_to_train() {
    // Ana fits 43 of the 70 claims, and a trainee the other 27 at 12.5 min each.
    let mut lead = Lead::with(&[
        TYPES,
        BOTTLENECK,
        "type,count\nClaims,70\nRefunds,20\nLetters,30\n",
    ]);
    lead.edit(|workspace| workspace.settings.limits.fairness = None);
    let advice = advise(&lead);
    assert_eq!(advice.today.left_over, 27);
    assert!(advice.training.iter().all(|own| own.kind == "Claims"));
    let best = &advice.training[0];
    assert_eq!((best.left_over_change, best.late_change), (-27, 0));
    assert_eq!(best.overrun_change_seconds, 27.0 * 150.0);
    assert!(advice.summary.training.contains("25% longer"));

    let [sole] = &advice.sole_skills[..] else {
        panic!("{:?}", advice.sole_skills)
    };
    assert_eq!(
        (sole.person.as_str(), &sole.types[..]),
        ("Ana", &["Claims".to_owned()][..])
    );
    assert_eq!(sole.without.unwrap().left_over, 70);
}

#[test]
fn two_people_are_spare_and_never_the_sole_specialist() {
    // 80 tasks need two shifts of 43.
    let lead = Lead::with(&[
        TYPES,
        BOTTLENECK,
        "type,count\nClaims,2\nRefunds,45\nLetters,33\n",
    ]);
    let advice = advise(&lead);
    assert_eq!(advice.spare.len(), 2);
    assert!(advice.spare.contains(&"Dev".to_owned()) && !advice.spare.contains(&"Ana".to_owned()));
    assert!(advice.spare.is_sorted());
    assert_eq!(advice.spare_seconds, 16.0 * 3600.0);
    assert_eq!(advice.without_spare.unwrap().left_over, 0);
}

#[test]
fn nobody_is_spare_who_is_needed_for_a_deadline_or_holds_a_pin() {
    let team = "person,start,shift_hours\nAna,09:00,8\nBo,09:00,8\nCy,09:00,8\nDev,09:00,8\n";
    let tasks = "task,type,count,due,person,pinned\nA,Claims,11,10:00,,\nB,Letters,1,,Ana,yes\n";
    let advice = advise(&Lead::with(&[TYPES, team, tasks]));
    assert_eq!(advice.today.late, 0);
    assert_eq!(advice.spare.len(), 2);
    assert!(!advice.spare.contains(&"Ana".to_owned()));
}

#[test]
fn on_a_backlog_nobody_is_spare_and_no_help_is_pressing() {
    let advice = advise(&Lead::with(&[
        TYPES,
        BOTTLENECK,
        "type,count\nRefunds,200\nLetters,200\n",
    ]));
    assert_eq!((advice.spare.len(), advice.shortages.len()), (0, 0));
}

#[test]
fn a_short_day_names_the_skill_the_hours_and_the_time() {
    // By 11:00 Ana can do 12 of the 30, and the other 18 take three hours in those two.
    let tasks = "task,type,count,due\nA,Claims,30,11:00\nB,Letters,20,\n";
    let mut lead = Lead::with(&[TYPES, BOTTLENECK, tasks]);
    let advice = advise(&lead);
    assert_eq!(advice.today.late, 18);
    let [shortage] = &advice.shortages[..] else {
        panic!("{:?}", advice.shortages)
    };
    assert_eq!(
        (shortage.kind.as_str(), shortage.shifts.len()),
        ("Claims", 2)
    );
    assert!(shortage.by.ends_with("11:00"));
    assert!((3.0..=4.0).contains(&(shortage.seconds / 3600.0)));
    assert_eq!(advice.with_help.unwrap().late, 0);
    assert_eq!(
        (
            advice.training[0].kind.as_str(),
            advice.training[0].late_change
        ),
        ("Claims", -9)
    );
    assert_kept(
        &mut lead,
        &advice.help_changes(),
        &advice.with_help.unwrap(),
    );
}

#[test]
fn help_is_asked_for_no_sooner_than_it_is_needed() {
    // Ana can do 36 by 15:00, and the other four take 40 minutes.
    let tasks = "task,type,count,due\nA,Claims,40,15:00\n";
    let advice = advise(&Lead::with(&[TYPES, BOTTLENECK, tasks]));
    assert_eq!(
        advice.summary.staffing.split(". ").nth(1),
        Some("It would take 1 h more of Claims from 14:00 to 15:00 to clear what is pressing")
    );
}

#[test]
fn help_is_not_offered_where_it_would_save_nothing() {
    let tasks = "task,type,due\nA,Claims,09:05\nB,Letters,\n";
    let advice = advise(&Lead::with(&[TYPES, BOTTLENECK, tasks]));
    assert_eq!((advice.today.late, advice.shortages.len()), (1, 0));
    assert!(
        advice
            .summary
            .staffing
            .contains("More hours would not save")
    );
}

#[test]
fn training_that_changes_nothing_is_no_advice() {
    let advice = advise(&Lead::with(&[
        TYPES,
        BOTTLENECK,
        "type,count\nClaims,20\nRefunds,30\nLetters,30\n",
    ]));
    assert_eq!((advice.pairs, advice.pairs_planned), (5, 5));
    assert_eq!(advice.training, []);
}

#[test]
fn fairness_and_variety_have_a_price_where_people_differ() {
    let lead = Lead::with(&[lead::TIMES, "type,count\nClaims,36\nRefunds,12\n"]);
    let advice = advise(&lead);
    for points in [&advice.fairness, &advice.variety] {
        let overruns: Vec<f64> = points
            .iter()
            .map(|point| point.after.overrun_seconds)
            .collect();
        assert!(
            overruns.is_sorted_by(|stricter, looser| stricter >= looser),
            "{overruns:?}"
        );
        assert!(overruns[0] > overruns[overruns.len() - 1], "{overruns:?}");
        assert_eq!(points.iter().filter(|point| point.is_current).count(), 1);
    }
    let off = advice.fairness.last().unwrap();
    assert_eq!(
        (off.limit, off.value, off.after.overrun_seconds),
        (Limit::Fairness, None, 0.0)
    );
    assert!(
        advice
            .summary
            .fairness
            .starts_with("Keeping workloads within 20% of the team's costs ")
    );
}

#[test]
fn trying_any_advice_gives_the_figures_promised() {
    let mut times = "type,person,time_seconds,baseline_seconds\n".to_owned();
    for person in 0..7 {
        for kind in (0..5).filter(|kind| (person + kind) % 3 == 0 || (*kind, person) == (1, 1)) {
            let seconds = 420 + (person * 97 + kind * 53) % 330;
            times += &format!("K{kind},P{person},{seconds},540\n");
        }
    }
    let tasks = "type,count,due\nK0,30,12:00\nK1,45,\nK2,70,13:00\nK3,20,\nK4,15,16:00\n";
    let mut lead = Lead::with(&[&times, tasks]);
    let advice = advise(&lead);
    assert!(!advice.training.is_empty());
    let mut promises = vec![(Vec::new(), advice.today)];
    promises.extend(advice.training.iter().map(|own| (own.changes(), own.after)));
    let prices = advice.fairness.iter().chain(&advice.variety);
    promises.extend(prices.map(|own| (own.changes(), own.after)));
    if let Some(after) = advice.without_spare {
        promises.push((advice.lending_changes(), after));
    }
    for (changes, promised) in promises {
        assert_kept(&mut lead, &changes, &promised);
    }
}

#[test]
fn early_answers_come_before_the_end_and_leave_the_desk_alone() {
    let mut lead = Lead::with(&[TYPES, BOTTLENECK, "type,count\nClaims,70\nLetters,30\n"]);
    let report = lead.plan(Mode::Plan);
    let mut adviser = lead.desk.adviser().unwrap();
    while adviser.advice().summary.staffing.is_empty() {
        assert!(adviser.advance().unwrap());
    }
    assert!(!adviser.advice().complete && adviser.advice().fairness.is_empty());
    assert_eq!(lead.report(), report);
}

#[test]
fn a_day_with_nothing_to_do_says_what_is_needed() {
    let fault = Lead::with(&[TYPES, BOTTLENECK])
        .desk
        .adviser()
        .err()
        .unwrap();
    assert!(fault.fix.contains("Add today's tasks"), "{fault}");
}
