//! Looks for remedies a search at a time, so that the caller can attend to other things in between.
//!
//! The choice of what to try next is plain sequential code. Each slice runs it from the start, with the attempts that
//! are already known, up to the first one that is not.

use evenhand_clock::Instant;

use super::attempt::{Attempt, Proposal};
use crate::{Change, Desk, Report, Workspace};

/// What has been tried so far. It starts afresh if the desk's workspace changes.
#[derive(Default)]
pub struct RemedySearch {
    workspace: Workspace,
    real_time: Option<Instant>,
    /// `None` where the changed day could not be planned.
    known: Vec<(Vec<Change>, Option<Attempt>)>,
}

/// Makes attempts for one slice.
pub(super) struct Trials<'a> {
    pub(super) desk: &'a Desk,
    search: &'a mut RemedySearch,
    has_planned: bool,
    is_cut_short: bool,
}

impl RemedySearch {
    /// Where the whole day is planned, only the real clock tells which remedies would lie in the past.
    pub fn at(real_time: Instant) -> Self {
        Self {
            real_time: Some(real_time),
            ..Self::default()
        }
    }
}

impl Trials<'_> {
    /// No remedy begins before this.
    pub(super) fn earliest(&self) -> Option<Instant> {
        let is_real_date = !self.desk.workspace.is_trying_date();
        self.desk
            .day
            .now
            .or(self.search.real_time.filter(|_| is_real_date))
    }

    /// `None` also once the slice has had its one search. Whatever follows from that is thrown away.
    pub(super) fn attempt(&mut self, proposal: Proposal) -> Option<Attempt> {
        let known = &mut self.search.known;
        if let Some((_, attempt)) = known
            .iter()
            .find(|(changes, _)| *changes == proposal.changes)
        {
            return attempt.clone();
        }
        if self.has_planned {
            self.is_cut_short = true;
            return None;
        }
        self.has_planned = true;
        let changes = proposal.changes.clone();
        let attempt = Attempt::new(self.desk, proposal);
        known.push((changes, attempt.clone()));
        attempt
    }
}

impl Desk {
    /// Plans at most one changed day. Returns whether there are more to plan.
    #[doc(hidden)]
    pub fn advance_remedies(&self, search: &mut RemedySearch) -> bool {
        self.can_try_remedies() && self.slice(search).is_none()
    }

    /// As [`Self::report_with_remedies`], after planning whatever the search has not yet.
    #[doc(hidden)]
    pub fn finish_remedies(&self, search: &mut RemedySearch) -> Option<Report> {
        let mut report = self.report()?;
        if report.pull_queue.is_none() && report.pressing > 0 {
            self.analysis().add_pull_queue(&mut report);
        }
        if report.late_groups.is_empty() {
            report.remedies = Some(Vec::new());
        } else if self.can_try_remedies() {
            let helpful = loop {
                if let Some(helpful) = self.slice(search) {
                    break helpful;
                }
            };
            self.add_remedies(&mut report, &helpful);
        }
        Some(report)
    }

    /// The helpful attempts, once all are known.
    fn slice(&self, search: &mut RemedySearch) -> Option<Vec<Attempt>> {
        if search.workspace != self.workspace {
            search.workspace = self.workspace.clone();
            search.known.clear();
        }
        let mut trials = Trials {
            desk: self,
            search,
            has_planned: false,
            is_cut_short: false,
        };
        let helpful = super::helpful_attempts(&mut trials);
        (!trials.is_cut_short).then_some(helpful)
    }
}
