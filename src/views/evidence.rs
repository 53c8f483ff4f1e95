//! The backtest: what planning would have gained on the lead's own history.

use evenhand_forecast::{Evidence, Figures, Interval, Month, Protocol, Strategy};
use evenhand_planner::{count_of, verdict};
use evenhand_tables::show_count;
use yew::prelude::*;

use super::frame;
use crate::app::App;
use crate::charts::{Bar, Mark, Scale, Series, bar_chart, interval_plot};
use crate::engine::Export;
use crate::state::State;
use crate::widgets::{
    banner, button, card, element, group, named_button, note, select, table, tiles,
};
use crate::words::{change, exact_percent, percent, ratio, rough_duration};

const METHOD: &str = "Each day of your history is planned again from earlier days alone, among the people who worked it, with nobody \
    above 115% of the work that they really did. That plan and the real allocation are then scored alike, on later records.";
const FLATTERS: &str = "The paper's protocol flatters: each plan picks the luckiest of its random draws and is then scored on them, \
    so even pure noise shows a large gain. It is here for comparison only.";

type Measure = (&'static str, fn(&Figures) -> Interval, fn(f64) -> String);
const MEASURES: [Measure; 4] = [
    ("Share of misses", |own| own.miss_share, exact_percent),
    ("Total overrun", |own| own.overrun_seconds, rough_duration),
    ("Utilization", |own| own.utilization, exact_percent),
    ("Productivity", |own| own.productivity, ratio),
];

pub(super) fn view(app: &App, state: &State) -> Html {
    let (protocol, has_history) = (state.studies.protocol, state.snapshot.roster.has_history);
    let protocols = vec![
        (Protocol::UnseenDays, "Scored on unseen days".into()),
        (Protocol::Paper, "The paper's protocol (flatters)".into()),
        (
            Protocol::PaperRecent,
            "The paper's, weighted to recent days".into(),
        ),
    ];
    let tools = vec![
        select(
            "Protocol",
            protocols,
            &protocol,
            app.on(|app, protocol| app.study(|studies| studies.protocol = protocol)),
        ),
        named_button(
            "primary",
            "Run the backtest",
            None,
            has_history && state.busy.is_none(),
            app.on(move |app, _| app.backtest(protocol)),
        ),
    ];
    let current = state.studies.evidence.as_ref();
    let body = match current.filter(|evidence| evidence.is_current(state)) {
        Some(evidence) => results(app, state, &evidence.value),
        None if has_history => card(
            "How it is tested",
            "",
            Vec::new(),
            element("p", "prose", METHOD),
        ),
        None => banner(
            "info",
            "Drop a history with dates to see what Evenhand would have gained on it.",
            Vec::new(),
        ),
    };
    let warning = if protocol == Protocol::UnseenDays {
        Html::default()
    } else {
        banner("warning", FLATTERS, Vec::new())
    };
    [
        frame::title("Evidence", "How much would you really have gained?", tools),
        warning,
        body,
    ]
    .into_iter()
    .collect()
}

fn range(interval: Interval, show: fn(f64) -> String) -> String {
    format!("{} to {}", show(interval.low), show(interval.high))
}

fn with_range(interval: Interval, show: fn(f64) -> String) -> Html {
    [
        show(interval.estimate).into(),
        element("small", "", range(interval, show)),
    ]
    .into_iter()
    .collect()
}

fn results(app: &App, state: &State, evidence: &Evidence) -> Html {
    let stopped = if evidence.days < evidence.days_in_all {
        format!("of {}; stopped early", evidence.days_in_all)
    } else {
        "each from earlier days alone".into()
    };
    let figures = tiles(vec![
        (
            "Change in overrun",
            change(evidence.overrun_change.estimate),
            format!("95% interval {}", range(evidence.overrun_change, change)),
        ),
        ("Days planned", show_count(evidence.days), stopped),
        (
            "Tasks scored",
            show_count(evidence.scored_tasks),
            format!("{} could not be", show_count(evidence.unscored_tasks)),
        ),
        (
            "The 90% range held",
            percent(evidence.coverage.overrun),
            format!(
                "of days for overrun, {} for misses",
                percent(evidence.coverage.misses)
            ),
        ),
    ]);
    let method = if evidence.protocol == Protocol::UnseenDays {
        note(METHOD)
    } else {
        Html::default()
    };
    [
        element("p", "headline", verdict(evidence)),
        figures,
        strategies(&evidence.strategies),
        months(app, state, evidence),
        method,
    ]
    .into_iter()
    .collect()
}

fn strategies(all: &[Figures]) -> Html {
    let bar = |own: &Figures| {
        let Interval {
            estimate,
            low,
            high,
            ..
        } = own.overrun_change;
        let name = format!(
            "{}{}",
            own.strategy.label(),
            if own.breaches > 0 { " ⚠" } else { "" }
        );
        Bar {
            name,
            value: Some(estimate),
            interval: Some((low, high)),
            class: if own.strategy == Strategy::Evenhand {
                "dot"
            } else {
                "dot hollow"
            },
        }
    };
    let chart = bar_chart(
        all[1..].iter().map(bar).collect(),
        vec![Mark::rule(
            "rule",
            0.0,
            "The real allocation's overrun".into(),
        )],
        |values| Scale::over(values, change),
    );
    let row = |own: &Figures| {
        let breaches = if own.breaches > 0 {
            format!("⚠ {}", count_of(own.breaches, "person-day", "person-days"))
        } else {
            "none".into()
        };
        [own.strategy.label().into()]
            .into_iter()
            .chain(MEASURES.map(|(_, of, show)| with_range(of(own), show)))
            .chain([breaches.into()])
            .collect()
    };
    let headers = [
        "Allocation",
        "#Share of misses",
        "#Total overrun",
        "#Utilization",
        "#Productivity",
        "#Over capacity",
    ];
    let about = "Change in overrun, with 95% intervals. A way marked ⚠ gives people more than they could do, so its figure could not be reached.";
    card(
        "Five ways to allocate",
        about,
        Vec::new(),
        [
            chart,
            table(
                "Five ways to allocate",
                &headers,
                all.iter().map(row).collect(),
            ),
        ]
        .into_iter()
        .collect(),
    )
}

fn months(app: &App, state: &State, evidence: &Evidence) -> Html {
    let teams: Vec<&[Month]> = evidence.months.chunk_by(|a, b| a.team == b.team).collect();
    let Some(&months) = teams.get(state.studies.team) else {
        return Html::default();
    };
    let compared = [(Strategy::Real, "dot hollow"), (Strategy::Evenhand, "dot")];
    let of = |month: &Month, strategy| {
        month
            .strategies
            .iter()
            .find(|own| own.strategy == strategy)
            .cloned()
    };
    let labels: Vec<&str> = months.iter().map(|month| month.month.as_str()).collect();
    let chart = |(index, (name, measure, show)): (usize, Measure)| {
        let points = |strategy| {
            months
                .iter()
                .filter_map(|month| of(month, strategy))
                .map(|own| measure(&own))
                .map(|at| [at.low, at.estimate, at.high])
                .collect()
        };
        let series = compared.map(|(strategy, class)| Series {
            name: strategy.label(),
            class,
            points: points(strategy),
        });
        let values = series
            .iter()
            .flat_map(|own| own.points.iter().flatten().copied());
        let scale = if index == 1 {
            Scale::over_time(values.chain([0.0]), show)
        } else {
            Scale::over(values, show)
        };
        group(
            "",
            [
                element("h3", "", name),
                interval_plot(name, &labels, &series, &scale),
            ],
        )
    };
    let mut rows = Vec::new();
    for (month, own) in months.iter().flat_map(|month| {
        compared
            .iter()
            .filter_map(move |&(strategy, _)| Some((month, of(month, strategy)?)))
    }) {
        let names = [
            month.month.clone(),
            own.strategy.label().into(),
            show_count(month.people),
            show_count(month.tasks),
        ];
        rows.push(
            names
                .map(Html::from)
                .into_iter()
                .chain(MEASURES.map(|(_, of, show)| with_range(of(&own), show)))
                .collect(),
        );
    }
    let headers = [
        "Month",
        "Allocation",
        "#People",
        "#Tasks",
        "#Share of misses",
        "#Total overrun",
        "#Utilization",
        "#Productivity",
    ];
    let names = teams
        .iter()
        .map(|months| months[0].team.clone())
        .enumerate()
        .collect();
    let team = (teams.len() > 1).then(|| {
        select(
            "Team",
            names,
            &state.studies.team,
            app.on(|app, team| app.study(|studies| studies.team = team)),
        )
    });
    let tools = team
        .into_iter()
        .chain([button(
            "",
            "Download table",
            app.on(|app, _| app.download(Export::Evidence)),
        )])
        .collect();
    let body = [
        group("pair", MEASURES.into_iter().enumerate().map(chart)),
        table("By month", &headers, rows),
    ];
    card(
        "By team and month",
        "With 95% intervals. Utilization is of an 8-hour shift for each day worked.",
        tools,
        body.into_iter().collect(),
    )
}
