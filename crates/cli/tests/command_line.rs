//! The command line as a script would use it.

use std::fs;
use std::process::Command;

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
        "Clerk X,Queue,Duration,When,Kind\nAna,Claims,7,03/02/2026,real\nBo,Claims,9,04/02/2026,real\nBot,Claims,8,05/02/2026,test\n",
    ),
];
const PLAN: &str = "plan --tasks tasks.csv --times times.csv";

struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        FILES
            .iter()
            .for_each(|(name, text)| folder.write(name, text));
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
            "--column history.person=Clerk~X",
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
