//! The plan as tables to hand out. The user's extra columns come along in each.

mod changes;
mod lists;
mod tasks;
mod workbook;

use evenhand_tables::{Cell, Page};

use crate::day::{Day, Line, Task};

/// What a plan adds to its tasks. When that file is read back, these are not carried into the next one.
const FIGURES: [&str; 6] = [
    "expected_seconds",
    "expected_overrun_seconds",
    "miss_chance",
    "expected_start",
    "expected_finish",
    "late",
];
const PLACE: &str = "place";
const LATE_CHANCE: &str = "late_chance";
const ON_HOLD: &str = "on_hold";
const PREVIOUS_OWNER: &str = "previous_owner";

impl Day {
    /// The extra columns that are the user's own, and not an earlier plan's figures.
    pub(super) fn carried_columns(&self) -> Vec<usize> {
        let headers = &self.extra_headers;
        // A team's own file may well have a column called "place".
        let is_a_plan = headers.iter().any(|header| header == "expected_start");
        let is_ours = |header: &str| {
            FIGURES.contains(&header)
                || is_a_plan && [PLACE, LATE_CHANCE, ON_HOLD, PREVIOUS_OWNER].contains(&header)
        };
        (0..headers.len())
            .filter(|&column| !is_ours(&headers[column]))
            .collect()
    }

    pub(super) fn extra<'a>(&self, line: &'a Line, column: usize) -> &'a str {
        line.given.extras.get(column).map_or("", String::as_str)
    }

    /// The file's own word, or its number as a number.
    fn priority_cell(&self, task: &Task) -> Cell {
        let word = self.priority_word(task).unwrap_or_default();
        match word.parse::<u32>() {
            Ok(number) => f64::from(number).into(),
            Err(_) => word.into(),
        }
    }

    /// A page with the extra columns between our own. One whose header we have taken is renamed.
    fn page_with_extras(&self, name: &str, before: &[&str], after: &[&str]) -> Page {
        let mut page = Page::new(name, before);
        for column in self.carried_columns() {
            let header = &self.extra_headers[column];
            let mut taken = page
                .headers
                .iter()
                .map(String::as_str)
                .chain(after.iter().copied());
            let own = match taken.any(|taken| taken.eq_ignore_ascii_case(header)) {
                true => format!("{header} (original)"),
                false => header.clone(),
            };
            page.headers.push(own);
        }
        page.headers
            .extend(after.iter().map(|&header| header.to_owned()));
        page
    }
}

fn yes_if(yes: bool) -> Cell {
    if yes { "yes" } else { "" }.into()
}

fn rounded(value: f64, places: i32) -> f64 {
    let scale = 10f64.powi(places);
    (value * scale).round() / scale
}
