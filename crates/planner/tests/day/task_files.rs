use std::fmt::Write;

use evenhand_planner::{Intent, Mode, TaskNews};
use evenhand_tables::{Field, Status};

use crate::{Lead, at};

pub(crate) const TEAM: &str = "person,shift_hours\nAna,12\nBo,12\n";

/// An export of the open tickets with these numbers.
pub(crate) fn export(prefix: &str, numbers: impl IntoIterator<Item = u32>) -> String {
    let mut text = "task,type,status,person\n".to_owned();
    for number in numbers {
        writeln!(text, "{prefix}-{number},Claims,Open,").unwrap();
    }
    text
}

fn planned_twelve() -> Lead {
    let mut lead = Lead::on(17, &[TEAM, &export("CL", 1..=12)]);
    lead.plan(Mode::Plan);
    lead
}

fn drop_later(lead: &mut Lead, name: &str, text: &str) -> TaskNews {
    lead.receive(at(17, 11, 0), &[(name, text)]);
    lead.desk.news().tasks.unwrap()
}

#[test]
fn a_few_new_tickets_are_added() {
    let mut lead = planned_twelve();
    let news = drop_later(
        &mut lead,
        "urgent.csv",
        "Ticket,Category,Caller\nU-1,Claims,Acme\nU-2,Claims,Zeta\n",
    );
    assert_eq!(
        news.to_string(),
        "urgent.csv was added to today's tasks: 2 new."
    );
    assert_eq!(lead.plan(Mode::Replan).assigned, 14);
    assert!(
        lead.row("U-2")
            .extras
            .contains(&("Caller".into(), "Zeta".into()))
    );
}

#[test]
fn a_fresher_export_says_what_is_new_closed_gone_and_changed() {
    let mut lead = planned_twelve();
    let had_first = lead.row("CL-1").person;
    let text = export("CL", 4..=13) + "CL-2,Claims,Closed,Bo\nCL-3,Claims,In progress,Ana\n";
    let news = drop_later(&mut lead, "later.csv", &text);
    assert_eq!(
        news.to_string(),
        "later.csv is a fresher export: 1 new, 1 closed, 1 gone and taken as done, 1 changed."
    );
    // What is gone was done by whoever had it, and still counts as their work.
    assert_eq!(lead.workload(), 13.0);
    assert_eq!(lead.row("CL-1").status, Status::Done);
    assert_eq!(lead.row("CL-1").person, had_first);
}

#[test]
fn what_is_gone_stays_done_through_later_exports() {
    let mut lead = planned_twelve();
    for (first, name) in [
        (3, "noon.csv"),
        (5, "two.csv"),
        (7, "four.csv"),
        (8, "five.csv"),
    ] {
        drop_later(&mut lead, name, &export("CL", first..=12));
        assert_eq!(lead.workload(), 12.0);
        assert_eq!(lead.report().done, first as usize - 1);
    }
}

#[test]
fn where_it_is_not_plain_the_lead_is_asked_and_may_change_their_mind() {
    let mut lead = planned_twelve();
    let news = drop_later(&mut lead, "other.csv", &export("PH", 1..=8));
    assert_eq!(news.intent, None);
    assert!(
        lead.desk
            .obstacle()
            .unwrap_err()
            .fix
            .contains("Add to today's tasks")
    );
    for (intent, tasks) in [(Intent::Replace, 8), (Intent::Add, 20)] {
        lead.edit(|workspace| workspace.decide(news.drop, intent));
        let report = lead.plan(Mode::Plan);
        assert_eq!((report.assigned, report.done), (tasks, 0));
    }
}

#[test]
fn files_dropped_together_are_joined_and_refreshed_apart() {
    let email = export("CL", 1..=6);
    let phone = export("CL", 6..=12);
    let mut lead = Lead::on(17, &[TEAM, &email, &phone]);
    assert_eq!(lead.plan(Mode::Plan).assigned, 12);
    let news = drop_later(&mut lead, "email.csv", &export("CL", 2..=5));
    assert_eq!((news.gone, news.kept), (1, 7));
}

#[test]
fn added_tickets_are_gone_only_if_the_export_would_have_had_them() {
    let mut lead = planned_twelve();
    drop_later(&mut lead, "urgent.csv", &export("CL", [20]));
    drop_later(&mut lead, "walk-in.csv", &export("DESK", [1]));
    drop_later(&mut lead, "later.csv", &export("CL", 1..=12));
    assert_eq!(lead.row("CL-20").status, Status::Done);
    assert_eq!(lead.row("DESK-1").status, Status::Open);
}

#[test]
fn a_closed_ticket_is_done_whatever_was_marked_before() {
    for status in [Status::Open, Status::Started] {
        let mut lead = planned_twelve();
        lead.mark("CL-1", status);
        drop_later(
            &mut lead,
            "later.csv",
            &(export("CL", 2..=12) + "CL-1,Claims,Closed,Bo\n"),
        );
        assert_eq!(lead.row("CL-1").status, Status::Done);
        assert_eq!(lead.row("CL-1").person.as_deref(), Some("Bo"));
        lead.mark("CL-1", Status::Open);
        assert_eq!(lead.row("CL-1").status, Status::Open);
    }
}

#[test]
fn more_closed_tickets_than_fit_in_a_day_were_not_closed_today() {
    let tasks = "task,type,count,status,person\nA,Claims,40,Closed,Ana\nB,Claims,6,Open,\n";
    let mut lead = Lead::on(17, &[TEAM, tasks]);
    assert_eq!(lead.workload(), 6.0);
    assert!(lead.has_notice("40 closed tasks have no date of closing"));
}

#[test]
fn only_tickets_closed_today_take_todays_time() {
    let tasks = "task,type,status,person,completed\nA,Claims,Closed,Ana,2026-03-16 15:00\nB,Claims,Closed,Ana,2026-03-17 09:40\nC,Claims,Open,,\n";
    let mut lead = Lead::on(17, &[TEAM, tasks]);
    assert_eq!(lead.workload(), 2.0);
    assert_eq!(lead.report().done, 2);
}

#[test]
fn ids_with_nothing_to_time_them_by_ask_for_the_column_of_types() {
    let lead = Lead::on(
        17,
        &[
            TEAM,
            "Ticket,Zorb,Status\nCL-1,Claims,Open\nCL-2,Claims,Open\n",
        ],
    );
    assert_eq!(lead.desk.obstacle().unwrap_err().field, Some(Field::Type));
    let estimated = Lead::on(17, &[TEAM, "Ticket,Estimate (min),Status\nCL-1,30,Open\n"]);
    assert_eq!(estimated.desk.obstacle(), Ok(()));
}
