//! The backtest: what planning would have gained on the lead's own history.

mod measures;
mod months;
mod strategies;

use evenhand_forecast::{Evidence, Interval, Protocol};
use evenhand_planner::{show_change, verdict, verdict_under_limits};
use evenhand_tables::show_count;
use yew::prelude::*;

use super::frame;
use super::pieces::{headline, out_of_date, results};
use crate::app::App;
use crate::state::State;
use crate::widgets::{banner, card, element, group, named_button, note, select, tiles};
use crate::words::{percent, range};

const METHOD: &str = "Each day of your history is planned again from earlier days alone, among the people who worked it, with nobody \
    above 115% of the work that they really did: once within your own limits, and once with no limit on fairness. Those plans and the \
    real allocation are then scored alike, on later records.";
const OVERRUN: &str = "Overrun is the time by which tasks take longer than standard.";
const FLATTERS: &str = "The paper's protocol flatters: each plan picks the luckiest of its random draws and is then scored on them, \
    so even pure noise shows a large gain. It is here for comparison only.";
const PROTOCOLS: [(Protocol, &str); 3] = [
    (Protocol::UnseenDays, "Scored on unseen days"),
    (Protocol::Paper, "The paper's protocol (flatters)"),
    (
        Protocol::PaperRecent,
        "The paper's, weighted to recent days",
    ),
];

pub(super) fn view(app: &App, state: &State) -> Html {
    let protocol = state.studies.protocol;
    let has_history = state.snapshot.roster.has_history;
    let run = app.on(move |app, _| app.backtest(protocol));
    let choose = app.on(|app, protocol| app.study(|studies| studies.protocol = protocol));
    let protocols = PROTOCOLS.map(|(protocol, name)| (protocol, name.to_owned()));
    let can_run = has_history && state.busy.is_none();
    let tools = vec![
        select("Protocol", protocols.into(), &protocol, choose),
        named_button("primary", "Run the backtest", None, can_run, run.clone()),
    ];

    let mut banners = Vec::new();
    if protocol != Protocol::UnseenDays {
        banners.push(banner("warning", FLATTERS, Vec::new()));
    }
    let body = match state.studies.evidence.as_ref().filter(|_| has_history) {
        Some(found) => {
            let is_current = found
                .current(&state.snapshot.fingerprints.evidence)
                .is_some();
            if !is_current {
                let text = "These figures are out of date: the history, standard times or limits have changed since they were found.";
                banners.push(out_of_date(text, "Run it again", run));
            }
            results(is_current, findings(app, state, &found.value))
        }
        None if has_history => card(
            "How it is tested",
            "",
            Vec::new(),
            element("p", "prose", METHOD),
        ),
        None => {
            let text = "Drop a history with dates to see what Evenhand would have gained on it.";
            banner("info", text, Vec::new())
        }
    };
    Html::from_iter([
        frame::title("Evidence", "How much would you really have gained?", tools),
        group("stack", banners),
        body,
    ])
}

/// The figures under the lead's own limits lead, since those are what their plans will give.
fn findings(app: &App, state: &State, evidence: &Evidence) -> Vec<Html> {
    let limited = evidence.under_limits.as_ref();
    let answer = verdict_under_limits(evidence).unwrap_or_else(|| verdict(evidence));
    let strategies = limited.map_or(&evidence.strategies, |found| &found.strategies);
    let months = limited.map_or(&evidence.months, |found| &found.months);
    let mut parts = vec![
        group("answer", [headline(&answer), note(OVERRUN)]),
        figures(evidence),
        strategies::view(strategies),
        months::view(app, state, months),
    ];
    if evidence.protocol == Protocol::UnseenDays {
        parts.push(note(METHOD));
    }
    parts
}

fn figures(evidence: &Evidence) -> Html {
    let change = |name, change: Interval| {
        let interval = format!(
            "95% interval {}",
            range(change.low, change.high, show_change)
        );
        (name, show_change(change.estimate), interval)
    };
    let mut figures = Vec::new();
    let mut scored = evidence.scored_tasks;
    let mut unscored = evidence.unscored_tasks;
    if let Some(limited) = &evidence.under_limits {
        figures.push(change("Change in overrun", limited.overrun_change));
        figures.push(change("With no limit on fairness", evidence.overrun_change));
        scored = limited.scored_tasks;
        unscored = limited.unscored_tasks;
    } else {
        figures.push(change("Change in overrun", evidence.overrun_change));
    }
    let days = if evidence.days < evidence.days_in_all {
        format!("of {}; stopped early", evidence.days_in_all)
    } else {
        "each from earlier days alone".into()
    };
    let coverage = evidence.coverage;
    let held = format!(
        "of days for overrun, {} for long tasks",
        percent(coverage.misses)
    );
    figures.push(("Days planned", show_count(evidence.days), days));
    figures.push((
        "Tasks scored",
        show_count(scored),
        format!("{} could not be", show_count(unscored)),
    ));
    figures.push(("The 90% range held", percent(coverage.overrun), held));
    tiles(figures)
}
