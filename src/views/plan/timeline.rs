//! Who does what: each person's queue along their shift, and the ways to hand it out.

use evenhand_clock::{Instant, Span};
use evenhand_planner::{Report, Show, SortBy, TimelineRow, Timeliness};
use yew::prelude::*;

use super::item::section;
use super::moved;
use super::tasks::show_button;
use crate::app::App;
use crate::charts::{Key, Scale, Strip, legend, rect, strip_chart, upright};
use crate::engine::Export;
use crate::state::State;
use crate::views::pieces::with_remark;
use crate::views::some_people;
use crate::widgets::{button, element, group, named_button};
use crate::words::{self, hours, percent};

/// The top and bottom of each shape in its row. What needs attention differs in shape as well as in colour.
const SHIFT: [f64; 2] = [16.0, 84.0];
const TASK: [f64; 2] = [28.0, 72.0];
const TALL_TASK: [f64; 2] = [8.0, 92.0];
const CAP: [f64; 2] = [8.0, 22.0];
/// A smaller chance of working past the shift is not worth a line.
const TELLING_CHANCE: f64 = 0.25;

pub(super) fn view(app: &App, state: &State, report: &Report) -> Html {
    let (rows, finder) = some_people(app, state, &state.snapshot.plan.timeline, |row| &row.person);
    let tools = vec![
        finder,
        button(
            "link",
            "Print a page a person",
            app.on(|app, _| app.print_lists(None)),
        ),
        button(
            "link",
            "Print the timeline",
            app.on(|app, _| app.print_timeline()),
        ),
        button(
            "link",
            "Download workbook",
            app.on(|app, _| app.download(Export::Workbook)),
        ),
    ];
    let body = [moved::view(report), chart(Some(app), state, report, &rows)];
    let about = "Each list runs by priority, except where a deadline needs a task sooner.";
    section("Who does what", about, tools, Html::from_iter(body))
}

/// Without the app it is for paper, and has no buttons.
pub(in crate::views) fn chart(
    app: Option<&App>,
    state: &State,
    report: &Report,
    rows: &[&TimelineRow],
) -> Html {
    let span = extent(rows).unwrap_or(state.snapshot.roster.shifts);
    let scale = Scale::over_clock(span);
    let now = state.workspace.now().filter(|&now| span.contains(now));
    let midnight = Some(span.start.date().end()).filter(|&midnight| midnight < span.end);

    let strip = |row: &&TimelineRow| {
        let mut shapes = shapes(row, &scale);
        shapes.extend(midnight.map(|at| upright("rule midnight", scale.at_instant(at))));
        shapes.extend(now.map(|at| upright("rule", scale.at_instant(at))));
        let name = match app {
            Some(app) => list_button(app, row),
            None => element("strong", "", &row.person),
        };
        let actions = app.map(|app| actions(app, row)).unwrap_or_default();
        Strip {
            name: with_remark(name, &working_hours(row)),
            shapes,
            after: Html::from_iter([counts(report, row), actions]),
        }
    };
    let strips = strip_chart(&scale, rows.iter().map(strip).collect());
    group("timeline", [strips, legend(keys(rows, now, midnight))])
}

/// Such as `22:00–06:00, away 02:00–02:30`.
pub(in crate::views) fn working_hours(row: &TimelineRow) -> String {
    if !row.is_in {
        return "Not in".into();
    }
    let away: Vec<String> = row.away.iter().copied().map(hours).collect();
    if away.is_empty() {
        hours(row.hours)
    } else {
        format!("{}, away {}", hours(row.hours), away.join(", "))
    }
}

fn extent(rows: &[&TimelineRow]) -> Option<Span> {
    let present = rows.iter().filter(|row| row.is_in);
    let spans = present.flat_map(|row| {
        [
            row.hours,
            row.blocks.last().map_or(row.hours, |last| last.span),
        ]
    });
    spans.reduce(|one, other| Span::new(one.start.min(other.start), one.end.max(other.end)))
}

fn shapes(row: &TimelineRow, scale: &Scale) -> Vec<Html> {
    let sides = |span: Span| [scale.at_instant(span.start), scale.at_instant(span.end)];
    let mut shapes = Vec::new();
    if row.is_in {
        shapes.push(rect("band", sides(row.hours), SHIFT));
        shapes.extend(
            row.away
                .iter()
                .map(|&away| rect("away", sides(away), SHIFT)),
        );
    }
    for block in &row.blocks {
        let sides = sides(block.span);
        shapes.push(match block.timeliness {
            Timeliness::Late => rect("late gapped", sides, TALL_TASK),
            Timeliness::Overdue => rect("overdue", sides, TALL_TASK),
            _ => rect("bar gapped", sides, TASK),
        });
        if block.timeliness == Timeliness::AtRisk {
            shapes.push(rect("at-risk gapped", sides, CAP));
        }
    }
    shapes
}

fn keys(rows: &[&TimelineRow], now: Option<Instant>, midnight: Option<Instant>) -> Vec<Key> {
    let mut keys = vec![Key::new("band", "Shift"), Key::new("bar", "Task")];
    if rows.iter().any(|row| !row.away.is_empty()) {
        keys.push(Key::new("away", "Break or away"));
    }
    for (timeliness, class, meaning) in [
        (Timeliness::Late, "late", "Will be late (tall)"),
        (Timeliness::Overdue, "overdue", "Already overdue (hollow)"),
        (Timeliness::AtRisk, "at-risk", "At risk (capped)"),
    ] {
        let mut blocks = rows.iter().flat_map(|row| &row.blocks);
        if blocks.any(|block| block.timeliness == timeliness) {
            keys.push(Key::new(class, meaning));
        }
    }
    keys.extend(midnight.map(|_| Key::new("rule midnight", "Midnight")));
    keys.extend(now.map(|now| Key::new("rule", &format!("Planned from {}", now.time()))));
    keys
}

fn counts(report: &Report, row: &TimelineRow) -> Html {
    let seat = report
        .people
        .iter()
        .position(|own| own.person == row.person);
    let mut remarks = Vec::new();
    for (count, what) in [
        (row.overdue, "overdue"),
        (row.waiting, "for later"),
        (row.on_hold, "on hold"),
    ] {
        if count > 0 {
            remarks.push(format!("{count} {what}"));
        }
    }
    let mut load = words::tasks(row.tasks);
    if let Some(seat) = seat {
        load = format!("{load}, {} full", percent(report.people[seat].utilization));
        let chance = report
            .risk
            .as_ref()
            .map(|risk| risk.past_shift_chances[seat]);
        if let Some(chance) = chance.filter(|&chance| chance >= TELLING_CHANCE) {
            remarks.push(format!("{} chance of not finishing", percent(chance)));
        }
    }
    let late = (row.late > 0).then(|| element("strong", "late", format!(" ⚠ {} late", row.late)));
    let first_line = Html::from_iter([load.into(), late.unwrap_or_default()]);
    element(
        "span",
        "counts",
        with_remark(first_line, &remarks.join(", ")),
    )
}

fn list_button(app: &App, row: &TimelineRow) -> Html {
    let person = row.person.clone();
    show_button(
        app,
        &row.person,
        format!("Show {person}'s tasks"),
        move |query| {
            query.person = Some(person.clone());
            query.show = Show::NotDone;
            query.sort_by = SortBy::Start;
        },
    )
}

fn actions(app: &App, row: &TimelineRow) -> Html {
    let action = |text: &str, act: fn(&App, String)| {
        let person = row.person.clone();
        let name = format!("{text} {person}'s list");
        let act = app.on(move |app, _| act(app, person.clone()));
        named_button("link", text, Some(name), row.tasks > 0, act)
    };
    Html::from_iter([
        action("Copy", App::copy_list),
        action("Print", |app, person| app.print_lists(Some(person))),
    ])
}
