//! Charts with one row for each person or plan.

use yew::prelude::*;

use super::{Scale, dot, drawing, legend, line, rect, text, upright};
use crate::widgets::{element, group};

pub(crate) struct Bar {
    pub(crate) name: String,
    pub(crate) value: Option<f64>,
    /// Drawn as a point with whiskers, in place of a bar.
    pub(crate) interval: Option<(f64, f64)>,
    pub(crate) class: &'static str,
}

/// A line or a band across all rows.
pub(crate) struct Mark {
    pub(crate) class: &'static str,
    pub(crate) from: f64,
    pub(crate) to: f64,
    pub(crate) meaning: String,
}

impl Bar {
    pub(crate) fn new(name: &str, value: Option<f64>, class: &'static str) -> Self {
        Self {
            name: name.to_owned(),
            value,
            interval: None,
            class,
        }
    }
}

impl Mark {
    pub(crate) fn rule(class: &'static str, at: f64, meaning: String) -> Self {
        Self {
            class,
            from: at,
            to: at,
            meaning,
        }
    }
}

/// Rows of a name, shapes along a shared axis, and whatever stands to their right.
pub(crate) fn strip_chart(scale: &Scale, rows: Vec<(String, Vec<Html>, Html)>) -> Html {
    let row = |(name, shapes, after): (String, Vec<Html>, Html)| {
        let grid = scale.ticks().map(|tick| upright("grid", scale.at(tick)));
        [
            element("span", "name", name),
            drawing("strip", grid.chain(shapes).collect()),
            element("span", "after", after),
        ]
    };
    let ticks = scale
        .ticks()
        .map(|tick| text("tick", scale.at(tick), 75.0, (scale.show)(tick)))
        .collect();
    group(
        "strips",
        rows.into_iter()
            .flat_map(row)
            .chain([drawing("axis", ticks)]),
    )
}

/// `scale` is [`Scale::over`] or [`Scale::over_time`]. A bar in breach is marked by a sign as well as by its colour.
pub(crate) fn bar_chart(
    bars: Vec<Bar>,
    marks: Vec<Mark>,
    scale: impl Fn(Vec<f64>) -> Scale,
) -> Html {
    let values = bars
        .iter()
        .flat_map(|bar| {
            [
                bar.value,
                bar.interval.map(|ends| ends.0),
                bar.interval.map(|ends| ends.1),
            ]
        })
        .flatten();
    let scale = scale(
        values
            .chain(marks.iter().map(|mark| mark.to))
            .chain([0.0])
            .collect(),
    );
    draw(bars, marks, &scale)
}

fn draw(bars: Vec<Bar>, marks: Vec<Mark>, scale: &Scale) -> Html {
    let any_breach = bars.iter().any(|bar| bar.class == "breach");
    let row = |bar: Bar| {
        let (bands, rules): (Vec<&Mark>, Vec<&Mark>) =
            marks.iter().partition(|mark| mark.from < mark.to);
        let mut shapes: Vec<Html> = bands
            .iter()
            .map(|band| {
                rect(
                    band.class,
                    [scale.at(band.from), scale.at(band.to)],
                    [0.0, 100.0],
                )
            })
            .collect();
        let at = scale.at(bar.value.unwrap_or(0.0));
        match bar.interval {
            Some((low, high)) => shapes.extend([
                line("whisker", [scale.at(low), scale.at(high)], [50.0, 50.0]),
                dot(bar.class, at, 50.0),
            ]),
            None => shapes.push(rect(bar.class, [scale.at(0.0), at], [24.0, 76.0])),
        }
        shapes.extend(
            rules
                .iter()
                .map(|rule| upright(rule.class, scale.at(rule.to))),
        );
        let sign = if bar.class == "breach" { "⚠ " } else { "" };
        (
            bar.name,
            shapes,
            format!("{sign}{}", bar.value.map_or("idle".into(), scale.show)).into(),
        )
    };
    let chart = strip_chart(scale, bars.into_iter().map(row).collect());
    let meanings = marks
        .into_iter()
        .map(|mark| (mark.class, mark.meaning))
        .chain(any_breach.then(|| ("breach", "⚠ Outside a limit".into())));
    [chart, legend(meanings.collect())].into_iter().collect()
}
