//! A backtest as a table.

use evenhand_forecast::{Evidence, Figures, Interval, Month};
use evenhand_tables::{Cell, Page};

/// Shares are rounded to four decimals.
const SHARE_STEPS: f64 = 1e4;

/// A figure that has an interval.
struct Column {
    header: &'static str,
    of: fn(&Figures) -> Interval,
    /// It is rounded to this many steps in 1.
    steps: f64,
}

const COLUMNS: [Column; 4] = [
    Column {
        header: "miss_share",
        of: |figures| figures.miss_share,
        steps: SHARE_STEPS,
    },
    Column {
        header: "overrun_seconds",
        of: |figures| figures.overrun_seconds,
        steps: 1.0,
    },
    Column {
        header: "utilization",
        of: |figures| figures.utilization,
        steps: SHARE_STEPS,
    },
    Column {
        header: "productivity",
        of: |figures| figures.productivity,
        steps: SHARE_STEPS,
    },
];

/// One row for each team, month and way of allocating.
pub fn evidence_page(evidence: &Evidence) -> Page {
    let headers = ["team", "month", "people", "tasks", "allocation", "breaches"];
    let mut page = Page::new("Backtest", &headers);
    for Column { header, .. } in COLUMNS {
        let ends = ["", "_low", "_high"];
        page.headers
            .extend(ends.map(|end| format!("{header}{end}")));
    }
    for month in &evidence.months {
        for figures in &month.strategies {
            page.rows.push(row(month, figures));
        }
    }
    page
}

fn row(month: &Month, figures: &Figures) -> Vec<Cell> {
    let mut row: Vec<Cell> = vec![
        month.team.as_str().into(),
        month.month.as_str().into(),
        (month.people as f64).into(),
        (month.tasks as f64).into(),
        figures.strategy.label().into(),
        (figures.breaches as f64).into(),
    ];
    for column in COLUMNS {
        let interval = (column.of)(figures);
        let cell = |value: f64| Cell::from((value * column.steps).round() / column.steps);
        row.extend([interval.estimate, interval.low, interval.high].map(cell));
    }
    row
}
