//! What the outlook cannot work from, and what it then asks for.

use evenhand_planner::{Leave, OutlookRequest};

use crate::{TEAM, TYPES, date, history, planned, tasks, typed_in};

fn refusal(more_files: &[&str], request: &OutlookRequest) -> String {
    let lead = planned(&[&[TEAM, TYPES, &tasks(5, 5)], more_files].concat());
    let Err(fault) = lead.desk.outlook(request) else {
        panic!("{request:?} was accepted");
    };
    fault.to_string()
}

#[test]
fn completions_are_not_passed_off_as_arrivals() {
    let mut completions = "type,person,duration_minutes,date\n".to_owned();
    for day in -28..0 {
        completions += &format!("Claims,Ana,9,{}\nRefunds,Bo,9,{0}\n", date(day));
    }
    let undated = "type,person,duration_minutes\nClaims,Ana,9\nRefunds,Bo,9";
    for files in [&[completions.as_str()][..], &[undated], &[]] {
        let message = refusal(files, &OutlookRequest::default());
        assert!(
            message.contains("created column") && message.contains("or type in"),
            "{message}"
        );
    }
}

#[test]
fn a_short_history_is_told_how_much_is_needed() {
    let message = refusal(&[&history(-5..0, 3, 3)], &OutlookRequest::default());
    assert!(
        message.contains("on 3 days before today, and the outlook needs 7"),
        "{message}"
    );
}

#[test]
fn an_absurd_request_is_told_what_would_do() {
    let refused = |change: fn(&mut OutlookRequest), words: &str| {
        let mut request = typed_in(1.0, 1.0);
        change(&mut request);
        let message = refusal(&[], &request);
        assert!(message.contains(words), "{message}");
    };
    refused(|request| request.days = 0, "from 1 to 90");
    refused(|request| request.days = u32::MAX, "from 1 to 90");
    refused(|request| request.what_if.volume = f64::NAN, "such as 1.2");
    refused(
        |request| request.what_if.extra_people = u32::MAX,
        "up to 1000",
    );
    refused(
        |request| *request = typed_in(-1.0, 1.0),
        "-1 tasks of Claims",
    );
    refused(|request| *request = typed_in(900_000.0, 1.0), "fewer days");
    refused(
        |request| request.arrivals = [("Clams".to_owned(), 1.0)].into(),
        "no table has that type",
    );
    refused(
        |request| request.what_if.leave = vec![Leave::new("Di", None, None)],
        "called Di",
    );
    refused(
        |request| request.what_if.leave = vec![Leave::new("Bo", Some(date(40)), None)],
        "none of the outlook's days",
    );
}
