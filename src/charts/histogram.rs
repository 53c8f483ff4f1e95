//! How long one person takes on one type, beside everyone.

use evenhand_planner::PaceDetail;
use evenhand_tables::show_duration;
use yew::prelude::*;

use super::Scale;
use super::plot::Plot;
use super::shapes::{Key, line, rect, upright};
use crate::words::percent;

const BARS_A_LABEL: usize = 8;

pub(crate) fn histogram(pace: &PaceDetail) -> Html {
    let mut shares = vec![0.0];
    shares.extend(pace.bars.iter().map(|&(own, everyone)| own.max(everyone)));
    let up = Scale::over(&shares, percent);
    let left_of = |bar: usize| 100.0 * bar as f64 / pace.bars.len() as f64;

    let mut shapes = Vec::new();
    for (bar, &(own, everyone)) in pace.bars.iter().enumerate() {
        let sides = [left_of(bar), left_of(bar + 1)];
        shapes.push(rect("bar gapped", sides, [up.down_to(own), 100.0]));
        shapes.push(line("trace faint", sides, [up.down_to(everyone); 2]));
    }
    let standard = (pace.baseline / pace.bar_seconds).round() as usize;
    shapes.push(upright("rule limit", left_of(standard)));

    let label = |bar: usize| {
        let time = show_duration(bar as f64 * pace.bar_seconds);
        let and_more = if bar == pace.bars.len() { "+" } else { "" };
        (left_of(bar), format!("{time}{and_more}"))
    };
    let labelled = (0..=pace.bars.len()).step_by(BARS_A_LABEL);
    Plot {
        description: format!(
            "The share of tasks by the time taken. {} take longer than standard.",
            percent(pace.miss_chance)
        ),
        up,
        across: labelled.map(label).collect(),
        shapes,
        keys: vec![
            Key::new("bar", &pace.person),
            Key::new("trace faint", "Everyone"),
            Key::new("rule limit", "Standard time"),
        ],
    }
    .view()
}
