//! Charts with two axes.

use evenhand_planner::{Milestone, PaceDetail};
use evenhand_tables::show_duration;
use yew::prelude::*;

use super::{Scale, dot, drawing, legend, line, rect, text, upright};
use crate::words::percent;

/// Estimates with their intervals, one for each label: low, estimate, high.
pub(crate) struct Series {
    pub(crate) name: &'static str,
    pub(crate) class: &'static str,
    pub(crate) points: Vec<[f64; 3]>,
}

fn plot(description: String, up: &Scale, across: Vec<(f64, String)>, shapes: Vec<Html>) -> Html {
    let height = |tick| 100.0 - up.at(tick);
    let grid = up.ticks().flat_map(|tick| {
        [
            line("grid", [0.0, 100.0], [height(tick); 2]),
            text("tick left", -2.0, height(tick), (up.show)(tick)),
        ]
    });
    let labels = across
        .into_iter()
        .map(|(x, label)| text("tick below", x, 110.0, label));
    html! { <div class="plot" role="img" aria-label={description}>{drawing("", grid.chain(labels).chain(shapes).collect())}</div> }
}

fn ticks(scale: &Scale) -> Vec<(f64, String)> {
    scale
        .ticks()
        .map(|tick| (scale.at(tick), (scale.show)(tick)))
        .collect()
}

pub(crate) fn step_plot(milestones: &[Milestone], bound: f64) -> Html {
    let up = Scale::over_time(
        milestones
            .iter()
            .map(|point| point.overrun_seconds)
            .chain([bound]),
        show_duration,
    );
    let across = Scale::over(
        milestones
            .iter()
            .map(|point| point.after_seconds)
            .chain([0.0]),
        |seconds| format!("{} s", (seconds * 1e3).round() / 1e3),
    );
    let at = |point: &Milestone| {
        (
            across.at(point.after_seconds),
            100.0 - up.at(point.overrun_seconds),
        )
    };
    let step = |[from, to]: &[Milestone; 2]| {
        let ((x1, y1), (x2, y2)) = (at(from), at(to));
        [
            line("trace", [x1, x2], [y1, y1]),
            line("trace", [x2, x2], [y1, y2]),
        ]
    };
    let shapes = milestones
        .array_windows()
        .flat_map(step)
        .chain([line("rule limit", [0.0, 100.0], [100.0 - up.at(bound); 2])])
        .collect();
    let chart = plot(
        format!(
            "The best overrun over the time searched, falling towards the bound of {}",
            show_duration(bound)
        ),
        &up,
        ticks(&across),
        shapes,
    );
    [
        chart,
        legend(vec![
            ("rule trace", "Best overrun so far".into()),
            ("rule limit", "Bound".into()),
        ]),
    ]
    .into_iter()
    .collect()
}

pub(crate) fn histogram(pace: &PaceDetail) -> Html {
    let up = Scale::over(
        pace.bars.iter().flat_map(|&(own, all)| [own, all, 0.0]),
        percent,
    );
    let edge = |bar: usize| 100.0 * bar as f64 / pace.bars.len() as f64;
    let bar = |(index, &(own, all)): (usize, &(f64, f64))| {
        let sides = [edge(index), edge(index + 1)];
        [
            rect("bar gapped", sides, [100.0 - up.at(own), 100.0]),
            line("trace faint", sides, [100.0 - up.at(all); 2]),
        ]
    };
    let baseline = edge((pace.baseline / pace.bar_seconds).round() as usize);
    let shapes = pace
        .bars
        .iter()
        .enumerate()
        .flat_map(bar)
        .chain([upright("rule limit", baseline)])
        .collect();
    let more = |bar| if bar == pace.bars.len() { "+" } else { "" };
    let across = (0..=pace.bars.len()).step_by(8).map(|bar| {
        (
            edge(bar),
            format!(
                "{}{}",
                show_duration(bar as f64 * pace.bar_seconds),
                more(bar)
            ),
        )
    });
    let chart = plot(
        format!(
            "The share of tasks by the time taken. {} are over the baseline.",
            percent(pace.miss_chance)
        ),
        &up,
        across.collect(),
        shapes,
    );
    [
        chart,
        legend(vec![
            ("bar", pace.person.clone()),
            ("rule trace faint", "Everyone".into()),
            ("rule limit", "Baseline".into()),
        ]),
    ]
    .into_iter()
    .collect()
}

pub(crate) fn interval_plot(what: &str, labels: &[&str], series: &[Series], up: &Scale) -> Html {
    let width = 100.0 / labels.len() as f64;
    let mut shapes = Vec::new();
    for (place, own) in series.iter().enumerate() {
        for (index, &[low, estimate, high]) in own.points.iter().enumerate() {
            let x = width * (index as f64 + 0.5) + (place as f64 - 0.5) * (width / 4.0).min(3.5);
            shapes.extend([
                line("whisker", [x, x], [100.0 - up.at(low), 100.0 - up.at(high)]),
                dot(own.class, x, 100.0 - up.at(estimate)),
            ]);
        }
    }
    let across = labels
        .iter()
        .enumerate()
        .step_by(labels.len().div_ceil(5).max(1))
        .map(|(index, label)| (width * (index as f64 + 0.5), (*label).to_owned()));
    let chart = plot(
        format!("{what} by month, with 95% intervals. The table below has the figures."),
        up,
        across.collect(),
        shapes,
    );
    [
        chart,
        legend(
            series
                .iter()
                .map(|own| (own.class, own.name.to_owned()))
                .collect(),
        ),
    ]
    .into_iter()
    .collect()
}
