//! How far plans of one day differ by chance, and so which differences mean something.

use super::{DayChange, DayFigures};

/// A few plans understate the spread, so a change in seconds must also pass this share of the figure, and a minute.
const LEAST_SHARE: f64 = 0.01;
const LEAST_SECONDS: f64 = 60.0;
/// A task that is just on time in one plan is just late in the next, so the number likely to be late must move too.
const LEAST_LIKELY_TASKS: f64 = 0.5;

pub(super) struct Noise {
    /// The range of each figure over the plans.
    pub(super) spread: DayChange,
    unmet: i64,
    likely_unmet: f64,
}

/// The first level of the ranking at which two days really differ.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Difference {
    /// In pressing tasks that are not done in time.
    Unmet(i64),
    /// In the baselines of the tasks left over.
    LeftOver(f64),
    Overrun(f64),
    None,
}

impl Noise {
    /// From several plans of the same day.
    pub(super) fn of(plans: &[DayFigures]) -> Self {
        let range = |figure: fn(&DayFigures) -> f64| {
            let values = || plans.iter().map(figure);
            values().fold(0.0, f64::max) - values().fold(f64::INFINITY, f64::min)
        };
        let in_seconds = |figure: fn(&DayFigures) -> f64| {
            let least = LEAST_SHARE * figure(&plans[0]);
            range(figure).max(least).max(LEAST_SECONDS).round()
        };
        let spread = DayChange {
            late: range(|day| day.late as f64) as i64,
            overdue_left: range(|day| day.overdue_left as f64) as i64,
            left_over: range(|day| day.left_over as f64) as i64,
            left_over_seconds: in_seconds(|day| day.left_over_seconds),
            overrun_seconds: in_seconds(|day| day.overrun_seconds),
        };
        Self {
            spread,
            unmet: range(|day| day.unmet() as f64) as i64,
            likely_unmet: range(likely_unmet).max(LEAST_LIKELY_TASKS),
        }
    }

    pub(super) fn difference(&self, after: &DayFigures, before: &DayFigures) -> Difference {
        let change = after.change_from(before);
        let unmet = change.late + change.overdue_left;
        let likely = likely_unmet(after) - likely_unmet(before);
        let likely_agrees = likely * unmet.signum() as f64 > self.likely_unmet;
        // Overrun falls by itself where less gets done, or is done later.
        let is_bought =
            change.overrun_seconds < 0.0 && (unmet > 0 || change.left_over_seconds > LEAST_SECONDS);
        if unmet.abs() > self.unmet && likely_agrees {
            Difference::Unmet(unmet)
        } else if change.left_over_seconds.abs() > self.spread.left_over_seconds {
            Difference::LeftOver(change.left_over_seconds)
        } else if change.overrun_seconds.abs() > self.spread.overrun_seconds && !is_bought {
            Difference::Overrun(change.overrun_seconds)
        } else {
            Difference::None
        }
    }
}

fn likely_unmet(day: &DayFigures) -> f64 {
    day.likely_late + day.overdue_left as f64
}

impl Difference {
    /// For a gain, its level in the ranking and its size below zero, so that the best sorts first.
    pub(super) fn gain(self) -> Option<(u8, f64)> {
        let (level, change) = match self {
            Self::Unmet(tasks) => (0, tasks as f64),
            Self::LeftOver(seconds) => (1, seconds),
            Self::Overrun(seconds) => (2, seconds),
            Self::None => return None,
        };
        (change < 0.0).then_some((level, change))
    }
}

#[cfg(test)]
mod tests {
    use super::{DayFigures, Difference, Noise};

    fn day(late: usize, overrun_seconds: f64) -> DayFigures {
        DayFigures {
            late,
            likely_late: late as f64,
            overrun_seconds,
            ..DayFigures::default()
        }
    }

    #[test]
    fn a_difference_within_the_spread_of_plans_is_none() {
        let today = day(5, 10_000.0);
        let noise = Noise::of(&[today, day(7, 10_300.0), day(6, 10_100.0)]);
        let difference = |late, overrun| noise.difference(&day(late, overrun), &today);
        assert_eq!(difference(3, 9_700.0), Difference::None);
        assert_eq!(difference(3, 9_600.0), Difference::Overrun(-400.0));
        assert_eq!(difference(2, 20_000.0), Difference::Unmet(-3));
        assert_eq!(difference(8, 0.0).gain(), None);
    }

    #[test]
    fn plans_that_agree_still_leave_a_margin() {
        let today = day(0, 10_000.0);
        let noise = Noise::of(&[today, today]);
        assert_eq!(noise.difference(&day(0, 9_950.0), &today), Difference::None);
    }

    #[test]
    fn a_task_that_is_as_likely_to_be_late_is_not_saved() {
        let today = day(5, 10_000.0);
        let lucky = DayFigures {
            likely_late: 4.8,
            ..day(4, 10_000.0)
        };
        assert_eq!(
            Noise::of(&[today]).difference(&lucky, &today),
            Difference::None
        );
    }

    #[test]
    fn overrun_that_is_saved_by_doing_less_is_no_gain() {
        let today = DayFigures {
            left_over_seconds: 500_000.0,
            ..day(0, 10_000.0)
        };
        let idler = DayFigures {
            left_over_seconds: 503_000.0,
            ..day(0, 9_000.0)
        };
        assert_eq!(
            Noise::of(&[today]).difference(&idler, &today),
            Difference::None
        );
    }
}
