//! What each task would take each skilled person: a time that the user gave, else the forecast, else the baseline.

use std::collections::HashMap;

use evenhand_forecast::{Distribution, Estimate};
use evenhand_solver::{CERTAIN, Offer};
use evenhand_tables::{Fault, Time, TimeOf, show_count};

use super::{Day, Line, Profile, millis};
use crate::desk::library::{Library, table};

/// The most pairs of a person and a distinct task. Each takes about 100 bytes in a search.
pub(crate) const MOST_PAIRS: usize = 8_000_000;

pub(crate) fn too_many_pairs() -> Fault {
    let problem = format!(
        "People times distinct tasks is more than the limit of {}",
        show_count(MOST_PAIRS)
    );
    Fault::new(
        "",
        problem,
        "Plan team by team, or round sizes and baselines so that more tasks are alike",
    )
}

fn offer(person: u32, time: f64, overrun: f64, miss_chance: f64) -> Offer {
    let fit = |seconds: f64| millis(seconds).clamp(0, u32::MAX.into()) as u32;
    Offer::new(
        person,
        fit(time).max(1),
        fit(overrun),
        (miss_chance * f64::from(CERTAIN)).round() as u32,
    )
}

fn forecast_offer(
    person: u32,
    Estimate {
        time,
        overrun,
        miss_chance,
        ..
    }: Estimate,
) -> Offer {
    offer(person, time, overrun, miss_chance)
}

fn given_offer(person: u32, given: &Time, size: f64, baseline: f64) -> Offer {
    let time = given.seconds * size;
    let overrun = given
        .overrun
        .map_or((time - baseline).max(0.0), |overrun| overrun * size);
    offer(
        person,
        time,
        overrun,
        given
            .miss_chance
            .map_or(f64::from(millis(time) > millis(baseline)), f64::from),
    )
}

/// For want of any baseline, as with a history.
fn seventieth_percentile(times: &[(u32, Time)]) -> Option<f64> {
    let mut seconds: Vec<f64> = times.iter().map(|(_, time)| time.seconds).collect();
    seconds.sort_by(f64::total_cmp);
    let place = 0.7 * seconds.len().checked_sub(1)? as f64;
    let (below, above) = (seconds[place as usize], seconds[place.ceil() as usize]);
    Some(below + place.fract() * (above - below))
}

impl Day {
    pub(super) fn add_profiles(&mut self, library: &Library) -> Result<(), Fault> {
        for (kind, times) in self
            .kinds
            .iter_mut()
            .zip(&self.given_times)
            .filter(|(kind, _)| kind.baseline.is_none())
        {
            kind.baseline = seventieth_percentile(times);
            kind.derived = kind.baseline.is_some();
        }
        let times = table!(library, Times).map(|(_, times)| times);
        let people = times
            .map(|times| self.people_names.translate(&times.people))
            .unwrap_or_default();
        let by_task: HashMap<&str, &[Time]> = (times.into_iter())
            .flat_map(|times| {
                times
                    .rows
                    .chunk_by(|a, b| a.of == b.of)
                    .filter_map(|rows| match rows[0].of {
                        TimeOf::Task(id) => Some((times.task_ids[id as usize].as_str(), rows)),
                        TimeOf::Type(_) => None,
                    })
            })
            .collect();

        let mut known = HashMap::new();
        let mut pairs = 0;
        let mut lines = std::mem::take(&mut self.lines);
        for line in &mut lines {
            let own = by_task.get(line.id.as_str());
            let (size, baseline) = (line.given.size.unwrap_or(1.0), line.given.baseline);
            let key = (
                line.kind,
                size.to_bits(),
                baseline.map(f64::to_bits),
                own.map(|rows| rows[0].of),
            );
            let next = self.profiles.len() as u32;
            line.profile = *known.entry(key).or_insert(next);
            if line.profile == next {
                let profile = match own {
                    Some(rows) => self.own_profile(
                        line,
                        rows.iter()
                            .map(|time| (people[time.person as usize], *time))
                            .collect(),
                    ),
                    None => self.type_profile(line.kind, size, baseline),
                };
                pairs += profile.offers.len();
                self.profiles.push(profile);
            }
            if pairs > MOST_PAIRS {
                return Err(too_many_pairs());
            }
        }
        self.lines = lines;

        // A plan or a file may name someone who has since gone home, or lost the skill.
        for index in 0..self.tasks.len() {
            let task = self.tasks[index];
            let able = |&person: &u32| {
                self.people[person as usize].is_in() && self.profile(&task).offer(person).is_some()
            };
            let person = task.person.filter(|person| task.is_fixed() || able(person));
            (self.tasks[index].person, self.tasks[index].last_with) = (person, task.person);
        }
        Ok(())
    }

    /// For a task with times of its own.
    fn own_profile(&self, line: &Line, mut times: Vec<(u32, Time)>) -> Profile {
        times.sort_by_key(|&(person, _)| person);
        times.dedup_by_key(|&mut (person, _)| person);
        let (kind, size) = (line.kind, line.given.size.unwrap_or(1.0));
        let of_type = || {
            self.kinds[kind as usize]
                .baseline
                .or_else(|| seventieth_percentile(&times))
                .map(|baseline| baseline * size)
        };
        let baseline = line
            .given
            .baseline
            .or_else(|| times.iter().find_map(|(_, time)| time.baseline))
            .or_else(of_type)
            .unwrap_or(0.0);
        let skilled = |(person, _): &&(u32, Time)| {
            let person = &self.people[*person as usize];
            let typeless = self.kinds[kind as usize].name.is_empty();
            person.listed
                && !person.refused.contains(&kind)
                && (!person.skills_stated || typeless || person.skills[kind as usize])
        };
        let offers = times
            .iter()
            .filter(skilled)
            .map(|(person, time)| given_offer(*person, time, size, baseline))
            .collect();
        Profile {
            kind,
            size,
            baseline: millis(baseline),
            offers,
            is_forecast: false,
            typical: typical(&times, size, baseline),
        }
    }

    pub(crate) fn type_profile(&self, kind: u32, size: f64, own_baseline: Option<f64>) -> Profile {
        let given = self
            .given_times
            .get(kind as usize)
            .map_or(&[][..], Vec::as_slice);
        let baseline = own_baseline.or(self.kinds[kind as usize]
            .baseline
            .map(|baseline| baseline * size));
        let seconds = baseline.unwrap_or(0.0);
        let forecast = |person| {
            Some(forecast_offer(
                person,
                self.distribution(person, kind)?
                    .sized(size)
                    .estimate(seconds),
            ))
        };
        let typical = forecast(u32::MAX).unwrap_or_else(|| typical(given, size, seconds));
        let of_person =
            |person: u32| match given.binary_search_by_key(&person, |&(person, _)| person) {
                Ok(index) => given_offer(person, &given[index].1, size, seconds),
                Err(_) => forecast(person).unwrap_or(Offer::new(
                    person,
                    typical.time,
                    typical.overrun,
                    typical.miss,
                )),
            };
        let skilled = (0..)
            .zip(&self.people)
            .filter(|(_, person)| person.can_do(kind) && baseline.is_some());
        let offers = skilled.map(|(person, _)| of_person(person)).collect();
        let is_forecast = given.is_empty() && self.kinds[kind as usize].in_history.is_some();
        Profile {
            kind,
            size,
            baseline: millis(seconds),
            offers,
            is_forecast,
            typical,
        }
    }

    /// Anyone without a record of the type gets the type's.
    pub(crate) fn distribution(&self, person: u32, kind: u32) -> Option<Distribution<'_>> {
        let (forecast, kind) = (
            &self.learned.as_ref()?.forecast,
            self.kinds[kind as usize].in_history?,
        );
        match self
            .people
            .get(person as usize)
            .and_then(|person| person.in_history)
        {
            Some(person) => forecast.of(person, kind),
            None => forecast.of_type(kind),
        }
    }

    /// How many of the person's own records of the type the forecast rests on.
    pub(crate) fn samples(&self, person: u32, kind: u32) -> usize {
        let pair = self.people[person as usize]
            .in_history
            .zip(self.kinds[kind as usize].in_history);
        self.learned
            .as_ref()
            .zip(pair)
            .map_or(0, |(learned, (person, kind))| {
                learned.forecast.samples(person, kind)
            })
    }
}

/// The mean of the given times, or with none, the baseline.
fn typical(times: &[(u32, Time)], size: f64, baseline: f64) -> Offer {
    if times.is_empty() {
        return offer(0, baseline, 0.0, 0.0);
    }
    let mean = |of: fn(&Offer) -> u32| {
        (times
            .iter()
            .map(|(_, time)| u64::from(of(&given_offer(0, time, size, baseline))))
            .sum::<u64>()
            / times.len() as u64) as u32
    };
    Offer::new(
        0,
        mean(|offer| offer.time),
        mean(|offer| offer.overrun),
        mean(|offer| offer.miss),
    )
}
