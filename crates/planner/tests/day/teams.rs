use evenhand_planner::{Change, Mode};

use crate::{Lead, at, march};

const ROTA: &str = "Name,2026-03-16,2026-03-17,2026-03-18
Ana,09:00-17:00,09:00-13:00,09:00-15:00
Bo,09:00-17:00,Off,Off
";
const SKILLS: &str = "Name,Claims,Refunds\nAna,x,\nBo,,x\n";

#[test]
fn the_day_being_planned_picks_its_column_of_the_rota() {
    assert_eq!(Lead::on(16, &[ROTA]).hours(), "Ana 8, Bo 8");
    assert_eq!(Lead::on(17, &[ROTA]).hours(), "Ana 4");
    let fault = Lead::on(27, &[ROTA]).desk.obstacle().unwrap_err();
    assert!(
        fault.problem.contains("does not reach Friday 27 March"),
        "{fault}"
    );
}

#[test]
fn a_change_to_a_rota_holds_for_its_day_only() {
    let mut lead = Lead::on(17, &[ROTA]);
    lead.apply([
        Change::Present {
            person: "Bo".into(),
            present: true,
        },
        Change::Shift {
            person: "Ana".into(),
            seconds: 3600.0,
        },
    ]);
    assert_eq!(lead.hours(), "Ana 1, Bo 8");
    lead.edit(|workspace| workspace.start_day(march(18).days()));
    assert_eq!(lead.hours(), "Ana 6");
}

#[test]
fn a_rota_and_a_matrix_of_skills_add_up_in_either_order() {
    for [first, second] in [[ROTA, SKILLS], [SKILLS, ROTA]] {
        let mut lead = Lead::on(16, &[first, "task,type,count\nA,Claims,4\n"]);
        lead.receive(at(16, 8, 0), &[("second.csv", second)]);
        lead.plan(Mode::Plan);
        assert_eq!(lead.who(), "A:Ana*4");
        lead.edit(|workspace| workspace.start_day(march(17).days()));
        assert_eq!(lead.hours(), "Ana 4");
    }
}

#[test]
fn next_weeks_rota_does_not_replace_this_weeks() {
    let mut lead = Lead::on(17, &[ROTA]);
    let next = "Name,2026-03-30,2026-03-31\nAna,Off,09:00-17:00\nBo,09:00-12:00,Off\n";
    lead.receive(at(17, 15, 0), &[("next.csv", next)]);
    assert_eq!(lead.hours(), "Ana 4");
    lead.edit(|workspace| workspace.start_day(march(30).days()));
    assert_eq!(lead.hours(), "Bo 3");
}

#[test]
fn a_newer_list_of_the_team_replaces_the_older() {
    let mut lead = Lead::on(17, &["person,shift_hours\nAna,8\nBo,8\n"]);
    lead.receive(
        at(17, 8, 0),
        &[("team.csv", "person,shift_hours\nAna,6\nCy,4\n")],
    );
    assert_eq!(lead.hours(), "Ana 6, Cy 4");
}

#[test]
fn a_list_of_leave_takes_people_out_and_leaves_the_team_as_it_is() {
    let leave =
        "Name,From,To,Reason\nAna,2026-03-16,2026-03-16,Holiday\nBoo,2026-03-16,2026-03-20,Sick\n";
    for team in [ROTA, "person,shift_hours\nAna,4\nBo,8\n"] {
        let mut lead = Lead::on(16, &[team]);
        lead.receive(at(16, 8, 0), &[("leave.csv", leave)]);
        assert_eq!(lead.hours(), "Bo 8");
        assert!(
            lead.has_notice(
                "\"Boo\" has leave, but is not in the team. The nearest match is \"Bo\""
            )
        );
        lead.edit(|workspace| workspace.start_day(march(17).days()));
        assert!(lead.hours().starts_with("Ana 4"));
    }
}

#[test]
fn a_trainee_is_slower_than_the_types_average() {
    let team = "person,skills\nAna,Other\n";
    let mut lead = Lead::on(17, &[team, "task,type\nA,Claims\n"]);
    lead.apply([Change::Train {
        person: "Ana".into(),
        kind: "Claims".into(),
    }]);
    assert_eq!(lead.workload(), 1.25);
}
