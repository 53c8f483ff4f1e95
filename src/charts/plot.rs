//! The frame of a chart with two axes.

use yew::prelude::*;

use super::Scale;
use super::shapes::{Key, drawing, legend, level, text};

/// Where the axes' labels stand, just outside the drawing.
const LEFT_OF_AXIS: f64 = -2.0;
const BELOW_AXIS: f64 = 110.0;

/// A label on the level axis, and how far along it stands.
pub(super) type Label = (f64, String);

pub(super) struct Plot {
    /// What it shows, for those who cannot see it.
    pub(super) description: String,
    pub(super) up: Scale,
    pub(super) across: Vec<Label>,
    pub(super) shapes: Vec<Html>,
    pub(super) keys: Vec<Key>,
}

impl Plot {
    pub(super) fn view(self) -> Html {
        let mut shapes = Vec::new();
        for tick in self.up.ticks() {
            let y = self.up.down_to(tick);
            shapes.push(level("grid", y));
            shapes.push(text("tick left", LEFT_OF_AXIS, y, (self.up.show)(tick)));
        }
        for (x, label) in self.across {
            shapes.push(text("tick below", x, BELOW_AXIS, label));
        }
        shapes.extend(self.shapes);
        html! {
            <>
                <div class="plot" role="img" aria-label={self.description}>{drawing("", shapes)}</div>
                {legend(self.keys)}
            </>
        }
    }
}

/// The middle of one of `count` equal columns.
pub(super) fn column_middle(index: usize, count: usize) -> f64 {
    100.0 * (index as f64 + 0.5) / count as f64
}

/// Labels for equal columns, thinned out to at most `most`.
pub(super) fn column_labels(labels: &[String], most: usize) -> Vec<Label> {
    let every = labels.len().div_ceil(most).max(1);
    (0..labels.len())
        .step_by(every)
        .map(|index| (column_middle(index, labels.len()), labels[index].clone()))
        .collect()
}
