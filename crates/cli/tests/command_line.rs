//! The command line as a script would use it.

use std::fs;
use std::process::Command;

use evenhand_tables::{Page, to_workbook};
use serde_json::Value;
use tempfile::TempDir;

const FILES: [(&str, &str); 3] = [
    (
        "tasks.csv",
        "task,type,count\nA,Claims,6\nB,Refunds,1\nC,Unheard of,1\n",
    ),
    (
        "times.csv",
        "type,person,time_seconds,baseline_seconds\nClaims,Ana,600,600\nClaims,Bo,700,600\nRefunds,Bo,300,400\n",
    ),
    (
        "log.csv",
        "Col X,Queue,Duration,When,Kind\nAna,Claims,7,03/02/2026,real\nBo,Claims,9,04/02/2026,real\nBot,Claims,8,05/02/2026,test\n",
    ),
];
const PLAN: &str = "plan --tasks tasks.csv --times times.csv";

struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        for (name, text) in FILES {
            folder.write(name, text);
        }
        folder
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    /// The exit code, standard output and standard error. A `~` in a word stands for a space.
    fn run(&self, line: &str) -> (i32, String, String) {
        let words = line.split(' ').map(|word| word.replace('~', " "));
        let output = Command::new(env!("CARGO_BIN_EXE_evenhand"))
            .args(words)
            .current_dir(self.0.path())
            .env("TZ", "EST5EDT,M3.2.0,M11.1.0")
            .output()
            .unwrap();
        (
            output.status.code().unwrap(),
            String::from_utf8(output.stdout).unwrap(),
            String::from_utf8(output.stderr).unwrap(),
        )
    }

    #[track_caller]
    fn result(&self, line: &str) -> String {
        let (code, output, notes) = self.run(line);
        assert_eq!(code, 0, "{notes}");
        output
    }

    #[track_caller]
    fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.result(&format!("{line} --json"))).unwrap()
    }

    #[track_caller]
    fn assert_refuses(&self, line: &str, words: &str) {
        let (code, output, notes) = self.run(line);
        assert!(
            code == 2 && output.is_empty() && notes.contains(words),
            "{code}: {notes}"
        );
    }
}

#[test]
fn a_plan_with_work_left_over_is_still_a_result() {
    let (code, output, notes) = Folder::new().run(PLAN);
    let rows: Vec<String> = output
        .lines()
        .map(|line| line.split(',').take(4).collect::<Vec<_>>().join(","))
        .collect();
    assert_eq!(
        (code, rows.join(" ")),
        (
            0,
            "task,type,person,count A,Claims,Ana,4 A,Claims,Bo,2 B,Refunds,Bo,1 C,Unheard of,,1"
                .into()
        )
    );
    assert!(notes.contains("left over: 1 × Unheard of."), "{notes}");
}

#[test]
fn the_json_has_the_promised_fields() {
    let result = Folder::new().json(&format!(
        "{PLAN} --fairness off --max-utilization 7% --min-utilization 0.065"
    ));
    let figures = ["overrun_seconds", "misses", "bound_seconds", "unassigned"]
        .map(|name| result[name].as_f64().unwrap());
    assert_eq!(figures, [200.0, 2.0, 200.0, 2.0]);
    assert_eq!(
        (
            &result["breaches"][0]["limit"],
            &result["people"][0]["person"]
        ),
        (&"min-utilization".into(), &"Ana".into())
    );
    assert_eq!(
        result["assignments"]
            .as_array()
            .unwrap()
            .iter()
            .map(|row| row["count"].as_u64().unwrap())
            .sum::<u64>(),
        8
    );
}

#[test]
fn the_published_methods_show_their_breaches() {
    for method in ["savings", "paper"] {
        let result = Folder::new().json(&format!("{PLAN} --method {method}"));
        assert_eq!(
            (
                result["overrun_seconds"].as_f64(),
                result["breaches"].as_array().unwrap().len()
            ),
            (Some(0.0), 2)
        );
    }
}

#[test]
fn replan_keeps_people_unless_a_move_saves_enough() {
    let folder = Folder::new();
    folder.write("plan.csv", &folder.result(PLAN));
    let again = "replan --tasks plan.csv --times times.csv --fairness off --move-cost";
    assert_eq!(
        folder.json(&format!("{again} 101"))["moved"],
        Value::Array(Vec::new())
    );
    assert_eq!(folder.json(&format!("{again} 99"))["moved"][0]["count"], 2);
}

#[test]
fn each_doubt_names_the_flag_that_settles_it() {
    let (folder, mut line) = (Folder::new(), "forecast --history log.csv".to_owned());
    for (named, flag) in [
        (
            "--column history.person=HEADER",
            "--column history.person=Col~X",
        ),
        (
            "--date-order history=dmy for 2026-02-03",
            "--date-order history=dmy",
        ),
        (
            "--unit history.duration=minutes for 7 min",
            "--unit history.duration=minutes --exclude history.Kind=test",
        ),
    ] {
        folder.assert_refuses(&line, named);
        line = format!("{line} {flag}");
    }
    let header = "type,person,samples,baseline_seconds,time_seconds,overrun_seconds,miss_chance";
    assert_eq!(
        folder.result(&line),
        format!("{header}\nClaims,Ana,1,504,420,0,0\nClaims,Bo,1,504,540,36,1\n")
    );
}

#[test]
fn bad_flags_and_files_exit_with_2() {
    let folder = Folder::new();
    for (flags, words) in [
        ("--max-utilization 90", "max-utilization is 90"),
        ("--fairness -1", "is not a limit"),
        ("--seconds NaN", "seconds is NaN"),
        ("--threads 0", "threads is 0"),
        ("--column tasks.colour=x", "tasks has no field colour"),
        (
            "--exclude tasks.Colour=red",
            "there is no column \"Colour\"",
        ),
        ("--team nowhere.csv", "nowhere.csv: the file cannot be read"),
    ] {
        folder.assert_refuses(&format!("{PLAN} {flags}"), words);
    }
}

#[test]
fn one_workbook_serves_for_every_table() {
    let folder = Folder::new();
    folder.result("templates .");
    let flags = |file: fn(&str) -> String| {
        ["tasks", "history", "team", "types"]
            .map(|table| format!("--{table} {}", file(table)))
            .join(" ")
    };
    let from_csv = folder.result(&format!(
        "plan {}",
        flags(|table| format!("{table}-template.csv"))
    ));
    assert_eq!(
        folder.result(&format!("plan {}", flags(|_| "templates.xlsx".into()))),
        from_csv
    );
    assert!(from_csv.contains("Example 2,Refunds,Example person A,"));
}

#[test]
fn the_sample_shows_a_gain_on_unseen_days() {
    let folder = Folder::new();
    folder.result("sample .");
    let change = &folder.json("backtest --history made-up-history.csv --types made-up-types.csv")["overrun_change"];
    assert!(
        ["low", "estimate", "high"]
            .map(|end| change[end].as_f64().unwrap())
            .is_sorted()
            && change["high"].as_f64() < Some(-0.2)
    );
}

#[test]
fn repeated_files_are_joined_and_what_they_share_counts_once() {
    let folder = Folder::new();
    folder.write("email.csv", "task,type\nA,Claims\nB,Claims\n");
    folder.write("phone.csv", "Ticket,Queue\nB,Claims\nC,Claims\n");
    let header = "date,person,type,minutes\n";
    let shared = "2026-03-03,Ana,Claims,11\n";
    folder.write(
        "old.csv",
        &format!("{header}2026-03-02,Ana,Claims,10\n{shared}"),
    );
    folder.write(
        "new.csv",
        &format!("{header}{shared}2026-03-04,Ana,Claims,12\n"),
    );
    let history = "--history old.csv --history new.csv";
    let plan = folder.json(&format!(
        "plan --tasks email.csv --tasks phone.csv {history}"
    ));
    assert_eq!(plan["assigned"], 3);
    assert_eq!(folder.json(&format!("forecast {history}"))[0]["samples"], 3);
}

#[test]
fn the_flags_in_a_question_can_be_pasted() {
    let folder = Folder::new();
    let tasks =
        "task,type,status\nA,Claims,Open\nB,Claims,Zorbed\nC,Claims,Zorbed\nD,Claims,Flumped\n";
    folder.write("tasks.csv", tasks);
    let (code, _, notes) = folder.run(PLAN);
    assert_eq!(code, 2);
    let (_, rest) = notes.rsplit_once(" Add ").unwrap();
    let (flags, _) = rest.split_once(" to take").unwrap();
    assert_eq!(flags.matches("--value").count(), 2, "{notes}");
    folder.result(&format!("{PLAN} {flags}"));
    let answered = folder.json(&format!("{PLAN} {flags} --value tasks.status=Zorbed=done"));
    assert_eq!(answered["done"], 2);
    folder.assert_refuses(
        &format!("{PLAN} --value tasks.status=done"),
        "write it like",
    );
}

#[test]
fn a_due_time_in_utc_is_moved_to_the_systems_zone_by_that_dates_rule() {
    let folder = Folder::new();
    let tasks = "task,type,due\nA,Claims,2026-02-03T14:30:00Z\nB,Claims,2026-07-03T14:30:00Z\n";
    folder.write("tasks.csv", tasks);
    let plan = folder.result(PLAN);
    assert!(plan.contains("2026-02-03 09:30"), "{plan}");
    assert!(plan.contains("2026-07-03 10:30"), "{plan}");
}

#[test]
fn a_second_sheet_of_tasks_is_joined_unless_one_is_chosen() {
    let folder = Folder::new();
    let sheet = |title: &str, id: &str| {
        let mut page = Page::new(title, &["task", "type"]);
        page.rows.push(vec![id.into(), "Claims".into()]);
        page
    };
    let workbook = to_workbook(&[sheet("Email", "A"), sheet("Phone", "B")]).unwrap();
    fs::write(folder.0.path().join("both.xlsx"), workbook).unwrap();
    let plan = "plan --tasks both.xlsx --times times.csv";
    assert!(
        folder
            .run(plan)
            .2
            .contains("\"Email\", \"Phone\" all hold tasks")
    );
    assert_eq!(folder.json(plan)["assigned"], 2);
    assert_eq!(
        folder.json(&format!("{plan} --sheet tasks=phone"))["assignments"][0]["task"],
        "B"
    );
    folder.assert_refuses(
        &format!("{plan} --sheet tasks=Chat"),
        "Its sheets are Email, Phone",
    );
}

#[test]
fn the_closed_tickets_of_an_export_are_the_history_if_there_is_no_other() {
    let folder = Folder::new();
    let mut export = "Ticket,Category,Status,Assignee,Resolved,Time spent (min)\n".to_owned();
    for ticket in 1..=30 {
        export += &format!("CL-{ticket},Claims,Closed,Ana,2026-03-02 15:00,30\n");
    }
    folder.write("tasks.csv", &(export + "CL-31,Claims,Open,,,\n"));
    let workload = |line: &str| folder.json(line)["people"][0]["workload_seconds"].as_f64();
    assert_eq!(
        workload("plan --tasks tasks.csv").map(f64::round),
        Some(1800.0)
    );
    assert_eq!(workload(PLAN), Some(600.0));
}
