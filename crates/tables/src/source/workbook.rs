//! Excel and OpenDocument workbooks. Typed cells become text that can be read in only one way.

use std::io::{Cursor, Read};

use calamine::{Data, ExcelDateTime, Ods, Reader, SheetType, SheetVisible, Xls, XlsError, Xlsx};
use zip::ZipArchive;

use super::{SAVE_AS_TABLE, not_a_table};
use crate::limits::{MOST_CELLS, MOST_COLUMNS, MOST_UNPACKED_BYTES};
use crate::{Fault, Progress, Sheet};

type Bytes<'a> = Cursor<&'a [u8]>;

fn damaged(name: &str, cause: impl std::fmt::Display) -> Fault {
    Fault::new(
        name,
        format!("the workbook is damaged ({cause})"),
        "Open it in a spreadsheet and save it again",
    )
}

fn locked(name: &str) -> Fault {
    Fault::new(
        name,
        "the workbook has a password",
        "Save a copy without the password",
    )
}

pub(super) fn open_zipped(
    name: &str,
    bytes: &[u8],
    progress: Progress,
) -> Result<Vec<Sheet>, Fault> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged(name, error))?;
    let has = |part: &str| archive.index_for_name(part).is_some();
    let is_excel = has("xl/workbook.xml");
    if !is_excel && !has("content.xml") {
        let kinds = [
            ("word/document.xml", "a Word document"),
            ("xl/workbook.bin", "a binary (.xlsb) workbook"),
        ];
        let kind = kinds
            .into_iter()
            .find(|(part, _)| has(part))
            .map(|(_, kind)| kind);
        return Err(not_a_table(
            name,
            kind.unwrap_or("a zip archive, which must be unpacked first"),
        ));
    }
    check_unpacked_size(name, &mut archive)?;
    if is_excel {
        return contained(name, || open_xlsx(name, bytes, progress));
    }
    check_repeats(name, &mut archive)?;
    contained(name, || match Ods::new(Cursor::new(bytes)) {
        Ok(workbook) => read_ranges(name, workbook),
        Err(calamine::OdsError::Password) => Err(locked(name)),
        Err(error) => Err(damaged(name, error)),
    })
}

/// The old `.xls` container, which also wraps any newer workbook that has a password.
pub(super) fn open_compound(name: &str, bytes: &[u8]) -> Result<Vec<Sheet>, Fault> {
    let has_stream = |stream: &str| {
        let wide: Vec<u8> = stream.encode_utf16().flat_map(u16::to_le_bytes).collect();
        bytes.windows(wide.len()).any(|window| window == wide)
    };
    if has_stream("EncryptedPackage") {
        return Err(locked(name));
    }
    contained(name, || match Xls::new(Cursor::new(bytes)) {
        Ok(workbook) => read_ranges(name, workbook),
        Err(XlsError::Password) => Err(locked(name)),
        Err(_) if has_stream("WordDocument") => Err(not_a_table(name, "a Word document")),
        Err(error) => Err(damaged(name, error)),
    })
}

/// The workbook library can panic on a damaged file. In wasm that ends the worker, which the page reports.
fn contained(
    name: &str,
    open: impl FnOnce() -> Result<Vec<Sheet>, Fault>,
) -> Result<Vec<Sheet>, Fault> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(open))
        .unwrap_or_else(|_| Err(damaged(name, "its parts do not fit together")))
}

fn too_large(name: &str, what: String) -> Fault {
    Fault::new(
        name,
        format!("the workbook unpacks to more than {what}"),
        SAVE_AS_TABLE.replace("or as an Excel workbook", "instead"),
    )
}

/// The declared sizes refuse a large workbook at once. Unpacking into nothing catches one that lies about them.
fn check_unpacked_size(name: &str, archive: &mut ZipArchive<Bytes>) -> Result<(), Fault> {
    let refusal = || too_large(name, format!("{} MB", MOST_UNPACKED_BYTES / 1_000_000));
    if archive
        .decompressed_size()
        .is_some_and(|size| size > MOST_UNPACKED_BYTES.into())
    {
        return Err(refusal());
    }
    let mut allowed = MOST_UNPACKED_BYTES;
    for index in 0..archive.len() {
        let part = archive
            .by_index(index)
            .map_err(|error| damaged(name, error))?;
        let size = std::io::copy(&mut part.take(allowed + 1), &mut std::io::sink())
            .map_err(|error| damaged(name, error))?;
        allowed = allowed.checked_sub(size).ok_or_else(refusal)?;
    }
    Ok(())
}

/// OpenDocument can say "this row, a million times", and the library lays all of it out in memory.
fn check_repeats(name: &str, archive: &mut ZipArchive<Bytes>) -> Result<(), Fault> {
    let mut xml = Vec::new();
    archive
        .by_name("content.xml")
        .map_err(|error| damaged(name, error))?
        .read_to_end(&mut xml)
        .map_err(|error| damaged(name, error))?;
    let xml = String::from_utf8_lossy(&xml);
    let repeats = |tag: &str, attribute: &str| -> u64 {
        tag.split_once(attribute)
            .and_then(|(_, rest)| rest.get(2..)?.split(['"', '\'']).next()?.parse().ok())
            .unwrap_or(1)
    };
    let (mut rows, mut columns, mut widest, mut earlier_sheets, mut cells) =
        (0u64, 0u64, 0, 0u64, 0u64);
    for tag in xml
        .split('<')
        .filter_map(|tag| tag.strip_prefix("table:"))
        .map(|tag| tag.split('>').next().unwrap_or(tag))
    {
        match tag.split([' ', '/']).next() {
            Some("table") => (rows, widest, earlier_sheets) = (0, 0, cells),
            Some("table-row") => {
                (rows, columns) = (rows.saturating_add(repeats(tag, "number-rows-repeated")), 0)
            }
            Some("table-cell" | "covered-table-cell") => {
                columns = columns.saturating_add(repeats(tag, "number-columns-repeated"));
                if tag.contains("value-type") {
                    widest = widest.max(columns);
                    cells = earlier_sheets.saturating_add(rows.saturating_mul(widest));
                }
            }
            _ => {}
        }
    }
    let most = MOST_CELLS / 5;
    if cells > most as u64 {
        Err(too_large(
            name,
            format!("{} cells", crate::show_count(most)),
        ))
    } else {
        Ok(())
    }
}

fn visible_sheets<'a>(workbook: &impl Reader<Bytes<'a>>) -> Vec<String> {
    let sheets = workbook.sheets_metadata().iter();
    sheets
        .filter(|sheet| sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet)
        .map(|sheet| sheet.name.clone())
        .collect()
}

fn new_sheet(file: &str, sheet: &str) -> Sheet {
    Sheet::new(format!("{file} [{sheet}]"), None, 0)
}

/// Cell by cell, so that one stray cell in a far corner costs nothing.
fn open_xlsx(name: &str, bytes: &[u8], progress: Progress) -> Result<Vec<Sheet>, Fault> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(|error| damaged(name, error))?;
    let mut sheets = Vec::new();
    for title in visible_sheets(&workbook) {
        let mut sheet = new_sheet(name, &title);
        let mut cells = workbook
            .worksheet_cells_reader(&title)
            .map_err(|error| damaged(name, error))?;
        let last_row = cells.dimensions().end.0.max(1);
        let (mut number, mut row) = (1, Vec::<String>::new());
        while let Some(cell) = cells.next_cell().map_err(|error| damaged(name, error))? {
            let (at, column) = cell.get_position();
            if at.saturating_add(1) != number {
                sheet.push_row(number, row.iter().map(String::as_str))?;
                row.clear();
                number = at.saturating_add(1);
                if number.is_multiple_of(1 << 13) {
                    progress((at as f32 / last_row as f32).min(1.0));
                }
            }
            let text = text_of(&cell.get_value().clone().into());
            if !text.is_empty() {
                let column = (column as usize).min(MOST_COLUMNS);
                row.resize(row.len().max(column + 1), String::new());
                row[column] = text;
            }
        }
        sheet.push_row(number, row.iter().map(String::as_str))?;
        sheets.push(sheet);
    }
    Ok(sheets)
}

fn read_ranges<'a, R>(name: &str, mut workbook: R) -> Result<Vec<Sheet>, Fault>
where
    R: Reader<Bytes<'a>, Error: std::fmt::Display>,
{
    let mut sheets = Vec::new();
    for title in visible_sheets(&workbook) {
        let mut sheet = new_sheet(name, &title);
        let range = workbook
            .worksheet_range(&title)
            .map_err(|error| damaged(name, error))?;
        for (number, row) in (range.start().map_or(1, |(first, _)| first + 1)..).zip(range.rows()) {
            let row: Vec<String> = row.iter().map(text_of).collect();
            sheet.push_row(number, row.iter().map(String::as_str))?;
        }
        sheets.push(sheet);
    }
    Ok(sheets)
}

fn text_of(cell: &Data) -> String {
    match cell {
        Data::Float(number) => crate::write::plain_number(*number),
        Data::DateTime(moment) => text_of_moment(moment),
        other => other.to_string(),
    }
}

fn text_of_moment(cell: &ExcelDateTime) -> String {
    let days = cell.as_f64();
    let fraction = |millis: u64| {
        if millis == 0 {
            String::new()
        } else {
            format!(".{millis:03}")
        }
    };
    // No work log is from 1900, so a small serial is a length of time under a date's format.
    if cell.is_duration() || days < 366.0 {
        let millis = (days.abs() * 86_400_000.0).round() as u64;
        let (sign, seconds) = (if days < 0.0 { "-" } else { "" }, millis / 1000);
        return format!(
            "{sign}{}:{:02}:{:02}{}",
            seconds / 3600,
            seconds / 60 % 60,
            seconds % 60,
            fraction(millis % 1000)
        );
    }
    match cell.to_ymd_hms_milli() {
        (year, month, day, 0, 0, 0, 0) => format!("{year}-{month:02}-{day:02}"),
        (year, month, day, hour, minute, second, millis) => {
            format!(
                "{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}{}",
                fraction(millis.into())
            )
        }
    }
}
