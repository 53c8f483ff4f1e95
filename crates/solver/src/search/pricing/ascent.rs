//! Limited-memory BFGS for a concave function of bounded variables, from its gradients alone.
//!
//! Function values are not used: with left-over work priced in, they are too large for their differences to survive.

use std::collections::VecDeque;

const MEMORY: usize = 12;
/// A step has overshot if the slope at its end falls more steeply than this share of the rise at its start.
const OVERSHOT: f64 = 0.7;
/// Going back keeps at least this share of the step.
const LEAST_KEPT: f64 = 0.1;
/// A variable's own gradient may ask for this share of its longest step.
const OWN_SHARE: f64 = 0.25;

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
    /// The last point that was accepted.
    accepted: Option<Accepted>,
    /// The latest first.
    history: VecDeque<Step>,
}

struct Accepted {
    point: Vec<f64>,
    gradient: Vec<f64>,
}

struct Step {
    taken: Vec<f64>,
    /// The fall in the gradient over it.
    fall: Vec<f64>,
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

fn difference(a: &[f64], b: &[f64]) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}

fn add_multiple(to: &mut [f64], factor: f64, values: &[f64]) {
    for (to, value) in to.iter_mut().zip(values) {
        *to += factor * value;
    }
}

impl Ascent {
    /// Moves `point` to where the gradient should be taken next.
    pub(super) fn step(&mut self, point: &mut [f64], slopes: &[Slope]) {
        let gradient: Vec<f64> = slopes.iter().map(|slope| slope.gradient).collect();
        if let Some(before) = &self.accepted {
            let taken = difference(point, &before.point);
            let rise_before = dot(&before.gradient, &taken);
            let rise_now = dot(&gradient, &taken);
            if rise_before > 0.0 && rise_now < -OVERSHOT * rise_before {
                // Go back to where the slope should have been level.
                let kept = (rise_before / (rise_before - rise_now)).max(LEAST_KEPT);
                add_multiple(point, -(1.0 - kept), &taken);
                return;
            }
            if rise_before <= 0.0 {
                self.history.clear();
            } else if rise_now < rise_before {
                let fall = difference(&before.gradient, &gradient);
                self.history.truncate(MEMORY - 1);
                self.history.push_front(Step { taken, fall });
            }
        }
        self.accepted = Some(Accepted {
            point: point.to_vec(),
            gradient,
        });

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
        let mut steps = Vec::new();
        for step in &self.history {
            let taken = restrict(&step.taken);
            let fall = restrict(&step.fall);
            let curvature = dot(&taken, &fall);
            if curvature > 0.0 {
                steps.push((Step { taken, fall }, curvature));
            }
        }

        let mut direction: Vec<f64> = free.iter().map(|&index| slopes[index].gradient).collect();
        let mut weights = Vec::new();
        for (step, curvature) in &steps {
            let weight = dot(&step.taken, &direction) / curvature;
            add_multiple(&mut direction, -weight, &step.fall);
            weights.push(weight);
        }
        for (value, &index) in direction.iter_mut().zip(free) {
            let slope = &slopes[index];
            // A variable with next to no curvature must not shorten everyone's step.
            let most_reach = OWN_SHARE * slope.longest_step / slope.gradient.abs();
            *value *= slope.reach.min(most_reach);
        }
        for ((step, curvature), weight) in steps.iter().zip(weights).rev() {
            let correction = weight - dot(&step.fall, &direction) / curvature;
            add_multiple(&mut direction, correction, &step.taken);
        }
        direction
    }
}
