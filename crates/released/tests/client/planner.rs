use std::fmt::Debug;

use evenhand_forecast::{Cleaning, Protocol, Risk};
use evenhand_planner::{
    Assignment, BlobId, Breach, Comparison, Desk, FullReport, Job, Method, Mode, Moved,
    PersonFigures, Remedy, Report, Settings, Shortfall, Source, Workspace, sample,
};
use evenhand_solver::{Limit, Limits, Objective, Search};
use evenhand_tables::{Choices, Fault, Page, Role, Status};

use crate::{Stored, Value};

const TODAY: i32 = 20_000;

fields!(Workspace { sources: Vec<Source>, settings: Settings });
fields!(Source {
    id: BlobId,
    name: String
});
fields!(Settings {
    limits: Limits, objective: Objective, method: Method, cleaning: Cleaning, move_cost: f64, seed: u32,
    seconds: Option<f64>, steps: Option<u32>, threads: Option<u32>
});
fields!(Report {
    summary: String, method: Method, limits: Limits, out_of_date: bool, assigned: usize, unassigned: usize, done: usize,
    overrun_seconds: f64, bound_seconds: f64, misses: f64, utilization: f64, productivity: Option<f64>,
    fairness_spread: f64, on_time_share: Option<f64>, people: Vec<PersonFigures>, breaches: Vec<Breach>,
    left_over: Vec<Shortfall>, comparisons: Vec<Comparison>, risk: Option<Risk>, moved: Option<Vec<Moved>>
});
fields!(FullReport { report: Report, assignments: Vec<Assignment> });
fields!(PersonFigures {
    person: String, shift_seconds: f64, tasks: usize, workload_seconds: f64, utilization: f64,
    productivity: Option<f64>, overrun_seconds: f64, misses: f64
});
fields!(Breach {
    person: Option<String>, limit: Limit, value: f64, allowed: f64, excess_seconds: f64, description: String,
    cause: String, remedy: Remedy
});
fields!(Shortfall {
    kind: String,
    count: usize,
    baseline_seconds: f64,
    cause: String,
    remedy: Remedy
});
fields!(Remedy { text: String });
fields!(Comparison {
    name: String,
    assigned: usize,
    overrun_seconds: f64,
    misses: f64,
    utilization: f64,
    fairness_spread: f64,
    breaches: usize
});
fields!(Moved { task: String, count: usize, from: String, to: Option<String>, reason: String });
fields!(Assignment {
    task: String, kind: String, person: Option<String>, count: usize, status: Status, pinned: bool, baseline_seconds: f64,
    time_seconds: Option<f64>, overrun_seconds: Option<f64>, miss_chance: Option<f64>
});

traits!([Value + Stored] Workspace, Source, BlobId, Settings, Report, PersonFigures, Breach, Shortfall, Remedy, Comparison, Moved);
traits!([Value + Stored + Copy + Eq] Mode, Method);
traits!([Value + serde::Serialize] Assignment);
traits!([Clone + Debug + serde::Serialize] FullReport);
traits!([Clone + Debug + Stored + Send + Sync] Job);
traits!([Default + Send] Desk, Workspace, Settings, Method);
traits!([Ord] BlobId);

fn plan(desk: &mut Desk, workspace: &mut Workspace, mode: Mode) -> Result<FullReport, Fault> {
    workspace.settings.steps = Some(2_000);
    workspace.settings.validate()?;
    desk.update(workspace, &mut |_| {});
    desk.obstacle()?;
    let job: Job = desk.job(mode)?;
    assert_eq!(
        (job.most_steps(), job.most_seconds()),
        (2_000, f64::INFINITY)
    );
    let mut outcomes = Vec::new();
    for lane in 0..job.lanes(2) {
        let search: Search = job.start(lane)?;
        outcomes.push(search.run(job.most_steps()));
    }
    let (id, _stored): (BlobId, Vec<u8>) = desk.conclude(mode, outcomes, Vec::new())?;
    workspace.adopt(id);
    desk.update(workspace, &mut |_| {});
    Ok(desk.full_report().unwrap())
}

#[test]
fn the_sample_is_planned_and_planned_again() -> Result<(), Fault> {
    let mut desk = Desk::default();
    let mut workspace = Workspace::default();
    for (name, text) in sample(TODAY) {
        let source = desk.open(&workspace, &name, text.as_bytes(), &mut |_| {})?;
        workspace.add(source);
    }
    workspace.start_day(TODAY);
    for mode in [Mode::Plan, Mode::Replan] {
        let report = plan(&mut desk, &mut workspace, mode)?.report;
        assert_eq!((report.assigned, report.unassigned), (412, 0));
        let moved = match mode {
            Mode::Plan => None,
            Mode::Replan => Some(Vec::new()),
        };
        assert_eq!(report.moved, moved);
    }
    let pages: Vec<Page> = desk.workbook_pages();
    assert!(pages.len() > desk.report().unwrap().people.len());
    assert_eq!(desk.plan_page().headers[..3], ["task", "type", "person"]);
    assert_eq!(
        desk.forecast_page().headers[..3],
        ["type", "person", "samples"]
    );
    assert!(desk.integer_programme()?.contains("Minimize"));

    let mut backtest = desk.backtest(Protocol::UnseenDays)?;
    backtest.advance();
    assert_eq!(desk.evidence(&backtest).days, 1);

    workspace.start_day(TODAY + 1);
    desk.update(&workspace, &mut |_| {});
    assert_eq!(desk.report(), None);
    Ok(())
}

#[test]
fn of_two_tables_with_one_role_the_newer_is_used() -> Result<(), Fault> {
    let files = [
        (
            Role::Times,
            "times.csv",
            "type,person,time_seconds,baseline_seconds\nClaims,Ana,600,500\n",
        ),
        (Role::Tasks, "monday.csv", "task,type\nA,Claims\nB,Claims\n"),
        (Role::Tasks, "tuesday.csv", "task,type\nC,Claims\n"),
    ];
    for method in [Method::Tabu, Method::Paper, Method::Savings] {
        let mut desk = Desk::default();
        let mut workspace = Workspace::default();
        workspace.settings.method = method;
        for (role, name, text) in files {
            workspace.add(desk.open_as(role, name, text.as_bytes(), Choices::default())?);
        }
        let full = plan(&mut desk, &mut workspace, Mode::Plan)?;
        let tasks: Vec<&str> = full
            .assignments
            .iter()
            .map(|own| own.task.as_str())
            .collect();
        assert_eq!(tasks, ["C"]);
        assert_eq!(full.report.overrun_seconds, 100.0);
    }
    Ok(())
}
