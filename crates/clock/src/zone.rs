//! The lead's time zone, as a table that a caller hands in.

use serde::{Deserialize, Serialize};

use crate::{Instant, Length};

/// The table covers 1990 to 2069, in seconds since 1970. Beyond it, the nearest offset holds.
const FIRST_SECOND: i64 = 631_152_000;
const LAST_SECOND: i64 = 3_155_760_000;
/// Shorter than any stay at one offset.
const PROBE_SECONDS: i64 = 5 * 86_400;

/// How far a wall clock is ahead of UTC, over the years. The default is an unknown zone, which moves no time.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Zone {
    changes: Vec<OffsetChange>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct OffsetChange {
    utc_second: i64,
    offset_seconds: i32,
}

impl Zone {
    /// Tabulates a rule, which takes seconds since 1970 in UTC and gives the seconds that the zone is then ahead.
    pub fn from_rule(offset_at: impl Fn(i64) -> i32) -> Self {
        let mut last = OffsetChange {
            utc_second: FIRST_SECOND,
            offset_seconds: offset_at(FIRST_SECOND),
        };
        let mut changes = vec![last];
        for probe in (FIRST_SECOND..LAST_SECOND).step_by(PROBE_SECONDS as usize) {
            let offset_seconds = offset_at(probe);
            if offset_seconds != last.offset_seconds {
                let is_after = |second| offset_at(second) == offset_seconds;
                last = OffsetChange {
                    utc_second: first_second(probe - PROBE_SECONDS, probe, is_after),
                    offset_seconds,
                };
                changes.push(last);
            }
        }
        Self { changes }
    }

    /// What this zone's clock showed when a clock that is `offset` ahead of UTC showed `written`.
    pub fn localize(&self, written: Instant, offset: Length) -> Instant {
        let utc = written - offset;
        let utc_second = (utc - Instant::EPOCH).millis().div_euclid(1000);
        let passed = self
            .changes
            .partition_point(|change| change.utc_second <= utc_second);
        match self.changes.get(passed.saturating_sub(1)) {
            Some(change) => utc + Length::from_seconds(change.offset_seconds.into()),
            None => written,
        }
    }
}

/// Bisects for the first second that is after a change.
fn first_second(mut before: i64, mut after: i64, is_after: impl Fn(i64) -> bool) -> i64 {
    while after - before > 1 {
        let middle = before.midpoint(after);
        if is_after(middle) {
            after = middle;
        } else {
            before = middle;
        }
    }
    after
}

#[cfg(test)]
mod tests {
    use super::{Length, Zone};
    use crate::{Date, TimeOfDay};

    /// New York's clocks went forward at 07:00 UTC on 8 March 2026.
    fn new_york(utc_second: i64) -> i32 {
        if utc_second < 1_772_953_200 {
            -5 * 3600
        } else {
            -4 * 3600
        }
    }

    fn shown(zone: &Zone, month: i8, day: i8, utc: TimeOfDay) -> String {
        let written = Date::new(2026, month, day).unwrap().at(utc);
        zone.localize(written, Length::ZERO).to_string()
    }

    #[test]
    fn the_rule_of_that_date_applies() {
        let zone = Zone::from_rule(new_york);
        let cases = [
            (2, 3, TimeOfDay::at(14, 30), "2026-02-03 09:30"),
            (2, 3, TimeOfDay::at(1, 0), "2026-02-02 20:00"),
            (3, 8, TimeOfDay::at(6, 59), "2026-03-08 01:59"),
            (3, 8, TimeOfDay::at(7, 0), "2026-03-08 03:00"),
        ];
        for (month, day, utc, expected) in cases {
            assert_eq!(shown(&zone, month, day, utc), expected);
        }
    }

    #[test]
    fn an_unknown_zone_moves_nothing() {
        let written = Date::from_days(20_000).start();
        assert_eq!(Zone::default().localize(written, Length::hours(2)), written);
    }
}
