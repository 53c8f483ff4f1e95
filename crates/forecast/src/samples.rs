//! Weighted times, sorted and summed so that any baseline can be tried against them quickly.

#[derive(Clone, Debug, Default)]
pub(crate) struct Samples {
    values: Vec<f32>,
    /// The weight, and the weighted sum, of each value and all before it.
    running: Vec<(f64, f64)>,
}

impl Samples {
    /// From `(value, weight)`.
    pub(crate) fn new(mut samples: Vec<(f32, f32)>) -> Self {
        samples.sort_unstable_by_key(|&(value, weight)| (value.to_bits(), weight.to_bits()));
        let mut sums = (0.0, 0.0);
        let running = samples.iter().map(|&(value, weight)| {
            sums = (
                sums.0 + f64::from(weight),
                sums.1 + f64::from(weight) * f64::from(value),
            );
            sums
        });
        Self {
            running: running.collect(),
            values: samples.into_iter().map(|(value, _)| value).collect(),
        }
    }

    pub(crate) fn weight(&self) -> f64 {
        self.before(self.values.len()).0
    }

    fn before(&self, index: usize) -> (f64, f64) {
        index
            .checked_sub(1)
            .map_or((0.0, 0.0), |last| self.running[last])
    }

    /// The share of the weight above `limit`, and the mean of what is beyond it.
    pub(crate) fn beyond(&self, limit: f64) -> (f64, f64) {
        // A time equal to its baseline is no miss, whatever scaling has done to its last digits.
        let within = self.before(
            self.values
                .partition_point(|&value| f64::from(value) <= limit * (1.0 + 1e-6)),
        );
        let all = self.before(self.values.len());
        let (weight, sum) = (all.0 - within.0, all.1 - within.1);
        (weight / all.0, (sum - weight * limit).max(0.0) / all.0)
    }

    /// The value with this share of the weight below it.
    pub(crate) fn quantile(&self, share: f64) -> f64 {
        let wanted = share * self.weight();
        self.values[self
            .running
            .partition_point(|&(weight, _)| weight <= wanted)
            .min(self.values.len() - 1)]
        .into()
    }

    /// Any one value, whatever its weight.
    pub(crate) fn nth(&self, share: f64) -> f64 {
        self.values[(share * self.values.len() as f64) as usize].into()
    }
}
