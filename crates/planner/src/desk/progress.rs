//! The day against the real clock, and whether the figures still follow from the workspace.

use evenhand_clock::{Instant, Span};
use evenhand_tables::{Role, Status};
use serde::{Deserialize, Serialize};

use crate::report::Queues;
use crate::workspace::fingerprint;
use crate::{BlobId, Change, Desk, Workspace};

/// A figure is stale once the fingerprint of what it was worked out from has changed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
#[doc(hidden)]
pub struct Fingerprints {
    /// For a backtest: the history, the baselines, and the limits.
    pub evidence: String,
    /// For advice and the outlook: every input, mark and setting, and the plan.
    pub day: String,
}

#[doc(hidden)]
impl Workspace {
    /// Whether a new day is due at the real time `real`. `shifts` is [`Roster::shifts`](crate::Roster::shifts).
    pub fn is_day_over(&self, shifts: Span, real: Instant) -> bool {
        let today = self.today();
        if let Some(tried_on) = self.edits.date_tried_on {
            return tried_on != real.date() && today != real.date();
        }
        let is_last_night = shifts.start < today.start() && shifts.end.date() == today;
        let was_lived = self.edits.now_is_real;
        real >= shifts.end && (real.date() > today || is_last_night && was_lived)
    }
}

#[doc(hidden)]
impl Desk {
    /// Whether a new day is due: the date has changed, and the last shift has ended.
    pub fn is_day_over(&self, real: Instant) -> bool {
        self.workspace.is_day_over(self.day.span(), real)
    }

    /// Marks as done each task that the plan has finished by `now`, where nothing says whether it was: no export has
    /// come in since the plan, and nothing of that person's has been marked by hand.
    pub fn should_be_finished(&self, now: Instant) -> Vec<Change> {
        let has_fresher_export =
            self.library.task_lists.last_export > self.workspace.planned_after_drop;
        if self.plan().is_none() || has_fresher_export {
            return Vec::new();
        }
        let day = &self.day.before_anyone_left();
        let queues = Queues::new(day, &self.workspace.settings);
        let mut is_tracked = day.by_person(false);
        for task in day.tasks.iter().filter(|task| task.marked_since_plan) {
            if let Some(person) = task.person {
                is_tracked[person] = true;
            }
        }
        let mut changes = Vec::new();
        for (id, task) in day.tasks.iter_enumerated() {
            let Some(person) = task.doer().filter(|&person| !is_tracked[person]) else {
                continue;
            };
            let until = self.day.people[person]
                .left_at
                .map_or(now, |left_at| left_at.min(now));
            if queues.span(id).is_some_and(|span| span.end <= until) {
                changes.push(Change::Status {
                    task: day.key(id),
                    person: Some(day.name(person).to_owned()),
                    status: Status::Done,
                });
            }
        }
        changes
    }

    /// Of the workspace as it is now.
    pub fn fingerprints(&self) -> Fingerprints {
        let workspace = &self.workspace;
        let settings = &workspace.settings;
        let history = self.library.all(Role::History).iter();
        let history: Vec<_> = history
            .map(|own| (&own.source, &own.read.choices))
            .collect();
        let baselines = self.day.learned.as_ref().map(|own| &own.baselines);
        let rules = (settings.cleaning, settings.limits, settings.objective);
        let text = |id: BlobId| id.as_str().to_owned();
        Fingerprints {
            evidence: text(fingerprint(&(history, baselines, rules, self.mean_shift()))),
            day: text(fingerprint(&(
                self.problem_fingerprint(),
                (&workspace.plan, &workspace.edits, settings),
            ))),
        }
    }

    /// Changes with the inputs, and also when a task is pinned, started or done.
    pub(crate) fn problem_fingerprint(&self) -> BlobId {
        self.workspace.problem_fingerprint()
    }
}
