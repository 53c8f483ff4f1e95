//! Percentiles of values that may each stand for several.

#[derive(Clone, Copy)]
pub(crate) struct Repeated {
    pub(crate) value: f32,
    count: u32,
}

impl Repeated {
    pub(crate) fn new(value: f32, count: u32) -> Self {
        Self { value, count }
    }
}

/// Interpolated between its two neighbours. `None` if there are no values.
pub(crate) fn percentile(values: &mut [Repeated], share: f64) -> Option<f64> {
    let count: u64 = values.iter().map(|value| u64::from(value.count)).sum();
    let last = count.checked_sub(1)?;
    let place = share * last as f64;
    let below = nth_smallest(values, place as u64);
    let above = nth_smallest(values, last.min(place as u64 + 1));
    Some(f64::from(below) + place.fract() * f64::from(above - below))
}

/// Halves the values until it has the one, which is quicker than sorting them.
fn nth_smallest(values: &mut [Repeated], place: u64) -> f32 {
    let by_value = |a: &Repeated, b: &Repeated| a.value.total_cmp(&b.value);
    let (lower, middle, upper) = values.select_nth_unstable_by(values.len() / 2, by_value);
    let before_middle: u64 = lower.iter().map(|value| u64::from(value.count)).sum();
    let after_middle = before_middle + u64::from(middle.count);
    if place < before_middle {
        nth_smallest(lower, place)
    } else if place < after_middle {
        middle.value
    } else {
        nth_smallest(upper, place - after_middle)
    }
}

#[cfg(test)]
mod tests {
    use super::{Repeated, percentile};

    #[test]
    fn a_count_is_the_same_as_that_many_copies() {
        let counted = [(30.0, 1), (10.0, 3), (40.0, 5), (20.0, 2)];
        let mut values = counted.map(|(value, count)| Repeated::new(value, count));
        let found = [0.0, 0.25, 0.5, 0.55, 1.0].map(|share| percentile(&mut values, share));
        assert_eq!(found, [10.0, 15.0, 30.0, 35.0, 40.0].map(Some));
        assert_eq!(percentile(&mut [], 0.5), None);
    }
}
