//! The requests that keep the desk up to date, plan the day and write files. `studies` has the others.

mod desk;
mod exports;
mod files;
mod search;

pub(crate) use desk::{
    DescribePace, FindMissing, Ping, Restore, ShouldBeFinished, Snapshot, Update,
};
pub(crate) use exports::{Export, Save};
pub(crate) use files::{ApplyOrder, CheckOrder, MakeSample, Open, Opened, Receive, Unpacked};
pub(crate) use search::{
    Best, Conclude, ContinueSearch, EndSearch, MakeJob, RunningSearch, StartSearch,
};

use super::Handler;

pub(super) const HANDLERS: &[&[Handler]] = &[
    desk::HANDLERS,
    exports::HANDLERS,
    files::HANDLERS,
    search::HANDLERS,
];
