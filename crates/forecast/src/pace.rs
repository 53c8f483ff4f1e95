//! How much quicker or slower than the type's usual each person is, with thin records pulled towards what is known.
//!
//! It works on the logarithms of times, on which the long tail has little hold.

use std::collections::BTreeMap;

use crate::ids::{PersonId, TypeId};
use crate::maths::square;
use crate::recency::WeightedTimes;
use crate::samples::Sample;

/// How little a person's pace on one type may say of another: the candidates, from next to nothing to nearly all.
const DOUBTS: [f64; 5] = [100.0, 10.0, 3.0, 1.0, 0.3];
/// The pulls that are tried, each a step times the last.
const LEAST_PULL: f64 = 0.01;
const PULL_STEP: f64 = 1.4;
/// Low enough to let a long record show a spread of its own, even where all paces are alike.
const MOST_PULL: f64 = 60.0;
/// A smaller variance is rounding: the times never vary.
const NO_NOISE: f64 = 1e-9;

pub(crate) struct Paces {
    /// Each pair's typical time, in the order of the pairs.
    pub(crate) typical_times: Vec<f32>,
    /// How many records weigh as much as everything else that is known about a pair.
    pub(crate) pull: f64,
}

/// One person's record on one type.
struct Observed {
    person: PersonId,
    /// The sum of its records' weights.
    weight: f64,
    /// The type's mean log time.
    usual: f64,
    /// The person's, less the type's.
    offset: f64,
}

#[derive(Clone, Copy, Default)]
struct WeightedSum {
    sum: f64,
    weight: f64,
}

/// Weighted sums over the logarithms of one pair's times.
#[derive(Default)]
struct LogSums {
    weight: f64,
    /// A mean of many tasks tells more of the pace than one task does, but no more of the noise. These two therefore
    /// take each record's weight over its number of tasks.
    record_weight: f64,
    squared_weights: f64,
    sum: f64,
    squares: f64,
}

pub(crate) fn learn(times: &WeightedTimes) -> Paces {
    let (pairs, noise) = observe(times);
    let first_pull = likeliest_pull(&pairs, noise, |_| 0.0);
    let mut people: BTreeMap<PersonId, WeightedSum> = BTreeMap::new();
    for pair in &pairs {
        let person = people.entry(pair.person).or_default();
        person.sum += pair.trust(first_pull) * pair.offset;
        person.weight += pair.trust(first_pull);
    }
    // A person's general pace, as their other types tell it.
    let general = |pair: &Observed, doubt: f64| {
        let person = people[&pair.person];
        let own_weight = pair.trust(first_pull);
        (person.sum - own_weight * pair.offset) / (person.weight - own_weight + doubt)
    };
    let error = |doubt: f64| -> f64 {
        let of_pair =
            |pair: &Observed| pair.trust(first_pull) * square(pair.offset - general(pair, doubt));
        pairs.iter().map(of_pair).sum()
    };
    let doubt = least_by(DOUBTS, error);
    let pull = likeliest_pull(&pairs, noise, |pair| general(pair, doubt));
    let typical_time = |pair: &Observed| {
        let trust = pair.trust(pull);
        let offset = trust * pair.offset + (1.0 - trust) * general(pair, doubt);
        libm::exp(pair.usual + offset) as f32
    };
    Paces {
        typical_times: pairs.iter().map(typical_time).collect(),
        pull,
    }
}

/// Each pair's record, and the noise: the variance of log times within a pair.
fn observe(times: &WeightedTimes) -> (Vec<Observed>, f64) {
    let sums: Vec<LogSums> = times.values().map(|times| LogSums::of(times)).collect();
    let mut types: BTreeMap<TypeId, WeightedSum> = BTreeMap::new();
    let mut scatter = 0.0;
    let mut freedom = 0.0;
    for (pair, logs) in times.keys().zip(&sums) {
        scatter += logs.squares - square(logs.sum) / logs.weight;
        freedom += logs.record_weight - logs.squared_weights / logs.weight;
        let of_type = types.entry(pair.type_id).or_default();
        of_type.sum += logs.sum;
        of_type.weight += logs.weight;
    }
    let mut pairs = Vec::new();
    for (pair, logs) in times.keys().zip(&sums) {
        let of_type = types[&pair.type_id];
        let usual = of_type.sum / of_type.weight;
        pairs.push(Observed {
            person: pair.person,
            weight: logs.weight,
            usual,
            offset: logs.sum / logs.weight - usual,
        });
    }
    (pairs, scatter / f64::max(freedom, 1.0))
}

impl LogSums {
    fn of(times: &[Sample]) -> Self {
        let mut sums = Self::default();
        for time in times {
            let log = libm::log(time.value.into());
            let weight = f64::from(time.weight);
            sums.weight += weight;
            sums.record_weight += weight / f64::from(time.tasks);
            sums.squared_weights += square(weight) / f64::from(time.tasks);
            sums.sum += weight * log;
            sums.squares += weight * square(log);
        }
        sums
    }
}

impl Observed {
    /// The share of the forecast that rests on this record.
    fn trust(&self, pull: f64) -> f64 {
        self.weight / (self.weight + pull)
    }
}

/// The ratio of noise to true differences under which the pairs' distances from `expected` are likeliest.
fn likeliest_pull(pairs: &[Observed], noise: f64, expected: impl Fn(&Observed) -> f64) -> f64 {
    if noise < NO_NOISE {
        return 0.0;
    }
    let distance = |pair: &Observed| square(pair.offset - expected(pair));
    let squared_distances: Vec<f64> = pairs.iter().map(distance).collect();
    let surprise = |pull: f64| -> f64 {
        let of_pair = |(pair, squared_distance): (&Observed, &f64)| {
            let variance = noise / pull + noise / pair.weight;
            libm::log(variance) + squared_distance / variance
        };
        pairs.iter().zip(&squared_distances).map(of_pair).sum()
    };
    let pulls = std::iter::successors(Some(LEAST_PULL), |pull| Some(pull * PULL_STEP));
    least_by(pulls.take_while(|&pull| pull < MOST_PULL), surprise)
}

/// The first of the candidates that cost least.
fn least_by(candidates: impl IntoIterator<Item = f64>, cost: impl Fn(f64) -> f64) -> f64 {
    candidates
        .into_iter()
        .map(|candidate| (candidate, cost(candidate)))
        .min_by(|(_, a), (_, b)| a.total_cmp(b))
        .map_or(0.0, |(candidate, _)| candidate)
}
