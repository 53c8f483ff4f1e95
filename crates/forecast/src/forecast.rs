//! Everything learned from one history.

use std::collections::BTreeMap;

use crate::cleaning::{Yardstick, yardsticks};
use crate::distribution::Part;
use crate::pace::{self, Pair, square};
use crate::risk::Moods;
use crate::samples::Samples;
use crate::{Baseline, Cleaning, Distribution, Outlier, Record};

/// A record's weight halves with every this many days before the person's last.
const HALF_LIFE_DAYS: f64 = 28.0;
const OLDEST_DAYS: i32 = 365;
/// This share of a type's times, the longest for their pace, is its tail. A person's record says how often they end up
/// in it, but how long that then takes is put down to the type.
const TAIL: f64 = 0.01;
/// The type's rate of such times counts as this many records, so that a single one says little about a person.
const TAIL_PULL: f64 = 1.0 / TAIL;

pub struct Forecast {
    yardsticks: Vec<Option<Yardstick>>,
    kinds: Vec<Kind>,
    /// By type and person.
    pairs: BTreeMap<(u32, u32), Own>,
    pull: f64,
    pub(crate) moods: Moods,
}

#[derive(Default)]
struct Kind {
    times: Samples,
    /// Those outside the tail, each over its pair's pace.
    body: Samples,
    tail: Samples,
}

struct Own {
    records: usize,
    /// Without those in the tail.
    times: Samples,
    /// The weight of those.
    in_tail: f64,
    pace: f64,
}

/// A pair's `(seconds, weight)`.
type Weighted = BTreeMap<(u32, u32), Vec<(f32, f32)>>;

impl Forecast {
    /// `baselines` has an entry for every type, and `None` where it is to come from the history.
    pub fn learn(records: &[Record], baselines: &[Option<f64>], cleaning: Cleaning) -> Self {
        let mut forecast = Self {
            yardsticks: yardsticks(records, baselines, cleaning),
            kinds: baselines.iter().map(|_| Kind::default()).collect(),
            pairs: BTreeMap::new(),
            pull: 0.0,
            moods: Moods::default(),
        };
        let kept: Vec<&Record> = records
            .iter()
            .filter(|record| forecast.outlier(record).is_none())
            .collect();
        let weighted = weigh(&kept);
        let paces = forecast.learn_paces(&weighted);
        let paced: Vec<_> = weighted.into_iter().zip(paces).collect();
        for of_kind in paced.chunk_by(|((a, _), _), ((b, _), _)| a.0 == b.0) {
            let ratios = || {
                of_kind.iter().flat_map(|((_, times), pace)| {
                    times
                        .iter()
                        .map(move |&(time, weight)| (time / pace, weight))
                })
            };
            let mut sorted: Vec<f32> = ratios().map(|(ratio, _)| ratio).collect();
            let last_of_body = sorted.len() - 1 - (TAIL * sorted.len() as f64) as usize;
            let cut = *sorted
                .select_nth_unstable_by(last_of_body, f32::total_cmp)
                .1;
            let body = ratios().filter(|&(ratio, _)| ratio <= cut).collect();
            let mut tail = Vec::new();
            let times = Samples::new(
                of_kind
                    .iter()
                    .flat_map(|((_, times), _)| times.iter().copied())
                    .collect(),
            );
            let ((kind, _), _) = of_kind[0].0;
            for ((key, times), pace) in of_kind {
                let (usual, long): (_, Vec<_>) =
                    times.iter().partition(|&(time, _)| time / pace <= cut);
                let in_tail = long
                    .iter()
                    .map(|&(_, weight): &(f32, f32)| f64::from(weight))
                    .sum();
                let own = Own {
                    records: times.len(),
                    in_tail,
                    times: Samples::new(usual),
                    pace: (*pace).into(),
                };
                forecast.pairs.insert(*key, own);
                tail.extend(long);
            }
            forecast.kinds[kind as usize] = Kind {
                times,
                body: Samples::new(body),
                tail: Samples::new(tail),
            };
        }
        forecast.moods = Moods::learn(&forecast, &kept);
        forecast
    }

    /// Each pair's typical time.
    fn learn_paces(&mut self, weighted: &Weighted) -> Vec<f32> {
        let mut of_kind = vec![(0.0, 0.0); self.kinds.len()];
        let (mut pairs, mut scatter, mut freedom) = (Vec::new(), 0.0, 0.0);
        for (&(kind, person), times) in weighted {
            let (mut weight, mut squared_weight, mut sum, mut squares) = (0.0, 0.0, 0.0, 0.0);
            for &(time, own_weight) in times {
                let (log, own_weight) = (libm::log(time.into()), f64::from(own_weight));
                weight += own_weight;
                squared_weight += square(own_weight);
                sum += own_weight * log;
                squares += own_weight * square(log);
            }
            scatter += squares - square(sum) / weight;
            freedom += weight - squared_weight / weight;
            of_kind[kind as usize].0 += sum;
            of_kind[kind as usize].1 += weight;
            pairs.push(Pair {
                person: person as usize,
                weight,
                offset: sum / weight,
            });
        }
        let usual: Vec<f64> = weighted
            .keys()
            .map(|&(kind, _)| of_kind[kind as usize])
            .map(|(sum, weight)| sum / weight)
            .collect();
        pairs
            .iter_mut()
            .zip(&usual)
            .for_each(|(pair, usual)| pair.offset -= usual);
        let paces = pace::learn(&pairs, scatter / freedom.max(1.0));
        self.pull = paces.pull;
        paces
            .offsets
            .iter()
            .zip(usual)
            .map(|(offset, usual)| libm::exp(usual + offset) as f32)
            .collect()
    }

    /// `None` for a type without history.
    pub fn baseline(&self, kind: u32) -> Option<Baseline> {
        Some(self.yardsticks.get(kind as usize).copied()??.baseline)
    }

    /// Why the record is not learned from, if it is not.
    pub fn outlier(&self, record: &Record) -> Option<Outlier> {
        self.yardsticks
            .get(record.kind as usize)
            .copied()??
            .judge(record)
    }

    /// How many of the person's records of the type were learned from.
    pub fn samples(&self, person: u32, kind: u32) -> usize {
        self.pairs.get(&(kind, person)).map_or(0, |own| own.records)
    }

    /// Everyone's times for the type. `None` if it has no history.
    pub fn of_type(&self, kind: u32) -> Option<Distribution<'_>> {
        let samples = &self
            .kinds
            .get(kind as usize)
            .filter(|kind| kind.times.weight() > 0.0)?
            .times;
        let part = |share| Part {
            share,
            samples,
            scale: 1.0,
        };
        Some(Distribution {
            parts: [1.0, 0.0, 0.0].map(part),
            evidence: self.pull.max(1.0),
        })
    }

    /// Someone with no record of the type gets the type's own.
    pub fn of(&self, person: u32, kind: u32) -> Option<Distribution<'_>> {
        let Some(own) = self.pairs.get(&(kind, person)) else {
            return self.of_type(kind);
        };
        let Kind { body, tail, .. } = &self.kinds[kind as usize];
        let usually_in_tail = tail.weight() / (tail.weight() + body.weight());
        let in_tail = (own.in_tail + TAIL_PULL * usually_in_tail)
            / (own.in_tail + own.times.weight() + TAIL_PULL);
        let evidence = (own.times.weight() + self.pull).max(f64::MIN_POSITIVE);
        let trust = own.times.weight() / evidence;
        let parts = [
            Part {
                share: (1.0 - in_tail) * trust,
                samples: &own.times,
                scale: 1.0,
            },
            Part {
                share: (1.0 - in_tail) * (1.0 - trust),
                samples: body,
                scale: own.pace,
            },
            Part {
                share: in_tail,
                samples: tail,
                scale: 1.0,
            },
        ];
        Some(Distribution {
            parts,
            evidence: evidence.max(1.0),
        })
    }
}

fn weigh(records: &[&Record]) -> Weighted {
    let mut last_days = vec![
        None;
        records
            .iter()
            .map(|record| record.person as usize + 1)
            .max()
            .unwrap_or(0)
    ];
    for record in records {
        let last = &mut last_days[record.person as usize];
        *last = record.day.max(*last);
    }
    let by_age: Vec<f32> = (0..=OLDEST_DAYS)
        .map(|age| libm::exp2(-f64::from(age) / HALF_LIFE_DAYS) as f32)
        .collect();
    let mut weighted = Weighted::new();
    for record in records {
        let age = last_days[record.person as usize]
            .zip(record.day)
            .map_or(0, |(last, day)| (last - day).min(OLDEST_DAYS));
        weighted
            .entry((record.kind, record.person))
            .or_default()
            .push((record.seconds, by_age[age as usize]));
    }
    weighted
}

/// For the paper's protocol: each pair's past times as they are, with their recency weights.
pub(crate) fn raw_times(records: &[&Record]) -> BTreeMap<(u32, u32), Samples> {
    weigh(records)
        .into_iter()
        .map(|(pair, times)| (pair, Samples::new(times)))
        .collect()
}
