//! What a limit costs: a curve over its values, on which choosing a point sets it.

use evenhand_planner::{Advice, DayFigures, LimitPrice};
use yew::prelude::*;

use super::answers::{FIGURES, figures};
use super::{Trying, describe};
use crate::charts::{Estimate, Scale, Series, line_plot};
use crate::views::pieces::wrapping_table;
use crate::widgets::{element, folded, group, note};
use crate::words::{exact_percent, rough_duration};

pub(in crate::views) const FAIRNESS: &str = "The price of fairness";
pub(in crate::views) const VARIETY: &str = "The price of variety";

pub(super) fn fairness(trying: &Trying, advice: &Advice) -> Html {
    let axis = "How far a load may be from the team's";
    curve(trying, advice, &advice.fairness, "fairness", axis)
}

pub(super) fn variety(trying: &Trying, advice: &Advice) -> Html {
    let axis = "The most of a shift that one type may fill";
    curve(trying, advice, &advice.variety, "most of one type", axis)
}

fn setting(price: &LimitPrice) -> String {
    price.value.map_or("off".into(), exact_percent)
}

/// `limit` is its name under Limits, and `axis` says what its values mean.
fn curve(trying: &Trying, advice: &Advice, prices: &[LimitPrice], limit: &str, axis: &str) -> Html {
    if prices.is_empty() {
        return Html::default();
    }
    let in_time: fn(&[f64]) -> Scale = |values| Scale::over_seconds(values, rough_duration);
    let mut layers = vec![plot(
        "Time over standard",
        prices,
        |day| day.overrun_seconds,
        in_time,
    )];
    layers.push(plot(
        "Late tasks",
        prices,
        |day| day.late as f64,
        Scale::over_counts,
    ));
    let point = |price: &LimitPrice| {
        let value = setting(price);
        let figures = describe(&price.after);
        if price.is_current {
            return element("span", "current", format!("{value} now"));
        }
        let name = format!("Set {limit} to {value}: {figures}");
        trying.button(
            "",
            &value,
            name,
            format!("{limit} {value}"),
            price.changes(),
        )
    };
    layers.push(group("points-to-choose", prices.iter().map(point)));

    let row = |price: &LimitPrice| {
        let now = if price.is_current { " (now)" } else { "" };
        let mut cells = vec![format!("{}{now}", setting(price)).into()];
        cells.extend(figures(&price.after, &advice.today));
        cells
    };
    let headers = [&["Limit"][..], &FIGURES].concat();
    let table = wrapping_table(axis, &headers, prices.iter().map(row).collect());
    Html::from_iter([
        group("curve", layers),
        note(&format!("{axis}. Choose a point to set it.")),
        folded("The figures", false, table),
    ])
}

fn plot(
    title: &str,
    prices: &[LimitPrice],
    figure: fn(&DayFigures) -> f64,
    scale: fn(&[f64]) -> Scale,
) -> Html {
    let point = |price: &LimitPrice| Estimate::exact(figure(&price.after));
    let series = [Series {
        name: String::new(),
        points: prices.iter().map(point).collect(),
    }];
    let mut values = Series::extent(&series);
    values.push(0.0);
    let description = format!("{title} under each value of the limit. The figures are below.");
    let plot = line_plot(description, &[], &series, scale(&values));
    Html::from_iter([element("h3", "", title), plot])
}
