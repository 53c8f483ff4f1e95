//! Limits, and the search's settings.

use evenhand_planner::{Method, Settings, parse_limit};
use evenhand_solver::{Limit, Objective};
use evenhand_tables::{Unit, parse_typed_duration, show_duration};
use yew::prelude::*;

use crate::app::App;
use crate::engine::Export;
use crate::state::State;
use crate::widgets::{Entry, element, folded, group, labelled, named_button, note, select};
use crate::words::exact_percent;

const LIMITS: [(Limit, &str, &str); 5] = [
    (
        Limit::MaxUtilization,
        "Max utilization",
        "Most of a shift to fill",
    ),
    (
        Limit::MinUtilization,
        "Min utilization",
        "Least of a shift to fill",
    ),
    (
        Limit::Fairness,
        "Fairness",
        "Furthest from the team's utilization",
    ),
    (
        Limit::MaxProductivity,
        "Max productivity",
        "Most baseline for each hour worked",
    ),
    (
        Limit::MaxMissRate,
        "Max miss rate",
        "Most tasks that may run over",
    ),
];

fn show_limit(limit: Limit, value: Option<f64>) -> String {
    value.map_or("off".into(), |value| {
        if limit == Limit::MaxProductivity {
            value.to_string()
        } else {
            exact_percent(value)
        }
    })
}

/// A box that changes the settings, unless that would leave them invalid.
fn setting(
    app: &App,
    label: &str,
    about: &str,
    value: String,
    change: impl Fn(&mut Settings, &str) -> Option<()> + 'static,
) -> Html {
    let app = app.clone();
    let entry = Entry::new(label, value, move |text| {
        let mut settings = app.state().workspace.settings.clone();
        change(&mut settings, text).ok_or("That is not a value for this box.")?;
        settings.validate().map_err(|fault| fault.to_string())?;
        app.edit(|workspace| workspace.settings = settings);
        Ok(())
    });
    labelled(
        label,
        [entry.view(), element("small", "", about)]
            .into_iter()
            .collect(),
    )
}

/// Empty is "automatic".
fn optional<T: std::str::FromStr>(text: &str) -> Option<Option<T>> {
    if text.is_empty() {
        Some(None)
    } else {
        text.parse().ok().map(Some)
    }
}

pub(super) fn view(app: &App, state: &State) -> Html {
    let settings = &state.workspace.settings;
    let value = |limit| *{ settings.limits }.get_mut(limit);
    let limit_box = |(limit, label, about): (Limit, &str, &str)| {
        setting(
            app,
            label,
            about,
            show_limit(limit, value(limit)),
            move |settings, text| {
                let read = if text.is_empty() {
                    None
                } else {
                    parse_limit(text).ok()?
                };
                // In a box that shows "90%", a typed 85 is a percentage too.
                let is_percent = |&number: &f64| {
                    number > 2.0 && !text.ends_with('%') && limit != Limit::MaxProductivity
                };
                *settings.limits.get_mut(limit) = read.map(|number| {
                    if is_percent(&number) {
                        number / 100.0
                    } else {
                        number
                    }
                });
                Some(())
            },
        )
    };
    let on = LIMITS
        .iter()
        .filter(|&&(limit, ..)| value(limit).is_some())
        .map(|&(limit, label, _)| {
            format!(
                "{} {}",
                label.to_lowercase(),
                show_limit(limit, value(limit))
            )
        });
    let summary = format!(
        "Limits: {}",
        Some(on.collect::<Vec<_>>().join(", "))
            .filter(|on| !on.is_empty())
            .unwrap_or_else(|| "none".into())
    );
    let body = [
        group("fields", LIMITS.map(limit_box)),
        note("Write a percentage, or “off”."),
        folded("Advanced settings", false, advanced(app, state)),
    ];
    element(
        "div",
        "card slim",
        folded(&summary, false, body.into_iter().collect()),
    )
}

fn advanced(app: &App, state: &State) -> Html {
    let settings = &state.workspace.settings;
    let objectives = vec![
        (Objective::Overrun, "Overrun".into()),
        (Objective::Misses, "Misses".into()),
    ];
    let methods = vec![
        (Method::Tabu, "Tabu search".into()),
        (Method::Paper, "The paper's method".into()),
        (Method::Savings, "Savings".into()),
    ];
    let text = |value: Option<f64>| value.map(|value| value.to_string()).unwrap_or_default();
    let fields = [
        labelled(
            "Keep least",
            select(
                "Keep least",
                objectives,
                &settings.objective,
                app.on(|app, objective| {
                    app.edit(|workspace| workspace.settings.objective = objective)
                }),
            ),
        ),
        labelled(
            "Method",
            select(
                "Method",
                methods,
                &settings.method,
                app.on(|app, method| app.edit(|workspace| workspace.settings.method = method)),
            ),
        ),
        setting(
            app,
            "Move cost",
            "What a re-plan's move must save",
            show_duration(settings.move_cost),
            |s, text| parse_typed_duration(text, Unit::Seconds).map(|cost| s.move_cost = cost),
        ),
        setting(
            app,
            "Seconds",
            "Empty: until it stalls",
            text(settings.seconds),
            |s, text| optional(text).map(|seconds| s.seconds = seconds),
        ),
        setting(
            app,
            "Steps",
            "For a repeatable plan",
            text(settings.steps.map(f64::from)),
            |s, text| optional(text).map(|steps| s.steps = steps),
        ),
        setting(
            app,
            "Seed",
            "Any whole number",
            settings.seed.to_string(),
            |s, text| text.parse().ok().map(|seed| s.seed = seed),
        ),
        setting(
            app,
            "Workers",
            "Empty: by this computer",
            text(settings.threads.map(f64::from)),
            |s, text| optional(text).map(|threads| s.threads = threads),
        ),
        setting(
            app,
            "Too short",
            "Of baseline, to set history aside",
            exact_percent(settings.cleaning.too_short),
            |s, text| {
                parse_limit(text)
                    .ok()
                    .map(|share| s.cleaning.too_short = share.unwrap_or(0.0))
            },
        ),
        setting(
            app,
            "Too long",
            "Times the usual, likewise",
            settings.cleaning.too_long.to_string(),
            |s, text| text.parse().ok().map(|times| s.cleaning.too_long = times),
        ),
    ];
    let programme = named_button(
        "link",
        "Download the integer programme (LP format)",
        None,
        state.snapshot.report.is_some(),
        app.on(|app, _| app.download(Export::Programme)),
    );
    [group("fields", fields), programme].into_iter().collect()
}
