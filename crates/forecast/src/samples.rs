//! Weighted times, sorted and summed so that any baseline can be tried against them quickly.

use crate::maths::square;

/// A time equal to its baseline is no miss, whatever scaling has done to its last digits.
pub(crate) const MISS_TOLERANCE: f64 = 1.0 + 1e-6;

/// Sums are kept only for every this many values. For all of them, they would be the largest part of a long history.
const STRIDE: usize = 8;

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
    weights: Vec<f32>,
    /// Over all values before the first, the one a stride on, and so on.
    strides: Vec<Sums>,
    total: Sums,
}

#[derive(Clone, Copy, Debug, Default)]
struct Sums {
    weight: f64,
    weighted_values: f64,
    weighted_squares: f64,
}

impl Sums {
    fn add(&mut self, value: f32, weight: f32) {
        let weight = f64::from(weight);
        self.weight += weight;
        self.weighted_values += weight * f64::from(value);
        self.weighted_squares += weight * square(value.into());
    }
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
        let mut strides = Vec::with_capacity(samples.len().div_ceil(STRIDE));
        let mut total = Sums::default();
        for stride in samples.chunks(STRIDE) {
            strides.push(total);
            for sample in stride {
                total.add(sample.value, sample.weight);
            }
        }
        Self {
            values: samples.iter().map(|sample| sample.value).collect(),
            weights: samples.iter().map(|sample| sample.weight).collect(),
            strides,
            total,
        }
    }

    pub(crate) fn weight(&self) -> f64 {
        self.total.weight
    }

    pub(crate) fn mean(&self) -> f64 {
        self.beyond(0.0).excess
    }

    pub(crate) fn beyond(&self, limit: f64) -> Beyond {
        let is_within = |value: &f32| f64::from(*value) <= limit * MISS_TOLERANCE;
        let within = self.sums_before(self.values.partition_point(is_within));
        let total = self.total;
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
        let passed = self.strides.partition_point(|sums| sums.weight <= wanted);
        let stride = passed.saturating_sub(1);
        let mut weight = self.strides[stride].weight;
        for index in stride * STRIDE..self.values.len() {
            weight += f64::from(self.weights[index]);
            if weight > wanted {
                return self.values[index].into();
            }
        }
        self.values[self.values.len() - 1].into()
    }

    /// The value with this share of the values below it, whatever their weights.
    pub(crate) fn unweighted_quantile(&self, share: f64) -> f64 {
        self.values[(share * self.values.len() as f64) as usize].into()
    }

    fn sums_before(&self, index: usize) -> Sums {
        let stride = index / STRIDE;
        let mut sums = self.strides.get(stride).copied().unwrap_or(self.total);
        for before in stride * STRIDE..index {
            sums.add(self.values[before], self.weights[before]);
        }
        sums
    }
}

#[cfg(test)]
mod tests {
    use super::{STRIDE, Sample, Samples};

    #[test]
    fn every_place_within_a_stride_is_summed_right() {
        for count in 1..=3 * STRIDE {
            let sample = |value: usize| Sample {
                value: value as f32,
                weight: 1.0,
                tasks: 1,
            };
            let samples = Samples::new((1..=count).map(sample).collect());
            for limit in 0..=count {
                let above = (count - limit) as f64;
                let beyond = samples.beyond(limit as f64);
                assert_eq!(beyond.chance, above / count as f64);
                assert_eq!(beyond.excess, above * (above + 1.0) / 2.0 / count as f64);
                let quantile = samples.quantile((limit as f64 + 0.5) / count as f64);
                assert_eq!(quantile, (limit + 1).min(count) as f64);
            }
        }
    }
}
