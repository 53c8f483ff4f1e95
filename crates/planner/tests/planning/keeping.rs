use evenhand_planner::{Archive, Change, Mode, SheetUse, Workspace};
use evenhand_solver::Limit;
use evenhand_tables::{Choices, DateOrder, Decimal, Field, Role, Status, Unit};

use crate::{Lead, TIMES};

/// Uses every stored field. The file of format 1 was saved from this.
fn busy_lead() -> Lead {
    let mut lead = Lead::with(&[TIMES]);
    lead.drop_file(
        "made-up-tasks.csv",
        "task,type,count,Budget,Kind\nA,Claim,4,12,real\nB,Refunds,6,,real\nC,Refunds,1,,test\n",
    );
    let mut choices = Choices::default();
    (choices.role, choices.date_order, choices.decimal) = (
        Some(Role::Tasks),
        Some(DateOrder::Dmy),
        Some(Decimal::Point),
    );
    choices.columns.insert(Field::Baseline, "Budget".into());
    choices.units.insert(Field::Baseline, Unit::Minutes);
    choices.exclude.push(("Kind".into(), "test".into()));
    lead.edit(|workspace| {
        workspace.start_day(20_487);
        workspace.choose(1, 0, Some(choices));
        (workspace.edits.now, workspace.settings.seed) = (Some(36_000.0), 7);
        workspace.settings.cleaning.too_long = 20.0;
    });
    let name = |name: &str| name.to_owned();
    lead.apply([
        Change::SameAs {
            spelling: name("Claim"),
            name: name("Claims"),
        },
        Change::Present {
            person: name("Cy"),
            present: true,
        },
        Change::Skill {
            person: name("Cy"),
            kind: name("Refunds"),
            has: true,
        },
        Change::Shift {
            person: name("Bo"),
            seconds: 14_400.0,
        },
        Change::Overtime {
            person: name("Bo"),
            seconds: 1800.0,
        },
        Change::Start {
            person: name("Bo"),
            time: 34_200.0,
        },
        Change::Baseline {
            kind: name("Refunds"),
            seconds: Some(540.0),
        },
        Change::Waiting {
            kind: name("Claims"),
            count: 3,
        },
        Change::Limit {
            limit: Limit::Fairness,
            value: None,
        },
    ]);
    lead.plan(Mode::Plan);
    let [done, pinned] = ["A #1", "A #2"].map(|task| lead.row(task).key);
    lead.apply([
        Change::Status {
            task: done,
            person: Some(name("Ana")),
            status: Status::Done,
        },
        Change::Pin {
            task: pinned,
            person: name("Bo"),
            pinned: true,
        },
        Change::Pin {
            task: (name("gone"), 0),
            person: name("Bo"),
            pinned: true,
        },
        Change::SendHome {
            person: name("Cy"),
            time: Some(36_000.0),
        },
    ]);
    lead.plan(Mode::Replan);
    lead
}

#[test]
fn a_saved_workspace_opens_as_it_was() {
    let lead = busy_lead();
    let opened = Lead::open(&lead.save());
    assert_eq!(
        (&opened.workspace, opened.report(), opened.csv()),
        (&lead.workspace, lead.report(), lead.csv())
    );
}

#[test]
fn format_1_opens_whole() {
    let opened = Lead::open(include_bytes!("made-up-format-1.evenhand"));
    assert_eq!(
        opened.who(),
        "A:Ana A:Ana*2 A:Bo B:Bo*6 Claims (added):Ana*3"
    );
    let report = opened.report();
    assert_eq!(
        (
            report.done,
            report.overrun_seconds,
            report.out_of_date,
            report.people[1].shift_seconds
        ),
        (1, 540.0, false, 16_200.0)
    );
    let expected = busy_lead();
    assert_eq!(opened.workspace.sources, expected.workspace.sources);
    assert_eq!(opened.workspace.settings, expected.workspace.settings);
    assert_eq!(opened.desk.roster(), expected.desk.roster());
}

#[test]
fn a_migrated_plan_is_up_to_date_until_something_changes() {
    let opened = Lead::open(include_bytes!("made-up-format-1.evenhand"));
    let mut again = Lead::open(&opened.save());
    assert!(!again.report().out_of_date);
    again.apply([Change::Waiting {
        kind: "Claims".into(),
        count: 4,
    }]);
    assert!(again.report().out_of_date);
}

/// The same workspace, as format 1 would have stored it.
fn through_format_1(lead: &Lead) -> Lead {
    let json = lead
        .workspace
        .to_json()
        .replace("\"evenhand_workspace\":2", "\"evenhand_workspace\":1");
    let mut document: serde_json::Value = serde_json::from_str(&json).unwrap();
    let stored = document["workspace"].as_object_mut().unwrap();
    stored.retain(|field, _| {
        ["sources", "settings", "edits", "plan", "remembered"].contains(&field.as_str())
    });
    let workspace = Workspace::from_json("stored", &document.to_string()).unwrap();
    Lead::open(
        &Archive {
            workspace,
            blobs: lead.blobs.clone(),
        }
        .to_bytes(),
    )
}

#[test]
fn format_1_keeps_the_tables_that_it_had_in_use_and_asks_nothing_new() {
    let odd = "task,type,Remark\nB,Claims,Closed\nC,Claims,Open\nD,Claims,Closed\n";
    let lead = Lead::with(&[TIMES, "task,type\nA,Claims\n", odd]);
    let opened = through_format_1(&lead);
    assert_eq!(opened.desk.obstacle(), Ok(()));
    assert_eq!(opened.desk.sheets()[1].using, SheetUse::Replaced);
}

#[test]
fn format_1_took_an_export_that_is_mostly_worked_on_for_the_history() {
    let mut export = "Ticket,Category,Status,Assignee,Time spent (min)\n".to_owned();
    for ticket in 0..30 {
        let status = ["Closed", "In progress", "Open"][ticket % 3];
        export += &format!("CL-{ticket},Claims,{status},Ana,30\n");
    }
    let lead = Lead::with(&["task,type\nA,Claims\n", &export]);
    assert_eq!(lead.desk.sheets()[1].reading.role, Role::Tasks);
    let roster = through_format_1(&lead).desk.roster();
    assert_eq!((roster.tasks, roster.has_history), (1, true));
}

#[test]
fn format_1_took_tickets_from_opened_to_resolved_for_the_history() {
    let mut export = "Number,Category,Status,Assigned to,Opened,Resolved\n".to_owned();
    for ticket in 0..30 {
        let (status, resolved) = match ticket % 4 {
            0 => ("Open", ""),
            _ => ("Closed", "2026-03-05 10:00"),
        };
        export += &format!("CL-{ticket},Claims,{status},Ana,2026-03-02 09:00,{resolved}\n");
    }
    let lead = Lead::with(&["task,type\nA,Claims\n", &export]);
    let roster = through_format_1(&lead).desk.roster();
    assert_eq!((roster.tasks, roster.has_history), (1, true));
}

#[test]
fn damage_is_reported_and_never_opens_as_something_else() {
    let (lead, bytes) = (busy_lead(), busy_lead().save());
    for at in (0..bytes.len()).step_by(7) {
        let mut damaged = bytes.clone();
        damaged[at] ^= 0x55;
        match Archive::from_bytes("saved.evenhand", &damaged) {
            Ok(archive) => assert_eq!(archive.workspace, lead.workspace),
            Err(fault) => assert!(fault.problem.contains("damaged"), "{fault}"),
        }
    }
    assert!(Archive::from_bytes("saved.evenhand", &bytes[..bytes.len() / 2]).is_err());
}

#[test]
fn a_newer_format_is_named() {
    let fault = Workspace::from_json(
        "saved.evenhand",
        r#"{"evenhand_workspace": 3, "workspace": {"sources": 5}}"#,
    )
    .unwrap_err();
    assert!(fault.problem.contains("from a newer Evenhand (format 3"));
}

#[test]
fn answers_are_remembered_by_headers_and_the_likest_file_name() {
    let mut lead = Lead::default();
    for (index, (name, role)) in [
        ("open-0301.csv", Role::Tasks),
        ("closed-0301.csv", Role::History),
    ]
    .into_iter()
    .enumerate()
    {
        lead.drop_file(
            name,
            format!("type,person,duration\nClaims,Ana,{}\n", index + 1),
        );
        let mut choices = Choices::default();
        choices.role = Some(role);
        choices.units.insert(Field::Duration, Unit::Minutes);
        lead.edit(|workspace| workspace.choose(index, 0, Some(choices)));
    }
    lead.edit(|workspace| *workspace = workspace.cleared());
    ["closed-0302.csv", "open-0302.csv"]
        .into_iter()
        .for_each(|name| lead.drop_file(name, "Person,Type,Duration\nBo,Claims,5\n"));
    assert_eq!(lead.plan(Mode::Plan).people[0].workload_seconds, 300.0);
}
