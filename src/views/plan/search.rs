//! The search's own figures, for the curious. They are behind a click, and drawn only then.

use evenhand_planner::{Comparison, Milestone, Report};
use evenhand_solver::Limit;
use evenhand_tables::{show_count, show_duration};
use yew::prelude::*;

use super::figures::{bars_by_person, caption};
use crate::app::App;
use crate::charts::{Mark, Scale, bar_chart, progress_plot};
use crate::views::pieces::wrapping_table;
use crate::widgets::{disclosure, element, group, note};
use crate::words::{exact_percent, percent, ratio, whole};

pub(super) fn view(app: &App) -> Html {
    let app = app.clone();
    let body = move || {
        let snapshot = app.state().snapshot.clone();
        let Some(report) = &snapshot.report else {
            return Html::default();
        };
        let pair = [closeness(report, &snapshot.plan.milestones), pace(report)];
        group("stack", [comparisons(report), group("pair", pair)])
    };
    element(
        "div",
        "card slim",
        disclosure("The search's own figures", false, body),
    )
}

fn part(title: &str, about: &str, body: Html) -> Html {
    group("stack part", [element("h2", "", title), note(about), body])
}

fn comparisons(report: &Report) -> Html {
    let row = |way: &Comparison| {
        let cells = [
            way.name.clone(),
            show_count(way.assigned),
            show_duration(way.overrun_seconds),
            whole(way.misses),
            percent(way.utilization),
            format!("±{}", percent(way.fairness_spread)),
            show_count(way.breaches),
        ];
        cells.map(Html::from).into()
    };
    let headers = [
        "Shared out",
        "#Tasks",
        "#Time over standard",
        "#Longer than standard",
        "#Shifts filled",
        "#Loads differ by",
        "#Limits broken",
    ];
    let title = "Other ways to share out the day";
    let about = "As forecast. Evidence shows what holds up on days that the forecast has not seen.";
    let rows = report.comparisons.iter().map(row).collect();
    part(title, about, wrapping_table(title, &headers, rows))
}

fn closeness(report: &Report, milestones: &[Milestone]) -> Html {
    let mut about = match report.above_bound {
        Some(share) => format!(
            "Its time over standard is within {} of the least that any plan could have, which is {}.",
            exact_percent(share),
            show_duration(report.bound_seconds)
        ),
        None => "No distance from the best possible plan is shown: the day has changed since the search, or too little is known of the best.".into(),
    };
    if let Some(chance) = report.risk.as_ref().and_then(|risk| risk.miss_rate_chance) {
        let chance = percent(chance);
        about =
            format!("{about} The chance of keeping the limit on tasks over standard is {chance}.");
    }
    let bound = report.above_bound.map(|_| report.bound_seconds);
    let has_progress = milestones.len() > 1 && !report.out_of_date;
    let chart = has_progress.then(|| progress_plot(milestones, bound));
    part(
        "How close the plan is to the best",
        &about,
        chart.unwrap_or_default(),
    )
}

fn pace(report: &Report) -> Html {
    let bars = bars_by_person(report, &[Limit::MaxProductivity], |person| {
        person.productivity
    });
    let mut marks = vec![Mark::rule("rule", 1.0, "Standard pace".into())];
    if let Some(most) = report.limits.max_productivity {
        marks.push(Mark::rule(
            "rule limit",
            most,
            format!("At most {}", ratio(most)),
        ));
    }
    let chart = bar_chart(bars, marks, |values| Scale::over(values, ratio));
    let about =
        "Standard hours in each hour of expected work: a planning estimate, not an appraisal.";
    part("Planned pace", &caption(about, report), chart)
}
