//! The real allocation beside four other ways to give out the same days.

use evenhand_forecast::{Figures, Strategy};
use evenhand_planner::{count_of, show_change};
use yew::prelude::*;

use super::measures::MEASURES;
use crate::charts::{Bar, Mark, Scale, bar_chart};
use crate::views::pieces::wrapping_table;
use crate::widgets::card;

const TITLE: &str = "Five ways to allocate";
const ABOUT: &str = "Change in overrun, with 95% intervals. A way marked ⚠ took someone outside a limit on some days.";

pub(super) fn view(all: &[Figures]) -> Html {
    let others = all.iter().filter(|way| way.strategy != Strategy::Real);
    let real = Mark::rule("rule", 0.0, "The real allocation's overrun".into());
    let chart = bar_chart(others.map(bar).collect(), vec![real], |values| {
        Scale::over(values, show_change)
    });

    let mut headers = vec!["Allocation"];
    headers.extend(MEASURES.map(|measure| measure.header));
    headers.push("#Outside a limit");
    let table = wrapping_table(TITLE, &headers, all.iter().map(row).collect());
    card(TITLE, ABOUT, Vec::new(), Html::from_iter([chart, table]))
}

fn bar(way: &Figures) -> Bar {
    let change = way.overrun_change;
    let sign = if way.breaches > 0 { " ⚠" } else { "" };
    let is_ours = way.strategy == Strategy::Evenhand;
    Bar {
        name: format!("{}{sign}", way.strategy.label()),
        value: Some(change.estimate),
        interval: Some([change.low, change.high]),
        class: if is_ours { "dot" } else { "dot hollow" },
    }
}

fn row(way: &Figures) -> Vec<Html> {
    let outside = match way.breaches {
        0 => "never".into(),
        count => format!("⚠ {}", count_of(count, "person-day", "person-days")),
    };
    let mut cells = vec![way.strategy.label().into()];
    cells.extend(MEASURES.iter().map(|measure| measure.cell(way)));
    cells.push(outside.into());
    cells
}
