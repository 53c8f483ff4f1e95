//! The backtest of the desk's history, in words and as a table.

use evenhand_forecast::{Backtest, Evidence, Interval, Protocol};
use evenhand_tables::{Cell, Fault, Moment, Page};

use crate::day::Learned;
use crate::desk::library::table;
use crate::{Desk, count_of};

impl Desk {
    pub fn backtest(&self, protocol: Protocol) -> Result<Backtest, Fault> {
        self.obstacle()?;
        let both = table!(self.library, History).zip(self.day.learned.as_ref());
        let ((loaded, history), learned) =
            both.ok_or_else(|| Fault::new("", "There is no history to test on", "Add one"))?;
        Backtest::new(
            &Learned::records(history),
            &learned.baselines,
            learned.cleaning,
            protocol,
        )
        .ok_or_else(|| {
            Fault::new(
                &loaded.read.reading.name,
                "a backtest needs at least three days of history, with dates",
                "Export a longer period, with a date or start column",
            )
        })
    }

    pub fn evidence(&self, backtest: &Backtest) -> Evidence {
        let teams =
            table!(self.library, History).map_or(&[][..], |(_, history)| history.teams.all());
        let unnamed = if teams.is_empty() { "All" } else { "No team" };
        let month = |day| {
            Moment::on(day)
                .to_string()
                .chars()
                .take("2026-01".len())
                .collect()
        };
        backtest.evidence(
            &|team| {
                teams
                    .get(team as usize)
                    .map_or(unnamed, String::as_str)
                    .to_owned()
            },
            &month,
        )
    }
}

/// What may be claimed, in a sentence or two.
#[doc(hidden)]
pub fn verdict(evidence: &Evidence) -> String {
    let Interval {
        estimate,
        low,
        high,
        ..
    } = evidence.overrun_change;
    let [estimate, low, high] =
        [estimate, low, high].map(|change| format!("{:+.0}%", change * 100.0).replace('-', "−"));
    let (days, change) = (
        count_of(evidence.days, "day", "days"),
        format!("{estimate} (95% interval {low} to {high})"),
    );
    match evidence.protocol {
        _ if evidence.scored_tasks == 0 => "No gain is shown: no task could be scored.".into(),
        Protocol::UnseenDays if evidence.gain_shown => {
            format!(
                "On {days} that it had not learned from, Evenhand would have changed overrun by {change}."
            )
        }
        Protocol::UnseenDays => {
            format!(
                "No gain is shown. On {days} that it had not learned from, the change in overrun is {change}."
            )
        }
        _ => format!(
            "By the paper's protocol the change in overrun is {change}. This flatters: each plan picks the luckiest \
             draws and is then scored on them, so pure noise would show a gain too."
        ),
    }
}

/// One row for each team, month and way of allocating.
#[doc(hidden)]
pub fn evidence_page(evidence: &Evidence) -> Page {
    let mut page = Page::new(
        "Backtest",
        &["team", "month", "people", "tasks", "allocation", "breaches"],
    );
    for figure in [
        "miss_share",
        "overrun_seconds",
        "utilization",
        "productivity",
    ] {
        page.headers.extend([
            figure.to_owned(),
            format!("{figure}_low"),
            format!("{figure}_high"),
        ]);
    }
    for month in &evidence.months {
        for own in &month.strategies {
            let mut row: Vec<Cell> = vec![
                month.team.as_str().into(),
                month.month.as_str().into(),
                (month.people as f64).into(),
                (month.tasks as f64).into(),
            ];
            row.extend([own.strategy.label().into(), (own.breaches as f64).into()]);
            for (interval, scale) in [
                (own.miss_share, 1e4),
                (own.overrun_seconds, 1.0),
                (own.utilization, 1e4),
                (own.productivity, 1e4),
            ] {
                row.extend(
                    [interval.estimate, interval.low, interval.high]
                        .map(|value| Cell::from((value * scale).round() / scale)),
                );
            }
            page.rows.push(row);
        }
    }
    page
}
