//! Figures joined by a line, with their ranges as a band around it.

use yew::prelude::*;

use super::plot::{Plot, column_labels, column_middle};
use super::shapes::{Key, dot, outline};
use super::{Estimate, Scale, Series};

const MOST_LABELS: usize = 5;
/// More points than this would run into each other.
const MOST_DOTS: usize = 31;

/// The first series is a solid line, and the second a dashed one with hollow points.
pub(crate) fn line_plot(description: String, labels: &[String], all: &[Series], up: Scale) -> Html {
    let looks = [
        ["spread", "trace", "dot"],
        ["spread second", "trace second", "dot hollow"],
    ];
    let mut shapes = Vec::new();
    let mut keys = Vec::new();
    for (series, [band, trace, point]) in all.iter().zip(looks) {
        let places = |height: fn(&Estimate) -> f64| -> Vec<[f64; 2]> {
            let count = series.points.len();
            let place = |(index, point)| [column_middle(index, count), up.down_to(height(point))];
            series.points.iter().enumerate().map(place).collect()
        };
        let mut around = places(|point| point.high);
        around.extend(places(|point| point.low).into_iter().rev());
        let middle = places(|point| point.value);
        shapes.push(outline(band, &around));
        shapes.push(outline(trace, &middle));
        if middle.len() <= MOST_DOTS {
            shapes.extend(middle.iter().map(|&[x, y]| dot(point, x, y)));
        }
        if !series.name.is_empty() {
            keys.push(Key::new(trace, &series.name));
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
