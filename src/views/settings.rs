//! Limits, and the search's settings.

use std::str::FromStr;

use evenhand_planner::{Method, Settings, parse_limit};
use evenhand_solver::{Limit, Objective};
use evenhand_tables::{Unit, parse_typed_duration, show_duration};
use yew::prelude::*;

use crate::app::App;
use crate::browser;
use crate::engine::Export;
use crate::state::State;
use crate::widgets::{Entry, button, element, folded, group, labelled, named_button, note, select};
use crate::words::exact_percent;

/// In a box that shows "90%", a bare number above this is a percentage too.
const LARGEST_FRACTION: f64 = 2.0;

struct LimitBox {
    limit: Limit,
    label: &'static str,
    about: &'static str,
}

const LIMITS: [LimitBox; 6] = [
    LimitBox {
        limit: Limit::MaxUtilization,
        label: "Fullest shift",
        about: "Most of a shift to fill with work",
    },
    LimitBox {
        limit: Limit::MinUtilization,
        label: "Emptiest shift",
        about: "Least of a shift to fill",
    },
    LimitBox {
        limit: Limit::Fairness,
        label: "Fairness",
        about: "Furthest that a load may be from the team's",
    },
    LimitBox {
        limit: Limit::MaxTypeShare,
        label: "Most of one type",
        about: "Of a shift, for variety",
    },
    LimitBox {
        limit: Limit::MaxProductivity,
        label: "Fastest pace",
        about: "Standard hours in an hour, such as 1.3",
    },
    LimitBox {
        limit: Limit::MaxMissRate,
        label: "Most over standard",
        about: "Of tasks that may take longer than standard",
    },
];

impl LimitBox {
    fn value(&self, settings: &Settings) -> Option<f64> {
        let mut limits = settings.limits;
        *limits.get_mut(self.limit)
    }

    fn text(&self, settings: &Settings) -> String {
        match self.value(settings) {
            None => "off".into(),
            Some(ratio) if self.limit == Limit::MaxProductivity => ratio.to_string(),
            Some(share) => exact_percent(share),
        }
    }

    fn view(&self, app: &App, settings: &Settings) -> Html {
        let limit = self.limit;
        setting(
            app,
            self.label,
            self.about,
            self.text(settings),
            move |settings, text| {
                *settings.limits.get_mut(limit) = read_limit(limit, text)?;
                Some(())
            },
        )
    }
}

/// `Some(None)` is off.
fn read_limit(limit: Limit, text: &str) -> Option<Option<f64>> {
    if text.is_empty() {
        return Some(None);
    }
    let may_be_percent = limit != Limit::MaxProductivity && !text.ends_with('%');
    Some(match parse_limit(text).ok()? {
        Some(number) if may_be_percent && number > LARGEST_FRACTION => Some(number / 100.0),
        other => other,
    })
}

/// `Some(None)` is automatic.
fn read_optional<T: FromStr>(text: &str) -> Option<Option<T>> {
    if text.is_empty() {
        Some(None)
    } else {
        text.parse().ok().map(Some)
    }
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
    let entry = Entry::new(label, value, move |text| commit(&app, &change, text));
    labelled(
        label,
        Html::from_iter([entry.view(), element("small", "", about)]),
    )
}

fn commit(
    app: &App,
    change: &dyn Fn(&mut Settings, &str) -> Option<()>,
    text: &str,
) -> Result<(), String> {
    let mut settings = app.state().workspace.settings.clone();
    change(&mut settings, text).ok_or("That is not a value for this box.")?;
    settings.validate().map_err(|fault| fault.to_string())?;
    app.edit(|workspace| workspace.settings = settings);
    Ok(())
}

fn menu<T: Clone + PartialEq + 'static>(
    app: &App,
    label: &str,
    options: &[(T, &str)],
    chosen: &T,
    change: fn(&mut Settings, T),
) -> Html {
    let options = options
        .iter()
        .map(|(value, text)| (value.clone(), (*text).to_owned()));
    let choose =
        app.on(move |app, value| app.edit(|workspace| change(&mut workspace.settings, value)));
    labelled(label, select(label, options.collect(), chosen, choose))
}

pub(super) fn view(app: &App, state: &State) -> Html {
    let settings = &state.workspace.settings;
    let mut fields: Vec<Html> = LIMITS.iter().map(|own| own.view(app, settings)).collect();
    let overtime = show_duration(settings.max_overtime);
    fields.push(setting(
        app,
        "Most overtime",
        "That a remedy may give one person",
        overtime,
        |settings, text| {
            settings.max_overtime = parse_typed_duration(text, Unit::Hours)?;
            Some(())
        },
    ));
    let deadlines = [
        (true, "Plan to keep them"),
        (false, "Only count what is late"),
    ];
    fields.push(menu(
        app,
        "Deadlines",
        &deadlines,
        &settings.deadlines,
        |settings, keep| settings.deadlines = keep,
    ));
    let body = Html::from_iter([
        group("fields", fields),
        note("Write “off” to lift a limit."),
        folded("Advanced settings", false, advanced(app, state)),
    ]);
    element("div", "card slim", folded(&summary(settings), false, body))
}

fn summary(settings: &Settings) -> String {
    let mut parts = Vec::new();
    for limit in LIMITS
        .iter()
        .filter(|limit| limit.value(settings).is_some())
    {
        parts.push(format!(
            "{} {}",
            limit.label.to_lowercase(),
            limit.text(settings)
        ));
    }
    if !settings.deadlines {
        parts.push("deadlines off".into());
    }
    if parts.is_empty() {
        parts.push("none".into());
    }
    format!("Limits: {}", parts.join(", "))
}

fn advanced(app: &App, state: &State) -> Html {
    let settings = &state.workspace.settings;
    let objectives = [
        (Objective::Overrun, "Time over standard"),
        (Objective::Misses, "Tasks over standard"),
    ];
    let methods = [
        (Method::Tabu, "Tabu search"),
        (Method::Paper, "The paper's method"),
        (Method::Savings, "Savings"),
    ];
    let mut fields = vec![
        menu(
            app,
            "Keep least",
            &objectives,
            &settings.objective,
            |settings, objective| settings.objective = objective,
        ),
        menu(
            app,
            "Method",
            &methods,
            &settings.method,
            |settings, method| settings.method = method,
        ),
    ];
    fields.extend(search_boxes(app, settings));
    fields.extend(cleaning_boxes(app, settings));
    let reseed =
        app.on(|app, _| app.edit(|workspace| workspace.settings.seed = browser::fresh_number()));
    let download = app.on(|app, _| app.download(Export::Programme));
    let has_plan = state.snapshot.report.is_some();
    let links = [
        button("link", "Draw a fresh seed", reseed),
        named_button(
            "link",
            "Download the integer programme (LP format)",
            None,
            has_plan,
            download,
        ),
    ];
    Html::from_iter([group("fields", fields), group("row links", links)])
}

fn search_boxes(app: &App, settings: &Settings) -> [Html; 5] {
    let text = |value: Option<f64>| value.map(|value| value.to_string()).unwrap_or_default();
    let move_cost = show_duration(settings.move_cost);
    let seconds = text(settings.seconds);
    let steps = text(settings.steps.map(f64::from));
    let seed = settings.seed.to_string();
    let threads = text(settings.threads.map(f64::from));
    [
        setting(
            app,
            "Move cost",
            "What an update's move must save",
            move_cost,
            |settings, text| {
                settings.move_cost = parse_typed_duration(text, Unit::Seconds)?;
                Some(())
            },
        ),
        setting(
            app,
            "Seconds",
            "Empty: until it stalls",
            seconds,
            |settings, text| {
                settings.seconds = read_optional(text)?;
                Some(())
            },
        ),
        setting(
            app,
            "Steps",
            "For a repeatable plan",
            steps,
            |settings, text| {
                settings.steps = read_optional(text)?;
                Some(())
            },
        ),
        setting(app, "Seed", "Any whole number", seed, |settings, text| {
            settings.seed = text.parse().ok()?;
            Some(())
        }),
        setting(
            app,
            "Threads",
            "Empty: by this computer",
            threads,
            |settings, text| {
                settings.threads = read_optional(text)?;
                Some(())
            },
        ),
    ]
}

fn cleaning_boxes(app: &App, settings: &Settings) -> [Html; 2] {
    let too_short = exact_percent(settings.cleaning.too_short);
    let too_long = settings.cleaning.too_long.to_string();
    [
        setting(
            app,
            "Too short",
            "Of standard, to set history aside",
            too_short,
            |settings, text| {
                settings.cleaning.too_short = parse_limit(text).ok()?.unwrap_or(0.0);
                Some(())
            },
        ),
        setting(
            app,
            "Too long",
            "Times the usual, likewise",
            too_long,
            |settings, text| {
                settings.cleaning.too_long = text.parse().ok()?;
                Some(())
            },
        ),
    ]
}
