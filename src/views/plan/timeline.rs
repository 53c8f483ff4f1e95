//! Each person's queue along their shift, and the ways to hand it out.

use evenhand_planner::{Block, Lane, Report, count_of};
use evenhand_tables::show_clock;
use yew::prelude::*;

use crate::app::App;
use crate::charts::{Scale, legend, rect, strip_chart, upright};
use crate::state::State;
use crate::views::some_people;
use crate::widgets::{button, card, element, named_button};
use crate::words::percent;

pub(super) fn view(app: &App, state: &State, report: &Report) -> Html {
    let (lanes, finder) = some_people(app, state, &state.snapshot.plan.timeline, |lane| {
        &lane.person
    });
    let ends = |lane: &&Lane| {
        [
            lane.shift.0,
            lane.shift.1,
            lane.blocks
                .last()
                .map_or(lane.shift.0, |block| block.finish.into()),
        ]
    };
    let (scale, now) = (
        Scale::over_hours(lanes.iter().flat_map(ends)),
        state.workspace.edits.now,
    );
    let row = |lane: &Lane| {
        // A late task is taller as well as another colour.
        let block = |block: &Block| {
            let (class, height) = if block.late {
                ("breach gapped", [6.0, 94.0])
            } else {
                ("bar gapped", [26.0, 74.0])
            };
            rect(
                class,
                [scale.at(block.start.into()), scale.at(block.finish.into())],
                height,
            )
        };
        let shift = rect(
            "band",
            [scale.at(lane.shift.0), scale.at(lane.shift.1)],
            [14.0, 86.0],
        );
        let shapes = [shift]
            .into_iter()
            .chain(lane.blocks.iter().map(block))
            .chain(now.map(|now| upright("rule", scale.at(now))));
        (
            lane.person.clone(),
            shapes.collect(),
            beside(app, report, lane),
        )
    };
    let keys = [
        ("band", "Shift".to_owned()),
        ("bar", "Task".into()),
        (
            "breach",
            "Expected to finish after it is due (taller)".into(),
        ),
    ];
    let keys = keys
        .into_iter()
        .chain(now.map(|now| ("rule", format!("Now, {}", show_clock(now)))))
        .collect();
    let on_time = report.on_time_share.map(|share| {
        format!(
            " Of the tasks with a due time, {} are expected on time.",
            percent(share)
        )
    });
    let about = format!(
        "Each queue runs by priority, then by due time.{}",
        on_time.unwrap_or_default()
    );
    let chart = element(
        "div",
        "timeline",
        strip_chart(&scale, lanes.into_iter().map(row).collect()),
    );
    card(
        "Hand out",
        &about,
        vec![
            finder,
            button(
                "",
                "Print a page a person",
                app.on(|app, _| app.print(None)),
            ),
        ],
        [chart, legend(keys)].into_iter().collect(),
    )
}

fn beside(app: &App, report: &Report, lane: &Lane) -> Html {
    let seat = report
        .people
        .iter()
        .position(|person| person.person == lane.person);
    let chance = report
        .risk
        .as_ref()
        .zip(seat)
        .map(|(risk, seat)| format!("{} past shift", percent(risk.past_shift_chances[seat])));
    let late = if lane.late > 0 {
        format!("⚠ {} late", lane.late)
    } else {
        String::new()
    };
    let action = |text: &str, act: fn(&App, String)| {
        let person = lane.person.clone();
        named_button(
            "link",
            text,
            Some(format!("{text} {person}'s list")),
            lane.tasks > 0,
            app.on(move |app, _| act(app, person.clone())),
        )
    };
    let parts = [
        element("span", "count", count_of(lane.tasks, "task", "tasks")),
        element("span", "late", late),
        element("span", "chance", chance.unwrap_or_default()),
        action("Copy", App::copy_list),
        action("Print", |app, person| app.print(Some(person))),
    ];
    parts.into_iter().collect()
}
