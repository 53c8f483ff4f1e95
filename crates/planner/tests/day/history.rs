use std::fmt::Write;
use std::ops::RangeInclusive;

use evenhand_clock::Length;

use crate::{Lead, at, march};

/// Each day Ana closes three claims, two of which take equally long.
fn closed(days: RangeInclusive<i32>) -> String {
    let mut text = "Ticket,Date,Agent,Category,Handle time (s)\n".to_owned();
    for day in days {
        let date = march(1).plus_days(day);
        for (ticket, seconds) in [(1, 3000), (2, 3000), (3, 3500 + day)] {
            writeln!(text, "CL-{day}-{ticket},{date},Ana,Claims,{seconds}").unwrap();
        }
    }
    text
}

fn samples(lead: &Lead, person: &str) -> usize {
    lead.desk.pace(person, "Claims").unwrap().samples
}

#[test]
fn a_history_grows_and_what_two_files_share_counts_once() {
    let mut lead = Lead::on(17, &[&(closed(0..=9) + "B-1,2026-03-02,Bo,Claims,4000\n")]);
    lead.receive(at(18, 8, 0), &[("yesterday.csv", &closed(8..=11))]);
    assert_eq!((samples(&lead, "Ana"), samples(&lead, "Bo")), (36, 1));
    assert_eq!(
        lead.desk.news().history.unwrap(),
        "The history grew by 6 rows, to 37. It already had the other 6."
    );
}

#[test]
fn months_of_daily_files_stay_few_and_lose_no_row() {
    let mut lead = Lead::on(1, &[&closed(0..=0)]);
    for day in 1..60 {
        let real = at(1, 8, 0) + Length::DAY * f64::from(day + 1);
        let name = format!("closed-{day}.csv");
        lead.receive(real, &[(&name, &closed((day - 13).max(0)..=day))]);
        assert!(lead.workspace.sources.len() <= 10, "{name}");
    }
    assert_eq!(samples(&lead, "Ana"), 3 * 60);
    let at_once = Lead::on(1, &[&closed(0..=59)]);
    let opened = Lead::open(&lead.save());
    assert_eq!(
        opened.desk.pace("Ana", "Claims"),
        at_once.desk.pace("Ana", "Claims")
    );
}

#[test]
fn one_mistyped_year_leaves_the_team_whole() {
    let history = closed(0..=3) + "B-1,2026-03-02,Bo,Claims,4000\nB-2,2027-03-02,Bo,Claims,4000\n";
    assert_eq!(Lead::on(17, &[&history]).hours(), "Ana 8, Bo 8");
}

#[test]
fn one_export_gives_both_the_history_and_the_tasks() {
    let mut export = "Ticket,Category,Status,Assignee,Resolved,Time spent (min)\n".to_owned();
    for ticket in 1..=30 {
        let day = 2 + ticket % 5;
        writeln!(
            export,
            "CL-{ticket},Claims,Closed,Ana,2026-03-0{day} 15:00,30"
        )
        .unwrap();
    }
    export += "CL-31,Claims,Open,,,\nCL-32,Claims,Open,,,\n";
    let mut lead = Lead::on(17, &[&export]);
    assert_eq!(samples(&lead, "Ana"), 30);
    assert!((lead.workload() - 1.0).abs() < 0.05);
}
