//! The search: the desk makes a job, each thread searches it in slices, and the desk keeps the best outcome.

use evenhand_planner::{BlobId, Job, Milestone, Mode};
use evenhand_solver::Search;
use evenhand_tables::Fault;
use serde::{Deserialize, Serialize};

use crate::browser::steady_millis;
use crate::engine::{Call, Request, decode, encode, handlers, interrupted};

handlers![MakeJob, StartSearch, ContinueSearch, EndSearch, Conclude];

const MILLIS_A_SECOND: f64 = 1000.0;

pub(crate) struct RunningSearch {
    search: Search,
    most_steps: u64,
    /// When its time is up, by [`steady_millis`].
    ends_at: f64,
}

/// Replies with the number of threads to search on. The job comes back as the one buffer.
#[derive(Serialize, Deserialize)]
pub(crate) struct MakeJob {
    pub(crate) mode: Mode,
    pub(crate) cores: u32,
}

impl Request for MakeJob {
    type Reply = u32;

    fn answer(self, call: &mut Call) -> Result<u32, Fault> {
        let job = call.desk.job(self.mode)?;
        call.returned.push(encode(&job));
        Ok(job.lanes(self.cores))
    }
}

/// Takes the job as the one buffer.
#[derive(Serialize, Deserialize)]
pub(crate) struct StartSearch {
    pub(crate) thread: u32,
}

impl Request for StartSearch {
    type Reply = ();

    fn answer(self, call: &mut Call) -> Result<(), Fault> {
        let job: Job = decode(&call.given[0]);
        *call.search = Some(RunningSearch {
            ends_at: steady_millis() + MILLIS_A_SECOND * job.most_seconds(),
            search: job.start(self.thread)?,
            most_steps: job.most_steps(),
        });
        Ok(())
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct ContinueSearch {
    pub(crate) millis: f64,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct SearchProgress {
    pub(crate) has_more: bool,
    /// `None` until a plan holds the limits.
    pub(crate) best: Option<Best>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Best {
    pub(crate) overrun_seconds: f64,
    pub(crate) bound_seconds: f64,
}

impl Request for ContinueSearch {
    type Reply = SearchProgress;

    fn answer(self, call: &mut Call) -> Result<SearchProgress, Fault> {
        let running = call.search.as_mut().ok_or_else(interrupted)?;
        let pause_at = running.ends_at.min(steady_millis() + self.millis);
        let mut has_more = running.search.advance(running.most_steps);
        while has_more && steady_millis() < pause_at {
            has_more = running.search.advance(running.most_steps);
        }
        let best = running.search.progress().map(|(overrun, bound)| Best {
            overrun_seconds: overrun as f64 / MILLIS_A_SECOND,
            bound_seconds: bound as f64 / MILLIS_A_SECOND,
        });
        Ok(SearchProgress {
            has_more: has_more && steady_millis() < running.ends_at,
            best,
        })
    }
}

/// The outcome comes back as the one buffer.
#[derive(Serialize, Deserialize)]
pub(crate) struct EndSearch;

impl Request for EndSearch {
    type Reply = ();

    fn answer(self, call: &mut Call) -> Result<(), Fault> {
        let running = call.search.take().ok_or_else(interrupted)?;
        call.returned.push(encode(&running.search.outcome()));
        Ok(())
    }
}

/// Takes each thread's outcome as a buffer. Replies with the id of the plan, which comes back as the one buffer.
#[derive(Serialize, Deserialize)]
pub(crate) struct Conclude {
    pub(crate) mode: Mode,
    pub(crate) milestones: Vec<Milestone>,
}

impl Request for Conclude {
    type Reply = BlobId;

    fn answer(self, call: &mut Call) -> Result<BlobId, Fault> {
        let outcomes = call.given.iter().map(|outcome| decode(outcome)).collect();
        let (id, plan) = call.desk.conclude(self.mode, outcomes, self.milestones)?;
        call.returned.push(plan);
        Ok(id)
    }
}
