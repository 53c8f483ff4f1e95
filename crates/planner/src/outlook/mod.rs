//! The next days, played many times on the rota with uncertain arrivals and times.
//!
//! The request and the day are turned into the [`demand`], and a [`schedule`] for each course. A [`run`] plays a
//! schedule once, and the runs are summed up in a [`course`].

mod arrivals;
mod course;
mod dates;
mod demand;
mod dispatch;
mod job;
mod page;
mod pool;
mod promises;
mod request;
mod result;
mod rota;
mod run;
mod schedule;
mod sentence;

pub use self::arrivals::OR_TYPE_IN_ARRIVALS;
pub use self::job::OutlookJob;
pub use self::page::outlook_page;
pub use self::request::{Leave, OutlookRequest, WhatIf};
pub use self::result::{
    ArrivalRate, ArrivalSource, Course, DayFigure, Outlook, OutlookDay, TypeGrowth,
};
