//! One person's figures for one task, in the solver's units.

use evenhand_forecast::Estimate;
use evenhand_solver::{CERTAIN, Offer};
use evenhand_tables::Time;

use super::{PersonId, millis};

/// The same figures under a person's number.
pub(super) fn for_person(mut offer: Offer, person: PersonId) -> Offer {
    offer.person = person.number();
    offer
}

fn from_seconds(time: f64, overrun: f64, miss_chance: f64) -> Offer {
    let miss = (miss_chance * f64::from(CERTAIN)).round() as u32;
    Offer::new(0, fitted(time).max(1), fitted(overrun), miss)
}

fn fitted(seconds: f64) -> u32 {
    millis(seconds).clamp(0, u32::MAX.into()) as u32
}

pub(super) fn forecast(estimate: Estimate) -> Offer {
    from_seconds(estimate.time, estimate.overrun, estimate.miss_chance)
}

/// Without an overrun or a chance of its own, a given time is certain.
pub(super) fn given(given: &Time, size: f64, baseline: f64) -> Offer {
    let time = given.seconds * size;
    let overrun = match given.overrun {
        Some(overrun) => overrun * size,
        None => (time - baseline).max(0.0),
    };
    let miss_chance = match given.miss_chance {
        Some(chance) => f64::from(chance),
        None => f64::from(millis(time) > millis(baseline)),
    };
    from_seconds(time, overrun, miss_chance)
}

/// The mean of the given times, or with none, the baseline.
pub(super) fn typical(times: &[(PersonId, Time)], size: f64, baseline: f64) -> Offer {
    if times.is_empty() {
        return from_seconds(baseline, 0.0, 0.0);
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
}
