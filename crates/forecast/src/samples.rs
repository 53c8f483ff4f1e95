//! Weighted times, sorted and summed so that any baseline can be tried against them quickly.

use crate::maths::square;

/// A time equal to its baseline is no miss, whatever scaling has done to its last digits.
pub(crate) const MISS_TOLERANCE: f64 = 1.0 + 1e-6;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Sample {
    pub(crate) value: f32,
    /// Of all its tasks together.
    pub(crate) weight: f32,
    /// How many tasks it is the mean of.
    pub(crate) tasks: u32,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Samples {
    /// In rising order.
    values: Vec<f32>,
    /// Over each value and all before it.
    running: Vec<Sums>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Sums {
    weight: f64,
    weighted_values: f64,
    weighted_squares: f64,
}

/// What lies above some limit.
pub(crate) struct Beyond {
    /// Its share of the weight.
    pub(crate) chance: f64,
    /// The mean distance above the limit, with 0 for values below it.
    pub(crate) excess: f64,
    /// The mean square of that distance.
    pub(crate) squared_excess: f64,
}

impl Samples {
    pub(crate) fn new(mut samples: Vec<Sample>) -> Self {
        // Positive floats sort as their bits do.
        samples.sort_unstable_by_key(|sample| (sample.value.to_bits(), sample.weight.to_bits()));
        let mut running = Vec::with_capacity(samples.len());
        let mut sums = Sums::default();
        for sample in &samples {
            let weight = f64::from(sample.weight);
            sums.weight += weight;
            sums.weighted_values += weight * f64::from(sample.value);
            sums.weighted_squares += weight * square(sample.value.into());
            running.push(sums);
        }
        Self {
            values: samples.iter().map(|sample| sample.value).collect(),
            running,
        }
    }

    pub(crate) fn weight(&self) -> f64 {
        self.total().weight
    }

    pub(crate) fn mean(&self) -> f64 {
        self.beyond(0.0).excess
    }

    pub(crate) fn beyond(&self, limit: f64) -> Beyond {
        let is_within = |value: &f32| f64::from(*value) <= limit * MISS_TOLERANCE;
        let within = self.sums_before(self.values.partition_point(is_within));
        let total = self.total();
        let weight = total.weight - within.weight;
        let weighted_values = total.weighted_values - within.weighted_values;
        let weighted_squares = total.weighted_squares - within.weighted_squares;
        let squared_excess =
            weighted_squares - 2.0 * limit * weighted_values + weight * square(limit);
        Beyond {
            squared_excess: squared_excess.max(0.0) / total.weight,
            chance: weight / total.weight,
            excess: (weighted_values - weight * limit).max(0.0) / total.weight,
        }
    }

    /// The value with this share of the weight below it.
    pub(crate) fn quantile(&self, share: f64) -> f64 {
        let wanted = share * self.weight();
        let index = self.running.partition_point(|sums| sums.weight <= wanted);
        self.values[index.min(self.values.len() - 1)].into()
    }

    /// The value with this share of the values below it, whatever their weights.
    pub(crate) fn unweighted_quantile(&self, share: f64) -> f64 {
        self.values[(share * self.values.len() as f64) as usize].into()
    }

    fn total(&self) -> Sums {
        self.sums_before(self.values.len())
    }

    fn sums_before(&self, index: usize) -> Sums {
        self.running[..index].last().copied().unwrap_or_default()
    }
}
