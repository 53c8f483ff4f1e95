//! The system's date and zone, which the libraries do not read for themselves.

use evenhand_clock::{Date, Zone};
use jiff::Timestamp;
use jiff::tz::TimeZone;

pub(crate) fn today() -> Date {
    let now = jiff::ZonedDateTime::now();
    now.date().into()
}

pub(crate) fn zone() -> Zone {
    let system = TimeZone::system();
    Zone::from_rule(|second| {
        let moment = Timestamp::from_second(second).unwrap_or_default();
        system.to_offset(moment).seconds()
    })
}
