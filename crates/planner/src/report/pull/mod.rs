//! The plan beside the pull queue of a ticket system.

mod list;
mod queue;

use evenhand_solver::{Load, Millis};
use evenhand_tables::show_count;
use rand::SeedableRng;
use rand_pcg::Pcg32;
use serde::{Deserialize, Serialize};

use self::queue::{Play, PullQueue};
use super::{Analysis, Report, words};
use crate::day::seconds;

/// The plays are as many as this many choices of a task allow, up to [`MOST_PLAYS`].
const MOST_CHOICES: usize = 20_000;
const MOST_PLAYS: usize = 40;
/// Smaller differences are within the noise of the plays, and are called even.
const LEAST_TASKS_APART: f64 = 0.5;
const LEAST_SHARE_APART: f64 = 0.02;

/// The plan, and a queue from which whoever is free takes the most urgent task that they can do.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PullComparison {
    /// If everyone works through their list, whatever happens.
    pub plan: Played,
    /// The queue adapts as the day goes.
    pub queue: Played,
    /// Where each is the better, in words.
    pub verdict: String,
}

/// What to expect of a day that is played with uncertain times.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Played {
    /// How many tasks are late, overdue ones apart.
    pub late: f64,
    /// How many overdue tasks are not finished today.
    pub overdue_left: f64,
    /// How many tasks are done.
    pub tasks_done: f64,
    /// The sum of their baselines.
    pub baseline_seconds: f64,
    /// Their overrun.
    pub overrun_seconds: f64,
}

impl Played {
    fn add_work(&mut self, loads: &[Load], weight: f64) {
        let sum = |figure: fn(&Load) -> Millis| loads.iter().map(figure).sum::<Millis>();
        self.tasks_done += weight * sum(|load| load.tasks) as f64;
        self.baseline_seconds += weight * seconds(sum(|load| load.baseline));
        self.overrun_seconds += weight * seconds(sum(|load| load.overrun));
    }
}

impl Analysis<'_> {
    /// Whether the queue can be played without keeping the plan waiting.
    pub(super) fn is_quick_to_play(&self) -> bool {
        self.day.tasks.len() <= MOST_CHOICES
    }

    pub(super) fn add_pull_queue(&self, report: &mut Report) {
        let pull = PullQueue::new(self.day, &self.seats);
        let as_expected = pull.play(None);
        report
            .comparisons
            .push(self.compare("A pull queue", &as_expected.loads));

        let is_uncertain = self
            .day
            .timings
            .iter()
            .flat_map(|timing| &timing.offers)
            .any(|offer| offer.deviation > 0);
        let rng = &mut Pcg32::seed_from_u64(0);
        let count = (MOST_CHOICES / self.day.tasks.len().max(1)).clamp(1, MOST_PLAYS);
        let plays: Vec<Play> = match is_uncertain {
            true => (0..count).map(|_| pull.play(Some(rng))).collect(),
            false => vec![as_expected],
        };
        let weight = 1.0 / plays.len() as f64;
        let mut queue = Played::default();
        for play in &plays {
            queue.late += weight * (report.pressing - report.overdue - play.on_time) as f64;
            queue.overdue_left += weight * (report.overdue - play.overdue_done) as f64;
            queue.add_work(&self.seats.pick(&play.loads), weight);
        }

        let mut plan = Played {
            late: report
                .deadlines
                .likely_late
                .map_or(0.0, |likely| likely.estimate),
            overdue_left: (report.overdue - report.deadlines.overdue_planned) as f64,
            ..Played::default()
        };
        plan.add_work(&self.seats.pick(&self.loads), 1.0);
        let verdict = verdict(&plan, &queue);
        report.pull_queue = Some(PullComparison {
            plan,
            queue,
            verdict,
        });
    }
}

fn verdict(plan: &Played, queue: &Played) -> String {
    let plan_gains = gains(plan, queue);
    let queue_gains = gains(queue, plan);
    let rival = "a queue from which everyone takes the most urgent task";
    match (plan_gains.is_empty(), queue_gains.is_empty()) {
        (true, true) => format!("This plan and {rival} come out about even."),
        (false, true) => format!(
            "Against {rival}, this plan has {}.",
            words::list(&plan_gains)
        ),
        (true, false) => format!(
            "Today {rival} does better, with {}.",
            words::list(&queue_gains)
        ),
        (false, false) => format!(
            "Against {rival}, this plan has {}. The queue does better with {}.",
            words::list(&plan_gains),
            words::list(&queue_gains)
        ),
    }
}

/// The ways in which one is clearly better than the other.
fn gains(own: &Played, other: &Played) -> Vec<String> {
    let mut gains = Vec::new();
    let counts = [
        (other.late - own.late, "late"),
        (other.overdue_left - own.overdue_left, "left overdue"),
    ];
    for (fewer, what) in counts {
        if fewer >= LEAST_TASKS_APART {
            gains.push(format!(
                "about {} fewer {what}",
                show_count(fewer.round() as usize)
            ));
        }
    }
    let more_work = own.baseline_seconds / other.baseline_seconds.max(1.0) - 1.0;
    if more_work >= LEAST_SHARE_APART {
        gains.push(format!("{:.0}% more work done", more_work * 100.0));
    }
    // Doing less work overruns less too, and is no gain.
    let less_overrun = 1.0 - own.overrun_seconds / other.overrun_seconds;
    if less_overrun >= LEAST_SHARE_APART && less_overrun + more_work >= LEAST_SHARE_APART {
        gains.push(format!(
            "{:.0}% less time over standard",
            less_overrun * 100.0
        ));
    }
    gains
}
