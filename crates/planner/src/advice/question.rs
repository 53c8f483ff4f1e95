//! What each of a manager's questions is given, and what it must do.

use super::demand::Demand;
use super::noise::Noise;
use super::what_if::Planned;
use super::{Advice, DayFigures};
use crate::{Change, Desk};

/// The day as it is, which every changed day is set against.
pub(super) struct Today {
    /// With the plan that `figures` are of.
    pub(super) desk: Desk,
    pub(super) figures: DayFigures,
    pub(super) noise: Noise,
    pub(super) demand: Demand,
}

/// A question that is answered by planning changed days, one after another.
pub(super) trait Question: Send {
    /// The changes to plan next, or `None` once it has its answer.
    fn next_changes(&mut self, today: &Today) -> Option<Vec<Change>>;

    /// Takes the plan for the last changes.
    fn record(&mut self, today: &Today, planned: &Planned);

    /// About how many more plans it needs.
    fn plans_left(&self) -> usize;

    /// Writes down what it has found.
    fn answer(&self, today: &Today, advice: &mut Advice);
}
