//! SVG charts. Places are in percent, so that a chart fits any width while its text keeps its size.

mod bars;
mod plots;

pub(crate) use bars::{Bar, Mark, bar_chart, strip_chart};
pub(crate) use plots::{Series, histogram, interval_plot, step_plot};
use yew::prelude::*;

use crate::widgets::{element, list};

/// An axis with round ends.
#[derive(Clone, Copy)]
pub(crate) struct Scale {
    low: f64,
    high: f64,
    step: f64,
    pub(crate) show: fn(f64) -> String,
}

impl Scale {
    /// Covers the values in about four steps.
    pub(crate) fn over(values: impl IntoIterator<Item = f64>, show: fn(f64) -> String) -> Self {
        Self::stepping(values, show, &[1.0, 2.0, 2.5, 5.0, 10.0], true)
    }

    /// The same in steps that suit seconds.
    pub(crate) fn over_time(
        values: impl IntoIterator<Item = f64>,
        show: fn(f64) -> String,
    ) -> Self {
        let values: Vec<f64> = values.into_iter().collect();
        let (low, high) = ends(values.iter().copied());
        if high - low > 8.0 * 3600.0 {
            let hours = Self::stepping(
                [low / 3600.0, high / 3600.0],
                show,
                &[1.0, 2.0, 3.0, 5.0, 10.0],
                true,
            );
            return Self {
                low: hours.low * 3600.0,
                high: hours.high * 3600.0,
                step: hours.step * 3600.0,
                show,
            };
        }
        Self::stepping(
            values,
            show,
            &[
                1.0, 5.0, 15.0, 30.0, 60.0, 120.0, 300.0, 600.0, 900.0, 1800.0, 3600.0, 7200.0,
            ],
            false,
        )
    }

    /// Times of day, from one whole hour to another.
    pub(crate) fn over_hours(values: impl IntoIterator<Item = f64>) -> Self {
        let (low, high) = ends(values);
        let (low, hours) = (
            (low / 3600.0).floor(),
            ((high / 3600.0).ceil() - (low / 3600.0).floor()).max(1.0),
        );
        let step = (hours / 6.0).ceil();
        Self {
            low: low * 3600.0,
            high: (low + (hours / step).ceil() * step) * 3600.0,
            step: step * 3600.0,
            show: evenhand_tables::show_clock,
        }
    }

    fn stepping(
        values: impl IntoIterator<Item = f64>,
        show: fn(f64) -> String,
        steps: &[f64],
        in_any_decade: bool,
    ) -> Self {
        let (low, high) = ends(values);
        let least = (high - low).max(1e-2) / 4.0;
        let decade = if in_any_decade {
            10f64.powf(least.log10().floor())
        } else {
            1.0
        };
        let step = steps
            .iter()
            .map(|step| step * decade)
            .find(|&step| step >= least * 0.999)
            .unwrap_or(least);
        let low = (low / step + 1e-9).floor() * step;
        Self {
            low,
            high: ((high / step - 1e-9).ceil() * step).max(low + step),
            step,
            show,
        }
    }

    /// From 0 to 100.
    pub(crate) fn at(&self, value: f64) -> f64 {
        (100.0 * (value - self.low) / (self.high - self.low)).clamp(0.0, 100.0)
    }

    fn ticks(&self) -> impl Iterator<Item = f64> {
        (0..=((self.high - self.low) / self.step).round() as u32)
            .map(|index| self.low + f64::from(index) * self.step + 0.0)
    }
}

fn ends(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    values
        .into_iter()
        .filter(|value| value.is_finite())
        .map(|value| (value, value))
        .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
        .unwrap_or((0.0, 1.0))
}

fn place(percent: f64) -> String {
    format!("{percent:.2}%")
}

pub(crate) fn rect(class: &'static str, [left, right]: [f64; 2], [top, bottom]: [f64; 2]) -> Html {
    html! { <rect {class} x={place(left.min(right))} width={place((right - left).abs())} y={place(top)} height={place((bottom - top).max(0.0))} /> }
}

fn line(class: &'static str, [x1, x2]: [f64; 2], [y1, y2]: [f64; 2]) -> Html {
    html! { <line {class} x1={place(x1)} x2={place(x2)} y1={place(y1)} y2={place(y2)} /> }
}

pub(crate) fn upright(class: &'static str, x: f64) -> Html {
    line(class, [x, x], [0.0, 100.0])
}

fn dot(class: &'static str, x: f64, y: f64) -> Html {
    html! { <circle {class} cx={place(x)} cy={place(y)} r="4" /> }
}

fn text(class: &'static str, x: f64, y: f64, words: String) -> Html {
    html! { <text {class} x={place(x)} y={place(y)}>{words}</text> }
}

/// The words beside a drawing say what it shows, so screen readers pass it by.
fn drawing(class: &'static str, shapes: Vec<Html>) -> Html {
    html! { <svg {class} aria-hidden="true">{shapes.into_iter().collect::<Html>()}</svg> }
}

/// Each entry is the class of a line or an area, and what it stands for.
pub(crate) fn legend(entries: Vec<(&'static str, String)>) -> Html {
    let entry = |(class, meaning): (&'static str, String)| {
        let sample = match class.split(' ').next() {
            Some("rule") => upright(class, 50.0),
            Some("dot") => dot(class, 50.0, 50.0),
            _ => rect(class, [0.0, 100.0], [10.0, 90.0]),
        };
        [drawing("key", vec![sample]), element("span", "", meaning)]
            .into_iter()
            .collect()
    };
    list("legend", entries.into_iter().map(entry).collect())
}
