//! The outlook's figures, drawn and listed day by day.

use evenhand_planner::{Course, DayFigure, Outlook, OutlookDay};
use yew::prelude::*;

use crate::charts::{Estimate, Scale, Series, line_plot};
use crate::views::pieces::{with_remark, wrapping_table};
use crate::widgets::{element, folded, group};
use crate::words::{range, short_date, whole};

pub(in crate::views) const RANGES: &str = "The days were played many times. Each line is the mean, and its shaded range holds nine plays in ten.";

/// One of the numbers that each day has.
pub(in crate::views) struct Figure {
    title: &'static str,
    of: fn(&OutlookDay) -> DayFigure,
}

pub(in crate::views) const BACKLOG: Figure = Figure {
    title: "Backlog at the end of the day",
    of: |day| day.backlog,
};
pub(in crate::views) const LATE: Figure = Figure {
    title: "Tasks that become late",
    of: |day| day.late,
};
pub(super) const ARRIVING: Figure = Figure {
    title: "Tasks arriving",
    of: |day| day.arriving,
};
pub(super) const DONE: Figure = Figure {
    title: "Tasks done",
    of: |day| day.done,
};

impl Figure {
    pub(in crate::views) fn chart(&self, outlook: &Outlook) -> Html {
        let point = |day: &OutlookDay| {
            let figure = (self.of)(day);
            Estimate {
                value: figure.estimate,
                low: figure.low,
                high: figure.high,
            }
        };
        // A single line needs no legend.
        let series = |course: &Course| Series {
            name: outlook
                .what_if
                .as_ref()
                .map(|_| course.label.clone())
                .unwrap_or_default(),
            points: course.days.iter().map(point).collect(),
        };
        let all: Vec<Series> = outlook.courses().into_iter().map(series).collect();
        let labels: Vec<String> = outlook
            .plain
            .days
            .iter()
            .map(|day| short_date(day.date))
            .collect();
        let description = format!("{}, day by day. The figures are below.", self.title);
        let plot = line_plot(
            description,
            &labels,
            &all,
            Scale::over_counts(&Series::extent(&all)),
        );
        group("days", [element("h3", "", self.title), plot])
    }
}

pub(super) fn table(outlook: &Outlook) -> Html {
    let row = |day: &OutlookDay| {
        let mut cells = vec![short_date(day.date).into(), day.people.to_string().into()];
        for figure in [day.arriving, day.done, day.backlog, day.late] {
            let estimate = whole(figure.estimate);
            let ends = range(figure.low, figure.high, whole);
            cells.push(with_remark(
                &estimate,
                if ends == estimate { "" } else { &ends },
            ));
        }
        cells
    };
    let headers = ["Day", "#People", "#Arriving", "#Done", "#Backlog", "#Late"];
    let table = |course: &Course| {
        let rows = course.days.iter().map(row).collect();
        group(
            "",
            [
                element("h3", "", &course.label),
                wrapping_table(&course.label, &headers, rows),
            ],
        )
    };
    folded(
        "The figures",
        false,
        group("pair", outlook.courses().into_iter().map(table)),
    )
}
