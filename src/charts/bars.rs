//! Charts with one row for each person or plan.

use yew::prelude::*;

use super::Scale;
use super::shapes::{Key, MIDDLE, WHOLE, dot, drawing, legend, line, rect, text, upright};
use crate::widgets::{element, group};

/// The top and bottom of a bar in its row.
const BAR_HEIGHT: [f64; 2] = [24.0, 76.0];
const TICK_BASELINE: f64 = 75.0;

/// One row: a name, shapes along the shared axis, and whatever stands to their right.
pub(crate) struct Strip {
    pub(crate) name: Html,
    pub(crate) shapes: Vec<Html>,
    pub(crate) after: Html,
}

pub(crate) struct Bar {
    pub(crate) name: String,
    /// `None` for someone who is idle.
    pub(crate) value: Option<f64>,
    /// Drawn as a point with whiskers, in place of a bar.
    pub(crate) interval: Option<[f64; 2]>,
    pub(crate) class: &'static str,
}

/// A line or a band across all rows.
pub(crate) struct Mark {
    class: &'static str,
    from: f64,
    to: f64,
    meaning: String,
}

impl Bar {
    /// The class of a bar that is outside a limit. It gets a sign as well as its colour.
    pub(crate) const OUTSIDE: &str = "outside";

    pub(crate) fn new(name: &str, value: Option<f64>, class: &'static str) -> Self {
        Self {
            name: name.to_owned(),
            value,
            interval: None,
            class,
        }
    }

    fn strip(self, marks: &[Mark], scale: &Scale) -> Strip {
        let mut shapes = Vec::new();
        for band in marks.iter().filter(|mark| mark.is_band()) {
            let sides = [scale.at(band.from), scale.at(band.to)];
            shapes.push(rect(band.class, sides, WHOLE));
        }
        let end = scale.at(self.value.unwrap_or(0.0));
        if let Some(interval) = self.interval {
            let ends = interval.map(|value| scale.at(value));
            shapes.push(line("whisker", ends, [MIDDLE; 2]));
            shapes.push(dot(self.class, end, MIDDLE));
        } else {
            shapes.push(rect(self.class, [scale.at(0.0), end], BAR_HEIGHT));
        }
        for rule in marks.iter().filter(|mark| !mark.is_band()) {
            shapes.push(upright(rule.class, scale.at(rule.to)));
        }
        let sign = if self.class == Self::OUTSIDE {
            "⚠ "
        } else {
            ""
        };
        let value = self.value.map_or("idle".into(), scale.show);
        Strip {
            name: self.name.into(),
            shapes,
            after: format!("{sign}{value}").into(),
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

    pub(crate) fn band(from: f64, to: f64, meaning: String) -> Self {
        Self {
            class: "band",
            from,
            to,
            meaning,
        }
    }

    fn is_band(&self) -> bool {
        self.from < self.to
    }
}

pub(crate) fn strip_chart(scale: &Scale, strips: Vec<Strip>) -> Html {
    let ticks = scale.ticks();
    let label = |&tick: &f64| text("tick", scale.at(tick), TICK_BASELINE, (scale.show)(tick));
    let mut cells = Vec::new();
    for strip in strips {
        let grid = ticks.iter().map(|&tick| upright("grid", scale.at(tick)));
        cells.push(element("span", "name", strip.name));
        cells.push(drawing("strip", grid.chain(strip.shapes).collect()));
        cells.push(element("span", "after", strip.after));
    }
    cells.push(drawing("axis", ticks.iter().map(label).collect()));
    group("strips", cells)
}

/// `make_scale` is given all the values that the axis must cover.
pub(crate) fn bar_chart(bars: Vec<Bar>, marks: Vec<Mark>, make_scale: fn(&[f64]) -> Scale) -> Html {
    let mut values = vec![0.0];
    values.extend(marks.iter().map(|mark| mark.to));
    for bar in &bars {
        values.extend(bar.value);
        values.extend(bar.interval.unwrap_or_default());
    }
    let scale = make_scale(&values);

    let key = |mark: &Mark| Key::new(mark.class, &mark.meaning);
    let mut keys: Vec<Key> = marks.iter().map(key).collect();
    if bars.iter().any(|bar| bar.class == Bar::OUTSIDE) {
        keys.push(Key::new(Bar::OUTSIDE, "⚠ Outside a limit"));
    }
    let strips = bars.into_iter().map(|bar| bar.strip(&marks, &scale));
    Html::from_iter([strip_chart(&scale, strips.collect()), legend(keys)])
}
