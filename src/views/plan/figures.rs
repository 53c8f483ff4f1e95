//! The day in figures and charts: how full the shifts are, and how the plan compares with a ticket system's queue.

use evenhand_forecast::Range;
use evenhand_planner::{PersonFigures, Played, PullComparison, Report};
use evenhand_solver::Limit;
use evenhand_tables::show_count;
use yew::prelude::*;

use crate::charts::{Bar, Mark, Scale, bar_chart};
use crate::widgets::{card, element, group, note, tiles};
use crate::words::{exact_percent, percent, range, rough_duration, whole};

/// A team of more than this shows only its two ends.
const MOST_BARS: usize = 40;
const BARS_AT_EACH_END: usize = 15;

pub(super) fn view(report: &Report) -> Html {
    let queue = report
        .pull_queue
        .as_ref()
        .map(|pull| against_the_queue(report, pull));
    Html::from_iter([
        headline_figures(report),
        note(
            "A type's standard time is what one task of it is meant to take. Taking longer does not make a task late.",
        ),
        group("pair", [loads(report), queue.unwrap_or_default()]),
    ])
}

fn headline_figures(report: &Report) -> Html {
    let likely = |likely: Option<Range>, show| {
        likely.map_or(String::new(), |likely| {
            format!("likely {}", range(likely.low, likely.high, show))
        })
    };
    let limit = |value: Option<f64>| {
        value.map_or("no limit".into(), |value| {
            format!("limit {}", exact_percent(value))
        })
    };
    let risk = report.risk.as_ref();
    let done = format!("{} done", show_count(report.done));
    let pressing = report.unassigned - report.backlog.tasks;
    let spread = format!("±{}", percent(report.fairness_spread));
    tiles(vec![
        ("Planned", show_count(report.assigned), done),
        (
            "Left over",
            show_count(report.unassigned),
            format!("{} due or overdue", show_count(pressing)),
        ),
        (
            "Shifts filled",
            percent(report.utilization),
            limit(report.limits.max_utilization),
        ),
        ("Loads differ by", spread, limit(report.limits.fairness)),
        (
            "Longer than standard",
            whole(report.misses),
            likely(risk.map(|risk| risk.misses), whole),
        ),
        (
            "Time over standard",
            rough_duration(report.overrun_seconds),
            likely(risk.map(|risk| risk.overrun_seconds), rough_duration),
        ),
    ])
}

/// A bar for each person. One who is outside any of the `limits` is marked.
pub(super) fn bars_by_person(
    report: &Report,
    limits: &[Limit],
    figure: fn(&PersonFigures) -> Option<f64>,
) -> Vec<Bar> {
    let mut people: Vec<&PersonFigures> = report.people.iter().collect();
    if people.len() > MOST_BARS {
        let value = |person| figure(person).unwrap_or(0.0);
        people.sort_unstable_by(|one, other| value(*other).total_cmp(&value(*one)));
        people.drain(BARS_AT_EACH_END..people.len() - BARS_AT_EACH_END);
    }
    let bar = |own: &PersonFigures| {
        let mut breaches = report.breaches.iter();
        let is_outside = breaches.any(|breach| {
            limits.contains(&breach.limit) && breach.person.as_ref() == Some(&own.person)
        });
        let class = if is_outside { Bar::OUTSIDE } else { "bar" };
        Bar::new(&own.person, figure(own), class)
    };
    people.into_iter().map(bar).collect()
}

/// Adds to a chart's caption that it leaves people out, if it does.
pub(super) fn caption(text: &str, report: &Report) -> String {
    if report.people.len() > MOST_BARS {
        format!("{text} Only the highest and the lowest are shown.")
    } else {
        text.to_owned()
    }
}

fn loads(report: &Report) -> Html {
    let limits = [
        Limit::MaxUtilization,
        Limit::MinUtilization,
        Limit::Fairness,
    ];
    let bars = bars_by_person(report, &limits, |person| Some(person.utilization));
    let team = report.utilization;
    let mut marks = Vec::new();
    if let Some(band) = report.limits.fairness {
        let from = ((1.0 - band) * team).max(0.0);
        // Nobody is given more than the fullest shift, however fair that would be.
        let fullest = report.limits.max_utilization.unwrap_or(f64::MAX);
        let to = ((1.0 + band) * team).min(fullest.max(team));
        marks.push(Mark::band(
            from,
            to,
            format!("Fair: {}", range(from, to, percent)),
        ));
    }
    marks.push(Mark::rule("rule", team, format!("Team {}", percent(team))));
    for (name, limit) in [
        ("At least", report.limits.min_utilization),
        ("At most", report.limits.max_utilization),
    ] {
        if let Some(limit) = limit {
            marks.push(Mark::rule(
                "rule limit",
                limit,
                format!("{name} {}", exact_percent(limit)),
            ));
        }
    }
    let chart = bar_chart(bars, marks, Scale::over_shares);
    let about = caption(
        "Expected work as a share of each person's working time.",
        report,
    );
    card("How full each shift is", &about, Vec::new(), chart)
}

fn against_the_queue(report: &Report, pull: &PullComparison) -> Html {
    let chart = |title: &str, figure: fn(&Played) -> f64, scale: fn(&[f64]) -> Scale| {
        let bars = vec![
            Bar::new("This plan", Some(figure(&pull.plan)), "bar"),
            Bar::new("The queue", Some(figure(&pull.queue)), "other"),
        ];
        group(
            "",
            [element("h3", "", title), bar_chart(bars, Vec::new(), scale)],
        )
    };
    let in_time: fn(&[f64]) -> Scale = |values| Scale::over_seconds(values, rough_duration);
    let mut body = vec![element("p", "", &pull.verdict)];
    if report.pressing > 0 {
        body.push(chart(
            "Late tasks",
            |played| played.late,
            Scale::over_counts,
        ));
    }
    body.push(chart(
        "Work done, in standard time",
        |played| played.baseline_seconds,
        in_time,
    ));
    body.push(chart(
        "Time over standard",
        |played| played.overrun_seconds,
        in_time,
    ));
    let about = "Both are played with times that vary, and the queue adapts as the day goes.";
    card(
        "Against a ticket system's queue",
        about,
        Vec::new(),
        group("stack comparison", body),
    )
}
