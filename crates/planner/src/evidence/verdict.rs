//! What a backtest allows to be claimed, in a sentence or two.

use evenhand_forecast::{Evidence, Interval, Protocol};

use crate::count_of;

const NOTHING_SCORED: &str = "No gain is shown: no task could be scored.";

/// With no fairness band.
pub fn verdict(evidence: &Evidence) -> String {
    if evidence.scored_tasks == 0 {
        return NOTHING_SCORED.to_owned();
    }
    let change = evidence.overrun_change;
    if evidence.protocol == Protocol::UnseenDays {
        return on_unseen_days(evidence.days, change, evidence.gain_shown, "");
    }
    format!(
        "By the paper's protocol the change in overrun is {}. This flatters: each plan picks the luckiest draws \
         and is then scored on them, so pure noise would show a gain too.",
        show_interval(change)
    )
}

/// `None` by the paper's protocol, which knows no limits.
pub fn verdict_under_limits(evidence: &Evidence) -> Option<String> {
    let found = evidence.under_limits.as_ref()?;
    if found.scored_tasks == 0 {
        return Some(NOTHING_SCORED.to_owned());
    }
    let how = " and within your limits";
    Some(on_unseen_days(
        evidence.days,
        found.overrun_change,
        found.gain_shown,
        how,
    ))
}

fn on_unseen_days(days: usize, change: Interval, gain_shown: bool, how: &str) -> String {
    let days = count_of(days, "day", "days");
    let when = format!("On {days} that it had not learned from{how}");
    let shown = show_interval(change);
    if gain_shown {
        format!("{when}, Evenhand would have changed overrun by {shown}.")
    } else if change.high < 0.0 {
        format!("No gain is shown. {when}, the change in overrun is too small to matter: {shown}.")
    } else {
        format!("No gain is shown. {when}, the change in overrun is {shown}.")
    }
}

fn show_interval(change: Interval) -> String {
    let [estimate, low, high] = [change.estimate, change.low, change.high].map(show_change);
    format!("{estimate} (95% interval {low} to {high})")
}

/// A fraction as a signed percentage, such as `−22%`. It has a decimal where it would otherwise read as zero.
pub fn show_change(change: f64) -> String {
    let percent = 100.0 * change;
    let shown = if percent.round() != 0.0 {
        format!("{:+}%", percent.round())
    } else if (10.0 * percent).round() != 0.0 {
        format!("{percent:+.1}%")
    } else {
        "0%".to_owned()
    };
    shown.replace('-', "−")
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_change_reads_as_minus_zero() {
        let shown = [-0.222, 0.03, -0.004, -0.0001, 0.0].map(super::show_change);
        assert_eq!(shown, ["−22%", "+3%", "−0.4%", "0%", "0%"]);
    }
}
