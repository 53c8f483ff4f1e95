//! The planner for JavaScript. `package/index.js` wraps it, and `package/index.d.ts` is what it promises.

use evenhand_planner::{Desk, FullReport, Job, Mode, Order, Workspace};
use evenhand_tables::{Fault, to_csv};
use js_sys::Date;
use serde::Serialize;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::prelude::{JsError, JsValue, wasm_bindgen};

#[derive(Serialize)]
struct Planned {
    result: Option<FullReport>,
    csv: String,
    notices: Vec<String>,
}

#[wasm_bindgen]
pub fn plan(order: JsValue, again: bool) -> Result<JsValue, JsError> {
    // By way of JSON's own values, because going straight to a struct would pass over a misspelt field in silence.
    let order: Order = serde_json::from_value(serde_wasm_bindgen::from_value(order)?)?;
    let planned = run(&order, if again { Mode::Replan } else { Mode::Plan })?;
    Ok(planned.serialize(&Serializer::json_compatible())?)
}

fn run(order: &Order, mode: Mode) -> Result<Planned, Fault> {
    let (mut desk, mut workspace) = (Desk::default(), Workspace::default());
    workspace.start_day(
        ((Date::now() / 60_000.0 - Date::new_0().get_timezone_offset()) / 1440.0) as i32,
    );
    let mut workspace = order.apply(&mut desk, workspace)?;
    desk.update(&workspace, &mut |_| {});
    let job: Job = desk.job(mode)?;
    let lanes = job.lanes(1);
    // The lanes take turns, and share the time.
    let search = |lane| {
        let (mut search, deadline) = (
            job.start(lane)?,
            Date::now() + 1000.0 * job.most_seconds() / f64::from(lanes),
        );
        while search.advance(job.most_steps()) && Date::now() < deadline {}
        Ok(search.outcome())
    };
    let outcomes = (0..lanes).map(search).collect::<Result<_, Fault>>()?;
    workspace.adopt(desk.conclude(mode, outcomes, Vec::new())?.0);
    desk.update(&workspace, &mut |_| {});
    let notices = desk
        .roster()
        .notices
        .into_iter()
        .map(|notice| notice.text)
        .collect();
    Ok(Planned {
        result: desk.full_report(),
        csv: to_csv(&desk.plan_page(), b','),
        notices,
    })
}
