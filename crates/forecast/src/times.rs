//! The distribution of times for each person and type.

use std::collections::BTreeMap;

use crate::distribution::Part;
use crate::ids::{Pair, TypeId};
use crate::recency::WeightedTimes;
use crate::samples::{Sample, Samples};
use crate::{Distribution, pace};

/// This share of a type's times, the longest for their pace, is its tail. A person's record says how often they end up
/// in it, but how long that then takes is put down to the type.
const TAIL: f64 = 0.01;
/// The type's rate of such times counts as this many records, so that a single one says little about a person.
const TAIL_PULL: f64 = 1.0 / TAIL;

pub(crate) struct Times {
    types: BTreeMap<TypeId, TypeTimes>,
    pairs: BTreeMap<Pair, PairTimes>,
    /// How many records weigh as much as everything else that is known about a pair.
    pull: f64,
}

struct TypeTimes {
    all: Samples,
    /// Those outside the tail, each over its pair's typical time.
    body: Samples,
    tail: Samples,
}

struct PairTimes {
    tasks: usize,
    /// Those outside the type's tail.
    body: Samples,
    /// The weight of the others.
    tail_weight: f64,
    typical_time: f64,
}

/// A pair's times, once its pace is known.
struct Paced {
    pair: Pair,
    times: Vec<Sample>,
    typical_time: f32,
}

impl Times {
    pub(crate) fn learn(weighted: WeightedTimes) -> Self {
        let paces = pace::learn(&weighted);
        let paced: Vec<Paced> = weighted
            .into_iter()
            .zip(paces.typical_times)
            .map(|((pair, times), typical_time)| Paced {
                pair,
                times,
                typical_time,
            })
            .collect();
        let mut times = Self {
            types: BTreeMap::new(),
            pairs: BTreeMap::new(),
            pull: paces.pull,
        };
        for of_type in paced.chunk_by(|a, b| a.pair.type_id == b.pair.type_id) {
            times.add_type(of_type);
        }
        times
    }

    fn add_type(&mut self, pairs: &[Paced]) {
        let tail_start = longest_ratio_in_body(pairs);
        let mut all = Vec::new();
        let mut body = Vec::new();
        let mut tail = Vec::new();
        for paced in pairs {
            let mut own_body = Vec::new();
            let mut tail_weight = 0.0;
            for &time in &paced.times {
                let ratio = time.value / paced.typical_time;
                if ratio <= tail_start {
                    own_body.push(time);
                    body.push(Sample {
                        value: ratio,
                        ..time
                    });
                } else {
                    tail_weight += f64::from(time.weight);
                    tail.push(time);
                }
            }
            all.extend_from_slice(&paced.times);
            let own = PairTimes {
                tasks: paced
                    .times
                    .iter()
                    .map(|time| time.tasks)
                    .fold(0, u32::saturating_add) as usize,
                body: Samples::new(own_body),
                tail_weight,
                typical_time: paced.typical_time.into(),
            };
            self.pairs.insert(paced.pair, own);
        }
        let of_type = TypeTimes {
            all: Samples::new(all),
            body: Samples::new(body),
            tail: Samples::new(tail),
        };
        self.types.insert(pairs[0].pair.type_id, of_type);
    }

    /// How many tasks the pair's own record holds.
    pub(crate) fn tasks(&self, pair: Pair) -> usize {
        self.pairs.get(&pair).map_or(0, |own| own.tasks)
    }

    pub(crate) fn of_type(&self, type_id: TypeId) -> Option<Distribution<'_>> {
        let samples = &self.types.get(&type_id)?.all;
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
    pub(crate) fn of(&self, pair: Pair) -> Option<Distribution<'_>> {
        let Some(own) = self.pairs.get(&pair) else {
            return self.of_type(pair.type_id);
        };
        let TypeTimes { body, tail, .. } = &self.types[&pair.type_id];
        let usually_in_tail = tail.weight() / (tail.weight() + body.weight());
        let in_tail = (own.tail_weight + TAIL_PULL * usually_in_tail)
            / (own.tail_weight + own.body.weight() + TAIL_PULL);
        let evidence = (own.body.weight() + self.pull).max(f64::MIN_POSITIVE);
        let trust = own.body.weight() / evidence;
        let parts = [
            Part {
                share: (1.0 - in_tail) * trust,
                samples: &own.body,
                scale: 1.0,
            },
            Part {
                share: (1.0 - in_tail) * (1.0 - trust),
                samples: body,
                scale: own.typical_time,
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

/// A time is in the type's tail if it is more than this many times its pair's typical time.
fn longest_ratio_in_body(pairs: &[Paced]) -> f32 {
    let mut ratios = Vec::new();
    for paced in pairs {
        ratios.extend(
            paced
                .times
                .iter()
                .map(|time| time.value / paced.typical_time),
        );
    }
    let last_of_body = ratios.len() - 1 - (TAIL * ratios.len() as f64) as usize;
    let (_, ratio, _) = ratios.select_nth_unstable_by(last_of_body, f32::total_cmp);
    *ratio
}
