use evenhand_planner::{Change, Intent, Mode, Order, sample};
use evenhand_tables::{Role, Status};

use crate::task_files::{TEAM, export};
use crate::{Lead, TYPES, at, march};

fn with_two_done() -> Lead {
    let mut lead = Lead::on(17, &[TEAM, &export("CL", 1..=8)]);
    lead.plan(Mode::Plan);
    lead.mark("CL-1", Status::Done);
    lead.mark("CL-2", Status::Done);
    lead
}

#[test]
fn a_new_day_with_yesterdays_file_does_not_plan_what_was_finished() {
    let mut lead = with_two_done();
    lead.edit(|workspace| workspace.start_day(march(18).days()));
    assert_eq!(lead.workload(), 6.0);
    assert_eq!(lead.report().done, 2);
    assert!(lead.has_notice("b.csv, which came in on an earlier day"));
}

#[test]
fn a_file_dropped_on_a_new_date_begins_a_new_day() {
    let mut lead = with_two_done();
    lead.edit(|workspace| workspace.set_now(Some(at(17, 14, 0))));
    lead.apply([Change::Present {
        person: "Bo".into(),
        present: false,
    }]);
    let text = export("CL", [2, 5, 6, 7, 8, 9]) + "CL-3,Claims,Closed,Ana\n";
    lead.receive(at(18, 8, 0), &[("wednesday.csv", &text)]);
    assert_eq!(
        (lead.workspace.today(), lead.workspace.now()),
        (march(18), None)
    );
    assert_eq!(lead.hours(), "Ana 12, Bo 12");
    assert_eq!(
        lead.desk.news().tasks.unwrap().intent,
        Some(Intent::Refresh)
    );
    // Neither what is gone nor what is closed took any of this morning.
    assert_eq!(lead.workload(), 6.0);
    assert!(lead.has_notice("shows as open 1 task that was marked done on an earlier day"));
}

#[test]
fn what_was_closed_by_the_morning_stays_out_of_the_days_work() {
    let mut lead = with_two_done();
    let closed = "CL-3,Claims,Closed,Ana\n";
    lead.receive(
        at(18, 8, 0),
        &[("eight.csv", &(export("CL", 4..=8) + closed))],
    );
    for (hour, name) in [(11, "eleven.csv"), (13, "one.csv"), (15, "three.csv")] {
        lead.plan(Mode::Plan);
        let text = export("CL", 5..=8) + closed + "CL-4,Claims,Closed,Bo\n";
        lead.receive(at(18, hour, 0), &[(name, &text)]);
        assert_eq!(lead.workload(), 5.0, "{name}");
    }
}

#[test]
fn a_month_of_mornings_keeps_only_the_files_that_matter() {
    let mut lead = Lead::on(1, &[TEAM, &export("CL", 1..=12)]);
    for day in 2..=31 {
        let first = 4 * day as u32;
        let name = format!("open-{day}.csv");
        lead.receive(at(day, 8, 0), &[(&name, &export("CL", first..first + 12))]);
        lead.receive(
            at(day, 10, 0),
            &[("urgent.csv", &export("CL", [1000 + first]))],
        );
        assert_eq!(lead.workload(), 13.0, "{name}");
    }
    assert_eq!(lead.workspace.sources.len(), 4);
}

#[test]
fn the_leads_own_files_clear_the_sample() {
    let mut lead = Lead::default();
    let mut sources = Vec::new();
    for (name, text) in sample(march(17).days()) {
        let opened = lead
            .desk
            .open(&lead.workspace, &name, text.as_bytes(), &mut |_| {});
        sources.push(opened.unwrap());
    }
    lead.edit(|workspace| workspace.add_sample(sources));
    lead.apply([Change::Baseline {
        kind: "Refund".into(),
        seconds: Some(60.0),
    }]);
    lead.receive(at(17, 8, 0), &[("open.csv", &export("CL", 1..=3))]);
    let roster = lead.desk.roster();
    assert_eq!(
        (roster.people.len(), roster.types.len(), roster.tasks),
        (0, 1, 3)
    );
    assert!(!lead.workspace.is_sample());
}

#[test]
fn a_portals_tasks_on_the_next_date_begin_a_new_day() {
    let mut lead = Lead::default();
    let mut order = Order::default();
    order.tables.insert(Role::Team, TEAM.into());
    order.tables.insert(Role::Types, TYPES.into());
    order.tables.insert(Role::Tasks, export("CL", 1..=3));
    order.now = Some("16:00".into());
    for (real, now) in [(at(17, 16, 0), Some(at(17, 16, 0))), (at(18, 8, 0), None)] {
        let applied = order.apply_at(&mut lead.desk, lead.workspace.clone(), real);
        lead.edit(|workspace| *workspace = applied.unwrap());
        assert_eq!(
            (lead.workspace.today(), lead.workspace.now()),
            (real.date(), now)
        );
        order.now = None;
    }
}

#[test]
fn fingerprints_change_with_what_a_figure_rests_on() {
    let history = "date,person,type,minutes\n2026-03-12,Ana,Claims,50\n2026-03-13,Bo,Claims,70\n";
    let mut lead = Lead::on(17, &[history, &export("CL", 1..=8)]);
    lead.plan(Mode::Plan);
    let planned = lead.desk.fingerprints();
    lead.mark("CL-1", Status::Done);
    let marked = lead.desk.fingerprints();
    assert_ne!(marked.day, planned.day);
    assert_eq!(marked.evidence, planned.evidence);
    assert!(!lead.report().out_of_date);

    lead.apply([Change::Baseline {
        kind: "Claims".into(),
        seconds: Some(180.0),
    }]);
    let with_baseline = lead.desk.fingerprints();
    assert_ne!(with_baseline.evidence, planned.evidence);
    assert!(lead.report().out_of_date);

    // The backtest under the lead's limits fills shifts of the team's mean length.
    lead.apply([Change::Shift {
        person: "Ana".into(),
        seconds: 3600.0,
    }]);
    assert_ne!(lead.desk.fingerprints().evidence, with_baseline.evidence);
}
