//! Walks forward through a history, planning each day from earlier days alone, and scores those plans on unseen data.

mod day;
mod evidence;
mod later;
mod limited;
mod own_draws;
mod ratios;
mod summary;
mod tally;
mod unseen;

pub use evidence::{Coverage, Evidence, Figures, Interval, Month, Protocol, Strategy, UnderLimits};

use evenhand_clock::Length;
use evenhand_solver::{Limits, Objective};

use self::day::Day;
use self::later::Later;
use self::tally::{CoveredDays, Tally};
use crate::cleaning::OutlierRules;
use crate::estimates::scale_to_one_size;
use crate::{Cleaning, Forecast, Record};

const FEWEST_DAYS: usize = 3;
/// This share of the days is only learned from.
const WARM_UP: f64 = 0.2;
const MOST_WARM_UP_DAYS: usize = 10;

/// A test of what planning would have gained on a history. The caller drives it a day at a time.
pub struct Backtest {
    /// By day and team.
    records: Vec<Record>,
    baselines: Vec<Option<f64>>,
    cleaning: Cleaning,
    protocol: Protocol,
    /// Where each day that is planned starts in `records`, and where the last ends.
    starts: Vec<usize>,
    later: Later,
    days_done: usize,
    tallies: Vec<Tally>,
    covered: CoveredDays,
    settings: Option<limited::Settings>,
    tallies_under_limits: Vec<Tally>,
}

impl Backtest {
    /// `None` unless the records have dates, on at least three days.
    pub fn new(
        records: &[Record],
        baselines: &[Option<f64>],
        cleaning: Cleaning,
        protocol: Protocol,
    ) -> Option<Self> {
        let mut records = records.to_vec();
        records.retain(|record| record.day.is_some());
        records.sort_by_key(|record| (record.day, record.team));
        let rules = OutlierRules::learn(&records, baselines, cleaning);
        scale_to_one_size(&mut records, &rules);
        let starts_a_day = |&at: &usize| at == 0 || records[at].day != records[at - 1].day;
        let mut starts: Vec<usize> = (0..records.len()).filter(starts_a_day).collect();
        if starts.len() < FEWEST_DAYS {
            return None;
        }
        let warm_up_days = (WARM_UP * starts.len() as f64) as usize;
        starts.drain(..warm_up_days.clamp(1, MOST_WARM_UP_DAYS));
        starts.push(records.len());
        Some(Self {
            later: Later::new(&records, baselines, cleaning),
            records,
            baselines: baselines.to_vec(),
            cleaning,
            protocol,
            starts,
            days_done: 0,
            tallies: Vec::new(),
            covered: CoveredDays::default(),
            settings: None,
            tallies_under_limits: Vec::new(),
        })
    }

    /// Plans each unseen day a second time, for [`Evidence::under_limits`]. `shift` is the mean of the team's shifts.
    #[doc(hidden)]
    #[must_use]
    pub fn under_limits(mut self, limits: Limits, objective: Objective, shift: Length) -> Self {
        if self.protocol == Protocol::UnseenDays {
            self.settings = Some(limited::Settings {
                limits,
                objective,
                shift,
            });
        }
        self
    }

    /// Plans one more day. Returns whether any is left.
    pub fn advance(&mut self) -> bool {
        let Some(&[start, end]) = self.starts.get(self.days_done..self.days_done + 2) else {
            return false;
        };
        let past = &self.records[..start];
        let forecast = Forecast::learn(past, &self.baselines, self.cleaning);
        let past_times = match self.protocol {
            Protocol::UnseenDays => None,
            Protocol::Paper | Protocol::PaperRecent => Some(own_draws::past_times(&forecast, past)),
        };
        for of_team in self.records[start..end].chunk_by(|a, b| a.team == b.team) {
            let day = Day::new(&forecast, of_team);
            self.covered.add(&day);
            if let Some(past_times) = &past_times {
                self.tallies
                    .push(own_draws::score(&day, past_times, self.protocol));
                continue;
            }
            let scored = unseen::score(&day, &self.later, self.settings);
            self.tallies.push(scored.tally);
            if let Some(tally) = scored.under_limits {
                self.tallies_under_limits.push(tally);
            }
        }
        self.days_done += 1;
        self.days_done + 1 < self.starts.len()
    }

    /// The days planned so far, and in all.
    pub fn progress(&self) -> (usize, usize) {
        (self.days_done, self.starts.len() - 1)
    }

    /// The evidence from the days planned so far. The two functions name a team, and the month of a day.
    pub fn evidence(
        &self,
        team: &dyn Fn(u32) -> String,
        month: &dyn Fn(i32) -> String,
    ) -> Evidence {
        summary::summarize(self, &summary::Names { team, month })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn changing_later_days_never_changes_an_earlier_days_plan() {
        let plans = |later_factor: f32| {
            let record = |index: u32| {
                let (person, day) = (index % 4, (index / 40) as i32);
                let seconds = (100 + index * 37 % 90 + 25 * person) as f32;
                let factor = if day >= 12 && person == 0 {
                    later_factor
                } else {
                    1.0
                };
                Record {
                    day: Some(day),
                    ..Record::new(person, index / 4 % 2, seconds * factor)
                }
            };
            let mut backtest = Backtest::new(
                &(0..800).map(record).collect::<Vec<_>>(),
                &[None; 2],
                Cleaning::default(),
                Protocol::UnseenDays,
            )
            .unwrap();
            while backtest.advance() {}
            backtest
                .tallies
                .into_iter()
                .map(|tally| (tally.date.days(), tally.given))
                .collect::<Vec<_>>()
        };
        for ((day, as_it_was), (_, changed)) in plans(1.0).into_iter().zip(plans(4.0)) {
            // Day 12 is planned blind to its own times, too.
            assert!(day > 12 || as_it_was == changed, "day {day}");
            assert!(
                day < 18 || as_it_was != changed,
                "day {day} has learned nothing"
            );
        }
    }
}
