//! How the search's best plan improved.

use evenhand_planner::Milestone;
use evenhand_tables::show_duration;
use yew::prelude::*;

use super::Scale;
use super::plot::Plot;
use super::shapes::{Key, level, line};

/// `bound` is in seconds of overrun.
pub(crate) fn progress_plot(milestones: &[Milestone], bound: Option<f64>) -> Html {
    let mut overruns = Vec::from_iter(bound);
    let mut times = vec![0.0];
    for milestone in milestones {
        overruns.push(milestone.overrun_seconds);
        times.push(milestone.after_seconds);
    }
    let up = Scale::over_seconds(&overruns, show_duration);
    let across = Scale::over(&times, |seconds| {
        format!("{} s", (seconds * 1e3).round() / 1e3)
    });

    let mut shapes = Vec::new();
    for [from, to] in milestones.array_windows() {
        let [left, right] = [from, to].map(|milestone| across.at(milestone.after_seconds));
        let [before, after] = [from, to].map(|milestone| up.down_to(milestone.overrun_seconds));
        shapes.push(line("trace", [left, right], [before, before]));
        shapes.push(line("trace", [right, right], [before, after]));
    }
    let mut keys = vec![Key::new(
        "trace",
        "Time over standard in the best plan so far",
    )];
    if let Some(bound) = bound {
        shapes.push(level("trace limit", up.down_to(bound)));
        keys.push(Key::new(
            "trace limit",
            "The least that any plan could have",
        ));
    }
    let label = |tick| (across.at(tick), (across.show)(tick));
    Plot {
        description: "The best plan's time over standard, over the time searched".into(),
        up,
        across: across.ticks().into_iter().map(label).collect(),
        shapes,
        keys,
    }
    .view()
}
