use std::collections::BTreeMap;
use std::fmt::{Debug, Display};
use std::hash::Hash;

use evenhand_tables::{
    Answer, Cell, Choices, ColumnReading, DateOrder, Decimal, Fault, Field, History,
    MOST_FILE_BYTES, MOST_TASKS, Member, Moment, Names, Page, Past, Progress, Question, Reading,
    Role, SetAside, Sheet, Status, Table, Task, Tasks, Team, Time, TimeOf, Times, Types, Unit,
    open, read, templates, to_csv, to_workbook,
};

use crate::{Stored, Value};

fields!(Tasks { types: Names, people: Names, extra_headers: Vec<String>, rows: Vec<Task> });
fields!(Task {
    row: u32, id: Option<String>, kind: Option<u32>, count: Option<u32>, baseline: Option<f64>, size: Option<f64>,
    priority: Option<u32>, due: Option<Moment>, person: Option<u32>, pinned: bool, status: Status, extras: Vec<String>
});
fields!(History { types: Names, people: Names, teams: Names, rows: Vec<Past> });
fields!(Past { row: u32, kind: u32, person: u32, team: Option<u32>, day: Option<i32>, seconds: f32, baseline: Option<f32> });
fields!(Team { tick_headers: Vec<String>, rows: Vec<Member> });
fields!(Member { row: u32, name: String, shift: Option<f64>, start: Option<f64>, skills: Option<String>, ticks: Vec<bool> });
fields!(Types { types: Names, baselines: Vec<Option<f64>> });
fields!(Times { types: Names, people: Names, task_ids: Vec<String>, rows: Vec<Time> });
fields!(Time {
    row: u32, of: TimeOf, person: u32, seconds: f64, overrun: Option<f64>, miss_chance: Option<f32>, baseline: Option<f64>
});
fields!(Moment { day: Option<i32>, time: Option<f64> });
fields!(Choices {
    role: Option<Role>, columns: BTreeMap<Field, String>, units: BTreeMap<Field, Unit>,
    date_order: Option<DateOrder>, decimal: Option<Decimal>, exclude: Vec<(String, String)>
});
fields!(Reading {
    name: String, role: Role, headers: Vec<String>, columns: Vec<ColumnReading>, rows: usize, notes: Vec<String>,
    set_aside: Vec<SetAside>, questions: Vec<Question>, faults: Vec<Fault>
});
fields!(ColumnReading { field: Field, header: String, format: String, examples: Vec<(String, String)> });
fields!(SetAside { reason: String, count: usize, rows: Vec<u32> });
fields!(Question { row: u32, column: String, value: String, answers: Vec<(Answer, String)> });
fields!(Fault {
    file: String, row: Option<u32>, column: Option<Box<str>>, value: Option<Box<str>>, problem: String, fix: String,
    field: Option<Field>
});
fields!(Page { name: String, headers: Vec<String>, rows: Vec<Vec<Cell>> });

traits!([Value + Stored] Choices, Reading, ColumnReading, SetAside, Question, Fault);
traits!([Value + Stored + Copy] Moment, Answer);
traits!([Value + Stored + Copy + Eq] Unit, DateOrder, Decimal, Role, Field, Status);
traits!([Value] Page, Cell);
traits!([Ord] Role, Field, TimeOf);
traits!([Hash + Copy] Status, TimeOf);
traits!([Copy + Debug] Past, Time);
traits!([Clone + Debug] Task, Member, Names);
traits!([Default + Debug + Send + Sync] Tasks, Task, History, Team, Types, Times, Names, Sheet, Choices, Fault, Moment, Status);
traits!([Display] Moment, SetAside);
traits!([std::error::Error] Fault);

const _: (usize, u32) = (MOST_FILE_BYTES, MOST_TASKS);

fn read_bytes(bytes: &[u8], choices: &Choices) -> (Reading, Option<Table>) {
    let progress: Progress = &mut |_: f32| {};
    let sheets: Vec<Sheet> = open("file", bytes, progress).unwrap();
    read(&sheets[0], choices, progress)
}

fn table(text: &str) -> Table {
    let (reading, table) = read_bytes(text.as_bytes(), &Choices::default());
    table.unwrap_or_else(|| panic!("{reading:?}"))
}

#[test]
fn tasks_are_read() {
    let text = "task,type,priority,due,person,pinned,status,Customer\n\
                T1,Claims,1,2026-02-13 11:00,Ana,yes,started,Acme\nT2,Claims,2,2026-02-14,,,open,Bolt\nT3,Claims,2,,Ana,,done,Cog\n";
    let Table::Tasks(tasks) = table(text) else {
        panic!("not tasks")
    };
    let statuses: Vec<Status> = tasks.rows.iter().map(|task| task.status).collect();
    assert_eq!(statuses, [Status::Started, Status::Open, Status::Done]);
    assert_eq!(statuses[0].name(), "started");
    let first = &tasks.rows[0];
    assert_eq!(
        (first.row, first.priority, first.person, first.pinned),
        (2, Some(1), Some(0), true)
    );
    assert_eq!(first.due.unwrap().to_string(), "2026-02-13 11:00");
    assert_eq!(first.due.unwrap().time, Some(39_600.0));
    assert_eq!(tasks.rows[1].due, Some(Moment::on(20_498)));
    assert_eq!(tasks.extra_headers, ["Customer"]);
    assert_eq!(first.extras, ["Acme"]);
}

#[test]
fn a_team_is_read() {
    let Table::Team(team) =
        table("person,shift,skills\nAna,08:00-15:30,Claims; Refunds\nBo,0,Claims\n")
    else {
        panic!("not a team")
    };
    let ana = &team.rows[0];
    assert_eq!(
        (ana.name.as_str(), ana.start, ana.shift),
        ("Ana", Some(28_800.0), Some(27_000.0))
    );
    assert_eq!(ana.listed_skills(|_: &str| false), ["Claims", "Refunds"]);
    assert_eq!(team.rows[1].shift, Some(0.0));

    let Table::Team(grid) = table("person,shift_hours,Claims,Refunds\nAna,8,x,\nBo,8,x,x\n") else {
        panic!("not a team")
    };
    assert_eq!(grid.tick_headers, ["Claims", "Refunds"]);
    assert_eq!(grid.rows[0].ticks, [true, false]);
}

#[test]
fn types_and_times_are_read() {
    let Table::Types(types) = table("type,baseline_minutes\nClaims,12\n") else {
        panic!("not types")
    };
    assert_eq!(types.baselines, [Some(720.0)]);
    let Table::Times(times) =
        table("type,person,time_seconds,overrun_seconds,miss_chance\nClaims,Ana,500,20,0.25\n")
    else {
        panic!("not times")
    };
    let time = times.rows[0];
    assert_eq!(
        (time.seconds, time.overrun, time.miss_chance),
        (500.0, Some(20.0), Some(0.25))
    );
    let name = match time.of {
        TimeOf::Type(index) => &times.types.all()[index as usize],
        TimeOf::Task(index) => &times.task_ids[index as usize],
    };
    assert_eq!(name, "Claims");
}

#[test]
fn a_question_is_answered() {
    let text = b"Agent,Queue,Duration\nAna,Claims,7\nAna,Claims,8\nBo,Claims,9\n";
    let mut choices = Choices::default();
    choices.role = Some(Role::History);
    let (reading, table) = read_bytes(text, &choices);
    assert!(table.is_none());
    let is_minutes = |answer: &Answer| match answer {
        Answer::Unit(field, unit) => (*field, *unit) == (Field::Duration, Unit::Minutes),
        Answer::DateOrder(_) | Answer::Decimal(_) => false,
    };
    let mut answers = reading.questions[0]
        .answers
        .iter()
        .map(|(answer, _)| *answer);
    choices.accept(answers.find(is_minutes).unwrap());
    let (_, Some(Table::History(history))) = read_bytes(text, &choices) else {
        panic!("not a history")
    };
    assert_eq!(history.rows[0].seconds, 420.0);
}

#[test]
fn a_fault_says_where() {
    let (reading, _) = read_bytes(b"type,count\nClaims,-1\n", &Choices::default());
    let fault = &reading.faults[0];
    assert_eq!(
        (fault.row, fault.column.as_deref(), fault.value.as_deref()),
        (Some(2), Some("count"), Some("-1"))
    );
    let own = Fault::new("a.csv", "is odd", "Mend it").at(Some(3), Some("B"), "x");
    assert_eq!(
        own.to_string(),
        "a.csv, row 3, column \"B\": \"x\" is odd. Mend it."
    );
}

#[test]
fn pages_are_written() {
    let mut page = Page::new("Types", &["type", "baseline_seconds"]);
    page.rows
        .push(vec![Cell::from("Claims"), Cell::from(Some(600.0))]);
    page.rows.push(vec![
        Cell::from(String::from("Refunds")),
        Cell::Number(60.0),
    ]);
    let is_text = |cell: &Cell| match cell {
        Cell::Text(_) => true,
        Cell::Number(_) => false,
    };
    assert!(is_text(&page.rows[0][0]));
    assert_eq!(
        to_csv(&page, b';'),
        "type;baseline_seconds\nClaims;600\nRefunds;60\n"
    );
    assert_eq!(
        read_bytes(&to_workbook(&[page]).unwrap(), &Choices::default())
            .0
            .rows,
        2
    );
    let roles: Vec<Role> = templates()
        .into_iter()
        .map(|(role, _): (Role, Page)| role)
        .collect();
    assert!(Role::ALL.iter().take(5).all(|role| roles.contains(role)));
}

#[test]
fn names_are_numbered_whatever_their_case() {
    let mut names = Names::default();
    assert_eq!(names.add("Ana Ruiz"), 0);
    assert_eq!(names.find("ANA RUIZ "), Some(0));
    assert_eq!(
        Names::nearest("Clams", ["Refunds", "Claims"]),
        Some("Claims")
    );
}

#[test]
fn fields_and_formats_keep_their_names() {
    use Field::*;
    let fields = [
        Task, Type, Person, Count, Baseline, Size, Priority, Due, Pinned, Status, Duration, Start,
        End, Date, Team, Shift, Skills, Present, Time, Overrun, MissChance,
    ];
    let names = "task type person count baseline size priority due pinned status duration start end date team shift \
                 skills present time overrun miss_chance";
    assert_eq!(fields.map(Field::name).join(" "), names);
    assert!(Shift.is_duration() && Role::Team.fields().contains(&Shift));
    let roles = [
        Role::Tasks,
        Role::History,
        Role::Team,
        Role::Types,
        Role::Times,
    ];
    assert_eq!(
        roles.map(Role::name),
        ["tasks", "history", "team", "types", "times"]
    );
    let units = [
        Unit::Milliseconds,
        Unit::Seconds,
        Unit::Minutes,
        Unit::Hours,
        Unit::Days,
    ];
    assert_eq!(
        units.map(Unit::name),
        ["milliseconds", "seconds", "minutes", "hours", "days"]
    );
    assert!(units.iter().all(|unit| Unit::ALL.contains(unit)));
    assert!(
        [DateOrder::Dmy, DateOrder::Mdy, DateOrder::Ymd]
            .iter()
            .all(|order| DateOrder::ALL.contains(order))
    );
    assert_ne!(Decimal::Point, Decimal::Comma);
}
