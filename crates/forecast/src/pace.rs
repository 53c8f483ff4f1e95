//! How much quicker or slower than the type's usual each person is, with thin records pulled towards what is known.
//!
//! It works on the logarithms of times, on which the long tail has little hold.

/// One person's record on one type.
#[derive(Clone, Copy)]
pub(crate) struct Pair {
    pub(crate) person: usize,
    /// The sum of its records' weights.
    pub(crate) weight: f64,
    /// Its mean log time, less the type's.
    pub(crate) offset: f64,
}

pub(crate) struct Paces {
    /// For each pair, the offset to expect.
    pub(crate) offsets: Vec<f64>,
    /// How many records weigh as much as everything else that is known about a pair.
    pub(crate) pull: f64,
}

/// `noise` is the variance of log times within a pair.
pub(crate) fn learn(pairs: &[Pair], noise: f64) -> Paces {
    let trust = |pair: &Pair, pull: f64| pair.weight / (pair.weight + pull);
    let first_pull = likeliest_pull(pairs, noise, |_| 0.0);
    let mut people = vec![(0.0, 0.0); pairs.iter().map(|pair| pair.person + 1).max().unwrap_or(0)];
    for pair in pairs {
        people[pair.person].0 += trust(pair, first_pull) * pair.offset;
        people[pair.person].1 += trust(pair, first_pull);
    }
    // A person's general pace, as their other types tell it. `doubt` is how little one type says of another.
    let general = |pair: &Pair, doubt: f64| {
        let ((sum, weight), own) = (people[pair.person], trust(pair, first_pull));
        (sum - own * pair.offset) / (weight - own + doubt)
    };
    let error = |doubt: f64| -> f64 {
        pairs
            .iter()
            .map(|pair| trust(pair, first_pull) * square(pair.offset - general(pair, doubt)))
            .sum()
    };
    let doubt = least_by([100.0, 10.0, 3.0, 1.0, 0.3], error);
    let pull = likeliest_pull(pairs, noise, |pair| general(pair, doubt));
    let offset = |pair: &Pair| {
        trust(pair, pull) * pair.offset + (1.0 - trust(pair, pull)) * general(pair, doubt)
    };
    Paces {
        offsets: pairs.iter().map(offset).collect(),
        pull,
    }
}

pub(crate) fn square(x: f64) -> f64 {
    x * x
}

fn least_by(candidates: impl IntoIterator<Item = f64>, cost: impl Fn(f64) -> f64) -> f64 {
    let costed = candidates
        .into_iter()
        .map(|candidate| (cost(candidate), candidate));
    costed
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map_or(0.0, |(_, candidate)| candidate)
}

/// The ratio of noise to true differences under which the pairs' distances from `expected` are likeliest.
fn likeliest_pull(pairs: &[Pair], noise: f64, expected: impl Fn(&Pair) -> f64) -> f64 {
    if noise < 1e-9 {
        return 0.0;
    }
    let surprise = |pull: f64| -> f64 {
        let of_pair = |pair: &Pair| {
            let variance = noise / pull + noise / pair.weight;
            libm::log(variance) + square(pair.offset - expected(pair)) / variance
        };
        pairs.iter().map(of_pair).sum()
    };
    // The top of the range lets a long record show a spread of its own even where all paces are alike.
    least_by(
        std::iter::successors(Some(0.01), |pull| Some(pull * 1.4)).take_while(|&pull| pull < 60.0),
        surprise,
    )
}
