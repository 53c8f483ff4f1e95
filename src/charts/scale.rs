//! Axes with round ends and round steps.

use evenhand_clock::{Instant, Length, Span};

use crate::words::{percent, whole};

const HOUR: f64 = 3600.0;
/// An axis has about this many steps.
const STEPS: f64 = 4.0;
const MOST_CLOCK_STEPS: f64 = 12.0;
/// Keeps a value that lies on a tick from adding a step through rounding error.
const SLACK: f64 = 1e-9;
/// An axis over equal values still needs a length.
const LEAST_LENGTH: f64 = 0.01;
/// From this length on, a time axis steps in hours.
const LONG: f64 = 8.0 * HOUR;

const DECIMAL_STEPS: [f64; 4] = [1.0, 2.0, 5.0, 10.0];
const SECOND_STEPS: [f64; 12] = [
    1.0, 5.0, 15.0, 30.0, 60.0, 120.0, 300.0, 600.0, 900.0, 1800.0, 3600.0, 7200.0,
];

/// An axis.
#[derive(Clone, Copy)]
pub(crate) struct Scale {
    low: f64,
    high: f64,
    step: f64,
    /// Writes a value on it.
    pub(crate) show: fn(f64) -> String,
}

impl Scale {
    /// Covers the values in decimal steps.
    pub(crate) fn over(values: &[f64], show: fn(f64) -> String) -> Self {
        let [low, high] = ends(values);
        Self::stepping(low, high, decimal_step(least_step(low, high)), show)
    }

    /// Shares of a whole, in quarters.
    pub(crate) fn over_shares(values: &[f64]) -> Self {
        match ends(values) {
            [_, high] if high <= 1.0 => Self::stepping(0.0, 1.0, 1.0 / STEPS, percent),
            _ => Self::over(values, percent),
        }
    }

    /// From zero, in whole steps.
    pub(crate) fn over_counts(values: &[f64]) -> Self {
        let high = ends(values)[1].max(STEPS);
        Self::stepping(0.0, high, decimal_step(least_step(0.0, high)), whole)
    }

    /// Covers lengths of time, which are in seconds.
    pub(crate) fn over_seconds(values: &[f64], show: fn(f64) -> String) -> Self {
        let [low, high] = ends(values);
        let least = least_step(low, high);
        let step = if high - low > LONG {
            decimal_step(least / HOUR) * HOUR
        } else {
            first_from(&SECOND_STEPS, least)
        };
        Self::stepping(low, high, step, show)
    }

    /// Covers a stretch of the day in whole hours. See [`Scale::at_instant`].
    pub(crate) fn over_clock(span: Span) -> Self {
        let low = since_epoch(span.start);
        let high = since_epoch(span.end);
        let step = ((high - low) / HOUR / MOST_CLOCK_STEPS).ceil().max(1.0) * HOUR;
        Self::stepping(low, high, step, |seconds| {
            let instant = Instant::EPOCH + Length::from_seconds(seconds);
            instant.time().to_string()
        })
    }

    fn stepping(low: f64, high: f64, step: f64, show: fn(f64) -> String) -> Self {
        let low = (low / step + SLACK).floor() * step;
        let high = (high / step - SLACK).ceil() * step;
        Self {
            low,
            high: high.max(low + step),
            step,
            show,
        }
    }

    /// How far along the axis the value lies, from 0 to 100.
    pub(crate) fn at(&self, value: f64) -> f64 {
        (100.0 * (value - self.low) / (self.high - self.low)).clamp(0.0, 100.0)
    }

    /// The same on a clock axis.
    pub(crate) fn at_instant(&self, instant: Instant) -> f64 {
        self.at(since_epoch(instant))
    }

    /// The same on an upright axis, since SVG measures from the top.
    pub(super) fn down_to(&self, value: f64) -> f64 {
        100.0 - self.at(value)
    }

    pub(super) fn ticks(&self) -> Vec<f64> {
        let steps = ((self.high - self.low) / self.step).round() as u32;
        // Adding zero turns −0 into 0.
        (0..=steps)
            .map(|index| self.low + f64::from(index) * self.step + 0.0)
            .collect()
    }
}

fn since_epoch(instant: Instant) -> f64 {
    (instant - Instant::EPOCH).seconds()
}

fn least_step(low: f64, high: f64) -> f64 {
    (high - low).max(LEAST_LENGTH) / STEPS
}

fn decimal_step(least: f64) -> f64 {
    let decade = 10f64.powf(least.log10().floor());
    first_from(&DECIMAL_STEPS, least / decade) * decade
}

fn first_from(steps: &[f64], least: f64) -> f64 {
    let found = steps.iter().find(|&&step| step >= least - SLACK);
    found.copied().unwrap_or(least)
}

/// The lowest and the highest.
fn ends(values: &[f64]) -> [f64; 2] {
    let finite = || values.iter().copied().filter(|value| value.is_finite());
    [
        finite().reduce(f64::min).unwrap_or(0.0),
        finite().reduce(f64::max).unwrap_or(1.0),
    ]
}
