use evenhand_tables::{Answer, Choices, DateOrder, Field, Names, Role, Table, Unit};

use crate::{history, read_as, read_with, tasks, team};

fn log(separator: char, header: &str, cells: &[&str]) -> String {
    let rows = cells
        .iter()
        .enumerate()
        .map(|(index, cell)| format!("P{index}{separator}a{separator}\"{cell}\"\n"));
    format!(
        "person{separator}type{separator}{header}\n{}",
        rows.collect::<String>()
    )
}

#[track_caller]
fn seconds(separator: char, header: &str, cells: &[&str]) -> Vec<f32> {
    history(log(separator, header, cells))
        .rows
        .iter()
        .map(|row| row.seconds)
        .collect()
}

#[track_caller]
fn due(cells: &[&str]) -> Vec<String> {
    let text = cells.iter().fold("type,due\n".to_owned(), |text, cell| {
        format!("{text}a,\"{cell}\"\n")
    });
    tasks(text)
        .rows
        .iter()
        .map(|task| task.due.unwrap().to_string())
        .collect()
}

fn meanings(text: &str) -> Vec<String> {
    let (reading, table) = read_as(Role::History, text);
    assert!(table.is_none());
    reading.questions[0]
        .answers
        .iter()
        .map(|(_, meaning)| meaning.clone())
        .collect()
}

#[test]
fn numbers_follow_their_column() {
    assert_eq!(seconds(',', "Hours", &["12.5"]), [45_000.0]);
    assert_eq!(seconds(';', "Hours", &["12,5", "１２，５"]), [45_000.0; 2]);
    for separator in [',', ';', '\t'] {
        assert_eq!(
            seconds(separator, "Seconds", &["1,250", "980", "12,400"]),
            [1250.0, 980.0, 12_400.0]
        );
        assert_eq!(
            seconds(separator, "Seconds", &["1.250", "980", "12.400"]),
            [1250.0, 980.0, 12_400.0]
        );
        assert_eq!(
            seconds(separator, "Seconds", &["1,250", "2,5"]),
            [1.25, 2.5]
        );
        assert_eq!(
            seconds(separator, "Seconds", &["1.250,5", "1 300", "1'400"]),
            [1250.5, 1300.0, 1400.0]
        );
    }
    assert_eq!(seconds(',', "Time (min)", &["1.125", "2"]), [67.5, 120.0]);
    assert_eq!(
        meanings(&log('\t', "Minutes", &["1,125", "2,375"])),
        ["the number 1125", "the number 1.125"]
    );
}

#[test]
fn durations_that_name_their_units_need_no_header() {
    let spellings = [
        "1h 30m",
        "90 min",
        "01:30:00",
        "PT1H30M",
        "1.5 hours",
        "1,5 h",
        "1h30",
        "1 hr, 30 mins",
        "5400s",
        "0 days 01:30:00",
        "1:30 h",
        "0.01:30:00",
    ];
    assert_eq!(seconds(',', "Time Spent", &spellings), [5400.0; 12]);
    assert_eq!(
        seconds(
            ',',
            "AHT",
            &["26:15:00", "1 day, 2:15:00", "P1DT2H15M", "1d 2h 15m"]
        ),
        [94_500.0; 4]
    );
}

#[test]
fn a_header_names_the_unit_in_many_ways() {
    for (header, wanted) in [
        ("Handle Time (s)", 7.0),
        ("duration_minutes", 420.0),
        ("DurationHrs", 25_200.0),
        ("Time spent in minutes", 420.0),
        ("Duration [ms]", 0.007),
    ] {
        assert_eq!(seconds(',', header, &["7"]), [wanted], "{header}");
    }
    assert_eq!(seconds(',', "Handle time (mm:ss)", &["4:30"]), [270.0]);
    assert_eq!(seconds(',', "Handle time (hh:mm)", &["4:30"]), [16_200.0]);
}

#[test]
fn a_doubtful_unit_is_asked_about_unless_start_and_end_settle_it() {
    assert_eq!(
        meanings(&log(',', "Handle time", &["4:30"])),
        ["4 min 30 s", "4 h 30 min"]
    );
    assert_eq!(
        meanings(&log(',', "Duration", &["7"])),
        ["7 s", "7 min", "7 h"]
    );
    assert_eq!(
        history("person,type,duration,start,end\nAna,a,7,09:00,09:07\n").rows[0].seconds,
        420.0
    );

    let mut choices = Choices::default();
    choices.accept(Answer::Unit(Field::Duration, Unit::Seconds));
    let reading = read_with(log(',', "Duration", &["166"]), &choices).0;
    assert_eq!(
        reading.columns[2].examples,
        [("166".into(), "2 min 46 s".into())]
    );
}

#[test]
fn shifts_are_lengths_or_spans() {
    for cell in [
        "7:30",
        "7.5",
        "09:00-16:30",
        "22:00-05:30",
        "9am – 4:30pm",
        "9:00-4:30",
        "450",
        "7h30",
    ] {
        assert_eq!(
            team(format!("Name,Shift\nAna,{cell}\n")).rows[0].shift,
            Some(27_000.0),
            "{cell}"
        );
    }
    let rows =
        team("Name,Start,End,Present\nAna,22:00,05:30,yes\nBo,off,,\nCy,9:00,17:00,no\n").rows;
    assert_eq!(
        (rows[0].start, rows[0].shift, rows[1].shift, rows[2].shift),
        (Some(79_200.0), Some(27_000.0), Some(0.0), Some(0.0))
    );
}

#[test]
fn one_date_settles_the_order_of_its_column() {
    assert_eq!(
        due(&["03/02/2026", "13/02/2026"]),
        ["2026-02-03", "2026-02-13"]
    );
    assert_eq!(
        due(&["03/02/2026", "02/13/2026"]),
        ["2026-03-02", "2026-02-13"]
    );
    let text = "person,type,seconds,date\nAna,a,5,03/02/2026\nBo,a,5,04/02/2026\n";
    assert_eq!(
        meanings(text),
        ["2026-02-03 (day first)", "2026-03-02 (month first)"]
    );
    let mut choices = Choices::default();
    choices.accept(Answer::DateOrder(DateOrder::Mdy));
    let Some(Table::History(read)) = read_with(text, &choices).1 else {
        panic!("still in doubt")
    };
    assert_eq!(read.rows[1].day.unwrap() - read.rows[0].day.unwrap(), 31);
    assert_eq!(
        history(text.replace("04/02", "03/02")).rows.len(),
        2,
        "one day is the same whichever it was"
    );
}

#[test]
fn moments_are_read_in_all_their_forms() {
    for (cell, wanted) in [
        ("2026-02-03T16:05:09.250Z", "2026-02-03 16:05:09"),
        ("2026-02-03 16:05:00+05:30", "2026-02-03 16:05"),
        ("2026/02/03 16:05", "2026-02-03 16:05"),
        ("2/3/2026 4:05 PM", "2026-02-03 16:05"),
        ("02-Nov-04", "2004-11-02"),
        ("9.3.10 8:05", "2010-03-09 08:05"),
        ("Tue, Feb 3rd, 2026 at 12:05 am", "2026-02-03 00:05"),
        ("46056.5", "2026-02-03 12:00"),
        ("990201", "1999-02-01"),
        ("20260203", "2026-02-03"),
        ("2026年2月3日", "2026-02-03"),
        ("5pm", "17:00"),
    ] {
        assert_eq!(due(&[cell]), [wanted]);
    }
}

#[test]
fn start_and_end_cross_midnight_and_zones() {
    let between = |start: &str, end: &str| {
        history(format!(
            "person,type,date,start,end\nAna,a,2026-02-03,{start},{end}\n"
        ))
        .rows[0]
            .seconds
    };
    assert_eq!(between("23:58:10", "0:01:10"), 180.0);
    assert_eq!(
        between("2026-03-29T01:50:00+01:00", "2026-03-29T03:10:00+02:00"),
        1200.0
    );
    assert_eq!(
        between("2026-02-03T10:00:00.25", "2026-02-03T10:00:01.5"),
        1.25
    );
}

#[test]
fn spellings_of_one_name_are_one_person() {
    let mut names = Names::default();
    let numbers = [
        "Ana Ruiz",
        "ana  ruiz ",
        "ANA\u{a0}RUIZ",
        "10861.0",
        "10861",
        "007",
        "7",
        "Ａｎａ Ruiz\0",
    ]
    .map(|name| names.add(name));
    assert_eq!(numbers, [0, 0, 0, 1, 1, 2, 3, 0]);
    assert_eq!(names.all(), ["Ana Ruiz", "10861", "007", "7"]);
    assert_eq!(
        Names::nearest("Ruiz, Ana", ["Bo Li", "Ana Ruiz"]),
        Some("Ana Ruiz")
    );
    assert_eq!(Names::nearest("Refunds", ["Claims"]), None);
}

#[test]
fn skills_are_lists_or_grids() {
    let listed = team(
        "person,skills\nAna,Claims; Refunds\nBo,\"Claims, Refunds\"\nCy,\"Sand, fine, Claims\"\n",
    )
    .rows;
    let skills: Vec<Vec<&str>> = listed
        .iter()
        .map(|member| member.listed_skills(|name| name == "Sand, fine"))
        .collect();
    assert_eq!(
        skills,
        [
            ["Claims", "Refunds"],
            ["Claims", "Refunds"],
            ["Sand, fine", "Claims"]
        ]
    );
    let grid = team("person,Claims,Refunds,Desk\nAna,x,,North\nBo,yes,1,South\n");
    assert_eq!(
        (grid.tick_headers, &grid.rows[0].ticks, &grid.rows[1].ticks),
        (
            vec!["Claims".to_owned(), "Refunds".into()],
            &vec![true, false],
            &vec![true, true]
        )
    );
}

#[test]
fn priorities_are_ordered_as_a_person_would() {
    for scale in [
        ["1", "2", "3", "10"],
        ["P0", "P1", "P2", "P3"],
        ["Urgent", "High", "medium", "LOW"],
        ["1 - Critical", "2 - High", "3 - Moderate", "4 - Low"],
    ] {
        let rows = tasks(
            scale
                .iter()
                .fold("type,priority\n".to_owned(), |text, cell| {
                    format!("{text}a,{cell}\n")
                }),
        )
        .rows;
        assert!(
            rows.is_sorted_by(|a, b| a.priority < b.priority),
            "{scale:?}"
        );
    }
}
