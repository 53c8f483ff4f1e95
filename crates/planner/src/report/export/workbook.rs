//! The sheets of the workbook.

use evenhand_tables::{Cell, Page};

use super::rounded;
use super::tasks::Reader;
use crate::{Desk, Report};

const SUMMARY_HEADERS: [&str; 6] = [
    "For",
    "Assigned",
    "Utilization %",
    "Productivity",
    "Expected misses",
    "Expected overrun (min)",
];

impl Desk {
    /// A summary, all tasks, and a sheet a person.
    pub fn workbook_pages(&self) -> Vec<Page> {
        self.workbook_pages_with(Vec::new())
    }

    /// The same, with more sheets after the summary.
    #[doc(hidden)]
    pub fn workbook_pages_with(&self, extra: Vec<Page>) -> Vec<Page> {
        let mut pages = Vec::new();
        if let Some(report) = self.report_with_remedies() {
            pages.push(summary_page(&report));
        }
        pages.extend(extra);
        pages.push(self.tasks_page(Reader::Person));
        pages.extend(self.queue_pages(None));
        pages
    }
}

fn summary_page(report: &Report) -> Page {
    let mut page = Page::new("Summary", &SUMMARY_HEADERS);
    let row = |name: &str,
               tasks: usize,
               utilization: f64,
               productivity: Option<f64>,
               misses: f64,
               overrun: f64| {
        vec![
            Cell::from(name),
            (tasks as f64).into(),
            rounded(utilization * 100.0, 1).into(),
            productivity.map(|value| rounded(value, 2)).into(),
            rounded(misses, 1).into(),
            rounded(overrun / 60.0, 1).into(),
        ]
    };
    page.rows.push(row(
        "Whole team",
        report.assigned,
        report.utilization,
        report.productivity,
        report.misses,
        report.overrun_seconds,
    ));
    for own in &report.people {
        page.rows.push(row(
            &own.person,
            own.tasks,
            own.utilization,
            own.productivity,
            own.misses,
            own.overrun_seconds,
        ));
    }
    let mut lines = vec![String::new(), report.summary.clone()];
    lines.extend(
        report
            .notes()
            .into_iter()
            .map(|(label, text)| format!("{label}: {text}")),
    );
    page.rows
        .extend(lines.into_iter().map(|text| vec![text.into()]));
    page
}
