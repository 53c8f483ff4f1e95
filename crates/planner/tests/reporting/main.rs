//! What the desk says of a plan on a day with deadlines, owners and a backlog.

mod causes;
mod deadlines;
mod exports;
#[path = "../planning/lead.rs"]
mod lead;
mod owners;
mod remedies;

use evenhand_clock::{Date, Instant, TimeOfDay};
use evenhand_planner::{Mode, Report};

use self::lead::Lead;

/// Each takes an hour, whoever does it.
const TYPES: &str = "type,baseline_minutes\nClaims,60\nRefunds,60\n";

/// A Tuesday.
fn today() -> Date {
    Date::new(2026, 3, 17).unwrap()
}

fn at(hour: i64, minute: i64) -> Instant {
    today().at(TimeOfDay::at(hour, minute))
}

impl Lead {
    /// With the fairness band off, which small days seldom keep to.
    fn on_tuesday(files: &[&str]) -> Self {
        let mut lead = Self::default();
        lead.workspace.start_day(today().days());
        lead.workspace.settings.limits.fairness = None;
        for (number, text) in files.iter().enumerate() {
            lead.drop_file(&format!("{number}.csv"), text);
        }
        lead
    }

    fn planned_on_tuesday(files: &[&str]) -> Self {
        let mut lead = Self::on_tuesday(files);
        lead.plan(Mode::Plan);
        lead
    }

    fn plan_from(&mut self, now: Instant) -> Report {
        self.edit(|workspace| workspace.set_now(Some(now)));
        self.plan(Mode::Replan)
    }
}
