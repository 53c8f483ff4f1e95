//! `outlook` as a script would use it.

use std::process::{Command, Output};

use serde_json::{Value, json};

/// Each of the two does 48 claims a day.
const FILES: [(&str, &str); 2] = [
    ("tasks.csv", "type,count\nClaims,300"),
    (
        "times.csv",
        "type,person,time_minutes\nClaims,Ana,9\nClaims,Bo,9",
    ),
];
const ON_A_MONDAY: &str = "outlook --tasks tasks.csv --times times.csv --today 2026-03-16";

fn outlook(flags: &str) -> Output {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in FILES {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let mut command = Command::new(env!("CARGO_BIN_EXE_evenhand"));
    command.args(ON_A_MONDAY.split(' ').chain(flags.split(' ')));
    command.current_dir(folder.path()).output().unwrap()
}

#[test]
fn the_json_has_each_day_from_today_with_ranges() {
    let output =
        outlook("--arrivals Claims=0 --days 5 --leave Bo=2026-03-17.. --volume -10% --json");
    let found: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(found["clears_on"], "2026-03-19");
    assert_eq!(found["days"].as_array().unwrap().len(), 5);
    let today = &found["days"][0];
    assert_eq!(today["date"], "2026-03-16");
    for (figure, count) in [
        ("arriving", 0.0),
        ("done", 96.0),
        ("backlog", 204.0),
        ("late", 0.0),
    ] {
        assert_eq!(
            today[figure],
            json!({"estimate": count, "low": count, "high": count})
        );
    }
    let what_if = &found["what_if"];
    assert_eq!(
        what_if["label"],
        "With Bo away from Tuesday 17 March and 10% less volume"
    );
    assert_eq!(what_if["days"][4]["backlog"]["estimate"], 12.0);
}

#[test]
fn a_refusal_names_the_flag_that_would_do() {
    let cases = [
        ("--json", "--arrivals TYPE=N"),
        ("--days 100000", "from 1 to 90"),
        ("--arrivals Claims", "Claims=40"),
        ("--volume lots", "120%"),
    ];
    for (flags, words) in cases {
        let output = outlook(flags);
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(message.contains(words), "{message}");
    }
}
