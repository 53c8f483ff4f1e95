//! The two tables of the days with deadlines: the mean figures, and the days on which Evenhand keeps up with HiGHS.

use super::judge::Verdict;
use super::{Contest, Kind};
use crate::bench::table::{heading, mean, row};

/// A way in which Evenhand's plan must keep up with HiGHS's.
struct Check {
    name: &'static str,
    /// `None` for every shape.
    only: Option<Kind>,
    holds: fn(evenhand: &Verdict, highs: &Verdict) -> bool,
}

const CHECKS: [Check; 7] = [
    Check {
        name: "Late in play is at most 1.1 times HiGHS's, plus 1",
        only: None,
        holds: |ours, highs| ours.late_in_play <= 1.1 * highs.late_in_play + 1.0,
    },
    Check {
        name: "Overrun is within 2% of HiGHS's",
        only: Some(Kind::Busy),
        holds: |ours, highs| ours.overrun <= 1.02 * highs.overrun,
    },
    Check {
        name: "Nothing is left over",
        only: Some(Kind::Busy),
        holds: |ours, _| ours.left_over == 0.0,
    },
    Check {
        name: "Nothing due today is left over",
        only: Some(Kind::Backlog),
        holds: |ours, _| ours.left_over_due == 0.0,
    },
    Check {
        name: "The baselines done are at least 96% of HiGHS's",
        only: Some(Kind::Backlog),
        holds: |ours, highs| ours.baselines_done >= 0.96 * highs.baselines_done,
    },
    Check {
        name: "Nobody passes the most utilization",
        only: None,
        holds: |ours, _| ours.overloaded == 0.0,
    },
    Check {
        name: "Nobody is outside the band where HiGHS has nobody",
        only: None,
        holds: |ours, highs| ours.outside_band == 0.0 || highs.outside_band > 0.0,
    },
];

pub(super) fn line(verdict: &Verdict) -> String {
    format!(
        "late {}, in play {:.1}, left over {} ({} due), done {:.0}, overrun {:.0}, outside the band {}",
        verdict.late,
        verdict.late_in_play,
        verdict.left_over,
        verdict.left_over_due,
        verdict.baselines_done,
        verdict.overrun,
        verdict.outside_band
    )
}

pub(super) fn print(title: &str, contests: &[Contest]) {
    let days_of = |kind| {
        contests
            .iter()
            .filter(move |contest| contest.kind == kind)
            .collect::<Vec<_>>()
    };
    let by_kind: Vec<Vec<&Contest>> = Kind::ALL
        .into_iter()
        .map(days_of)
        .filter(|days| !days.is_empty())
        .collect();

    heading(
        title,
        &[
            "Shape",
            "Planned by",
            "Late",
            "Late in play",
            "Left over",
            "Of those, due today",
            "Baselines done, s",
            "Overrun, s",
            "Outside the band",
        ],
    );
    for days in &by_kind {
        print_means(days, "Evenhand", |contest| &contest.evenhand);
        print_means(days, "HiGHS", |contest| &contest.highs);
        print_means(days, "Pull queue", |contest| &contest.pull);
    }

    heading(
        "Days on which Evenhand keeps up",
        &["Shape", "Check", "Days", "On the means"],
    );
    for days in &by_kind {
        let kind = days[0].kind;
        let our_means = means(days, |contest| &contest.evenhand);
        let their_means = means(days, |contest| &contest.highs);
        for check in CHECKS
            .iter()
            .filter(|check| check.only.is_none_or(|only| only == kind))
        {
            let held = days
                .iter()
                .filter(|day| (check.holds)(&day.evenhand, &day.highs));
            let on_means = if (check.holds)(&our_means, &their_means) {
                "yes"
            } else {
                "no"
            };
            row(&[
                kind.name().into(),
                check.name.into(),
                format!("{} of {}", held.count(), days.len()),
                on_means.into(),
            ]);
        }
    }
}

fn means(days: &[&Contest], side: fn(&Contest) -> &Verdict) -> Verdict {
    let mean_of = |figure: fn(&Verdict) -> f64| mean(days.iter().map(|day| figure(side(day))));
    Verdict {
        late: mean_of(|verdict| verdict.late),
        late_in_play: mean_of(|verdict| verdict.late_in_play),
        left_over: mean_of(|verdict| verdict.left_over),
        left_over_due: mean_of(|verdict| verdict.left_over_due),
        baselines_done: mean_of(|verdict| verdict.baselines_done),
        overrun: mean_of(|verdict| verdict.overrun),
        outside_band: mean_of(|verdict| verdict.outside_band),
        overloaded: mean_of(|verdict| verdict.overloaded),
    }
}

fn print_means(days: &[&Contest], planner: &str, side: fn(&Contest) -> &Verdict) {
    let means = means(days, side);
    row(&[
        days[0].kind.name().into(),
        planner.into(),
        format!("{:.1}", means.late),
        format!("{:.1}", means.late_in_play),
        format!("{:.1}", means.left_over),
        format!("{:.1}", means.left_over_due),
        format!("{:.0}", means.baselines_done),
        format!("{:.0}", means.overrun),
        format!("{:.1}", means.outside_band),
    ]);
}
