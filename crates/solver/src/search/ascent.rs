//! Limited-memory BFGS for a concave function of bounded variables, from its gradients alone.
//!
//! Function values are not used: with left-over work priced in, they are too large for their differences to survive.

use std::collections::VecDeque;

const MEMORY: usize = 12;

/// What is known of one variable at the current point.
#[derive(Clone, Copy)]
pub(super) struct Slope {
    pub(super) gradient: f64,
    /// The inverse of the function's curvature along this variable, roughly.
    pub(super) reach: f64,
    pub(super) longest_step: f64,
    /// The variable stays between 0 and this.
    pub(super) most: f64,
}

#[derive(Default)]
pub(super) struct Ascent {
    /// The last point that was accepted, and the gradient there.
    anchor: Option<(Vec<f64>, Vec<f64>)>,
    /// Steps taken, with the fall in gradient over each.
    history: VecDeque<(Vec<f64>, Vec<f64>)>,
}

impl Slope {
    /// Whether a bound stops the variable from following its gradient.
    pub(super) fn is_blocked(&self, at: f64) -> bool {
        (at <= 0.0 && self.gradient <= 0.0) || (at >= self.most && self.gradient >= 0.0)
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

impl Ascent {
    /// Moves `point` to where the gradient should be taken next.
    pub(super) fn step(&mut self, point: &mut [f64], slopes: &[Slope]) {
        let gradient: Vec<f64> = slopes.iter().map(|slope| slope.gradient).collect();
        if let Some((anchor, before)) = &self.anchor {
            let taken: Vec<f64> = point
                .iter()
                .zip(anchor)
                .map(|(now, then)| now - then)
                .collect();
            let (rise_before, rise_now) = (dot(before, &taken), dot(&gradient, &taken));
            if rise_before > 0.0 && rise_now < -0.7 * rise_before {
                // Well past the top: go back to where the slope should have been level.
                let share = (rise_before / (rise_before - rise_now)).max(0.1);
                point
                    .iter_mut()
                    .zip(&taken)
                    .for_each(|(at, step)| *at -= (1.0 - share) * step);
                return;
            }
            if rise_before <= 0.0 {
                self.history.clear();
            } else if rise_now < rise_before {
                let fall = before
                    .iter()
                    .zip(&gradient)
                    .map(|(before, now)| before - now)
                    .collect();
                self.history.truncate(MEMORY - 1);
                self.history.push_front((taken, fall));
            }
        }
        self.anchor = Some((point.to_vec(), gradient));

        let free: Vec<usize> = (0..point.len())
            .filter(|&index| !slopes[index].is_blocked(point[index]))
            .collect();
        let direction = self.direction(&free, slopes);
        let longest = free
            .iter()
            .zip(&direction)
            .map(|(&index, step)| step.abs() / slopes[index].longest_step);
        let length = 1.0 / longest.fold(1.0, f64::max);
        for (&index, step) in free.iter().zip(direction) {
            point[index] = (point[index] + length * step).clamp(0.0, slopes[index].most);
        }
    }

    /// The two-loop recursion, over the free variables.
    fn direction(&self, free: &[usize], slopes: &[Slope]) -> Vec<f64> {
        let restrict =
            |values: &[f64]| -> Vec<f64> { free.iter().map(|&index| values[index]).collect() };
        let pairs = self
            .history
            .iter()
            .map(|(step, fall)| (restrict(step), restrict(fall)));
        let pairs: Vec<_> = pairs
            .map(|(step, fall)| (dot(&step, &fall), step, fall))
            .filter(|pair| pair.0 > 0.0)
            .collect();
        let add = |to: &mut [f64], factor: f64, values: &[f64]| {
            to.iter_mut()
                .zip(values)
                .for_each(|(to, v)| *to += factor * v)
        };

        let mut direction: Vec<f64> = free.iter().map(|&index| slopes[index].gradient).collect();
        let mut weights = Vec::new();
        for (curvature, step, fall) in &pairs {
            let weight = dot(step, &direction) / curvature;
            add(&mut direction, -weight, fall);
            weights.push(weight);
        }
        for (value, &index) in direction.iter_mut().zip(free) {
            let slope = &slopes[index];
            // A variable with next to no curvature must not shorten everyone's step.
            *value *= slope
                .reach
                .min(slope.longest_step / (4.0 * slope.gradient.abs()));
        }
        for ((curvature, step, fall), weight) in pairs.iter().zip(weights).rev() {
            let correction = weight - dot(fall, &direction) / curvature;
            add(&mut direction, correction, step);
        }
        direction
    }
}
