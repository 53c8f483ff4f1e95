//! Dialect and header detection on the input as a file, and the cell parsers on the input as rows under known headers.

#![no_main]

use evenhand_tables::{Choices, Role, Unit, open, parse_moment, parse_typed_duration, read};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&way, bytes)) = bytes.split_first() else {
        return;
    };
    let text = String::from_utf8_lossy(bytes);
    let mut choices = Choices::default();
    let file = match way % 8 {
        0 => bytes.to_vec(),
        1 => {
            choices.role = Some(Role::ALL[usize::from(way / 8) % Role::ALL.len()]);
            format!("start;duration;end;shift;due;baseline;count;priority;type;person\n{text}")
                .into()
        }
        2..5 => {
            let shown = parse_moment(&text).map(|moment| moment.to_string());
            return assert!(shown.is_none_or(|shown| shown.is_ascii()));
        }
        _ => return assert!(parse_typed_duration(&text, Unit::Hours).is_none_or(f64::is_finite)),
    };
    // Workbooks are another library's to parse.
    if !file.starts_with(b"PK") && !file.starts_with(&[0xD0, 0xCF]) {
        for sheet in open("file", &file, &mut |_| {}).unwrap_or_default() {
            read(&sheet, &choices, &mut |_| {});
        }
    }
});
