//! What the desk tells about its plan.

use super::{Analysis, RemedySearch, Selection};
use crate::workspace::TaskKey;
use crate::{Desk, Explanation, FullReport, Query, Report, TimelineRow, Window};

impl Desk {
    pub(super) fn analysis(&self) -> Analysis<'_> {
        let out_of_date = self.plan().is_none_or(|plan| self.is_out_of_date(plan));
        Analysis::new(
            &self.day,
            &self.workspace.settings,
            &self.queues,
            out_of_date,
        )
    }

    /// Whether a search would be given the same problem as the one that made the plan.
    pub(super) fn is_as_planned(&self) -> bool {
        self.plan()
            .is_some_and(|plan| plan.bound_for == Some(self.problem_fingerprint()))
    }

    /// `None` without a plan, or while there is an obstacle. It is quick, and so has no checked remedies.
    pub fn report(&self) -> Option<Report> {
        let plan = self.plan().filter(|_| self.day.obstacle.is_none())?;
        let analysis = self.analysis();
        let mut report = analysis.report(plan, self.is_as_planned());
        if analysis.is_quick_to_play() {
            analysis.add_pull_queue(&mut report);
        }
        Some(report)
    }

    /// The same with its remedies. If anything is late, that takes up to some twenty short searches.
    pub fn report_with_remedies(&self) -> Option<Report> {
        self.finish_remedies(&mut RemedySearch::default())
    }

    /// The report with its remedies, and who gets what.
    pub fn full_report(&self) -> Option<FullReport> {
        let assignment = |share: Vec<_>| self.queues.assignment(&self.day, &share);
        Some(FullReport {
            report: self.report_with_remedies()?,
            assignments: self.day.shares().map(assignment).collect(),
        })
    }

    /// A row for each person who is in, or for whom tasks are held.
    #[doc(hidden)]
    pub fn timeline(&self) -> Vec<TimelineRow> {
        self.queues.timeline(&self.day)
    }

    /// Up to `count` of the tasks that match, from the place `first`.
    #[doc(hidden)]
    pub fn rows(&mut self, query: &Query, first: usize, count: usize) -> Window {
        self.selection.take_if(|last| last.query != *query);
        let selection = self
            .selection
            .get_or_insert_with(|| Selection::new(&self.day, &self.queues, query));
        let total = selection.tasks.len();
        let first = first.min(total.saturating_sub(count));
        let shown = selection.tasks[first..].iter().take(count);
        let rows = shown
            .map(|&task| self.queues.row(&self.day, task))
            .collect();
        Window { total, first, rows }
    }

    /// `None` where there is no such task.
    #[doc(hidden)]
    pub fn explain(&self, key: &TaskKey) -> Option<Explanation> {
        let task = self.day.find_task(key)?;
        Some(self.analysis().explain_task(task))
    }
}
