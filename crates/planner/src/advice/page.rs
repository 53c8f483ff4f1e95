//! The advice as a table, for the workbook and the command line.

use evenhand_tables::{Cell, Page, show_duration};

use super::{Advice, DayFigures, words};
use crate::report::words::list;

const HEADERS: [&str; 8] = [
    "question",
    "change",
    "late",
    "left_over",
    "overrun_seconds",
    "late_change",
    "left_over_change",
    "overrun_change_seconds",
];

impl Advice {
    /// One row for each changed day that is worth knowing, under today's own.
    pub fn page(&self) -> Page {
        let mut page = Page::new("Advice", &HEADERS);
        let mut add = |question: &str, change: String, after: Option<DayFigures>| {
            let mut row = vec![Cell::from(question), Cell::from(change)];
            row.extend(self.cells(after));
            page.rows.push(row);
        };
        add("today", "No change".to_owned(), Some(self.today));
        if !self.spare.is_empty() {
            let hours = show_duration(self.spare_seconds);
            add(
                "spare",
                format!("Lend out {} ({hours})", self.spare.join(", ")),
                self.without_spare,
            );
        }
        if !self.shortages.is_empty() {
            let needs: Vec<String> = self.shortages.iter().map(words::shortage).collect();
            add(
                "shortage",
                format!("Bring in {}", needs.join("; ")),
                self.with_help,
            );
        }
        for training in &self.training {
            add(
                "training",
                format!("Train {} on {}", training.person, training.kind),
                Some(training.after),
            );
        }
        for sole in &self.sole_skills {
            let change = format!(
                "Do without {}, the only one who can do {}",
                sole.person,
                list(&sole.types)
            );
            add("sole skill", change, sole.without);
        }
        for (question, points) in [("fairness", &self.fairness), ("variety", &self.variety)] {
            for point in points {
                let mark = if point.is_current {
                    " (today's setting)"
                } else {
                    ""
                };
                add(
                    question,
                    format!("{}{mark}", words::setting(point)),
                    Some(point.after),
                );
            }
        }
        page
    }

    /// The sentences of the questions that have been answered.
    pub fn sentences(&self) -> Vec<&str> {
        let summary = &self.summary;
        let all = [
            &summary.staffing,
            &summary.sole_skills,
            &summary.training,
            &summary.fairness,
            &summary.variety,
        ];
        all.into_iter()
            .map(String::as_str)
            .filter(|sentence| !sentence.is_empty())
            .collect()
    }

    fn cells(&self, after: Option<DayFigures>) -> [Cell; 6] {
        let Some(after) = after else {
            return std::array::from_fn(|_| Cell::from(""));
        };
        let change = after.change_from(&self.today);
        let figures = [
            after.late as f64,
            after.left_over as f64,
            after.overrun_seconds,
            change.late as f64,
            change.left_over as f64,
            change.overrun_seconds,
        ];
        // Adding zero turns a rounded -0 into 0.
        figures.map(|figure| Cell::from(figure.round() + 0.0))
    }
}
