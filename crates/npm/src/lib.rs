//! The planner for JavaScript. `package/index.js` wraps it, and `package/index.d.ts` is what it promises.

mod clock;

use evenhand_planner::{Desk, FullReport, Mode, Order, OutlookRequest, Workspace};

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

/// Plans the order's day, or with `again` re-plans it.
#[wasm_bindgen]
pub fn plan(order: JsValue, again: bool) -> Result<JsValue, JsError> {
    let mode = if again { Mode::Replan } else { Mode::Plan };
    let (mut desk, mut workspace) = load(order)?;
    make_plan(&mut desk, &mut workspace, mode)?;
    to_js(&Planned {
        result: desk.full_report(),
        csv: to_csv(&desk.plan_page(), b','),
        notices: desk.notices_for_order(),
    })
}

/// Plans the order's day under many changes, and says which are worth making.
#[wasm_bindgen]
pub fn advise(order: JsValue) -> Result<JsValue, JsError> {
    let (desk, _) = load(order)?;
    let mut adviser = desk.adviser()?;
    while adviser.advance()? {}
    to_js(adviser.advice())
}

/// Plans the order's day, and plays the days after it.
#[wasm_bindgen]
pub fn outlook(order: JsValue, request: JsValue) -> Result<JsValue, JsError> {
    let request: OutlookRequest = from_js(request)?;
    request.validate()?;
    let (mut desk, mut workspace) = load(order)?;
    make_plan(&mut desk, &mut workspace, Mode::Plan)?;
    let mut job = desk.outlook(&request)?;
    while job.advance() {}
    to_js(&job.finish().as_json())
}

fn to_js(value: &impl Serialize) -> Result<JsValue, JsError> {
    Ok(value.serialize(&Serializer::json_compatible())?)
}

/// By way of JSON's own values, because going straight to a struct would pass over a misspelt field in silence.
fn from_js<T: serde::de::DeserializeOwned>(value: JsValue) -> Result<T, JsError> {
    let json = serde_wasm_bindgen::from_value(value)?;
    Ok(serde_json::from_value(json)?)
}

fn load(order: JsValue) -> Result<(Desk, Workspace), JsError> {
    let order: Order = from_js(order)?;
    let now = clock::now();
    let mut desk = Desk::default();
    desk.set_zone(clock::zone());
    let mut workspace = Workspace::default();
    workspace.start_day(now.date().days());
    let workspace = order.apply_at(&mut desk, workspace, now)?;
    desk.update(&workspace, &mut |_| {});
    desk.obstacle_to_order()?;
    Ok((desk, workspace))
}

fn make_plan(desk: &mut Desk, workspace: &mut Workspace, mode: Mode) -> Result<(), Fault> {
    let job = desk.job(mode)?;
    let lanes = job.lanes(1);
    let mut outcomes = Vec::new();
    // There is one thread, so the searches take turns and share the time.
    for lane in 0..lanes {
        let mut search = job.start(lane)?;
        let stop_at = Date::now() + 1000.0 * job.most_seconds() / f64::from(lanes);
        while search.advance(job.most_steps()) && Date::now() < stop_at {}
        outcomes.push(search.outcome());
    }
    let (plan, _) = desk.conclude(mode, outcomes, Vec::new())?;
    workspace.adopt(plan);
    desk.update(workspace, &mut |_| {});
    Ok(())
}
