//! The team and the types as they were understood, with each person's pace.

use evenhand_solver::CERTAIN;
use evenhand_tables::{Cell, Page, SetAside};
use serde::{Deserialize, Serialize};

use crate::day::{Day, seconds};
use crate::{Desk, Edits, Notice};

const BARS: usize = 24;

/// Durations are in seconds, and times of day in seconds after midnight.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Roster {
    pub people: Vec<Person>,
    pub types: Vec<TaskType>,
    /// Those not done yet.
    pub tasks: usize,
    pub notices: Vec<Notice>,
    /// The history's rows that could be read, but are too odd to learn from.
    pub set_aside: Vec<SetAside>,
    pub has_history: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Person {
    pub name: String,
    pub present: bool,
    pub shift: f64,
    pub start: f64,
    pub left_at: Option<f64>,
    /// By type. `None` without the skill.
    pub paces: Vec<Option<Pace>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Pace {
    /// Their expected time over that of the average skilled person. 1 where no time is known.
    pub relative: f32,
    pub samples: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TaskType {
    pub name: String,
    pub baseline: Option<f64>,
    pub derived: bool,
    pub in_file: usize,
    pub typed_in: u32,
}

/// One person's forecast for one type.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PaceDetail {
    pub person: String,
    pub kind: String,
    pub samples: usize,
    pub baseline: f64,
    pub time: f64,
    pub overrun: f64,
    pub miss_chance: f64,
    pub bar_seconds: f64,
    /// The chance of a time within each bar, for them and for the whole type. The last bar takes all longer times.
    /// Empty without a history.
    pub bars: Vec<(f64, f64)>,
}

impl Day {
    fn named_kinds(&self) -> impl Iterator<Item = u32> {
        (0..)
            .zip(&self.kinds)
            .filter(|(_, kind)| !kind.name.is_empty())
            .map(|(index, _)| index)
    }

    pub(crate) fn roster(&self, edits: &Edits) -> Roster {
        let mut in_file = vec![0; self.kinds.len()];
        self.lines
            .iter()
            .filter(|line| line.given.row > 0)
            .for_each(|line| in_file[line.kind as usize] += line.tasks.len());
        let mut paces = vec![Vec::new(); self.people.len()];
        let mut types = Vec::new();
        for index in self.named_kinds() {
            let profile = self.type_profile(index, 1.0, None);
            let usual = profile
                .offers
                .iter()
                .map(|offer| f64::from(offer.time))
                .sum::<f64>()
                / profile.offers.len() as f64;
            for ((person, worker), paces) in (0..)
                .zip(&self.people)
                .zip(&mut paces)
                .filter(|((_, worker), _)| worker.listed)
            {
                let relative = profile
                    .offer(person)
                    .map_or(1.0, |offer| f64::from(offer.time) / usual)
                    as f32;
                paces.push(worker.can_do(index).then(|| Pace {
                    relative,
                    samples: self.samples(person, index) as u32,
                }));
            }
            let kind = &self.kinds[index as usize];
            let typed_in = edits.waiting.get(&kind.name).copied().unwrap_or(0);
            types.push(TaskType {
                name: kind.name.clone(),
                baseline: kind.baseline,
                derived: kind.derived,
                in_file: in_file[index as usize],
                typed_in,
            });
        }
        let person = |(worker, paces): (&crate::day::Worker, _)| Person {
            name: worker.name.clone(),
            present: worker.present,
            shift: worker.shift,
            start: worker.start,
            left_at: worker.left_at,
            paces,
        };
        Roster {
            people: self
                .people
                .iter()
                .zip(paces)
                .filter(|(worker, _)| worker.listed)
                .map(person)
                .collect(),
            types,
            tasks: self.tasks.iter().filter(|task| !task.is_done()).count(),
            notices: self.notices.clone(),
            set_aside: self
                .learned
                .as_ref()
                .map(|learned| learned.set_aside.clone())
                .unwrap_or_default(),
            has_history: self.learned.is_some(),
        }
    }
}

impl Desk {
    #[doc(hidden)]
    pub fn pace(&self, person: &str, kind: &str) -> Option<PaceDetail> {
        let day = &self.day;
        let (person, kind) = (day.find_person(person)?, day.find_kind(kind)?);
        let profile = day.type_profile(kind, 1.0, None);
        let (offer, baseline) = (profile.offer_or_typical(person), seconds(profile.baseline));
        // Eight bars to the baseline, so that its line falls between two.
        let bar_seconds = baseline / 8.0;
        let bar = |person: u32, index: usize| {
            let beyond = |index: usize| {
                Some(
                    day.distribution(person, kind)?
                        .estimate(index as f64 * bar_seconds)
                        .miss_chance,
                )
            };
            Some(
                beyond(index)?
                    - if index + 1 < BARS {
                        beyond(index + 1)?
                    } else {
                        0.0
                    },
            )
        };
        Some(PaceDetail {
            person: day.name(person).to_owned(),
            kind: day.kinds[kind as usize].name.clone(),
            samples: day.samples(person, kind),
            baseline,
            time: seconds(offer.time),
            overrun: seconds(offer.overrun),
            miss_chance: f64::from(offer.miss) / f64::from(CERTAIN),
            bar_seconds,
            bars: (0..BARS)
                .filter(|_| profile.is_forecast)
                .filter_map(|index| bar(person, index).zip(bar(u32::MAX, index)))
                .collect(),
        })
    }

    /// The forecast for everyone who is in. It reads back as a times table.
    pub fn forecast_page(&self) -> Page {
        let headers = [
            "type",
            "person",
            "samples",
            "baseline_seconds",
            "time_seconds",
            "overrun_seconds",
            "miss_chance",
        ];
        let (day, mut page) = (&self.day, Page::new("Forecast", &headers));
        for kind in day.named_kinds() {
            let profile = day.type_profile(kind, 1.0, None);
            for offer in profile
                .offers
                .iter()
                .filter(|offer| day.people[offer.person as usize].is_in())
            {
                let samples = day.samples(offer.person, kind) as f64;
                let figures = [
                    samples,
                    seconds(profile.baseline),
                    seconds(offer.time),
                    seconds(offer.overrun),
                    f64::from(offer.miss) / f64::from(CERTAIN),
                ];
                let names = [
                    day.kinds[kind as usize].name.as_str(),
                    day.name(offer.person),
                ];
                page.rows.push(
                    names
                        .into_iter()
                        .map(Cell::from)
                        .chain(figures.map(Cell::from))
                        .collect(),
                );
            }
        }
        page
    }
}
