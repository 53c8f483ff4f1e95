//! The backtest of the desk's history, in words and as a table.

mod page;
mod verdict;

use evenhand_clock::{Date, Length};
use evenhand_forecast::{Backtest, Evidence, Protocol};
use evenhand_tables::{Fault, Hours};

#[doc(hidden)]
pub use self::{
    page::evidence_page,
    verdict::{show_change, verdict, verdict_under_limits},
};
use crate::Desk;
use crate::day::Learned;
use crate::desk::library::table;

impl Desk {
    /// A test of what planning would have gained on the history, with no fairness band and under the workspace's limits.
    pub fn backtest(&self, protocol: Protocol) -> Result<Backtest, Fault> {
        self.obstacle()?;
        let (Some((loaded, history)), Some(learned)) =
            (table!(self.library, History), &self.day.learned)
        else {
            return Err(Fault::new("", "There is no history to test on", "Add one"));
        };
        let records = Learned::records(history);
        let Some(backtest) =
            Backtest::new(&records, &learned.baselines, learned.cleaning, protocol)
        else {
            return Err(Fault::new(
                &loaded.read.reading.name,
                "a backtest needs at least three days of history, with dates",
                "Export a longer period, with a date or start column",
            ));
        };
        let settings = &self.workspace.settings;
        Ok(backtest.under_limits(settings.limits, settings.objective, self.mean_shift()))
    }

    /// What the backtest has found so far, with its teams and months named.
    pub fn evidence(&self, backtest: &Backtest) -> Evidence {
        let history = table!(self.library, History);
        let teams = history.map_or(&[][..], |(_, history)| history.teams.all());
        let unnamed = if teams.is_empty() { "All" } else { "No team" };
        let team_name = |team: u32| match teams.get(team as usize) {
            Some(name) => name.clone(),
            None => unnamed.to_owned(),
        };
        let month_name = |day| {
            let date = Date::from_days(day).civil();
            format!("{:04}-{:02}", date.year(), date.month())
        };
        backtest.evidence(&team_name, &month_name)
    }

    /// Of those who work today, without overtime.
    pub(crate) fn mean_shift(&self) -> Length {
        let day = &self.day;
        let shifts: Vec<Length> = (day.people.iter())
            .filter(|person| person.listed)
            .filter_map(|person| day.hours_on(person, day.today))
            .map(|hours| hours.length())
            .filter(|&length| length > Length::ZERO)
            .collect();
        if shifts.is_empty() {
            return Hours::default().span_on(day.today).length();
        }
        shifts.iter().copied().sum::<Length>() * (1.0 / shifts.len() as f64)
    }
}
