//! Text to cells: finds the separator, and keeps row numbers as a spreadsheet would show them.

use csv::{Reader, ReaderBuilder, StringRecord};

use crate::write::unguard;
use crate::{Fault, Progress, Sheet, layout};

const SEPARATORS: [u8; 4] = [b',', b'\t', b';', b'|'];

fn reader(text: &str, separator: u8) -> Reader<&[u8]> {
    ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes())
}

pub(super) fn split(name: &str, text: &str, progress: Progress) -> Result<Sheet, Fault> {
    let text = text.trim_end_matches(['\x1a', '\0']);
    let (separator, text, mut number) = match declared_separator(text) {
        Some((separator, rest)) => (separator, rest, 1),
        None => (detect_separator(text), text, 0),
    };
    let mut sheet = Sheet::new(name.to_owned(), Some(separator), text.len());
    let (mut reader, mut record) = (reader(text, separator), StringRecord::new());
    let mut start = 0;
    let unreadable = |error: csv::Error| {
        Fault::new(
            name,
            format!("the text cannot be split into cells ({error})"),
            "Export it again",
        )
    };
    while reader.read_record(&mut record).map_err(unreadable)? {
        let end = reader.position().byte() as usize;
        let raw = &text[start..end];
        let written = raw.trim_start_matches(['\r', '\n']);
        let gap = &text[start.saturating_sub(1)..end - written.len()];
        // The gap starts with the line break that ended the row before.
        number += (gap.len() - gap.matches("\r\n").count()) as u32 + u32::from(start == 0);
        if written.contains('"')
            && record.iter().any(|cell| cell.contains(['\r', '\n']))
            && !is_well_quoted(written, separator)
        {
            let problem = "a quotation mark is not closed, so it would swallow the rows below";
            return Err(Fault {
                row: Some(number),
                ..Fault::new(name, problem, "Close it or take it out")
            });
        }
        sheet.push_row(number, record.iter().map(unguard))?;
        if sheet.row_count().is_multiple_of(1 << 15) {
            progress(end as f32 / text.len() as f32);
        }
        start = end;
    }
    Ok(sheet)
}

/// Excel's `sep=;` first line.
fn declared_separator(text: &str) -> Option<(u8, &str)> {
    let end = text.find(['\r', '\n'])?;
    match text[..end].trim_matches('"').as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator, ..] if separator.is_ascii() => {
            Some((
                *separator,
                text[end..].strip_prefix("\r\n").unwrap_or(&text[end + 1..]),
            ))
        }
        _ => None,
    }
}

/// The separator under which the most headers are recognized, and then the most rows have the same width.
fn detect_separator(text: &str) -> u8 {
    let start = &text[..text.floor_char_boundary(200_000)];
    let fitness = |&separator: &u8| {
        let rows: Vec<StringRecord> = reader(start, separator)
            .into_records()
            .take(60)
            .flatten()
            .collect();
        let split = || rows.iter().filter(|row| row.len() > 1);
        let recognized = split()
            .map(|row| layout::recognized_headers(row.iter()))
            .max()
            .unwrap_or(0);
        let (alike, width) = split()
            .map(|row| {
                (
                    split().filter(|other| other.len() == row.len()).count(),
                    row.len(),
                )
            })
            .max()
            .unwrap_or((0, 0));
        // A file of one column must not be split on what happens to be in a few of its cells.
        if alike * 2 <= rows.len() && recognized < 2 {
            (0, 0, 0)
        } else {
            (recognized, alike, width)
        }
    };
    SEPARATORS
        .into_iter()
        .rev()
        .max_by_key(fitness)
        .unwrap_or(b',')
}

/// Whether each quoted cell of a row closes at the end of the cell.
fn is_well_quoted(row: &str, separator: u8) -> bool {
    let mut bytes = row.bytes().peekable();
    let mut at_cell_start = true;
    while let Some(byte) = bytes.next() {
        if byte == b'"' && at_cell_start {
            loop {
                match bytes.next() {
                    None => return false,
                    Some(b'"') if bytes.next_if_eq(&b'"').is_none() => break,
                    Some(_) => {}
                }
            }
            if bytes
                .peek()
                .is_some_and(|&next| next != separator && !next.is_ascii_whitespace())
            {
                return false;
            }
        }
        at_cell_start = byte == separator;
    }
    true
}
