//! One person's started tasks and those that are meant to be on time, the soonest due first.
//!
//! Each is a row: the work up to it must fit the working time before its deadline, with a margin. A row's cost
//! grows smoothly with the chance that it does not, so the margin gives way where keeping it would cost more.

use wide::f32x4;

use crate::Millis;
use crate::search::ids::TaskId;

/// How many rows are costed at once.
const WIDTH: usize = 4;
/// With this many standard deviations to spare, the chance is taken as none. It falls to that from a half at
/// no margin, as a fourth power, which is close to the tail of a sum of log-normal times.
const NO_CHANCE_MARGIN: f32 = 3.87;
/// For each standard deviation that the work is over, the chance grows by this.
const CHANCE_PER_DEVIATION_OVER: f32 = 0.3;
/// A little below what the ranking accepts, because the chance here is rough.
const ACCEPTED_CHANCE: f32 = 0.085;
/// Makes a certain time's chance a step, between no slack and one millisecond too little.
const LEAST_VARIANCE: f32 = 0.01;
const HALF_A_MILLISECOND: f32 = 0.5;
/// The slack of a row that cannot be late.
pub(super) const NO_DEADLINE: Millis = 1 << 60;

#[derive(Clone, Copy)]
pub(super) struct Row {
    pub(super) task: TaskId,
    pub(super) time: Millis,
    pub(super) variance: f32,
    /// The working time before the deadline.
    pub(super) room: Millis,
    /// What its being late costs.
    pub(super) weight: f32,
}

/// The work before a row.
#[derive(Clone, Copy, Default)]
struct Ahead {
    time: Millis,
    variance: f32,
}

/// Rows side by side.
#[derive(Clone, Copy)]
struct Block {
    slack: f32x4,
    /// Of the work up to and with the row's task.
    variance: f32x4,
    weight: f32x4,
    cost: f32x4,
}

#[derive(Clone, Default)]
pub(super) struct Schedule {
    rows: Vec<Row>,
    /// One for each row, and one for the end.
    ahead: Vec<Ahead>,
    blocks: Vec<Block>,
    /// What any chance costs, beside the weight of that beyond the accepted one.
    caution: f32,
    cost: f32,
}

#[inline(always)]
fn costs(slack: f32x4, variance: f32x4, weight: f32x4, caution: f32) -> f32x4 {
    let deviation = variance.fast_max(LEAST_VARIANCE.into()).sqrt();
    let margin = (slack + HALF_A_MILLISECOND) / deviation;
    let line = f32x4::ONE - margin * (1.0 / NO_CHANCE_MARGIN);
    let root = line.fast_max(f32x4::ZERO).fast_min(f32x4::ONE);
    let square = root * root;
    let over = margin * -CHANCE_PER_DEVIATION_OVER;
    let chance = square * square * 0.5 + over.fast_max(f32x4::ZERO).fast_min(f32x4::HALF);
    let risk = (chance - ACCEPTED_CHANCE).fast_max(f32x4::ZERO) * (1.0 / (1.0 - ACCEPTED_CHANCE));
    chance * caution + risk * weight
}

/// Adds in a fixed order, which `reduce_add` does not promise.
fn sum(values: f32x4) -> f32 {
    let [a, b, c, d] = values.to_array();
    (a + b) + (c + d)
}

impl Schedule {
    /// The sum of the rows' costs.
    pub(super) fn cost(&self) -> f32 {
        self.cost
    }

    pub(super) fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// Where the task's row is, or would be.
    pub(super) fn position(&self, task: TaskId) -> usize {
        self.rows.partition_point(|row| row.task < task)
    }

    /// Whether some row is likelier to be late than is accepted.
    pub(super) fn is_at_risk(&self) -> bool {
        let risks = |block: &Block| costs(block.slack, block.variance, block.weight, 0.0);
        self.blocks.iter().any(|block| sum(risks(block)) > 0.0)
    }

    /// [`Self::recount_changes`] must follow.
    pub(super) fn remove(&mut self, task: TaskId) {
        let position = self.position(task);
        self.rows.remove(position);
        self.forget_from(position);
    }

    /// [`Self::recount_changes`] must follow.
    pub(super) fn insert(&mut self, row: Row) {
        let position = self.position(row.task);
        self.rows.insert(position, row);
        self.forget_from(position);
    }

    fn forget_from(&mut self, position: usize) {
        let blocks = position / WIDTH;
        self.blocks.truncate(blocks);
        self.ahead.truncate(blocks * WIDTH + 1);
    }

    pub(super) fn set_caution(&mut self, caution: f32) {
        self.caution = caution;
        self.forget_from(0);
        self.recount_changes();
    }

    /// Works out the rows from the first that has changed.
    pub(super) fn recount_changes(&mut self) {
        if self.blocks.len() * WIDTH > self.rows.len() {
            return;
        }
        let caution = self.caution;
        let mut work = self.ahead.pop().unwrap_or_default();
        for rows in self.rows[self.blocks.len() * WIDTH..].chunks(WIDTH) {
            let mut slack = [NO_DEADLINE as f32; WIDTH];
            let mut variance = [0.0; WIDTH];
            let mut weight = [0.0; WIDTH];
            for (column, row) in rows.iter().enumerate() {
                self.ahead.push(work);
                work.time += row.time;
                work.variance += row.variance;
                slack[column] = (row.room - work.time) as f32;
                variance[column] = work.variance;
                weight[column] = row.weight;
            }
            let cost = costs(slack.into(), variance.into(), weight.into(), caution);
            self.blocks.push(Block {
                slack: slack.into(),
                variance: variance.into(),
                weight: weight.into(),
                cost,
            });
        }
        self.ahead.push(work);
        let add = |total: f32x4, block: &Block| total + block.cost;
        self.cost = sum(self.blocks.iter().fold(f32x4::ZERO, add));
    }

    /// What removing one row and inserting another would do to the cost.
    pub(super) fn delta(&self, leaving: Option<TaskId>, joining: Option<&Row>) -> f32 {
        let end = self.blocks.len() * WIDTH;
        let left_at = leaving.map_or(end, |task| self.position(task));
        let joined_at = joining.map_or(end, |row| self.position(row.task));
        let size = |row: Option<&Row>| Ahead {
            time: row.map_or(0, |row| row.time),
            variance: row.map_or(0.0, |row| row.variance),
        };
        let freed = size(self.rows.get(left_at));
        let taken = size(joining);

        let first_block = left_at.min(joined_at) / WIDTH;
        let mut positions = f32x4::from([0.0, 1.0, 2.0, 3.0]) + (first_block * WIDTH) as f32;
        let mut total = f32x4::ZERO;
        for block in &self.blocks[first_block..] {
            let moves_up = positions.simd_gt(f32x4::splat(left_at as f32));
            let moves_back = positions.simd_ge(f32x4::splat(joined_at as f32));
            let stays = positions.simd_ne(f32x4::splat(left_at as f32));
            let change = |taken: f32, freed: f32| {
                (moves_back & f32x4::splat(taken)) - (moves_up & f32x4::splat(freed))
            };
            let slack = block.slack - change(taken.time as f32, freed.time as f32);
            let variance = block.variance + change(taken.variance, freed.variance);
            total += (stays & costs(slack, variance, block.weight, self.caution)) - block.cost;
            positions += f32x4::splat(WIDTH as f32);
        }

        let Some(row) = joining else {
            return sum(total);
        };
        let mut ahead = self.ahead[joined_at];
        if left_at < joined_at {
            ahead.time -= freed.time;
            ahead.variance -= freed.variance;
        }
        let slack = (row.room - ahead.time - row.time) as f32;
        let variance = ahead.variance + row.variance;
        let own = costs(
            slack.into(),
            variance.into(),
            row.weight.into(),
            self.caution,
        );
        sum(total) + own.to_array()[0]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::rng::Rng;

    fn random_row(task: usize, rng: &mut Rng) -> Row {
        let time = 1 + rng.below(1_000) as Millis;
        Row {
            task: task.into(),
            time,
            variance: (time * time / 4) as f32,
            room: (300 * task + rng.below(1_000)) as Millis,
            weight: 1.0 + rng.below(8) as f32,
        }
    }

    #[test]
    fn a_delta_is_what_a_recount_finds() {
        let mut rng = Rng::new(1);
        let mut schedule = Schedule::default();
        schedule.set_caution(0.3);
        for _ in 0..2_000 {
            let drawn = |rng: &mut Rng| {
                let task = rng.below(30);
                let is_there = schedule.rows.iter().any(|row| row.task == task.into());
                (task, is_there)
            };
            let (task, is_there) = drawn(&mut rng);
            let leaving = is_there.then(|| task.into());
            let (task, is_there) = drawn(&mut rng);
            let joining = (!is_there).then(|| random_row(task, &mut rng));

            let predicted = schedule.cost() + schedule.delta(leaving, joining.as_ref());
            if let Some(task) = leaving {
                schedule.remove(task);
            }
            if let Some(row) = joining {
                schedule.insert(row);
            }
            schedule.recount_changes();
            let mut afresh = schedule.clone();
            afresh.set_caution(0.3);
            assert_eq!(schedule.cost(), afresh.cost());
            assert!((predicted - afresh.cost()).abs() < 1e-3);
        }
    }
}
