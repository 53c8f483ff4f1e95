//! Estimates with their ranges, one after another in time.

use yew::prelude::*;

use super::Scale;
use super::plot::{Plot, column_labels, column_middle};
use super::shapes::{Key, dot, line};

const MOST_LABELS: usize = 5;
/// Whiskers of one label stand at most this far apart, in percent.
const MOST_APART: f64 = 3.5;

/// A figure, and the range that it may lie in.
#[derive(Clone, Copy)]
pub(crate) struct Estimate {
    pub(crate) value: f64,
    pub(crate) low: f64,
    pub(crate) high: f64,
}

impl Estimate {
    pub(crate) fn exact(value: f64) -> Self {
        Self {
            value,
            low: value,
            high: value,
        }
    }
}

/// One estimate for each label.
pub(crate) struct Series {
    pub(crate) name: String,
    pub(crate) points: Vec<Estimate>,
}

impl Series {
    /// What an axis must cover to show all of them.
    pub(crate) fn extent(all: &[Self]) -> Vec<f64> {
        let points = all.iter().flat_map(|series| &series.points);
        points
            .flat_map(|point| [point.low, point.value, point.high])
            .collect()
    }
}

/// Two series as points with whiskers, side by side at each label.
pub(crate) fn interval_plot(
    description: String,
    labels: &[String],
    all: &[Series],
    up: Scale,
) -> Html {
    let apart = (25.0 / labels.len() as f64).min(MOST_APART);
    let mut shapes = Vec::new();
    let mut keys = Vec::new();
    for (series, (side, class)) in all.iter().zip([(-0.5, "dot hollow"), (0.5, "dot")]) {
        keys.push(Key::new(class, &series.name));
        for (index, point) in series.points.iter().enumerate() {
            let x = column_middle(index, labels.len()) + side * apart;
            let ends = [up.down_to(point.low), up.down_to(point.high)];
            shapes.push(line("whisker", [x, x], ends));
            shapes.push(dot(class, x, up.down_to(point.value)));
        }
    }
    Plot {
        description,
        up,
        across: column_labels(labels, MOST_LABELS),
        shapes,
        keys,
    }
    .view()
}
