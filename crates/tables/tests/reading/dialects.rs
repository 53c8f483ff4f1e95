use encoding_rs::{SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
use evenhand_tables::{Choices, Role};

use crate::{history, plain, read_as, read_with, refusal, tasks};

const CLEAN: &str =
    "person,type,duration_seconds\nJosé Muñoz,Réclamation,90\nZoë Müller,Refund,120\n";

fn assert_same(bytes: impl AsRef<[u8]>) {
    assert_eq!(
        plain(&history(bytes)),
        [
            ("José Muñoz".into(), "Réclamation".into(), 90.0),
            ("Zoë Müller".into(), "Refund".into(), 120.0)
        ]
    );
}

#[test]
fn encodings_keep_their_accents() {
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{CLEAN}")
            .encode_utf16()
            .flat_map(bytes)
            .collect::<Vec<u8>>()
    };
    assert_same(CLEAN);
    assert_same(format!("\u{feff}{CLEAN}"));
    assert_same(utf16("\u{feff}", u16::to_le_bytes));
    assert_same(utf16("\u{feff}", u16::to_be_bytes));
    assert_same(utf16("", u16::to_le_bytes));
    assert_same(WINDOWS_1252.encode(CLEAN).0);
    assert_same(CLEAN.replace('é', "e\u{301}"));
    for (encoding, names) in [
        (SHIFT_JIS, ["田中", "佐藤さくら"]),
        (SHIFT_JIS, ["山田", "鈴木"]),
        (WINDOWS_1251, ["Ирина Петрова", "Сергей"]),
        (WINDOWS_1250, ["Łukasz Wąsik", "Małgorzata"]),
    ] {
        let text = format!("person,type,seconds\n{},a,1\n{},a,2\n", names[0], names[1]);
        assert_eq!(history(encoding.encode(&text).0).people.all(), names);
    }
}

#[test]
fn damaged_utf8_is_not_taken_for_a_code_page() {
    assert!(
        refusal(
            Role::History,
            [CLEAN.as_bytes(), b"Bo\xff,Refund,5\n"].concat()
        )
        .contains("row 4: the text is not valid UTF-8")
    );
}

#[test]
fn separators_and_line_ends_make_no_difference() {
    for separator in [",", ";", "\t", "|"] {
        for line_end in ["\n", "\r", "\r\n"] {
            let text = CLEAN.replace(',', separator).replace('\n', line_end);
            assert_same(&text);
            assert_same(format!("sep={separator}{line_end}{text}"));
            assert_same(text.trim_end());
        }
    }
}

#[test]
fn titles_blanks_and_totals_are_skipped_and_noted() {
    let text = "Weekly report, claims desk\nTeam:,North\n\n,person,,type,duration_seconds,\n,José Muñoz,,Réclamation,90,\n,,,,,\n,Zoë Müller,,Refund,120,\n,Total,,,210,\n";
    assert_same(text);
    let notes = read_as(Role::History, text).0.notes;
    assert!(
        notes[0].contains("header in row 4") && notes[1].contains("row 8, which is a total"),
        "{notes:?}"
    );
    assert_eq!(tasks("type\nClaims\nRefunds\nTotal loss\n").rows.len(), 3);
}

#[test]
fn rows_are_numbered_as_a_spreadsheet_would() {
    for line_end in ["\n", "\r", "\r\n"] {
        let text = "\ntask,type,note\nA,x,\"two\nlines\"\n\n\nB,x,\n".replace('\n', line_end);
        assert_eq!(
            tasks(text)
                .rows
                .iter()
                .map(|task| task.row)
                .collect::<Vec<_>>(),
            [3, 6],
            "{line_end:?}"
        );
    }
}

#[test]
fn a_stray_quote_or_separator_never_swallows_a_task() {
    assert!(
        refusal(Role::Tasks, "task,type\nA,\"x\nB,y\nC,y\n")
            .contains("row 2: a quotation mark is not closed")
    );
    assert!(
        refusal(Role::Tasks, "task,type\nA,\"x\nB,y\nC,\"y\"\n")
            .contains("row 2: a quotation mark is not closed")
    );
    assert!(
        refusal(Role::Tasks, "task,type\nA,x\nB,Claims, motor\n")
            .contains("row 3: \"motor\" stands beyond the last header")
    );
}

#[test]
fn history_rows_are_set_aside_by_reason_with_their_numbers() {
    let text = "agent,type,seconds,outcome\nAna,a,5,ok\n,a,5,ok\nN/A,a,5,ok\nBo,a,NULL,ok\nBo,a,0,ok\nBo,a,-4,ok\nBo,a,7,test\nagent,type,seconds,outcome\nBo,a,9,ok\n";
    let mut choices = Choices::default();
    choices.exclude.push(("Outcome".into(), "TEST".into()));
    let reading = read_with(text, &choices).0;
    let reasons: Vec<_> = reading
        .set_aside
        .iter()
        .map(|rows| (rows.reason.as_str(), rows.rows.clone()))
        .collect();
    let expected = [
        ("the header again", vec![9]),
        ("excluded, as Outcome is \"TEST\"", vec![8]),
        ("no person", vec![3, 4]),
        ("no duration", vec![5]),
        ("a duration of zero", vec![6]),
        ("a negative duration", vec![7]),
    ];
    assert_eq!((reasons, reading.rows), (expected.into(), 2));
}
