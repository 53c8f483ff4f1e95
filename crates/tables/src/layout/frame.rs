//! Finds the header under any title, and the end of the data above any total.

use super::vocabulary::recognized_headers;
use crate::Sheet;
use crate::fault::shorten;
use crate::names::fold;

const SEARCHED_ROWS: usize = 30;

pub(crate) fn frame(sheet: &mut Sheet) {
    let header = find_header(sheet);
    let mut end = sheet.row_count();
    if header > 0 {
        let title = shorten(first_filled(sheet, 0));
        sheet.notes.push(format!(
            "Skipped what stands above the header in row {}: \"{title}\"",
            sheet.number(header)
        ));
    }
    while end > header + 2 && is_total(sheet, end - 1) {
        end -= 1;
        sheet.notes.push(format!(
            "Skipped row {}, which is a total",
            sheet.number(end)
        ));
    }
    (sheet.header_row, sheet.body) = (header, header + 1..end);

    let mut headers: Vec<String> = Vec::new();
    for (index, cell) in sheet.cells(header).enumerate() {
        let name = if cell.is_empty() {
            format!("(column {})", index + 1)
        } else {
            cell.to_owned()
        };
        // Columns are chosen by header, so no two may share one.
        headers.push(if headers.contains(&name) {
            format!("{name} (column {})", index + 1)
        } else {
            name
        });
    }
    sheet.headers = headers;
}

fn first_filled(sheet: &Sheet, row: usize) -> &str {
    sheet.cells(row).find(|cell| !cell.is_empty()).unwrap_or("")
}

/// The first row that is about as full as the table, unless it has no known header in it and a later row has several.
fn find_header(sheet: &Sheet) -> usize {
    let rows = 0..sheet.row_count().min(SEARCHED_ROWS);
    let filled = |row: usize| sheet.cells(row).filter(|cell| !cell.is_empty()).count();
    let fullest = rows.clone().map(filled).max().unwrap_or(0);
    let known: Vec<usize> = rows
        .clone()
        .map(|row| recognized_headers(sheet.cells(row)))
        .collect();
    let wide = |&row: &usize| filled(row) * 2 > fullest || known[row] >= 2;
    let first = rows.clone().find(wide).unwrap_or(0);
    if fullest == 1 {
        return rows.take(5).find(|&row| known[row] > 0).unwrap_or(0);
    }
    // A lone header over rows that spill out of their one column.
    if first > 0
        && known[0] == 1
        && filled(0) == 1
        && known[first] == 0
        && sheet.number(1) == sheet.number(0) + 1
        && filled(1) == 1
    {
        return 0;
    }
    let better = |&row: &usize| known[first] < 2 && known[row] >= 2 && filled(row) >= filled(first);
    rows.skip(first).find(better).unwrap_or(first)
}

/// `Total`, `Grand total:` or `Total (25 rows)`, but not a claim of the type `Total loss`.
fn is_total(sheet: &Sheet, row: usize) -> bool {
    let label = fold(first_filled(sheet, row));
    let words = label.split([':', '(']).next().unwrap_or("").trim();
    let totals = [
        "total",
        "totals",
        "grand total",
        "subtotal",
        "sum",
        "summe",
        "gesamt",
        "gesamtergebnis",
        "totaal",
        "合計",
    ];
    totals.contains(&words)
}
