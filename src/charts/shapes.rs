//! What charts are drawn with. Every place is in percent of the drawing.

use yew::prelude::*;

use crate::widgets::{element, list};

/// From one side of a drawing to the other.
pub(super) const WHOLE: [f64; 2] = [0.0, 100.0];
pub(super) const MIDDLE: f64 = 50.0;

fn place(percent: f64) -> String {
    format!("{percent:.2}%")
}

pub(crate) fn rect(class: &'static str, [left, right]: [f64; 2], [top, bottom]: [f64; 2]) -> Html {
    let width = place((right - left).abs());
    let height = place((bottom - top).max(0.0));
    html! { <rect {class} x={place(left.min(right))} y={place(top)} {width} {height} /> }
}

pub(super) fn line(class: &'static str, [x1, x2]: [f64; 2], [y1, y2]: [f64; 2]) -> Html {
    html! { <line {class} x1={place(x1)} x2={place(x2)} y1={place(y1)} y2={place(y2)} /> }
}

pub(crate) fn upright(class: &'static str, x: f64) -> Html {
    line(class, [x, x], WHOLE)
}

pub(super) fn level(class: &'static str, y: f64) -> Html {
    line(class, WHOLE, [y, y])
}

pub(super) fn dot(class: &'static str, x: f64, y: f64) -> Html {
    html! { <circle {class} cx={place(x)} cy={place(y)} r="4" /> }
}

/// A line through the points, or with a fill the area inside them.
/// Its points cannot be in percent, so it gets a drawing of its own that is 100 units each way.
pub(super) fn outline(class: &'static str, points: &[[f64; 2]]) -> Html {
    let points: Vec<String> = points
        .iter()
        .map(|[x, y]| format!("{x:.2},{y:.2}"))
        .collect();
    html! {
        <svg viewBox="0 0 100 100" preserveAspectRatio="none">
            <polyline {class} points={points.join(" ")} />
        </svg>
    }
}

pub(super) fn text(class: &'static str, x: f64, y: f64, words: String) -> Html {
    html! { <text {class} x={place(x)} y={place(y)}>{words}</text> }
}

/// The words beside a drawing say what it shows, so screen readers pass it by.
pub(super) fn drawing(class: &'static str, shapes: Vec<Html>) -> Html {
    html! { <svg {class} aria-hidden="true">{Html::from_iter(shapes)}</svg> }
}

/// One entry of a legend: the class of a shape, and what it stands for.
pub(crate) struct Key {
    class: &'static str,
    meaning: String,
}

impl Key {
    pub(crate) fn new(class: &'static str, meaning: &str) -> Self {
        Self {
            class,
            meaning: meaning.to_owned(),
        }
    }

    /// The first word of its class says which shape it is.
    fn view(self) -> Html {
        let sample = match self.class.split(' ').next() {
            Some("rule") => upright(self.class, MIDDLE),
            Some("trace") => level(self.class, MIDDLE),
            Some("dot") => dot(self.class, MIDDLE, MIDDLE),
            _ => rect(self.class, WHOLE, [10.0, 90.0]),
        };
        Html::from_iter([
            drawing("key", vec![sample]),
            element("span", "", self.meaning),
        ])
    }
}

pub(crate) fn legend(keys: Vec<Key>) -> Html {
    list("legend", keys.into_iter().map(Key::view).collect())
}
