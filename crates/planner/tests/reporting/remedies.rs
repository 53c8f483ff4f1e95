//! A remedy is one that a lead could use, and does what it says.

use std::fmt::Write;

use evenhand_planner::{Change, Mode, Remedy, RemedySearch, Report};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use crate::{Lead, TYPES, at};

const TWO_HOURS: f64 = 7200.0;

fn remedies(lead: &Lead) -> Vec<Remedy> {
    lead.desk.report_with_remedies().unwrap().remedies.unwrap()
}

fn texts(lead: &Lead) -> Vec<String> {
    remedies(lead)
        .into_iter()
        .map(|remedy| remedy.text)
        .collect()
}

fn behind(report: &Report) -> usize {
    report.late_groups.iter().map(|group| group.count).sum()
}

/// How many tasks a remedy's text says that it saves.
fn promised(remedy: &Remedy, behind: usize) -> usize {
    let (_, effect) = remedy.text.split_once("That saves ").unwrap();
    effect.split(' ').next().unwrap().parse().unwrap_or(behind)
}

/// Carries out each remedy on a copy of the desk. Returns how many there were.
#[track_caller]
fn assert_remedies_keep_their_word(lead: &Lead) -> usize {
    let before = behind(&lead.report());
    let remedies = remedies(lead);
    for remedy in &remedies {
        let (workspace, plan, bytes) = lead.desk.try_remedy(&remedy.changes).unwrap();
        let mut copy = Lead::open(&lead.save());
        copy.desk
            .restore(&workspace, &plan, &bytes, &mut |_| {})
            .unwrap();
        copy.edit(|own| *own = workspace);
        let after = behind(&copy.report());
        assert_eq!(after + promised(remedy, before), before, "{}", remedy.text);
        for person in copy.desk.roster().people {
            assert!(person.overtime <= TWO_HOURS, "{}", remedy.text);
        }
    }
    remedies.len()
}

#[test]
fn what_costs_less_comes_before_overtime() {
    let team = "person,shift,skills\nAna,09:00-17:00,Claims\nBo,09:00-17:00,Refunds\nCy,0,Claims\n";
    let tasks = "task,type,count,due,person,pinned\nA,Claims,7,2026-03-17,,\nP,Claims,1,2026-03-24,Ana,yes\n";
    let lead = Lead::planned_on_tuesday(&[TYPES, team, tasks]);
    assert_eq!(
        texts(&lead),
        [
            "Let Bo take Claims too. That saves the task.",
            "Release the pin on P, now with Ana. That saves the task.",
            "Call Cy in, from 09:00 to 17:00. That saves the task.",
            "55 min of overtime, by staying on: Ana until 17:55. That saves the task.",
        ]
    );
    assert_remedies_keep_their_word(&lead);
    let group = &lead.desk.report_with_remedies().unwrap().late_groups[0];
    assert!(group.remedy.text.starts_with("Let Bo take Claims"));
}

#[test]
fn overtime_is_capped_and_says_what_would_remain() {
    let mut lead = Lead::planned_on_tuesday(&[
        TYPES,
        "person\nAna\n",
        "task,type,count,due\nA,Claims,15,2026-03-17\n",
    ]);
    let expected = "2 h of overtime, by staying on: Ana until 19:00. That saves 2 of the 8 tasks: 6 would still be late.";
    assert_eq!(texts(&lead), [expected]);
    let changes = remedies(&lead).remove(0).changes;
    lead.apply(changes);
    lead.plan(Mode::Replan);
    assert_eq!(remedies(&lead), []);
}

#[test]
fn an_earlier_start_is_offered_only_while_it_is_still_ahead() {
    let mut lead =
        Lead::planned_on_tuesday(&[TYPES, "person\nAna\n", "task,type,due\nA,Claims,09:30\n"]);
    assert_eq!(
        texts(&lead),
        ["30 min of overtime, by starting early: Ana from 08:30. That saves the task."]
    );
    assert_remedies_keep_their_word(&lead);
    let seen_at_quarter_to = lead.desk.finish_remedies(&mut RemedySearch::at(at(8, 45)));
    assert_eq!(seen_at_quarter_to.unwrap().remedies, Some(Vec::new()));
    lead.plan_from(at(8, 45));
    assert_eq!(remedies(&lead), []);
}

#[test]
fn nobody_whose_shift_is_over_or_who_is_ill_is_asked() {
    let tasks = "task,type,due\nA,Claims,2026-03-17\n";
    let mut lead = Lead::on_tuesday(&[
        TYPES,
        "person,shift\nAna,09:00-17:00\nBo,13:00-21:00\n",
        tasks,
    ]);
    lead.apply([Change::Present {
        person: "Bo".into(),
        present: false,
    }]);
    assert_eq!(lead.plan_from(at(17, 10)).late, 1);
    let report = lead.desk.report_with_remedies().unwrap();
    assert_eq!(report.remedies, Some(Vec::new()));
    assert!(
        report.left_over[0]
            .remedy
            .text
            .starts_with("Nothing that was tried saves it today.")
    );
}

/// Five people with patchy skills, one of them off, and about twice the work that fits.
fn random_backlog(seed: u64) -> Lead {
    let rng = &mut Pcg32::seed_from_u64(seed);
    let mut team = "person,start,shift_hours\n".to_owned();
    let mut times = "type,person,time_minutes,baseline_minutes\n".to_owned();
    for person in 0..5u32 {
        let hours = if person == 4 {
            0
        } else {
            rng.random_range(4..=8u32)
        };
        writeln!(
            team,
            "P{person},{:02}:00,{hours}",
            rng.random_range(8..=10u32)
        )
        .unwrap();
        for type_number in 0..3 {
            if person % 3 == type_number || rng.random_bool(0.3) {
                writeln!(
                    times,
                    "K{type_number},P{person},{},40",
                    rng.random_range(25..=55u32)
                )
                .unwrap();
            }
        }
    }
    let mut tasks = "task,type,due\n".to_owned();
    for task in 0..60 {
        let day = [16, 17, 17, 17, 20][rng.random_range(0..5u32) as usize];
        let hour = rng.random_range(10..=18u32);
        writeln!(
            tasks,
            "T{task},K{},2026-03-{day} {hour}:00",
            rng.random_range(0..3u32)
        )
        .unwrap();
    }
    Lead::planned_on_tuesday(&[&times, &team, &tasks])
}

#[test]
fn on_random_backlogs_every_remedy_saves_what_it_says() {
    let checked: usize = (0..6)
        .map(|seed| assert_remedies_keep_their_word(&random_backlog(seed)))
        .sum();
    assert!(checked >= 12, "only {checked} remedies were offered");
}

#[test]
fn a_search_in_slices_finds_the_same_and_starts_afresh_when_the_day_changes() {
    let tasks = "task,type,count,due\nA,Claims,15,2026-03-17\n";
    let mut lead = Lead::planned_on_tuesday(&[TYPES, "person\nAna\nBo\n", tasks]);
    let mut search = RemedySearch::default();
    assert!(lead.desk.advance_remedies(&mut search));
    lead.apply([Change::Present {
        person: "Bo".into(),
        present: false,
    }]);
    lead.plan(Mode::Replan);
    while lead.desk.advance_remedies(&mut search) {}
    assert_eq!(
        lead.desk.finish_remedies(&mut search),
        lead.desk.report_with_remedies()
    );
}
