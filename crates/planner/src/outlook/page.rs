//! The outlook as a table, for the workbook and for CSV.

use evenhand_tables::{Cell, Page};

use super::{DayFigure, Outlook, OutlookDay};

const FIGURES: [&str; 5] = ["arriving", "done", "backlog", "late", "overdue"];

fn figures(day: &OutlookDay) -> [DayFigure; FIGURES.len()] {
    [day.arriving, day.done, day.backlog, day.late, day.overdue]
}

/// One row for each course and day. A course's first row carries its sentence.
pub fn outlook_page(outlook: &Outlook) -> Page {
    let mut page = Page::new("Outlook", &["course", "date", "people"]);
    for figure in FIGURES {
        let ends = ["", "_low", "_high"];
        page.headers
            .extend(ends.map(|end| format!("{figure}{end}")));
    }
    page.headers.push("summary".to_owned());
    for course in outlook.courses() {
        for (place, day) in course.days.iter().enumerate() {
            let mut row: Vec<Cell> = vec![
                course.label.as_str().into(),
                day.date.to_string().as_str().into(),
                (day.people as f64).into(),
            ];
            for figure in figures(day) {
                row.extend([figure.estimate, figure.low, figure.high].map(Cell::from));
            }
            let summary = if place == 0 { &course.summary } else { "" };
            row.push(summary.into());
            page.rows.push(row);
        }
    }
    page
}
