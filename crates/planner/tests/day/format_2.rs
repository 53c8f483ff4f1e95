//! The stored file of format 2. It was saved once from `second_morning`, and must never be saved again.

use evenhand_clock::{Length, Span};
use evenhand_planner::{Change, Intent, Mode};
use evenhand_solver::Limit;
use evenhand_tables::{Choices, Field, Reply, Status, Turnaround, parse_spans};

use crate::task_files::export;
use crate::{Lead, at};

const ROTA: &str =
    "Name,2026-03-16,2026-03-17\nAna,09:00-17:00,09:00-17:00\nBo,09:00-17:00,09:00-17:00\n";
const HISTORY: &str =
    "date,person,type,minutes\n2026-03-12,Ana,Claims,50\n2026-03-13,Bo,Claims,70\n";

/// Uses what format 2 added: receipts, answers, marks from the day before, hours, turnarounds and the real clock.
fn second_morning() -> Lead {
    let mut lead = Lead::on(16, &[ROTA, HISTORY, &export("CL", 1..=8)]);
    lead.plan(Mode::Plan);
    lead.mark("CL-1", Status::Done);
    let urgent = "task,type,status,created\nU-1,Claims,Zorbed,2026-03-17 09:30\n";
    lead.receive(at(17, 9, 40), &[("urgent.csv", urgent)]);
    let mut choices = Choices::default();
    choices.reply(Reply::Word(Field::Status, "Zorbed".into(), "open".into()));
    lead.edit(|workspace| workspace.choose(4, 0, Some(choices)));
    lead.receive(at(17, 9, 50), &[("phone.csv", &export("PH", 1..=4))]);
    let asked = lead.desk.news().tasks.unwrap();
    lead.edit(|workspace| {
        workspace.decide(asked.drop, Intent::Add);
        workspace.set_now(Some(at(17, 10, 0)));
        workspace.settings.max_overtime = 3600.0;
    });
    let name = |name: &str| name.to_owned();
    let spans = |text: &str| parse_spans(text).unwrap();
    lead.apply([
        Change::Hours {
            person: name("Ana"),
            spans: spans("08:00-12:00, 13:00-18:00"),
        },
        Change::Away {
            person: name("Bo"),
            spans: spans("15:00-16:00"),
        },
        Change::Break {
            person: name("Bo"),
            length: Length::minutes(30),
        },
        Change::StartEarly {
            person: name("Bo"),
            length: Length::hours(1),
        },
        Change::Train {
            person: name("Ana"),
            kind: name("Claims"),
        },
        Change::Borrow {
            person: name("Cy"),
            kind: name("Claims"),
            span: Span::new(at(17, 12, 0), at(17, 15, 0)),
        },
        Change::Turnaround {
            kind: name("Claims"),
            turnaround: Turnaround::parse("4 h"),
        },
        Change::Arrivals {
            kind: name("Claims"),
            a_day: Some(9.0),
        },
        Change::Limit {
            limit: Limit::MaxTypeShare,
            value: Some(0.95),
        },
        Change::KeepOwners(true),
    ]);
    lead.plan(Mode::Plan);
    lead
}

#[test]
fn format_2_opens_whole() {
    let opened = Lead::open(include_bytes!("../planning/made-up-format-2.evenhand"));
    let expected = second_morning();
    assert_eq!(opened.workspace.edits, expected.workspace.edits);
    assert_eq!(opened.workspace.settings, expected.workspace.settings);
    assert_eq!(opened.desk.news(), expected.desk.news());
    assert_eq!(opened.hours(), "Ana 9, Bo 7.5, Cy 3");
    let report = opened.report();
    assert_eq!(
        (report.done, report.pressing, report.out_of_date),
        (1, 1, false)
    );
    assert_eq!(
        opened.who(),
        "CL-1:Ana CL-2:Ana CL-3:Bo CL-4:Cy CL-5:Ana CL-6:Bo CL-7:Cy CL-8:Ana U-1:Ana PH-1:Bo PH-2:Ana PH-3:Ana PH-4:Ana"
    );
}
