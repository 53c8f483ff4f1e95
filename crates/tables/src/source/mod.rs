//! Tells what a file is from its bytes, whatever its name, and opens it into sheets.

mod delimited;
mod encoding;
mod workbook;

use crate::{Fault, MOST_FILE_BYTES, Progress, Sheet, show_count};

const SAVE_AS_TABLE: &str = "Export the table as CSV or as an Excel workbook";

const NOT_TABLES: &[(&[u8], &str)] = &[
    (b"%PDF", "a PDF"),
    (b"\x89PNG", "a PNG image"),
    (b"\xFF\xD8\xFF", "a JPEG image"),
    (b"GIF87a", "a GIF image"),
    (b"GIF89a", "a GIF image"),
    (b"II*\0", "a TIFF image"),
    (b"MM\0*", "a TIFF image"),
    (b"RIFF", "an image or a recording"),
    (b"\x1F\x8B", "a gzip archive, which must be unpacked first"),
    (
        b"7z\xBC\xAF",
        "a 7-Zip archive, which must be unpacked first",
    ),
    (b"{\\rtf", "a rich-text document"),
    (b"SQLite format", "an SQLite database"),
    (b"PAR1", "a Parquet file"),
];

/// Opens CSV, TSV, pasted cells, or an Excel or OpenDocument workbook. Every sheet returned has a header.
pub fn open(name: &str, bytes: &[u8], progress: Progress) -> Result<Vec<Sheet>, Fault> {
    if bytes.len() > MOST_FILE_BYTES {
        return Err(Fault::file_too_large(name));
    }
    if let Some((_, kind)) = NOT_TABLES
        .iter()
        .find(|(magic, _)| bytes.starts_with(magic))
    {
        return Err(not_a_table(name, kind));
    }
    let sheets = match bytes {
        [b'P', b'K', 3 | 5, 4 | 6, ..] => workbook::open_zipped(name, bytes, progress)?,
        [0xD0, 0xCF, 0x11, 0xE0, ..] => workbook::open_compound(name, bytes)?,
        _ => vec![open_text(name, bytes, progress)?],
    };
    let sheets: Vec<Sheet> = sheets
        .into_iter()
        .filter(|sheet| sheet.row_count() > 0)
        .map(Sheet::finish)
        .collect();
    if sheets.is_empty() {
        return Err(Fault::new(
            name,
            "the file is empty",
            "Export it again, with a header row and rows under it",
        ));
    }
    Ok(sheets)
}

fn open_text(name: &str, bytes: &[u8], progress: Progress) -> Result<Sheet, Fault> {
    let (text, note) = encoding::decode(name, bytes)?;
    let start: String = text
        .trim_start()
        .chars()
        .take(200)
        .filter(|c| !c.is_whitespace())
        .collect::<String>()
        .to_lowercase();
    if ["<?xml", "<!doctype", "<html", "<table", "<svg"]
        .iter()
        .any(|tag| start.starts_with(tag))
    {
        return Err(not_a_table(name, "a web page or XML"));
    }
    if ["{\"", "[{", "[["]
        .iter()
        .any(|opening| start.starts_with(opening))
    {
        return Err(not_a_table(name, "JSON"));
    }
    let mut sheet = delimited::split(name, &text, progress)?;
    sheet.notes.extend(note);
    Ok(sheet)
}

fn not_a_table(name: &str, kind: &str) -> Fault {
    Fault::new(name, format!("this is {kind}, not a table"), SAVE_AS_TABLE)
}

impl Fault {
    /// For a caller who knows a file's size before reading it.
    #[doc(hidden)]
    pub fn file_too_large(name: &str) -> Self {
        let problem = format!(
            "the file is larger than the limit of {} MB",
            show_count(MOST_FILE_BYTES / 1_000_000)
        );
        Self::new(name, problem, "Export a shorter period, or fewer columns")
    }
}
