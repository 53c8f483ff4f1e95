//! Plans a changed day without adopting the plan, to see what the change would do.

use evenhand_clock::Length;
use evenhand_solver::{breaches, check, paper, savings};
use evenhand_tables::Fault;
use serde::{Deserialize, Serialize};

use super::job::start_search;
use super::{DayProblem, Queues, Seats, inconsistent};
use crate::day::{Day, Task};
use crate::{Change, Desk, Method, Mode, Settings, Workspace};

/// The figures of a plan that was only tried.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Trial {
    /// By expected times, overdue tasks apart.
    pub late: usize,
    /// The number to expect when the day is played, overdue tasks apart.
    pub likely_late: f64,
    /// Overdue tasks that are not done today either.
    pub overdue_left: usize,
    /// Tasks that nobody gets.
    pub left_over: usize,
    /// The baselines of those.
    pub left_over_work: Length,
    /// The expected overrun of the rest.
    pub overrun: Length,
    /// How many limits do not hold, each person's counted apart.
    pub breaches: usize,
    /// Tasks that go to someone other than their owner in the tasks file.
    pub owners_moved: usize,
}

/// Plans the day as the first lane of its [`Job`](crate::Job) would, for at most so many steps, and leaves its tasks
/// with their new people.
pub(crate) fn trial(
    day: &mut Day,
    settings: &Settings,
    mode: Mode,
    steps: u64,
) -> Result<Trial, Fault> {
    if let Some(obstacle) = &day.obstacle {
        return Err(obstacle.clone());
    }
    let grouped = DayProblem::new(day, settings, mode)?;
    let problem = &grouped.seats.problem;
    let plan = match settings.method {
        Method::Tabu => start_search(problem, settings, 0)?.run(steps).plan,
        Method::Savings => savings(problem),
        Method::Paper => paper(problem),
    };
    check(problem, &plan).map_err(inconsistent)?;
    let holders = grouped.deal(day, &plan);
    for (task, holder) in day.tasks.iter_mut().zip(holders) {
        task.person = holder;
        task.last_with = holder;
    }
    Ok(Trial::of(day, &Queues::new(day, settings), settings))
}

impl Trial {
    /// Of the day as it is now shared out.
    pub(crate) fn of(day: &Day, queues: &Queues, settings: &Settings) -> Self {
        let seats = Seats::new(day, settings);
        let of_loads = breaches(&seats.problem, &seats.pick(&day.loads(Task::doer)));
        let mut figures = Self {
            breaches: of_loads.len() + DayProblem::type_share_breaches(day, settings).len(),
            ..Self::default()
        };
        for (id, task) in day.tasks.iter_enumerated() {
            let timing = day.timing(task);
            if queues.is_late(day, id) {
                figures.late += 1;
            } else if queues.is_behind(day, id) {
                figures.overdue_left += 1;
            }
            figures.likely_late += queues.late_chance(day, id).unwrap_or(0.0);
            if task.is_left_over() {
                figures.left_over += 1;
                figures.left_over_work += Length::from_millis(timing.baseline);
            }
            if let Some(person) = task.doer() {
                figures.overrun +=
                    Length::from_millis(timing.offer_or_typical(person).overrun.into());
                let owner = day.line(task).came_with;
                figures.owners_moved += usize::from(owner.is_some_and(|owner| owner != person));
            }
        }
        figures
    }
}

impl Desk {
    pub(crate) fn workspace_with(&self, changes: &[Change]) -> Workspace {
        let mut workspace = self.workspace.clone();
        for change in changes {
            workspace.apply(change.clone());
        }
        workspace
    }

    /// The day as it would be after these changes, with its tasks where the current plan has them.
    pub(crate) fn day_with(&self, changes: &[Change]) -> Day {
        self.fork(&self.workspace_with(changes)).day
    }

    /// The same figures for the current plan.
    #[doc(hidden)]
    pub fn figures(&self) -> Trial {
        Trial::of(&self.day, &self.queues, &self.workspace.settings)
    }

    /// What a plan of so many steps would give after these changes. The desk stays as it is.
    #[doc(hidden)]
    pub fn trial(&self, changes: &[Change], mode: Mode, steps: u64) -> Result<Trial, Fault> {
        let settings = self.workspace_with(changes).settings;
        trial(&mut self.day_with(changes), &settings, mode, steps)
    }
}
