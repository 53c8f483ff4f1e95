//! Part-time work: shares of a full day, and a week's hours over fewer days.

use evenhand_clock::Length;

use crate::team::account::Account;
use crate::team::cell::shift::DAYS_A_WEEK;
use crate::team::roster::{PersonId, Roster};
use crate::team::statement::Statement;

const SHORTEST_FULL_DAY: Length = Length::hours(7);

/// Makes a fifth of a week's hours into a day's, for someone who works that many days.
pub(super) fn spread_week(usual: &mut Statement, days: usize) {
    let factor = DAYS_A_WEEK / (days as f64).clamp(1.0, DAYS_A_WEEK);
    usual.length = usual.length.map(|length| length * factor);
}

/// A share of a full day shortens a shift, unless the shift is already shorter than the full ones.
pub(super) fn apply_shares(account: &mut Account, roster: &mut Roster, shares: &[(PersonId, f64)]) {
    let stated_time = |&(person, _): &(PersonId, f64)| {
        let usual = roster.usual(person);
        let has_length = usual.length.is_some() || !usual.spans.is_empty();
        Some(usual.hours().filter(|_| has_length)?.working_time())
    };
    let times: Vec<Option<Length>> = shares.iter().map(stated_time).collect();
    let longest = times.iter().flatten().max().copied().unwrap_or_default();
    let has_full_day =
        longest >= SHORTEST_FULL_DAY || shares.iter().any(|&(_, share)| share >= 1.0);
    for (&(person, share), time) in shares.iter().zip(times) {
        let usual = roster.usual(person);
        usual.is_off |= share == 0.0;
        let Some(time) = time else {
            usual.share = Some(share * usual.share.unwrap_or(1.0));
            continue;
        };
        if share >= 1.0 {
            continue;
        }
        // Halfway between the share and a full day tells which of the two the hours are.
        if !has_full_day || time <= longest * share.midpoint(1.0) {
            account.note("Hours that are already part-time are not scaled again by the share");
            continue;
        }
        account.note("Full-time hours are scaled by each person's share");
        usual.length = match usual.length {
            Some(length) if usual.spans.is_empty() => Some(length - time * (1.0 - share)),
            _ => Some(time * share),
        };
    }
}
