//! The four figures that each way of allocating is judged by.

use evenhand_clock::Length;
use evenhand_forecast::{Figures, Interval};
use yew::prelude::*;

use crate::charts::Scale;
use crate::views::pieces::with_remark;
use crate::words::{exact_percent, range, ratio, rough};

type Show = fn(f64) -> String;

pub(super) struct Measure {
    /// As a table's header of a column of figures.
    pub(super) header: &'static str,
    pub(super) of: fn(&Figures) -> Interval,
    pub(super) show: Show,
    pub(super) scale: fn(&[f64], Show) -> Scale,
}

pub(super) const MEASURES: [Measure; 4] = [
    Measure {
        header: "#Tasks longer than standard",
        of: |figures| figures.miss_share,
        show: exact_percent,
        scale: Scale::over,
    },
    Measure {
        header: "#Total overrun",
        of: |figures| figures.overrun_seconds,
        show: total,
        scale: |values, show| Scale::over_seconds(&[values, &[0.0]].concat(), show),
    },
    Measure {
        header: "#Shifts filled",
        of: |figures| figures.utilization,
        show: exact_percent,
        scale: Scale::over,
    },
    Measure {
        header: "#Pace against standard",
        of: |figures| figures.productivity,
        show: ratio,
        scale: Scale::over,
    },
];

/// Over many days, minutes would only be false precision.
fn total(seconds: f64) -> String {
    let hour = Length::hours(1);
    match Length::from_seconds(seconds) {
        length if length < Length::hours(10) => rough(length),
        length => rough(hour * (length / hour).round()),
    }
}

impl Measure {
    pub(super) fn name(&self) -> &'static str {
        self.header.trim_start_matches('#')
    }

    /// The estimate, with its interval under it.
    pub(super) fn cell(&self, figures: &Figures) -> Html {
        let interval = (self.of)(figures);
        with_remark(
            (self.show)(interval.estimate),
            &range(interval.low, interval.high, self.show),
        )
    }
}
