use evenhand_tables::{Choices, Field, MOST_FILE_BYTES, Role, open};

use crate::{read_as, read_with, refusal, tasks};

#[track_caller]
fn assert_refused(role: Role, bytes: impl AsRef<[u8]>, words: &str) {
    let message = refusal(role, bytes);
    assert!(message.contains(words), "{message}");
}

#[test]
fn a_bad_task_row_names_its_file_row_column_value_and_fix() {
    assert_eq!(
        refusal(Role::Tasks, "Ticket,Type,Target (min)\n1,a,5\n2,a,soon\n"),
        "file.csv, row 3, column \"Target (min)\": \"soon\" is not a duration. \
         Write it like 90 min, 1:30:00, or as a number like the rest of the column."
    );
    assert_refused(
        Role::Tasks,
        "task,type\nA,x\nB,x\nA,y\n",
        "row 4, column \"task\": \"A\" is a repeated task id: row 2",
    );
    assert_refused(Role::Tasks, "task,type\nA,x\nA,x\n", "repeated task id");
    assert_refused(
        Role::Tasks,
        "task,count\nA,1\n,4\n",
        "row 3, column \"task\": an empty cell does not say what the task is",
    );
    assert_refused(
        Role::Tasks,
        "type,priority\na,whenever\n",
        "\"whenever\" is not a known priority",
    );
    assert_refused(
        Role::Tasks,
        "type,due\na,31/02/2026\n",
        "\"31/02/2026\" is not a date",
    );
    assert_refused(
        Role::Tasks,
        "type,pinned\na,yes\n",
        "pins the task to nobody",
    );
    assert_refused(Role::Team, "person\nAna\nANA\n", "is in row 2 too");
    assert_refused(
        Role::Times,
        "type,person,time_seconds\na,Ana,5\na,ana,6\n",
        "row 3, column \"person\": \"Ana\" already has a time",
    );
}

#[test]
fn one_id_may_be_shared_out_by_count() {
    assert_eq!(
        tasks("task,type,count,person\nA,x,2,Ana\nA,x,3,Bo\n")
            .rows
            .len(),
        2
    );
}

#[test]
fn negative_infinite_and_absurd_numbers_are_refused_by_name() {
    for (cell, words) in [
        ("-5", "is negative"),
        ("inf", "is infinite"),
        ("1e999", "is infinite"),
        ("1e12", "is absurdly long"),
        ("0", "is zero"),
        ("NaN", "is not a duration"),
        ("N/A", "is not a duration"),
    ] {
        assert_refused(
            Role::Tasks,
            format!("type,baseline_seconds\na,{cell}\n"),
            words,
        );
    }
    for (cell, words) in [
        ("-1", "is negative"),
        ("2.5", "not a whole number"),
        ("99999999999", "is out of range"),
    ] {
        assert_refused(Role::Tasks, format!("type,count\na,{cell}\n"), words);
    }
    assert_refused(
        Role::Tasks,
        "type,count\na,600000\nb,600000\n",
        "row 3, column \"count\": \"600000\" takes the day past the limit",
    );
    assert_refused(
        Role::Times,
        "type,person,time_seconds,miss_chance\na,Ana,5,1.5\n",
        "is out of range",
    );
}

#[test]
fn a_history_spares_an_odd_row_but_not_many() {
    let text = |good: usize| {
        format!(
            "person,type,seconds\n{}Bo,a,lots\n",
            "Ana,a,5\nBo,a,6\n".repeat(good)
        )
    };
    let (reading, table) = read_as(Role::History, text(10));
    assert!(
        table.is_some() && reading.notes[0].contains("row 22, column \"seconds\": \"lots\""),
        "{:?}",
        reading.notes
    );
    assert_refused(
        Role::History,
        text(1),
        "row 4, column \"seconds\": \"lots\" is not a duration",
    );
}

#[test]
fn what_is_no_table_is_named() {
    let mut locked = vec![0xD0, 0xCF, 0x11, 0xE0];
    locked.extend("EncryptedPackage".encode_utf16().flat_map(u16::to_le_bytes));
    let files: [(&[u8], &str); 9] = [
        (b"%PDF-1.7", "a PDF"),
        (b"\x89PNG\r\n", "a PNG image"),
        (b"", "the file is empty"),
        (b" \r\n,,\n", "the file is empty"),
        (b"task,type\n", "a header alone"),
        (&locked, "has a password"),
        (b"PK\x03\x04 cut short", "the workbook is damaged"),
        (b"<html><table>", "a web page"),
        (b"\x00\x01\x02\x03\x04\x05\x06\x07", "binary data"),
    ];
    for (bytes, words) in files {
        assert_refused(Role::Tasks, bytes, words);
    }
}

#[test]
fn missing_columns_are_explained() {
    assert_refused(
        Role::History,
        "person,type,colour\nAna,a,red\n",
        "no column was recognized as the duration (or start and end)",
    );
    let mut choices = Choices::default();
    choices.columns.insert(Field::Type, "Catgory".into());
    assert!(
        read_with("Category\na\n", &choices).0.faults[0]
            .fix
            .contains("The nearest is \"Category\"")
    );
}

#[test]
fn sizes_have_limits() {
    assert_refused(
        Role::Tasks,
        "type,".repeat(10_001),
        "more than 10,000 columns",
    );
    assert_refused(
        Role::Tasks,
        format!("type\n{}\n", "x".repeat(500_001)),
        "more than 500,000 characters in one cell",
    );
    assert_refused(
        Role::Tasks,
        "a\n".repeat(5_000_001),
        "more than 5,000,000 rows",
    );
    assert!(
        open("big.csv", &vec![0; MOST_FILE_BYTES + 1], &mut |_| {})
            .unwrap_err()
            .problem
            .contains("250 MB")
    );
}
