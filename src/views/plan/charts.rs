//! The plan's charts.

use evenhand_planner::{Comparison, Milestone, PersonFigures, Report};
use evenhand_solver::Limit;
use evenhand_tables::{show_count, show_duration};
use yew::prelude::*;

use crate::charts::{Bar, Mark, Scale, bar_chart, step_plot};
use crate::widgets::{card, element, list, note, table};
use crate::words::{exact_percent, percent, ratio, whole};

/// A larger team shows only this many at each end.
const EXTREMES: usize = 15;

fn by_person(
    report: &Report,
    limits: &[Limit],
    of: fn(&PersonFigures) -> Option<f64>,
) -> (Vec<Bar>, &'static str) {
    let mut people: Vec<&PersonFigures> = report.people.iter().collect();
    let is_large = people.len() > 2 * EXTREMES + 10;
    if is_large {
        people.sort_by_cached_key(|person| (of(person).unwrap_or(0.0) * -1e9) as i64);
        people.drain(EXTREMES..people.len() - EXTREMES);
    }
    let in_breach = |name: &String| {
        report
            .breaches
            .iter()
            .any(|breach| limits.contains(&breach.limit) && breach.person.as_ref() == Some(name))
    };
    let bar = |person: &PersonFigures| {
        Bar::new(
            &person.person,
            of(person),
            if in_breach(&person.person) {
                "breach"
            } else {
                "bar"
            },
        )
    };
    (
        people.into_iter().map(bar).collect(),
        if is_large {
            " Only the highest and the lowest are shown."
        } else {
            ""
        },
    )
}

pub(super) fn utilization(report: &Report) -> Html {
    let (bars, remark) = by_person(
        report,
        &[
            Limit::MaxUtilization,
            Limit::MinUtilization,
            Limit::Fairness,
        ],
        |person| Some(person.utilization),
    );
    let (limits, team) = (&report.limits, report.utilization);
    let band = limits
        .fairness
        .map(|band| (((1.0 - band) * team).max(0.0), (1.0 + band) * team));
    let marks = [
        band.map(|(from, to)| Mark {
            class: "band",
            from,
            to,
            meaning: format!("Fair: {} to {}", percent(from), percent(to)),
        }),
        Some(Mark::rule("rule", team, format!("Team {}", percent(team)))),
        limits
            .min_utilization
            .map(|least| Mark::rule("rule limit", least, format!("Min {}", exact_percent(least)))),
        limits
            .max_utilization
            .map(|most| Mark::rule("rule limit", most, format!("Max {}", exact_percent(most)))),
    ];
    let chart = bar_chart(bars, marks.into_iter().flatten().collect(), |values| {
        Scale::over(values, percent)
    });
    card(
        "Utilization",
        &format!("Expected work as a share of each shift.{remark}"),
        Vec::new(),
        chart,
    )
}

pub(super) fn productivity(report: &Report) -> Html {
    let (bars, remark) = by_person(report, &[Limit::MaxProductivity], |person| {
        person.productivity
    });
    let most = report
        .limits
        .max_productivity
        .map(|most| Mark::rule("rule limit", most, format!("Max {}", ratio(most))));
    let chart = bar_chart(
        bars,
        [Mark::rule("rule", 1.0, "At baseline pace".into())]
            .into_iter()
            .chain(most)
            .collect(),
        |values| Scale::over(values, ratio),
    );
    card(
        "Productivity",
        &format!("Baselines over expected work: a planning estimate, not an appraisal.{remark}"),
        Vec::new(),
        chart,
    )
}

pub(super) fn comparison(report: &Report) -> Html {
    let bars = |of: fn(&Comparison) -> f64| {
        report
            .comparisons
            .iter()
            .enumerate()
            .map(|(index, own)| {
                Bar::new(
                    &own.name,
                    Some(of(own)),
                    if index == 0 { "bar" } else { "other" },
                )
            })
            .collect()
    };
    let row = |own: &Comparison| {
        [
            own.name.clone(),
            show_count(own.assigned),
            percent(own.utilization),
            format!("±{}", percent(own.fairness_spread)),
            show_count(own.breaches),
        ]
        .map(Html::from)
        .into()
    };
    let body = [
        element("h3", "", "Expected overrun"),
        bar_chart(bars(|own| own.overrun_seconds), Vec::new(), |values| {
            Scale::over_time(values, show_duration)
        }),
        element("h3", "", "Expected misses"),
        bar_chart(bars(|own| own.misses), Vec::new(), |values| {
            Scale::over(values.into_iter().chain([4.0]), whole)
        }),
        table(
            "Comparison",
            &[
                "Allocation",
                "#Tasks",
                "#Utilization",
                "#Spread",
                "#Breaches",
            ],
            report.comparisons.iter().map(row).collect(),
        ),
    ];
    card(
        "Against other ways",
        "As forecast. Evidence shows what holds up on days that the forecast has not seen.",
        Vec::new(),
        body.into_iter().collect(),
    )
}

/// Today's risk, and how close the search came to its bound.
pub(super) fn outlook(report: &Report, milestones: &[Milestone]) -> Html {
    let risk = report.risk.as_ref().map_or_else(
        || note("These times are given as certain, so there is no range to simulate. A history would give one."),
        |risk| {
            let mut lines = vec![format!(
                "Nine days in ten, this plan has {} to {} misses, and {} to {} of overrun.",
                whole(risk.misses.low),
                whole(risk.misses.high),
                show_duration(risk.overrun_seconds.low),
                show_duration(risk.overrun_seconds.high)
            )];
            lines.extend(
                risk.miss_rate_chance
                    .map(|chance| format!("The chance of keeping the miss-rate limit is {}.", percent(chance))),
            );
            let at_risk = risk.past_shift_chances.iter().filter(|&&chance| chance >= 0.1).count();
            lines.push(match at_risk {
                0 => "Nobody has as much as a 10% chance of running past their shift.".into(),
                count => format!(
                    "{} a chance of 10% or more of running past their shift.",
                    evenhand_planner::count_of(count, "person has", "people have")
                ),
            });
            list("points", lines.into_iter().map(Html::from).collect())
        },
    );
    let search = (milestones.len() > 1).then(|| {
        [
            element("h3", "", "The search's progress"),
            step_plot(milestones, report.bound_seconds),
            note("No plan can overrun less than the bound, unless it gives up more elsewhere."),
        ]
    });
    card(
        "Today's risk",
        "",
        Vec::new(),
        [risk]
            .into_iter()
            .chain(search.into_iter().flatten())
            .collect(),
    )
}
