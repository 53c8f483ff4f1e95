//! One person's figures for one task, in the solver's units.

use evenhand_forecast::Distribution;
use evenhand_solver::{CERTAIN, Offer};
use evenhand_tables::Time;

use super::{PersonId, millis, seconds};

/// The same figures under a person's number.
pub(super) fn for_person(mut offer: Offer, person: PersonId) -> Offer {
    offer.person = person.number();
    offer
}

fn from_seconds(time: f64, overrun: f64, miss_chance: f64) -> Offer {
    Offer::new(
        0,
        fitted(time).max(1),
        fitted(overrun),
        millionths(miss_chance),
    )
}

fn millionths(chance: f64) -> u32 {
    (chance * f64::from(CERTAIN)).round() as u32
}

fn fitted(seconds: f64) -> u32 {
    millis(seconds).clamp(0, u32::MAX.into()) as u32
}

pub(super) fn forecast(time: Distribution, baseline: f64) -> Offer {
    let estimate = time.estimate(baseline);
    let offer = from_seconds(estimate.time, estimate.overrun, estimate.miss_chance);
    offer.with_deviation(fitted(time.deviation()))
}

pub(super) fn certain(time: f64, baseline: f64) -> Offer {
    let misses = millis(time) > millis(baseline);
    from_seconds(time, (time - baseline).max(0.0), f64::from(misses))
}

/// Without an overrun, a chance or a deviation of its own, a given time is certain.
pub(super) fn given(given: &Time, size: f64, baseline: f64) -> Offer {
    let mut offer = certain(given.seconds * size, baseline);
    if let Some(overrun) = given.overrun {
        offer.overrun = fitted(overrun * size);
    }
    if let Some(chance) = given.miss_chance {
        offer.miss = millionths(chance.into());
    }
    offer.with_deviation(fitted(given.deviation.unwrap_or(0.0) * size))
}

/// The same task at a slower pace. `baseline` is in seconds.
pub(super) fn slowed(offer: Offer, pace: f64, baseline: f64) -> Offer {
    let mut slowed = certain(seconds(offer.time) * pace, baseline);
    slowed.overrun = slowed.overrun.max(fitted(seconds(offer.overrun) * pace));
    let is_uncertain = offer.deviation > 0 || (1..CERTAIN).contains(&offer.miss);
    if is_uncertain {
        // Nothing tells how the chance grows, except that a mean past the baseline misses about half the time.
        slowed.miss = offer.miss.max(slowed.miss / 2);
    }
    slowed.with_deviation(fitted(seconds(offer.deviation) * pace))
}

/// The mean of the given times, or with none, the baseline.
pub(super) fn typical(times: &[(PersonId, Time)], size: f64, baseline: f64) -> Offer {
    if times.is_empty() {
        return certain(baseline, baseline);
    }
    let mean = |figure: fn(Offer) -> u32| {
        let offers = times.iter().map(|(_, time)| given(time, size, baseline));
        let sum: u64 = offers.map(|offer| u64::from(figure(offer))).sum();
        (sum / times.len() as u64) as u32
    };
    Offer::new(
        0,
        mean(|offer| offer.time),
        mean(|offer| offer.overrun),
        mean(|offer| offer.miss),
    )
    .with_deviation(mean(|offer| offer.deviation))
}
