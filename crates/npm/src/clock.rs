//! JavaScript's clock and zone, which the libraries do not read for themselves.

use evenhand_clock::{Instant, Length, Zone};
use js_sys::Date;

/// In seconds, at that many seconds after 1970 began in UTC.
fn offset_at(utc_second: i64) -> i32 {
    let date = Date::new(&(1000.0 * utc_second as f64).into());
    // JavaScript gives the minutes that UTC is ahead.
    (-60.0 * date.get_timezone_offset()) as i32
}

pub(crate) fn zone() -> Zone {
    Zone::from_rule(offset_at)
}

pub(crate) fn now() -> Instant {
    let utc_second = (Date::now() / 1000.0) as i64;
    let local_second = utc_second + i64::from(offset_at(utc_second));
    Instant::EPOCH + Length::from_seconds(local_second as f64)
}
