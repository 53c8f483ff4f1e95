//! The real allocation beside Evenhand's, by team and month.

use evenhand_forecast::{Figures, Month, Strategy};
use evenhand_tables::show_count;
use yew::prelude::*;

use super::measures::{MEASURES, Measure};
use crate::app::App;
use crate::charts::{Estimate, Series, interval_plot};
use crate::engine::Export;
use crate::state::State;
use crate::views::pieces::wrapping_table;
use crate::widgets::{button, card, element, group, select};

const COMPARED: [Strategy; 2] = [Strategy::Real, Strategy::Evenhand];
const ABOUT: &str = "With 95% intervals. Shifts are taken as 8 hours for each day worked.";

pub(super) fn view(app: &App, state: &State, all: &[Month]) -> Html {
    let teams: Vec<&[Month]> = all.chunk_by(|one, next| one.team == next.team).collect();
    let Some(&months) = teams.get(state.studies.team) else {
        return Html::default();
    };
    let mut tools = Vec::new();
    if teams.len() > 1 {
        let names = teams.iter().map(|months| months[0].team.clone());
        let choose = app.on(|app, team| app.study(|studies| studies.team = team));
        tools.push(select(
            "Team",
            names.enumerate().collect(),
            &state.studies.team,
            choose,
        ));
    }
    let download = app.on(|app, _| app.download(Export::Evidence));
    tools.push(button("", "Download table", download));

    let charts = MEASURES.iter().map(|measure| chart(measure, months));
    let body = [group("pair", charts), table(months)];
    card("By team and month", ABOUT, tools, Html::from_iter(body))
}

fn figures_of(month: &Month, strategy: Strategy) -> Option<&Figures> {
    month.strategies.iter().find(|way| way.strategy == strategy)
}

fn chart(measure: &Measure, months: &[Month]) -> Html {
    let point = |figures| {
        let interval = (measure.of)(figures);
        Estimate {
            value: interval.estimate,
            low: interval.low,
            high: interval.high,
        }
    };
    let series = COMPARED.map(|strategy| {
        let figures = months
            .iter()
            .filter_map(|month| figures_of(month, strategy));
        Series {
            name: strategy.label().to_owned(),
            points: figures.map(point).collect(),
        }
    });
    let labels: Vec<String> = months.iter().map(|month| month.month.clone()).collect();
    let name = measure.name();
    let description =
        format!("{name} by month, with 95% intervals. The table below has the figures.");
    let scale = (measure.scale)(&Series::extent(&series), measure.show);
    group(
        "",
        [
            element("h3", "", name),
            interval_plot(description, &labels, &series, scale),
        ],
    )
}

fn table(months: &[Month]) -> Html {
    let mut rows = Vec::new();
    for month in months {
        for way in COMPARED
            .iter()
            .filter_map(|&strategy| figures_of(month, strategy))
        {
            let mut cells: Vec<Html> = vec![
                month.month.as_str().into(),
                way.strategy.label().into(),
                show_count(month.people).into(),
                show_count(month.tasks).into(),
            ];
            cells.extend(MEASURES.iter().map(|measure| measure.cell(way)));
            rows.push(cells);
        }
    }
    let mut headers = vec!["Month", "Allocation", "#People", "#Tasks"];
    headers.extend(MEASURES.map(|measure| measure.header));
    wrapping_table("By month", &headers, rows)
}
