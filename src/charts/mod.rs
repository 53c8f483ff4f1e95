//! SVG charts. Places are in percent, so that a chart fits any width while its text keeps its size.

mod bars;
mod histogram;
mod intervals;
mod lines;
mod plot;
mod progress;
mod scale;
mod shapes;

pub(crate) use bars::{Bar, Mark, Strip, bar_chart, strip_chart};
pub(crate) use histogram::histogram;
pub(crate) use intervals::{Estimate, Series, interval_plot};
pub(crate) use lines::line_plot;
pub(crate) use progress::progress_plot;
pub(crate) use scale::Scale;
pub(crate) use shapes::{Key, legend, rect, upright};
