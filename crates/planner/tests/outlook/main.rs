//! The outlook, on made-up desks whose future is known.

mod arrivals;
mod courses;
#[path = "../planning/lead.rs"]
mod lead;
mod refusals;

use std::fmt::Write;

use evenhand_clock::Date;
use evenhand_planner::{Course, DayFigure, Mode, Outlook, OutlookDay, OutlookRequest};

use self::lead::Lead;

/// Each can be given 432 minutes, so the team does 144 tasks a day, and 48 claims at most.
const TEAM: &str = "person,shift_hours,skills
Ana,8,Claims
Bo,8,Refunds
Cy,8,Refunds";
const TYPES: &str = "type,baseline_minutes\nClaims,9\nRefunds,9";

/// Day 0 is today, Monday 16 March.
fn date(day: i32) -> Date {
    Date::new(2026, 3, 16).unwrap().plus_days(day)
}

fn tasks(claims: u32, refunds: u32) -> String {
    format!("type,count\nClaims,{claims}\nRefunds,{refunds}")
}

/// On each weekday of these days, that many tasks are created and closed.
fn history(days: std::ops::Range<i32>, claims: u32, refunds: u32) -> String {
    let mut text = "type,person,duration_minutes,date,created\n".to_owned();
    for day in days.map(date).filter(|day| !day.is_weekend()) {
        for _ in 0..claims {
            writeln!(text, "Claims,Ana,9,{day},{day}").unwrap();
        }
        for person in ["Bo", "Cy"].iter().cycle().take(refunds as usize) {
            writeln!(text, "Refunds,{person},9,{day},{day}").unwrap();
        }
    }
    text
}

fn planned(files: &[&str]) -> Lead {
    let mut lead = Lead::with(files);
    lead.edit(|workspace| workspace.start_day(date(0).days()));
    lead.plan(Mode::Plan);
    lead
}

fn typed_in(claims: f64, refunds: f64) -> OutlookRequest {
    let mut request = OutlookRequest::default();
    request.arrivals.insert("Claims".to_owned(), claims);
    request.arrivals.insert("Refunds".to_owned(), refunds);
    request
}

fn outlook(lead: &Lead, request: &OutlookRequest) -> Outlook {
    lead.desk.outlook(request).unwrap().finish()
}

/// One figure of each day, to the nearest task.
fn estimates(course: &Course, figure: fn(&OutlookDay) -> DayFigure) -> Vec<u32> {
    let days = course.days.iter();
    days.map(|day| figure(day).estimate.round() as u32)
        .collect()
}
