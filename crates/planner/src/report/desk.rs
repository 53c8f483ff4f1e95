//! What the desk tells about its plan.

use super::{Analysis, Selection};
use crate::workspace::TaskKey;
use crate::{Desk, Explanation, FullReport, Query, Report, TimelineRow, Window};

impl Desk {
    fn analysis(&self) -> Analysis<'_> {
        Analysis::new(&self.day, &self.workspace.settings)
    }

    /// `None` without a plan, or while there is an obstacle.
    pub fn report(&self) -> Option<Report> {
        let plan = self.plan().filter(|_| self.day.obstacle.is_none())?;
        let out_of_date = self.is_out_of_date(plan);
        Some(self.analysis().report(plan, out_of_date, &self.queues))
    }

    /// The report, with who gets what.
    pub fn full_report(&self) -> Option<FullReport> {
        let day = &self.day;
        Some(FullReport {
            report: self.report()?,
            assignments: day.shares().map(|share| day.assignment(&share)).collect(),
        })
    }

    /// A row for each person who is in.
    #[doc(hidden)]
    pub fn timeline(&self) -> Vec<TimelineRow> {
        self.queues.timeline(&self.day)
    }

    /// Up to `count` of the tasks that match, from the place `first`.
    #[doc(hidden)]
    pub fn rows(&mut self, query: &Query, first: usize, count: usize) -> Window {
        self.selection.take_if(|last| last.query != *query);
        let selection = self.selection.get_or_insert_with(|| Selection {
            query: query.clone(),
            tasks: self.queues.select(&self.day, query),
        });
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
        Some(self.analysis().explain_task(task, &self.queues))
    }
}
