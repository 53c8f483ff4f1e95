//! The input as a team file, as rows under the header of each layout, and as typed spans.

#![no_main]

use evenhand_clock::{Date, Length};
use evenhand_tables::{Choices, Duty, Role, Table, open, parse_spans, read};

const HEADERS: [&str; 8] = [
    "",
    "Name;Shift;Start;End;Break;Away;FTE;Absent;Working days\n",
    "Name;Mon;Tue;Wed\n",
    "Week commencing ",
    "Date;Name;Activity;Start;End\n",
    "Date;Ada;Ben\n",
    "Skill;Ada;Ben\n",
    "Name;Leave from;Leave until;Skill;Level\n",
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&way, bytes)) = bytes.split_first() else {
        return;
    };
    let text = String::from_utf8_lossy(bytes);
    for span in parse_spans(&text).unwrap_or_default() {
        assert!(span.length <= Length::DAY);
    }
    let file = format!("{}{text}", HEADERS[usize::from(way) % HEADERS.len()]);
    // Workbooks are another library's to parse.
    if file.starts_with("PK") {
        return;
    }
    let mut choices = Choices::default();
    choices.role = Some(Role::Team);
    let date = Date::from_days(20_500 + i32::from(way));
    for sheet in open("file", file.as_bytes(), &mut |_| {}).unwrap_or_default() {
        let (reading, table) = read(&sheet, &choices, &mut |_| {});
        let Some(Table::Team(team)) = table else {
            assert!(!reading.is_settled());
            continue;
        };
        for member in &team.rows {
            assert_eq!(member.ticks.len(), team.tick_headers.len());
            if let Duty::Works(hours) = team.duty(member, date) {
                assert!(hours.working_time() > Length::ZERO);
            }
        }
        assert!(team.next_working_day(date).is_none_or(|next| next > date));
    }
});
